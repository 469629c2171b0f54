/** Makes an umbrella header for a framework that has none, such as IOKit. */

import { readdirSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Clang } from './clang';

/**
 * Writes to `file` a header that imports all those of a bundle's Headers folder that compile together, and gives the
 * others: some are C++ or the kernel's, and some contradict the rest.
 */
export function writeUmbrella(clang: Clang, folder: string, file: string): string[] {
  const framework = basename(dirname(folder), '.framework');
  const depth = (header: string): number => header.split('/').length;
  const headers = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((header) => /^[^<>\n]+\.h$/.test(header))
    .sort()
    .sort((first, second) => depth(first) - depth(second));

  const postponed = new Set<string>();
  const refused: string[] = [];
  for (;;) {
    writeFileSync(file, headers.map((header) => `#import <${framework}/${header}>\n`).join(''));
    const line = clang.firstFailingLine(file);
    if (line === undefined) return refused;
    const [header] = headers.splice(Math.min(line, headers.length) - 1, 1);
    if (header === undefined) return refused;
    // It may only lack what a later header declares.
    (postponed.has(header) ? refused : headers).push(header);
    postponed.add(header);
  }
}
