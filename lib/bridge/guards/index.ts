// Checks that run before a send that could break the bridge's promises.
import type { CallType } from '../../encoding/node';
import type { ClassInfo } from '../class-info';
import type { Wrapper } from '../wrapper';
import { argumentGuard } from './arguments';
import { keyGuard, noCopyGuard, predicateGuard, selectorGuard, threadGuard, windowGuard } from './misuse';
import { nestingGuard } from './nesting';

export type Guard = (receiver: Wrapper, args: readonly unknown[]) => void;

/** A check of one send's receiver and arguments, for the methods that need one. */
export function guardFor(info: ClassInfo, selector: string, type: CallType): Guard | undefined {
  const guards = [
    keyGuard,
    selectorGuard,
    threadGuard,
    noCopyGuard,
    windowGuard,
    predicateGuard,
    nestingGuard,
    argumentGuard,
  ].flatMap((make) => make(info, selector, type) ?? []);
  return guards.length > 1 ? (receiver, args) => guards.forEach((guard) => guard(receiver, args)) : guards[0];
}
