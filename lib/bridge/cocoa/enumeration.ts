// Iterates the collections that have no JavaScript counterpart.
import { native } from '../../native';
import type { Pointer } from '../types/wrappers';
import type { ClassInfo } from '../objects/class-info';
import { getClass } from '../objects/class-wrapper';
import { checkUsable, Wrapper } from '../objects/wrapper';
import { findOwner } from '../signatures/lookup';
import { NSNotFound } from '../values/scalars';
import { MOST_VALUES } from '../values/to-objc';
import { sendUnhooked } from '../messages/dispatch';

/** Opaque, C string, struct and integer, from NSPointerFunctions.h. */
const OTHER_PERSONALITIES = [1 << 8, 3 << 8, 4 << 8, 5 << 8];
const OBJECT_PERSONALITIES = [0, 2 << 8];
const OPAQUE_MEMORY = 2;

function describerOf(functions: unknown): bigint | undefined {
  return (sendUnhooked(functions, 'descriptionFunction') as Pointer | null)?.address;
}

/** No method tells a table's personality, but each has its own way to describe an item. */
function checkHoldsObjects(table: Wrapper, ...selectors: string[]): void {
  const describersFor = (personalities: number[]): unknown[] =>
    personalities.map((each) =>
      describerOf(sendUnhooked(getClass('NSPointerFunctions'), 'pointerFunctionsWithOptions:', each | OPAQUE_MEMORY)),
    );
  for (const selector of selectors) {
    const describer = describerOf(sendUnhooked(table, selector));
    if (describer === undefined || describersFor(OBJECT_PERSONALITIES).includes(describer)) continue;
    if (describersFor(OTHER_PERSONALITIES).includes(describer))
      throw new TypeError(`This ${Wrapper.infoOf(table).name} cannot be iterated, since its items are not objects`);
  }
}

function snapshotOf(collection: Wrapper): unknown[] {
  return native.enumerate(checkUsable(collection, 'The collection'), MOST_VALUES);
}

function* indexesOf(set: Wrapper): Generator<unknown> {
  const snapshot = sendUnhooked(set, 'copy');
  let index = sendUnhooked(snapshot, 'firstIndex');
  for (; index !== NSNotFound; index = sendUnhooked(snapshot, 'indexGreaterThanIndex:', index)) yield index;
}

function* entriesOfTable(table: Wrapper): Generator<[unknown, unknown]> {
  checkHoldsObjects(table, 'keyPointerFunctions', 'valuePointerFunctions');
  for (const key of snapshotOf(table)) {
    const value = key === null ? null : sendUnhooked(table, 'objectForKey:', key);
    if (value !== null) yield [key, value];
  }
}

function* itemsOf(collection: Wrapper, info: ClassInfo): Generator<unknown> {
  if (info.isOrExtends('NSHashTable')) checkHoldsObjects(collection, 'pointerFunctions');
  yield* snapshotOf(collection);
}

/** GNUstep's has no fast enumeration. */
function* itemsOfPointerArray(array: Wrapper): Generator<unknown> {
  checkHoldsObjects(array, 'pointerFunctions');
  const length = sendUnhooked(array, 'count') as number;
  yield* Array.from({ length }, (_, index) =>
    native.objectAt((sendUnhooked(array, 'pointerAtIndex:', index) as Pointer | null)?.address ?? 0n),
  );
}

/** For an index set, and for whatever adopts NSFastEnumeration. */
export function enumeratorFor(wrapper: Wrapper): (() => Iterator<unknown>) | undefined {
  const info = Wrapper.infoOf(wrapper);
  if (info.isMeta) return undefined;
  if (info.isOrExtends('NSIndexSet')) return () => indexesOf(wrapper);
  if (info.isOrExtends('NSMapTable')) return () => entriesOfTable(wrapper);
  if (info.isOrExtends('NSPointerArray')) return () => itemsOfPointerArray(wrapper);
  return findOwner(info, 'countByEnumeratingWithState:objects:count:') && (() => itemsOf(wrapper, info));
}
