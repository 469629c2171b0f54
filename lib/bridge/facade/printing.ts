// Wrappers in console.log: their descriptions, cut short by Node's own limits.
import { inspect, type InspectOptions } from 'node:util';
import { Wrapper, wrapperOf } from '../objects/wrapper';
import { NativePointer } from '../values/pointers/pointer';
import { toJS } from '../values/to-js';
import { DEEPEST_VALUE } from '../values/to-objc';
import { unbox } from '../values/unbox';
import { sendUnhooked } from '../messages/dispatch';
import { inspectWrapper } from './description';
import { isReadable } from './plain-values';

const COLLECTIONS: readonly unknown[] = ['NSArray', 'NSSet', 'NSOrderedSet', 'NSDictionary'];

function isCollection(value: unknown): value is Wrapper {
  const wrapper = wrapperOf(value);
  return wrapper !== undefined && COLLECTIONS.includes(Wrapper.infoOf(wrapper).kind) && isReadable(wrapper);
}

const countOf = (collection: Wrapper): number => Number(sendUnhooked(collection, 'count'));
const isDictionary = (collection: Wrapper): boolean => Wrapper.infoOf(collection).kind === 'NSDictionary';
const more = (count: number, unit: string): string => `... ${count} more ${unit}${count === 1 ? '' : 's'}`;

/** A dictionary's are its keys. */
function firstItems(collection: Wrapper, most: number): unknown[] {
  const enumerator = sendUnhooked(collection, isDictionary(collection) ? 'keyEnumerator' : 'objectEnumerator');
  const items: unknown[] = [];
  for (let item; items.length < most && (item = sendUnhooked(enumerator, 'nextObject')) !== null;) items.push(item);
  return items;
}

/** Whether it has more items than that, with those of the collections inside it, or an item that is no object. */
function isBeyondDescription(collection: Wrapper, most: number): boolean {
  const pending = [collection];
  let count = 0;
  for (let next; (next = pending.pop());) {
    if ((count += countOf(next)) > most) return true;
    const values = isDictionary(next) ? (sendUnhooked(next, 'allValues') as Wrapper) : next;
    const items = firstItems(values, most);
    if (items.some(NativePointer.is)) return true;
    pending.push(...items.filter(isCollection));
  }
  return false;
}

/** Prints as that text, without quotes. */
const verbatim = (text: string): object => ({ [inspect.custom]: () => text });

const printing = new Set<Wrapper>();

function printItems(collection: Wrapper, most: number, options: InspectOptions): string {
  const count = countOf(collection);
  const depth = options.depth ?? Infinity;
  if (depth < 0 || printing.has(collection) || printing.size >= DEEPEST_VALUE) return `of ${count}`;
  const print = (item: unknown): string => inspect(unbox(item), { ...options, depth: depth - 1 });
  const printEntry = (key: unknown): string =>
    `${print(key)} => ${print(sendUnhooked(collection, 'objectForKey:', key))}`;
  printing.add(collection);
  try {
    const items = firstItems(collection, most)
      .map(isDictionary(collection) ? printEntry : print)
      .map(verbatim);
    const maxArrayLength = items.length;
    // Node then counts the rest itself.
    items.length = Math.max(count, maxArrayLength);
    return inspect(items, { breakLength: options.breakLength ?? 80, maxArrayLength });
  } finally {
    printing.delete(collection);
  }
}

function printBytes(data: Wrapper, most: number): string | undefined {
  const length = Number(sendUnhooked(data, 'length'));
  if (length <= most) return undefined;
  const start = toJS(sendUnhooked(data, 'subdataWithRange:', { location: 0, length: most })) as Buffer;
  return `${start.toString('hex').replace(/.{8}(?=.)/g, '$& ')} ${more(length - most, 'byte')}`;
}

/** Undefined where the description will do. */
function printLarge(wrapper: Wrapper, options: InspectOptions): string | undefined {
  const most = Math.max(options.maxArrayLength ?? Infinity, 0);
  if (most === Infinity || !isReadable(wrapper)) return undefined;
  if (Wrapper.infoOf(wrapper).kind === 'NSData') return printBytes(wrapper, most);
  return isCollection(wrapper) && isBeyondDescription(wrapper, most) ? printItems(wrapper, most, options) : undefined;
}

/** Never throws, and fires no hook. */
export function printWrapper(wrapper: Wrapper, options: InspectOptions): string {
  try {
    const large = printLarge(wrapper, options);
    if (large !== undefined) return `<${Wrapper.infoOf(wrapper).unobserved.name} ${large}>`;
  } catch {
    // An abstract class, or a subclass that lacks a primitive method. It may still have a description.
  }
  const text = inspectWrapper(wrapper);
  const longest = options.maxStringLength ?? Infinity;
  return text.length > longest ? `${text.slice(0, longest)}${more(text.length - longest, 'character')}>` : text;
}
