// Classes and objects.
import {
  announceClassesChanged,
  associate,
  associationKey,
  type ClassInfo,
  classInfo,
  type ClassOrName,
  findClassInfo,
  type ObjCClass,
  type ObjCObject,
  requireClass,
  requireObject,
  requireOwner,
  requireWrapper,
  wrapClass,
  Wrapper,
} from '../bridge';
import { checkName, wrongArgument } from '../support/checks';
import { native } from '../native';
import { anyClass } from './handles';

export const OBJC_ASSOCIATION_ASSIGN = 0;
export const OBJC_ASSOCIATION_RETAIN_NONATOMIC = 1;
export const OBJC_ASSOCIATION_COPY_NONATOMIC = 3;
export const OBJC_ASSOCIATION_RETAIN = 0o1401;
export const OBJC_ASSOCIATION_COPY = 0o1403;

const POLICIES = [
  OBJC_ASSOCIATION_ASSIGN,
  OBJC_ASSOCIATION_RETAIN_NONATOMIC,
  OBJC_ASSOCIATION_COPY_NONATOMIC,
  OBJC_ASSOCIATION_RETAIN,
  OBJC_ASSOCIATION_COPY,
];
/** The runtime's functions send no message, so they take the result of alloc. */
const BEFORE_INIT_TOO = true;
const MOST_EXTRA_BYTES = 1 << 20;

function wrapOrNull(info: ClassInfo | undefined): ObjCClass | null {
  return info ? wrapClass(info) : null;
}

export function checkSize(value: unknown, most: number, what: string): number {
  if (typeof value !== 'number') throw wrongArgument(what, 'a number', value);
  if (!Number.isInteger(value) || value < 0 || value > most)
    throw new RangeError(`${what} must be an integer from 0 to ${most}, got ${value}`);
  return value;
}

export function objc_getClass(name: string): ObjCClass | null {
  return wrapOrNull(findClassInfo(checkName(name, "A class's name")));
}

export function objc_getMetaClass(name: string): ObjCClass | null {
  return wrapOrNull(findClassInfo(checkName(name, "A class's name"))?.meta);
}

export function objc_copyClassList(): ObjCClass[] {
  return native.classNames().flatMap((name) => objc_getClass(name) ?? []);
}

/**
 * Null if the name is taken. With no superclass, it makes a root class. Until the class is registered, it takes no message
 * and lists no methods or ivars of its own.
 */
export function objc_allocateClassPair(superclass: ClassOrName | null, name: string, extraBytes = 0): ObjCClass | null {
  const handle = superclass === null ? 0 : requireClass(superclass, 'The superclass').handle;
  const made = native.allocateClass(
    handle,
    checkName(name, "A class's name"),
    checkSize(extraBytes, MOST_EXTRA_BYTES, 'extraBytes'),
  );
  if (made === 0) return null;
  const info = classInfo(made);
  info.isRegistered = info.meta.isRegistered = false;
  return wrapClass(info);
}

export function objc_registerClassPair(cls: ObjCClass): void {
  const info = anyClass(cls, "objc_registerClassPair's class");
  if (info.isRegistered) return;
  if (info.isMeta || findClassInfo(info.name))
    throw new TypeError(`${info.name} cannot be registered: it is a metaclass, or its name has been taken`);
  native.registerClass(info.handle);
  info.isRegistered = info.meta.isRegistered = true;
  announceClassesChanged([info]);
}

export function class_getName(cls: ClassOrName | null): string {
  return cls === null ? 'nil' : anyClass(cls, "class_getName's class").name;
}

export function class_getSuperclass(cls: ClassOrName | null): ObjCClass | null {
  return cls === null ? null : wrapOrNull(anyClass(cls, "class_getSuperclass's class").superclass);
}

export function class_isMetaClass(cls: ClassOrName | null): boolean {
  return cls !== null && anyClass(cls, "class_isMetaClass's class").isMeta;
}

export function class_getInstanceSize(cls: ClassOrName | null): number {
  return cls === null ? 0 : native.instanceSize(anyClass(cls, "class_getInstanceSize's class").handle);
}

/** The class that the runtime dispatches by: a metaclass for a class, and key-value observing's for an observed object. */
export function object_getClass(object: ObjCObject | null): ObjCClass | null {
  if (object === null) return null;
  const wrapper = requireWrapper(object, "object_getClass's object");
  const info = Wrapper.infoOf(wrapper);
  return wrapClass(
    info.isMeta ? info : classInfo(native.classOf(requireObject(object, "object_getClass's object", BEFORE_INIT_TOO))),
  );
}

export function object_getClassName(object: ObjCObject | null): string {
  return object === null ? 'nil' : class_getName(object_getClass(object) as ObjCClass);
}

/** Checks no layout, as in C. Returns the class that the object had. */
export function object_setClass(object: ObjCObject, cls: ClassOrName): ObjCClass;
export function object_setClass(object: ObjCObject | null, cls: ClassOrName): ObjCClass | null;
export function object_setClass(object: ObjCObject | null, cls: ClassOrName): ObjCClass | null {
  if (object === null) return null;
  const wrapper = requireWrapper(object, "object_setClass's object");
  if (Wrapper.infoOf(wrapper).isMeta) throw wrongArgument("object_setClass's object", 'an instance', object);
  const earlier = native.setClass(
    requireOwner(object, "object_setClass's object", BEFORE_INIT_TOO),
    requireClass(cls, "object_setClass's class").handle,
  );
  Wrapper.currentInfo(wrapper);
  return wrapClass(classInfo(earlier));
}

/** The key is a string or a symbol, and is shared with `setAssociated`. */
export function objc_setAssociatedObject(
  object: ObjCObject,
  key: string | symbol,
  value: unknown,
  policy: number,
): void {
  if (!POLICIES.includes(policy)) throw wrongArgument('The policy', 'one of the OBJC_ASSOCIATION constants', policy);
  // What the bridge converts would die at once.
  if (policy === OBJC_ASSOCIATION_ASSIGN && value !== null) requireObject(value, 'A value that is not retained');
  associate(object, key, value, policy, 'objc_setAssociatedObject', BEFORE_INIT_TOO);
}

export function objc_getAssociatedObject(object: ObjCObject | null, key: string | symbol): ObjCObject | null {
  if (object === null) return null;
  return native.getAssociated(
    requireOwner(object, "objc_getAssociatedObject's object", BEFORE_INIT_TOO),
    associationKey(key),
  ) as ObjCObject | null;
}
