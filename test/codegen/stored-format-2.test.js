// stored/format-2 is a module of both fixtures' headers, as the second release wrote it. Never generate it again.
const fs = require('node:fs');
const path = require('node:path');
const { loadFixtures } = require('../helpers');
const { testCatalog } = require('./catalog');
const { testInk } = require('./ink');
const { SLOW, temporaryProject } = require('../helpers/project');

const project = temporaryProject();
const exported = () => require(project.path('Stored'));

beforeAll(() => {
  loadFixtures();
  fs.cpSync(path.join(__dirname, 'stored/format-2'), project.path('Stored'), { recursive: true });
  exported();
});

testCatalog(exported);
testInk(exported);

test(
  'its declarations still compile, and still check',
  () => {
    project.write(
      'use.ts',
      `import { kORInkBlack, ORInkApply, ORInkCopyLabel, ORInkCreate } from './Stored';
       export const force: Promise<number> = ORInkApply.async(ORInkCreate(), (ink, force) => force);
       // @ts-expect-error
       ORInkApply(ORInkCopyLabel(kORInkBlack), null);`,
    );
    expect(project.typeErrors('use.ts')).toBe('');
  },
  SLOW,
);
