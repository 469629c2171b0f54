// Arm's procedure call standard (AAPCS64, section 6.8), and Apple's "Writing ARM64 code for Apple platforms".
import { leavesOf, type TypeNode } from '../node';
import { integerRegister, type Move, type Placement, Places, wordsOf } from './image';

const INTEGER_REGISTERS = 8;
const RESULT_ADDRESS = integerRegister(8);

/** For one to four floats or vectors that are alike, each of which takes a vector register. Otherwise none. */
function homogeneousMembers(node: TypeNode): { type: TypeNode; offset: number }[] {
  const leaves = node.size <= 64 ? leavesOf(node) : [];
  const { kind, size = 0 } = leaves[0]?.type ?? {};
  const areAlike = leaves.every(({ type }) => type.kind === kind && type.size === size);
  return areAlike && (kind === 'float' || kind === 'vector') && size <= 16 && leaves.length <= 4 ? leaves : [];
}

function place(node: TypeNode, places: Places, isApple: boolean): Move[] {
  const members = homogeneousMembers(node);
  const isByAddress = members.length === 0 && node.size > 16;
  const words = isByAddress ? [0] : wordsOf(node.size);
  if (members.length > 0 && places.has(0, members.length))
    return members.map(({ type, offset }) => ({ offset, size: type.size, place: places.vector() }));
  if (members.length === 0 && places.has(words.length, 0))
    return words.map((offset) => ({ offset, size: isByAddress ? node.size : 8, place: places.integer(), isByAddress }));
  places.close(members.length > 0 ? 'vectors' : 'integers');
  // Apple packs the stack, except for the structs that would have gone in integer registers.
  const isPacked = isApple && (members.length > 0 || (node.kind !== 'struct' && !isByAddress));
  const [room, alignment] = isPacked
    ? [node.size, node.alignment]
    : [8 * words.length, isByAddress ? 8 : Math.max(node.alignment, 8)];
  return [{ offset: 0, size: node.size, place: places.onStack(room, alignment), isByAddress }];
}

export function placeOnArm64(returns: TypeNode, args: readonly TypeNode[], isApple: boolean): Placement {
  const places = new Places(INTEGER_REGISTERS);
  const result = place(returns, new Places(INTEGER_REGISTERS), isApple).map((move) =>
    move.isByAddress ? { ...move, place: RESULT_ADDRESS } : move,
  );
  return { result, args: args.map((node) => place(node, places, isApple)), stackSize: places.stackSize };
}
