// Node takes longer to find and compile the package's modules one by one than the package may take to load. So they are
// joined into core.js, which a send needs, and features.js, which is read only when something in it is. Each module
// keeps its own path as a stub, and so its single state.
//
// A bundler does not serve: it cannot split CommonJS, and from ES modules it turns constants into variables, which V8
// does not fold.
const path = require('node:path');

/** @typedef {Map<string, string>} Files Text by path within dist/. */

const ENTRY = 'index.js';
const CORE_ENTRY = 'bridge/index.js';
const RELATIVE_REQUIRE = /\brequire\((["'])(\.[^"']*)\1\)/g;

/**
 * @param {Files} modules
 * @param {string} from
 * @param {string} request
 * @returns {string}
 */
function resolve(modules, from, request) {
  const stem = path.posix.join(path.posix.dirname(from), request);
  const found = [`${stem}.js`, path.posix.join(stem, 'index.js')].find((file) => modules.has(file));
  if (found === undefined) throw new Error(`${from} requires ${request}, which is not a module of lib/`);
  return found;
}

/**
 * @param {Files} modules
 * @param {string} start
 * @returns {Set<string>}
 */
function reachableFrom(modules, start) {
  const found = new Set([start]);
  for (const file of found) {
    for (const match of String(modules.get(file)).matchAll(RELATIVE_REQUIRE))
      found.add(resolve(modules, file, String(match[2])));
  }
  return found;
}

/**
 * @param {Files} modules
 * @param {string} file
 * @returns {string} its code, with its own modules taken from `__load`
 */
function linked(modules, file) {
  return String(modules.get(file)).replace(
    RELATIVE_REQUIRE,
    (_, __, request) => `__load('${resolve(modules, file, request)}')`,
  );
}

/**
 * tsc writes each export of the entry as a getter, so a module can wait until one of its getters is called.
 * @param {string} code
 * @param {Set<string>} core
 * @returns {string}
 */
function withLazyExports(code, core) {
  let lazy = code;
  for (const [statement, name, call, file] of code.matchAll(/^var (\w+) = (__load\('(.*)'\));$/gm)) {
    if (!core.has(String(file))) lazy = lazy.replace(statement, '').replaceAll(`return ${name}.`, `return ${call}.`);
  }
  return lazy;
}

/**
 * @param {[file: string, code: string][]} modules
 * @param {boolean} isEager V8 compiles a function in parentheses at once, and so reads it once and not twice.
 * @returns {string}
 */
function factories(modules, isEager) {
  const [open, close] = isEager ? ['(', ')'] : ['', ''];
  const bare = (/** @type {string} */ code) => require('esbuild').transformSync(code, { legalComments: 'none' }).code;
  return `{\n${modules.map(([file, code]) => `'${file}': ${open}function (exports) {\n${bare(code)}}${close},\n`).join('')}}`;
}

/**
 * @param {string} file
 * @param {string} code
 * @returns {string}
 */
function stubFor(file, code) {
  const names = new Set(Array.from(code.matchAll(/\bexports\.(\w+) = /g), (match) => match[1]));
  const core = path.posix.relative(path.posix.dirname(file), 'core.js').replace(/^(?!\.)/, './');
  return `module.exports = require('${core}')('${file}');
// Never run. Node reads it to learn the names that can be imported.
0 && (module.exports = { ${[...names].join(', ')} });
`;
}

/**
 * @param {Files} modules as tsc wrote them
 * @returns {Files} the two joined files, and a stub for each module in them
 */
function joinModules(modules) {
  const all = reachableFrom(modules, ENTRY);
  const core = reachableFrom(modules, CORE_ENTRY);
  /** @type {(files: string[]) => [string, string][]} */
  const withCode = (files) => files.map((file) => [file, linked(modules, file)]);
  const features = withCode([...all].filter((file) => file !== ENTRY && !core.has(file)));
  const entry = withLazyExports(linked(modules, ENTRY), core);

  // features.js is given the loader and requires none of this, so jest.resetModules() cannot split one copy in two.
  const coreText = `const __factories = ${factories([[ENTRY, entry], ...withCode([...core])], true)};
const __loaded = new Map();
function __load(file) {
  let exported = __loaded.get(file);
  if (exported !== undefined) return exported;
  if (!(file in __factories)) Object.assign(__factories, require('./features.js')(__load));
  __loaded.set(file, (exported = {}));
  try {
    __factories[file](exported);
  } catch (error) {
    __loaded.delete(file);
    throw error;
  }
  return exported;
}
module.exports = __load;
`;
  const files = new Map([...all].map((file) => [file, stubFor(file, String(modules.get(file)))]));
  return files
    .set('core.js', coreText)
    .set('features.js', `module.exports = (__load) => (${factories(features, false)});\n`);
}

module.exports = { joinModules };
