// An address that native code gives back may point into memory that JavaScript lent it. What is read then holds that
// memory, and text there ends with it.
import type { Address } from '../../../native';
import type { Loan } from '../../objects/scope';

let current: readonly Loan[] | undefined;

export function readingWith<Result>(loans: readonly Loan[] | undefined, read: () => Result): Result {
  const outer = current;
  current = loans;
  try {
    return read();
  } finally {
    current = outer;
  }
}

/** A cursor may also stand just past the end. */
export function loanAt(address: Address): Loan | undefined {
  if (current === undefined) return undefined;
  const endingBeyond = (least: number): Loan | undefined =>
    current?.find(({ start, size }) => address >= start && size - Number(address - start) >= least);
  return endingBeyond(1) ?? endingBeyond(0);
}
