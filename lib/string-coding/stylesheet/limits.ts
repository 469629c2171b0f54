const MAX_BYTES = 16 * 1024 * 1024;
const MAX_DEPTH = 100;

export function checkSize(bytes: number): void {
  if (bytes > MAX_BYTES) throw new RangeError('it is larger than the limit of 16 MB');
}

export function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) {
    throw new RangeError(`it is nested deeper than the limit of ${String(MAX_DEPTH)} levels`);
  }
}

/** The number of the line that holds an offset, for messages. */
export function lineAt(text: string, offset: number): string {
  return `line ${String(text.slice(0, offset).split('\n').length)}`;
}
