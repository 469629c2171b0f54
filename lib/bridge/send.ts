// Sending by a selector's name.
import { colonCount, plainSelector } from '../encoding/selectors';
import { checkName, wrongArgument } from '../support/checks';
import { SiteKind } from '../native';
import { isNativeBlock } from './blocks';
import { CLASS_CHANGED, wrongCountError } from './call';
import { notePassingError } from './callbacks';
import { type ClassInfo, rememberMethod, superKey } from './class-info';
import { classInfoOf, requireClass, wrapClass } from './class-wrapper';
import { findForMessage, selectorSpelledBy, unknownSelectorError } from './lookup';
import { classMethodFor, makeMethod, type Method, methodFor, NativeMethod, stubFor } from './methods';
import type { ClassOrName, Dynamic, ObjCObject } from './types';
import { isReleased, releasedError, Wrapper, wrapperOf } from './wrapper';

function findOrThrow(receiver: Wrapper, name: string): Method {
  if (isReleased(receiver)) throw releasedError(`The receiver of ${Wrapper.infoOf(receiver).label(name)}`);
  const info = Wrapper.currentInfo(receiver);
  const selector = info.methods.has(name) ? name : selectorSpelledBy(info, name);
  const method = selector === undefined ? undefined : methodFor(receiver, selector);
  if (method === undefined) throw unknownSelectorError(info, name);
  return method;
}

export function sendMessage(receiver: Wrapper, selector: string, args: readonly unknown[], isAsync = false): unknown {
  const known = Wrapper.infoOf(receiver).methods.get(selector);
  let result = known ? known.send(receiver, args, isAsync) : CLASS_CHANGED;
  while (result === CLASS_CHANGED) result = findOrThrow(receiver, selector).send(receiver, args, isAsync);
  return result;
}

/** The bridge's own message, which fires no hook. A receiver that is no object gives null. */
export function sendQuietly(target: unknown, selector: string, ...args: unknown[]): unknown {
  const receiver = wrapperOf(target);
  if (receiver === undefined) return null;
  const info = isReleased(receiver) ? Wrapper.infoOf(receiver) : Wrapper.currentInfo(receiver);
  const method = classMethodFor(info, selector);
  if (!(method instanceof NativeMethod)) return sendMessage(receiver, selector, args);
  method.quietTwin ??= new NativeMethod(info, selector, method.type, {
    kind: SiteKind.Message,
    cls: info,
    isQuiet: true,
  });
  return stubFor(method.quietTwin).apply(receiver, args);
}

/** An object or a class that can be sent messages. */
export function requireReceiver(value: unknown, what: string): Wrapper {
  const receiver = wrapperOf(value);
  if (receiver === undefined || isNativeBlock(value))
    throw wrongArgument(what, 'an Objective-C object or class', value);
  if (classInfoOf(value) !== undefined) requireClass(value, what);
  return receiver;
}

/** Sends the selector that `performSelector:` names, with its real types. */
export function performSelector(
  receiver: Wrapper,
  form: string,
  given: readonly unknown[],
  isAsync?: boolean,
): unknown {
  const label = Wrapper.infoOf(receiver).label(form);
  if (given.length !== colonCount(form)) throw wrongCountError(label, colonCount(form), given.length);
  const [name, ...args] = given;
  const selector = checkName(name, `${label}, argument 1,`);
  // Objective-C ignores objects that the method has no parameter for.
  return sendMessage(receiver, selector, args.slice(0, colonCount(plainSelector(selector))), isAsync);
}

function sendChecked(name: string, receiver: unknown, selector: unknown, args: unknown[], isAsync: boolean): unknown {
  const checked = checkName(selector, `${name}'s selector`);
  if (receiver === null) return null;
  const what = `${name}'s receiver`;
  const target = requireReceiver(
    typeof receiver === 'string' ? wrapClass(requireClass(receiver, what)) : receiver,
    what,
  );
  return sendMessage(target, Wrapper.infoOf(target).isMeta ? checked.replace(/^\+/, '') : checked, args, isAsync);
}

/** Sends a message. A null receiver gives null, and a string stands for the class of that name. */
export function send(receiver: ObjCObject | string | null, selector: string, ...args: unknown[]): Dynamic {
  return sendChecked('send', receiver, selector, args, false);
}

/** Sends a message on a thread of its own, while JavaScript goes on. */
export async function sendAsync(
  receiver: ObjCObject | string | null,
  selector: string,
  ...args: unknown[]
): Promise<Dynamic> {
  return await sendChecked('sendAsync', receiver, selector, args, true);
}

/** The method that a super send from `definer`, a class or a metaclass, reaches. */
export function superMethod(definer: ClassInfo, name: string): Method | undefined {
  const { superclass } = definer;
  const known = definer.methods.get(superKey(name));
  if (known !== undefined || superclass === undefined) return known;
  const selector = selectorSpelledBy(superclass, name);
  const found = selector === undefined ? undefined : findForMessage(superclass, selector);
  if (selector === undefined || found === undefined) return undefined;
  const method = makeMethod(superclass, selector, found.encoding, { kind: SiteKind.Super, cls: superclass });
  rememberMethod(definer, superKey(name), method);
  return method;
}

export function sendAbove(value: unknown, definingClass: ClassInfo, name: string, args: readonly unknown[]): unknown {
  const what = `The receiver of the super send ${name}`;
  const receiver = requireReceiver(value, what);
  if (isReleased(receiver)) throw releasedError(what);
  const info = Wrapper.currentInfo(receiver);
  const definer = info.isMeta ? definingClass.meta : definingClass;
  if (!info.descendsFrom(definer)) throw wrongArgument(what, `a kind of ${definer.name}`, value);
  const method = superMethod(definer, name);
  if (method === undefined) throw unknownSelectorError(definer.superclass ?? definer, name);
  try {
    return method.send(receiver, args);
  } catch (error) {
    notePassingError(error);
    throw error;
  }
}

/** Sends a message whose lookup starts above `definingClass`. */
export function sendSuper(
  receiver: ObjCObject,
  definingClass: ClassOrName,
  selector: string,
  ...args: unknown[]
): Dynamic {
  return sendAbove(
    receiver,
    requireClass(definingClass, "sendSuper's class"),
    checkName(selector, "sendSuper's selector").replace(/^\+/, ''),
    args,
  );
}
