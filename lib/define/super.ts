// JavaScript's `super` looks in the prototype of the object that a method was written in. So that object is given a
// prototype whose every property sends to the superclass.
import { type ClassInfo, sendToSuper, superMethod, Wrapper, wrapperOf } from '../bridge';
import { BridgeError } from '../support/errors';
import { entryPoint } from '../support/stacks';

interface Home {
  readonly owner: string;
  /** Several for the adopters of a protocol, and for delegates. None descends from another. */
  readonly classes: ClassInfo[];
}

const adopted = new WeakMap<object, Home>();

export function isHome(value: unknown): value is object {
  return adopted.has(value as object);
}

/** `owner` names the class, or the kind of thing, that the object's methods are for. */
export function checkHomes(homes: readonly unknown[], owner: string): void {
  for (const home of homes) {
    if (typeof home !== 'object' || home === null) continue;
    const earlier = adopted.get(home)?.owner;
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

/** For a receiver of none of these classes any will do, since the send refuses it. */
function definingClass(classes: readonly ClassInfo[], receiver: unknown): ClassInfo {
  const wrapper = classes.length > 1 ? wrapperOf(receiver) : undefined;
  const own = wrapper && classes.find((cls) => Wrapper.infoOf(wrapper).nonMeta.descendsFrom(cls));
  return own ?? (classes[0] as ClassInfo);
}

function superOf(classes: readonly ClassInfo[]): object {
  return new Proxy(
    {},
    {
      get(_, name, receiver: unknown) {
        // Anything but a send, such as printing the object of methods, sees an ordinary object.
        if (typeof name === 'symbol' || isHome(receiver)) return Reflect.get(Object.prototype, name) as unknown;
        const cls = definingClass(classes, receiver);
        if (superMethod(typeof receiver === 'function' ? cls.meta : cls, name) === undefined) return undefined;
        return entryPoint((...args) => sendToSuper(receiver, cls, name, args));
      },
    },
  );
}

export function adoptHomes(homes: readonly unknown[], owner: string, classes: readonly ClassInfo[]): void {
  for (const home of homes) {
    if (typeof home !== 'object' || home === null) continue;
    let known = adopted.get(home)?.classes;
    if (known === undefined) {
      adopted.set(home, { owner, classes: (known = []) });
      Object.setPrototypeOf(home, superOf(known));
    }
    for (const cls of classes) if (!known.includes(cls)) known.push(cls);
  }
}
