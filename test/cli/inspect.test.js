const { spawn, spawnSync } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { until } = require('../helpers');
const { CLI, request } = require('../inspector/helpers');

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'inspect-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

function script(name, source) {
  fs.writeFileSync(path.join(folder, name), source);
  return path.join(folder, name);
}

test('prints the address, runs the script with its arguments, and stays open until Ctrl-C', async () => {
  const file = script('a b.mjs', 'console.log(process.argv.slice(2).join())');
  const child = spawn(process.execPath, [CLI, 'inspect', file, '--', '--port', 'x']);
  const closed = once(child, 'close');
  const output = { stdout: '', stderr: '' };
  for (const name of Object.keys(output)) child[name].on('data', (text) => (output[name] += text));
  try {
    await until(() => output.stderr.includes('stays open') && output.stdout.includes('--port,x\n'));
    expect((await request(output.stdout.split('\n')[0])).status).toBe(200);
  } finally {
    child.kill('SIGINT');
  }
  expect(await closed).toEqual([null, 'SIGINT']);
});

test.each([
  [() => [script('exits.js', 'process.exit(7)')], 7, /^$/],
  [() => [script('throws.js', 'throw new Error("its own")')], 1, /its own/],
  [() => [path.join(folder, 'missing.js')], 1, /There is no script/],
  [() => ['--port', '70000', 'any.js'], 2, /a port from 0 to 65535/],
])('failure %# has its exit code', (args, status, message) => {
  const result = spawnSync(process.execPath, [CLI, 'inspect', ...args()], { encoding: 'utf8', timeout: 45_000 });
  expect(result).toMatchObject({ status, stderr: expect.stringMatching(message) });
});
