// Chooses the codec for a type, and builds that of a compound type from those of its parts.
import { arrayOf, roundUp } from '../../encoding/layout';
import { type Field, type LazyType, type PointerNode, type TypeNode, unknownType } from '../../encoding/node';
import { whyUnreadable } from '../../encoding/plan';
import { BridgeError, unplacedError } from '../../support/errors';
import { type Address, native } from '../../native';
import type { Scope } from '../objects/scope';
import { bytes, pop, push } from '../objects/shared-memory';
import { userType, vocabulary } from '../signatures/vocabulary';
import { bytePointee, pointerCodec, stringCodec } from './pointers/arguments';
import { cfCodec } from './pointers/core-foundation';
import { functionCodec } from './pointers/functions';
import { arrayCodec, vectorCodec } from './arrays';
import type { Codec, Pointee } from './codec';
import { referenceCodec, transferringCodec } from './references';
import { booleanCodec, checkFloat, floatCodec, integerCodec, selectorCodec } from './scalars';
import { bitfieldCodec, structCodec } from './structs';
import { unionCodec } from './unions';

const codecs = new WeakMap<TypeNode, Codec>();

/** Made at first use, since it may point to the struct that holds it. */
function lenientCodec(target: LazyType): Codec {
  let made: Codec | undefined;
  const codec = (): Codec => (made ??= pointerCodec({ ...pointeeOf(target.resolve()), isLenient: true }));
  return { read: (offset) => codec().read(offset), write: (...args) => codec().write(...args) };
}

function wholeArrayOf({ length, pointee }: PointerNode): Pointee | undefined {
  if (length === undefined) return undefined;
  return pointeeOf({ ...arrayOf(length, pointee), ...(pointee.encoding === 'c' && { text: 'array' }) });
}

function makeCodec(node: TypeNode): Codec {
  switch (node.kind) {
    case 'bool':
      return booleanCodec;
    case 'integer':
      return integerCodec(node, false);
    case 'float':
      return floatCodec(node);
    case 'selector':
      return selectorCodec;
    case 'string': {
      const text = stringCodec(pointeeOf(bytePointee()), pointeeOf(vocabulary.parse('c')));
      return node.isOpaque ? { ...text, read: pointerCodec(pointeeOf(unknownType(''))).read } : text;
    }
    case 'pointer': {
      if (node.target) return lenientCodec(node.target);
      const plain = pointerCodec(pointeeOf(node.pointee), { ...node, whole: wholeArrayOf(node) });
      return node.cf
        ? cfCodec(node.cf, plain, node.transfers)
        : node.function
          ? functionCodec(node.function, plain)
          : plain;
    }
    case 'object':
    case 'class':
    case 'block':
      return node.transfers ? transferringCodec(node) : referenceCodec(node);
    case 'struct':
      return structCodec(node, node.fields.map(partCodec));
    case 'array':
      return arrayCodec(node, fieldCodecFor(node.element));
    case 'vector':
      return vectorCodec(node, fieldCodecFor(node.element));
    case 'union':
      return unionCodec(node, node.fields.map(partCodec));
    case 'atomic':
      return codecFor(node.element);
    default:
      throw unreadableError(`a bare ${node.kind}`);
  }
}

function unreadableError(reason: string): BridgeError {
  return unplacedError(new BridgeError('ERR_OBJC_UNSUPPORTED_TYPE', `the bridge cannot convert ${reason}`));
}

export function codecFor(node: TypeNode): Codec {
  let codec = codecs.get(node);
  if (codec === undefined) codecs.set(node, (codec = makeCodec(node)));
  return codec;
}

function fieldCodecFor(node: TypeNode): Codec {
  return node.kind === 'integer' ? integerCodec(node, true) : codecFor(node);
}

export function partCodec({ type, bit = 0 }: Pick<Field, 'type' | 'bit'>): Codec {
  return type.kind === 'bitfield' ? bitfieldCodec(type, bit) : fieldCodecFor(type);
}

/** Only as a whole, since it crosses as a double, which is smaller. */
function longDoublePointee(node: TypeNode): Pointee {
  const load = (address: Address): number => native.loadLongDouble(address);
  const store = (address: Address, value: unknown): void => native.storeLongDouble(address, checkFloat(value));
  return { node, isReadable: true, load, loadItem: load, take: load, store, as: pointeeNamed };
}

export function pointeeOf(node: TypeNode): Pointee {
  if (node.kind === 'float' && node.size > 8) return longDoublePointee(node);
  const unowned = node.transfers ? { ...node, transfers: false } : node;
  const item = unowned.kind === 'integer' && unowned.maybeBool ? { ...unowned, maybeBool: false } : unowned;
  return {
    node,
    isReadable: whyUnreadable(node) === undefined,
    load: (address) => readAt(address, unowned),
    loadItem: (address) => readAt(address, item),
    take: (address) => readAt(address, node),
    store: (address, value, scope) => writeAt(address, node, value, scope),
    as: pointeeNamed,
  };
}

export function pointeeNamed(type: unknown): Pointee {
  return pointeeOf(userType(type));
}

/** Gives `work` zeroed shared memory for one value of the type. */
export function withRoomFor<Result>(node: TypeNode, work: (offset: number, codec: Codec) => Result): Result {
  const reason = whyUnreadable(node);
  if (reason !== undefined) throw unreadableError(reason);
  const offset = push(roundUp(node.size, 8));
  try {
    bytes.fill(0, offset, offset + node.size);
    return work(offset, codecFor(node));
  } finally {
    pop(offset);
  }
}

export function readAt(address: Address, node: TypeNode): unknown {
  return withRoomFor(node, (offset, codec) => {
    native.load(offset, address, node.size);
    return codec.read(offset);
  });
}

/** Writes nothing if the value is refused. */
export function writeAt(address: Address, node: TypeNode, value: unknown, scope: Scope): void {
  withRoomFor(node, (offset, codec) => {
    codec.write(offset, value, scope);
    native.store(offset, address, node.size);
  });
}
