// Installs the system packages that a checkout needs. Nothing here runs when the package is installed as a dependency.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { ScriptError, capture, findProgram, run } = require('../commands');

const OS_RELEASE = '/etc/os-release';

/** To show windows, with italics among the fonts, and to click and look at them. */
const WINDOWS = [
  'libgnustep-gui-dev',
  'gnustep-back[0-9.]+',
  'fonts-dejavu-extra',
  'xvfb',
  'xauth',
  'xdotool',
  'imagemagick',
];

/** For the inspector's page. Ubuntu has Chromium only as a snap, so there the tests use an installed Chrome. */
const BROWSER = /^ID="?debian/m.test(fs.existsSync(OS_RELEASE) ? fs.readFileSync(OS_RELEASE, 'utf8') : '')
  ? ['chromium']
  : [];

/**
 * Debian's packages by purpose. Each is a regular expression, since some names carry the release's version.
 * @satisfies {Record<string, string[]>}
 */
const PACKAGES = {
  build: ['gobjc', 'gobjc\\+\\+', 'libgnustep-base-dev', 'libffi-dev'],
  test: [...WINDOWS, 'clang(-19)?', 'libsqlite3-dev', 'zlib1g-dev', ...BROWSER],
  lint: ['clang-19', 'clang-format-19', 'clang-tidy-19'],
  cmake: ['cmake'],
  arm64: ['qemu-user', 'g\\+\\+-aarch64-linux-gnu', 'gobjc-aarch64-linux-gnu', 'clang-19'],
  apple: ['cmake', 'clang-19', 'lld-19', 'llvm-19'],
};

/** What node-gyp runs. Most machines have these, from one source or another, and the packages above do not bring them. */
const PROGRAMS = { make: 'make', 'g++': 'g\\+\\+', python3: 'python3' };

/** @typedef {keyof typeof PACKAGES} Purpose */

/**
 * @param {string[]} names
 * @param {string} pattern
 * @returns {string | undefined} the name with the highest version
 */
function bestMatch(names, pattern) {
  const whole = new RegExp(`^${pattern}$`);
  return names
    .filter((name) => whole.test(name))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .at(-1);
}

/**
 * @param {string[]} patterns
 * @returns {void}
 */
function installWithApt(patterns) {
  const installed = capture(['dpkg-query', '--show', '--showformat=${db:Status-Status} ${Package}\\n'])
    .split('\n')
    .flatMap((line) => /^installed (.+)/.exec(line)?.[1] ?? []);
  const missing = patterns.filter((pattern) => !bestMatch(installed, pattern));
  if (missing.length === 0) return;

  const resolve = () => {
    const available = capture(['apt-cache', 'pkgnames']).split('\n');
    return missing.map((pattern) => bestMatch(available, pattern) ?? pattern.replaceAll('\\', ''));
  };
  const isRoot = process.getuid?.() === 0;
  if (!isRoot && !findProgram('sudo')) {
    throw new ScriptError(`Some system packages are missing. As root, run:\n  apt-get install ${resolve().join(' ')}`);
  }
  console.error(`Installing system packages with ${isRoot ? '' : 'sudo '}apt-get: ${resolve().join(' ')}`);
  const apt = [...(isRoot ? [] : ['sudo']), 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq'];
  try {
    run([...apt, 'update']);
  } catch {
    console.error('Not every package list could be updated; trying with those at hand.');
  }
  capture([...apt, 'install', '--yes', '--no-install-recommends', ...resolve()], { stdio: ['inherit', 'pipe', 2] });
}

/**
 * Makes sure of the system packages for these purposes, or says what to install.
 * @param {Purpose[]} purposes
 * @returns {void}
 */
function ensureSystemPackages(purposes) {
  if (process.platform === 'darwin') {
    if (spawnSync('xcode-select', ['--print-path']).status === 0) return;
    throw new ScriptError('The Xcode command-line tools are missing. Run:\n  xcode-select --install');
  }
  if (findProgram('apt-get') && findProgram('dpkg-query')) {
    const tools = Object.entries(PROGRAMS).flatMap(([program, pattern]) => (findProgram(program) ? [] : pattern));
    installWithApt([...new Set([...tools, ...purposes.flatMap((purpose) => PACKAGES[purpose])])]);
  } else if (!findProgram('gnustep-config')) {
    throw new ScriptError(
      'Install an Objective-C compiler, GNUstep Base and libffi with their headers, and put gnustep-config on PATH.\n' +
        'The tests also use GNUstep GUI with a back end, Xvfb, xdotool, ImageMagick, SQLite, Chromium and clang.',
    );
  }
}

module.exports = { ensureSystemPackages };
