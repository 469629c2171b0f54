// Objective-C's exceptions as JavaScript errors.
import { wrongArgument } from '../../support/checks';
import { SiteFlag, SiteKind } from '../../native';
import type { ObjCObject } from '../types/wrappers';
import { getClass } from '../objects/class-wrapper';
import { type Wrapper, wrapperOf } from '../objects/wrapper';
import { vocabulary } from '../signatures/vocabulary';
import { CallSite } from './call-site';
import { call } from './call';

/** So that an error raised from a callback is the same error when a send catches it. */
const errorsByException = new WeakMap<object, ObjCException>();
const exceptionsByError = new WeakMap<object, ObjCObject | null>();

let exceptionFactory: CallSite | undefined;

function makeException(name: string, reason: string): ObjCObject {
  const selector = 'exceptionWithName:reason:userInfo:';
  exceptionFactory ??= new CallSite(
    { kind: SiteKind.Message, label: `+[NSException ${selector}]`, flags: SiteFlag.Unhooked, selector },
    vocabulary.parseCall('@@:@@@', 'method'),
  );
  return call(exceptionFactory, wrapperOf(getClass('NSException')) as Wrapper, [name, reason, null]) as ObjCObject;
}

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
      linkException(this, makeException(this.name, this.reason));
    }
    return exceptionsByError.get(this) ?? null;
  }
}

/** The error that this object was thrown for, if it was. */
export function errorLinkedTo(exception: ObjCObject): ObjCException | undefined {
  return errorsByException.get(exception);
}

export function linkException(error: ObjCException, exception: ObjCObject | null): ObjCException {
  exceptionsByError.set(error, exception);
  if (exception !== null) errorsByException.set(exception, error);
  return error;
}
