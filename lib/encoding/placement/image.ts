// Where the parts of a call's values go. native/call/placement.h moves them, and has the same layout of registers.
import { roundUp } from '../layout';

const INTEGERS = 0;
export const X87 = 72;
const VECTORS = 80;
export const STACK = 224;
const VECTOR_REGISTERS = 8;

/** One part of a value, and its place among the registers or, from `STACK` on, on the stack. */
export interface Move {
  readonly offset: number;
  readonly size: number;
  readonly place: number;
  /** The place holds the address of the part. */
  readonly isByAddress?: boolean;
}

export interface Placement {
  readonly result: readonly Move[];
  readonly args: readonly (readonly Move[])[];
  readonly stackSize: number;
}

export const integerRegister = (index: number): number => INTEGERS + 8 * index;
export const vectorRegister = (index: number): number => VECTORS + 16 * index;

/** Gives out registers and the stack, in order. */
export class Places {
  private integers = 0;
  private vectors = 0;
  private stack = 0;

  constructor(private readonly integerRegisters: number) {}

  has(integers: number, vectors: number): boolean {
    return this.integers + integers <= this.integerRegisters && this.vectors + vectors <= VECTOR_REGISTERS;
  }

  integer(): number {
    return integerRegister(this.integers++);
  }

  vector(): number {
    return vectorRegister(this.vectors++);
  }

  /** No later argument gets a register of that kind. */
  close(kind: 'integers' | 'vectors'): void {
    this[kind] = kind === 'integers' ? this.integerRegisters : VECTOR_REGISTERS;
  }

  onStack(size: number, alignment: number): number {
    const start = roundUp(this.stack, alignment);
    this.stack = start + size;
    return STACK + start;
  }

  get stackSize(): number {
    return roundUp(this.stack, 16);
  }
}

/** The offsets of a value's words. */
export function wordsOf(size: number): number[] {
  return Array.from({ length: Math.ceil(size / 8) }, (_, index) => 8 * index);
}
