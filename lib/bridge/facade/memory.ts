// Memory for native code: ref, allocate and sizeOf.
import { whyUnreadable } from '../../encoding/plan';
import type { NamedType, Type } from '../../encoding/signature';
import { at } from '../../support/errors';
import { type Address, native } from '../../native';
import type { Uninferred } from '../types/strictness';
import type { Pointer, Ref, ValueOf } from '../types/wrappers';
import { inScope, Lifetime, type Scope } from '../objects/scope';
import { userType } from '../signatures/vocabulary';
import { isList } from '../values/arrays';
import type { Pointee } from '../values/codec';
import { pointeeNamed, pointeeOf } from '../values/codecs';
import { storeItems } from '../values/pointers/arguments';
import { checkCount, MOST_BYTES, NativePointer } from '../values/pointers/pointer';
import { Reference } from '../values/pointers/reference';

function readablePointee(type: unknown, what: string): Pointee {
  const pointee = pointeeNamed(type);
  if (!pointee.isReadable) throw new TypeError(`${what} cannot be ${whyUnreadable(pointee.node)}`);
  return pointee;
}

/** `{ out: type }` stands for what the callee stores. */
function pointeeOfRef(type: Type): Pointee {
  const node = userType(type);
  return node.kind === 'pointer' && node.isOut ? pointeeOf(node.pointee) : readablePointee(type, "ref's type");
}

/**
 * An out-parameter. Pass it for a pointer, and read `.value` after the call. A `void *` needs the type, and where it
 * gives an object that the caller owns, that is `{ out: type, owned: true }`.
 *
 * For an array parameter, such as `int fds[2]`, its value is the whole array. An encoding does not say whether a
 * `char *` is signed, so a ref() for one reads 0 to 255 unless it starts out negative. NSInvocation's
 * `getArgument:atIndex:` and its relatives need no type, since the invocation's signature has it.
 */
export function ref<Value, Given>(
  initial: Uninferred<Given> | null | undefined,
  type: NamedType<Value, Given>,
): Ref<Value>;
export function ref<const T extends Type>(
  initial: null | undefined,
  type: { readonly out: T; readonly owned?: boolean },
): Ref<ValueOf<T>>;
export function ref<Value = Ref['value']>(initial?: Value, type?: Type): Ref<Value>;
export function ref(initial?: unknown, type?: Type): Ref {
  return new Reference(initial, type === undefined ? undefined : pointeeOfRef(type));
}

/** Zeroed or filled memory, of at most 2 GiB, that lives as long as the Pointer or one made from it. Its bounds are checked. */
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
  const loan = { start, size, owner: [bytes, kept] };
  return new NativePointer(start, pointee, { allocation: { start, size, kept }, loan }) as Pointer<ValueOf<T>>;
}

/** In bytes. */
export function sizeOf(type: Type): number {
  const node = userType(type);
  if (node.size === 0 && node.kind !== 'array')
    throw new TypeError(`sizeOf's type has no size: it is ${whyUnreadable(node)}`);
  return node.size;
}
