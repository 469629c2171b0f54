// Follows the methods that a class adds at their first use, as Core Data adds its accessors.
import { type ClassInfo, classInfoOf, findOwner } from '../bridge';
import type { Handle } from '../support/undo';
import type { Handlers } from './chain';
import { installHook } from './hook';
import { requireHookable } from './hookable';

/**
 * Calls `listener` with each new method of a class or a metaclass, before the message that asked for it goes on. The
 * method's class is a subclass where the resolver has added it there.
 */
export function onResolved(side: ClassInfo, listener: (info: ClassInfo, selector: string) => void): Handle {
  const handlers: Handlers<unknown> = {
    replace(original, selector: string) {
      const receiver = classInfoOf(this) as ClassInfo;
      const asked = side.isMeta ? receiver.meta : receiver;
      const isNew = findOwner(asked, selector) === undefined;
      const answer: unknown = original(selector);
      const owner = isNew ? findOwner(asked, selector)?.owner : undefined;
      if (owner) listener(owner.descendsFrom(side) ? owner : side, selector);
      return answer;
    },
  };
  const resolver = side.isMeta ? '+resolveClassMethod:' : '+resolveInstanceMethod:';
  return installHook(requireHookable(side.nonMeta, resolver, 'A selector'), undefined, handlers, false);
}
