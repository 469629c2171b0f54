// Single values in Foundation's boxes: strings, numbers, dates, data and structs.
import { Buffer } from 'node:buffer';
import type { RecordNode, TypeNode } from '../encoding/node';
import { whyUnreadable } from '../encoding/plan';
import type { Type } from '../encoding/signature';
import { at, BRIEF, outOfRange } from '../support/errors';
import { getClass } from './class-wrapper';
import { withRoomFor } from './codecs';
import { userType } from './declarations';
import { findOwner } from './lookup';
import { bytes, vocabulary } from './memory';
import { bytesOfView } from './pointers';
import { numberIn, stringIn } from './primitives';
import { inScope, Span } from './scope';
import { sendQuietly } from './send';
import { Wrapper, wrapperOf } from './wrapper';

/** A value with its C type. */
export interface Typed {
  readonly type: Type;
  readonly value: unknown;
}

const typedNodes = new WeakMap<object, TypeNode>();
/** Structs that came out of an NSValue, so that they go back into one. */
const unboxedStructs = new WeakMap<object, TypeNode>();

/** Gives a variadic argument its type. Where an object is wanted, it gives an NSNumber or NSValue of that type. */
export function typed(type: Type, value: unknown): Typed {
  const node = userType(type);
  if (node.kind === 'void') throw new TypeError("typed() cannot take the type 'void'");
  const result = Object.freeze(Object.defineProperty({ type, value }, BRIEF, { value: 'a typed() value' }));
  typedNodes.set(result, node);
  return result;
}

export function typedNodeOf(value: unknown): TypeNode | undefined {
  return typedNodes.get(value as object);
}

export function structNodeOf(value: object): TypeNode | undefined {
  return unboxedStructs.get(value);
}

export function dataFrom(view: ArrayBufferView): unknown {
  return sendQuietly(getClass('NSData'), 'dataWithBytes:length:', bytesOfView(view), view.byteLength);
}

export function dateFrom(date: Date): unknown {
  const milliseconds = Date.prototype.getTime.call(date);
  if (Number.isNaN(milliseconds)) throw outOfRange('a valid date', date);
  return sendQuietly(getClass('NSDate'), 'dateWithTimeIntervalSince1970:', milliseconds / 1000);
}

/** The value as the type takes it, which for a number means checked and rounded. */
export function asType(node: TypeNode, value: unknown): unknown {
  return inScope(Span.Call, (scope) =>
    withRoomFor(node, (offset, codec) => {
      codec.write(offset, value, scope);
      return codec.read(offset);
    }),
  );
}

/** An NSValue that holds the value as that type. */
export function boxValue(node: TypeNode, value: unknown): unknown {
  const contents = inScope(Span.Caller, (scope) =>
    withRoomFor(node, (offset, codec) => {
      codec.write(offset, value, scope);
      return bytes.slice(offset, offset + node.size);
    }),
  );
  return sendQuietly(getClass('NSValue'), 'valueWithBytes:objCType:', contents, node.encoding);
}

function holdsOnlyNumbers(node: TypeNode): boolean {
  if (node.kind === 'struct') return node.fields.every((field) => holdsOnlyNumbers(field.type));
  return node.kind === 'array'
    ? holdsOnlyNumbers(node.element)
    : ['integer', 'bool', 'float', 'bitfield'].includes(node.kind);
}

/** For these four, GNUstep's getValue: copies only the first field. */
const STRUCT_GETTERS = new Map<string | undefined, string>([
  ['NSRange', 'rangeValue'],
  ['NSPoint', 'pointValue'],
  ['NSSize', 'sizeValue'],
  ['NSRect', 'rectValue'],
]);

function contentsOf(value: Wrapper, node: RecordNode): object {
  const getter = STRUCT_GETTERS.get(vocabulary.structName(node));
  const owner = getter && findOwner(Wrapper.infoOf(value), getter)?.owner;
  if (getter && owner && owner.name !== 'NSValue') return sendQuietly(value, getter) as object;
  const contents = new Uint8Array(new ArrayBuffer(node.size));
  sendQuietly(value, 'getValue:', contents);
  return withRoomFor(node, (offset, codec) => {
    bytes.set(contents, offset);
    return codec.read(offset) as object;
  });
}

function structIn(value: Wrapper): unknown {
  const node = vocabulary.parse((sendQuietly(value, 'objCType') as string | null) ?? '');
  // An NSValue does not retain what its struct points to, so such a one stays boxed.
  if (node.kind !== 'struct' || whyUnreadable(node) !== undefined || !holdsOnlyNumbers(node)) return value;
  const struct = contentsOf(value, node);
  unboxedStructs.set(struct, node);
  return struct;
}

export function bufferFrom(data: Wrapper): Buffer {
  const buffer = Buffer.allocUnsafeSlow(Number(sendQuietly(data, 'length')));
  if (buffer.length > 0) sendQuietly(data, 'getBytes:length:', buffer, buffer.length);
  return buffer;
}

/** Strings, numbers, booleans, dates and boxed structs as JavaScript values. Anything else is returned as it is. */
export function unbox(value: unknown): unknown {
  const wrapper = wrapperOf(value);
  if (wrapper === undefined) return value;
  switch (Wrapper.infoOf(wrapper).kind) {
    case 'NSString':
      return stringIn(wrapper);
    case 'NSNumber':
      return numberIn(wrapper);
    case 'NSDate':
      return new Date(Math.round((sendQuietly(wrapper, 'timeIntervalSince1970') as number) * 1000));
    case 'NSValue':
      return at('A boxed struct', () => structIn(wrapper));
    default:
      return value;
  }
}
