// Deep conversion to Foundation. A tree crosses in one call, as the tape that native/runtime/conversion.cc describes.
import { types } from 'node:util';
import { isPlainObject } from '../../support/checks';
import { outOfRange, placed, reworded, unplacedError, wrongType } from '../../support/errors';
import { native, type ObjectHandle, Tag } from '../../native';
import type { ToObjC } from '../types/conversions';
import type { ObjCObject } from '../types/wrappers';
import { checkRetainable } from '../objects/checks';
import { classInfoOf, requireClass } from '../objects/class-wrapper';
import { isFollowed, markCarrier } from '../objects/delegates';
import type { Scope } from '../objects/scope';
import { checkUsable, Wrapper, wrapperOf } from '../objects/wrapper';
import { blockWrapperFor, isTypedBlock } from './blocks';
import { typedValues, unboxedStructs } from './boxings';
import { bytesOfView } from './codec';
import { pathText, stepTo } from './paths';
import { isURL, nativeURL } from './urls';

/** Foundation describes, compares and frees collections by recursion. */
export const DEEPEST_VALUE = 512;
export const MOST_VALUES = 10_000_000;

const CONVERTIBLE =
  'an object, or a string, number, bigint, boolean, Date, URL, Buffer, Array, Set, Map or plain object';
const BYTES_PER_VALUE = 32;

function secondsOf(date: Date): number {
  const milliseconds = Date.prototype.getTime.call(date);
  if (Number.isNaN(milliseconds)) throw outOfRange('a valid date', date);
  return milliseconds / 1000;
}

class Tape {
  cells = new Float64Array(8);
  length = 0;
  readonly extras: unknown[] = [];
  /** Of strings and data. */
  bytes = 0;
  /** The delegates and carriers in it. */
  followed: Wrapper[] | undefined;
  /** After an error: the way to the value that caused it, from the inside out. */
  failedAt: string[] | undefined;
  private readonly path: object[] = [];

  add(value: unknown): void {
    switch (typeof value) {
      case 'string':
        this.bytes += value.length;
        return this.put(Tag.String, this.extras.push(value) - 1);
      case 'number':
        return this.put(Tag.Number, value);
      case 'boolean':
        return this.put(Tag.Boolean, Number(value));
      case 'bigint':
        if (value < -(2n ** 63n) || value >= 2n ** 64n) throw outOfRange('a bigint that fits in 64 bits', value);
        return this.put(Tag.BigInt, this.extras.push(value) - 1);
      case 'object':
        return value === null ? this.put(Tag.Null, 0) : this.addObject(value);
      case 'function':
        if (classInfoOf(value) !== undefined) requireClass(value, 'A class in a collection');
        if (wrapperOf(value) !== undefined) return this.addWrapper(value);
        if (isTypedBlock(value)) return this.addWrapper(blockWrapperFor(value));
        throw wrongType('an object. To pass a function as one, give its type with block(signature, function)', value);
      default:
        throw wrongType(`${CONVERTIBLE}${value === undefined ? ', or null for nil' : ''}`, value);
    }
  }

  private put(tag: Tag, number: number): void {
    if (this.length === this.cells.length) {
      this.checkRoomFor(1);
      const larger = new Float64Array(Math.min(this.length * 4, MOST_VALUES * 2));
      larger.set(this.cells);
      this.cells = larger;
    }
    this.cells[this.length++] = tag;
    this.cells[this.length++] = number;
  }

  private checkRoomFor(count: number): void {
    if (this.length / 2 + count > MOST_VALUES)
      throw unplacedError(new RangeError(`the value has more than ${MOST_VALUES} parts`));
  }

  private addWrapper(value: unknown): void {
    checkRetainable(value);
    this.extras.push(value);
    const wrapper = wrapperOf(value) as Wrapper;
    if (isFollowed(wrapper)) (this.followed ??= []).push(wrapper);
    this.put(Tag.Object, Wrapper.handleOf(wrapper));
  }

