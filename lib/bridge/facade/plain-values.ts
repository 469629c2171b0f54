// Wrappers where JavaScript wants a value of its own: in arithmetic, in comparisons and in JSON.
import { EntryFlag, native } from '../../native';
import type { Stub } from '../objects/class-info';
import { Wrapper, wrapperOf } from '../objects/wrapper';
import { stringIfUsable } from '../values/strings-and-numbers';
import { toJS } from '../values/to-js';
import { unbox } from '../values/unbox';
import { describe, inspectWrapper, quietDescription } from './description';

const UNREADABLE = EntryFlag.Released | EntryFlag.Uninitialized | EntryFlag.Borrowed;

export function isReadable(wrapper: Wrapper): boolean {
  return (native.flagsOf(Wrapper.handleOf(wrapper)) & UNREADABLE) === 0;
}

function textOfThis(this: Wrapper): string {
  return stringIfUsable(this) ?? describe(this);
}

/** Other objects have none, and so become their descriptions. */
export function primitiveFor(wrapper: Wrapper): ((hint: string) => unknown) | undefined {
  const { kind } = Wrapper.infoOf(wrapper);
  // The same as its description, but programs ask for it all the time.
  if (kind === 'NSString') return textOfThis;
  if ((kind !== 'NSNumber' && kind !== 'NSDate') || !isReadable(wrapper)) return undefined;
  return (hint) => {
    // As for a Date, `+` joins text.
    if (hint === 'string' || (hint === 'default' && kind === 'NSDate')) return describe(wrapper);
    const value = unbox(wrapper);
    // A decimal with more digits than a number has. Its description may follow the locale.
    if (value === wrapper) return Number(quietDescription(wrapper).replace(',', '.'));
    if (typeof value !== 'bigint' || hint === 'default') return Number(value);
    // A bigint would make `x * 2` throw, and a number would make BigInt(x) inexact. Digits serve both, and with one
    // length they compare rightly as text.
    return value < 0n ? String(value) : String(value).padStart(20, '0');
  };
}

/** JSON.stringify asks only once, so the toJSON of a Date or a Buffer is called here. Inside a collection it asks again. */
function asJSON(object: unknown): unknown {
  const wrapper = wrapperOf(object);
  if (wrapper === undefined) return object;
  if (!isReadable(wrapper)) return inspectWrapper(wrapper);
  const value: unknown = toJS(object);
  if (value === object) return quietDescription(wrapper);
  const { kind } = Wrapper.infoOf(wrapper);
  return kind === 'NSDate' || kind === 'NSData' ? (value as { toJSON(): unknown }).toJSON() : value;
}

/** `method` is the object's own toJSON, if it has one. */
export function jsonFor(wrapper: Wrapper, method: Stub | undefined): (...args: unknown[]) => unknown {
  if (method === undefined) return () => asJSON(wrapper);
  return (...args) => {
    // JSON.stringify passes the key, which the method would refuse. Any other call is an ordinary send.
    if (args.length !== 1 || typeof args[0] !== 'string') return method.apply(wrapper, args);
    return asJSON(isReadable(wrapper) ? method.call(wrapper) : wrapper);
  };
}
