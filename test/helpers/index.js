const { spawn, spawnSync } = require('node:child_process');
const { randomUUID } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const { setImmediate: nextTurn, setTimeout: sleep } = require('node:timers/promises');

const root = path.resolve(__dirname, '../..');

let library;

/** The path of the fixture library, compiled if it is out of date. */
function fixturesLibrary() {
  return (library ??= require('../../scripts/objc-library').compileFixtures());
}

/** Loads test/fixtures/ and returns `classes`. */
function loadFixtures() {
  const { classes, load } = require('objc-runtime');
  load(fixturesLibrary());
  return classes;
}

/**
 * Forces a collection and lets the event loop turn. It takes several rounds, because a native object that dies in one
 * may be what kept a function or another wrapper alive.
 */
async function collect(rounds = 4) {
  for (let round = 0; round < rounds; round++) {
    await nextTurn();
    globalThis.gc();
    await sleep(1);
  }
}

/** Resolves once `condition()` holds, and rejects if it never does. */
async function until(condition, { timeout = 20_000 } = {}) {
  const deadline = Date.now() + timeout;
  while (!condition()) {
    if (Date.now() > deadline) throw new Error(`Timed out waiting for ${condition}`);
    await sleep(2);
  }
}

/** What `action` throws. Fails if it throws nothing. */
function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error(`Nothing was thrown by ${action}`);
}

/** A class or protocol name that no other test has used: they outlive a test file. */
function uniqueName(stem = 'Class') {
  return `OR${stem}_${randomUUID().slice(0, 8)}`;
}

function prepareScript(source, { fixtures = false, esm = false, gc = true, nodeArgs = [], args = [], env = {} }) {
  // Inside the package, so that the script finds it by name.
  const file = path.join(root, '.cache/test-scripts', `${randomUUID()}.${esm ? 'mjs' : 'cjs'}`);
  const preamble = fixtures ? `require('objc-runtime').load(${JSON.stringify(fixturesLibrary())});` : '';
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, preamble + (typeof source === 'function' ? `(${source})();` : source));
  return {
    argv: [...(gc ? ['--expose-gc'] : []), ...nodeArgs, file, ...args],
    settings: { cwd: root, env: { ...process.env, FORCE_COLOR: '0', ...env }, killSignal: 'SIGKILL' },
    remove: () => fs.rmSync(file, { force: true }),
  };
}

/**
 * Runs a program in a Node process of its own, with `gc()`, and waits for its end. `source` is text, or a function that
 * uses nothing around it. A program that outlasts `timeout` is killed, and its `signal` is 'SIGKILL'.
 *
 * Options: `fixtures` (load them first; not with `esm`), `esm`, `gc`, `nodeArgs`, `args`, `env`, `timeout`.
 * Returns `{ status, signal, stdout, stderr }`.
 */
function runScript(source, { timeout = 45_000, ...options } = {}) {
  const { argv, settings, remove } = prepareScript(source, options);
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, argv, {
    ...settings,
    timeout,
    encoding: 'utf8',
  });
  remove();
  return { status, signal, stdout, stderr };
}

/** `runScript` without the wait: `{ child, output: { stdout, stderr }, ended }`, where `ended` promises the result. */
function startScript(source, { timeout = 45_000, ...options } = {}) {
  const { argv, settings, remove } = prepareScript(source, options);
  const child = spawn(process.execPath, argv, { ...settings, timeout });
  const output = { stdout: '', stderr: '' };
  for (const name of Object.keys(output)) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  const ended = new Promise((resolve) => {
    child.on('close', (status, signal) => {
      remove();
      resolve({ status, signal, ...output });
    });
  });
  return { child, output, ended };
}

/** The trimmed output of a script that must succeed. */
function outputOf(source, options) {
  const { status, signal, stdout, stderr } = runScript(source, options);
  if (status !== 0) throw new Error(`The script ended with ${signal ?? `status ${status}`}:\n${stdout}${stderr}`);
  return stdout.trim();
}

module.exports = {
  collect,
  fixturesLibrary,
  loadFixtures,
  outputOf,
  runScript,
  startScript,
  thrownBy,
  uniqueName,
  until,
};
