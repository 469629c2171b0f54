// Runs programs on a build of the addon that a sanitizer watches. Each build has a folder of its own in .cache/.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { ScriptError, capture, run } = require('../commands');
const { nodeApiIncludes, root, toolchain } = require('../native-config');

/**
 * @typedef {object} Sanitizer
 * @property {string} flags For the compiler and the linker.
 * @property {string} library Its runtime, which must be loaded before anything else.
 * @property {(log: string) => Record<string, string>} settings The variables that send its reports to `log`.
 */

/** @satisfies {Record<string, Sanitizer>} */
const SANITIZERS = {
  address: {
    flags: '-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS',
    library: 'asan',
    settings: (log) => ({
      // Node and Foundation free little at exit. Leaks are found by counting probes, in the tests and in the soak.
      ASAN_OPTIONS: `log_path=${log}:detect_leaks=0:allocator_may_return_null=1:quarantine_size_mb=64`,
      UBSAN_OPTIONS: `log_path=${log}:print_stacktrace=1`,
      NSZombieEnabled: 'YES',
      CRASH_ON_ZOMBIE: 'YES',
    }),
  },
  thread: {
    flags: '-fsanitize=thread',
    library: 'tsan',
    // Node and Foundation synchronize with atomics that the sanitizer cannot see, so only the addon's accesses count.
    settings: (log) => ({
      TSAN_OPTIONS: `log_path=${log}:ignore_interceptors_accesses=1:report_thread_leaks=0:suppressions=${path.join(__dirname, 'foundation.supp')}`,
    }),
  },
};

/**
 * @param {string} folder
 * @param {Sanitizer} sanitizer
 * @returns {void}
 */
function build(folder, { flags }) {
  const settings = {
    CMAKE_JS_INC: nodeApiIncludes().join(';'),
    CMAKE_CXX_FLAGS: `${flags} -O0 -g1`,
    CMAKE_OBJC_FLAGS: `${flags} -O0 -g1`,
  };
  capture(['cmake', '-S', root, '-B', folder, ...Object.entries(settings).map(([key, value]) => `-D${key}=${value}`)]);
  capture(['cmake', '--build', folder, '--parallel', String(os.availableParallelism())]);
}

/**
 * @param {Sanitizer} sanitizer
 * @returns {Record<string, string>}
 */
function preloading({ library }) {
  const { cxx, runtime } = toolchain();
  const arch = process.arch === 'x64' ? 'x86_64' : 'aarch64';
  const name = {
    gcc: `lib${library}.so`,
    gnustep: `libclang_rt.${library}-${arch}.so`,
    apple: `libclang_rt.${library}_osx_dynamic.dylib`,
  }[runtime];
  const file = capture([...cxx.split(' '), `-print-file-name=${name}`]).trim();
  if (!path.isAbsolute(file)) throw new ScriptError(`${cxx} has no ${name}. Install its sanitizer runtimes.`);
  return { [runtime === 'apple' ? 'DYLD_INSERT_LIBRARIES' : 'LD_PRELOAD']: file };
}

/**
 * Fails if a command fails, or if any process that it starts draws a report, even one whose end nobody checks.
 * @param {keyof typeof SANITIZERS} name
 * @param {string[][]} commands
 * @returns {void}
 */
function runSanitized(name, commands) {
  const sanitizer = SANITIZERS[name];
  const folder = path.join(root, '.cache', toolchain().runtime, `sanitize-${name}`);
  console.error(`Building the addon with ${sanitizer.flags.split(' ')[0]}`);
  build(folder, sanitizer);

  const logs = fs.mkdtempSync(path.join(folder, 'reports-'));
  const env = {
    ...process.env,
    ...preloading(sanitizer),
    ...sanitizer.settings(path.join(logs, 'report')),
    OBJC_RUNTIME_PREBUILD: folder,
  };
  /** @type {string[]} */
  let reports;
  try {
    for (const command of commands) run(command, { env });
  } finally {
    reports = fs
      .readdirSync(logs)
      .map((file) => fs.readFileSync(path.join(logs, file), 'utf8'))
      // A refused allocation is only a warning, and some tests ask for one.
      .filter((text) => text.split('\n').some((line) => line !== '' && !line.includes('failed to allocate')));
    for (const report of reports) console.error(report);
    fs.rmSync(logs, { recursive: true });
  }
  if (reports.length > 0) throw new ScriptError(`The ${name} sanitizer reported on ${reports.length} processes.`);
  console.log(`The ${name} sanitizer reported nothing.`);
}

module.exports = { runSanitized };
