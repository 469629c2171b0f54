// The examples of hooks, tracing and the test toolkit, run as a user runs them.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const TSX = ['--import', 'tsx'];

function run(...args) {
  const settings = { cwd: path.resolve(__dirname, '../..'), env: { ...process.env, FORCE_COLOR: '0' } };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { ...settings, encoding: 'utf8' });
  if (status !== 0) throw new Error(`The example ended with status ${status}:\n${stdout}${stderr}`);
  return { stdout, stderr };
}

test('the Jest suite passes against its compiled library', () => {
  const { stderr } = run(require.resolve('jest/bin/jest'), '-c', 'examples/jest-suite/jest.config.js');
  expect(stderr).toMatch(/Tests: +5 passed, 5 total/);
});

test('the guide to testing shows the tests of that suite', () => {
  const read = (file) => fs.readFileSync(path.join(__dirname, '../..', file), 'utf8');
  const shown = read('docs/guides/testing.md').match(/^test\([^]*?^\}\);$/gm);
  expect(shown).toEqual(read('examples/jest-suite/trial.test.ts').match(/^test\([^]*?^\}\);$/gm));
});

test('the tracer prints a tree, and writes the same calls for Perfetto', () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'trace-'));
  const file = path.join(folder, 'trace.json');
  const { stdout } = run(...TSX, 'examples/trace-class.ts', file);
  const { traceEvents } = JSON.parse(fs.readFileSync(file, 'utf8'));
  fs.rmSync(folder, { recursive: true });
  expect(stdout).toMatch(/^\+\[NSKeyedArchiver archivedDataWithRootObject:/);
  expect(stdout).toMatch(/^ {2,}-\[NSKeyedArchiver encodeObject:<\w+ 0x\w+> forKey:"root"\]/m);
  expect(stdout).toMatch(/^Skipped dealloc, because/m);
  expect(traceEvents).toHaveLength(stdout.match(/ ms\)$/gm).length);
});

test('screen tracking logs each screen once, until it is disposed', () => {
  expect(run(...TSX, 'examples/screen-tracking.ts').stdout).toBe(
    ['Inbox', 'Settings', 'Compose'].map((name) => `Screen shown: ${name}\n`).join(''),
  );
});
