// Single values out of Foundation's boxes: strings, numbers, dates, data and structs.
import { Buffer } from 'node:buffer';
import type { RecordNode, TypeNode } from '../../encoding/node';
import { planCall, whyUnreadable } from '../../encoding/plan';
import { at } from '../../support/errors';
import { native } from '../../native';
import type { Bytes } from '../types/wrappers';
import { checkUsable, Wrapper, wrapperOf } from '../objects/wrapper';
import { findOwner } from '../signatures/lookup';
import { vocabulary } from '../signatures/vocabulary';
import { unboxedStructs } from './boxings';
import { withRoomFor } from './codecs';
import { numberIn, stringIn } from './strings-and-numbers';
import { boxValue } from './typed';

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
  const handle = Wrapper.handleOf(value);
  return withRoomFor(node, (offset, codec) => {
    if (!getter || !owner || owner.name === 'NSValue') native.unboxValue(handle, offset);
    else native.unboxStruct(handle, offset, getter, planCall({ returns: node, args: [] }, 'method').text);
    return codec.read(offset) as object;
  });
}

function structIn(value: Wrapper): unknown {
  const node = vocabulary.parse(native.boxedType(checkUsable(value, 'The value')) ?? '');
  // An NSValue does not retain what its struct points to, so such a one stays boxed.
  if (node.kind !== 'struct' || whyUnreadable(node) !== undefined || !holdsOnlyNumbers(node)) return value;
  const struct = contentsOf(value, node);
  unboxedStructs.set(struct, { node, box: (current) => boxValue(node, current) });
  return struct;
}

export function bufferFrom(data: Wrapper): Bytes {
  const handle = checkUsable(data, 'The data');
  const buffer = Buffer.allocUnsafeSlow(native.dataLength(handle));
  if (buffer.length > 0) native.copyData(handle, buffer);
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
      return new Date(Math.round(native.dateSeconds(checkUsable(wrapper, 'The date')) * 1000));
    case 'NSValue':
      return at('A boxed struct', () => structIn(wrapper));
    default:
      return value;
  }
}
