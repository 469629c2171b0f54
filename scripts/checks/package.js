// npm run check:package: installs the package outside the checkout in each way that a user may, and uses it there.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { capture, findProgram, main, npmTool } = require('../commands');
const { root, toolchain } = require('../native-config');
const { install, use } = require('../package/consumer');
const { setUp } = require('../setup');

/**
 * @param {string} folder
 * @param {string} destination
 * @returns {string} the tarball
 */
function pack(folder, destination) {
  fs.mkdirSync(destination);
  capture(['npm', 'pack', '--ignore-scripts', '--pack-destination', destination], { cwd: folder });
  return path.join(destination, String(fs.readdirSync(destination)[0]));
}

/**
 * Follows the advice of the error that an install without a binary gives.
 * @param {string} project
 * @returns {void}
 */
function rebuildAsTold(project) {
  const attempt = "try { require('objc-runtime') } catch (error) { console.log(error.message) }";
  const message = capture([process.execPath, '--eval', attempt], { cwd: project });
  const advice = /npm rebuild .*/.exec(message)?.[0];
  assert.ok(advice, `An install without a binary does not say what to run: ${message}`);
  capture(advice.split(' '), { cwd: project });
}

/**
 * An environment whose PATH holds Node and npm, and no compiler.
 * @param {string} folder
 * @returns {NodeJS.ProcessEnv}
 */
function withoutCompiler(folder) {
  fs.mkdirSync(folder);
  fs.symlinkSync(process.execPath, path.join(folder, 'node'));
  fs.symlinkSync(String(findProgram('npm')), path.join(folder, 'npm'));
  return { ...process.env, PATH: folder };
}

/**
 * @param {(name: string) => string} at makes a path in a scratch folder
 * @returns {void}
 */
function check(at) {
  const tarball = pack(root, at('packed'));
  capture([...npmTool('publint'), 'run', '--strict', tarball]);
  capture([...npmTool('attw'), '--no-definitely-typed', tarball]);
  console.log('publint and are-the-types-wrong: clean');

  install(at('from-tarball'), ['--ignore-scripts', tarball]);
  fs.rmSync(at('from-tarball/node_modules/objc-runtime/prebuilds'), { recursive: true, force: true });
  rebuildAsTold(at('from-tarball'));
  use(at('from-tarball'));
  console.log('From a tarball with no binary, built by the command that its error gives: works');

  install(at('from-git'), [`git+${pathToFileURL(root)}`]);
  use(at('from-git'));
  console.log('From a git URL (the last commit): works');

  const unpacked = at('from-tarball/node_modules/objc-runtime');
  capture([process.execPath, 'scripts/make-prebuild.js', unpacked]);
  assert.deepEqual(fs.readdirSync(path.join(unpacked, `prebuilds/${process.platform}-${process.arch}`)), [
    process.arch === 'arm64' ? 'node.napi.armv8.node' : 'node.napi.node',
  ]);
  const env = withoutCompiler(at('bin'));
  install(at('from-prebuild'), ['--ignore-scripts', pack(unpacked, at('prebuilt'))], env);
  use(at('from-prebuild'), env);
  console.log('From a tarball with a prebuild, with --ignore-scripts and no compiler: works');
}

main(() => {
  setUp();
  // The addon is built three times.
  if (findProgram('ccache')) process.env.CXX ??= `ccache ${toolchain().cxx}`;
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'objc-runtime package '));
  try {
    check((name) => path.join(scratch, name));
  } finally {
    fs.rmSync(scratch, { recursive: true });
  }
});
