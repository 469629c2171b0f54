// The memory that scalars and structs cross in. It is used as a stack, since callbacks re-enter.
import { sharedMemory, Word } from '../../native';

export const words = new Int32Array(sharedMemory);
export const view = new DataView(sharedMemory);
export const bytes = new Uint8Array(sharedMemory);

/** Below this lie the fixed words and the fast frame. */
const STACK_BOTTOM = 256;
words[Word.Top] = STACK_BOTTOM;

/** Takes `size` bytes, a multiple of 8, until `pop` is given their offset. */
export function push(size: number): number {
  const offset = words[Word.Top] as number;
  if (offset + size > bytes.length) throw new RangeError('Maximum call stack size exceeded');
  words[Word.Top] = offset + size;
  return offset;
}

export function pop(offset: number): void {
  words[Word.Top] = offset;
}
