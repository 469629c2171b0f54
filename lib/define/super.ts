// JavaScript's `super` looks in the prototype of the object that a method was written in. So that object is given a
// prototype whose every property sends to the superclass.
import { type ClassInfo, sendAbove, superMethod } from '../bridge';
import { BridgeError } from '../support/errors';

const owners = new WeakMap<object, string>();

export function isHome(value: unknown): value is object {
  return owners.has(value as object);
}

/** `owner` names the class, or the kind of thing, that the object's methods are for. */
export function checkHomes(homes: readonly unknown[], owner: string): void {
  for (const home of homes) {
    if (typeof home !== 'object' || home === null) continue;
    const earlier = owners.get(home);
    if (earlier !== undefined && earlier !== owner) {
      throw new BridgeError(
        'ERR_OBJC_METHODS_REUSED',
        `These methods already belong to ${earlier}, so their super cannot serve ${owner} too. Write them in a new object, and use sendSuper in shared functions`,
      );
    }
    if (earlier === undefined && !Object.isExtensible(home))
      throw new TypeError(`The methods of ${owner} must not be frozen, since super needs their prototype`);
  }
}

function superOf(cls: ClassInfo): object {
  return new Proxy(
    {},
    {
      get(_, name, receiver: unknown) {
        const definer = typeof receiver === 'function' ? cls.meta : cls;
        // Anything but a send, such as printing the object of methods, sees an ordinary object.
        if (typeof name === 'symbol' || isHome(receiver)) return Reflect.get(Object.prototype, name) as unknown;
        if (superMethod(definer, name) === undefined) return undefined;
        return (...args: unknown[]) => sendAbove(receiver, cls, name, args);
      },
    },
  );
}

export function adoptHomes(homes: readonly unknown[], owner: string, cls: ClassInfo): void {
  const prototype = superOf(cls);
  for (const home of homes) {
    if (typeof home !== 'object' || home === null || !Object.isExtensible(home)) continue;
    owners.set(home, owner);
    Object.setPrototypeOf(home, prototype);
  }
}
