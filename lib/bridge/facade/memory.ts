// Memory for native code: ref, allocate and sizeOf.
import { whyUnreadable } from '../../encoding/plan';
import type { Type } from '../../encoding/signature';
import { at } from '../../support/errors';
import { type Address, native } from '../../native';
import type { Pointer, Ref, ValueOf } from '../types/wrappers';
import { inScope, Lifetime, type Scope } from '../objects/scope';
import { userType } from '../signatures/vocabulary';
import type { Pointee } from '../values/codec';
import { pointeeNamed } from '../values/codecs';
import { storeItems } from '../values/pointers/arguments';
import { checkCount, MOST_BYTES, NativePointer } from '../values/pointers/pointer';
import { Reference } from '../values/pointers/reference';
import { isList } from '../values/structs';

function readablePointee(type: unknown, what: string): Pointee {
  const pointee = pointeeNamed(type);
  if (!pointee.isReadable) throw new TypeError(`${what} cannot be ${whyUnreadable(pointee.node)}`);
  return pointee;
}

/** An out-parameter. Pass it for a pointer, and read `.value` after the call. A `void *` needs the type. */
export function ref<Value = Ref['value']>(initial?: Value, type?: Type): Ref<Value> {
  return new Reference(initial, type === undefined ? undefined : readablePointee(type, "ref's type")) as Ref<Value>;
}

/** Zeroed or filled memory that lives as long as the Pointer, or one made from it. */
export function allocate<const T extends Type>(
  type: T,
  countOrValues: number | bigint | ArrayLike<unknown> = 1,
): Pointer<ValueOf<T>> {
  const pointee = readablePointee(type, "allocate's type");
  const values = isList(countOrValues) ? countOrValues : undefined;
  const most = Math.floor(MOST_BYTES / Math.max(pointee.node.size, 1));
  const count = checkCount(values?.length ?? countOrValues, most, "allocate's count");
  const size = count * pointee.node.size;
  // An empty buffer may have no address.
  const bytes = new Uint8Array(new ArrayBuffer(Math.max(size, 1)));
  const start = native.bytesOf(bytes);
  const kept = new Map<Address, Scope>();
  inScope(Lifetime.Held, (scope) => {
    // Under no item's address, so that it lasts whatever is written later.
    kept.set(0n, scope);
    if (values !== undefined) at('allocate', () => storeItems(start, values, count, pointee, scope));
  });
  return new NativePointer(start, pointee, { allocation: { bytes, start, size, kept } }) as Pointer<ValueOf<T>>;
}

/** In bytes. */
export function sizeOf(type: Type): number {
  const node = userType(type);
  if (node.size === 0 && node.kind !== 'array')
    throw new TypeError(`sizeOf's type has no size: it is ${whyUnreadable(node)}`);
  return node.size;
}
