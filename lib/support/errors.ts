import { types } from 'node:util';
import { ownError } from './stacks';

export type BridgeErrorCode = `ERR_OBJC_${string}`;

/** The bridge refuses something. `code` says what kind of thing. */
export class BridgeError extends Error {
  readonly code: BridgeErrorCode;

  constructor(code: BridgeErrorCode, message: string) {
    if (typeof message !== 'string')
      throw new TypeError(`A BridgeError's message must be a string, got ${brief(message)}`);
    super(message);
    this.code = code;
    ownError(this);
  }
}
BridgeError.prototype.name = 'BridgeError';

/** Lets a value that must not be inspected, such as a wrapper, name itself in an error. */
export const BRIEF = Symbol.for('objc-runtime.brief');

const LONGEST_QUOTE = 60;

export function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}

/** A short phrase for a value, which runs none of its code. */
export function brief(value: unknown): string {
  if (typeof value === 'string') return `the string ${quote(value)}`;
  if (typeof value === 'bigint') return `${value}n`;
  if (value === null || (typeof value !== 'object' && typeof value !== 'function')) return String(value);
  if (types.isProxy(value)) return 'a Proxy';
  const own = (value as { [BRIEF]?: unknown })[BRIEF];
  if (typeof own === 'string') return own;
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return `an array of ${value.length}`;
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  return tag === 'Object' ? 'an object' : `${/^[AEIO]/.test(tag) ? 'an' : 'a'} ${tag}`;
}

// Errors about a value, raised where it is not yet known which argument of which method that value is.
const unplaced = new WeakSet<Error>();

export function unplacedError<E extends Error>(error: E): E {
  unplaced.add(error);
  return ownError(error);
}

export function wrongType(wanted: string, value: unknown): TypeError {
  return unplacedError(new TypeError(`expected ${wanted}, got ${brief(value)}`));
}

export function outOfRange(wanted: string, value: unknown): RangeError {
  return unplacedError(new RangeError(`expected ${wanted}, got ${brief(value)}`));
}

/** Puts `place` before the message of an error about a value. Any other error passes unchanged. */
export function placed(error: unknown, place: string, final = true): unknown {
  return reworded(error, (message) => `${place}: ${message}`, final);
}

/** Changes the message of an error about a value. Any other error passes unchanged. */
export function reworded(error: unknown, change: (message: string) => string, final: boolean): unknown {
  if (!unplaced.has(error as Error)) return error;
  const original = error as Error;
  const message = change(original.message);
  const next =
    original instanceof BridgeError
      ? new BridgeError(original.code, message)
      : new (original.constructor as ErrorConstructor)(message);
  return final ? ownError(next) : unplacedError(next);
}

/** Runs `work`, and names `place` in any error about a value. */
export function at<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw placed(error, place);
  }
}

export function refusedError(label: string, reason: string): BridgeError {
  return new BridgeError('ERR_OBJC_REFUSED', `${label} is refused: ${reason}`);
}

export const COUNTING_REASON =
  'the bridge counts references itself, and a wrapper owns one until it is collected. To give it up sooner, use release(object)';

export function wrongCountError(label: string, wanted: number | string, given: number): TypeError {
  return ownError(new TypeError(`${label} takes ${wanted} argument${wanted === 1 ? '' : 's'}, got ${given}`));
}

export function unsupportedError(label: string, reason: string): BridgeError {
  return new BridgeError('ERR_OBJC_UNSUPPORTED_TYPE', `${label} cannot be called through the bridge: ${reason}`);
}
