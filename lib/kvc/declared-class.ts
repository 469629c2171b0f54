// Makes a JavaScript value into the class that a key is declared to have, where it has a form of that class.
import { getClass, type ObjCObject, sendUnhooked, toObjC } from '../bridge';
import { brief } from '../support/errors';
import { infoOf, isKindOf } from './objects';

const LISTS = /^NS(Mutable)?(Array|Set|OrderedSet)$|^NSCountedSet$/;
/** An NSDecimal's exponent is one byte. */
const LARGEST_DECIMAL = 1e127;

function decimalFrom(value: number | bigint): unknown {
  const decimals = getClass('NSDecimalNumber');
  const size = Math.abs(Number(value));
  if (Number.isNaN(size)) return sendUnhooked(decimals, 'notANumber');
  const text = String(value).replace('e+', 'e');
  if (size > LARGEST_DECIMAL || (size > 0 && size < 1 / LARGEST_DECIMAL) || text.length > 38)
    throw new RangeError(`an NSDecimalNumber cannot hold ${brief(value)}`);
  return sendUnhooked(decimals, 'decimalNumberWithString:locale:', text, { NSDecimalSeparator: '.' });
}

/** A wrapper stays the object that it is, and so does a value that has no such form. */
export function objectOfClass(className: string | undefined, value: unknown): unknown {
  if (className === 'NSDecimalNumber' && (typeof value === 'number' || typeof value === 'bigint'))
    return decimalFrom(value);
  const boxed = toObjC(value) as ObjCObject | null;
  if (className === undefined || boxed === null || boxed === value || isKindOf(boxed, className)) return boxed;
  const { kind } = infoOf(boxed);
  if (kind !== undefined && className === kind.replace('NS', 'NSMutable')) return sendUnhooked(boxed, 'mutableCopy');
  if (!LISTS.test(className) || (kind !== 'NSArray' && kind !== 'NSSet')) return boxed;
  return sendUnhooked(sendUnhooked(getClass(className), 'alloc'), 'initWithArray:', [...(value as Iterable<unknown>)]);
}
