const fs = require('node:fs');
const { fixturesLibrary } = require('../helpers');
const { APPLE_TARGET, temporaryProject } = require('../helpers/project');

const project = temporaryProject();

beforeAll(() => {
  project.write('Good.h', 'enum { good = 1 };');
  project.write('Broken.h', 'enum { fine };\nint broken(Missing thing);');
  project.write('Importer.h', '#import "Absent.h"');
  project.write('Empty.h', '// Nothing.');
  project.write('file', '');
  fs.mkdirSync(project.path('scratch'));
});

test('the folders go to standard output, and progress to standard error', () => {
  expect(project.generate('Good.h')).toEqual({
    status: 0,
    stdout: 'types/Good\n',
    stderr: `Reading ${project.path('Good.h')}\n`,
  });
  expect(fs.readdirSync(project.path('types'))).toEqual(['Good']);
});

test.each([
  [['Fundation'], /no framework "Fundation" with headers\. Did you mean Foundation\?/],
  [['Absent.h'], /There is no header Absent\.h/],
  [['Broken.h'], /Broken\.h does not compile:\n.*Broken\.h:2:12: error: unknown type name 'Missing'/],
  [['Importer.h'], /Importer\.h does not compile:\n.*'Absent\.h' file not found/],
  [['Empty.h'], /Empty\.h declares nothing/],
  [['Good.h', '--name', '../escaped'], /"\.\.\/escaped" cannot name a module/],
  [['Good.h', '--clang', './file'], /\.\/file is not a clang that runs/],
  [['Good.h', '--', '--no-such-flag'], /clang refused its arguments:\n.*--no-such-flag/],
  [['--runtime', 'NSString', 'NSStrung'], /no class named "NSStrung"\. Did you mean NSString/],
  [['--runtime', 'NSString', '--load', 'Fundation'], /Cannot load "Fundation"/],
])('%j fails with one message, and writes nothing', (args, message) => {
  const { status, stdout, stderr } = project.cli(['generate', '--out', 'new/types', ...args], {
    env: { TMPDIR: project.path('scratch') },
  });
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr.match(/^error: /gm)).toHaveLength(1);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(fs.existsSync(project.path('new'))).toBe(false);
  expect(fs.readdirSync(project.path('scratch')).filter((name) => name.startsWith('objc-runtime'))).toEqual([]);
});

test('without clang it says how to get one', () => {
  const { status, stderr } = project.cli(['generate', 'Foundation', '--out', 'new'], {
    env: { PATH: project.path('scratch') },
  });
  expect(status).toBe(1);
  expect(stderr).toMatch(/^error: Reading headers needs clang.*xcode-select --install/);
});

test('a failure keeps the earlier module, and a success replaces it', () => {
  project.generate('Good.h', '--name', 'Kept');
  const before = project.read('types/Kept/index.d.ts');
  expect(project.cli(['generate', 'Broken.h', '--name', 'Kept', '--out', 'types']).status).toBe(1);
  expect(project.read('types/Kept/index.d.ts')).toBe(before);
  project.generate(project.write('Next.h', 'enum { next = VALUE };'), '--name', 'Kept', ...APPLE_TARGET, '-DVALUE=3');
  expect(project.read('types/Kept/index.d.ts')).toContain('const next: 3');
});

test("a folder of the user's own is never replaced", () => {
  project.write('src/Good/index.js', 'mine');
  expect(project.cli(['generate', 'Good.h', '--out', 'src'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('were not generated'),
  });
  expect(project.read('src/Good/index.js')).toBe('mine');
});

test('an --out that is a file is refused', () => {
  expect(project.cli(['generate', 'Good.h', '--out', 'file'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Cannot write to file'),
  });
});

test('--runtime needs no clang, and its module loads the library', () => {
  const args = ['generate', '--runtime', 'ORLetterZ', 'ORValues', '--load', fixturesLibrary(), '--out', 'types'];
  expect(project.cli(args, { env: { PATH: project.path('scratch') } }).stdout).toBe('types/ORLetterZ\n');
  expect(
    project.evaluate("() => (require('./types/ORLetterZ'), typeof require('objc-runtime').classes.ORValues)"),
  ).toBe('function');
});

describe("a header's encoding", () => {
  const text = 'enum { first };\r\n#define Greeting "Grüße"\r\n';
  const generate = (bytes) => project.cli(['generate', project.write('Text.h', bytes), '--out', 'encoded']);

  test('UTF-8 is read, also after a byte-order mark', () => {
    expect(generate(`\uFEFF${text}`).stderr).not.toContain('warning');
    expect(project.read('encoded/Text/declarations.json')).toContain('"Grüße"');
  });

  test('a code page is named in a warning, with its line', () => {
    expect(generate(Buffer.from(text, 'latin1'))).toMatchObject({
      status: 0,
      stderr: expect.stringContaining(`warning: ${project.path('Text.h')}:2 is not UTF-8`),
    });
  });

  test('UTF-16 is refused by name', () => {
    expect(generate(Buffer.from(`\uFEFF${text}`, 'utf16le'))).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/UTF-16.*Text\.h/),
    });
  });
});
