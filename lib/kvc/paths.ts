// Walks key paths one key at a time, so that each key is checked on the object that will get it.
import { elementsOf, isCollectionOperator, type ObjCObject, overridesRoot, send, wrapperOf } from '../bridge';
import type { TypeNode } from '../encoding/node';
import { wrongArgument } from '../support/checks';
import { BridgeError, quote } from '../support/errors';
import { askingClass, UnknownKey } from './errors';
import { type Access, countingError, findGetter, fullType, isCommand, unknownKey, wouldCount } from './keys';
import { infoOf, isCollection } from './objects';
import { isBoxable, readKey } from './values';
import { readWholePath, wantsWholePath } from './whole-paths';

/** GNUstep puts each key on the stack. */
const LONGEST_PATH = 1024;
const DEEPEST_COLLECTION = 100;
export function isKeyPath(path: string): boolean {
  return path.length <= LONGEST_PATH && !/^$|^\.|\.\.|\.$|\0/.test(path);
}

export function splitPath(path: unknown, what: string): string[] {
  if (typeof path === 'string' && isKeyPath(path)) return path.split('.');
  if (typeof path !== 'string' || path.length <= LONGEST_PATH)
    throw wrongArgument(what, 'keys with dots between them', path);
  throw new RangeError(`${what} may have at most ${LONGEST_PATH} characters`);
}

export function checkKey(key: unknown, what: string): string {
  if (splitPath(key, what).length > 1) throw wrongArgument(what, 'one key, not a path', key);
  return key as string;
}

function deeper(depth: number): number {
  if (depth < DEEPEST_COLLECTION) return depth + 1;
  throw new RangeError(`collections are nested more than ${DEEPEST_COLLECTION} levels deep, or one holds itself`);
}

export function requireGetter(object: ObjCObject, key: string, suggests = true): Access {
  const getter = findGetter(object, key);
  if (getter === undefined) throw unknownKey(object, key, suggests);
  return getter;
}

/** For keys whose objects are out of sight. */
function checkKeyNames(object: ObjCObject, keys: readonly string[]): void {
  const key = keys.find((each) => wouldCount(infoOf(object), each.replace(/^@/, '')));
  if (key !== undefined) throw countingError(infoOf(object), key);
}

function isObject(value: unknown): value is ObjCObject {
  return wrapperOf(value) !== undefined;
}

/** With nothing after it, any other operator is an ordinary key to Foundation. */
function startsWithOperator(object: ObjCObject, [key = '', ...rest]: readonly string[]): boolean {
  return isCollection(object) && isCollectionOperator(key) && (key === '@count' || rest.length > 0);
}

/** Checks one key on every object that Foundation may ask for it. `isNeeded` is false where it may not ask. */
function checkKeyOn(object: ObjCObject, key: string, suggests: boolean, depth: number, isNeeded = true): void {
  const getter = findGetter(object, key);
  const isMapped = isCollection(object);
  if (getter === undefined && ((isNeeded && !isMapped) || isCommand(object, key)))
    throw unknownKey(object, key, suggests);
  if (!isMapped || key === '@count') return;
  // Apple's collections take a key that starts with @ for their own. GNUstep's pass it on, but arrays answer `count`.
  const mayBeOwn = key.startsWith('@') ? getter !== undefined : key === 'count' && infoOf(object).kind === 'NSArray';
  for (const element of elementsOf(object)) checkKeyOn(element, key, suggests, deeper(depth), isNeeded && !mayBeOwn);
}

/**
 * Checks every key that Foundation will use when it evaluates a path by itself. A class that `isHanded` the whole path
 * may give it any meaning, or pass it on to NSObject. So that path is checked only as far as it has the usual meaning.
 */
function checkPath(object: unknown, keys: readonly string[], suggests: boolean, depth: number, isHanded = false): void {
  const [key, ...rest] = keys;
  if (key === undefined || !isObject(object)) return;
  const hasOperator = startsWithOperator(object, keys);
  const mayMeanMore = isHanded || (!hasOperator && wantsWholePath(object, 'valueForKeyPath:', keys.join('.')));
  if (mayMeanMore && !isCollection(object) && findGetter(object, key) === undefined && isCommand(object, key))
    throw unknownKey(object, key);
  const suggestsHere = suggests && !mayMeanMore;
  try {
    if (!hasOperator) {
      checkKeyOn(object, key, suggestsHere, depth);
      if (rest.length > 0) checkPath(readOne(object, key, suggestsHere), rest, suggestsHere, depth);
    } else if (key !== '@count' || mayMeanMore) {
      for (const element of elementsOf(object)) checkPath(element, rest, suggestsHere, deeper(depth));
    }
  } catch (error) {
    if (!mayMeanMore || !(error instanceof UnknownKey)) throw error;
    checkKeyNames(object, keys);
  }
}

