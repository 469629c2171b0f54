// Makes dist/ from lib/.
const fs = require('node:fs');
const path = require('node:path');
const { npmTool, run } = require('../commands');
const { root } = require('../native-config');
const { joinModules } = require('./join-modules');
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
 * @returns {void}
 */
function makeDist(sources) {
  const outputs = sources
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) => ['.js', '.d.ts'].map((extension) => file.replace(/^lib\/(.*)\.ts$/, `$1${extension}`)));
  // tsc does not notice output that is missing.
  if (!outputs.every((file) => fs.existsSync(path.join(COMPILED, file))))
    fs.rmSync(COMPILED, { recursive: true, force: true });
  run(npmTool('tsc'), { stdio: ['inherit', 2, 2] });

  const read = (/** @type {string} */ file) => fs.readFileSync(path.join(COMPILED, file), 'utf8');
  const joined = joinModules(new Map(outputs.filter((file) => file.endsWith('.js')).map((file) => [file, read(file)])));
  for (const [file, text] of joined) write(file, text);
  for (const file of outputs.filter((each) => !joined.has(each))) write(file, read(file));

  const wanted = new Set([...joined.keys(), ...outputs].map((file) => path.join('dist', file)));
  for (const file of filesIn('dist').filter((each) => !wanted.has(each))) fs.rmSync(path.join(root, file));
}

module.exports = { makeDist };
