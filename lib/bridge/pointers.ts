// Pointers, out-parameters and C strings.
import { Buffer } from 'node:buffer';
import { inspect } from 'node:util';
import type { TypeNode } from '../encoding/node';
import { whyUnreadable } from '../encoding/plan';
import { at, BRIEF, BridgeError, unplacedError, wrongType } from '../support/errors';
import { type Address, native } from '../native';
import { dataFrom } from './boxing';
import { type Codec, readAt, writeAt } from './codecs';
import { vocabulary } from './memory';
import { readAddress, writeAddress } from './scalars';
import { inScope, type Scope, Span } from './scope';
import { sendQuietly } from './send';
import type { Pointer, Ref } from './types';
import { Wrapper, wrapperOf } from './wrapper';

export class NativePointer implements Pointer {
  readonly address: Address;
  readonly #address: Address;
  readonly #pointee: TypeNode | undefined;
  /** What the memory probably belongs to. */
  // eslint-disable-next-line no-unused-private-class-members -- it is held, to keep it alive, and never read
  #owner: unknown;
  #hasExpired = false;

  constructor(address: Address, pointee?: TypeNode) {
    this.address = this.#address = address;
    this.#pointee = pointee && whyUnreadable(pointee) === undefined ? pointee : undefined;
    Object.freeze(this);
  }

  get value(): unknown {
    return this.#pointee && readAt(this.#liveAddress(), this.#pointee);
  }

  set value(value: unknown) {
    const pointee = this.#pointee;
    if (pointee === undefined)
      throw new TypeError('The type that this pointer points to is not known, so it has no value');
    if (pointee.isConst) throw new TypeError('This pointer points to a constant');
    const address = this.#liveAddress();
    at("A pointer's value", () => inScope(Span.Caller, (scope) => writeAt(address, pointee, value, scope)));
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

  /** A callback's pointers are mostly into its caller's stack. */
  static expire(value: unknown): void {
    if (NativePointer.is(value)) value.#hasExpired = true;
  }

  static keepAlive(value: unknown, owner: unknown): void {
    if (NativePointer.is(value)) value.#owner ??= owner;
  }
}

class Reference implements Ref {
  /** Kept with the reference, in case native code keeps the address too. */
  #cell: Uint8Array | undefined;

  constructor(public value: unknown) {}

  get [BRIEF](): string {
    return 'a ref()';
  }

  static is(value: unknown): value is Reference {
    return typeof value === 'object' && value !== null && #cell in value;
  }

  static lend(reference: Reference, pointee: TypeNode, scope: Scope): Address {
    if (reference.#cell?.length !== pointee.size) reference.#cell = new Uint8Array(new ArrayBuffer(pointee.size));
    const address = native.bytesOf(scope.keep(reference.#cell).fill(0));
    if (reference.value !== undefined) writeAt(address, pointee, reference.value, scope);
    scope.afterCall(() => (reference.value = readAt(address, pointee)));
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

/** An object that native code stores through its caller's pointer must outlive this callback's pool. */
function keepStoredObject(address: Address, scope: Scope): void {
  const word = vocabulary.type('ulong');
  const before = readAt(address, word);
  scope.afterCall(() => {
    const stored = readAt(address, word) === before ? undefined : wrapperOf(readAt(address, vocabulary.type('id')));
    if (stored) native.keepForCaller(Wrapper.handleOf(stored));
  });
}

function addressFor(value: unknown, pointee: TypeNode, scope: Scope, wanted: string): Address {
  if (value === null) return 0n;
  if (NativePointer.is(value)) {
    const address = NativePointer.addressOf(value);
    if (pointee.kind === 'object' && scope.keepsStoredObjects) keepStoredObject(address, scope);
    return address;
  }
  if (scope.span === Span.Caller)
    throw wrongType('a Pointer or null, since a Buffer or a ref() is lent for one call only', value);
  if (ArrayBuffer.isView(value)) {
    const lent = bytesOfView(value);
    if (lent.length < pointee.size && pointee.kind !== 'integer') {
      throw unplacedError(
        new RangeError(`expected a buffer of at least ${pointee.size} bytes, got one of ${lent.length}`),
      );
    }
    // An empty buffer may have no address at all, which native code would take for a missing argument.
    return native.bytesOf(scope.keep(lent.length > 0 ? lent : new Uint8Array(8)));
  }
  if (!Reference.is(value)) throw wrongType(wanted, value);
  if (whyUnreadable(pointee) !== undefined)
    throw wrongType('a Buffer, a Pointer or null, since the type pointed to is not known', value);
  return Reference.lend(value, pointee, scope);
}

export function pointerCodec(pointee: TypeNode): Codec {
  return {
    read(offset) {
      const address = readAddress(offset);
      return address === 0n ? null : new NativePointer(address, pointee);
    },
    write: (offset, value, scope) =>
      writeAddress(offset, addressFor(value, pointee, scope, 'a ref(), a Buffer, a Pointer or null')),
  };
}

/** What a `*` points to when it is not text. Intel Macs encode `BOOL *` that way. */
export function bytePointee(): TypeNode {
  return vocabulary.parse('c');
}

function addressOfText(text: string, scope: Scope): Address {
  if (text.includes('\0')) throw wrongType('a C string, which cannot hold a NUL character', text);
  const encoded = Buffer.from(`${text}\0`);
  if (scope.span !== Span.Caller) return native.bytesOf(scope.keep(encoded));
  const data = dataFrom(encoded);
  native.keepForCaller(scope.hold(data));
  return (sendQuietly(data, 'bytes') as NativePointer).address;
}

export const stringCodec: Codec = {
  read: (offset) => native.stringAt(readAddress(offset)),
  write(offset, value, scope) {
    const wanted = 'a string, a Buffer, a ref(), a Pointer or null';
    writeAddress(
      offset,
      typeof value === 'string' ? addressOfText(value, scope) : addressFor(value, bytePointee(), scope, wanted),
    );
  },
};
