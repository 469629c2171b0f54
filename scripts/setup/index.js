// Takes a fresh clone to a built one, doing only the steps that are missing or stale. It reports on stderr.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { capture, findProgram, npmTool, run } = require('../commands');
const { root, toolchain } = require('../native-config');
const { compileFixtures } = require('../objc-library');
const { makeDist } = require('./dist');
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

/** @returns {void} */
function buildAddon() {
  if (!exists('native/sources.json')) return;
  const gyp = [...npmTool('node-gyp'), '--loglevel=error'];
  const native = filesIn('native');
  const configuration = [
    JSON.stringify([root, process.arch, toolchain(), native]),
    ...['binding.gyp', 'native/sources.json', 'scripts/native-config.js'].map(read),
  ].join('\n');

  whenStale({ name: 'configure', inputs: configuration, outputs: () => ['build/Makefile'] }, () => {
    // Node's own headers, where they were installed with it, save a download.
    const prefix = path.resolve(process.execPath, '../..');
    const headers = fs.existsSync(path.join(prefix, 'include/node/common.gypi')) ? [`--nodedir=${prefix}`] : [];
    capture([...gyp, 'configure', ...headers]);
  });
  const inputs = configuration + fingerprint(native);
  whenStale({ name: 'addon', inputs, outputs: () => ['build/Release/objc_runtime.node'] }, () => {
    console.error(`Building the addon for the ${toolchain().runtime} runtime`);
    const cached = findProgram('ccache') ? { CXX: `ccache ${toolchain().cxx}` } : {};
    const env = { ...cached, ...process.env, MAKEFLAGS: '--silent --no-print-directory' };
    run([...gyp, 'build', `--jobs=${os.availableParallelism()}`], { ...TO_STDERR, env });
  });
}

/** @returns {void} */
function buildFixtures() {
  if (filesIn('test/fixtures').some((file) => file.endsWith('.m'))) compileFixtures();
}

/** @returns {void} */
function compileTypeScript() {
  const sources = filesIn('lib');
  if (sources.length === 0) return;
  const inputs = fingerprint([
    ...sources,
    'tsconfig.json',
    'package-lock.json',
    'scripts/setup/dist.js',
    'scripts/setup/join-modules.js',
  ]);
  whenStale({ name: 'typescript', inputs, outputs: () => filesIn('dist') }, () => {
    console.error('Compiling TypeScript');
    makeDist(sources);
  });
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
  if (purposes.includes('test')) buildFixtures();
  compileTypeScript();
}

module.exports = { buildFixtures, compileTypeScript, installNpmPackages, setUp };
