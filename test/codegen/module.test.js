const path = require('node:path');
const { classes } = require('objc-runtime');
const { fixturesLibrary, thrownBy } = require('../helpers');
const { testCatalog } = require('./catalog');
const { SLOW, temporaryProject } = require('../helpers/project');

const project = temporaryProject({ type: 'module' });
let exported;

beforeAll(() => {
  project.generate(path.join(__dirname, '../fixtures/codegen.h'), '--name', 'Catalog', '--load', fixturesLibrary());
  exported = require(project.path('types/Catalog'));
}, SLOW);

testCatalog(() => exported);

test('without the module, the bridge knows none of that', () => {
  const code = project.evaluate(`() => {
    const { classes, load } = require('objc-runtime');
    load(${JSON.stringify(fixturesLibrary())});
    try { classes.ORCatalog.new().sumTo_mapper_(1, () => 1); } catch (error) { return error.code; }
  }`);
  expect(code).toBe('ERR_OBJC_UNKNOWN_BLOCK_TYPE');
});

test('import and require give the same names and values, in a package of ES modules', () => {
  project.write(
    'both.js',
    `import { createRequire } from 'node:module';
     import * as imported from './types/Foundation/index.js';
     import { NSFileSize, NSStringFromRange, NSUTF8StringEncoding } from './types/Foundation/index.js';
     import { ORCatalogCount } from './types/Catalog/index.js';
     const required = createRequire(import.meta.url)('./types/Foundation');
     const missing = Object.keys(required).filter((name) => !(name in imported));
     const range = String(NSStringFromRange({ location: 1, length: 2 }));
     console.log(missing.length, NSFileSize === required.NSFileSize, NSUTF8StringEncoding, ORCatalogCount(2), range);`,
  );
  expect(project.node(['both.js'])).toMatchObject({
    stderr: '',
    stdout: expect.stringMatching(/^0 true 4 2 \{.*1, .*2\}\n$/),
  });
});

test('the modules work where code may not be made from strings', () => {
  project.write('strict.cjs', "console.log(require('./types/Catalog').ORCatalogLarge)");
  expect(project.node(['--disallow-code-generation-from-strings', 'strict.cjs']).stdout).toBe('7\n');
});

test("Foundation's module keeps what the bridge knows better than the headers", () => {
  expect(String(classes.NSMutableString.stringWithFormat_('%d', 7))).toBe('7');
  expect(classes.NSPredicate.predicateWithFormat_('%K == %d', 'length', 2).evaluateWithObject_('ab')).toBe(true);
  expect(thrownBy(() => classes.NSMutableArray.new().sortUsingComparator_(null)).name).toBe('TypeError');
});

test('generating again gives the same files', () => {
  const read = () =>
    ['index.js', 'index.d.ts', 'declarations.json'].map((file) => project.read(`types/Foundation/${file}`));
  const before = read();
  project.generate('Foundation');
  expect(read()).toEqual(before);
});
