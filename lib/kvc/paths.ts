// Walks key paths one key at a time, so that each key is checked on the object that will get it.
import { type ObjCObject, overridesRoot, send, wrapperOf } from '../bridge';
import type { TypeNode } from '../encoding/node';
import { wrongArgument } from '../support/checks';
import { BridgeError, quote } from '../support/errors';
import { askingClass } from './errors';
import { type Access, countingError, findGetter, fullType, unknownKey, wouldCount } from './keys';
import { elementsOf, infoOf, isCollection } from './objects';
import { readKey } from './values';

/** GNUstep puts each key on the stack. */
const LONGEST_PATH = 1024;
const DEEPEST_COLLECTION = 100;
const OPERATOR = /^@(count|avg|max|min|sum|(distinctU|u)nionOf(Objects|Arrays|Sets))$/;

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

/** Checks every key that Foundation will use when it evaluates a path over a collection. */
function checkPath(object: unknown, keys: readonly string[], suggests: boolean, depth: number): void {
  const [key, ...rest] = keys;
  if (key === undefined || !isObject(object)) return;
  if (isCollection(object) && (OPERATOR.test(key) || !key.startsWith('@'))) {
    if (key === '@count') return;
    for (const element of elementsOf(object))
      checkPath(element, OPERATOR.test(key) ? rest : keys, suggests, deeper(depth));
    return;
  }
  const getter = requireGetter(object, key, suggests);
  if (rest.length > 0) checkPath(readKey(object, key, getter), rest, suggests, depth);
}

/** Whether the class gives the rest of a path a meaning of its own, as CALayer does for `transform.scale`. */
function takesWholePath(object: ObjCObject, { type }: Access, selector: string): boolean {
  return type?.kind === 'struct' && overridesRoot(infoOf(object), selector);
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
    const getter = isCollection(object) ? undefined : requireGetter(object, key, suggests);
    if (getter === undefined || (rest.length > 1 && takesWholePath(object, getter, 'valueForKeyPath:'))) {
      if (getter === undefined) checkPath(object, rest, suggests, 0);
      else checkKeyNames(object, rest);
      // GNUstep's ordered sets have no operators of their own.
      const receiver = infoOf(object).kind === 'NSOrderedSet' && OPERATOR.test(key) ? send(object, 'array') : object;
      return { value: askingClass(key, () => send(receiver, 'valueForKeyPath:', rest.join('.'))) };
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
export function placesOf(object: ObjCObject, keys: readonly string[], pending?: Pending, depth = 0): Place[] {
  const [key = '', ...rest] = keys;
  if (isCollection(object) && !key.startsWith('@')) {
    return elementsOf(object).flatMap((element) => placesOf(element, keys, pending, deeper(depth)));
  }
  if (OPERATOR.test(key) && isCollection(object)) throw new TypeError(`the operator ${key} cannot be written`);
  if (rest.length === 0) return [{ object, key }];
  const getter = requireGetter(object, key);
  if (takesWholePath(object, getter, 'setValue:forKeyPath:')) {
    checkKeyNames(object, rest);
    return [{ object, key: keys.join('.') }];
  }
  if (getter.type !== undefined && getter.type.kind !== 'object' && getter.type.kind !== 'class') {
    throw new TypeError(`${key} is not an object, so it can only be set whole`);
  }
  const { value } = pending?.(object, key) ?? { value: readKey(object, key, getter) };
  if (!isObject(value))
    throw new BridgeError('ERR_OBJC_NIL_PATH', `${key} is nil, so it has no key ${quote(rest.join('.'))}`);
  return placesOf(value, rest, pending, depth);
}
