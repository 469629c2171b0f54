// Runs the hooks of one call, newest outermost.
import type { ClassInfo, Dynamic, ObjCObject } from '../bridge';
import type { CallType } from '../encoding/node';
import { argumentsAsReceived, resultAsReceived } from './values';

export interface Handlers<Self = ObjCObject> {
  before?(this: Self, ...args: Dynamic[]): unknown;
  replace?(this: Self, original: (...args: Dynamic[]) => Dynamic, ...args: Dynamic[]): unknown;
  after?(this: Self, result: Dynamic, ...args: Dynamic[]): unknown;
}

export interface Hook extends Handlers<unknown> {
  /** Grows with each hook that is made. */
  readonly order: number;
  isOn: boolean;
  readonly once: boolean;
  /** Removes it. */
  readonly end: () => void;
  /** For a hook on several classes of one hierarchy: the calls that it is inside. */
  readonly visits: { receiver: unknown; cls: ClassInfo }[] | undefined;
}

export interface Link {
  readonly cls: ClassInfo;
  readonly type: CallType;
  readonly label: string;
  callOriginal(receiver: unknown, args: unknown[]): unknown;
}

/** A call that an override passes up with `super` has been seen already. A new message to the object has not. */
function isPassedUp({ visits }: Hook, receiver: unknown, cls: ClassInfo): boolean {
  const last = visits?.findLast((visit) => visit.receiver === receiver);
  return last !== undefined && last.cls !== cls && last.cls.descendsFrom(cls);
}

function runHook(link: Link, hooks: readonly Hook[], index: number, receiver: unknown, args: unknown[]): unknown {
  const { before, replace, after, once, end } = hooks[index] as Hook;
  if (once) end();
  before?.apply(receiver, args);
  let result: unknown;
  if (replace) {
    const original = (...given: unknown[]): unknown =>
      runChain(link, hooks, index - 1, receiver, index > 0 ? argumentsAsReceived(link, given) : given);
    // V8 makes a spread call by way of a second array.
    result = args.length === 1 ? replace.call(receiver, original, args[0]) : replace.call(receiver, original, ...args);
    if (after || index < hooks.length - 1) result = resultAsReceived(link, result);
  } else {
    result = runChain(link, hooks, index - 1, receiver, args);
  }
  after?.call(receiver, result, ...args);
  return result;
}

/** `hooks` is oldest first, and those up to `index` are still to run. */
export function runChain(
  link: Link,
  hooks: readonly Hook[],
  index: number,
  receiver: unknown,
  args: unknown[],
): unknown {
  if (index < 0) return link.callOriginal(receiver, args);
  const hook = hooks[index] as Hook;
  const { visits } = hook;
  if (!hook.isOn || (visits !== undefined && isPassedUp(hook, receiver, link.cls)))
    return runChain(link, hooks, index - 1, receiver, args);
  if (visits === undefined) return runHook(link, hooks, index, receiver, args);
  visits.push({ receiver, cls: link.cls });
  try {
    return runHook(link, hooks, index, receiver, args);
  } finally {
    visits.pop();
  }
}
