const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { text } = require('node:stream/consumers');
const { reflect } = require('objc-runtime');
const { version } = require('../../package.json');
const { MAIN, temporaryProject } = require('../helpers/project');
const { fixturesLibrary, loadFixtures } = require('../helpers');

const project = temporaryProject();
const explore = (...args) => project.cli([...args, '--load', fixturesLibrary()]);

beforeAll(loadFixtures);

describe('conventions', () => {
  test.each(['generate', 'classes', 'methods', 'header', 'trace', 'repl'])('%s has help, with --load', (command) => {
    const { status, stdout } = project.cli([command, '--help']);
    expect(status).toBe(0);
    expect(stdout).toMatch(new RegExp(`^Usage: objc-runtime ${command}[^]*--load <framework>`));
  });

  test('--version', () => {
    expect(project.cli(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
  });

  test.each([
    [[], /^Usage/],
    [['clases'], /unknown command 'clases'[^]*Did you mean classes/],
    [['classes', '--three'], /unknown option '--three'/],
    [['classes', 'one', 'two'], /too many arguments/],
    [['methods'], /missing required argument 'class'/],
    [['generate', 'Foundation'], /required option '--out/],
    [['generate', '--out', 'types'], /give either/],
    [['generate', 'Foundation', '--out', 'types', '--runtime', 'NSString'], /give either/],
    [['generate', 'Foundation', 'AppKit', '--out', 'types'], /one framework or header at a time/],
  ])('%j is wrong usage', (args, message) => {
    expect(project.cli(args)).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  });

  test.each([
    [['methods', 'NSStrung'], /^error: There is no class named "NSStrung"\. Did you mean NSString.*\n$/],
    [['header', 'NSStrung'], /^error: There is no class named "NSStrung"\. Did you mean NSString.*\n$/],
    [['classes', '--load', 'Fundation'], /^error: Cannot load "Fundation".*Did you mean Foundation.*\n$/],
  ])('%j fails in one line', (args, message) => {
    expect(project.cli(args)).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(message) });
  });

  test('a closed pipe ends quietly', async () => {
    const child = spawn(process.execPath, [MAIN, 'methods', 'NSString', '--inherited', '--json']);
    child.stdout.destroy();
    expect(await Promise.all([text(child.stderr), once(child, 'close')])).toEqual(['', [0, null]]);
  });

  test('colour is for terminals alone', () => {
    project.write('terminal.js', 'Object.assign(process.stdout, { isTTY: true, hasColors: () => true });');
    const args = [MAIN, 'methods', 'NSString', 'length'];
    expect(project.node(['-r', './terminal.js', ...args]).stdout).toContain('\x1b[1mlength\x1b[22m');
    expect(project.node(args).stdout).toBe('-[NSString length] () -> ulong\n');
  });

  test('control characters in a name do not reach the terminal', () => {
    expect(project.cli(['classes', 'A\x1b[2J']).stderr).toMatch(/^No loaded class matches A\\x1b\[2J\./);
  });
});

describe('classes', () => {
  test('lists those that match', () => {
    expect(explore('classes', 'ORUntouched*').stdout).toBe('ORUntouched\nORUntouchedChild\nORUntouchedGrandchild\n');
    expect(JSON.parse(explore('classes', 'ORLetter?', '--json').stdout)).toEqual(['ORLetterA', 'ORLetterZ']);
    expect(JSON.parse(explore('classes', '--json').stdout)).toEqual(expect.arrayContaining(['NSString', 'ORBareRoot']));
  });

  test('--tree shows the ancestors too', () => {
    expect(explore('classes', 'ORLetter{Z,WithStorage}', '--tree').stdout).toBe(
      'NSObject\n  ORLetterA\n    ORLetterWithStorage\n    ORLetterZ\n',
    );
    expect(JSON.parse(explore('classes', 'ORLetterA', '--tree', '--json').stdout)).toEqual([
      { name: 'NSObject', subclasses: [{ name: 'ORLetterA', subclasses: [] }] },
    ]);
  });

  test('no match is no failure', () => {
    expect(project.cli(['classes', 'ORLetter*', '--json'])).toEqual({
      status: 0,
      stdout: '[]\n',
      stderr: expect.stringContaining('--load'),
    });
  });
});

describe('methods', () => {
  test('lists those that match, with their types', () => {
    expect(explore('methods', 'ORCatalog', 'check:*').stdout).toBe('-[ORCatalog check:problem:] (int, id*) -> BOOL\n');
    expect(JSON.parse(explore('methods', 'ORCatalog', '--json').stdout)).toEqual(reflect.methods('ORCatalog'));
  });

  test('--inherited', () => {
    expect(explore('methods', 'ORCatalog', 'new')).toMatchObject({
      stdout: '',
      stderr: expect.stringContaining('--inherited'),
    });
    expect(explore('methods', 'ORCatalog', 'new', '--inherited').stdout).toBe('+[NSObject new] () -> id\n');
  });
});

test('header prints what reflect.header gives', () => {
  expect(explore('header', 'ORIvars').stdout).toBe(reflect.header('ORIvars'));
});
