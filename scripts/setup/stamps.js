// Remembers what each set-up step last ran on, so that a step with nothing to do costs nothing.
const fs = require('node:fs');
const path = require('node:path');
const { root } = require('../native-config');

/**
 * The files in a folder of the project, at any depth, as paths from the root. A missing folder has none.
 * @param {string} folder
 * @returns {string[]}
 */
function filesIn(folder) {
  if (!fs.existsSync(path.join(root, folder))) return [];
  return fs
    .readdirSync(path.join(root, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => path.basename(name) !== '.DS_Store')
    .map((name) => path.join(folder, name))
    .filter((file) => fs.statSync(path.join(root, file)).isFile())
    .sort();
}

/**
 * Text that changes whenever one of these files is changed, made or removed.
 * @param {string[]} files
 * @returns {string}
 */
function fingerprint(files) {
  const describe = (/** @type {string} */ file) => {
    const stats = fs.statSync(path.join(root, file), { throwIfNoEntry: false });
    return `${file} ${stats?.size} ${stats?.mtimeMs}\n`;
  };
  return files.map(describe).join('');
}

/**
 * Runs `work`, unless it last succeeded on the same inputs and its outputs are as it left them.
 * @param {{ name: string, inputs: string, outputs: () => string[] }} step
 * @param {() => void} work
 * @returns {void}
 */
function whenStale({ name, inputs, outputs }, work) {
  const stamp = path.join(root, '.cache/stamps', name);
  const state = () => `${inputs}\n${fingerprint(outputs())}`;
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === state()) return;
  fs.rmSync(stamp, { force: true });
  work();
  fs.mkdirSync(path.dirname(stamp), { recursive: true });
  fs.writeFileSync(stamp, state());
}

module.exports = { filesIn, fingerprint, whenStale };
