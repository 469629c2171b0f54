// Runs clang-tidy on this machine's sources, and on Apple's own against Apple's headers.
const os = require('node:os');
const { TARGETS, prepareSdk } = require('../apple/sdk');
const { capture, findProgram } = require('../commands');
const { DEFINES, nodeApiIncludes, sources, toolchain } = require('../native-config');

/**
 * @param {string[]} files
 * @param {string[]} platformFlags
 * @returns {void}
 */
function tidy(files, platformFlags) {
  const flags = ['-std=gnu++17', '-Inative', ...DEFINES.map((define) => `-D${define}`), ...platformFlags];
  const includes = nodeApiIncludes().map((folder) => `-isystem${folder}`);
  const eachFile = ['xargs', '-P', String(os.availableParallelism()), '-I{}'];
  const program = findProgram('clang-tidy-19') ?? 'clang-tidy';
  capture([...eachFile, program, '--quiet', '{}', '--', ...flags, ...includes], {
    input: files.filter((file) => file.endsWith('.cc')).join('\n'),
  });
}

/** @returns {void} */
function runClangTidy() {
  const { runtime, compiler, flags } = toolchain();
  const own = sources(runtime);
  if (runtime === 'apple') return tidy(own, ['-isysroot', capture(['xcrun', '--show-sdk-path']).trim()]);

  // GCC keeps its runtime's headers among its own, where clang does not look.
  const compilerHeaders = capture([...compiler, '-print-file-name=include']).trim();
  tidy(own, [...flags.filter((flag) => flag.startsWith('-I')), `-idirafter${compilerHeaders}`]);
  // Intel's branches are a superset of those for arm64.
  for (const target of TARGETS.filter(({ arch }) => arch === 'x86_64')) {
    const { sdk, triple, cxxFlags } = prepareSdk(target);
    const appleOnly = sources('apple').filter((file) => !own.includes(file));
    tidy(appleOnly, [`--target=${triple}`, '-isysroot', sdk, ...cxxFlags]);
  }
}

module.exports = { runClangTidy };
