// The JavaScript objects that remember a C type, so that toObjC boxes them as that type.
import type { TypeNode } from '../../encoding/node';

export interface Boxing {
  readonly node: TypeNode;
  /** What toObjC converts in the object's place. */
  box(object: object): unknown;
}

/** What `typed()` gave. */
export const typedValues = new WeakMap<object, Boxing>();

/** Structs that came out of an NSValue, so that they go back into one. */
export const unboxedStructs = new WeakMap<object, Boxing>();

export function typedNodeOf(value: unknown): TypeNode | undefined {
  return typedValues.get(value as object)?.node;
}
