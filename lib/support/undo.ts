// Handles for what can be undone.

/** Undoes something, at most once. `using` disposes it at the end of a block. */
export interface Handle extends Disposable {
  dispose(): void;
}

// Node 20 has the symbol in its main realm only.
const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for('nodejs.dispose');

export function makeHandle(undo: () => void): Handle {
  let pending: (() => void) | undefined = undo;
  const dispose = (): void => {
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

/** Disposes every tracked handle, newest first. One that throws does not stop the rest. */
export function undoAll(): void {
  const errors: unknown[] = [];
  for (const handle of [...tracked].reverse()) {
    try {
      handle.dispose();
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}
