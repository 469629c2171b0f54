// How each type is read from memory and written to it.
import { roundUp } from '../encoding/layout';
import { type TypeNode, unknownType } from '../encoding/node';
import { whyUnreadable } from '../encoding/plan';
import { BridgeError, unplacedError } from '../support/errors';
import { type Address, native } from '../native';
import { bytes, pop, push } from './memory';
import { pointerCodec, stringCodec } from './pointers';
import { referenceCodec } from './references';
import { booleanCodec, floatCodec, integerCodec, selectorCodec } from './scalars';
import type { Scope } from './scope';
import { arrayCodec, structCodec } from './structs';

/** Offsets are into the shared memory. `write` throws for a value that the type cannot take. */
export interface Codec {
  read(offset: number): unknown;
  write(offset: number, value: unknown, scope: Scope): void;
}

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
    case 'string':
      return node.isOpaque ? { ...stringCodec, read: pointerCodec(unknownType('')).read } : stringCodec;
    case 'pointer':
      return pointerCodec(node.pointee);
    case 'object':
    case 'class':
    case 'block':
      return referenceCodec(node);
    case 'struct':
      return structCodec(node);
    case 'array':
      return arrayCodec(node);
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

export function fieldCodecFor(node: TypeNode): Codec {
  return node.kind === 'integer' ? integerCodec(node, true) : codecFor(node);
}

/** Lends `work` zeroed shared memory for one value of the type. */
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
