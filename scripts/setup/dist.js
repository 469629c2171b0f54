// Makes dist/ from lib/. Node takes longer to find and compile the core's many modules than the package may take to
// load, so they are joined into dist/core.js. Each keeps its own path as a stub, and so its own single state.
const fs = require('node:fs');
const path = require('node:path');
const { npmTool, run } = require('../commands');
const { root } = require('../native-config');

/** Where tsconfig.json has tsc write. */
const COMPILED = path.join(root, '.cache/tsc');
const DIST = path.join(root, 'dist');

/**
 * CommonJS goes in, not TypeScript: esbuild would turn each module's constants into variables, which V8 cannot fold.
 * @param {string} contents
 * @returns {{ text: string, modules: string[] }} the bundle, and the paths of what it holds
 */
function bundle(contents) {
  const { outputFiles, metafile } = require('esbuild').buildSync({
    stdin: { contents, resolveDir: COMPILED },
    absWorkingDir: COMPILED,
    bundle: true,
    platform: 'node',
    packages: 'external',
    metafile: true,
    write: false,
    logLevel: 'error',
  });
  return {
    text: outputFiles[0]?.text ?? '',
    modules: Object.keys(metafile.inputs).filter((name) => name !== '<stdin>'),
  };
}

/**
 * @param {string} file
 * @returns {string}
 */
function stubFor(file) {
  const source = fs.readFileSync(path.join(COMPILED, file), 'utf8');
  const names = new Set(Array.from(source.matchAll(/\bexports\.(\w+) = /g), (match) => match[1]));
  const core = path.posix.relative(path.posix.dirname(file), 'core.js').replace(/^(?!\.)/, './');
  return (
    `module.exports = require('${core}')['${file}']();\n` +
    `// Never run. Node reads it to learn the names that can be imported.\n0 && (module.exports = { ${[...names].join(', ')} });\n`
  );
}

/**
 * Another process may be loading the old file.
 * @param {string} file
 * @param {string} text
 * @returns {void}
 */
function write(file, text) {
  const target = path.join(DIST, file);
  if (fs.existsSync(target) && fs.readFileSync(target, 'utf8') === text) return;
  fs.mkdirSync(path.dirname(target), { recursive: true });
  fs.writeFileSync(`${target}.${process.pid}`, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  fs.renameSync(`${target}.${process.pid}`, target);
}

/**
 * @param {string[]} sources the files of lib/, from the project's root
 * @returns {void}
 */
function makeDist(sources) {
  const outputs = sources
    .filter((file) => /(?<!\.d)\.ts$/.test(file))
    .flatMap((file) => ['.js', '.d.ts'].map((extension) => file.replace(/^lib\/(.*)\.ts$/, `$1${extension}`)));
  // tsc does not notice output that is missing.
  if (!outputs.every((file) => fs.existsSync(path.join(COMPILED, file))))
    fs.rmSync(COMPILED, { recursive: true, force: true });
  run(npmTool('tsc'), { stdio: ['inherit', 2, 2] });

  const { modules } = bundle("require('./index.js')");
  const loaders = modules.map((file) => `'${file}': () => require('./${file}')`);
  write('core.js', bundle(`module.exports = { ${loaders.join(', ')} };`).text);
  for (const file of outputs)
    write(file, modules.includes(file) ? stubFor(file) : fs.readFileSync(path.join(COMPILED, file), 'utf8'));

  const wanted = new Set(['core.js', ...outputs].map((file) => path.join(DIST, file)));
  for (const entry of fs.readdirSync(DIST, { recursive: true, withFileTypes: true })) {
    const file = path.join(entry.parentPath, entry.name);
    if (entry.isFile() && !wanted.has(file)) fs.rmSync(file);
  }
}

module.exports = { makeDist };
