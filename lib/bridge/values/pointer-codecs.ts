// Pointers and C strings as arguments and results.
import { Buffer } from 'node:buffer';
import type { TypeNode } from '../../encoding/node';
import { whyUnreadable } from '../../encoding/plan';
import { unplacedError, wrongType } from '../../support/errors';
import { type Address, native } from '../../native';
import { Lifetime, type Scope } from '../objects/scope';
import { Wrapper, wrapperOf } from '../objects/wrapper';
import { vocabulary } from '../signatures/vocabulary';
import type { Codec, Pointee } from './codec';
import { bytesOfView, NativePointer, Reference } from './pointer';
import { addressAt, readAddress, writeAddress } from './scalars';
import { toObjC } from './to-objc';

/** An object that native code stores through its caller's pointer must outlive this callback's pool. */
function keepStoredObject(address: Address, pointee: Pointee, scope: Scope): void {
  const before = addressAt(address);
  scope.afterCall(() => {
    const stored = addressAt(address) === before ? undefined : wrapperOf(pointee.load(address));
    if (stored) native.keepForCaller(Wrapper.handleOf(stored));
  });
}

function addressFor(value: unknown, pointee: Pointee, scope: Scope, wanted: string): Address {
  const { node } = pointee;
  if (value === null) return 0n;
  if (NativePointer.is(value)) {
    const address = NativePointer.addressOf(value);
    if (node.kind === 'object' && scope.keepsStoredObjects) keepStoredObject(address, pointee, scope);
    return address;
  }
  if (scope.lifetime === Lifetime.Caller)
    throw wrongType('a Pointer or null, since a Buffer or a ref() is lent for one call only', value);
  if (ArrayBuffer.isView(value)) {
    const lent = bytesOfView(value);
    if (lent.length < node.size && node.kind !== 'integer') {
      throw unplacedError(
        new RangeError(`expected a buffer of at least ${node.size} bytes, got one of ${lent.length}`),
      );
    }
    // An empty buffer may have no address at all, which native code would take for a missing argument.
    return native.bytesOf(scope.keep(lent.length > 0 ? lent : new Uint8Array(8)));
  }
  if (!Reference.is(value)) throw wrongType(wanted, value);
  if (whyUnreadable(node) !== undefined)
    throw wrongType('a Buffer, a Pointer or null, since the type pointed to is not known', value);
  return Reference.addressForCall(value, pointee, scope);
}

export function pointerCodec(pointee: Pointee): Codec {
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
  if (scope.lifetime !== Lifetime.Caller) return native.bytesOf(scope.keep(encoded));
  const data = scope.hold(toObjC(encoded));
  native.keepForCaller(data);
  return native.dataBytes(data);
}

export function stringCodec(byte: Pointee): Codec {
  const wanted = 'a string, a Buffer, a ref(), a Pointer or null';
  return {
    read: (offset) => native.stringAt(readAddress(offset)),
    write: (offset, value, scope) =>
      writeAddress(
        offset,
        typeof value === 'string' ? addressOfText(value, scope) : addressFor(value, byte, scope, wanted),
      ),
  };
}
