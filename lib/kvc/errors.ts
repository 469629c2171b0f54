// Errors that say which key went wrong.
import { ObjCException, sendUnhooked, textOf } from '../bridge';
import { BridgeError } from '../support/errors';

/** The name of Foundation's exception for a key that cannot be read or written. */
const UNKNOWN_KEY = 'NSUnknownKeyException';

/** A key that an object does not have. It goes by Foundation's name, so that callers have one error to handle. */
export class UnknownKey extends ObjCException {
  constructor(
    readonly key: string,
    reason: string,
  ) {
    super(UNKNOWN_KEY, reason);
  }
}

export function readOnlyError(reason: string): ObjCException {
  return new ObjCException(UNKNOWN_KEY, reason);
}

/** Runs a message that Foundation or the class may answer with "no such key", and turns that into an UnknownKey. */
export function askingClass<Result>(key: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ObjCException) || error.name !== UNKNOWN_KEY) throw error;
    const named = sendUnhooked(sendUnhooked(error.exception, 'userInfo'), 'objectForKey:', 'NSUnknownUserInfoKey');
    throw Object.assign(new UnknownKey(textOf(named) ?? key, error.reason), { cause: error });
  }
}

function sameKind(error: unknown, message: string): Error {
  if (error instanceof UnknownKey) return new UnknownKey(error.key, message);
  if (error instanceof ObjCException) return new ObjCException(error.name, message);
  if (error instanceof BridgeError) return new BridgeError(error.code, message);
  // By name, since Node's own errors come from another realm under Jest.
  const { name } = Object(error) as Partial<Error>;
  return name === 'RangeError'
    ? new RangeError(message)
    : name === 'TypeError'
      ? new TypeError(message)
      : new Error(message);
}

export function messageOf(error: unknown): string {
  return String((Object(error) as Partial<Error>).message ?? error);
}

/** An error of the same kind, whose message starts with `context`. The first error stays as its cause. */
export function inContext(context: string, error: unknown): Error {
  const { cause = error } = Object(error) as Partial<Error>;
  return Object.defineProperty(sameKind(error, `${context}: ${messageOf(error)}`), 'cause', {
    value: cause,
    configurable: true,
    writable: true,
  });
}

export function within<Result>(context: () => string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw inContext(context(), error);
  }
}
