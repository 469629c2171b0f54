// Takes a fresh clone to a built one, doing only the steps that are missing or stale. It reports on stderr.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { capture, findProgram, npmTool, run } = require('../commands');
const { root, toolchain } = require('../native-config');
const { compileFixtures } = require('../objc-library');
const { fetchOldestNode } = require('./fetch-package');
const { filesIn, fingerprint, whenStale } = require('./stamps');
const { ensureSystemPackages } = require('./system-packages');

/** @type {import('node:child_process').SpawnSyncOptions} */
const TO_STDERR = { stdio: ['inherit', 2, 2] };

const exists = (/** @type {string} */ file) => fs.existsSync(path.join(root, file));
const read = (/** @type {string} */ file) => fs.readFileSync(path.join(root, file), 'utf8');

/** @returns {void} */
function installNpmPackages() {
  const packagesOf = (/** @type {string} */ file) => (exists(file) ? JSON.parse(read(file)).packages : {});
  const installed = packagesOf('node_modules/.package-lock.json');
  const isComplete = Object.entries(packagesOf('package-lock.json')).every(
    ([folder, { version, optional }]) => folder === '' || optional || installed[folder]?.version === version,
  );
  if (isComplete) return;
  console.error('Installing npm packages');
  // The package's own install script would build the addon from scratch; the steps below do that.
  run(['npm', 'install', '--no-save', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'], TO_STDERR);
}

/**
 * Node's own headers, where they were installed with it, save a download. gyp does not quote their path, and on a Mac
 * some version managers keep Node in "Application Support".
 * @returns {string[]} options for node-gyp
 */
function localHeaders() {
  const prefix = path.resolve(process.execPath, '../..');
  const isUsable = !/[^\w/.@+-]/.test(prefix) && fs.existsSync(path.join(prefix, 'include/node/common.gypi'));
  return isUsable ? [`--nodedir=${prefix}`] : [];
}

/** @returns {void} */
function buildAddon() {
  const gyp = [...npmTool('node-gyp'), '--loglevel=error'];
  const inputs = [
    JSON.stringify([root, process.arch, toolchain()]),
    fingerprint([...filesIn('native'), 'binding.gyp', 'scripts/native-config.js']),
  ].join('\n');
  whenStale({ name: 'addon', inputs, outputs: () => ['build/Release/objc_runtime.node'] }, () => {
    console.error(`Compiling the addon for the ${toolchain().runtime} runtime, which takes about half a minute`);
    // Each time, since the last Makefile names the headers of a Node that may have been removed.
    capture([...gyp, 'configure', ...localHeaders()]);
    const cached = findProgram('ccache') ? { CXX: `ccache ${toolchain().cxx}` } : {};
    const env = { ...cached, ...process.env, MAKEFLAGS: '--silent --no-print-directory' };
    run([...gyp, 'build', `--jobs=${os.availableParallelism()}`], { ...TO_STDERR, env });
  });
}

/** @returns {void} */
function compileTypeScript() {
  const inputs = fingerprint([
    ...filesIn('lib'),
    'tsconfig.json',
    'package-lock.json',
    'scripts/setup/dist.js',
    'scripts/setup/bundle.js',
    'scripts/setup/inspector-page.js',
  ]);
  whenStale({ name: 'typescript', inputs, outputs: () => filesIn('dist') }, () => {
    console.error('Compiling TypeScript');
    // In a process of its own, since Rollup's API is asynchronous and setting up is not.
    run([process.execPath, 'scripts/setup/dist.js'], TO_STDERR);
  });
}

/** @returns {void} */
function makeCodeCache() {
  const inputs = `${process.versions.v8}\n${fingerprint(filesIn('dist'))}`;
  whenStale({ name: 'code-cache', inputs, outputs: () => filesIn('build/code-cache') }, () =>
    run([process.execPath, 'scripts/make-code-cache.js'], TO_STDERR),
  );
}

/**
 * Builds the addon and dist/, and for the purpose 'test' the fixtures too.
 * @param {...import('./system-packages').Purpose} purposes what the system packages are needed for, beyond the build
 * @returns {void}
 */
function setUp(...purposes) {
  ensureSystemPackages(['build', ...purposes]);
  installNpmPackages();
  buildAddon();
  if (purposes.includes('test')) compileFixtures();
  if (purposes.includes('test') && process.platform === 'linux') fetchOldestNode();
  compileTypeScript();
  makeCodeCache();
}

module.exports = { buildAddon, compileTypeScript, installNpmPackages, setUp };
