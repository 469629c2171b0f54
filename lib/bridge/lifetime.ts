// Giving up references, weak references, and addresses.
import { wrongArgument } from '../support/checks';
import { BridgeError } from '../support/errors';
import { EntryFlag, native, type ObjectHandle } from '../native';
import { isNativeBlock } from './blocks';
import { classInfoOf } from './class-wrapper';
import { bytesOfView, NativePointer } from './pointers';
import { buryDead } from './tokens';
import type { ObjCObject } from './types';
import { checkUsable, Wrapper, wrapperOf } from './wrapper';

/** An object, a class or a block. */
export function requireWrapper(value: unknown, what: string): Wrapper {
  const wrapper = wrapperOf(value);
  if (wrapper === undefined) throw wrongArgument(what, 'an Objective-C object', value);
  return wrapper;
}

/** The handle of an object or a class that can be used. */
export function requireObject(value: unknown, what: string): ObjectHandle {
  if (isNativeBlock(value)) throw wrongArgument(what, 'an Objective-C object', value);
  return checkUsable(requireWrapper(value, what), what);
}

/** Foundation's singletons that count references like any object, though they never die. */
const SHARED_CLASSES = /^(NSNull|NSBoolNumber|__NSCFBoolean|NSConstantString|__NSCFConstantString)$/;

/** Gives up the wrapper's reference now. Any later use of that wrapper throws. */
export function release(object: ObjCObject): void {
  const wrapper = requireWrapper(object, "release's argument");
  const handle = Wrapper.handleOf(wrapper);
  const flags = native.flagsOf(handle);
  if (flags & EntryFlag.Released || !(flags & EntryFlag.Owned)) return;
  const isOrdinary = isNativeBlock(object) || flags & EntryFlag.Uninitialized;
  if (!isOrdinary && (SHARED_CLASSES.test(Wrapper.infoOf(wrapper).name) || native.isImmortal(handle))) return;
  native.release(handle);
  buryDead();
}

export interface WeakReference<Target = ObjCObject> {
  /** The object, or null once it has died. */
  deref(): Target | null;
}

/** A native holder of a weak reference. */
export function weakHolder(object: unknown, what: string): Wrapper {
  const handle = requireObject(object, what);
  const holder = native.makeWeak(handle) as Wrapper;
  // Apple's runtime lets a class decline, and the reference is then nil from the start.
  if (native.strengthen(Wrapper.handleOf(holder)) === null && !(native.flagsOf(handle) & EntryFlag.OnLoan))
    throw new BridgeError('ERR_OBJC_REFUSED', `${what} is of a class that does not allow weak references`);
  return holder;
}

/** Refers to an object without keeping it alive. It follows the native object, not its wrapper. */
export function weak<Target extends ObjCObject>(object: Target): WeakReference<Target> {
  const wrapper = requireWrapper(object, "weak's argument");
  if (classInfoOf(object) !== undefined || !Wrapper.infoOf(wrapper).countsReferences) return lasting(object);
  return following(weakHolder(object, "weak's argument"));
}

// Two functions, so that neither closure captures what the other needs.
function lasting<Target>(object: Target): WeakReference<Target> {
  return { deref: () => object };
}

function following<Target>(holder: Wrapper): WeakReference<Target> {
  return { deref: () => native.strengthen(Wrapper.handleOf(holder)) as Target | null };
}

export function addressOf(object: ObjCObject | null): bigint {
  return object === null ? 0n : native.addressOf(Wrapper.handleOf(requireWrapper(object, "addressOf's argument")));
}

function addressIn(pointer: unknown): bigint {
  if (typeof pointer === 'bigint') return pointer;
  if (NativePointer.is(pointer)) return pointer.address;
  if (!ArrayBuffer.isView(pointer))
    throw wrongArgument("fromPointer's argument", 'a bigint, a Pointer, or a Buffer that contains a pointer', pointer);
  if (pointer.byteLength !== 8)
    throw new RangeError(`fromPointer's Buffer must contain one pointer, of 8 bytes, but has ${pointer.byteLength}`);
  return new DataView(bytesOfView(pointer).slice().buffer).getBigUint64(0, true);
}

/** The object at an address. A Buffer contains the address, as Electron's getNativeWindowHandle() does. */
export function fromPointer(pointer: bigint | ArrayBufferView | { readonly address: bigint }): ObjCObject | null {
  const address = addressIn(pointer);
  if (address !== 0n && (BigInt.asUintN(64, address) !== address || !native.mayBeObject(address))) {
    throw new RangeError(`fromPointer's argument, ${address}, cannot be the address of an object`);
  }
  return native.objectAt(address) as ObjCObject | null;
}

/** An object or class that can carry attachments, which must die with it. */
export function requireOwner(object: unknown, what: string): ObjectHandle {
  const handle = requireObject(object, what);
  if (!native.isTagged(handle)) return handle;
  throw new BridgeError(
    'ERR_OBJC_TAGGED_POINTER',
    `${what} is a tagged pointer: a small value that has no memory of its own, and is shared by all equal values`,
  );
}
