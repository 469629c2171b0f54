// `classes`, and how a class's property names find its class methods.
import type { AllClasses } from '../types/common-classes';
import type { ObjCClass } from '../types/wrappers';
import { type ClassInfo, findClassInfo, type Stub } from '../objects/class-info';
import { CLASS_WRAPPER, classInfoOf, classPrototype, wrapClass } from '../objects/class-wrapper';
import { Wrapper, wrapperOf } from '../objects/wrapper';
import { cachedStub, inheritedValue, nameIndex, refuseAssignment, stubNamed } from './instances';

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

/** For a name that is no class method. */
function otherProperty({ name: className }: ClassInfo, name: string): unknown {
  if (name === 'name') return className;
  if (name === 'toJSON') return () => className;
  // `class X extends` refuses a prototype that is text, and quotes it. To throw here would upset tools that only look.
  if (name === 'prototype')
    return `(${className} is an Objective-C class. Use defineClass(name, { extends: '${className}' }))`;
  return inheritedValue(name);
}

/** Gives every class wrapper its methods. The Proxy sees only the names that a class has no property for yet. */
export function installClassBehaviour(): void {
  const classBehind = (value: unknown): object | undefined => (value as { [CLASS_WRAPPER]?: object })[CLASS_WRAPPER];
  const misses = new Proxy(
    {},
    {
      get(_, name, value: unknown) {
        const outer = typeof name === 'string' ? classBehind(value) : undefined;
        if (typeof name === 'symbol' || outer === undefined) return inheritedValue(name);
        const [info, receiver] = [classInfoOf(outer) as ClassInfo, wrapperOf(outer) as Wrapper];
        if (info.isMeta || !info.isRegistered || stubNamed(receiver, name) === undefined)
          return otherProperty(info, name);
        // Finding it may have run a +initialize that used the same method.
        if (!Object.hasOwn(outer, name)) exposeMethod(outer, receiver, name);
        return Reflect.get(outer, name) as unknown;
      },
      set: (_, name, __, value) => refuseAssignment(wrapperOf(classBehind(value)), name),
    },
  );
  Object.setPrototypeOf(classPrototype, misses);
}

function findLazily(): AllClasses {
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
  return Object.setPrototypeOf(found, misses) as AllClasses;
}

/** Every class by name, found when first asked for. A name that no class has is `undefined`. */
export const classes: AllClasses = findLazily();
