// Joins compiled modules with Rollup, since Node is slow to load many small files. base.js holds what works without the
// addon, core.js the bridge, and features.js the rest of the main entry point, which is read when one of its exports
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
  // V8 scans a file faster without comments, and in ASCII.
  renderChunk: (code, { moduleIds }) =>
    moduleIds.length > 0 ? require('esbuild').transform(code, { legalComments: 'none', sourcemap: true }) : null,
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

// The features are given the bridge, and do not require it: by the time that they load, jest.resetModules() may have
// made that another copy.
const LOAD_FEATURES = "(core.features ??= require('./features-factory.js')(base, core, {}))";

/**
 * @param {import('rollup').OutputChunk} chunk
 * @returns {File[]}
 */
function featureFiles({ code, map }) {
  // Within the same lines, so that the source map stays true.
  const given = replaceOnce(
    replaceOnce(code, 'const core = require("./core.js");', ''),
    'const base = require("./base.js");',
    '',
  );
  const opened = replaceOnce(given, '"use strict";', '"use strict"; module.exports = (base, core, exports) => {');
  return [
    ['features-factory.js', `${opened}return exports;\n};\n//# sourceMappingURL=features-factory.js.map\n`],
    ['features-factory.js.map', String(map)],
    [
      'features.js',
      `const base = require('./base.js');\nconst core = require('./core.js');\nmodule.exports = ${LOAD_FEATURES};\n`,
    ],
  ];
}

/**
 * Getters of this one form are what Node's `import` finds names in.
 * @param {string} code the main entry point
 * @returns {string}
 */
function withLazyFeatures(code) {
  return replaceOnce(
    code,
    "const features = require('./features.js');",
    `const features = new Proxy({}, { get: (_, name) => ${LOAD_FEATURES}[name] });`,
  ).replaceAll(
    /^exports\.(\w+) = (features\..*);$/gm,
    "Object.defineProperty(exports, '$1', { enumerable: true, get() { return $2; } });",
  );
}

/**
 * @param {import('rollup').OutputChunk} chunk
 * @returns {File[]}
 */
function filesOf(chunk) {
  const { fileName, code, map, moduleIds } = chunk;
  if (fileName === 'features.js') return featureFiles(chunk);
  if (fileName === 'index.js') return [[fileName, withLazyFeatures(code)]];
  // A file that only passes on what another exports has no source to map.
  if (moduleIds.length === 0) return [[fileName, code]];
  return [
    [fileName, `${code}//# sourceMappingURL=${path.basename(fileName)}.map\n`],
    [`${fileName}.map`, String(map)],
  ];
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
      features: [compiled('index')],
    },
  });
  return output.flatMap((file) => (file.type === 'chunk' ? filesOf(file) : []));
}

module.exports = { bundle };
