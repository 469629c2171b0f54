// Arguments that Foundation's values and collections use without a check: null, other classes, short buffers, wild ranges.
import { Buffer } from 'node:buffer';
import { types } from 'node:util';
import type { CallType, TypeNode } from '../../../encoding/node';
import { isPlainObject } from '../../../support/checks';
import { at, outOfRange, unplacedError, wrongType } from '../../../support/errors';
import { CRASHES_ON_NULL } from '../../../platform';
import type { NSRange } from '../../types/wrappers';
import { type ClassInfo, findClassInfo } from '../../objects/class-info';
import { isWrapper, Wrapper, wrapperOf } from '../../objects/wrapper';
import { typedNodeOf } from '../../values/boxings';
import { NativePointer } from '../../values/pointers/pointer';
import { Reference } from '../../values/pointers/reference';
import { classNameFor } from '../../values/to-objc';
import type { Guard } from '../../messages/rules';

type Check = (value: unknown, args: readonly unknown[]) => void;

/** With their subclasses. Only of these classes' methods is it known what the words of a selector mean. */
const VALUE_CLASSES = new Set([
  'NSArray',
  'NSAttributedString',
  'NSCalendar',
  'NSCharacterSet',
  'NSCoder',
  'NSData',
  'NSDictionary',
  'NSExpression',
  'NSFormatter',
  'NSHashTable',
  'NSIndexPath',
  'NSIndexSet',
  'NSInputStream',
  'NSMapTable',
  'NSOrderedSet',
  'NSOutputStream',
  'NSPointerArray',
  'NSPredicate',
  'NSScanner',
  'NSSet',
  'NSString',
  'NSUUID',
  'NSValue',
]);

/** The words before an argument that is read or written for as many items as another argument says. */
const BUFFER = /(bytes|characters|CString|objects|forKeys|indexes|indices|Ints)(NoCopy)?$|^(read|write|at)$/i;
const ITEM_COUNT = /^(length|maxLength|count|maxCount|numIndices)$/;
/** Before other pointers that must not be null. */
const NEEDED_POINTER =
  /^(getValue|value|objCType|withObjCType|arguments|countByEnumeratingWithState|deserializeTypeTag)$|UsingFunction$|([aA]tCursor|OfObjCTypes?)$/;
/** Before objects whose ivars are read directly, or that are enumerated until NSNotFound, which nil never gives. */
const NEEDED_CLASSES: readonly (readonly [words: RegExp, className: string, receiver?: string])[] = [
  [/AtIndexes$|^(add|remove|contains)Indexes$|^isEqualToIndexSet$/, 'NSIndexSet'],
  [/^(init|encode)WithCoder$/, 'NSCoder'],
  [/^decimalNumberBy(Adding|Subtracting|MultiplyingBy|DividingBy)$/, 'NSNumber'],
  [/^(decimalNumber|init)WithString$/, 'NSString', 'NSDecimalNumber'],
  [/^valueFromString$/, 'NSString', 'NSValue'],
  [/^predicateWithFormat$/, 'NSString', 'NSPredicate'],
  [/^dateFromComponents$/, 'NSDateComponents', 'NSCalendar'],
  [/^initWithDateFormat$/, 'NSString', 'NSDateFormatter'],
  [/^compare$/, 'NSIndexPath', 'NSIndexPath'],
  [/^(set|init)WithSet$/, 'NSSet', 'NSCountedSet'],
  [/^scan\w*CharactersFromSet$/, 'NSCharacterSet', 'NSScanner'],
];
/** GNUstep reads these under a lock, which an exception would leave held. */
const ATTRIBUTES = /^(attributes|setAttributes|addAttributes)$/;
/** In these, a null buffer means that this part of the answer is not wanted. */
const TAKES_NULL = /^(getObjects:andKeys:|getBytes:maxLength:)/;
/** These add a range's two numbers without looking for overflow, or walk a range before they check it. */
const TRUSTS_RANGE =
  /[rR]eplac(e|ing)OccurrencesOfString:|^replaceBytesInRange:|^(set|add|remove)Attributes?:|CharactersInRange:$|^characterSetWithRange:/;

/** Before a number of characters or items that are then made one at a time. */
const WANTED_SIZE = /^stringBy(PaddingToLength|RepeatingCurrentString)$|^setCount$/;

const LARGEST_LENGTH = 2 ** 47;
const LARGEST_WANTED_SIZE = 2 ** 30;

function isAddress(node: TypeNode): boolean {
  return node.kind === 'pointer' || node.kind === 'string' || node.kind === 'array';
}

function rangeIn(value: unknown): [location: number, length: number] {
  const { location, length } = (
    Array.isArray(value) ? { location: value[0], length: value[1] } : (value ?? {})
  ) as NSRange;
  return [countIn(location), countIn(length)];
}

/** Zero for a value that is no number, which the send then refuses in its own words. */
function countIn(value: unknown): number {
  return typeof value === 'number' || typeof value === 'bigint' ? Number(value) : 0;
}

