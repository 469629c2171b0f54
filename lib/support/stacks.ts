// Makes the stack of an error from a send begin at the user's line, and not among the package's own frames.

const ownErrors = new WeakSet<object>();

/** Marks an error that the package made. Only such an error has its stack replaced. */
export function ownError<E extends Error>(error: E): E {
  ownErrors.add(error);
  return error;
}

/** For an error that leaves a callback. Its stack shows where in the callback it arose, which the send's would not. */
export function keepStack(error: unknown): unknown {
  ownErrors.delete(error as object);
  return error;
}

/** For the `catch` of a function that users call. */
export function startStackAbove(entry: (...args: never[]) => unknown, error: unknown): unknown {
  if (ownErrors.has(error as object)) Error.captureStackTrace(error as object, entry);
  return error;
}

/** The function, with its errors' stacks beginning at its caller. */
export function entryPoint(run: (...args: unknown[]) => unknown): (...args: unknown[]) => unknown {
  return function entry(...args) {
    try {
      return run(...args);
    } catch (error) {
      throw startStackAbove(entry, error);
    }
  };
}
