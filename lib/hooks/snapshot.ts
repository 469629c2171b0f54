// Values as a spy or a trace keeps them.
import { unbox, Wrapper, wrapperOf } from '../bridge';
import { EntryFlag, native } from '../native';

const UNREADABLE = EntryFlag.Uninitialized | EntryFlag.OnLoan | EntryFlag.Released;

/** Unboxed now, since a mutable string may change. Never throws, and asks nothing of an object that cannot answer. */
export function snapshot(value: unknown): unknown {
  const wrapper = typeof value === 'object' ? wrapperOf(value) : undefined;
  if (wrapper === undefined || native.flagsOf(Wrapper.handleOf(wrapper)) & UNREADABLE) return value;
  // What a class cluster's alloc gives, when native code has called it.
  if (Wrapper.infoOf(wrapper).name.includes('Placeholder')) return value;
  try {
    return unbox(value);
  } catch {
    return value;
  }
}
