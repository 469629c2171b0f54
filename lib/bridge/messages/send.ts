// The public functions that send: send, sendAsync and sendSuper.
import { checkName, wrongArgument } from '../../support/checks';
import { startStackAbove } from '../../support/stacks';
import { Venue } from '../../native';
import type { SuperCall } from '../types/methods';
import type { OrSubclass } from '../types/strictness';
import type { ClassOrName, Dynamic, ObjCObject } from '../types/wrappers';
import { requireReceiver } from '../objects/checks';
import type { ClassInfo } from '../objects/class-info';
import { requireClass, wrapClass } from '../objects/class-wrapper';
import { isReleased, releasedError, Wrapper } from '../objects/wrapper';
import { unknownSelectorError } from '../signatures/lookup';
import { notePassingError } from '../calls/callbacks';
import { sendMessage } from './dispatch';
import { superMethod } from './methods';

export function sendChecked(
  name: string,
  receiver: unknown,
  selector: unknown,
  args: unknown[],
  venue?: Venue,
): unknown {
  const checked = checkName(selector, `${name}'s selector`);
  if (receiver === null) return null;
  const what = `${name}'s receiver`;
  const target = requireReceiver(
    typeof receiver === 'string' ? wrapClass(requireClass(receiver, what)) : receiver,
    what,
  );
  return sendMessage(target, Wrapper.infoOf(target).isMeta ? checked.replace(/^\+/, '') : checked, args, venue);
}

/**
 * Sends a message. A null receiver gives null, and a string stands for the class of that name.
 *
 * These hold for a wrapper's methods too. A name with real underscores is matched against the class's selectors.
 * Forwarded methods are found, except `then`, `asymmetricMatch` and `$$typeof`. `performSelector:` and its forms use the
 * named method's own types. What a send autoreleases dies when it returns, unless it is the result. If an init gives
 * another object, the wrapper from `alloc` is released.
 *
 * With its `NSError **` left out, a method has failed if it gives nil or NO, or if it gives zero or nothing and sets the
 * error. NSAppleScript's errors are dictionaries, so its methods need a `ref()`.
 */
export function send(receiver: ObjCObject | string | null, selector: string, ...args: unknown[]): Dynamic {
  try {
    return sendChecked('send', receiver, selector, args);
  } catch (error) {
    throw startStackAbove(send, error);
  }
}

/**
 * Sends a message on a thread of its own, while JavaScript goes on. It holds the receiver and the arguments until the
 * end, and keeps the process alive.
 *
 * A callback from another thread waits without limit for busy JavaScript, and is delivered by any run loop that a send
 * runs. It gives up only where JavaScript stays in one native call for 5 s, and then so do all others until that returns.
 *
 * No call waits for a thread: it takes one that an earlier call left idle in the last second, or starts one. At most
 * 2,000 calls may be pending. Past that, or if the system has no thread left, it rejects with `ERR_OBJC_LIMIT`.
 */
export async function sendAsync(
  receiver: ObjCObject | string | null,
  selector: string,
  ...args: unknown[]
): Promise<Dynamic> {
  try {
    return await sendChecked('sendAsync', receiver, selector, args, Venue.OwnThread);
  } catch (error) {
    throw startStackAbove(sendAsync, error);
  }
}

export function sendToSuper(value: unknown, definingClass: ClassInfo, name: string, args: readonly unknown[]): unknown {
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
export function sendSuper<Receiver extends ObjCObject, Name extends string, Wanted = unknown>(
  receiver: Receiver,
  definingClass: ClassOrName,
  selector: Name,
  ...args: SuperCall<Receiver, Name>['args']
): OrSubclass<SuperCall<Receiver, Name>['result'], Wanted>;
export function sendSuper(
  receiver: ObjCObject,
  definingClass: ClassOrName,
  selector: string,
  ...args: unknown[]
): Dynamic {
  try {
    const cls = requireClass(definingClass, "sendSuper's class");
    return sendToSuper(receiver, cls, checkName(selector, "sendSuper's selector").replace(/^\+/, ''), args);
  } catch (error) {
    throw startStackAbove(sendSuper, error);
  }
}
