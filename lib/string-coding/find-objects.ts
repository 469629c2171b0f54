// Walks a graph of objects.
import {
  classInfoOf,
  type ClassOrName,
  type Dynamic,
  elementsOf,
  type ObjCObject,
  requireClass,
  requireObject,
  send,
  wrapperOf,
} from '../bridge';
import type { InstanceFor } from '../bridge/types/methods';
import { UnknownKey } from '../kvc/errors';
import { answers, infoOf, isCollection } from '../kvc/objects';
import { readPath, splitPath } from '../kvc/paths';
import { checkOptions, wrongArgument } from '../support/checks';

export interface FindOptions {
  /**
   * A key path to each object's children, or a function that gives them as an object, a collection or an array. An object
   * without that key is a leaf. Unless given, the children are a view's `subviews` or a window's content view.
   */
  readonly children?: string | ((object: ObjCObject) => Dynamic);
}

/** A graph whose getters make new objects has no end. */
const MOST_OBJECTS = 1_000_000;

export function listOf(children: unknown): ObjCObject[] {
  if (children === null || children === undefined) return [];
  if (wrapperOf(children))
    return isCollection(children as ObjCObject) ? elementsOf(children as ObjCObject) : [children as ObjCObject];
  const list = (Array.isArray(children) ? (children as unknown[]) : [children]).filter(
    (child) => child !== null && child !== undefined,
  );
  for (const child of list) requireObject(child, 'Each child');
  return list as ObjCObject[];
}

/** Undefined where the object has no such key. */
function valueAt(object: ObjCObject, keys: readonly string[]): unknown {
  try {
    return readPath(object, keys, false).value;
  } catch (error) {
    if (error instanceof UnknownKey) return undefined;
    throw error;
  }
}

/** A window has no subviews, but its content view has. */
export function subviewsOf(object: ObjCObject): unknown {
  const selector = ['subviews', 'contentView'].find((each) => answers(object, each));
  return selector && send(object, selector);
}

/** The root, and then its descendants depth first, each once. */
export function walk(root: ObjCObject, childrenOf: (object: ObjCObject) => unknown): ObjCObject[] {
  const seen = new Set<ObjCObject>();
  const waiting = [root];
  for (let object; (object = waiting.pop());) {
    if (seen.has(object)) continue;
    if (seen.add(object).size > MOST_OBJECTS) throw new RangeError(`The graph has more than ${MOST_OBJECTS} objects`);
    for (const child of listOf(childrenOf(object)).reverse()) waiting.push(child);
  }
  return [...seen];
}

export function childFinder(root: ObjCObject | undefined, children: unknown): (object: ObjCObject) => unknown {
  if (children === undefined || children === 'subviews') return subviewsOf;
  if (typeof children === 'function') return children as (object: ObjCObject) => unknown;
  if (typeof children !== 'string') throw wrongArgument('children', 'a key path or a function', children);
  const keys = splitPath(children, 'children');
  // Other objects may be leaves, but a key that the root lacks is a mistake.
  return (object) => (object === root ? readPath(object, keys).value : valueAt(object, keys));
}

/**
 * The objects under `root` that are of a class or satisfy a function. The root comes first if it matches, and then the rest
 * depth first, each once. It throws if the graph has more than 1,000,000 objects.
 */
export function findObjects<const Match extends ClassOrName | ((object: ObjCObject) => unknown)>(
  root: ObjCObject,
  match: Match,
  options?: FindOptions,
): InstanceFor<Match>[];
export function findObjects(
  root: ObjCObject,
  match: ClassOrName | ((object: ObjCObject) => unknown),
  options?: FindOptions,
): ObjCObject[] {
  requireObject(root, "findObjects's root");
  const { children } = checkOptions(options, ['children'], "findObjects's options");
  const cls =
    typeof match === 'function' && !classInfoOf(match) ? undefined : requireClass(match, "findObjects's match");
  const matches = (object: ObjCObject): unknown =>
    cls ? infoOf(object).descendsFrom(cls) : (match as (object: ObjCObject) => unknown)(object);
  return walk(root, childFinder(root, children)).filter(matches);
}
