// Chooses the codec for a type, and builds that of a compound type from those of its parts.
import { roundUp } from '../../encoding/layout';
import { type Field, type TypeNode, unknownType } from '../../encoding/node';
import { whyUnreadable } from '../../encoding/plan';
import { BridgeError, unplacedError } from '../../support/errors';
import { type Address, native } from '../../native';
import type { Scope } from '../objects/scope';
import { bytes, pop, push } from '../objects/shared-memory';
import type { Codec, Pointee } from './codec';
import { bytePointee, pointerCodec, stringCodec } from './pointer-codecs';
import { referenceCodec } from './references';
import { booleanCodec, floatCodec, integerCodec, selectorCodec } from './scalars';
import { arrayCodec, bitfieldCodec, structCodec } from './structs';

const codecs = new WeakMap<TypeNode, Codec>();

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
      const text = stringCodec(pointeeOf(bytePointee()));
      return node.isOpaque ? { ...text, read: pointerCodec(pointeeOf(unknownType(''))).read } : text;
    }
    case 'pointer':
      return pointerCodec(pointeeOf(node.pointee));
    case 'object':
    case 'class':
    case 'block':
      return referenceCodec(node);
    case 'struct':
      return structCodec(node, node.fields.map(partCodec));
    case 'array':
      return arrayCodec(node, fieldCodecFor(node.element));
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

function pointeeOf(node: TypeNode): Pointee {
  return {
    node,
    load: (address) => readAt(address, node),
    store: (address, value, scope) => writeAt(address, node, value, scope),
  };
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
