// Joins compiled modules with Rollup, since Node is slow to load many small files. base.js holds what works without the
// addon, core.js the bridge, and each feature-*.js more of the main entry point, which is read when one of its exports
// first is. Every module also keeps its own path, for the tools that are loaded on demand and for the tests.
const fs = require('node:fs');
const path = require('node:path');

/** @typedef {[file: string, text: string]} File */

/** @type {import('rollup').Plugin} */
const compiledModules = {
  name: 'compiled-modules',
  resolveId(request, importer) {
    if (importer === undefined) return null;
    if (!request.startsWith('.')) return false;
    const stem = path.resolve(path.dirname(importer), request);
    return [`${stem}.js`, `${stem}/index.js`].find((file) => fs.existsSync(file));
  },
  load: (file) => ({ code: fs.readFileSync(file, 'utf8'), map: fs.readFileSync(`${file}.map`, 'utf8') }),
  // V8 scans a file faster without comments, and in ASCII. The two that every program loads lose their spaces too.
  renderChunk(code, { moduleIds, name }) {
    if (moduleIds.length === 0) return null;
    const compact = ['base', 'core'].includes(name) ? { minifyWhitespace: true, lineLimit: 100 } : {};
    return require('esbuild').transform(code, { legalComments: 'none', sourcemap: true, ...compact });
  },
};

/**
 * @param {string} text
 * @param {string} old
 * @param {string} replacement
 * @returns {string}
 */
function replaceOnce(text, old, replacement) {
  if (text.split(old).length !== 2) throw new Error(`Rollup's output should have this once: ${old}`);
  return text.replace(old, replacement);
}

/** Each has its module, and whatever that needs that no earlier one has. */
const FEATURES = {
  reflect: 'reflect/index',
  define: 'define/index',
  hooks: 'hooks/index',
  kvc: 'kvc/index',
  rest: 'index',
};

const REQUIRED_FEATURE = /require\(['"]\.\/feature-(\w+)\.js['"]\)/g;

/**
 * @param {string} file
 * @returns {string} an expression for its exports. The `require` is spelled out for bundlers.
 */
function cachedOrRequired(file) {
  return `(require('./code-cache.js').runCached(module, '${file}') ?? require('./${file}'))`;
}

/**
 * A feature is given the bridge, and does not require it: by the time that it loads, jest.resetModules() may have made
 * that another copy.
 * @param {string} name
 * @returns {string}
 */
function loadingOf(name) {
  return `(core.$${name} ??= ${cachedOrRequired(`feature-${name}-factory.js`)}(base, core, {}))`;
}

/**
 * @param {string} name
 * @param {import('rollup').OutputChunk} chunk
 * @returns {File[]}
 */
function featureFiles(name, { code, map }) {
  // Within the same lines, so that the source map stays true.
  const given = code
    .replace(/^const (core|base) = require\("\.\/\1\.js"\);/gm, '')
    .replace(REQUIRED_FEATURE, (_, other) => loadingOf(other));
  const opened = replaceOnce(given, '"use strict";', '"use strict"; module.exports = (base, core, exports) => {');
  const factory = `feature-${name}-factory.js`;
  return [
    [factory, `${opened}return exports;\n};\n//# sourceMappingURL=${factory}.map\n`],
    [`${factory}.map`, String(map)],
    [
      `feature-${name}.js`,
      `const base = require('./base.js');\nconst core = require('./core.js');\nmodule.exports = ${loadingOf(name)};\n`,
    ],
  ];
}

/**
 * Getters of this one form are what Node's `import` finds names in. The assignment makes the property configurable.
 * @param {string} code the main entry point
 * @returns {string}
 */
function withLazyFeatures(code) {
  return code
    .replace(REQUIRED_FEATURE, (_, name) => `new Proxy({}, { get: (_, key) => ${loadingOf(name)}[key] })`)
    .replaceAll(
      /^exports\.(\w+) = (feature[A-Z]\w*\..*);$/gm,
      "exports.$1 = void 0;\nObject.defineProperty(exports, '$1', { enumerable: true, get() { return $2; } });",
    );
}

/**
 * @param {import('rollup').OutputChunk} chunk
 * @returns {File[]}
 */
function filesOf(chunk) {
  const { fileName, code, map, moduleIds } = chunk;
  const feature = /^feature-(\w+)\.js$/.exec(fileName)?.[1];
  if (feature) return featureFiles(feature, chunk);
  if (fileName === 'index.js') return [[fileName, withLazyFeatures(code)]];
  // A file that only passes on what another exports has no source to map.
  if (moduleIds.length === 0) return [[fileName, code]];
  const source = fileName.replace(/^(base|core)\.js$/, '$1-source.js');
  /** @type {File[]} */
  const files = [
    [source, `${code}//# sourceMappingURL=${path.basename(source)}.map\n`],
    [`${source}.map`, String(map)],
  ];
  return source === fileName ? files : [...files, [fileName, `module.exports = ${cachedOrRequired(source)};\n`]];
}

/**
 * @param {string} folder where tsc wrote
 * @param {string[]} modules their paths in that folder, without the extension
 * @param {string} destination the folder that the files are for
 * @returns {Promise<File[]>}
 */
async function bundle(folder, modules, destination) {
  const compiled = (/** @type {string} */ name) => path.join(folder, `${name}.js`);
  const build = await require('rollup').rollup({
    input: Object.fromEntries(modules.map((name) => [name, compiled(name)])),
    plugins: [compiledModules],
    preserveEntrySignatures: 'strict',
    onwarn(warning) {
      // A module of types alone is empty.
      if (warning.code !== 'EMPTY_BUNDLE') throw new Error(warning.message);
    },
  });
  const { output } = await build.generate({
    dir: destination,
    format: 'cjs',
    esModule: true,
    generatedCode: { preset: 'es2015', symbols: false },
    hoistTransitiveImports: false,
    sourcemap: 'hidden',
    chunkFileNames: '[name].js',
    manualChunks: {
      base: modules.filter((name) => /^(encoding\/|support\/|load-addon$)/.test(name)).map(compiled),
      core: [compiled('bridge/index')],
      ...Object.fromEntries(Object.entries(FEATURES).map(([name, module]) => [`feature-${name}`, [compiled(module)]])),
    },
  });
  return output.flatMap((file) => (file.type === 'chunk' ? filesOf(file) : []));
}

module.exports = { bundle };
