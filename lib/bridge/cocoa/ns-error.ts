// NSError as a JavaScript error.
import { wrongArgument } from '../../support/checks';
import type { Dynamic, ObjCObject } from '../types/wrappers';
import { Wrapper, wrapperOf } from '../objects/wrapper';
import { textOf } from '../values/strings-and-numbers';
import { toJS } from '../values/to-js';
import { sendUnhooked } from '../messages/dispatch';

export function isKind(value: unknown, kind: string): boolean {
  const wrapper = wrapperOf(value);
  return wrapper !== undefined && Wrapper.infoOf(wrapper).kind === kind;
}

export function textOfProperty(object: unknown, selector: string): string {
  return textOf(sendUnhooked(object, selector)) ?? '';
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
    this.code = isError ? Number(sendUnhooked(error, 'code')) : null;
    this.error = error;
  }

  /** The NSError's, converted with `toJS`. Empty if there is none. */
  get userInfo(): Record<string, Dynamic> {
    const userInfo = isKind(this.error, 'NSError') ? sendUnhooked(this.error, 'userInfo') : null;
    return (toJS(userInfo) ?? {}) as Record<string, Dynamic>;
  }
}
ObjCError.prototype.name = 'ObjCError';

export function isNSError(value: unknown): value is ObjCObject {
  return isKind(value, 'NSError');
}
