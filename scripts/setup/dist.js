// Makes dist/ from lib/: tsc compiles each module, and Rollup joins them.
const fs = require('node:fs');
const path = require('node:path');
const { main, npmTool, run } = require('../commands');
const { root } = require('../native-config');
const { bundle } = require('./bundle');
const { buildInspectorPage } = require('./inspector-page');
const { filesIn } = require('./stamps');

/** Where tsconfig.json has tsc write. */
const COMPILED = path.join(root, '.cache/tsc');
const DIST = path.join(root, 'dist');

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
 * @returns {Promise<void>}
 */
async function makeDist(sources) {
  const modules = sources.flatMap((file) => /^lib\/(?!inspector\/page\/)(.*)\.ts$/.exec(file)?.[1] ?? []);
  // An ES module is not bundled, since it stays one.
  const esFiles = sources
    .flatMap((file) => /^lib\/(.*)\.mts$/.exec(file)?.[1] ?? [])
    .flatMap((name) => ['.mjs', '.mjs.map', '.d.mts'].map((extension) => name + extension));
  const compiled = (/** @type {string} */ file) => path.join(COMPILED, file);
  // tsc notices neither output that is missing, nor output whose source is gone.
  const outputs = modules.flatMap((name) => ['.js', '.js.map', '.d.ts'].map((extension) => compiled(name + extension)));
  outputs.push(...esFiles.map(compiled));
  const present = filesIn(path.relative(root, COMPILED)).filter((file) => !file.endsWith('.tsbuildinfo'));
  if (present.length !== outputs.length || !outputs.every((file) => fs.existsSync(file)))
    fs.rmSync(COMPILED, { recursive: true, force: true });
  run(npmTool('tsc'), { stdio: ['inherit', 2, 2] });

  const files = new Map(await bundle(COMPILED, modules, DIST));
  for (const name of modules) files.set(`${name}.d.ts`, fs.readFileSync(compiled(`${name}.d.ts`), 'utf8'));
  for (const file of esFiles) files.set(file, fs.readFileSync(compiled(file), 'utf8'));
  files.set('inspector/page.json', buildInspectorPage());
  for (const [file, text] of files) write(file, text);
  for (const file of filesIn('dist').filter((each) => !files.has(path.relative('dist', each))))
    fs.rmSync(path.join(root, file));
}

if (require.main === module) main(() => makeDist(filesIn('lib')));
