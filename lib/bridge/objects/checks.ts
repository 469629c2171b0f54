// Checks that an argument of a public function is an object of the right kind. `what` names the argument.
import { wrongArgument } from '../../support/checks';
import { BridgeError, brief, unplacedError } from '../../support/errors';
import { EntryFlag, native, type ObjectHandle } from '../../native';
import { classInfoOf, requireClass } from './class-wrapper';
import { checkUsable, isReleased, isWrapper, Wrapper, wrapperOf } from './wrapper';

export function isNativeBlock(value: unknown): boolean {
  return typeof value === 'function' && isWrapper(value) && classInfoOf(value) === undefined;
}

/** An object, a class or a block. */
export function requireWrapper(value: unknown, what: string): Wrapper {
  const wrapper = wrapperOf(value);
  if (wrapper === undefined) throw wrongArgument(what, 'an Objective-C object', value);
  return wrapper;
}

/** The handle of an object or a class that can be used. */
export function requireObject(value: unknown, what: string, mayLackInit = false): ObjectHandle {
  if (isNativeBlock(value)) throw wrongArgument(what, 'an Objective-C object', value);
  const wrapper = requireWrapper(value, what);
  return mayLackInit && !isReleased(wrapper) ? Wrapper.handleOf(wrapper) : checkUsable(wrapper, what);
}

/** An object or class that can carry attachments, which must die with it. */
export function requireOwner(object: unknown, what: string, mayLackInit = false): ObjectHandle {
  const handle = requireObject(object, what, mayLackInit);
  if (!(native.flagsOf(handle) & EntryFlag.Tagged)) return handle;
  throw new BridgeError(
    'ERR_OBJC_TAGGED_POINTER',
    `${what} is a tagged pointer: a small value that has no memory of its own, and is shared by all equal values`,
  );
}

/** An object or a class that can be sent messages. */
export function requireReceiver(value: unknown, what: string): Wrapper {
  const receiver = wrapperOf(value);
  if (receiver === undefined || isNativeBlock(value))
    throw wrongArgument(what, 'an Objective-C object or class', value);
  if (classInfoOf(value) !== undefined) requireClass(value, what);
  return receiver;
}

/** Apple's runtime aborts if an object whose root class has no -retain is retained. */
export function checkRetainable(value: unknown): void {
  const wrapper = wrapperOf(value);
  if (wrapper === undefined) return;
  const { countsReferences, kind, name } = classInfoOf(value)?.nonMeta ?? Wrapper.infoOf(wrapper);
  if (countsReferences && (kind !== 'NSAutoreleasePool' || typeof value === 'function')) return;
  throw unplacedError(new TypeError(`${brief(value)} cannot be retained, since ${name} does not count references`));
}

/** Apple's runtime aborts if compiled code forms a weak reference to an object that does not allow one. */
export function checkAllowsWeak(value: unknown): void {
  const wrapper = typeof value === 'object' ? wrapperOf(value) : undefined;
  checkRetainable(value);
  if (wrapper === undefined || native.allowsWeakReference(checkUsable(wrapper, 'The object'))) return;
  const message = `it is weak, and ${brief(value)} is being deallocated or does not allow weak references`;
  throw unplacedError(new BridgeError('ERR_OBJC_REFUSED', message));
}
