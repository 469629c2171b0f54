// Pointer and ref(), as users hold them.
import { inspect } from 'node:util';
import { whyUnreadable } from '../../encoding/plan';
import { at, BridgeError, BRIEF } from '../../support/errors';
import { type Address, native } from '../../native';
import type { Pointer, Ref } from '../types/wrappers';
import { inScope, Lifetime, type Scope } from '../objects/scope';
import type { Pointee } from './codec';

export class NativePointer implements Pointer {
  readonly address: Address;
  readonly #address: Address;
  readonly #pointee: Pointee | undefined;
  /** The receiver of the method that returned it. The memory is often the receiver's own, as with -bytes. */
  // eslint-disable-next-line no-unused-private-class-members -- it is held, to keep it alive, and never read
  #owner: unknown;
  #hasExpired = false;

  constructor(address: Address, pointee?: Pointee) {
    this.address = this.#address = address;
    this.#pointee = pointee && whyUnreadable(pointee.node) === undefined ? pointee : undefined;
    Object.freeze(this);
  }

  get value(): unknown {
    return this.#pointee?.load(this.#liveAddress());
  }

  set value(value: unknown) {
    const pointee = this.#pointee;
    if (pointee === undefined)
      throw new TypeError('The type that this pointer points to is not known, so it has no value');
    if (pointee.node.isConst) throw new TypeError('This pointer points to a constant');
    const address = this.#liveAddress();
    at("A pointer's value", () => inScope(Lifetime.Caller, (scope) => pointee.store(address, value, scope)));
  }

  #liveAddress(): Address {
    if (!this.#hasExpired) return this.#address;
    throw new BridgeError(
      'ERR_OBJC_RELEASED',
      'This pointer was passed to a callback that has returned, so its value is gone',
    );
  }

  get [BRIEF](): string {
    return 'a Pointer';
  }

  [inspect.custom](): string {
    return `<Pointer 0x${this.#address.toString(16)}>`;
  }

  static is(value: unknown): value is NativePointer {
    return typeof value === 'object' && value !== null && #address in value;
  }

  static addressOf(pointer: NativePointer): Address {
    return pointer.#pointee ? pointer.#liveAddress() : pointer.#address;
  }

  /** For when a callback returns: its pointer arguments mostly point into its caller's stack. */
  static expire(value: unknown): void {
    if (NativePointer.is(value)) value.#hasExpired = true;
  }

  static keepAlive(value: unknown, owner: unknown): void {
    if (NativePointer.is(value)) value.#owner ??= owner;
  }
}

export class Reference implements Ref {
  /** Kept with the reference, in case native code keeps the address too. */
  #cell: Uint8Array | undefined;

  constructor(public value: unknown) {}

  get [BRIEF](): string {
    return 'a ref()';
  }

  static is(value: unknown): value is Reference {
    return typeof value === 'object' && value !== null && #cell in value;
  }

  static addressForCall(reference: Reference, pointee: Pointee, scope: Scope): Address {
    const { size } = pointee.node;
    if (reference.#cell?.length !== size) reference.#cell = new Uint8Array(new ArrayBuffer(size));
    const address = native.bytesOf(scope.keep(reference.#cell).fill(0));
    if (reference.value !== undefined) pointee.store(address, reference.value, scope);
    scope.afterCall(() => (reference.value = pointee.load(address)));
    return address;
  }
}

/** An out-parameter. Pass it for a pointer, and read `.value` after the call. */
export function ref<Value = Ref['value']>(initial?: Value): Ref<Value> {
  return new Reference(initial) as Ref<Value>;
}

export function isRef(value: unknown): boolean {
  return Reference.is(value);
}

export function bytesOfView(value: ArrayBufferView): Uint8Array {
  return value.byteLength === 0 ? new Uint8Array(0) : new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
}
