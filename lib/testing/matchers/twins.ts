// A value's twin is the same value with JavaScript's strings, numbers and collections in place of Foundation's.
import { types } from 'node:util';
import { viewIn } from '../../bridge';
import { isPlainObject } from '../../support/checks';

/** A copy of any other object, such as an instance with private fields, might not work as the original does. */
function isContainer(value: unknown): value is object {
  if (typeof value !== 'object' || value === null || types.isProxy(value) || viewIn(value)) return false;
  if (isPlainObject(value)) return true;
  const isCollection = Array.isArray(value) || types.isMap(value) || types.isSet(value);
  return isCollection && isPlainObject(Object.getPrototypeOf(value));
}

/** It runs no getter. */
function partsOf(container: object): unknown[] {
  if (types.isMap(container)) return [...container.keys(), ...container.values()];
  if (types.isSet(container)) return [...container];
  return Reflect.ownKeys(container).map((key): unknown => Object.getOwnPropertyDescriptor(container, key)?.value);
}

/** Whether a value, or anything in its arrays, maps, sets and plain objects, passes the test. */
export function holds(root: unknown, test: (value: unknown) => boolean): boolean {
  const seen = new Set([root]);
  for (const value of seen) {
    if (test(value)) return true;
    if (isContainer(value)) for (const part of partsOf(value)) if (typeof part === 'object') seen.add(part);
  }
  return false;
}

/** One level of a twin. A collection's items stay wrapped. */
export function contentOf(value: unknown): unknown {
  const view = viewIn(value);
  return view ? view.content() : value;
}

function emptyLike(container: object): object {
  const empty = Array.isArray(container)
    ? []
    : types.isMap(container)
      ? new Map()
      : types.isSet(container)
        ? new Set()
        : {};
  return Object.setPrototypeOf(empty, Object.getPrototypeOf(container) as object | null) as object;
}

function fill(copy: object, container: object, convert: (part: unknown) => unknown): void {
  if (types.isMap(container))
    for (const [key, part] of container) (copy as Map<unknown, unknown>).set(convert(key), convert(part));
  if (types.isSet(container)) for (const part of container) (copy as Set<unknown>).add(convert(part));
  for (const key of Reflect.ownKeys(container)) {
    const field = Object.getOwnPropertyDescriptor(container, key) as PropertyDescriptor;
    Object.defineProperty(copy, key, 'value' in field ? { ...field, value: convert(field.value) } : field);
  }
}

/**
 * What is one object in `root` is one object in its twin, so a matcher that goes by identity still works. `otherwise`
 * gets each value that is left. A value that holds no wrapper is its own twin.
 */
export function twinOf<Value>(root: Value, otherwise = (value: unknown): unknown => value): Value {
  if (!holds(root, (value) => viewIn(value) !== undefined)) return root;
  const twins = new Map<unknown, unknown>();
  const convert = (value: unknown): unknown => {
    if (typeof value !== 'object') return value;
    if (twins.has(value)) return twins.get(value);
    const content = contentOf(value);
    const twin = isContainer(content) ? emptyLike(content) : otherwise(content);
    twins.set(value, twin);
    if (isContainer(content)) fill(twin as object, content, convert);
    return twin;
  };
  return convert(root) as Value;
}
