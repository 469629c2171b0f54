// Values that ride on an object and die with it.
import { checkName, wrongArgument } from '../../support/checks';
import { at } from '../../support/errors';
import { type Address, EntryFlag, native } from '../../native';
import type { Dynamic, ObjCObject } from '../types/wrappers';
import { checkRetainable, isNativeBlock, requireOwner } from '../objects/checks';
import { weakHolder } from '../objects/lifetime';
import { inScope, Lifetime } from '../objects/scope';
import { Wrapper, wrapperOf } from '../objects/wrapper';
import { findOwner } from '../signatures/lookup';
import { vocabulary } from '../signatures/vocabulary';
import { checkedHandleFor } from '../values/references';
import { unbox } from '../values/unbox';

export type AssociationPolicy = 'retain' | 'copy' | 'weak';

/** The atomic policies of <objc/runtime.h>, since other threads may read. A weak value is held through a holder. */
const POLICIES: Readonly<Record<AssociationPolicy, number>> = { retain: 0o1401, copy: 0o1403, weak: 0o1401 };

const keys = new Map<string | symbol, Address>();
const COPY_ID = Math.random().toString(36);

function keyName(key: string | symbol): string {
  if (typeof key === 'string') return `string ${checkName(JSON.stringify(key), "An association's key")}`;
  const registered = Symbol.keyFor(key);
  return registered === undefined ? `symbol ${COPY_ID} ${keys.size}` : `registered ${JSON.stringify(registered)}`;
}

/** Equal strings and registered symbols are one key, in every copy of the package. */
export function associationKey(key: unknown): Address {
  if (typeof key !== 'symbol' && typeof key !== 'string')
    throw wrongArgument("An association's key", 'a string or a symbol', key);
  let address = keys.get(key);
  if (address === undefined) keys.set(key, (address = native.associationKey(keyName(key))));
  return address;
}

const NEEDS_CHECKS = EntryFlag.Released | EntryFlag.Uninitialized | EntryFlag.Uncounted;

/** Sets an association with one of the runtime's own policies. */
export function associate(
  object: unknown,
  key: unknown,
  value: unknown,
  policy: number,
  what: string,
  mayLackInit = false,
): void {
  const owner = requireOwner(object, `${what}'s object`, mayLackInit);
  const address = associationKey(key);
  const wrapper = wrapperOf(value);
  if (policy & 2 && wrapper && !isNativeBlock(value) && !findOwner(Wrapper.infoOf(wrapper), 'copyWithZone:')) {
    throw wrongArgument('A value to be copied', 'an object that adopts NSCopying', value);
  }
  const isReady =
    wrapper !== undefined && wrapper === value && !(native.flagsOf(Wrapper.handleOf(wrapper)) & NEEDS_CHECKS);
  if (isReady) return native.setAssociated(owner, address, Wrapper.handleOf(wrapper), policy);
  if (policy !== 0) at(`${what}'s value`, () => checkRetainable(value));
  at(`${what}'s value`, () =>
    inScope(Lifetime.Call, (scope) =>
      native.setAssociated(owner, address, checkedHandleFor(scope.keep(value), vocabulary.type('id'), scope), policy),
    ),
  );
}

/** Attaches a value to an object, until the object dies or `null` clears it. `getAssociated` gives it back unboxed. */
export function setAssociated(
  object: ObjCObject,
  key: string | symbol,
  value: unknown,
  policy: AssociationPolicy = 'retain',
): void {
  if (typeof policy !== 'string' || !Object.hasOwn(POLICIES, policy))
    throw wrongArgument("setAssociated's policy", "'retain', 'copy' or 'weak'", policy);
  const stored = policy === 'weak' && value !== null ? weakHolder(value, "A value for the 'weak' policy") : value;
  associate(object, key, stored, POLICIES[policy], 'setAssociated');
}

/** The attached value, unboxed, or null. */
export function getAssociated(object: ObjCObject, key: string | symbol): Dynamic {
  return unbox(native.getAssociated(requireOwner(object, "getAssociated's object"), associationKey(key)));
}
