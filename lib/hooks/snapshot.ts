// Values as a spy or a trace keeps them.
import { unbox, Wrapper, wrapperOf } from '../bridge';
import { EntryFlag, native } from '../native';

const UNREADABLE = EntryFlag.Uninitialized | EntryFlag.Borrowed | EntryFlag.Released;

/** Unboxing another subclass of NSString, say, would run its code, perhaps in the middle of its init. */
const SYSTEM_CLASS = /^(NS|GS|_|Swift\.)/;

/** Unboxed now, since a mutable string may change. Never throws, and asks nothing of an object that cannot answer. */
export function snapshot(value: unknown): unknown {
  const wrapper = typeof value === 'object' ? wrapperOf(value) : undefined;
  if (wrapper === undefined || native.flagsOf(Wrapper.handleOf(wrapper)) & UNREADABLE) return value;
  const { name } = Wrapper.infoOf(wrapper);
  // A placeholder is what a class cluster's alloc gives, when native code has called it.
  if (!SYSTEM_CLASS.test(name) || name.includes('Placeholder')) return value;
  try {
    return unbox(value);
  } catch {
    return value;
  }
}
