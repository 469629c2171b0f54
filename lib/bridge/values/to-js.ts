// Deep conversion to JavaScript. A tree crosses in one call, as the tape that native/runtime/conversion.cc describes.
import { at } from '../../support/errors';
import { native, Tag } from '../../native';
import type { ToJS } from '../types/conversions';
import type { Dynamic } from '../types/wrappers';
import { checkUsable, Wrapper, wrapperOf } from '../objects/wrapper';
import { numberIn, stringIn } from './strings-and-numbers';
import { DEEPEST_VALUE, MOST_VALUES } from './to-objc';
import { bufferFrom, unbox } from './unbox';

function dictionaryFrom(stack: unknown[], start: number, count: number): object {
  for (let index = start; index < start + count; index++) {
    if (typeof stack[index] !== 'string')
      return new Map(stack.slice(start, start + count).map((key, place) => [key, stack[start + count + place]]));
  }
  const dictionary: Record<string, unknown> = {};
  for (let index = start; index < start + count; index++) {
    const key = stack[index] as string;
    const value = stack[index + count];
    if (key === '__proto__')
      Object.defineProperty(dictionary, key, { value, writable: true, enumerable: true, configurable: true });
    else dictionary[key] = value;
  }
  return dictionary;
}

function leafFrom(value: unknown): unknown {
  const wrapper = wrapperOf(value);
  return wrapper && Wrapper.infoOf(wrapper).kind === 'NSData' ? bufferFrom(wrapper) : unbox(value);
}

function play(cells: Float64Array, extras: readonly unknown[]): unknown {
  const stack: unknown[] = [];
  let top = 0;
  for (let index = 0; index < cells.length; index += 2) {
    const tag = cells[index] as Tag;
    const number = cells[index + 1] as number;
    let value: unknown = null;
    if (tag === Tag.Number) value = number;
    else if (tag === Tag.Object) value = leafFrom(extras[number]);
    else if (tag === Tag.Array) value = stack.slice((top -= number), top + number);
    else if (tag === Tag.Set) value = new Set(stack.slice((top -= number), top + number));
    else if (tag === Tag.Dictionary) value = dictionaryFrom(stack, (top -= 2 * number), number);
    else if (tag !== Tag.Null) value = extras[number];
    stack[top++] = value;
  }
  return stack[0];
}

/**
 * Converts Foundation's values and collections deeply. Other objects stay wrapped, and other values as they are.
 *
 * A dictionary becomes a Map if any key is not a string. An NSURL stays a wrapper, and so does an NSDecimalNumber that
 * would lose digits. An item that cannot be an object, such as a window's number, becomes a Pointer.
 */
export function toJS<T>(object: T): ToJS<T>;
export function toJS(object: unknown): Dynamic {
  const kind = Wrapper.handleOrZero(object) === 0 ? undefined : Wrapper.infoOf(object as Wrapper).kind;
  if (kind === 'NSString') return stringIn(object as Wrapper);
  return kind === 'NSNumber' ? numberIn(object as Wrapper) : treeFrom(object);
}

function treeFrom(object: unknown): unknown {
  const wrapper = typeof object === 'object' ? wrapperOf(object) : undefined;
  if (wrapper === undefined) return object;
  const { kind } = Wrapper.infoOf(wrapper);
  const handle = checkUsable(wrapper, "toJS's argument");
  if (kind !== 'NSArray' && kind !== 'NSDictionary' && kind !== 'NSSet')
    return kind === 'NSNull' ? null : leafFrom(object);
  const extras: unknown[] = [];
  return play(new Float64Array(at('toJS', () => native.flatten(handle, extras, DEEPEST_VALUE, MOST_VALUES))), extras);
}
