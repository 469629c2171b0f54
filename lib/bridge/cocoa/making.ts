// Tells findLeaks of the objects that sends make. Only the methods that are looked up while it watches pay for it.
import type { CallType } from '../../encoding/node';
import { familyOf } from '../../encoding/selectors';
import { type ClassInfo, forgetMethods } from '../objects/class-info';
import type { AfterSend } from '../messages/rules';

/** Most of the system's class methods give a shared or cached object. These classes' never do. */
const SYSTEM_FACTORIES = /^NS(Mutable|Timer$|Invocation$|BlockOperation$|Thread$)/;
const SYSTEM_CLASS = /^(_|NS|GS|UI|CA|CI)/;
const SHARED = /^(shared|default|standard|current|main)/;

let onMade: ((object: unknown) => void) | undefined;

export function watchMaking(listener: typeof onMade): void {
  onMade = listener;
  forgetMethods();
}

function makesObject(info: ClassInfo, selector: string, type: CallType): boolean {
  if (type.returns.kind !== 'object') return false;
  const family = familyOf(selector, info.isMeta, type);
  if (family !== 'unowned') return family === 'init' || family === 'owned';
  return info.isMeta && !SHARED.test(selector) && (!SYSTEM_CLASS.test(info.name) || SYSTEM_FACTORIES.test(info.name));
}

/** `afterSend`, which while findLeaks watches also tells it of the result. */
export function noting(
  info: ClassInfo,
  selector: string,
  type: CallType,
  afterSend?: AfterSend,
): AfterSend | undefined {
  if (onMade === undefined || !makesObject(info, selector, type)) return afterSend;
  return (receiver, args, result) => {
    afterSend?.(receiver, args, result);
    onMade?.(result);
  };
}
