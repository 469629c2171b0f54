// Test files that forget restoreAll, run by the real test runners.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { fixturesLibrary } = require('../helpers');

const cache = path.resolve(__dirname, '../../.cache');
let folder;

/** Each file checks that it starts clean and leaves a mess, so their order does not matter. */
function forgetfulFile(test, library, reload) {
  const assert = require('node:assert');
  const { classes, hook, load, observe, swizzle } = require('objc-runtime');
  const { freezeTime, stub } = require('objc-runtime/testing');
  load(library);

  test('starts clean', () => {
    const object = classes.ORHookChild.new();
    const shared = classes.NSProcessInfo.processInfo();
    assert.strictEqual(`${object.word()} ${object.red()} ${object.green()}`, 'v red green');
    assert.notStrictEqual(shared.processorCount(), 640);
    assert.ok(classes.NSDate.date().timeIntervalSince1970() > 0);
    const settings = classes.NSThread.currentThread().threadDictionary();
    settings.objectForKey_('observed')?.setLevel_(1);

    hook('ORHookChild', 'word', { replace: () => 'hooked' });
    swizzle('ORHookBase', 'red', 'blue');
    stub(shared, 'processorCount', 640);
    freezeTime(0);
    observe(object, 'level', () => process.stdout.write('An observer was left on\n'));
    settings.setObject_forKey_(object, 'observed');
    // A second copy of the package in one file leaves the first one's hooks alone.
    reload();
    require('objc-runtime/testing').stub('ORHookBase', 'green', 'teal');
    assert.strictEqual(`${object.word()} ${object.red()} ${object.green()}`, 'hooked blue teal');
  });
}

function run(preamble, reload, args) {
  const source = `${preamble}(${forgetfulFile})(test, ${JSON.stringify(fixturesLibrary())}, ${reload});`;
  const files = ['a', 'b', 'c'].map((name) => path.join(folder, `${name}.test.js`));
  for (const file of files) fs.writeFileSync(file, source);
  const env = { ...process.env, FORCE_COLOR: '0' };
  delete env.JEST_WORKER_ID;
  const { status, stdout, stderr } = spawnSync(process.execPath, [...args, ...files], { env, encoding: 'utf8' });
  return { status, output: stdout + stderr };
}

// Inside the package, so that the files find it by name.
beforeEach(() => (folder = fs.mkdtempSync(path.join(cache, 'isolation-'))));
afterEach(() => fs.rmSync(folder, { recursive: true }));

test('under Jest, in one process, nothing is left for the next file', () => {
  const config = JSON.stringify({ rootDir: folder, transform: {} });
  const args = [require.resolve('jest/bin/jest'), '--runInBand', '--config', config];
  const { status, output } = run('', () => jest.resetModules(), args);
  expect(output).toMatch(/Tests: +3 passed/);
  expect(output).not.toMatch(/left on|Warning/);
  expect(status).toBe(0);
});

test('under node:test, nothing is left for the next file', () => {
  const args = ['--test', '--test-reporter=tap'];
  const { status, output } = run("const { test } = require('node:test');", () => {}, args);
  expect(output).toMatch(/# pass 3/);
  expect(output).not.toMatch(/left on|Warning/);
  expect(status).toBe(0);
});
