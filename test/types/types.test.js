// Each file in cases/ shows what compiles and, after @ts-expect-error, what must not.
const fs = require('node:fs');
const path = require('node:path');
const { APPLE_TARGET, LIBRARY_HEADER, SLOW, temporaryProject } = require('../helpers/project');

jest.setTimeout(SLOW);

const project = temporaryProject({ imports: { '#frameworks/*': './types/Recipes/index.js' } });
const fresh = temporaryProject();
const CASES = path.join(__dirname, 'cases');
const HEADERS = path.dirname(LIBRARY_HEADER);
const casesNamed = (start) => fs.readdirSync(CASES).filter((file) => file.startsWith(start));

beforeAll(() => fs.cpSync(CASES, project.folder, { recursive: true }));

test('without generated types everything compiles, and signatures type their callbacks', () => {
  expect(project.typeErrors(...casesNamed('loose'))).toBe('');
});

// A copy, since the repository's own node_modules has Node's types.
test("the package passes under tsc --init without skipLibCheck or Node's types, and a program can export its values", () => {
  for (const part of ['package.json', 'dist'])
    fs.cpSync(path.join(__dirname, '../..', part), fresh.path(`app/node_modules/objc-runtime/${part}`), {
      recursive: true,
    });
  fresh.write('app/package.json', '{ "type": "module" }');
  fresh.write('app/exact.d.ts', project.read('exact.ts'));
  for (const file of ['loose-classes.ts', 'released.ts'])
    fresh.write(`app/${file}`, project.read(file).replace("'./exact'", "'./exact.js'"));
  fresh.write('app/entries.ts', "import 'objc-runtime/raw'; import 'objc-runtime/generated';");
  const tsc = (...args) => fresh.node([require.resolve('typescript/bin/tsc'), ...args], { cwd: fresh.path('app') });
  tsc('--init');
  expect(tsc('--skipLibCheck', 'false', '--outDir', 'out')).toMatchObject({ status: 0, stdout: '' });
});

