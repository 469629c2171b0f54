// The System V ABI (section 3.2.3), as clang has it without AVX.
import { leavesOf, type TypeNode } from '../node';
import { type Move, type Placement, Places, vectorRegister, wordsOf, X87 } from './image';

const INTEGER_REGISTERS = 6;

type Part = [offset: number, size: number, isInteger: boolean];

/** For a value of at most 16 bytes: what each of its registers holds. */
function partsOf(node: TypeNode): Part[] {
  const leaves = leavesOf(node);
  if (leaves[0]?.type.size === 16) return [[0, 16, false]];
  const isInteger = (word: number): boolean =>
    leaves.some(({ type, offset }) => offset >> 3 === word >> 3 && type.kind !== 'float' && type.kind !== 'vector');
  return wordsOf(node.size).map((word) => [word, 8, isInteger(word)]);
}

function inRegisters(parts: readonly Part[], places: Places): Move[] {
  return parts.map(([offset, size, isInteger]) => ({
    offset,
    size,
    place: isInteger ? places.integer() : places.vector(),
  }));
}

function placeResult(node: TypeNode, places: Places): Move[] {
  if (node.size <= 16) return inRegisters(partsOf(node), new Places(INTEGER_REGISTERS));
  if (node.kind !== 'vector') return [{ offset: 0, size: node.size, place: places.integer(), isByAddress: true }];
  // Where the ABI says memory, clang uses registers: two for four doubles, and one for each of three.
  const size = node.lanes === 3 ? 8 : 16;
  const halves = [0, 1].map((index) => ({ offset: index * size, size, place: vectorRegister(index) }));
  return node.lanes === 3 ? [...halves, { offset: 16, size, place: X87 }] : halves;
}

export function placeOnX86(returns: TypeNode, args: readonly TypeNode[], isApple: boolean): Placement {
  const places = new Places(INTEGER_REGISTERS);
  const result = placeResult(returns, places);
  const placeArgument = (node: TypeNode): Move[] => {
    const parts = node.size <= 16 ? partsOf(node) : [];
    const integers = parts.filter(([, , isInteger]) => isInteger).length;
    if (parts.length > 0 && places.has(integers, parts.length - integers)) return inRegisters(parts, places);
    const size = 8 * wordsOf(node.size).length;
    const alignment = node.kind === 'vector' && !isApple ? node.size : Math.max(node.alignment, 8);
    return [{ offset: 0, size, place: places.onStack(size, alignment) }];
  };
  return { result, args: args.map(placeArgument), stackSize: places.stackSize };
}
