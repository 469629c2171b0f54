// Places the values of a call that passes SIMD vectors. libffi does this for all other calls.
import { type CallType, pointerTo, type TypeNode, unknownType } from '../node';
import type { CallKind } from '../parse';
import { placeOnArm64 } from './arm64';
import type { Placement } from './image';
import { placeOnX86 } from './x86-64';

export interface Convention {
  /** As Node names it. */
  readonly arch: string;
  readonly isApple: boolean;
}

const LEADING_ARGUMENTS = { function: 0, block: 1, method: 2 };

/** Its `args` begin with self and `_cmd`, or with the block. */
export function placeCall({ returns, args }: CallType, kind: CallKind, { arch, isApple }: Convention): Placement {
  const pointer: TypeNode = pointerTo(unknownType(''));
  const all = [
    ...Array.from({ length: LEADING_ARGUMENTS[kind] }, () => pointer),
    ...args.map((arg) => (arg.kind === 'array' ? pointer : arg)),
  ];
  return (arch === 'x64' ? placeOnX86 : placeOnArm64)(returns, all, isApple);
}

/** As native/call/signature.cc reads it. */
export function placementText({ result, args, stackSize }: Placement): string {
  const moves = [result, ...args].flatMap((parts, position) =>
    parts.flatMap(({ offset, size, place, isByAddress }) => [position, offset, size, place, isByAddress ? 1 : 0]),
  );
  return [stackSize, ...moves].join(' ');
}
