// Whether the memory that is given for a pointer is of its type, and large enough.
import { types } from 'node:util';
import { mayStandFor } from '../../../encoding/compare';
import type { TypeNode } from '../../../encoding/node';
import { typeName } from '../../../encoding/print';
import { unplacedError, wrongType } from '../../../support/errors';
import { vocabulary } from '../../signatures/vocabulary';
import { NativePointer } from './pointer';

const INTEGER_NAMES: Readonly<Record<number, string>> = { 2: 'short', 4: 'int', 8: 'long' };

export function checkElements(view: ArrayBufferView, wanted: TypeNode): void {
  const { BYTES_PER_ELEMENT: size = 1 } = view as { BYTES_PER_ELEMENT?: number };
  if (size === 1 || wanted.size <= 1) return;
  const name = types.isFloat32Array(view) ? 'float' : types.isFloat64Array(view) ? 'double' : INTEGER_NAMES[size];
  if (mayStandFor(vocabulary.type(name), wanted)) return;
  const element = wanted.kind === 'array' ? wanted.element : wanted;
  throw wrongType(`an array whose elements are ${typeName(element, vocabulary)}`, view);
}

export function checkPointee(pointer: NativePointer, wanted: TypeNode): void {
  const { node } = NativePointer.pointeeOf(pointer);
  if (wanted.size <= 1 || mayStandFor(node, wanted)) return;
  const [own, other] = [node, wanted].map((each) => typeName(each, vocabulary));
  throw unplacedError(new TypeError(`expected a Pointer to ${other}, got one to ${own}. To cast it, use as(type)`));
}

export function checkRoom(size: number, wanted: number, what: string): void {
  if (size < wanted)
    throw unplacedError(new RangeError(`expected ${what} of at least ${wanted} bytes, got one of ${size}`));
}
