// `errno`, which the addon leaves in the shared memory after each C function.
import { Word } from '../../native';
import { words } from '../objects/shared-memory';

/**
 * The value of `errno` as this thread's latest C function left it. Directly after `await f.async()` it is that call's.
 *
 * Each call starts with zero there, so a function such as `strtol` can be checked too. Messages do not change it.
 */
export function errno(): number {
  return words[Word.Errno] as number;
}

/** Resolves a Promise so that whoever awaits it finds the present `errno`, though other calls end in between. */
export function resolveWithErrno(resolve: (value: unknown) => void, value: unknown): void {
  // Its reaction is queued directly before those of the Promise.
  void Promise.resolve(errno()).then((code) => (words[Word.Errno] = code));
  resolve(value);
}
