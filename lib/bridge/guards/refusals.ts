// Methods that may never be sent, and why.
import { countsReferences } from '../../encoding/selectors';
import { BROKEN_METHODS } from '../../platform';
import { BridgeError } from '../../support/errors';
import type { ClassInfo } from '../class-info';
import { findOwner } from '../lookup';

export function refusedError(label: string, reason: string): BridgeError {
  return new BridgeError('ERR_OBJC_REFUSED', `${label} is refused: ${reason}`);
}

export const COUNTING_REASON =
  'the bridge counts references itself, and a wrapper owns one until it is collected. To give it up sooner, use release(object)';

/** A subclass's own version of a broken method is another matter. */
function isBroken(info: ClassInfo, selector: string): boolean {
  const cls = info.nonMeta;
  const home = cls.lineage.find(({ name }) => BROKEN_METHODS.get(name)?.test(selector));
  if (home === undefined) return false;
  const owner = selector === 'new' ? findOwner(cls, 'init')?.owner : findOwner(info, selector)?.owner.nonMeta;
  return owner !== undefined && (home.descendsFrom(owner) || owner.name.startsWith('GS'));
}

/** Why a method may never be sent, if it may not. */
export function whyRefused(info: ClassInfo, selector: string): string | undefined {
  if (countsReferences(selector)) return COUNTING_REASON;
  if (info.nonMeta.kind === 'NSAutoreleasePool' && !/^(class|superclass|description|is|respondsTo)/.test(selector)) {
    return 'the bridge makes and drains autorelease pools itself';
  }
  if (info.isMeta && info.name === 'NSThread' && selector === 'exit')
    return 'it would end the thread that JavaScript runs on';
  if (selector === 'error:' && findOwner(info, selector)?.owner.name === 'NSObject')
    return 'it would abort the process';
  return isBroken(info, selector) ? "GNUstep's version of it corrupts memory" : undefined;
}
