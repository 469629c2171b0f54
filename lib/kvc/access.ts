// kvc.get, kvc.set, kvc.tryGet and kvc.describe.
import {
  type Dynamic,
  type ObjCException,
  type ObjCObject,
  requireObject,
  toObjC,
  unbox,
  vocabulary,
  Wrapper,
} from '../bridge';
import type { OrSubclass } from '../bridge/types/strictness';
import type { TypeNode } from '../encoding/node';
import type { Uninferred } from '../bridge/types/strictness';
import { typeName } from '../encoding/print';
import { BridgeError, quote } from '../support/errors';
import { inContext, readOnlyError, UnknownKey, within } from './errors';
import { type Access, classesTakingText, findGetter, findSetter, fullType, isCustomized, unknownKey } from './keys';
import { infoOf } from './objects';
import { checkKey, type Place, placesOf, readPath, splitPath } from './paths';
import { NOT_PLAIN, notPlain, readers, writers } from './plain-keys';
import { boxFor, unboxFor, writeKey } from './values';
import type { CheckedPath, KeyPath, ValueAt, WritableAt } from './typed-keys';

export type KeyLookup<Value = Dynamic> =
  { readonly found: true; readonly value: Value } | { readonly found: false; readonly key: string };

export interface KeyDescription {
  readonly readable: boolean | 'unknown';
  readonly writable: boolean | 'unknown';
  /** How it is read, or else how it is written. Null where there is no such key. */
  readonly via: 'accessor' | 'ivar' | 'unknown' | null;
  /** Such as `'int'`, `'NSRect'` or `'NSURL'`. It is `'id'` where the class is not known, and may be `'unknown'`. */
  readonly type: string | null;
}

export function keysFor(name: string, object: unknown, path: unknown): string[] {
  requireObject(object, `${name}'s object`);
  return splitPath(path, `${name}'s key path`);
}

/**
 * The value at a key path. Strings, numbers, booleans, dates and structs are unboxed, and a BOOL key gives a boolean. Any
 * other object comes as its wrapper, NSNull too. Collection operators work, and a key is mapped over an array or a set.
 *
 * A key that is nil, that follows a nil or that a dictionary lacks gives `null`. An unknown key throws an error that
 * suggests near keys. A method without a result, such as `removeAllObjects`, is not a key, so probing never runs a command.
 *
 * Overrides and hooks of `valueForKey:`, `valueForKeyPath:`, their setters and their fallbacks all count. If a class has
 * its own method for paths, the path is walked once to check it, and is then handed over whole. Selectors, pointers and
 * blocks, which Foundation cannot box, go straight to the accessor or the ivar.
 *
 * `isa` and the keys that count references are refused: `retain`, `release`, `autorelease`, `dealloc`, getters in the
 * `alloc`, `new`, `copy`, `mutableCopy` and `init` families, and the ivar behind a weak or assigned property of
 * `defineClass`. A dictionary's entries may have those names.
 *
 * A path has at most 1,024 characters, and goes through collections nested at most 100 deep.
 *
 * On GNUstep, `countOf<Key>` and its relatives do not make a key, and a size that is mapped over a collection comes back
 * as a point.
 */
export function get<T extends ObjCObject, Path extends KeyPath<T>, Wanted = unknown>(
  object: T,
  path: Path & CheckedPath<T, Path>,
): OrSubclass<ValueAt<T, Path>, Wanted>;
export function get(object: ObjCObject, path: string): Dynamic {
  try {
    const plain = object instanceof Wrapper ? (readers.known(object, path) ?? notPlain)(object) : NOT_PLAIN;
    if (plain !== NOT_PLAIN) return plain;
    const { value, type } = readPath(object, keysFor('kvc.get', object, path));
    readers.learn(object, path);
    return unboxFor(type, value);
  } catch (error) {
    throw error instanceof UnknownKey ? inContext(`Cannot read ${quote(path)}`, error) : error;
  }
}

/**
 * As `get`, but it gives `{ found: true, value }`, or `{ found: false, key }` with the key that is missing. A key that a
 * dictionary lacks is missing. A key that is nil, or that follows a nil, is found with the value `null`.
 */
