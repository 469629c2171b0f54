// Pointers and C strings as arguments and results.
import { types } from 'node:util';
import type { IntegerNode, TypeNode } from '../../../encoding/node';
import { typeName } from '../../../encoding/print';
import { isPlainObject } from '../../../support/checks';
import { outOfRange, placed, unplacedError, wrongType } from '../../../support/errors';
import { type Address, native } from '../../../native';
import { Lifetime, type Scope } from '../../objects/scope';
import { isWrapper, Wrapper, wrapperOf } from '../../objects/wrapper';
import { vocabulary } from '../../signatures/vocabulary';
import { bytesOfView, type Codec, type Pointee } from '../codec';
import { checkedHandleFor } from '../references';
import { addressAt, readAddress, writeAddress } from '../scalars';
import { toObjC } from '../to-objc';
import { bytesOfText, textAt } from './c-strings';
import { hasCrossedAsCF } from './core-foundation';
import { addressOfFunction } from './functions';
import { MOST_BYTES, NativePointer } from './pointer';
import { Reference } from './reference';

/** An object that native code stores through its caller's pointer must outlive this callback's pool. */
function keepStoredObject(address: Address, pointee: Pointee, scope: Scope): void {
  const before = addressAt(address);
  scope.afterCall(() => {
    const stored = addressAt(address) === before ? undefined : wrapperOf(pointee.load(address));
    if (stored) native.keepForCaller(Wrapper.handleOf(stored));
  });
}

/** Bytes, and a pointer to bytes or to a struct, go with anything. */
function checkElements(view: ArrayBufferView, node: TypeNode): void {
  const { BYTES_PER_ELEMENT: size = 1 } = view as { BYTES_PER_ELEMENT?: number };
  if (size === 1 || node.size <= 1 || node.kind === 'struct' || node.kind === 'union') return;
  if (node.kind === 'array') return checkElements(view, node.element);
  const isFloat = types.isFloat32Array(view) || types.isFloat64Array(view);
  // Integers of another width may be mere room for what the callee writes.
  const mustMatch = isFloat || node.isConst === true;
  if (isFloat === (node.kind === 'float') && (size === node.size || !mustMatch)) return;
  throw wrongType(`an array whose elements are ${typeName(node, vocabulary)}`, view);
}

function checkRoom(size: number, node: TypeNode, what: string): void {
  if (size < node.size)
    throw unplacedError(new RangeError(`expected ${what} of at least ${node.size} bytes, got one of ${size}`));
}

function addressOfBytes(bytes: Uint8Array, scope: Scope): Address {
  // An empty buffer may have no address at all, which native code would take for a missing argument.
  return native.bytesOf(scope.keep(bytes.length > 0 ? bytes : new Uint8Array(8)));
}

export function storeItems(
  start: Address,
  items: ArrayLike<unknown>,
  count: number,
  pointee: Pointee,
  scope: Scope,
): void {
  for (let index = 0; index < count; index++) {
    try {
      pointee.store(start + BigInt(index * pointee.node.size), items[index], scope);
    } catch (error) {
      throw placed(error, `item ${index}`, false);
    }
  }
}

/** A C array for one call. */
function addressOfItems(items: readonly unknown[], pointee: Pointee, scope: Scope): Address {
  const { size } = pointee.node;
  if (items.length * size > MOST_BYTES) throw outOfRange(`an array of at most ${MOST_BYTES} bytes`, items);
  // With one more that is zero, for callees that read up to a null.
  const start = addressOfBytes(new Uint8Array(new ArrayBuffer((items.length + 1) * size)), scope);
  storeItems(start, items, items.length, pointee, scope);
  return start;
}

