// Finds and loads the compiled addon, wherever an installer, a bundler or an asar archive has left it.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { ownFolder } from './support/own-folder';

/** The name that node-gyp gives the binary, and the package's name, which a prebuild may have. */
const BINARY_NAMES = ['objc_runtime.node', 'objc-runtime.node'];
/** The names of prebuilds that Electron's packagers know. Any addon may have these. */
const PREBUILD_NAMES = ['node.napi.node', 'node.napi.armv8.node'];
const PACKAGE_FOLDER = 'node_modules/objc-runtime';

function ancestorsOf(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestorsOf(parent)];
}

/** The system's loader cannot read an asar archive, so packagers leave binaries in a folder beside it. */
function unpacked(folder: string): string {
  return folder.replace(/\.asar(?=\/|$)/, '.asar.unpacked');
}

function isOwnFolder(folder: string): boolean {
  return (
    folder.endsWith(`/${PACKAGE_FOLDER}`) ||
    existsSync(path.join(folder, 'native/sources.json')) ||
    folder === chosenFolder()
  );
}

function chosenFolder(): string | undefined {
  const chosen = process.env.OBJC_RUNTIME_PREBUILD;
  return chosen && path.resolve(chosen);
}

function binaryIn(folder: string): string | undefined {
  // Around a bundle the folder is the application's, and may hold another addon.
  const names = isOwnFolder(folder) ? [...BINARY_NAMES, ...PREBUILD_NAMES] : BINARY_NAMES;
  // As node-gyp-build would choose, without the cost of loading it.
  const plain = [folder, path.join(folder, 'build/Release')].flatMap((each) =>
    names.map((name) => path.join(each, name)),
  );
  const found = plain.find((file) => existsSync(file));
  if (found || !['build', 'prebuilds'].some((name) => existsSync(path.join(folder, name)))) return found;
  try {
    const built = (require('node-gyp-build') as { resolve(packageFolder: string): string }).resolve(folder);
    return names.includes(path.basename(built)) ? built : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Where to look, in order: the folder of this code, which may be a bundle, and its parent; then, from a bundle, the
 * package in each node_modules above. OBJC_RUNTIME_PREBUILD takes the place of them all.
 */
function searchFolders(): string[] {
  const chosen = chosenFolder();
  if (chosen) return [chosen];
  const own = ownFolder();
  // Any package above an installed one is another version, whose binary does not fit this code.
  const isInstalled = own.endsWith(`/${PACKAGE_FOLDER}/dist`);
  const installed = isInstalled ? [] : ancestorsOf(own).map((folder) => path.join(folder, PACKAGE_FOLDER));
  return [own, path.dirname(own), ...installed].flatMap((folder) => [...new Set([unpacked(folder), folder])]);
}

function howToBuild(): string {
  if (existsSync(path.join(ownFolder(), '../scripts/setup/system-packages.js'))) return 'Run:\n  npm run build';
  const tools =
    process.platform === 'darwin'
      ? 'Run:\n  xcode-select --install'
      : 'On Debian or Ubuntu, run:\n  sudo apt-get install gobjc gobjc++ libgnustep-base-dev libffi-dev';
  return (
    `${tools}\n  npm rebuild objc-runtime --ignore-scripts=false\n` +
    'On npm 12 or later, first run:\n  npm install-scripts approve objc-runtime'
  );
}

function noAddon(message: string, cause?: unknown): Error {
  return Object.assign(new Error(message, cause === undefined ? {} : { cause }), { code: 'ERR_OBJC_NO_ADDON' });
}

export function findBinary(): string {
  for (const folder of searchFolders()) {
    const binary = binaryIn(folder);
    if (binary) return binary;
  }
  const chosen = process.env.OBJC_RUNTIME_PREBUILD;
  if (chosen) throw noAddon(`OBJC_RUNTIME_PREBUILD names ${chosen}, which holds no objc_runtime.node.`);
  if (process.platform === 'win32') throw noAddon('objc-runtime runs on macOS and Linux, not on Windows.');
  throw noAddon(
    `objc-runtime has no binary for ${process.platform}-${process.arch}. ${howToBuild()}\n` +
      `If a bundler has moved the package's code, copy objc_runtime.node into ${ownFolder()}.`,
  );
}

/** The addon's exports. Where it cannot be loaded, the error says what to run. */
export function loadAddon(): unknown {
  const binary = findBinary();
  try {
    // Not the module's own `require`, which a bundler replaces.
    return createRequire(binary)(binary);
  } catch (cause) {
    const reason = (cause as Error).message;
    const problem = /lib(gnustep-base|objc)\S*: cannot open/.test(reason)
      ? "GNUstep's Foundation is not installed, or is not the version that objc-runtime was built for"
      : `objc-runtime cannot load ${binary}`;
    throw noAddon(`${problem} (${reason}). ${howToBuild()}`, cause);
  }
}