export function tryGet<T extends ObjCObject, Path extends KeyPath<T>>(
  object: T,
  path: Path,
): KeyLookup<ValueAt<T, Path>>;
export function tryGet(object: ObjCObject, path: string): KeyLookup {
  const keys = keysFor('kvc.tryGet', object, path);
  try {
    const { value, type, absent } = readPath(object, keys, false);
    return absent === undefined ? { found: true, value: unboxFor(type, value) } : { found: false, key: absent };
  } catch (error) {
    if (error instanceof UnknownKey) return { found: false, key: error.key };
    throw error;
  }
}

export function readOnlyKey({ object, key }: Place): ObjCException {
  return readOnlyError(`the key ${quote(key)} of ${infoOf(object).name} is read-only`);
}

export function requireSetter(place: Place): Access {
  const { object, key } = place;
  const setter = key.includes('.') ? { via: 'unknown' as const } : findSetter(object, key);
  if (setter !== undefined) return setter;
  const isReadable = findGetter(object, key)?.type !== undefined || infoOf(object).kind === 'NSDictionary';
  throw isReadable ? readOnlyKey(place) : unknownKey(object, key);
}

/** Whether the class may convert text itself. Foundation would copy a string's bytes for a struct. */
function takesTextFor(object: ObjCObject, type: TypeNode | undefined): boolean {
  const info = infoOf(object);
  if (classesTakingText.some((cls) => info.descendsFrom(cls))) return type?.kind !== 'selector';
  return (
    type !== undefined && ['integer', 'float', 'bool'].includes(type.kind) && isCustomized(info, 'setValue:forKey:')
  );
}

/**
 * Sets the value at a key path, by the rules of `get`. Through a collection, it writes to each element. A value that does
 * not fit the key's type is refused, where Foundation would truncate it, and so is nil for a scalar. A class with its own
 * `setValue:forKey:` gets text and nil for a scalar unchecked.
 *
 * A JavaScript value becomes the class that the key is declared to have, if that is a mutable string, data or collection,
 * a set, an ordered set or an NSDecimalNumber. A wrapper is stored as it is.
 */
export function set<T extends ObjCObject, Path extends KeyPath<T>, Value>(
  object: T,
  path: Path & CheckedPath<T, Path>,
  value: Value & Uninferred<WritableAt<T, Path, Value>>,
): void;
export function set(object: ObjCObject, path: string, value: unknown): void {
  if (object instanceof Wrapper && writers.known(object, path)?.(object, value) === true) return;
  const keys = keysFor('kvc.set', object, path);
  const prepare = (place: Place): (() => void) => {
    const setter = requireSetter(place);
    const type = fullType(place.object, place.key, setter);
    const isText = typeof unbox(value) === 'string' && takesTextFor(place.object, type);
    const boxed = isText ? toObjC(value) : boxFor(place.object, type, value);
    return () => writeKey(place.object, place.key, setter, boxed);
  };
  const writes = within(
    () => `Cannot set ${quote(path)}`,
    () => placesOf(object, keys).map(prepare),
  );
  for (const write of writes) write();
  writers.learn(object, path);
}

function unlessRefused(find: () => Access | undefined): Access | undefined {
  try {
    return find();
  } catch (error) {
    if (error instanceof BridgeError && error.code === 'ERR_OBJC_REFUSED') return undefined;
    throw error;
  }
}

/**
 * What `get` and `set` would find for a key, without reading it. `'unknown'` means that the class handles undefined keys,
 * as dictionaries, collections and proxies do. The type comes from declarations, accessors, property attributes and ivars,
 * so it is known while the value is nil.
 */
export function describe(object: ObjCObject, key: string): KeyDescription {
  requireObject(object, "kvc.describe's object");
  checkKey(key, "kvc.describe's key");
  const getter = unlessRefused(() => findGetter(object, key));
  const setter = unlessRefused(() => findSetter(object, key));
  const verdict = (access?: Access): boolean | 'unknown' =>
    access?.via === 'unknown' ? 'unknown' : access !== undefined;
  const access = [getter, setter].find((each) => each?.type) ?? getter ?? setter;
  const type = access && fullType(object, key, access);
  return {
    readable: verdict(getter),
    writable: verdict(setter),
    via: access?.via ?? null,
    type: type ? typeName(type, vocabulary) : access ? 'unknown' : null,
  };
}
