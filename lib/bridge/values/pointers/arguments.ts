// Pointers and C strings as arguments and results.
import { types } from 'node:util';
import type { IntegerNode, PointerNode, TypeNode } from '../../../encoding/node';
import { isPlainObject } from '../../../support/checks';
import { outOfRange, placed, wrongType } from '../../../support/errors';
import { type Address, native } from '../../../native';
import { Lifetime, type Scope } from '../../objects/scope';
import { isWrapper, Wrapper, wrapperOf } from '../../objects/wrapper';
import { vocabulary } from '../../signatures/vocabulary';
import { bytesOfView, type Codec, type Pointee } from '../codec';
import { checkedHandleFor, referenceCodec } from '../references';
import { addressAt, readAddress, writeAddress } from '../scalars';
import { toObjC } from '../to-objc';
import { bytesOfText, textAt } from './c-strings';
import { hasCrossedAsCF } from './core-foundation';
import { checkElements, checkPointee, checkRoom } from './elements';
import { addressOfFunction } from './functions';
import { loanAt } from './loans';
import { MOST_BYTES, NativePointer } from './pointer';
import { Reference } from './reference';
import { addressOfVariable } from './variables';

/** What a pointer's declaration says besides the type that it points to. */
export interface PointerTraits extends Pick<PointerNode, 'isOut' | 'length' | 'takesText'> {
  /** For an array parameter: all of it. */
  readonly whole?: Pointee | undefined;
}

/** An object that native code stores through its caller's pointer must outlive this callback's pool. */
function keepStoredObject(address: Address, pointee: Pointee, scope: Scope): void {
  const before = addressAt(address);
  scope.afterCall(() => {
    const stored = addressAt(address) === before ? undefined : wrapperOf(pointee.load(address));
    if (stored) native.keepForCaller(Wrapper.handleOf(stored));
  });
}

