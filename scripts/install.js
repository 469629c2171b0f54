// npm runs this when it installs the package. It ships in the package, so it needs nothing but its dependencies.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..');

/**
 * npm hides what install scripts print, so this also writes to the terminal, if there is one.
 * @param {string} text
 * @returns {void}
 */
function announce(text) {
  console.error(text);
  if (process.stderr.isTTY || process.env.npm_config_loglevel === 'silent') return;
  try {
    fs.writeFileSync('/dev/tty', `\r${text}\n`, { flag: 'r+' });
  } catch {
    // No terminal, as in CI.
  }
}

/** @returns {boolean} */
function hasWorkingBinary() {
  if (process.env.npm_config_build_from_source === 'true') return false;
  return spawnSync(process.execPath, ['--eval', "require('./dist')"], { cwd: root }).status === 0;
}

/** @returns {void} */
function installPackage() {
  if (!hasWorkingBinary()) {
    announce('objc-runtime: compiling its addon, which takes about half a minute');
    process.exitCode = spawnSync('node-gyp', ['rebuild'], { cwd: root, stdio: 'inherit' }).status ?? 1;
  }
  // It may fail, since the package loads without it.
  spawnSync(process.execPath, ['scripts/make-code-cache.js'], { cwd: root });
}

/** @returns {void} */
function installCheckout() {
  // For a git URL, npm first installs a clone only to pack it, with this variable set. The package that it then
  // installs has no build/, so a binary made now would be thrown away.
  if (process.env._PACOTE_NO_PREPARE_) return announce('objc-runtime: compiling its TypeScript');
  require('./commands').main(require('./setup').buildAddon);
}

if (fs.existsSync(path.join(root, 'scripts/setup/index.js'))) installCheckout();
else installPackage();
