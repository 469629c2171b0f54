// Makes a JavaScript value into the class that a key is declared to have, where it has a form of that class.
import { getClass, type ObjCObject, sendUnhooked, toObjC } from '../bridge';
import { brief } from '../support/errors';
import { decimalFrom } from './decimals';
import { within } from './errors';
import { infoOf, isKindOf } from './objects';

const LISTS = /^NS(Mutable)?(Array|Set|OrderedSet)$|^NSCountedSet$/;

function decimalOf(value: number | bigint): unknown {
  if (Number.isNaN(value)) return sendUnhooked(getClass('NSDecimalNumber'), 'notANumber');
  return within(
    () => `an NSDecimalNumber cannot hold ${brief(value)}`,
    () => decimalFrom(String(value).replace('e+', 'e')),
  );
}

/** A wrapper stays the object that it is, and so does a value that has no such form. */
export function objectOfClass(className: string | undefined, value: unknown): unknown {
  if (className === 'NSDecimalNumber' && (typeof value === 'number' || typeof value === 'bigint'))
    return decimalOf(value);
  const boxed = toObjC(value) as ObjCObject | null;
  if (className === undefined || boxed === null || boxed === value || isKindOf(boxed, className)) return boxed;
  const { kind } = infoOf(boxed);
  if (kind !== undefined && className === kind.replace('NS', 'NSMutable')) return sendUnhooked(boxed, 'mutableCopy');
  if (!LISTS.test(className) || (kind !== 'NSArray' && kind !== 'NSSet')) return boxed;
  return sendUnhooked(sendUnhooked(getClass(className), 'alloc'), 'initWithArray:', [...(value as Iterable<unknown>)]);
}
