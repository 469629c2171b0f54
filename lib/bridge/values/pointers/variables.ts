// A struct that was read from an exported variable stands for that variable, as `&kCFTypeArrayCallBacks` does in C.
import { isDeepStrictEqual } from 'node:util';
import type { Address } from '../../../native';
import type { Pointee } from '../codec';

const variables = new WeakMap<object, { address: Address; size: number }>();

export function noteVariable(struct: object, address: Address, size: number): void {
  variables.set(struct, { address, size });
}

/** Undefined for any other struct, and for one that has been changed. */
export function addressOfVariable(struct: object, pointee: Pointee): Address | undefined {
  const { address, size } = variables.get(struct) ?? {};
  if (address === undefined || size !== pointee.node.size) return undefined;
  return isDeepStrictEqual(pointee.load(address), struct) ? address : undefined;
}
