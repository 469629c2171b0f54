// Handles for what can be undone.

/** Undoes something, at most once. `using` disposes it at the end of a block. */
export interface Handle extends Disposable {
  dispose(): void;
}

// Node 20 has the symbol in its main realm only.
export const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for('nodejs.dispose');

/** If `check` throws, nothing is undone, and the handle can be disposed later. */
export function makeHandle(undo: () => void, check?: () => void): Handle {
  let pending: (() => void) | undefined = undo;
  const dispose = (): void => {
    if (pending) check?.();
    const run = pending;
    pending = undefined;
    run?.();
  };
  return { dispose, [DISPOSE]: dispose } as unknown as Handle;
}

const tracked = new Set<Handle>();

/** `holder` is given for a handle that keeps a function of the user's. */
type TrackListener = (handle: Handle, holder?: 'hook' | 'observer') => void;
export const trackListeners = new Set<TrackListener>();

/** A handle that `undoAll` disposes too. */
export function track(undo: () => void, holder?: 'hook' | 'observer'): Handle {
  const handle = makeHandle(() => {
    tracked.delete(handle);
    undo();
  });
  tracked.add(handle);
  for (const listener of trackListeners) listener(handle, holder);
  return handle;
}

/** False once it is disposed. */
export function isTracked(handle: Handle): boolean {
  return tracked.has(handle);
}

/** Runs every step, and then throws the first error. */
export function runAll(steps: Iterable<() => void>): void {
  const errors: unknown[] = [];
  for (const step of steps) {
    try {
      step();
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}

/** Disposes every tracked handle, newest first. One that throws does not stop the rest. */
export function undoAll(): void {
  runAll([...tracked].reverse().map((handle) => () => handle.dispose()));
}