  private addObject(value: object): void {
    if (Wrapper.handleOrZero(value) !== 0) return this.addWrapper(value);
    const boxing = unboxedStructs.get(value) ?? typedValues.get(value);
    if (boxing !== undefined) return this.add(boxing.box(value));
    if (Array.isArray(value)) return this.addCollection(Tag.Array, value, value);
    if (isPlainObject(value)) {
      const keys = Object.keys(value);
      return this.addCollection(
        Tag.Dictionary,
        value,
        keys,
        keys.map((key) => value[key]),
      );
    }
    if (types.isDate(value)) return this.put(Tag.Date, secondsOf(value));
    if (ArrayBuffer.isView(value) || types.isAnyArrayBuffer(value)) {
      this.bytes += value.byteLength;
      const contents = ArrayBuffer.isView(value) ? bytesOfView(value) : new Uint8Array(value);
      return this.put(Tag.Data, this.extras.push(contents) - 1);
    }
    if (types.isSet(value)) return this.addCollection(Tag.Set, value, [...value]);
    if (types.isMap(value)) return this.addCollection(Tag.Dictionary, value, [...value.keys()], [...value.values()]);
    if (wrapperOf(value)) return this.addWrapper(value);
    if (isURL(value)) return this.addWrapper(nativeURL(value));
    throw wrongType(CONVERTIBLE, value);
  }

  private addCollection(tag: Tag, source: object, items: readonly unknown[], values: readonly unknown[] = []): void {
    if (this.path.includes(source))
      throw unplacedError(new TypeError('the value is cyclic: a collection contains itself'));
    if (this.path.push(source) > DEEPEST_VALUE)
      throw unplacedError(new RangeError(`the value is nested more than ${DEEPEST_VALUE} levels deep`));
    const count = items.length;
    this.checkRoomFor(count);
    let index = 0;
    try {
      for (; index < count; index++) this.add(items[index]);
      if (tag === Tag.Dictionary) for (; index < 2 * count; index++) this.add(values[index - count]);
    } catch (error) {
      (this.failedAt ??= []).push(stepTo(tag, items, index));
      throw error;
    }
    this.path.pop();
    this.put(tag, count);
  }
}

function record(value: unknown): Tape {
  const tape = new Tape();
  try {
    tape.add(value);
  } catch (error) {
    const steps = tape.failedAt?.reverse();
    throw steps ? reworded(error, (message) => `${message}, at ${pathText(steps)}`, false) : error;
  }
  return tape;
}

/** The class that a value converts to, where that is known without converting it. */
export function classNameFor(value: unknown): string | undefined {
  if (typeof value === 'string') return 'NSString';
  if (typeof value === 'number' || typeof value === 'boolean' || typeof value === 'bigint') return 'NSNumber';
  if (typeof value !== 'object' || value === null || unboxedStructs.has(value) || typedValues.has(value))
    return undefined;
  if (Array.isArray(value)) return 'NSArray';
  if (isPlainObject(value) || types.isMap(value)) return 'NSDictionary';
  if (isURL(value)) return 'NSURL';
  return types.isDate(value)
    ? 'NSDate'
    : types.isSet(value)
      ? 'NSSet'
      : ArrayBuffer.isView(value)
        ? 'NSData'
        : undefined;
}

/** A new tape costs more than the string does, since the addon's reading moves it out of V8's heap. */
const ONE_STRING = Float64Array.of(Tag.String, 0);

/** An object with no wrapper, which lives until the scope closes. */
export function temporaryFrom(value: unknown, scope: Scope): ObjectHandle {
  if (typeof value === 'string') {
    scope.open();
    return native.buildTemporary(ONE_STRING, ONE_STRING.length, [value]);
  }
  const { cells, length, extras, followed } = record(value);
  followed?.forEach((each) => scope.follow(each));
  scope.open();
  return native.buildTemporary(cells, length, extras);
}

/**
 * Converts deeply to Foundation's objects. Wrappers stay as they are, and `null` is NSNull inside a collection.
 *
 * A Buffer or a typed array is copied into an NSData. A plain object or a Map becomes an NSDictionary, and a `typed()`
 * struct an NSValue. In a URL, what RFC 3986 forbids is percent-encoded. A cycle throws, and an error says where the bad
 * value is, as in `at users[1].name`.
 */
export function toObjC(value: null): null;
export function toObjC<Value>(value: Value): ToObjC<Value>;
export function toObjC(value: unknown): ObjCObject | null {
  if (value === null) return null;
  const wrapper = wrapperOf(value);
  if (wrapper !== undefined) {
    checkUsable(wrapper, "toObjC's argument");
    return value as ObjCObject;
  }
  try {
    const { cells, length, extras, bytes, followed } = record(value);
    const made = native.build(cells, length, extras) as ObjCObject;
    if (followed) markCarrier(wrapperOf(made) as Wrapper);
    const weight = bytes + (length / 2) * BYTES_PER_VALUE;
    if (weight > 4096) native.reportMemory(Wrapper.handleOf(wrapperOf(made) as Wrapper), weight);
    return made;
  } catch (error) {
    throw placed(error, 'toObjC');
  }
}
