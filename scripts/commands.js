// Running other programs from the project's scripts.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { root } = require('./native-config');

/** A failure whose message says it all, so that no stack trace is printed. */
class ScriptError extends Error {}

/**
 * Runs a program, in the project's root unless told otherwise, and throws unless it succeeds.
 * @param {string[]} command
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {string} its output, where that was piped
 */
function run(command, options = {}) {
  const [program = '', ...args] = command;
  const result = spawnSync(program, args, { cwd: root, stdio: 'inherit', maxBuffer: 1 << 28, ...options });
  if (result.status === 0) return String(result.stdout ?? '');
  const reason = result.error?.message ?? result.signal ?? `exit code ${result.status}`;
  throw new ScriptError(`${result.stdout ?? ''}${result.stderr ?? ''}Failed (${reason}): ${command.join(' ')}`);
}

/**
 * Like `run`, but returns what the program prints, and shows it only on failure.
 * @param {string[]} command
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {string}
 */
function capture(command, options = {}) {
  return run(command, { stdio: 'pipe', ...options });
}

/**
 * The path of the first of these programs that is on PATH.
 * @param {...string} names
 * @returns {string | undefined}
 */
function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(fs.existsSync);
}

/**
 * The command that runs a development dependency's program with this Node.
 * @param {string} name
 * @returns {string[]}
 */
function npmTool(name) {
  return [process.execPath, path.join(root, 'node_modules/.bin', name)];
}

/**
 * Runs a script's body, and reports a ScriptError by its message alone.
 * @param {() => unknown} body
 * @returns {void}
 */
function main(body) {
  Promise.resolve()
    .then(body)
    .catch((error) => {
      console.error(error instanceof ScriptError ? error.message : error);
      process.exitCode = 1;
    });
}

module.exports = { ScriptError, capture, findProgram, main, npmTool, run };
