// Sends that would break the bridge's promises, and why each is refused.
import { checkPredicateSize } from '../../encoding/format';
import type { CallType } from '../../encoding/node';
import { countsReferences } from '../../encoding/selectors';
import { at, BridgeError, quote } from '../../support/errors';
import { BROKEN_METHODS } from '../../platform';
import { argumentGuard } from './arguments';
import type { ClassInfo } from '../class-info';
import { toJS } from '../conversion';
import { textOf } from '../description';
import { findOwner } from '../lookup';
import { nestingGuard } from './nesting';
import { NativePointer } from '../pointers';
import type { Wrapper } from '../wrapper';

export type Guard = (receiver: Wrapper, args: readonly unknown[]) => void;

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

/** Key-value coding calls the method that a key names. */
export function checkKeyPath(path: string, label: string): void {
  const key = path.split('.').find((part) => countsReferences(part.replace(/^@/, '')));
  if (key !== undefined) throw refusedError(`${label} with the key ${quote(key)}`, COUNTING_REASON);
}

export function isWindowClass(info: ClassInfo): boolean {
  return info.lineage.some(({ name }) => name === 'NSWindow');
}

const ONLY_ASKS_ABOUT_SELECTOR = /respond|ForSelector:|^resolve|^doesNotRecognize|^cancel/i;
const TAKES_KEY =
  /^(value|storedValue|mutable\w+Value)ForKey(Path)?:$|^(sortDescriptor|init)WithKey:ascending:|^expressionForKeyPath:$/;
const SETS_KEY = /^setValue:forKey(Path)?:$|^addObserver:forKeyPath:/;
const TAKES_BYTES = /^(data|init)With(Bytes|Characters|CString)NoCopy:length:(encoding:)?(freeWhenDone:)?$/;
const TAKES_KEYS = /^(dictionaryWithValuesForKeys|valuesForKeys):$/;

function textIn(value: unknown): string {
  return typeof value === 'string' ? value : (textOf(value) ?? '');
}

function keyGuard(info: ClassInfo, selector: string): Guard | undefined {
  const check = (key: unknown): void => {
    const path = textIn(key);
    // A dictionary takes any key as it is, unless it starts with @.
    if (info.kind !== 'NSDictionary' || path.includes('.') || path.startsWith('@'))
      checkKeyPath(path, info.label(selector));
  };
  if (TAKES_KEYS.test(selector)) return (_, [keys]) => [toJS(keys)].flat().forEach(check);
  const keyIndex = TAKES_KEY.test(selector) ? 0 : SETS_KEY.test(selector) ? 1 : -1;
  return keyIndex < 0 ? undefined : (_, args) => check(args[keyIndex]);
}

function selectorGuard(info: ClassInfo, selector: string, type: CallType): Guard | undefined {
  const selectorIndices = type.args.flatMap((arg, index) => (arg.kind === 'selector' ? index : []));
  if (selectorIndices.length === 0 || ONLY_ASKS_ABOUT_SELECTOR.test(selector)) return undefined;
  return (_, args) => {
    const sent = selectorIndices
      .map((index) => args[index])
      .find((arg) => typeof arg === 'string' && countsReferences(arg));
    if (sent !== undefined)
      throw refusedError(`${info.label(selector)} with the selector ${sent as string}`, COUNTING_REASON);
  };
}

/** A `…NoCopy:` method frees its bytes unless it is told not to, and V8 owns those of a Buffer. */
function noCopyGuard(info: ClassInfo, selector: string): Guard | undefined {
  if (!TAKES_BYTES.test(selector)) return undefined;
  const flagIndex = selector.split(':').indexOf('freeWhenDone');
  return (_, args) => {
    const isFreed = flagIndex < 0 || args[flagIndex] === true || args[flagIndex] === 1;
    if (!isFreed || args[0] === null || NativePointer.is(args[0])) return;
    const reason = 'it would free memory that belongs to JavaScript. Use the method that copies';
    throw refusedError(info.label(selector), reason);
  };
}

function windowGuard(info: ClassInfo, selector: string): Guard | undefined {
  if (selector !== 'setReleasedWhenClosed:' || !isWindowClass(info)) return undefined;
  return (_, [releases]) => {
    if (releases === true || releases === 1) throw refusedError(`${info.label(selector)} with true`, COUNTING_REASON);
  };
}

function predicateGuard(info: ClassInfo, selector: string): Guard | undefined {
  if (!info.isMeta || !/^(predicate|expression)WithFormat:/.test(selector)) return undefined;
  return (_, [format]) => at(`${info.label(selector)}, argument 1`, () => checkPredicateSize(textIn(format)));
}

/** A check of one send's receiver and arguments, for the methods that need one. */
export function guardFor(info: ClassInfo, selector: string, type: CallType): Guard | undefined {
  const guards = [
    keyGuard,
    selectorGuard,
    noCopyGuard,
    windowGuard,
    predicateGuard,
    nestingGuard,
    argumentGuard,
  ].flatMap((make) => make(info, selector, type) ?? []);
  return guards.length > 1 ? (receiver, args) => guards.forEach((guard) => guard(receiver, args)) : guards[0];
}
