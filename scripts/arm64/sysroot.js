// Unpacks Debian's arm64 libraries into a folder. apt gets a state of its own, so the system's packages stay as they are.
const fs = require('node:fs');
const path = require('node:path');
const { capture } = require('../commands');
const { root } = require('../native-config');
const { whenStale } = require('../setup/stamps');

const cache = path.join(root, '.cache/arm64');
const sysroot = path.join(cache, 'sysroot');

/** QEMU looks for every file here first, so nothing else may be left. */
const KEPT = ['./lib/aarch64-linux-gnu', './lib/ld-linux-aarch64.so.1', './usr/lib', './usr/include'];

/**
 * @param {string[]} names
 * @returns {void}
 */
function unpack(names) {
  console.error('Fetching the arm64 libraries');
  const state = path.join(cache, 'apt');
  const [archives, unpacked] = [path.join(state, 'archives'), path.join(state, 'unpacked')];
  for (const folder of [state, sysroot]) fs.rmSync(folder, { recursive: true, force: true });
  for (const folder of ['lists', 'archives']) fs.mkdirSync(path.join(state, folder, 'partial'), { recursive: true });
  const settings = {
    'APT::Architecture': 'arm64',
    'APT::Architectures': 'arm64',
    'Debug::NoLocking': 'true',
    'Dir::Cache': state,
    'Dir::State': state,
    'Dir::State::status': '/dev/null',
  };
  const apt = ['apt-get', '-qq', ...Object.entries(settings).flatMap((pair) => ['-o', pair.join('=')])];
  capture([...apt, 'update']);
  capture([...apt, 'install', '--yes', '--download-only', '--no-install-recommends', ...names]);
  // Without their dependencies, which are compilers and a C library's headers that do not fit the cross-compiler's.
  capture([...apt, 'download', 'libgnustep-base-dev', 'libsqlite3-dev'], { cwd: archives });
  for (const file of fs.readdirSync(archives).filter((name) => name.endsWith('.deb')))
    capture(['dpkg-deb', '--extract', path.join(archives, file), unpacked]);
  for (const kept of KEPT.filter((each) => fs.existsSync(path.join(unpacked, each)))) {
    fs.mkdirSync(path.dirname(path.join(sysroot, kept)), { recursive: true });
    capture(['cp', '-a', path.join(unpacked, kept), path.join(sysroot, kept)]);
  }
  fs.rmSync(state, { recursive: true });
}

/** @returns {string} the folder */
function prepareSysroot() {
  // The name of GNUstep's library has its version, which is that of this machine's.
  const base = capture(['dpkg-query', '--show', '--showformat=${Depends}', 'libgnustep-base-dev']);
  const names = [String(/libgnustep-base\d[\w.]*/.exec(base)), 'libffi-dev', 'libsqlite3-0', 'libstdc++6'];
  whenStale({ name: 'arm64-sysroot', inputs: names.join(), outputs: () => ['.cache/arm64/sysroot/usr/include'] }, () =>
    unpack(names),
  );
  return sysroot;
}

module.exports = { cache, prepareSysroot };
