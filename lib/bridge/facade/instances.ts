// How property names find methods. A name becomes an accessor that all wrappers share when it is first used, and a
// Proxy at the end of the prototype chain sees only the names that have none yet.
import { inspect, type InspectOptions } from 'node:util';
import { isProbedName } from '../../encoding/selectors';
import { BRIEF } from '../../support/errors';
import { COPIED_BY_JEST } from '../../support/test-runners';
import { DISPOSE } from '../../support/undo';
import type { ClassInfo, Stub } from '../objects/class-info';
import { release } from '../objects/lifetime';
import { isReleased, releasedError, Wrapper, wrapperOf } from '../objects/wrapper';
import { findOwner, selectorSpelledBy } from '../signatures/lookup';
import { cfAddressOf, hasCrossedAsCF } from '../values/pointers/core-foundation';
import { methodFor, stubFor } from '../messages/dispatch';
import { classMethodFor } from '../messages/methods';
import { describe, iteratorFor } from './description';
import { jsonFor, primitiveFor } from './plain-values';
import { printWrapper } from './printing';
import { refuseDetachedGetter, refuseRunnersSpies } from './test-files';
import { VIEW, viewOf } from './view';

/** V8 keeps a prototype in its fast form only while it is small, so accessors are spread over a chain of them. */
const NAMES_PER_PROTOTYPE = 500;

const indices = new Map<string, number>();
const exposed = new Set<string>();

export function nameIndex(name: string): number {
  let index = indices.get(name);
  if (index === undefined) indices.set(name, (index = indices.size));
  return index;
}

export function cachedStub({ stubs }: ClassInfo, index: number): Stub | undefined {
  return index < stubs.length ? stubs[index] : undefined;
}

/** The function that sends the method that a name spells, if the object answers it. */
export function stubNamed(receiver: Wrapper, name: string): Stub | undefined {
  const isProbe = isProbedName(name) || name in Object.prototype || (name === 'address' && hasCrossedAsCF(receiver));
  const released = isReleased(receiver);
  const info = released ? Wrapper.infoOf(receiver) : Wrapper.currentInfo(receiver);
  // Without this, printing or awaiting a class would run its +initialize.
  if (isProbe && !findOwner(info, name)) return undefined;
  const selector = selectorSpelledBy(info, name);
  if (selector === undefined) return undefined;
  const own = classMethodFor(info, selector);
  if (own === undefined) {
    const forwarded = released ? undefined : methodFor(receiver, selector);
    return forwarded && refuseRunnersSpies(stubFor(forwarded));
  }
  const index = nameIndex(name);
  while (info.stubs.length <= index) info.stubs.push(undefined);
  return (info.stubs[index] = refuseRunnersSpies(stubFor(own)));
}

export function inheritedValue(name: string | symbol): unknown {
  return name === '__proto__' ? undefined : (Object.prototype as Record<string | symbol, unknown>)[name];
}

/** For a name that is no method of the object's. */
function otherProperty(wrapper: Wrapper, name: string): unknown {
  return name === 'address' ? cfAddressOf(wrapper) : inheritedValue(name);
}

export function refuseAssignment(wrapper: Wrapper | undefined, name: string | symbol): never {
  const key = String(name);
  const setter = `set${key.charAt(0).toUpperCase()}${key.slice(1)}_`;
  throw new TypeError(
    `Cannot assign to ${key} of ${wrapper ? Wrapper.infoOf(wrapper).unobserved.name : 'an Objective-C object'}. Call its setter, such as ${setter}(value), or ` +
      `kvc.set(object, '${key}', value). A class of your own keeps JavaScript values in this.$state`,
  );
}

function defineAccessor(holder: object, name: string | symbol, get: (this: Wrapper) => unknown): void {
  Object.defineProperty(holder, name, {
    get,
    set(this: unknown) {
      refuseAssignment(wrapperOf(this), name);
    },
  });
}

function installMethodLookup(): void {
  const { infoOf } = Wrapper;
  const misses = new Proxy(
    {},
    {
      get(_, name, receiver: unknown) {
        // Jest asks each prototype in the chain.
        if (name === COPIED_BY_JEST) return ['$id', 'toJSON'];
        const wrapper = wrapperOf(receiver);
        if (wrapper === undefined || typeof name === 'symbol') return inheritedValue(name);
        const stub = stubNamed(wrapper, name);
        if (cachedStub(infoOf(wrapper), indices.get(name) ?? Infinity) && !exposed.has(name)) expose(name);
        return stub ?? otherProperty(wrapper, name);
      },
      set: (_, name, __, receiver) => refuseAssignment(wrapperOf(receiver), name),
    },
  );
  let last: object = Object.setPrototypeOf(Wrapper.prototype, misses) as object;

  function expose(name: string): void {
    if (exposed.add(name).size % NAMES_PER_PROTOTYPE === 0) {
      const next = Object.create(misses) as object;
      Object.setPrototypeOf(last, next);
      last = next;
    }
    const index = nameIndex(name);
    function get(this: Wrapper): unknown {
      return cachedStub(infoOf(this), index) ?? stubNamed(this, name) ?? otherProperty(this, name);
    }
    defineAccessor(last, name, refuseDetachedGetter(get));
  }
}

/** Gives every wrapper its behaviour. */
export function installInstanceBehaviour(): void {
  const accessor = (name: string | symbol, get: (wrapper: Wrapper) => unknown): void =>
    defineAccessor(Wrapper.prototype, name, function () {
      const wrapper = wrapperOf(this);
      return wrapper && get(wrapper);
    });
  accessor('toString', (wrapper) => () => describe(wrapper));
  accessor('$state', (wrapper) => {
    if (isReleased(wrapper)) throw releasedError('The object whose $state was read');
    return Wrapper.currentInfo(wrapper).nearestDefinition?.stateOf(wrapper);
  });
  accessor(BRIEF, (wrapper) => `an instance of ${Wrapper.infoOf(wrapper).unobserved.name}`);
  accessor(
    inspect.custom,
    (wrapper) => (depth: number | null, options?: InspectOptions) => printWrapper(wrapper, { ...options, depth }),
  );
  accessor(Symbol.toPrimitive, primitiveFor);
  accessor('toJSON', (wrapper) => jsonFor(wrapper, stubNamed(wrapper, 'toJSON')));
  // Before they print a plain object, test runners copy it. Vitest leaves one with a tag alone.
  accessor(Symbol.toStringTag, () => 'ObjCObject');
  accessor(VIEW, viewOf);
  accessor(Symbol.iterator, iteratorFor);
  accessor(DISPOSE, (wrapper) => () => release(wrapper as never));

  // Nothing outside the bridge may reach the class that makes wrappers out of integers.
  function ObjCObject(): never {
    throw new TypeError('Objective-C objects come from their classes: use classes.NSObject.new()');
  }
  Object.defineProperty(Wrapper.prototype, 'constructor', { value: ObjCObject, writable: false });
  installMethodLookup();
}
