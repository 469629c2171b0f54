// Large packages that one check needs, and that are no dependency.
const fs = require('node:fs');
const path = require('node:path');
const { run } = require('../commands');
const { root } = require('../native-config');

/**
 * Installs it into .cache/, unless it is there.
 * @param {string} name
 * @param {string} version
 * @returns {string} its folder
 */
function fetchPackage(name, version) {
  const wanted = `${name}@${version}`;
  const prefix = path.join(root, '.cache/packages', wanted.replace(/\W+/g, '-'));
  if (!fs.existsSync(path.join(prefix, 'node_modules/.package-lock.json'))) {
    console.error(`Fetching ${wanted}`);
    // It may be for another processor, which npm refuses unless it is forced.
    const command = [
      'npm',
      'install',
      '--prefix',
      prefix,
      '--ignore-scripts',
      '--no-audit',
      '--no-fund',
      '--force',
      wanted,
    ];
    run(command, { stdio: ['inherit', 2, 2] });
  }
  return path.join(prefix, 'node_modules', name);
}

/**
 * The version of Node that iOS hosts are made of, for Linux.
 * @returns {string} the program
 */
function fetchOldestNode() {
  return path.join(fetchPackage(`node-linux-${process.arch}`, '18.20.4'), 'bin/node');
}

module.exports = { fetchOldestNode, fetchPackage };
