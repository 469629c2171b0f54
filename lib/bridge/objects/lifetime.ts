// Giving up references, and weak references.
import { at, BridgeError } from '../../support/errors';
import { EntryFlag, native } from '../../native';
import type { ObjCObject } from '../types/wrappers';
import { checkRetainable, isNativeBlock, requireObject, requireWrapper } from './checks';
import { classInfoOf } from './class-wrapper';
import { sharedBy } from './other-copies';
import { runFinalizers } from './tokens';
import { Wrapper } from './wrapper';

/** Foundation's singletons that count references like any object, though they never die. */
const SHARED_CLASSES = /^(NSNull|NSBoolNumber|__NSCFBoolean|NSConstantString|__NSCFConstantString)$/;

let beforeRelease: ((wrapper: Wrapper) => void) | undefined;

/** For cocoa/keeping, which may hold the object too. */
export function onRelease(listener: typeof beforeRelease): void {
  beforeRelease = listener;
}

/**
 * Gives up the wrapper's reference now. Any later use of that wrapper throws, and a later result gets a new one. It does
 * nothing to a class, a tagged pointer or a shared constant.
 *
 * It also ends the life of a delegate that was handed over where nothing showed who took it.
 */
export function release(object: ObjCObject): void {
  const wrapper = requireWrapper(object, "release's argument");
  const handle = Wrapper.handleOf(wrapper);
  const flags = native.flagsOf(handle);
  if (flags & EntryFlag.Released || !(flags & EntryFlag.Owned)) return;
  const isOrdinary = isNativeBlock(object) || flags & EntryFlag.Uninitialized;
  if (!isOrdinary && (SHARED_CLASSES.test(Wrapper.infoOf(wrapper).name) || native.isImmortal(handle))) return;
  if (!isOrdinary) beforeRelease?.(wrapper);
  native.release(handle);
  // Another copy's wrapper has a reference of its own.
  const shared = (object as object) === wrapper ? undefined : sharedBy(object);
  if (shared?.address) shared.release();
  runFinalizers();
}

export interface WeakReference<Target = ObjCObject> {
  /** The object, or null once it has died. */
  deref(): Target | null;
}

/** A native holder of a weak reference. */
export function weakHolder(object: unknown, what: string): Wrapper {
  const handle = requireObject(object, what);
  at(what, () => checkRetainable(object));
  const holder = native.makeWeak(handle) as Wrapper;
  // Apple's runtime lets a class decline, and the reference is then nil from the start.
  if (native.strengthen(Wrapper.handleOf(holder)) === null && !(native.flagsOf(handle) & EntryFlag.Borrowed))
    throw new BridgeError('ERR_OBJC_REFUSED', `${what} is of a class that does not allow weak references`);
  return holder;
}

/** Refers to an object without keeping it alive. It follows the native object, not its wrapper. */
export function weak<Target extends ObjCObject>(object: Target): WeakReference<Target> {
  const wrapper = requireWrapper(object, "weak's argument");
  if (classInfoOf(object) !== undefined || !Wrapper.infoOf(wrapper).countsReferences) return strongReference(object);
  return weakReference(weakHolder(object, "weak's argument"));
}

// Apart from weak(), where the closure would capture the object and keep it alive.
function strongReference<Target>(object: Target): WeakReference<Target> {
  return { deref: () => object };
}

function weakReference<Target>(holder: Wrapper): WeakReference<Target> {
  return { deref: () => native.strengthen(Wrapper.handleOf(holder)) as Target | null };
}

const RETAIN_POLICY = 1;

/** By the owner's address and the name. Nothing tells when such an owner dies, so these stay until they are replaced. */
const keptApart = new Map<string, Wrapper | undefined>();

/** Makes one object keep another alive, in the place of whatever it kept under that name. */
export function keepWith(owner: Wrapper, name: string, kept: Wrapper | undefined): void {
  const handle = Wrapper.handleOf(owner);
  if (native.flagsOf(handle) & (EntryFlag.Released | EntryFlag.Tagged)) return;
  if (!native.allowsAssociations(native.classOf(handle))) {
    const key = `${native.addressOf(handle)} ${name}`;
    return void (kept ? keptApart.set(key, kept) : keptApart.delete(key));
  }
  native.setAssociated(handle, native.associationKey(`kept ${name}`), kept ? Wrapper.handleOf(kept) : 0, RETAIN_POLICY);
}
