// Methods that may never be sent, and why.
import { countsReferences } from '../../../encoding/selectors';
import { COUNTING_REASON } from '../../../support/errors';
import { BROKEN_METHODS } from '../../../platform';
import type { ClassInfo } from '../../objects/class-info';
import { findOwner } from '../../signatures/lookup';

/** Only GNUstep's own implementation is broken, so a user's override may be sent. */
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
