// What the bridge does after certain sends.
import type { CallType } from '../encoding/node';
import type { Family } from '../encoding/selectors';
import { EntryFlag, native } from '../native';
import { type ClassInfo, findClassInfo } from './class-info';
import { sendQuietly } from './send';
import { isHeavy, weigh } from './wrap';
import { Wrapper, wrapperOf } from './wrapper';

export type Aftermath = (receiver: Wrapper, args: readonly unknown[], result: unknown) => void;

const RETAIN_POLICY = 1;
const UNRETAINING_SETTERS = new Set(['setDelegate:', 'setDataSource:', 'setTarget:']);

/** Cocoa does not retain delegates, so the receiver is made to keep one that createDelegate made. */
export function keepIfDelegate(receiver: Wrapper, setter: string, value: unknown): void {
  const handle = Wrapper.handleOf(receiver);
  if (!UNRETAINING_SETTERS.has(setter) || native.flagsOf(handle) & EntryFlag.Released || native.isTagged(handle))
    return;
  const delegate = wrapperOf(value);
  const isKept = delegate !== undefined && Wrapper.infoOf(delegate).nearestDefinition?.isKeptByReceivers === true;
  native.setAssociated(
    handle,
    native.associationKey(`kept ${setter}`),
    isKept ? Wrapper.handleOf(delegate) : 0,
    RETAIN_POLICY,
  );
}

/** By default a window that closes releases the reference that its maker was given, which here is the wrapper's. */
const keepWhenClosed: Aftermath = (_, __, window) => sendQuietly(window, 'setReleasedWhenClosed:', false);

/** For a super send: the superclass may have copied the fields of a defined class bit by bit. */
export function adoptingCopiedFields({ handle }: ClassInfo): Aftermath {
  return (original, _, result) => {
    const copy = wrapperOf(result);
    if (copy) native.adoptCopiedFields(handle, Wrapper.handleOf(original), Wrapper.handleOf(copy));
  };
}

export function aftermathFor(info: ClassInfo, selector: string, type: CallType, family: Family): Aftermath | undefined {
  if (UNRETAINING_SETTERS.has(selector)) return (receiver, [value]) => keepIfDelegate(receiver, selector, value);
  if ((family === 'init' || selector === 'new') && info.nonMeta.isOrExtends('NSWindow')) return keepWhenClosed;
  if (!isHeavy(info)) return undefined;
  if (family === 'init') return (receiver, _, result) => result === receiver && weigh(receiver);
  const mutable = findClassInfo(info.kind === 'NSData' ? 'NSMutableData' : 'NSMutableString');
  const mayGrow = type.returns.kind === 'void' && mutable !== undefined && info.descendsFrom(mutable);
  return mayGrow ? weigh : undefined;
}
