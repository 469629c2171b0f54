/** clang takes every header for UTF-8, and so does the generator. Nothing in a file says which other encoding it has. */

import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';

/** Counted from 1. */
function firstLineNotUtf8(file: string): number | undefined {
  // A #line directive may name any file.
  const bytes = statSync(file, { throwIfNoEntry: false })?.isFile() ? readFileSync(file) : undefined;
  if (bytes === undefined || isUtf8(bytes)) return undefined;
  const lines = bytes.toString('latin1').split(/\r\n?|\n/);
  return lines.findIndex((line) => !isUtf8(Buffer.from(line, 'latin1'))) + 1;
}

export function encodingWarnings(files: Iterable<string>): string[] {
  return [...files].flatMap((file) => {
    const line = firstLineNotUtf8(file);
    return line === undefined
      ? []
      : `warning: ${file}:${line} is not UTF-8, so the module's strings and comments from that file may be wrong. Save it as UTF-8.`;
  });
}
