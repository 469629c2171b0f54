// NSInvocation, which keeps the bytes of its arguments and its result, but not what they point to.
import { EntryFlag, native } from '../../native';
import type { ClassInfo } from '../objects/class-info';
import { keepWith } from '../objects/lifetime';
import { Wrapper, wrapperOf } from '../objects/wrapper';
import { vocabulary } from '../signatures/vocabulary';
import { referenceAt } from '../values/references';
import { sendUnhooked } from '../messages/dispatch';

/** Their encodings promise an object, whatever the method that they send gives. */
const PERFORMS = /^performSelector:/;

function keepResult(invocation: Wrapper): void {
  const encoding = sendUnhooked(sendUnhooked(invocation, 'methodSignature'), 'methodReturnType') as string | null;
  const node = vocabulary.parse(encoding?.replace(/[+-]?\d+$/, '') ?? 'v');
  if (node.kind !== 'object' && node.kind !== 'block') return;
  if (PERFORMS.test(sendUnhooked(invocation, 'selector') as string)) return;
  const address = new BigUint64Array(1);
  sendUnhooked(invocation, 'getReturnValue:', address);
  const result = wrapperOf(referenceAt(address[0] as bigint, node));
  const isOwned = result !== undefined && native.flagsOf(Wrapper.handleOf(result)) & EntryFlag.Owned;
  keepWith(invocation, 'result', isOwned ? result : undefined);
}

/** An autoreleased result would die with the pool of the send that invoked, before `getReturnValue:` could read it. */
export function resultKeeperFor(info: ClassInfo, selector: string): ((invocation: Wrapper) => void) | undefined {
  return /^invoke(WithTarget:)?$/.test(selector) && info.isOrExtends('NSInvocation') ? keepResult : undefined;
}
