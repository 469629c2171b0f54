// The fast way for the commonest use: one key, with an accessor or an ivar, that holds a scalar or an object. What was
// checked for one object of a class holds for the next, until a class or a hook changes.
import {
  behaviourVersion,
  call,
  type CallSite,
  CLASS_CHANGED,
  type ClassInfo,
  classMethodFor,
  fastStub,
  isReleased,
  NativeMethod,
  type ObjCObject,
  setsDelegate,
  toObjC,
  Wrapper,
} from '../bridge';
import type { TypeNode } from '../encoding/node';
import { findGetter, findSetter, fullType, isCustomized, overridesAny } from './keys';
import { capitalized, infoOf, isCollection } from './objects';
import { isBoxable, unboxFor } from './values';

/** What a fast way gives where the general one must be taken. Nothing has been sent then. */
export const NOT_PLAIN = Symbol('not plain');

/** A program that makes keys up as it goes must not fill the memory. */
const MOST_KEYS = 5000;

type Reader = (object: Wrapper) => unknown;
type Writer = (object: Wrapper, value: unknown) => unknown;

export const notPlain = (): unknown => NOT_PLAIN;

class KnownKeys<Way> {
  private readonly byClass = new Map<ClassInfo, Map<string, Way>>();
  private version = -1;
  private count = 0;

  constructor(private readonly find: (object: ObjCObject, info: ClassInfo, key: string) => Way) {}

  known(object: Wrapper, key: string): Way | undefined {
    return this.version === behaviourVersion() ? this.byClass.get(Wrapper.infoOf(object))?.get(key) : undefined;
  }

  /** After the general way has served this key of this object. */
  learn(object: ObjCObject, key: string): void {
    if (this.version !== behaviourVersion()) {
      this.byClass.clear();
      this.count = 0;
      this.version = behaviourVersion();
    }
    // An accessor may have released it.
    if (
      Wrapper.handleOrZero(object) === 0 ||
      isReleased(object as unknown as Wrapper) ||
      this.count >= MOST_KEYS ||
      this.known(object as unknown as Wrapper, key)
    )
      return;
    const info = Wrapper.infoOf(object as unknown as Wrapper);
    this.count++;
    this.byClass.set(info, (this.byClass.get(info) ?? new Map<string, Way>()).set(key, this.find(object, info, key)));
  }
}

/** Undefined where the key may mean something else for another object of the class. */
function plainType(object: ObjCObject, key: string, find: typeof findGetter, wholePath: string): TypeNode | undefined {
  const info = infoOf(object);
  if (
    /[.@]/.test(key) ||
    isCollection(object) ||
    overridesAny(info, 'respondsToSelector:') ||
    isCustomized(info, wholePath)
  )
    return undefined;
  const access = find(object, key);
  const type = access && fullType(object, key, access);
  return type && isBoxable(type) && type.kind !== 'struct' ? type : undefined;
}

function siteFor(info: ClassInfo, selector: string): CallSite | undefined {
  const method = classMethodFor(info, selector);
  return method instanceof NativeMethod ? method.fixedSite() : undefined;
}

function readerFor(object: ObjCObject, info: ClassInfo, key: string): Reader {
  const type = plainType(object, key, findGetter, 'valueForKeyPath:');
  const site = type && siteFor(info, 'valueForKey:');
  if (site === undefined) return notPlain;
  const valueForKey = fastStub(site, notPlain);
  const name = toObjC(key);
  return (receiver) => {
    const value = valueForKey.call(receiver, name);
    return value === NOT_PLAIN ? value : unboxFor(type, value);
  };
}

/** For the values that need no conversion, and cannot be truncated. */
function testFor(type: TypeNode): (value: unknown) => boolean {
  if (type.kind === 'bool' || (type.kind === 'integer' && type.maybeBool)) return (value) => typeof value === 'boolean';
  if (type.kind === 'float') return (value) => typeof value === 'number' && Math.abs(value) < 1e38;
  if (type.kind !== 'integer') {
    const takesText = type.kind === 'object' && (type.className ?? 'NSString') === 'NSString';
    return (value) => takesText && typeof value === 'string';
  }
  const beyond = 2 ** Math.min(53, type.size * 8 - (type.signed ? 1 : 0));
  const least = type.signed ? 1 - beyond : 0;
  return (value) => Number.isInteger(value) && (value as number) >= least && (value as number) < beyond;
}

function writerFor(object: ObjCObject, info: ClassInfo, key: string): Writer {
  const type = plainType(object, key, findSetter, 'setValue:forKeyPath:');
  const site = type && !setsDelegate(`set${capitalized(key)}:`) ? siteFor(info, 'setValue:forKey:') : undefined;
  if (type === undefined || site === undefined) return notPlain;
  const fits = testFor(type);
  const name = toObjC(key);
  return (receiver, value) => (fits(value) && call(site, receiver, [value, name]) !== CLASS_CHANGED) || NOT_PLAIN;
}

export const readers = new KnownKeys(readerFor);
export const writers = new KnownKeys(writerFor);
