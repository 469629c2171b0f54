// Which method a hook or a swizzle means, and whether it can be changed safely.
import {
  type ClassInfo,
  classInfoOf,
  findForMessage,
  findOwner,
  locate,
  methodType,
  otherSideSelector,
  ownSelectors,
  requireClass,
  requireOwner,
  selectorSpelledBy,
  unknownSelectorError,
  Wrapper,
  wrapperOf,
} from '../bridge';
import type { CallType } from '../encoding/node';
import { whyUncallable } from '../encoding/plan';
import { colonCount, countsReferences, runsUnderRuntimeLock } from '../encoding/selectors';
import { wrongArgument } from '../support/checks';
import { BridgeError, refusedError } from '../support/errors';
import { native } from '../native';

export interface Hookable {
  /** A class, or a metaclass for a class method. */
  readonly info: ClassInfo;
  readonly selector: string;
  readonly encoding: string;
  readonly type: CallType;
}

const PART_OF_COUNTING = new Set(['retainCount', '_setWeaklyReferenced', '_noteAssociatedObjects']);

/** These give whatever the method that they send gives, so what their encoding calls an object may be anything. */
const PERFORMS = /^perform(Selector)?:(with(Object)?:){0,2}$/;

/** Foundation's own map and hash tables hold integers and C pointers, which these methods pass off as objects. */
function passesOpaqueValues({ info, selector }: Hookable): boolean {
  return (
    /^(objectForKey:|setObject:forKey:|removeObjectForKey:|(add|remove|contains)Object:|member:|(any|next)Object)$/.test(
      selector,
    ) && info.lineage.some(({ name }) => /^NS\w*(Map|Hash)Table/.test(name))
  );
}

/** Why a method that exists cannot be hooked, if it cannot. */
export function refusalToHook(method: Hookable, isForOneObject = false): BridgeError | undefined {
  const { info, selector, type } = method;
  const label = `Changing ${info.label(selector)}`;
  if (
    countsReferences(selector) ||
    runsUnderRuntimeLock(selector) ||
    PART_OF_COUNTING.has(selector) ||
    info.nonMeta.kind === 'NSAutoreleasePool'
  ) {
    return refusedError(label, 'it is part of reference counting, which the bridge itself relies on');
  }
  if (!info.nonMeta.countsReferences) return refusedError(label, 'its class does not count references');
  if (PERFORMS.test(selector) && type.returns.kind === 'object') {
    return refusedError(
      label,
      'its result need not be the object that its encoding promises. Hook the method it sends',
    );
  }
  if (!isForOneObject && passesOpaqueValues(method)) {
    return refusedError(label, 'some tables hold values that are not objects. Hook one table that holds objects');
  }
  if (type.variadic)
    return new BridgeError(
      'ERR_OBJC_VARIADIC',
      `${label} is refused: it is variadic, and arguments that cannot be counted cannot be passed on`,
    );
  const reason =
    whyUncallable(type) ??
    (type.args.length === colonCount(selector) ? undefined : 'its encoding does not show all its arguments');
  return reason === undefined
    ? undefined
    : new BridgeError('ERR_OBJC_UNSUPPORTED_TYPE', `${label} is refused: ${reason}`);
}

/** A class's own selectors, without those that it has only because an inherited method was once hooked on it. */
export function realSelectors(info: ClassInfo): string[] {
  return ownSelectors(info).filter((selector) => !native.onlyInherits(info.handle, selector));
}

export function describeHookable(info: ClassInfo, selector: string, encoding: string): Hookable {
  return { info, selector, encoding, type: methodType(info, selector, encoding) };
}

/** A send's advice, to use another receiver, is wrong here, where the sign chooses between the two kinds. */
function unknownMethodError(info: ClassInfo, name: string, isForOneObject: boolean): BridgeError {
  const unsigned = name.replace(/^-/, '');
  const other = otherSideSelector(info, unsigned);
  if (other === undefined) return unknownSelectorError(info, name);
  const advice = info.isMeta
    ? `It is an instance method: write '${other}', without the +`
    : `It is a class method: write '+${other}'${isForOneObject ? ', and give the class in place of the object' : ''}`;
  return new BridgeError('ERR_OBJC_UNKNOWN_SELECTOR', `There is no method ${info.label(unsigned)}. ${advice}.`);
}

export function requireHookable(cls: ClassInfo, name: unknown, what: string, isForOneObject = false): Hookable {
  const { info, selector: spelled } = locate(cls, name, what);
  // Looking a method up as a message would runs +initialize.
  const isInitialize = info.isMeta && spelled === 'initialize';
  const selector = isInitialize ? spelled : selectorSpelledBy(info, spelled);
  const found = selector === undefined ? undefined : (isInitialize ? findOwner : findForMessage)(info, selector);
  if (selector === undefined || found === undefined) throw unknownMethodError(info, spelled, isForOneObject);
  const method = describeHookable(info, selector, found.encoding);
  const refusal = refusalToHook(method, isForOneObject);
  if (refusal) throw refusal;
  return method;
}

export interface HookTarget {
  readonly cls: ClassInfo;
  /** Set for a hook on one object. */
  readonly object?: Wrapper;
}

export function requireTarget(target: unknown, what: string): HookTarget {
  if (typeof target === 'string' || classInfoOf(target)) return { cls: requireClass(target, what) };
  const object = wrapperOf(target);
  if (object === undefined) throw wrongArgument(what, 'a class, its name or an object', target);
  requireOwner(target, what);
  // Beneath the subclass that key-value observing gives an object, so that the two never compete for its class.
  return { cls: Wrapper.currentInfo(object).unobserved, object };
}

export function requireMethodOf({ cls, object }: HookTarget, name: unknown, what: string): Hookable {
  const method = requireHookable(cls, name, what, object !== undefined);
  if (!object || !method.info.isMeta) return method;
  throw new TypeError(
    `${method.info.label(method.selector)} is a class method, so it cannot be hooked on one object. Give the class in place of the object`,
  );
}
