// Sends that would break the bridge's promises, and why each is refused.
import type { CallType } from '../encoding/node';
import { countsReferences, familyOf } from '../encoding/selectors';
import { at, BridgeError, quote } from '../support/errors';
import { EntryFlag, native } from '../native';
import type { ClassInfo } from './class-info';
import { checkFinite } from './conversion';
import { textOf } from './description';
import { NativePointer } from './pointers';
import { Wrapper, wrapperOf } from './wrapper';

export type Guard = (receiver: Wrapper, args: readonly unknown[]) => void;

export function refusedError(label: string, reason: string): BridgeError {
  return new BridgeError('ERR_OBJC_REFUSED', `${label} is refused: ${reason}`);
}

export const COUNTING_REASON =
  'the bridge counts references itself, and a wrapper owns one until it is collected. To give it up sooner, use release(object)';

/** Why a method may never be sent, if it may not. */
export function whyRefused(info: ClassInfo, selector: string): string | undefined {
  if (countsReferences(selector)) return COUNTING_REASON;
  if (info.nonMeta.kind === 'NSAutoreleasePool' && !/^(class|superclass|description|is|respondsTo)/.test(selector)) {
    return 'the bridge makes and drains autorelease pools itself';
  }
  if (info.isMeta && info.name === 'NSThread' && selector === 'exit')
    return 'it would end the thread that JavaScript runs on';
  return undefined;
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
const COLLECTIONS: readonly unknown[] = ['NSArray', 'NSDictionary', 'NSSet'];

/** Describing a collection that holds itself would overflow the native stack. */
export function checkDescribable(value: unknown): void {
  const wrapper = wrapperOf(value);
  if (wrapper !== undefined && COLLECTIONS.includes(Wrapper.infoOf(wrapper).kind)) checkFinite(wrapper);
}

/** Foundation's collections take for granted that an init finds their storage empty. */
function initializesOnce(label: string): Guard {
  return (receiver) => {
    const isFresh = native.flagsOf(Wrapper.handleOf(receiver)) & (EntryFlag.Uninitialized | EntryFlag.Released);
    if (isFresh || Wrapper.infoOf(receiver).nearestDefinition) return;
    throw refusedError(label, 'the collection is already initialized. Send an init only to the result of alloc');
  };
}

/** A `…NoCopy:` method frees its bytes unless it is told not to, and V8 owns those of a Buffer. */
function freesOnlyPointers(label: string, selector: string): Guard {
  const flagIndex = selector.split(':').indexOf('freeWhenDone');
  return (_, args) => {
    const isFreed = flagIndex < 0 || args[flagIndex] === true || args[flagIndex] === 1;
    if (!isFreed || args[0] === null || NativePointer.is(args[0])) return;
    throw refusedError(label, 'it would free memory that belongs to JavaScript. Use the method that copies');
  };
}

/** A check of one send's receiver and arguments, for the methods that need one. */
export function guardFor(info: ClassInfo, selector: string, type: CallType): Guard | undefined {
  const label = info.label(selector);
  const keyIndex = TAKES_KEY.test(selector) ? 0 : SETS_KEY.test(selector) ? 1 : -1;
  if (keyIndex >= 0) {
    return (_, args) => {
      const key = args[keyIndex];
      const path = typeof key === 'string' ? key : (textOf(key) ?? '');
      // A dictionary takes any key as it is, unless it starts with @.
      if (info.kind !== 'NSDictionary' || path.includes('.') || path.startsWith('@')) checkKeyPath(path, label);
    };
  }
  if (selector === 'setReleasedWhenClosed:' && isWindowClass(info)) {
    return (_, [releases]) => {
      if (releases === true || releases === 1) throw refusedError(`${label} with true`, COUNTING_REASON);
    };
  }
  if (COLLECTIONS.includes(info.kind) && /^(debugD|d)escription/.test(selector))
    return (receiver) => at(label, () => checkFinite(receiver));
  const isCollection = COLLECTIONS.includes(info.kind) || info.kind === 'NSOrderedSet';
  if (isCollection && familyOf(selector, false, type) === 'init') return initializesOnce(label);
  if (TAKES_BYTES.test(selector)) return freesOnlyPointers(label, selector);
  const selectorIndices = type.args.flatMap((arg, index) => (arg.kind === 'selector' ? index : []));
  if (selectorIndices.length === 0 || ONLY_ASKS_ABOUT_SELECTOR.test(selector)) return undefined;
  return (_, args) => {
    const sent = selectorIndices
      .map((index) => args[index])
      .find((arg) => typeof arg === 'string' && countsReferences(arg));
    if (sent !== undefined) throw refusedError(`${label} with the selector ${sent as string}`, COUNTING_REASON);
  };
}
