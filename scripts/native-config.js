// What it takes to build against this machine's Objective-C runtime. binding.gyp and CMakeLists.txt ask it by
// `node scripts/native-config.js <question> [runtime]`. It ships in the package, so it needs nothing but Node.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

/** @typedef {'apple' | 'gnustep' | 'gcc'} Runtime */
/** @typedef {{ runtime: Runtime, compiler: string[], cxx: string, flags: string[], libraries: string[] }} Toolchain */

const root = path.join(__dirname, '..');
const DEFINES = [
  'NAPI_VERSION=8',
  'NAPI_DISABLE_CPP_EXCEPTIONS',
  'NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS',
  // Electron forbids them.
  'NODE_API_NO_EXTERNAL_BUFFERS_ALLOWED',
];
const NO_GNUSTEP = `objc-runtime needs GNUstep's Foundation, and gnustep-config is not on PATH. On Debian or Ubuntu, run:
  sudo apt-get install gobjc gobjc++ libgnustep-base-dev libffi-dev`;

/**
 * @param {string} option
 * @returns {string[]}
 */
function gnustepConfig(option) {
  try {
    // It is a shell script, and the shell does not survive a preloaded sanitizer.
    const env = { ...process.env, LD_PRELOAD: '' };
    return execFileSync('gnustep-config', [option], { encoding: 'utf8', env }).split(/\s+/).filter(Boolean);
  } catch (cause) {
    throw new Error(NO_GNUSTEP, { cause });
  }
}

/** @returns {Toolchain} */
function findToolchain() {
  if (process.platform === 'darwin') {
    return {
      runtime: 'apple',
      // An Intel Node on Apple silicon can load only Intel code.
      compiler: ['clang', '-arch', process.arch === 'x64' ? 'x86_64' : 'arm64'],
      cxx: 'c++',
      flags: ['-fno-objc-arc', '-fexceptions', '-fobjc-exceptions', '-Wall'],
      libraries: ['-framework', 'Foundation'],
    };
  }
  // Dependency files, debugging, optimisation and the current folder are the caller's business. GNU_GUI_LIBRARY appears
  // once AppKit is installed, and would make the addon look stale.
  const flags = gnustepConfig('--objc-flags').filter((flag) => !/^-(MMD|MP|g|O\d|I\.|DGNU_GUI_LIBRARY=1)$/.test(flag));
  const libraries = gnustepConfig('--base-libs');
  const isLibobjc2 = flags.some((flag) => /^-(fobjc-runtime=gnustep|DGNUSTEP_RUNTIME)/.test(flag));
  // A GNUstep in a prefix of its own must be the one that is found at run time too.
  const runPaths = libraries
    .filter((flag) => flag.startsWith('-L') && !flag.startsWith('-L/usr/lib'))
    .map((flag) => flag.slice(2))
    .filter((folder) => ['libgnustep-base.so', 'libobjc.so'].some((name) => fs.existsSync(path.join(folder, name))))
    .map((folder) => `-Wl,-rpath,${folder}`);
  return {
    runtime: isLibobjc2 ? 'gnustep' : 'gcc',
    compiler: gnustepConfig('--variable=CC'),
    // Only clang can read libobjc2's headers as C++.
    cxx: isLibobjc2 ? gnustepConfig('--variable=CXX').join(' ') : 'c++',
    flags: ['-std=gnu11', ...flags],
    libraries: [...new Set(runPaths), ...libraries],
  };
}

/** @type {Toolchain | undefined} */
let found;

/**
 * How Objective-C is compiled and linked with Foundation here. On Linux it follows the `gnustep-config` on PATH.
 * @returns {Toolchain}
 */
function toolchain() {
  return (found ??= findToolchain());
}

/**
 * The addon's sources for one runtime, relative to the package.
 * @param {Runtime} runtime
 * @returns {string[]}
 */
function sources(runtime = toolchain().runtime) {
  const lists = JSON.parse(fs.readFileSync(path.join(root, 'native/sources.json'), 'utf8'));
  return [...lists.common, ...lists[runtime]];
}

/**
 * Writes one file that includes all the C++ sources. The compiler then reads Node's and the standard headers once, where
 * most of its time would otherwise go.
 * @returns {string} its path, relative to the package
 */
function writeUnitySource() {
  const file = 'build/unity.cc';
  const includes = cxxSources().map((source) => `#include "${path.relative('native', source)}"\n`);
  fs.mkdirSync(path.join(root, 'build'), { recursive: true });
  fs.writeFileSync(path.join(root, file), includes.join(''));
  return file;
}

/**
 * @param {Runtime} [runtime]
 * @returns {string[]}
 */
function cxxSources(runtime) {
  return sources(runtime).filter((file) => !file.endsWith('.m'));
}

/**
 * The folders of node_api.h and napi.h in a checkout.
 * @returns {string[]}
 */
function nodeApiIncludes() {
  return ['node-api-headers/include', 'node-addon-api'].map((folder) => path.join(root, 'node_modules', folder));
}

/** @type {Record<string, (runtime?: Runtime) => string[]>} */
const ANSWERS = {
  defines: () => DEFINES,
  'cxx-sources': cxxSources,
  'unity-source': () => [writeUnitySource()],
  'objc-sources': (runtime) => sources(runtime).filter((file) => file.endsWith('.m')),
  headers: () =>
    fs
      .readdirSync(path.join(root, 'native'), { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.h'))
      .map((file) => `native/${file}`),
  runtime: () => [toolchain().runtime],
  'cxx-compiler': () => [toolchain().cxx],
  'objc-compiler': () => toolchain().compiler,
  'objc-flags': () => toolchain().flags,
  'include-flags': () => toolchain().flags.filter((flag) => flag.startsWith('-I')),
  libraries: () => [...toolchain().libraries.filter((flag) => /^-(l|L|Wl,-rpath)/.test(flag)), '-lffi', '-ldl'],
};

if (require.main === module) {
  const [question = '', runtime] = process.argv.slice(2);
  try {
    const answer = ANSWERS[question];
    if (!answer) throw new Error(`Ask one of: ${Object.keys(ANSWERS).join(', ')}`);
    console.log(answer(/** @type {Runtime | undefined} */ (runtime)).join(' '));
  } catch (error) {
    console.error(/** @type {Error} */ (error).message);
    process.exitCode = 1;
  }
}

module.exports = { DEFINES, gnustepConfig, nodeApiIncludes, root, sources, toolchain };
