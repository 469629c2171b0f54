// Compiles Objective-C into libraries that `load()` takes: the tests' fixtures, and those of examples and benchmarks.
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const { capture, findProgram } = require('./commands');
const { gnustepConfig, root, toolchain } = require('./native-config');

/**
 * @typedef {object} LibraryOptions
 * @property {string} name The library's name, without prefix or extension.
 * @property {string[]} sources Paths of `.m` or `.c` files, absolute or from the project's root.
 * @property {string} [directory] Where the library and its objects go; by default a folder of .cache/.
 * @property {boolean} [appKit] Link AppKit as well as Foundation.
 * @property {boolean} [clang] Compile with clang, also where GCC would: it alone has Apple's vectors.
 * @property {string[]} [flags] More compiler flags.
 * @property {string[]} [linkFlags] More linker flags.
 */

const isApple = process.platform === 'darwin';

/**
 * @param {string} name
 * @param {string} [directory]
 * @returns {string}
 */
function libraryPath(name, directory = path.join(root, '.cache', `${toolchain().runtime}-${process.arch}`, name)) {
  return path.resolve(root, directory, `lib${name}.${isApple ? 'dylib' : 'so'}`);
}

/**
 * Runs a compiler command, unless the same command made `output` and none of its inputs has changed since.
 * @param {string} output
 * @param {string[]} command
 * @param {() => string[]} inputs
 * @returns {void}
 */
function make(output, command, inputs) {
  const record = `${output}.command`;
  const modified = (/** @type {string} */ file) => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
  const isCurrent =
    fs.existsSync(output) &&
    fs.existsSync(record) &&
    fs.readFileSync(record, 'utf8') === command.join('\n') &&
    inputs().every((input) => modified(path.resolve(root, input)) <= modified(output));
  if (isCurrent) return;
  // Another process may be loading the old file, or making the same one.
  const unfinished = `${output}.${process.pid}`;
  capture([...command, '-o', unfinished]);
  fs.renameSync(unfinished, output);
  fs.writeFileSync(record, command.join('\n'));
}

/**
 * The prerequisites in a compiler's dependency file.
 * @param {string} file
 * @returns {string[]}
 */
function readDependencies(file) {
  const words = fs.readFileSync(file, 'utf8').match(/(?:\\ |[^\s\\])+/g) ?? [];
  return words.slice(1).map((word) => word.replaceAll('\\ ', ' '));
}

/**
 * @param {string} source
 * @returns {boolean}
 */
function usesArc(source) {
  return source.endsWith('.arc.m');
}

/**
 * @param {string[]} compiler
 * @returns {string[]} clang, for the same machine and runtime
 */
function clangInPlaceOf(compiler) {
  if (toolchain().runtime !== 'gcc') return compiler;
  const ask = (/** @type {string} */ question) => capture([...compiler, question]).trim();
  const forGcc = [
    `--target=${ask('-dumpmachine')}`,
    '-fobjc-runtime=gcc',
    '-idirafter',
    ask('-print-file-name=include'),
  ];
  return [findProgram('clang-19') ?? 'clang', ...forGcc];
}

/**
 * Compiles what has changed, with ARC only where the name ends in `.arc.m`, and links it with Foundation. Throws the compiler's messages on failure.
 * @param {LibraryOptions} options
 * @returns {string} the library's path
 */
function compileLibrary({ name, sources, directory, appKit = false, clang = false, flags = [], linkFlags = [] }) {
  const { compiler, flags: objcFlags, libraries } = toolchain();
  const library = libraryPath(name, directory);
  fs.mkdirSync(path.dirname(library), { recursive: true });

  const mends = clang && toolchain().runtime === 'gcc' ? ['scripts/clang-classes.m'] : [];
  const objects = [...sources, ...mends].map((source) => {
    const unique = createHash('sha256').update(source).digest('hex').slice(0, 8);
    const object = path.join(path.dirname(library), `${path.basename(source)}.${unique}.o`);
    const tracking = ['-MMD', '-MT', 'object', '-MF', `${object}.d`];
    const command = [
      ...(clang ? clangInPlaceOf(compiler) : compiler),
      ...objcFlags,
      '-O2',
      '-g',
      ...flags,
      ...(usesArc(source) ? ['-fobjc-arc'] : []),
      ...tracking,
      '-c',
      source,
    ];
    make(object, command, () => readDependencies(`${object}.d`));
    return object;
  });

  const kind = isApple ? ['-dynamiclib', '-install_name', library] : ['-shared', '-Wl,--no-as-needed'];
  const gui = !appKit ? [] : isApple ? ['-framework', 'AppKit'] : gnustepConfig('--gui-libs');
  make(library, [...compiler, ...kind, ...objects, ...gui, ...libraries, ...linkFlags], () => objects);
  return library;
}

/**
 * Where `compileFixtures` puts its library.
 * @returns {string}
 */
function fixturesPath() {
  return libraryPath('fixtures');
}

/**
 * Compiles every .m file under test/fixtures/ into one library.
 * @returns {string} the library's path
 */
function compileFixtures() {
  const names = fs
    .readdirSync(path.join(root, 'test/fixtures'), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.m') && !(usesArc(file) && toolchain().runtime === 'gcc'));
  return compileLibrary({
    name: 'fixtures',
    sources: names.sort().map((file) => `test/fixtures/${file}`),
    flags: ['-Itest/fixtures'],
  });
}

module.exports = { compileFixtures, compileLibrary, fixturesPath };
