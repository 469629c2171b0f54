// The real Foundation is for the tutorial's test. Here clang finds small frameworks, which are quick to read.
const fs = require('node:fs');
const { findClang } = require('../../dist/codegen/headers/clang');
const { temporaryProject } = require('../helpers/project');

const project = temporaryProject();
const ENTRY = { '#frameworks/*': './frameworks/*/index.js' };
const init = (...args) => project.cli(['init', '--clang', project.path('clang'), ...args]);
const framework = (name, text) => project.write(`sdk/${name}/${name}.h`, text);
const listing = (folder) => fs.readdirSync(project.path(folder)).sort();

beforeAll(() => {
  project.write('clang', `#!/bin/sh\nexec ${findClang()} -I "$(dirname "$0")/sdk" "$@"\n`);
  fs.chmodSync(project.path('clang'), 0o755);
});

beforeEach(() => {
  for (const made of ['frameworks', 'native', 'tsconfig.json'])
    fs.rmSync(project.path(made), { recursive: true, force: true });
  project.write('package.json', '{}');
  framework('Foundation', 'enum { foundationVersion = 1 };');
  framework('Kit', '#import <Foundation/Foundation.h>\nenum { kitVersion = 1 };');
  framework('Broken', 'Missing broken;');
});

test('it generates Foundation, adds one entry, and says so', () => {
  expect(init()).toMatchObject({
    status: 0,
    stdout: `Created frameworks/Foundation
Added #frameworks/* to the imports in package.json
Use a module with: import '#frameworks/Foundation';
`,
  });
  expect(JSON.parse(project.read('package.json'))).toEqual({ imports: ENTRY });
  expect(project.read('frameworks/Foundation/index.d.ts')).toContain('foundationVersion: 1');
});

test("run again, it adds a framework or follows the SDK, and leaves a header's module alone", () => {
  project.write('Own.h', 'enum { own };');
  project.cli(['generate', 'Own.h', '--out', 'frameworks']);
  init();
  const manifest = project.read('package.json');
  expect(init('Kit').stdout).toMatch(
    /^Updated frameworks\/Foundation\nCreated frameworks\/Kit\nLeft frameworks\/Own as/,
  );
  framework('Kit', 'enum { kitVersion = 2 };');
  expect(init().stdout).toMatch(/^Updated frameworks\/Foundation\nUpdated frameworks\/Kit\nLeft frameworks\/Own as/);
  expect(project.read('frameworks/Kit/index.d.ts')).toContain('kitVersion: 2');
  expect(project.read('package.json')).toBe(manifest);
});

test("package.json keeps its byte-order mark, line ends, tabs and the user's own imports", () => {
  const around = (entries) => `\uFEFF{\r\n\t"files": ["é",   "b"],\r\n\t"imports": {\r\n\t\t${entries}\r\n\t}\r\n}\r\n`;
  project.write('package.json', around('"#own": "./own.js"'));
  init();
  expect(project.read('package.json')).toBe(
    around('"#own": "./own.js",\r\n\t\t"#frameworks/*": "./frameworks/*/index.js"'),
  );
});

test('an entry that names another folder is followed', () => {
  project.write('package.json', JSON.stringify({ imports: { '#frameworks/*': './native/types/*/index.js' } }));
  expect(init().stdout).not.toContain('Added');
  expect(listing('native/types')).toEqual(['Foundation']);
});

test('it names the options with which tsc would refuse the import, and changes none', () => {
  const config = '{ // from tsc\n"compilerOptions": { "module": "nodenext", "verbatimModuleSyntax": true, } }';
  project.write('tsconfig.json', config);
  expect(init().stderr).toMatch(/verbatimModuleSyntax.*npm pkg set type=module/);
  expect(project.read('tsconfig.json')).toBe(config);
  project.write('package.json', '{ "type": "module" }');
  expect(init().stderr).not.toContain('verbatimModuleSyntax');
});

test.each([
  ['{}', ['Kit', 'Kitt'], /no framework "Kitt" with headers\. Did you mean Kit\?/],
  ['{}', ['Kit', 'Broken'], /Broken\.h does not compile/],
  ['{}', ['Own.h'], /Own\.h is a header.*Use generate/],
  ['{ "name": }', [], /package\.json is not valid JSON/],
  ['[]', [], /package\.json must hold an object/],
  ['{\0}\0', [], /package\.json is not UTF-8/],
  ['{ "imports": [] }', [], /imports in package\.json must be an object/],
  ['{ "imports": { "#frameworks/*": "./src/*.js" } }', [], /already maps #frameworks\/\* to "\.\/src\/\*\.js"/],
  ['{ "imports": { "#frameworks/*": "./../*/index.js" } }', [], /already maps/],
])('with %j, init %j fails and changes nothing', (manifest, args, message) => {
  project.write('package.json', manifest);
  const before = listing('.');
  expect(init(...args)).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(message) });
  expect([listing('.'), project.read('package.json')]).toEqual([before, manifest]);
});

test('it needs a package.json', () => {
  fs.rmSync(project.path('package.json'));
  expect(init()).toMatchObject({ status: 1, stderr: expect.stringMatching(/no package\.json in .*npm init/) });
});

test("a folder of the user's is not overwritten", () => {
  project.write('frameworks/Foundation/index.js', 'mine');
  expect(init()).toMatchObject({ status: 1, stderr: expect.stringContaining('holds files that were not generated') });
  expect([project.read('frameworks/Foundation/index.js'), project.read('package.json')]).toEqual(['mine', '{}']);
});