function readOne(object: ObjCObject, key: string, suggests: boolean): unknown {
  if (!isCollection(object)) return readKey(object, key, requireGetter(object, key, suggests));
  return askingClass(key, () => send(object, 'valueForKey:', key));
}

/** Whether one of Apple's classes gives the rest of a path a meaning of its own, as CALayer does for `transform.scale`. */
function entersStruct(object: ObjCObject, { type }: Access, selector: string): boolean {
  return type?.kind === 'struct' && overridesRoot(infoOf(object), selector);
}

/** Whether the path is one key whose value Foundation cannot box. */
function needsAccessor(object: ObjCObject, [key = '', ...rest]: readonly string[]): boolean {
  const type = rest.length === 0 ? findGetter(object, key)?.type : undefined;
  return type !== undefined && !isBoxable(type);
}

export interface Reading {
  readonly value: unknown;
  readonly type?: TypeNode;
  /** The key that a dictionary on the way did not hold. */
  readonly absent?: string;
}

/** Throws an UnknownKey for a key that is missing. */
export function readPath(root: ObjCObject, keys: readonly string[], suggests = true): Reading {
  let reading: Reading = { value: root };
  for (const [index, key] of keys.entries()) {
    const object = reading.value;
    if (object === null) return { ...reading, type: undefined };
    if (!isObject(object)) throw new TypeError(`${keys[index - 1]} is not an object`);
    const rest = keys.slice(index);
    const path = rest.join('.');
    if (wantsWholePath(object, 'valueForKeyPath:', path) && !needsAccessor(object, rest)) {
      checkPath(object, rest, false, 0, true);
      const getter = rest.length === 1 ? findGetter(object, key) : undefined;
      return {
        value: askingClass(key, () => readWholePath(object, path)),
        type: getter && fullType(object, key, getter),
      };
    }
    if (startsWithOperator(object, rest)) {
      checkPath(object, rest, suggests, 0);
      // GNUstep's ordered sets have no operators of their own.
      const receiver = infoOf(object).kind === 'NSOrderedSet' ? send(object, 'array') : object;
      return { value: askingClass(key, () => send(receiver, 'valueForKeyPath:', path)) };
    }
    if (isCollection(object)) {
      checkKeyOn(object, key, suggests, 0);
      reading = { value: readOne(object, key, suggests) };
      continue;
    }
    const getter = requireGetter(object, key, suggests);
    if (rest.length > 1 && entersStruct(object, getter, 'valueForKeyPath:')) {
      checkKeyNames(object, rest);
      return { value: askingClass(key, () => readWholePath(object, path)) };
    }
    const value = readKey(object, key, getter);
    if (value === null && infoOf(object).kind === 'NSDictionary') return { value, absent: key };
    // Only a byte's type can change what the value is unboxed to.
    reading = { value, type: getter.type?.size === 1 ? fullType(object, key, getter) : getter.type };
  }
  return reading;
}

/** An object and the key to write on it. The key holds dots only where the class takes whole paths. */
export interface Place {
  readonly object: ObjCObject;
  readonly key: string;
}

/** The value that a key is about to get, if any. */
export type Pending = (object: ObjCObject, key: string) => { value: unknown } | undefined;

/** Where writing a path ends up: at one object, or at each element of a collection. */
export function placesOf(
  object: ObjCObject,
  keys: readonly string[],
  pending?: Pending,
  depth = 0,
  skipsNil = false,
): Place[] {
  const [key = '', ...rest] = keys;
  if (isCollection(object) && !key.startsWith('@')) {
    // Mapping a key over a set leaves nil out, where an array would get NSNull.
    const skipsNil = infoOf(object).kind !== 'NSArray';
    return elementsOf(object).flatMap((element) => placesOf(element, keys, pending, deeper(depth), skipsNil));
  }
  if (isCollectionOperator(key) && isCollection(object)) throw new TypeError(`the operator ${key} cannot be written`);
  if (rest.length === 0) return [{ object, key }];
  if (!pending?.(object, key) && wantsWholePath(object, 'setValue:forKeyPath:', keys.join('.'))) {
    checkPath(object, keys.slice(0, -1), false, depth, true);
    return [{ object, key: keys.join('.') }];
  }
  const getter = requireGetter(object, key);
  if (entersStruct(object, getter, 'setValue:forKeyPath:')) {
    checkKeyNames(object, rest);
    return [{ object, key: keys.join('.') }];
  }
  if (getter.type !== undefined && getter.type.kind !== 'object' && getter.type.kind !== 'class') {
    throw new TypeError(`${key} is not an object, so it can only be set whole`);
  }
  const { value } = pending?.(object, key) ?? { value: readKey(object, key, getter) };
  if (value === null && skipsNil) return [];
  if (!isObject(value))
    throw new BridgeError('ERR_OBJC_NIL_PATH', `${key} is nil, so it has no key ${quote(rest.join('.'))}`);
  return placesOf(value, rest, pending, depth, skipsNil);
}
