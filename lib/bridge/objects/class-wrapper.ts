// Classes as JavaScript values. They are functions, since matchers such as Jest's toBeInstanceOf insist on one.
import { inspect } from 'node:util';
import { checkName, wrongArgument } from '../../support/checks';
import { BridgeError, BRIEF, quote } from '../../support/errors';
import { ownError } from '../../support/stacks';
import { suggestion } from '../../support/suggest';
import { native } from '../../native';
import type { Classes, ClassOrName, ObjCClass } from '../types/wrappers';
import { type ClassInfo, classInfo, findClassInfo } from './class-info';
import { twinOf } from './other-copies';
import { isReleased, setWrapperOfFunction, Wrapper, wrapperOf } from './wrapper';

/** What all class wrappers inherit from. `facade` puts the lookup of class methods behind it. */
export const classPrototype = Object.create(null) as object;

/** Under this key a class wrapper holds itself, so that it is found behind a user's Proxy too. */
export const CLASS_WRAPPER = Symbol('class wrapper');

const wrappers = new Map<ClassInfo, ObjCClass>();
const infos = new WeakMap<object, ClassInfo>();

function isInstance(value: unknown, info: ClassInfo): boolean {
  const wrapper = typeof value === 'object' ? wrapperOf(value) : undefined;
  return (
    wrapper !== undefined &&
    (isReleased(wrapper) ? Wrapper.infoOf(wrapper) : Wrapper.currentInfo(wrapper)).descendsFrom(info)
  );
}

function makeClassWrapper(info: ClassInfo): ObjCClass {
  // Bound, so that `new` reaches it though it has no `prototype`.
  const outer = function (): never {
    const { name } = info;
    const mistake = new.target ? 'JavaScript constructor' : 'function';
    throw ownError(
      new TypeError(`${name} is an Objective-C class, not a ${mistake}. Use ${name}.new() or ${name}.alloc().init()`),
    );
  }.bind(undefined);
  const receiver = new Wrapper(info.handle, info.isMeta ? info : info.meta);
  // These two are a function's own properties, and would hide class methods of the same names.
  Reflect.deleteProperty(outer, 'length');
  Reflect.deleteProperty(outer, 'name');
  Object.defineProperties(outer, {
    $id: { value: receiver.$id, enumerable: true },
    [CLASS_WRAPPER]: { value: outer },
    toString: { value: () => info.name },
    [BRIEF]: { value: `the class ${info.name}` },
    [inspect.custom]: { value: () => `[class ${info.name}]` },
    [Symbol.hasInstance]: { value: (value: unknown) => isInstance(value, info) },
  });
  Object.setPrototypeOf(outer, classPrototype);
  setWrapperOfFunction(outer, receiver);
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
  return typeof value === 'function' ? (infos.get(value) ?? infos.get(twinOf(value) as object)) : undefined;
}

/** For suggestions. Unlike `native.classNames`, it does not make Apple's runtime build every class. */
export function candidateClassNames(): string[] {
  return native.candidateClassNames(0n);
}

/** A near name does not rule a missing framework out: NSView is near NSValue. */
export function unknownClassError(kind: string, name: string, candidates: readonly string[]): BridgeError {
  return new BridgeError(
    'ERR_OBJC_UNKNOWN_CLASS',
    `There is no ${kind} named ${quote(name)}.${suggestion(name, candidates)} If its framework or library is not ` +
      `loaded yet, call load first, as in load('AppKit') or load('./MyKit.framework').`,
  );
}

/** For arguments that take a class or its name. */
export function requireClass(value: unknown, what: string): ClassInfo {
  const info = typeof value === 'string' ? findClassInfo(checkName(value, what)) : classInfoOf(value);
  if (info?.isMeta || info?.isRegistered === false) {
    throw ownError(
      new TypeError(
        `${what} must be a registered class, got ${info.isMeta ? 'the metaclass of' : 'the unregistered class'} ${info.name}`,
      ),
    );
  }
  if (info !== undefined) return info;
  if (typeof value !== 'string') throw wrongArgument(what, 'a class or its name', value);
  throw unknownClassError('class', value, candidateClassNames());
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
