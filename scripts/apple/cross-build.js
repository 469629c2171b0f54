// Compiles and links the addon for one Apple target through CMakeLists.txt, and accounts for every symbol it imports.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { ScriptError, capture } = require('../commands');
const { nodeApiIncludes } = require('../native-config');
const { cache, prepareSdk } = require('./sdk');

const NODE_API = /^_(napi|node_api)_/;
// Names in namespace std, operators new and delete, and the C++ ABI's support. The compiler has checked their
// availability against libc++'s own headers.
const CXX_LIBRARY = /^__Z(T[ISTV])?(NK?)?(St|10__cxxabiv1)|^__Z(n[wa]m|d[la]Pv)|^___(cxa_|gxx_personality_v0$)/;

/**
 * @param {import('./sdk').Target} target
 * @returns {string} the Mach-O file
 */
function crossBuild(target) {
  const { sdk, triple, cxxFlags } = prepareSdk(target);
  const folder = path.join(cache, target.name, 'build');
  const linkerFlags = '-fuse-ld=lld -Wl,-fatal_warnings';
  const settings = {
    SYSTEM_NAME: target.os === 'ios' ? 'iOS' : 'Darwin',
    OSX_SYSROOT: sdk,
    OSX_ARCHITECTURES: target.arch,
    BUILD_TYPE: 'Release',
    CXX_COMPILER: 'clang++-19',
    OBJC_COMPILER: 'clang-19',
    CXX_COMPILER_TARGET: triple,
    OBJC_COMPILER_TARGET: triple,
    CXX_FLAGS: ['-Werror', ...cxxFlags.map((flag) => `"${flag}"`)].join(' '),
    OBJC_FLAGS: '-Werror',
    SHARED_LINKER_FLAGS: linkerFlags,
    TRY_COMPILE_TARGET_TYPE: 'STATIC_LIBRARY',
    INSTALL_NAME_TOOL: 'llvm-install-name-tool-19',
    JS_INC: nodeApiIncludes().join(';'),
  };
  capture(['cmake', '-B', folder, ...Object.entries(settings).map(([name, value]) => `-DCMAKE_${name}=${value}`)]);
  // The build does not track the stub libraries, so the link is always made anew.
  const addon = path.join(folder, 'objc_runtime.node');
  fs.rmSync(addon, { force: true });
  capture(['cmake', '--build', folder, '--parallel', String(os.availableParallelism())]);
  return addon;
}

/**
 * Throws for each import that neither the host, libSystem, the C++ library nor a listed library provides.
 * @param {string} addon
 * @param {import('./sdk').Target} target
 * @returns {string[]} the imports, without the leading underscore
 */
function checkImports(addon, target) {
  const lines = capture(['llvm-nm-19', '-m', '--undefined-only', addon]).trim().split('\n');
  const imports = lines.map((line) => {
    const [, symbol, origin] = /external (\S+) \((.+)\)$/.exec(line) ?? [];
    if (!symbol) throw new ScriptError(`Cannot read this line of llvm-nm: ${line}`);
    return { symbol, isFromLibrary: origin?.startsWith('from ') };
  });
  const unknown = imports
    .filter(({ symbol, isFromLibrary }) => !isFromLibrary && !NODE_API.test(symbol) && !CXX_LIBRARY.test(symbol))
    .map(({ symbol }) => `  ${symbol.slice(1)}\n`);
  if (unknown.length > 0) {
    throw new ScriptError(
      `On ${target.name} nothing is known to provide:\n${unknown.join('')}` +
        "If Apple's source exports one, cite it in scripts/apple/symbols/.",
    );
  }
  return imports.map(({ symbol }) => symbol.slice(1));
}

module.exports = { checkImports, crossBuild };
