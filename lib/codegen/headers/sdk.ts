/** Where this machine keeps its frameworks' headers, and what clang needs to read them. */

import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { outputOf } from './clang';

/** Folders of headers that belong to a framework of another name. On a Mac, NSObject itself is in `objc`. */
const ADOPTED_FOLDERS = new Map([
  ['GNUstepBase', 'Foundation'],
  ['GNUstepGUI', 'AppKit'],
]);
const ROOT_CLASS_HEADERS = /\/objc\/(NSObject|NSObjCRuntime)\.h$/;

export function frameworkOf(file: string): string {
  if (ROOT_CLASS_HEADERS.test(file)) return 'Foundation';
  // The outermost bundle, since an umbrella framework holds others.
  const bundle = /([^/]+)\.framework\//.exec(file)?.[1];
  const folder = basename(dirname(file));
  return bundle ?? ADOPTED_FOLDERS.get(folder) ?? folder;
}

/** Each framework in the folders, with the header that imports the rest of it, or else its bundle's Headers folder. */
export function umbrellaHeaders(searchFolders: string[]): Map<string, string> {
  const headers = new Map<string, string>();
  for (const folder of searchFolders.filter((each) => existsSync(each))) {
    for (const entry of readdirSync(folder)) {
      const name = basename(entry, '.framework');
      const header = join(folder, entry, name === entry ? '' : 'Headers', `${name}.h`);
      const found = [header, ...(name === entry ? [] : [dirname(header)])].find((each) => existsSync(each));
      if (found && !headers.has(name)) headers.set(name, found);
    }
  }
  return headers;
}

/** Flags for this machine's own SDK, unless the user's arguments choose another target. */
export function hostFlags(userFlags: string[], scratchFolder: string): string[] {
  if (userFlags.some((flag) => /^(-target|-arch|--target=.*)$/.test(flag))) return [];
  if (process.platform !== 'darwin') return gnustepFlags(scratchFolder);
  // Under Rosetta, Node's architecture is not the compiler's default.
  const sdk = outputOf('xcrun', ['--show-sdk-path'])?.stdout.trim();
  return ['-arch', process.arch === 'x64' ? 'x86_64' : process.arch, ...(sdk ? ['-isysroot', sdk] : [])];
}

function gnustepFlags(scratchFolder: string): string[] {
  const configured = outputOf('gnustep-config', ['--objc-flags'])?.stdout.split(/\s+/) ?? [];
  const gccHeaders = outputOf('gcc', ['-print-file-name=include'])?.stdout.trim();
  // Given blocks, GNUstep includes this header, which GCC's runtime lacks. Nothing in it is needed.
  mkdirSync(join(scratchFolder, 'objc'));
  writeFileSync(join(scratchFolder, 'objc', 'blocks_runtime.h'), '');
  return [
    '-fobjc-runtime=gcc',
    ...configured.filter((flag) => /^-(D|fobjc-runtime=)/.test(flag)),
    ...configured.filter((flag) => flag.startsWith('-I/')).flatMap((flag) => ['-isystem', flag.slice(2)]),
    ...(gccHeaders ? ['-idirafter', gccHeaders] : []),
    ...['-idirafter', scratchFolder],
  ];
}

/** Flags for the dump alone. It mangles each method's name, which crashes clang on a protocol under a GNU runtime. */
export function dumpFlags(platform: string): string[] {
  return platform === 'linux' ? ['-fobjc-runtime=macosx'] : [];
}
