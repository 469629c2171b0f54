/** Makes a header that imports all of a framework. Some have no umbrella header, as IOKit, and many omit a few. */

import { readdirSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Clang } from './clang';
import { Source } from './source';

export interface Umbrella {
  header: string;
  /** The real paths of all that it includes. */
  files: ReadonlySet<string>;
  /** The framework's headers that do not compile with the rest: some are C++ or the kernel's. */
  refused: string[];
}

export function realPath(file: string): string {
  return statSync(file, { throwIfNoEntry: false }) ? realpathSync(file) : file;
}

async function includedBy(clang: Clang, header: string): Promise<Set<string>> {
  return new Set([...new Source(await clang.preprocess(header, '-dD')).files].map(realPath));
}

/** Writes to `file` the imports of `first` and of all the other headers that compile, and gives those that do not. */
function writeImports(clang: Clang, file: string, framework: string, first: string[], others: string[]): string[] {
  const headers = [...first, ...others];
  const postponed = new Set<string>();
  const refused: string[] = [];
  for (;;) {
    writeFileSync(file, headers.map((header) => `#import <${framework}/${header}>\n`).join(''));
    const line = clang.firstFailingLine(file);
    if (line === undefined || line <= first.length) return refused;
    const [header] = headers.splice(Math.min(line, headers.length) - 1, 1);
    if (header === undefined) return refused;
    // It may only lack what a later header declares.
    (postponed.has(header) || line > headers.length ? refused : headers).push(header);
    postponed.add(header);
  }
}

/** `header` is the framework's own umbrella header, or else its Headers folder. `file` is where a new one may go. */
export async function completeUmbrella(clang: Clang, header: string, file: string): Promise<Umbrella> {
  const isFolder = statSync(header).isDirectory();
  const folder = isFolder ? header : dirname(header);
  const files = isFolder ? new Set<string>() : await includedBy(clang, header);
  const depth = (each: string): number => each.split('/').length;
  const omitted = (
    dirname(folder).endsWith('.framework') ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : []
  )
    .filter((each) => /^[^<>\n]+\.h$/.test(each) && !files.has(realPath(join(folder, each))))
    .sort()
    .sort((first, second) => depth(first) - depth(second));
  if (omitted.length === 0 && !isFolder) return { header, files, refused: [] };
  const refused = writeImports(
    clang,
    file,
    basename(dirname(folder), '.framework'),
    isFolder ? [] : [basename(header)],
    omitted,
  );
  return { header: file, files: await includedBy(clang, file), refused };
}