test('the check notices a wrong type, and an error that does not come', () => {
  project.write(
    'wrong.ts',
    "import { exact } from './exact';\nexact<number>()(1 as any);\n// @ts-expect-error\nexact();",
  );
  expect(project.typeErrors('wrong.ts')).toMatch(/wrong\.ts\(2,.*\n(.*\n)*wrong\.ts\(3,.*Unused/);
});

test("a header in Apple's style gives the right types", () => {
  project.generate(LIBRARY_HEADER, ...APPLE_TARGET);
  expect(project.typeErrors(...casesNamed('apple'))).toBe('');
});

test('Core Foundation types, callbacks and pointers have the right types', () => {
  project.generate(path.join(HEADERS, 'Paint.h'), ...APPLE_TARGET);
  expect(project.typeErrors(...casesNamed('c-frameworks'))).toBe('');
});

// The manual's own tests compile samples without generated types, so they pass over these.
test('the recipes for C frameworks compile, with no cast', () => {
  const page = fs.readFileSync(path.join(__dirname, '../../docs/c-recipes.md'), 'utf8');
  const recipes = Array.from(page.matchAll(/^```typescript\n([^]*?)^```/gm), ([, code]) => code);
  expect(recipes).toHaveLength(7);
  expect(recipes.join()).not.toMatch(/(?<!import \*) as |\bany\b|Release/);
  project.generate(path.join(HEADERS, 'Recipes.h'), ...APPLE_TARGET);
  expect(project.typeErrors(...recipes.map((code, n) => project.write(`recipe-${n}.ts`, code)))).toBe('');
});

/** Gives what an editor offers at a position of the text, with each name's modifiers. */
function editing(text) {
  const ts = require('typescript');
  const file = project.path(project.write('editing.ts', text));
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getScriptFileNames: () => [file],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(fs.readFileSync(name, 'utf8')),
    getCompilationSettings: () => ({ strict: true, module: ts.ModuleKind.Node16, lib: ['lib.es2022.d.ts'], types: [] }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  return (position) =>
    Object.fromEntries(
      service.getCompletionsAtPosition(file, position).entries.map((entry) => [entry.name, entry.kindModifiers]),
    );
}

test("with no module, an editor completes Foundation's classes, and each name that it offers exists", () => {
  const { classes } = require('objc-runtime');
  const start = "import { classes } from 'objc-runtime'; classes.";
  const names = Object.keys(editing(start)(start.length));
  expect(names).toEqual(expect.arrayContaining(['NSString', 'NSMutableArray', 'NSFileManager']));
  const text = `${start}NSObject;${names.map((name) => `classes.${name}.x;`).join('')}`;
  const offered = editing(text);
  const methods = names.flatMap((name) =>
    Object.keys(offered(text.indexOf(`.${name}.x`) + name.length + 2)).map((method) => [name, method]),
  );
  expect(methods).toContainEqual(['NSString', 'stringWithString_']);
  expect(methods.filter(([name, method]) => classes[name]?.[method] === undefined)).toEqual([]);
});

test("an editor completes a defined class's members, overrides, selectors and keys", () => {
  project.generate(LIBRARY_HEADER, ...APPLE_TARGET);
  const text = `import { defineClass, hook, kvc } from 'objc-runtime'; import './types/Library';
    const Comic = defineClass('Comic', { extends: 'ORBook', properties: { panels: 'int' }, methods: { init() { this.x; },  } });
    hook(Comic, '', {}); kvc.get(Comic.new(), "");`;
  const offered = editing(text);
  const after = (part) => Object.keys(offered(text.indexOf(part) + part.length));
  expect(after('this.')).toEqual(expect.arrayContaining(['setPanels_', 'setTitle_']));
  expect(after('x; }, ')).toEqual(expect.arrayContaining(['setTitle_', 'genre']));
  expect(after("Comic, '")).toEqual(expect.arrayContaining(['setPanels:', 'setTitle:', '+printed']));
  expect(after('(), "')).toEqual(expect.arrayContaining(['panels', 'title']));
});

test('an editor completes selectors, and strikes out deprecated ones', () => {
  project.generate(LIBRARY_HEADER, ...APPLE_TARGET);
  const text = "import { classes } from 'objc-runtime'; import './types/Library'; classes.ORBook.new().";
  const offered = editing(text);
  expect(Object.keys(offered(text.indexOf('new'))).sort()).toEqual([
    '$id',
    'alloc',
    'bookWithTitle_',
    'description',
    'isEqual_',
    'new',
    'printed',
  ]);
  expect(offered(text.length)).toMatchObject({ setTitle_: 'declare', isbn: expect.stringContaining('deprecated') });
});

test('Foundation, AppKit and a class from the runtime pass strict tsc together, and type real code', () => {
  project.generate('AppKit');
  project.generate('--runtime', 'ORValues', '--load', require('../helpers').fixturesLibrary());
  expect(project.typeErrors('--declaration', 'released.ts', ...casesNamed('frameworks'))).toBe('');
});

test('in a strict program, an unknown selector or key is an error that names it in its first line', () => {
  if (!fs.existsSync(project.path('types/AppKit'))) project.generate('AppKit');
  const lines = project.read('strict.ts').split('\n');
  const expected = lines.flatMap((line, index) => {
    const word = /; \/\/ (\S+)$/.exec(line)?.[1];
    return word ? expect.stringMatching(new RegExp(`^strict\\.ts\\(${index + 1},.*['"]${word}['"]`)) : [];
  });
  expect(project.typeErrors('--skipLibCheck', 'strict.ts').match(/^\S+: error .*/gm)).toEqual(expected);
});

test.each([
  ['an open program', []],
  ['a strict program', [project.write('be-strict.ts', "import 'objc-runtime/strict';")]],
])('in %s, the error for a common mistake is short and names the culprit', (_, more) => {
  if (!fs.existsSync(project.path('types/AppKit'))) project.generate('AppKit');
  const errors = project
    .typeErrors('--skipLibCheck', 'mistakes.ts', ...more)
    .split(/^(?=\S+: error )/m)
    .slice(1);
  const expected = project
    .read('mistakes.ts')
    .split('\n')
    .flatMap((line, index) => {
      const [, isStrictOnly, words] = /; \/\/ (strict: )?(.+)$/.exec(line) ?? [];
      if (!words || (isStrictOnly && more.length === 0)) return [];
      return expect.stringMatching(new RegExp(`^mistakes\\.ts\\(${index + 1},[^]*${words.split(' ').join('[^]*')}`));
    });
  expect(errors).toEqual(expected);
  expect(errors.filter((text) => text.length > 600 || /\| \.\.\. \d+ more|OwnMethods|OpenMethods/.test(text))).toEqual(
    [],
  );
});
