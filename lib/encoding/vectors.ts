// SIMD vectors, matrices and quaternions, by the names of Apple's <simd/simd.h>.
import { arrayOf, recordOf } from './layout';
import { type CallType, holds, type TypeNode } from './node';

const VECTOR_NAME = /^simd_(u?(?:char|short|int|long)|float|double)(2|3|4|8|16)$/;
const MATRIX_NAME = /^simd_(float|double)([234])x([234])$/;
const QUATERNION_NAME = /^simd_quat([fd])$/;

/** Three numbers take the room of four. Undefined for a vector that travels in a way of its own. */
export function vectorSize(lanes: number, elementSize: number, isFloat: boolean): number | undefined {
  const size = elementSize * (lanes === 3 ? 4 : lanes);
  const isPassable = size === 8 || size === 16 || (size === 32 && isFloat && elementSize === 8);
  return lanes > 1 && isPassable ? size : undefined;
}

/** `named` gives the type of any other name. Like clang, the types encode their vectors as nothing. */
export function simdTypeNamed(name: string, named: (name: string) => TypeNode): TypeNode | undefined {
  const [, scalar, columns, rows] = MATRIX_NAME.exec(name) ?? [];
  if (scalar !== undefined)
    return recordOf('struct', undefined, [
      { name: 'columns', type: arrayOf(Number(columns), named(`simd_${scalar}${rows}`)) },
    ]);
  const [, precision] = QUATERNION_NAME.exec(name) ?? [];
  if (precision !== undefined)
    return recordOf('struct', undefined, [
      { name: 'vector', type: named(precision === 'f' ? 'simd_float4' : 'simd_double4') },
    ]);
  const [, elementName, count] = VECTOR_NAME.exec(name) ?? [];
  if (elementName === undefined) return undefined;
  const [element, lanes] = [named(elementName), Number(count)];
  const size = vectorSize(lanes, element.size, element.kind === 'float');
  if (size === undefined) throw new TypeError(`${name} cannot be passed: a vector has 8 or 16 bytes, or 32 of doubles`);
  return { kind: 'vector', element, lanes, size, alignment: Math.min(size, 16), encoding: '' };
}

export function holdsVectors(node: TypeNode): boolean {
  return holds(node, ({ kind }) => kind === 'vector');
}

/** An array parameter is only a pointer. */
export function passesVectors({ returns, args }: CallType): boolean {
  return [returns, ...args].some((node) => node.kind !== 'array' && holdsVectors(node));
}
