// Classes as JavaScript values. They are functions, since matchers such as Jest's toBeInstanceOf insist on one.
import { inspect } from 'node:util';
import { checkName, wrongArgument } from '../support/checks';
import { BRIEF, BridgeError, quote } from '../support/errors';
import { suggestion } from '../support/suggest';
import { native } from '../native';
import { type ClassInfo, classInfo, findClassInfo } from './class-info';
import type { Stub } from './methods';
import { cachedStub, inheritedValue, nameIndex, refuseAssignment, stubNamed } from './surface';
import type { Classes, ClassOrName, ObjCClass } from './types';
import { isReleased, standFor, Wrapper, wrapperOf } from './wrapper';

const wrappers = new Map<ClassInfo, ObjCClass>();
const infos = new WeakMap<object, ClassInfo>();

/** Makes a class method a property of the class, bound to it. */
function exposeMethod(outer: object, receiver: Wrapper, name: string): void {
  const meta = Wrapper.infoOf(receiver);
  const index = nameIndex(name);
  let stub: Stub | undefined;
  let bound: Stub | undefined;
  Object.defineProperty(outer, name, {
    get() {
      const current = cachedStub(meta, index) ?? stubNamed(receiver, name);
      if (current !== stub) bound = (stub = current)?.bind(receiver);
      return bound;
    },
    set: () => refuseAssignment(receiver, name),
  });
}

function isInstance(value: unknown, info: ClassInfo): boolean {
  const wrapper = typeof value === 'object' ? wrapperOf(value) : undefined;
  return (
    wrapper !== undefined &&
    (isReleased(wrapper) ? Wrapper.infoOf(wrapper) : Wrapper.currentInfo(wrapper)).descendsFrom(info)
  );
}

function makeClassWrapper(info: ClassInfo): ObjCClass {
  const outer = (): never => {
    throw new TypeError(
      `${info.name} is an Objective-C class, not a function. Use ${info.name}.new() or ${info.name}.alloc().init()`,
    );
  };
  const receiver = new Wrapper(info.handle, info.isMeta ? info : info.meta);
  // These two are a function's own properties, and would hide class methods of the same names.
  Reflect.deleteProperty(outer, 'length');
  Reflect.deleteProperty(outer, 'name');
  Object.defineProperties(outer, {
    $id: { value: receiver.$id, enumerable: true },
    toString: { value: () => info.name },
    [BRIEF]: { value: `the class ${info.name}` },
    [inspect.custom]: { value: () => `[class ${info.name}]` },
    [Symbol.hasInstance]: { value: (value: unknown) => isInstance(value, info) },
  });
  const misses = new Proxy(
    {},
    {
      get(_, name) {
        if (typeof name === 'symbol' || info.isMeta || !info.isRegistered || stubNamed(receiver, name) === undefined) {
          return name === 'name' ? info.name : inheritedValue(name);
        }
        // Finding it may have run a +initialize that used the same method.
        if (!Object.hasOwn(outer, name)) exposeMethod(outer, receiver, name);
        return Reflect.get(outer, name) as unknown;
      },
      set: (_, name) => refuseAssignment(receiver, name),
    },
  );
  Object.setPrototypeOf(outer, misses);
  standFor(outer, receiver);
  infos.set(outer, info);
  return outer as unknown as ObjCClass;
}

export function wrapClass(info: ClassInfo): ObjCClass {
  let wrapper = wrappers.get(info);
  if (wrapper === undefined) wrappers.set(info, (wrapper = makeClassWrapper(info)));
  return wrapper;
}

/** The class that a value is the wrapper of, if it is one. */
export function classInfoOf(value: unknown): ClassInfo | undefined {
  return typeof value === 'function' ? infos.get(value) : undefined;
}

/** For arguments that take a class or its name. */
export function requireClass(value: unknown, what: string): ClassInfo {
  const info = typeof value === 'string' ? findClassInfo(checkName(value, what)) : classInfoOf(value);
  if (info?.isMeta || info?.isRegistered === false) {
    throw new TypeError(
      `${what} must be a registered class, got ${info.isMeta ? 'the metaclass of' : 'the unregistered class'} ${info.name}`,
    );
  }
  if (info !== undefined) return info;
  if (typeof value !== 'string') throw wrongArgument(what, 'a class or its name', value);
  throw new BridgeError(
    'ERR_OBJC_UNKNOWN_CLASS',
    `There is no class named ${quote(value)}.${suggestion(value, native.classNames())}`,
  );
}

/** The class of that name. Throws, with near names, if there is none. */
export function getClass<Name extends keyof Classes>(name: Name): Classes[Name];
export function getClass(name: ClassOrName): ObjCClass;
export function getClass(name: ClassOrName): ObjCClass {
  return wrapClass(requireClass(name, "getClass's argument"));
}

export function subclassInfos(info: ClassInfo): ClassInfo[] {
  return native.subclasses(info.handle).map(classInfo);
}

function findLazily(): Classes & Readonly<Record<string, ObjCClass>> {
  const refuse = (): never => {
    throw new TypeError('classes cannot be assigned to. Use defineClass');
  };
  const found: Record<string, ObjCClass> = {};
  const misses = new Proxy(
    {},
    {
      get(_, name) {
        const info = typeof name === 'string' ? findClassInfo(name) : undefined;
        if (info === undefined) return inheritedValue(name);
        const wrapper = wrapClass(info);
        Object.defineProperty(found, name, { get: () => wrapper, set: refuse });
        return wrapper;
      },
      has: (_, name) => typeof name === 'string' && findClassInfo(name) !== undefined,
      set: refuse,
    },
  );
  return Object.setPrototypeOf(found, misses) as Classes & Record<string, ObjCClass>;
}

/** Every class by name, found when first asked for. A name that no class has is `undefined`. */
export const classes = findLazily();
