// Cocoa does not retain delegates, so a receiver is made to keep one that createDelegate made.
// native/runtime/delegates.cc does the same where native code sends the setter.
import { native } from '../../native';
import { type ClassInfo, onClassesChanged } from '../objects/class-info';
import { keepWith } from '../objects/lifetime';
import { isReleased, Wrapper, wrapperOf } from '../objects/wrapper';

const UNRETAINING_SETTERS = new Set(['setDelegate:', 'setDataSource:', 'setTarget:']);

export function setsDelegate(selector: string): boolean {
  return UNRETAINING_SETTERS.has(selector);
}

const keptClasses = new Set<ClassInfo>();

/** Before the class has any instance. */
export function keepInstancesAsDelegates(cls: ClassInfo): void {
  if (keptClasses.size === 0) onClassesChanged(native.watchNewClasses);
  keptClasses.add(cls);
  native.markKeptClass(cls.handle);
}

/** After `setter` has been sent with `value`. */
export function keepIfDelegate(receiver: Wrapper, setter: string, value: unknown): void {
  if (!setsDelegate(setter) || isReleased(receiver)) return;
  const given = wrapperOf(value);
  const delegate = given && !isReleased(given) && keptClasses.has(Wrapper.infoOf(given).unobserved) ? given : undefined;
  const handle = Wrapper.handleOf(receiver);
  if (!native.allowsAssociations(native.classOf(handle))) return keepWith(receiver, setter, delegate);
  native.keepDelegate(handle, setter, delegate ? Wrapper.handleOf(delegate) : 0);
}
