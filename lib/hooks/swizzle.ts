import { type ClassOrName, conflictError, requireClass } from '../bridge';
import type { SelectorOf } from '../bridge/types/methods';
import type { IfStrict, UnlessGeneric } from '../bridge/types/strictness';
import { compatibleCalls } from '../encoding/compare';
import { type CallType, isReference } from '../encoding/node';
import { familyOf } from '../encoding/selectors';
import { BridgeError } from '../support/errors';
import { type Handle, track } from '../support/undo';
import { native } from '../native';
import { Interceptor } from './interceptors';
import { requireHookable } from './hookable';

type Exchangeable<Class> = IfStrict<UnlessGeneric<Class, SelectorOf<Class>>, string>;

type Pair = readonly [Interceptor, Interceptor];

/** In the order that they were made. Exchanges that share a method must be undone in reverse. */
const active: Pair[] = [];

/** An object, a class and a block travel alike, but a method that gets one for another crashes. */
function haveSameKinds(first: CallType, second: CallType): boolean {
  const references = ({ returns, args }: CallType): string =>
    [returns, ...args].flatMap((node) => (isReference(node) ? node.kind : [])).join();
  return references(first) === references(second);
}

function exchange([first, second]: Pair): void {
  native.exchangeOriginals(first.address, second.address);
}

function undo(pair: Pair): void {
  const later = active.splice(active.indexOf(pair)).slice(1);
  [pair, ...later].reverse().forEach(exchange);
  later.forEach(exchange);
  active.push(...later);
  for (const interceptor of pair) interceptor.leave();
}

/**
 * Exchanges two implementations, for that class and its subclasses alone. Either method may be inherited, and hooks stay
 * with their selectors. Swizzles can be disposed in any order, and leave what the remaining ones would have made.
 *
 * Both must be instance methods, or both class methods. What `hook` refuses is refused here too.
 *
 * Under `objc-runtime/strict` both selectors are checked, as a hook's is. For a method that the types do not know, such
 * as one from `addMethods`, widen the class: `swizzle(classes.NSView as ObjCClass, …)`.
 *
 * @throws `ERR_OBJC_SIGNATURE` if they differ in signature, or in who owns the result, as `name` and `copyName` do.
 */
export function swizzle<Class extends ClassOrName = ClassOrName>(
  cls: Class,
  first: Exchangeable<Class>,
  second: Exchangeable<Class>,
): Handle;
export function swizzle(cls: ClassOrName, first: string, second: string): Handle {
  const info = requireClass(cls, "swizzle's class");
  const a = requireHookable(info, first, "swizzle's first selector");
  const b = requireHookable(info, second, "swizzle's second selector");
  const [labelA, labelB] = [a.info.label(a.selector), b.info.label(b.selector)];
  if (a.info !== b.info) throw new TypeError(`${labelA} and ${labelB} cannot be exchanged: only one is a class method`);
  if (a.selector === b.selector) throw new TypeError(`${labelA} cannot be exchanged with itself`);
  if (!compatibleCalls(a.type, b.type) || !haveSameKinds(a.type, b.type))
    throw conflictError(labelA, a.type, labelB, b.type);
  if (familyOf(a.selector, a.info.isMeta, a.type) !== familyOf(b.selector, b.info.isMeta, b.type)) {
    throw new BridgeError(
      'ERR_OBJC_SIGNATURE',
      `${labelA} and ${labelB} cannot be exchanged: by their names, they differ in who owns the result`,
    );
  }
  const pair: Pair = [Interceptor.enter(a), Interceptor.enter(b)];
  exchange(pair);
  active.push(pair);
  return track(() => undo(pair));
}
