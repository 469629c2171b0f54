// Each file in cases/ shows what compiles and, after @ts-expect-error, what must not.
const fs = require('node:fs');
const path = require('node:path');
const { APPLE_TARGET, LIBRARY_HEADER, SLOW, temporaryProject } = require('../helpers/project');

jest.setTimeout(SLOW);

const project = temporaryProject({ imports: { '#frameworks/*': './types/Recipes/index.js' } });
const CASES = path.join(__dirname, 'cases');
const HEADERS = path.dirname(LIBRARY_HEADER);
const casesNamed = (start) => fs.readdirSync(CASES).filter((file) => file.startsWith(start));

beforeAll(() => fs.cpSync(CASES, project.folder, { recursive: true }));

test('without generated types everything compiles, and signatures type their callbacks', () => {
  expect(project.typeErrors(...casesNamed('loose'))).toBe('');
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
  expect(recipes).toHaveLength(6);
  expect(recipes.join()).not.toMatch(/(?<!import \*) as |\bany\b|Release/);
  project.generate(path.join(HEADERS, 'Recipes.h'), ...APPLE_TARGET);
  expect(project.typeErrors(...recipes.map((code, n) => project.write(`recipe-${n}.ts`, code)))).toBe('');
});

test('an editor completes selectors, and strikes out deprecated ones', () => {
  const ts = require('typescript');
  project.generate(LIBRARY_HEADER, ...APPLE_TARGET);
  const text = "import { classes } from 'objc-runtime'; import './types/Library'; classes.ORBook.new().";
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
  const offered = (position) =>
    Object.fromEntries(
      service.getCompletionsAtPosition(file, position).entries.map((entry) => [entry.name, entry.kindModifiers]),
    );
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
  expect(project.typeErrors(...casesNamed('frameworks'))).toBe('');
});
