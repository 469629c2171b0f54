// The JavaScript objects that stand for Objective-C ones.
//
// All objects share one JavaScript class, and each knows its Objective-C class in a field. With a prototype for each
// class, V8 takes over 200 ns to make a wrapper, and looks its handle up afresh in every send.
import { BridgeError } from '../../support/errors';
import { EntryFlag, native, type ObjectHandle } from '../../native';
import { type ClassInfo, classInfo } from './class-info';
import { share, SHARED, twinOf } from './other-copies';

let lastId = 0;

/** Any wrapper made later has a greater `$id`. */
export function lastWrapperId(): number {
  return lastId;
}

let onWrapped: ((id: number) => void) | undefined;

/** For findLeaks, which notes where each wrapper is made. */
export function watchWrappers(listener: typeof onWrapped): void {
  onWrapped = listener;
}

export class Wrapper {
  readonly #handle: ObjectHandle;
  /** The class that it last had. A send checks that it still has it. */
  #info: ClassInfo;
  /** Where it has crossed as a Core Foundation type, the most exact name that it had. */
  #cfName: string | undefined;
  readonly $id = ++lastId;

  constructor(handle: ObjectHandle, info: ClassInfo) {
    this.#handle = handle;
    this.#info = info;
    onWrapped?.(lastId);
  }

  /** Zero for any other value. */
  static handleOrZero(value: unknown): ObjectHandle {
    return typeof value === 'object' && value !== null && #handle in value ? value.#handle : 0;
  }

  get [SHARED](): unknown {
    return #handle in this ? share(this.#handle) : undefined;
  }

  static handleOf(wrapper: Wrapper): ObjectHandle {
    return wrapper.#handle;
  }

  static infoOf(wrapper: Wrapper): ClassInfo {
    return wrapper.#info;
  }

  static cfNameOf(wrapper: Wrapper): string | undefined {
    return wrapper.#cfName;
  }

  static setCFName(wrapper: Wrapper, name: string): void {
    wrapper.#cfName = name;
  }

  /** Asks the runtime, since key-value observing and setClass change an object's class. */
  static currentInfo(wrapper: Wrapper): ClassInfo {
    return (wrapper.#info = classInfo(native.classOf(wrapper.#handle)));
  }
}

// Where a bundler turns the field into an assignment, that must not reach the Proxy that refuses assignments.
Object.defineProperty(Wrapper.prototype, '$id', { value: 0, writable: true });

// Classes and blocks are functions in JavaScript, each with a Wrapper behind it.
const functionWrappers = new WeakMap<object, Wrapper>();

export function setWrapperOfFunction(outer: object, wrapper: Wrapper): void {
  functionWrappers.set(outer, wrapper);
  Object.defineProperty(outer, SHARED, { get: () => wrapper[SHARED] });
}

/** The Wrapper of an object, a class or a block. For one from another copy of the package, this copy's. */
export function wrapperOf(value: unknown): Wrapper | undefined {
  if (typeof value === 'function') return functionWrappers.get(value) ?? wrapperOfTwin(value);
  if (typeof value !== 'object' || value === null) return undefined;
  return Wrapper.handleOrZero(value) === 0 ? wrapperOfTwin(value) : (value as Wrapper);
}

let released: Wrapper | undefined;

function wrapperOfTwin(value: object): Wrapper | undefined {
  const twin = twinOf(value);
  if (twin !== null) return wrapperOf(twin);
  if (released === undefined) {
    released = native.makeWeak(0) as Wrapper;
    native.release(Wrapper.handleOf(released));
  }
  return released;
}

export function isWrapper(value: unknown): boolean {
  return wrapperOf(value) !== undefined;
}

export function isReleased(wrapper: Wrapper): boolean {
  return (native.flagsOf(Wrapper.handleOf(wrapper)) & EntryFlag.Released) !== 0;
}

export function releasedError(place: string): BridgeError {
  return new BridgeError(
    'ERR_OBJC_RELEASED',
    `${place} was released: by release(), by an init that returned another object, or because it was only borrowed by a ` +
      'callback that has returned',
  );
}

export function uninitializedError(place: string): BridgeError {
  return new BridgeError('ERR_OBJC_UNINITIALIZED', `${place} came from alloc and has had no init`);
}

/** Throws unless the object can be used. */
export function checkUsable(wrapper: Wrapper, place: string): ObjectHandle {
  const handle = Wrapper.handleOf(wrapper);
  const flags = native.flagsOf(handle);
  if (flags & EntryFlag.Released) throw releasedError(place);
  if (flags & EntryFlag.Uninitialized) throw uninitializedError(place);
  return handle;
}
