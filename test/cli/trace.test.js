const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const { text } = require('node:stream/consumers');
const { MAIN, temporaryProject } = require('../helpers/project');
const { fixturesLibrary } = require('../helpers');

const project = temporaryProject();
const trace = (...args) => project.cli(['trace', '--load', fixturesLibrary(), ...args]);
const START = "const catalog = require('objc-runtime').classes.ORCatalog.new();";

beforeAll(() => {
  project.write('calls.js', `${START} catalog.check_problem_(0, null); catalog.signedOne();`);
});

test('prints the calls that match, after the output of the script', () => {
  project.write(
    'main.js',
    `${START} catalog.check_problem_(0, null); catalog.signedOne(); console.log(require.main === module, process.argv.slice(2));`,
  );
  const { status, stdout } = trace('-[ORCatalog check*]', 'main.js', 'one', '--', '--two', '-[three]');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^true \[ 'one', '--two', '-\[three\]' \]\n.*check:.*\n$/);
});

test('+ chooses class methods, and * both kinds', () => {
  project.write('both.js', "require('objc-runtime').classes.ORProbe.probe().copyWithZone_(null);");
  const selectors = (sign) =>
    trace(`${sign}[ORProbe {probe,copyWithZone:}]`, 'both.js').stdout.match(/\b(probe|copyWithZone)\b/g);
  expect(['+', '-', '*'].map(selectors)).toEqual([['probe'], ['copyWithZone'], ['probe', 'copyWithZone']]);
});

test('--out writes a Chrome trace, of an ES module too', () => {
  project.write(
    'late.mjs',
    "import { classes } from 'objc-runtime'; await new Promise((r) => setTimeout(r, 5)); classes.ORCatalog.new().signedOne();",
  );
  expect(trace('-[ORCatalog signed*]', 'late.mjs', '--out', 'trace.json')).toEqual({
    status: 0,
    stdout: '',
    stderr: '',
  });
  expect(JSON.parse(project.read('trace.json')).traceEvents).toEqual([
    expect.objectContaining({ name: expect.stringContaining('signedOne') }),
  ]);
});

test.each([
  ["throw new Error('mine')", 1],
  ['process.exit(7)', 7],
  ["process.kill(process.pid, 'SIGINT'); setTimeout(() => {}, 30000)", 130],
])('a script that ends by %s keeps its trace and its status', (ending, status) => {
  project.write('ends.js', `${START} catalog.signedOne(); ${ending}`);
  expect(trace('-[ORCatalog signed*]', 'ends.js')).toMatchObject({
    status,
    stdout: expect.stringContaining('signedOne'),
  });
});

test('a long trace arrives whole, and a closed pipe ends it quietly', async () => {
  project.write('many.js', `${START} console.log('start'); for (let n = 0; n < 20000; n++) catalog.signedOne();`);
  expect(trace('-[ORCatalog signedOne]', 'many.js').stdout.match(/signedOne/g)).toHaveLength(20000);

  const child = spawn(process.execPath, [
    MAIN,
    'trace',
    '-[ORCatalog signedOne]',
    project.path('many.js'),
    '--load',
    fixturesLibrary(),
  ]);
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await Promise.all([text(child.stderr), once(child, 'close')])).toEqual(['', [0, null]]);
});

test('says so when nothing was called', () => {
  expect(trace('-[ORCatalog crate]', 'calls.js')).toEqual({
    status: 0,
    stdout: '',
    stderr: 'No method that matches was called.\n',
  });
});

test.each([
  [['ORCatalog', 'calls.js'], 2, /expected methods such as/],
  [['-[ORCatalogue *]', 'calls.js'], 1, /Did you mean ORCatalog/],
  [['-[ORCatalog signedOen]', 'calls.js'], 1, /Did you mean signedOne/],
  [['-[ORCatalog *]', 'absent.js'], 1, /There is no script absent\.js/],
])('%j is refused before anything is written', (args, status, message) => {
  expect(trace(...args, '--out', 'refused.json')).toEqual({
    status,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
  expect(fs.existsSync(project.path('refused.json'))).toBe(false);
});
