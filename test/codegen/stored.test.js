// stored/format-1 is a module in the oldest format. Users keep such modules, so never generate it again.
const fs = require('node:fs');
const path = require('node:path');
const { install } = require('objc-runtime/generated');
const { loadFixtures, thrownBy } = require('../helpers');
const { testCatalog } = require('./catalog');
const { SLOW, temporaryProject } = require('../helpers/project');

const project = temporaryProject();
let exported;

beforeAll(() => {
  loadFixtures();
  fs.cpSync(path.join(__dirname, 'stored/format-1'), project.path('Catalog'), { recursive: true });
  exported = require(project.path('Catalog'));
});

testCatalog(() => exported);

test(
  'its declarations still compile, and still check',
  () => {
    project.write(
      'use.ts',
      `import { classes, defineClass } from 'objc-runtime';
     import './Catalog';
     export const sum: number = classes.ORCatalog.new().sumTo_mapper_(3, (value, stop) => (stop.value ? 0 : value));
     // @ts-expect-error
     classes.ORCatalog.new().check_problem_('first');
     const Shop = defineClass('Shop', { extends: classes.ORCatalog, properties: { stock: 'int' } });
     export const stock: number = Shop.new().stock() + Shop.new().signedOne() + Shop.new().unlisted();
     // @ts-expect-error
     Shop.new().check_problem_('first');`,
    );
    expect(project.typeErrors('use.ts')).toBe('');
  },
  SLOW,
);

test("a module from a Mac's headers gives this processor's values", () => {
  const valuesOn = { [process.arch]: { ORCatalogLarge: 8 }, elsewhere: { ORCatalogSmall: 0 } };
  const target = {};
  install(target, { ...JSON.parse(project.read('Catalog/declarations.json')), valuesOn });
  expect([target.ORCatalogSmall, target.ORCatalogLarge, target.ORCatalogSize.ORCatalogLarge]).toEqual([-1, 8, 8]);
});

test.each([
  [4, /format 4, and this objc-runtime reads formats 1 to 3\. Update objc-runtime/],
  [undefined, /format undefined.*Generate it again/],
])('format %s is refused before anything is defined', (format, message) => {
  const target = {};
  const error = thrownBy(() => install(target, { ...JSON.parse(project.read('Catalog/declarations.json')), format }));
  expect(error).toMatchObject({ code: 'ERR_OBJC_GENERATED_FORMAT', message: expect.stringMatching(message) });
  expect(Reflect.ownKeys(target)).toEqual([]);
});