/** For what stands for an address that is already there. */
function existingAddress(value: unknown, pointee: Pointee, scope: Scope): Address | undefined {
  const { node } = pointee;
  if (NativePointer.is(value)) {
    const address = NativePointer.addressOf(scope.keep(value));
    checkRoom(NativePointer.bytesLeft(value) ?? Infinity, node, 'an allocation');
    if (node.kind === 'object' && scope.keepsStoredObjects) keepStoredObject(address, pointee, scope);
    return address;
  }
  const isVoid = node.kind === 'void';
  if (isVoid && typeof value === 'bigint') {
    if (BigInt.asUintN(64, value) !== value) throw outOfRange('an address of 64 bits', value);
    return value;
  }
  if (isWrapper(value) && (isVoid || (hasCrossedAsCF(value) && !pointee.isReadable))) {
    return native.addressOf(checkedHandleFor(scope.keep(value), vocabulary.type('id'), scope));
  }
  return isVoid || node.kind === 'unknown' ? addressOfFunction(value) : undefined;
}

function addressFor(value: unknown, pointee: Pointee, scope: Scope, wanted: string, isOut = false): Address {
  const { node } = pointee;
  const existing = value === null ? 0n : existingAddress(value, pointee, scope);
  if (existing !== undefined) return existing;
  if (scope.lifetime === Lifetime.Caller)
    throw wrongType('a Pointer or null, since a Buffer or a ref() is lent for one call only', value);
  if (ArrayBuffer.isView(value) || types.isAnyArrayBuffer(value)) {
    const view = ArrayBuffer.isView(value) ? value : new Uint8Array(value);
    checkElements(view, node);
    if (node.kind !== 'integer') checkRoom(view.byteLength, node, 'a buffer');
    return addressOfBytes(bytesOfView(view), scope);
  }
  if (Reference.is(value)) return Reference.addressForCall(value, pointee, scope, isOut);
  if (typeof value === 'function' && node.kind === 'unknown')
    throw wrongType('a callback(signature, function), since the type of this function pointer is not known', value);
  if (!isOut && Array.isArray(value)) {
    if (!pointee.isReadable) throw wrongType('allocate(type, values), since the type pointed to is not known', value);
    // An array parameter, such as `int values[4]`, is the whole array.
    return addressOfItems(node.kind === 'array' ? [value] : value, pointee, scope);
  }
  if (!isOut && node.kind === 'struct' && pointee.isReadable && isPlainObject(value))
    return addressOfItems([value], pointee, scope);
  throw wrongType(isOut ? 'a ref(), a Buffer, a Pointer or null' : wanted, value);
}

export function pointerCodec(pointee: Pointee, isOut = false): Codec {
  const wanted = `a ref(), ${pointee.isReadable ? 'an array, ' : ''}a Buffer, a Pointer or null`;
  return {
    read(offset) {
      const address = readAddress(offset);
      return address === 0n ? null : new NativePointer(address, pointee);
    },
    write: (offset, value, scope) => writeAddress(offset, addressFor(value, pointee, scope, wanted, isOut)),
  };
}

/** What a `*` points to when it is not text: `unsigned char`, or on an Intel Mac, BOOL. */
export function bytePointee(): TypeNode {
  const byte = vocabulary.type('uchar');
  return vocabulary.abi.boolCode === 'c' ? { ...(byte as IntegerNode), maybeBool: true } : byte;
}

function addressOfText(text: string, scope: Scope): Address {
  if (text.includes('\0')) throw wrongType('a C string, which cannot hold a NUL character', text);
  const encoded = bytesOfText(text);
  if (scope.lifetime !== Lifetime.Caller) return native.bytesOf(scope.keep(encoded));
  const data = scope.hold(toObjC(encoded));
  native.keepForCaller(data);
  return native.dataBytes(data);
}

/** The encoding does not say whether its chars are signed, so a ref() that holds a negative number does. */
export function stringCodec(unsigned: Pointee, signed: Pointee): Codec {
  const wanted = 'a string, a Buffer, a ref(), a Pointer or null';
  return {
    read: (offset) => textAt(readAddress(offset)),
    write(offset, value, scope) {
      if (typeof value === 'string') return writeAddress(offset, addressOfText(value, scope));
      const isNegative = Reference.is(value) && (value.value as number) < 0;
      writeAddress(offset, addressFor(value, isNegative ? signed : unsigned, scope, wanted));
    },
  };
}