function checkNotNull(value: unknown): void {
  if (value === null) throw wrongType('a value other than null', value);
}

/** A `void *` takes an object as its address, but these methods would read or write it as plain memory. */
function checkNotObject(value: unknown): void {
  if (isWrapper(value)) throw wrongType('a Buffer, a ref() or a Pointer', value);
}

function checkRange(value: unknown): void {
  const [location, length] = rangeIn(value);
  if (length > 0 && location + length > LARGEST_LENGTH)
    throw outOfRange('a range that lies within the contents', value);
}

function checkWantedSize(value: unknown): void {
  if (countIn(value) > LARGEST_WANTED_SIZE) throw outOfRange(`at most ${LARGEST_WANTED_SIZE}`, value);
}

/** The size in bytes of the memory that the value stands for, where that is known. */
export function sizeOfBuffer(value: unknown, itemSize: number): number | undefined {
  if (typeof value === 'string') return Buffer.byteLength(value) + 1;
  if (Array.isArray(value)) return value.length * itemSize;
  if (NativePointer.is(value)) return NativePointer.bytesLeft(value);
  if (Reference.is(value)) return Reference.typeOf(value)?.size ?? itemSize;
  if (ArrayBuffer.isView(value) || types.isAnyArrayBuffer(value)) return value.byteLength;
  return isPlainObject(value) ? itemSize : undefined;
}

function bufferCheck(node: TypeNode, itemsIn: (args: readonly unknown[]) => number, takesNull: boolean): Check {
  const itemSize = Math.max(
    node.kind === 'pointer' ? node.pointee.size : node.kind === 'array' ? node.element.size : 1,
    1,
  );
  return (value, args) => {
    const needed = itemsIn(args) * itemSize;
    if (needed > 0 && !takesNull) checkNotNull(value);
    const size = sizeOfBuffer(value, itemSize) ?? needed;
    if (size < needed) throw unplacedError(new RangeError(`expected room for ${needed} bytes, got ${size}`));
  };
}

function classCheck(className: string, takesNull = false): Check {
  const wanted = findClassInfo(className) as ClassInfo;
  return (value) => {
    if (value === null && takesNull) return;
    const wrapper = wrapperOf(value);
    const given = wrapper ? Wrapper.infoOf(wrapper) : findClassInfo(classNameFor(value) ?? 'NSObject');
    if (given?.descendsFrom(wanted) || (className === 'NSNumber' && typedNodeOf(value))) return;
    throw wrongType(`an instance of ${className}`, value);
  };
}

function checksFor(lineage: readonly string[], selector: string, { args: nodes }: CallType, index: number): Check[] {
  const parts = selector.split(':');
  const [node, part] = [nodes[index] as TypeNode, parts[index] ?? ''];
  const isRange = (each: TypeNode): boolean => each.kind === 'struct' && each.name === '_NSRange';
  if (isRange(node)) return TRUSTS_RANGE.test(selector) ? [checkRange] : [];
  const lead = parts.slice(0, index + 1).join(':');
  if (lineage.some((name) => CRASHES_ON_NULL.get(name)?.test(lead))) return [checkNotNull];
  if (WANTED_SIZE.test(part)) return [checkWantedSize];
  if (node.kind === 'object') {
    if (ATTRIBUTES.test(part) && lineage.includes('NSAttributedString')) return [classCheck('NSDictionary', true)];
    const needs = NEEDED_CLASSES.filter(([words, , only]) => words.test(part) && (!only || lineage.includes(only)));
    return needs.map(([, className]) => classCheck(className));
  }
  if (!isAddress(node)) return [];
  if (!BUFFER.test(part)) return NEEDED_POINTER.test(part) ? [checkNotNull, checkNotObject] : [];

  const count = nodes.findIndex((each, place) => each.kind === 'integer' && ITEM_COUNT.test(parts[place] ?? ''));
  const range = nodes.findIndex(isRange);
  const itemsIn = (args: readonly unknown[]): number =>
    count >= 0 ? countIn(args[count]) : range >= 0 ? rangeIn(args[range])[1] : 1;
  // The methods that read a C string up to its NUL check for null themselves.
  if (count < 0 && range < 0 && /WithCString$/.test(part)) return [];
  return [checkNotObject, bufferCheck(node, itemsIn, TAKES_NULL.test(selector))];
}

export function argumentGuard(info: ClassInfo, selector: string, type: CallType): Guard | undefined {
  const lineage = info.nonMeta.lineage.map(({ name }) => name);
  if (!lineage.some((name) => VALUE_CLASSES.has(name))) return undefined;
  const checks = type.args.flatMap((_, index) =>
    checksFor(lineage, selector, type, index).map((check) => ({ index, check })),
  );
  if (checks.length === 0) return undefined;
  const label = info.label(selector);
  return (_, args) => {
    for (const { index, check } of checks) {
      if (index < args.length) at(`${label}, argument ${index + 1}`, () => check(args[index], args));
    }
  };
}
