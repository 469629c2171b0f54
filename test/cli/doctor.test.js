const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { platform } = require('objc-runtime');

const MAIN = require.resolve('../../dist/cli/main');
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'doctor-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

function doctor(args, env = {}) {
  return spawnSync(process.execPath, [MAIN, 'doctor', ...args], { encoding: 'utf8', env: { ...process.env, ...env } });
}

/** Makes the process of each named check run a function first. */
function sabotage(faults) {
  const file = path.join(folder, 'sabotage.cjs');
  const table = Object.entries(faults).map(([name, fault]) => `${name}: ${fault}`);
  const bridge = `require(${JSON.stringify(require.resolve('objc-runtime'))})`;
  fs.writeFileSync(file, `({ ${table} })[process.argv[2]]?.(${bridge});`);
  return { NODE_OPTIONS: `--require ${JSON.stringify(file)}` };
}

test('passes here, and says what it ran on', () => {
  const { status, stdout, stderr } = doctor([]);
  expect(stdout.match(/^FAIL.*/gm) ?? []).toEqual([]);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(new RegExp(`^platform +${process.platform}-${process.arch} `, 'm'));
  expect(stdout).toMatch(new RegExp(`^runtime +${platform.runtime}$`, 'm'));
  expect(stdout).toMatch(/^foundation +\/.*(Foundation|gnustep-base)/m);
  expect(fs.existsSync(/^binary +(.*\.node)$/m.exec(stdout)[1])).toBe(true);
  expect(stdout.match(/^pass {2}\S/gm)).toHaveLength(17);
  expect(stdout).toMatch(/\nAll 17 checks passed\.\n$/);
  expect(stdout).not.toContain('\x1b');
}, 180_000);

test('a wrong value, a crash and an early exit each fail one check, with its remedy', () => {
  const env = sabotage({
    structs: ({ hook }) => hook('NSString', 'rangeOfString:', { replace: () => ({ location: 9, length: 9 }) }),
    closures: () => process.kill(process.pid, 'SIGKILL'),
    blocks: () => process.exit(0),
  });
  const { status, stdout } = doctor(['--json'], env);
  const { runtime, checks } = JSON.parse(stdout);
  expect([status, runtime, checks.length]).toEqual([1, platform.runtime, 17]);
  expect(checks.filter(({ passed }) => !passed)).toMatchObject([
    { name: 'closures', error: 'The process ended with SIGKILL', remedy: expect.stringContaining('entitlement') },
    { name: 'structs', error: expect.stringContaining('location: 9'), remedy: expect.stringContaining('structs') },
    { name: 'blocks', error: 'The process ended before the check did', remedy: expect.any(String) },
  ]);
}, 180_000);

test('without a binary it says so, and tries nothing else', () => {
  const { status, stdout } = doctor([], { OBJC_RUNTIME_PREBUILD: folder });
  expect(status).toBe(1);
  expect(stdout).toMatch(/^binary +none\n\nFAIL {2}the addon loads\n {6}.*holds no objc_runtime\.node\.\n\n1 of 1 /m);
});

test('has help, and takes no arguments', () => {
  expect(doctor(['--help'])).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Usage: objc-runtime doctor/) });
  expect(doctor(['everything']).status).toBe(2);
});