function addressOfBytes(bytes: Uint8Array, scope: Scope): Address {
  // An empty buffer may have no address at all, which native code would take for a missing argument.
  const owner = bytes.length > 0 ? bytes : new Uint8Array(8);
  return scope.lend({ start: native.bytesOf(owner), size: bytes.length, owner });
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

/** A C array for one call, with room for `least` items. */
function addressOfItems(items: readonly unknown[], pointee: Pointee, scope: Scope, least = 0): Address {
  const { node } = pointee;
  const count = Math.max(items.length, least);
  if (count * node.size > MOST_BYTES) throw outOfRange(`an array of at most ${MOST_BYTES} bytes`, items);
  // With one more that is zero, for callees that read up to a null.
  const start = addressOfBytes(new Uint8Array(new ArrayBuffer((count + 1) * node.size)), scope);
  const isArgv = node.kind === 'pointer' && node.pointee.encoding === 'c';
  const asBytes = (item: unknown): unknown => (typeof item === 'string' ? checkedText(item) : item);
  storeItems(start, isArgv ? items.map(asBytes) : items, items.length, pointee, scope);
  return start;
}

/** For what stands for an address that is already there. */
function existingAddress(value: unknown, pointee: Pointee, scope: Scope, length: number): Address | undefined {
  const { node } = pointee;
  if (NativePointer.is(value)) {
    const address = NativePointer.addressOf(scope.keep(value));
    checkPointee(value, node);
    checkRoom(NativePointer.bytesLeft(value) ?? Infinity, length * node.size, 'an allocation');
    const loan = NativePointer.loanOf(value);
    if (loan !== undefined) scope.lend(loan);
    if (node.kind === 'object' && scope.keepsStoredObjects) keepStoredObject(address, pointee, scope);
    return address;
  }
  const isVoid = node.kind === 'void' || pointee.isLenient;
  if (isVoid && typeof value === 'bigint') {
    if (BigInt.asUintN(64, value) !== value) throw outOfRange('an address of 64 bits', value);
    return value;
  }
  if (isWrapper(value) && (isVoid || (hasCrossedAsCF(value) && !pointee.isReadable))) {
    return native.addressOf(checkedHandleFor(scope.keep(value), vocabulary.type('id'), scope));
  }
  return isVoid || node.kind === 'unknown' ? addressOfFunction(value) : undefined;
}

function addressOfReference(reference: Reference, pointee: Pointee, scope: Scope, traits: PointerTraits): Address {
  const { isOut = false, length = 0, whole } = traits;
  const { value } = reference;
  const type = Reference.typeOf(reference);
  // One that holds a single item, or has its type, still gives a single item.
  const isWhole = type ? type.kind === 'array' : value === undefined || Array.isArray(value);
  const wanted = isWhole && whole?.isReadable ? whole : pointee;
  // Such a pointer was a `void *`, which takes a ref() of any type.
  const declared = type && pointee.isLenient ? pointee.as('void') : wanted;
  return Reference.addressForCall(reference, declared, scope, isOut, length * pointee.node.size);
}

function addressFor(value: unknown, pointee: Pointee, scope: Scope, wanted: string, traits: PointerTraits): Address {
  const { node } = pointee;
  // A lenient pointer is often a cursor, which may stand at the end of its memory.
  const { isOut = false, length = pointee.isLenient ? 0 : 1 } = traits;
  const existing = value === null ? 0n : existingAddress(value, pointee, scope, length);
  if (existing !== undefined) return existing;
  if (scope.lifetime === Lifetime.Caller)
    throw wrongType('a Pointer or null, since a Buffer or a ref() is lent for one call only', value);
  if (ArrayBuffer.isView(value) || types.isAnyArrayBuffer(value)) {
    const view = ArrayBuffer.isView(value) ? value : new Uint8Array(value);
    checkElements(view, node);
    if (node.kind !== 'integer' || length > 1) checkRoom(view.byteLength, length * node.size, 'a buffer');
    return addressOfBytes(bytesOfView(view), scope);
  }
  if (Reference.is(value)) return addressOfReference(value, pointee, scope, traits);
  if (typeof value === 'function' && node.kind === 'unknown')
    throw wrongType('a callback(signature, function), since the type of this function pointer is not known', value);
  if (!isOut && Array.isArray(value)) {
    if (!pointee.isReadable) throw wrongType('allocate(type, values), since the type pointed to is not known', value);
    // An array parameter, such as `int values[4]`, is the whole array.
    return addressOfItems(node.kind === 'array' ? [value] : value, pointee, scope, length);
  }
  if (!isOut && typeof value === 'string' && node.kind === 'array' && node.text)
    return addressOfItems([value], pointee, scope);
  if (!isOut && /^(struct|union)$/.test(node.kind) && pointee.isReadable && isPlainObject(value))
    return (node.isConst && addressOfVariable(value, pointee)) || addressOfItems([value], pointee, scope, length);
  throw wrongType(isOut ? 'a ref(), a Buffer, a Pointer or null' : wanted, value);
}

export function pointerCodec(pointee: Pointee, traits: PointerTraits = {}): Codec {
  const wanted = `a ref(), ${pointee.isReadable ? 'an array, ' : ''}a Buffer, a Pointer or null`;
  return {
    read(offset) {
      const address = readAddress(offset);
      if (address === 0n) return null;
      const loan = loanAt(address);
      return new NativePointer(address, pointee, loan && { loan });
    },
    write(offset, value, scope) {
      if (traits.takesText && typeof value === 'string')
        referenceCodec(vocabulary.type('id')).write(offset, value, scope);
      else writeAddress(offset, addressFor(value, pointee, scope, wanted, traits));
    },
  };
}

/** What a `*` points to when it is not text: `unsigned char`, or on an Intel Mac, BOOL. */
export function bytePointee(): TypeNode {
  const byte = vocabulary.type('uchar');
  return vocabulary.abi.boolCode === 'c' ? { ...(byte as IntegerNode), maybeBool: true } : byte;
}

function checkedText(text: string): Uint8Array {
  if (text.includes('\0')) throw wrongType('a C string, which cannot hold a NUL character', text);
  return bytesOfText(text);
}

function addressOfText(text: string, scope: Scope): Address {
  const encoded = checkedText(text);
  if (scope.lifetime !== Lifetime.Caller) return addressOfBytes(encoded, scope);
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
      writeAddress(offset, addressFor(value, isNegative ? signed : unsigned, scope, wanted, {}));
    },
  };
}
