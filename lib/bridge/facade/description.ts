// Wrappers as text, and as iterables.
import { EntryFlag, native } from '../../native';
import { checkUsable, Wrapper } from '../objects/wrapper';
import { findOwner } from '../signatures/lookup';
import { stringIn, textOf } from '../values/strings-and-numbers';
import { sendMessage, sendUnhooked } from '../messages/dispatch';
import { enumeratorFor } from '../cocoa/enumeration';

function describeWith(wrapper: Wrapper, ask: (wrapper: Wrapper, selector: string) => unknown): string {
  const flags = native.flagsOf(Wrapper.handleOf(wrapper));
  const { name, kind } = Wrapper.infoOf(wrapper).unobserved;
  if (flags & EntryFlag.Uninitialized) return `<${name}: not initialized>`;
  const handle = checkUsable(wrapper, `This ${name}`);
  if (kind === 'NSString') return stringIn(wrapper);
  const info = Wrapper.currentInfo(wrapper);
  const canDescribe = info.countsReferences && (info.methods.has('description') || findOwner(info, 'description'));
  return (
    (canDescribe ? textOf(ask(wrapper, 'description')) : undefined) ??
    `<${name}: 0x${native.addressOf(handle).toString(16)}>`
  );
}

export function describe(wrapper: Wrapper): string {
  return describeWith(wrapper, (receiver, selector) => sendMessage(receiver, selector, []));
}

/** Fires no hook. */
export function quietDescription(wrapper: Wrapper): string {
  return describeWith(wrapper, sendUnhooked);
}

/** For console.log. Never throws, and fires no hook. */
export function inspectWrapper(wrapper: Wrapper): string {
  const { name, kind } = Wrapper.infoOf(wrapper).unobserved;
  const flags = native.flagsOf(Wrapper.handleOf(wrapper));
  if (flags & EntryFlag.Released) return `<${name}: released>`;
  if (flags & EntryFlag.Borrowed) return `<${name}: deallocating>`;
  try {
    const text = quietDescription(wrapper);
    return text.startsWith(`<${name}`) ? text : `<${name} ${kind === 'NSString' ? JSON.stringify(text) : text}>`;
  } catch {
    return `<${name}: no description>`;
  }
}

// Collections are read from a snapshot, since changing one while it is enumerated is undefined.
function* items(array: unknown): Generator<unknown> {
  const snapshot = sendUnhooked(array, 'copy');
  const count = sendUnhooked(snapshot, 'count') as number;
  for (let index = 0; index < count; index++) yield sendUnhooked(snapshot, 'objectAtIndex:', index);
}

function* entries(dictionary: Wrapper): Generator<[unknown, unknown]> {
  for (const key of items(sendUnhooked(dictionary, 'allKeys'))) {
    const value = sendUnhooked(dictionary, 'objectForKey:', key);
    if (value !== null) yield [key, value];
  }
}

function* remaining(enumerator: Wrapper): Generator<unknown> {
  for (let item; (item = sendUnhooked(enumerator, 'nextObject')) !== null;) yield item;
}

export function iteratorFor(wrapper: Wrapper): (() => Iterator<unknown>) | undefined {
  if (native.flagsOf(Wrapper.handleOf(wrapper)) & (EntryFlag.Uninitialized | EntryFlag.Borrowed)) return undefined;
  switch (Wrapper.infoOf(wrapper).kind) {
    case 'NSArray':
      return () => items(wrapper);
    case 'NSOrderedSet':
      return () => items(sendUnhooked(sendUnhooked(wrapper, 'objectEnumerator'), 'allObjects'));
    case 'NSSet':
      return () => items(sendUnhooked(wrapper, 'allObjects'));
    case 'NSDictionary':
      return () => entries(wrapper);
    case 'NSEnumerator':
      return () => remaining(wrapper);
    default:
      return enumeratorFor(wrapper);
  }
}
