// Each file in cases/ shows what compiles and, after @ts-expect-error, what must not.
const fs = require('node:fs');
const path = require('node:path');
const { APPLE_TARGET, LIBRARY_HEADER, SLOW, temporaryProject } = require('../helpers/project');

jest.setTimeout(SLOW);

const project = temporaryProject();
const CASES = path.join(__dirname, 'cases');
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

test('Foundation, AppKit and a class from the runtime pass strict tsc together, and type real code', () => {
  project.generate('AppKit');
  project.generate('--runtime', 'ORValues', '--load', require('../helpers').fixturesLibrary());
  expect(project.typeErrors(...casesNamed('frameworks'))).toBe('');
});
