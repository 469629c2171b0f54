// Handles for what can be undone.

/** Undoes something, at most once. `using` disposes it at the end of a block. */
export interface Handle extends Disposable {
  dispose(): void;
}

// Node 20 has the symbol in its main realm only.
const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for('nodejs.dispose');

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

/** A handle that `undoAll` disposes too. */
export function track(undo: () => void): Handle {
  const handle = makeHandle(() => {
    tracked.delete(handle);
    undo();
  });
  tracked.add(handle);
  return handle;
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
