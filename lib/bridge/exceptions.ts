// Objective-C's exceptions and errors, as JavaScript errors.
import { wrongArgument } from '../support/checks';
import { BridgeError, type BridgeErrorCode, unplacedError } from '../support/errors';
import { getClass } from './class-wrapper';
import { inspectWrapper, textOf } from './description';
import { sendQuietly } from './send';
import type { ObjCObject } from './types';
import { Wrapper, wrapperOf } from './wrapper';

/** So that an error raised from a callback is the same error when a send catches it. */
const errorsByException = new WeakMap<object, ObjCException>();
const exceptionsByError = new WeakMap<object, ObjCObject | null>();

/** Something was raised natively. Thrown from a callback, it is raised natively in turn. */
export class ObjCException extends Error {
  readonly reason: string;

  constructor(name: string, reason = '') {
    if (typeof name !== 'string') throw wrongArgument("An ObjCException's name", 'a string', name);
    if (typeof reason !== 'string') throw wrongArgument("An ObjCException's reason", 'a string', reason);
    super(reason);
    this.name = name;
    this.reason = reason;
    // Again, so that the stack begins with this name.
    Error.captureStackTrace(this, ObjCException);
  }

  /** The object that was or will be thrown, which need not be an NSException. */
  get exception(): ObjCObject | null {
    if (!exceptionsByError.has(this)) {
      link(
        this,
        sendQuietly(
          getClass('NSException'),
          'exceptionWithName:reason:userInfo:',
          this.name,
          this.reason,
          null,
        ) as ObjCObject,
      );
    }
    return exceptionsByError.get(this) ?? null;
  }
}

function link(error: ObjCException, exception: ObjCObject | null): ObjCException {
  exceptionsByError.set(error, exception);
  if (exception !== null) errorsByException.set(exception, error);
  return error;
}

function isKind(value: unknown, kind: string): boolean {
  const wrapper = wrapperOf(value);
  return wrapper !== undefined && Wrapper.infoOf(wrapper).kind === kind;
}

function textOfProperty(object: unknown, selector: string): string {
  return textOf(sendQuietly(object, selector)) ?? '';
}

function errorForThrown(thrown: ObjCObject | null): ObjCException {
  const wrapper = wrapperOf(thrown);
  if (thrown === null || wrapper === undefined) return link(new ObjCException('nil', 'nil was thrown'), null);
  const known = errorsByException.get(thrown);
  if (known !== undefined) return known;
  if (isKind(thrown, 'NSException')) {
    return link(
      new ObjCException(textOfProperty(thrown, 'name') || 'NSException', textOfProperty(thrown, 'reason')),
      thrown,
    );
  }
  return link(new ObjCException(Wrapper.infoOf(wrapper).name, textOf(thrown) ?? inspectWrapper(wrapper)), thrown);
}

/** The error for what the addon caught: an object, or a refusal's code and message. */
export function errorFromAddon(thrownOrCode: unknown, message?: string): Error {
  if (message === undefined) return errorForThrown(thrownOrCode as ObjCObject | null);
  if (thrownOrCode === 'TypeError') return unplacedError(new TypeError(message));
  if (thrownOrCode === 'RangeError') return unplacedError(new RangeError(message));
  return new BridgeError(thrownOrCode as BridgeErrorCode, message);
}

/** An NSError, or a failure that came without one. */
export class ObjCError extends Error {
  readonly domain: string | null;
  readonly code: number | null;
  readonly error: ObjCObject | null;

  /** `operation` names what failed. */
  constructor(error: ObjCObject | null, operation?: string) {
    if (error !== null && wrapperOf(error) === undefined)
      throw wrongArgument("An ObjCError's error", 'an NSError or null', error);
    const isError = isKind(error, 'NSError');
    const reason = isError ? textOfProperty(error, 'localizedDescription') : 'it gave no NSError';
    super(typeof operation === 'string' ? `${operation} failed: ${reason}` : reason);
    this.domain = isError ? textOfProperty(error, 'domain') : null;
    this.code = isError ? Number(sendQuietly(error, 'code')) : null;
    this.error = error;
  }
}
ObjCError.prototype.name = 'ObjCError';

export function isNSError(value: unknown): value is ObjCObject {
  return isKind(value, 'NSError');
}
