// A defined object's `$state` as text. Node prints a copy, since printing the state itself could run the program's code.
import { inspect, types } from 'node:util';
import { isReleased, type ObjCObject, Wrapper, wrapperOf } from '../../bridge';
import { stateIfMade } from '../../define';
import { infoOf } from '../../kvc/objects';
import type { Key, Value } from '../protocol';
import { shortened } from './values';

const DEEPEST = 5;
const MOST_OF_EACH = 100;
const MOST_VALUES = 1000;
const LONGEST_STRING = 200;

/** Prints as that text, without quotes. */
const verbatim = (text: string): object => ({ [inspect.custom]: () => text });

function ownValue(object: unknown, key: string): unknown {
  return Object(object) === object && !types.isProxy(object)
    ? Object.getOwnPropertyDescriptor(object, key)?.value
    : undefined;
}

function nameOf(callable: unknown): string {
  const name = ownValue(callable, 'name');
  return typeof name === 'string' ? shortened(name, LONGEST_STRING) : '';
}

const classNameOf = (object: object): string =>
  nameOf(ownValue(Object.getPrototypeOf(object), 'constructor')) || 'Object';

function firstOf<Item>(items: Iterable<Item>): Item[] {
  const first: Item[] = [];
  for (const item of items) if (first.push(item) > MOST_OF_EACH) break;
  return first;
}

/** Undefined for an object that has parts to show. */
function standInFor(value: object): object | undefined {
  const wrapper = types.isProxy(value) ? undefined : wrapperOf(value);
  if (wrapper)
    return verbatim(`<${Wrapper.infoOf(wrapper).unobserved.name}${isReleased(wrapper) ? ': released' : ''}>`);
  if (types.isProxy(value)) return verbatim('[Proxy]');
  if (typeof value === 'function') return verbatim(`[Function ${nameOf(value)}]`);
  if (types.isDate(value)) return new Date(Date.prototype.getTime.call(value));
  return ArrayBuffer.isView(value) ? verbatim(`[${classNameOf(value)}]`) : undefined;
}

class Copier {
  private left = MOST_VALUES;
  private readonly path: object[] = [];

  copy(value: unknown): unknown {
    this.left--;
    if (Object(value) !== value) return value;
    const object = value as object;
    const standIn = standInFor(object);
    if (standIn) return standIn;
    if (this.path.includes(object)) return verbatim('[Circular]');
    if (this.path.length >= DEEPEST || this.left <= 0) return verbatim(`[${classNameOf(object)}]`);
    this.path.push(object);
    const parts = this.partsOf(object);
    this.path.pop();
    return parts;
  }

  /** One item more than is printed, or an array's whole length, lets Node say that there are more. */
  private partsOf(object: object): object {
    const field = (key: string | number): unknown => {
      const found = Object.getOwnPropertyDescriptor(object, key);
      return found?.get ? verbatim('[Getter]') : this.copy(found?.value);
    };
    if (Array.isArray(object))
      return Object.assign(firstOf(Array.prototype.keys.call(object)).map(field), { length: object.length });
    if (types.isSet(object)) return new Set(firstOf(Set.prototype.values.call(object)).map((each) => this.copy(each)));
    if (types.isMap(object))
      return new Map(
        firstOf(Map.prototype.entries.call(object)).map(([key, each]) => [this.copy(key), this.copy(each)]),
      );
    const keys = Object.keys(object);
    const fields = keys.slice(0, MOST_OF_EACH).map((key) => [shortened(key, LONGEST_STRING), field(key)]);
    if (keys.length > MOST_OF_EACH) fields.push(['…', verbatim(`${keys.length - MOST_OF_EACH} more`)]);
    const name = classNameOf(object);
    return keys.length === 0 && name !== 'Object' ? verbatim(`[${name}]`) : (Object.fromEntries(fields) as object);
  }
}

function valueOf(state: object | undefined): Value {
  if (state === undefined) return { text: 'not used yet', kind: 'note' };
  const options = { depth: null, maxArrayLength: MOST_OF_EACH, maxStringLength: LONGEST_STRING, breakLength: 48 };
  return { text: inspect(new Copier().copy(state), options), kind: 'lines' };
}

/** It never makes the state, which would run the class's `state` function. */
export function stateKeys(object: ObjCObject): Key[] {
  const { nearestDefinition, isMeta, isDelegate } = infoOf(object);
  if (nearestDefinition === undefined || isMeta) return [];
  const state = stateIfMade(wrapperOf(object) as Wrapper);
  if (isDelegate && Object.keys(state ?? {}).length === 0) return [];
  return [{ name: '$state', owner: 'JavaScript', type: 'object', value: valueOf(state) }];
}
