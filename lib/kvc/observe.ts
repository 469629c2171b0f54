// Observes a key path link by link. GNUstep's own observation of paths loses track beyond two keys.
import { isDeepStrictEqual } from 'node:util';
import { type Dynamic, type ObjCObject, sendUnhooked, vocabulary, Wrapper, wrapperOf } from '../bridge';
import type { TypeNode } from '../encoding/node';
import { typeName } from '../encoding/print';
import { checkFlag, checkFunction, checkOptions } from '../support/checks';
import { quote, refusedError } from '../support/errors';
import { type Handle, track } from '../support/undo';
import { EntryFlag, native } from '../native';
import { keysFor } from './access';
import { within } from './errors';
import { type KeyChange, type Listener, nullForNSNull, watchKey } from './key-watch';
import { type Access, fullType } from './keys';
import { infoOf, isCollection } from './objects';
import { type Reading, requireGetter } from './paths';
import type { CheckedPath, KeyPath, ObservedAt } from './typed-keys';
import { isBoxable, readKey, unboxFor } from './values';

export interface ObserveOptions {
  /** Also call back at once, with the present value. */
  readonly initial?: boolean;
  /** Leave out a change to an equal value. Objects are compared with `isEqual:`. */
  readonly distinct?: boolean;
}

// An interface, so that a program's declaration files can name it.
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Change<Value = Dynamic> extends KeyChange<Value> {}

const VALUE_KINDS: readonly unknown[] = ['NSString', 'NSNumber', 'NSValue', 'NSDate', 'NSNull'];

/** Such objects are shared, and may have no class pointer for observing to change. */
function isConstant(object: ObjCObject): boolean {
  const info = infoOf(object);
  return (
    info.isMeta ||
    (VALUE_KINDS.includes(info.kind) && info.nearestDefinition === undefined) ||
    (native.flagsOf(Wrapper.handleOf(wrapperOf(object) as Wrapper)) & EntryFlag.Tagged) !== 0
  );
}

/** Objects decide for themselves, since unboxing may lose a difference. */
function areEqual(first: Reading, second: Reading): boolean {
  if (first.type?.kind === 'struct' || first.value === null || second.value === null)
    return isDeepStrictEqual(unboxed(first), unboxed(second));
  return (
    first.value === second.value ||
    sendUnhooked(first.value, 'isEqual:', second.value) === true ||
    isNaNs(first, second)
  );
}

function isNaNs(...readings: Reading[]): boolean {
  return readings.every((reading) => Number.isNaN(unboxed(reading)));
}

function unboxed({ type, value }: Reading): unknown {
  return unboxFor(type, value);
}

function readAsObserved(object: ObjCObject, key: string, getter: Access): ObjCObject | null {
  return nullForNSNull(readKey(object, key, getter) as ObjCObject | null);
}

class PathObserver {
  /** One for each object on the path, from the root. */
  private readonly stops: (() => void)[] = [];
  /** At the end of the path. The objects that have left the path may no longer lead to it. */
  private last: Reading = { value: null };

  constructor(
    private readonly keys: readonly string[],
    private readonly isDistinct: boolean,
    private readonly report: (change: Change) => void,
  ) {}

  /** Follows the path from the object that gets the key at `index`. Returns the way to read the value at its end. */
  attach(object: ObjCObject | null, index: number): () => Reading {
    const key = this.keys[index] as string;
    if (object === null) return () => (this.last = { value: null });
    if (!wrapperOf(object)) throw new TypeError(`${this.keys[index - 1]} is not an object`);
    if (isCollection(object))
      throw refusedError(`The key ${quote(key)}`, "it belongs to a collection's elements. Observe each of them");
    const getter = requireGetter(object, key);
    const type = fullType(object, key, getter);
    if (type && !isBoxable(type))
      throw refusedError(`The key ${quote(key)}`, `Foundation cannot observe its type, ${typeName(type, vocabulary)}`);
    const isLast = index === this.keys.length - 1;
    const listener = isLast ? this.endListener(type) : this.linkListener(index, getter);
    this.stops[index] = isConstant(object) ? () => {} : watchKey(object, key, listener);
    if (isLast) return () => (this.last = { type, value: readAsObserved(object, key, getter) });
    return this.attach(readAsObserved(object, key, getter), index + 1);
  }

  detach(from: number): void {
    for (const stop of this.stops.splice(from).reverse()) stop();
  }

  private reportSetting(before: Reading, after: Reading): void {
    if (this.isDistinct && areEqual(before, after)) return;
    this.report({ kind: 'setting', oldValue: unboxed(before), newValue: unboxed(after), indexes: undefined });
  }

  private endListener(type: TypeNode | undefined): Listener {
    return (change) => {
      const [before, after] = [
        { type, value: change.oldValue },
        { type, value: change.newValue },
      ];
      if (change.kind === 'setting') return this.reportSetting(before, (this.last = after));
      this.report({ ...change, oldValue: unboxed(before), newValue: unboxed(after) });
    };
  }

  private linkListener(index: number, getter: Access): Listener {
    return ({ newValue }, object) => {
      // An earlier callback may have replaced the link again. But another thread may hold a lock that the getter needs.
      const link = native.isServingAnotherThread()
        ? (newValue as ObjCObject | null)
        : readAsObserved(object, this.keys[index] as string, getter);
      this.detach(index + 1);
      const readEnd = this.attach(link, index + 1);
      this.reportSetting(this.last, readEnd());
    };
  }
}

function start(
  keys: readonly string[],
  callback: (change: Change) => unknown,
  isDistinct: boolean,
): [PathObserver, Handle] {
  const observer = new PathObserver(keys, isDistinct, (change) => callback.call(handle, change));
  const handle = track(() => observer.detach(0), 'observer');
  return [observer, handle];
}

/**
 * Calls back with each change at a key path, until the handle is disposed or `restoreAll()` runs. Until then it keeps the
 * objects on the path alive. In the callback `this` is the handle, so a `function` can dispose it even in the initial call.
 *
 * | `kind`          | `oldValue`                                        | `newValue`           | `indexes`                       |
 * | --------------- | ------------------------------------------------- | -------------------- | ------------------------------- |
 * | `'setting'`     | the value before; `undefined` in the initial call | the value now        | `undefined`                     |
 * | `'insertion'`   | `undefined`                                       | the objects inserted | where, in an ordered collection |
 * | `'removal'`     | the objects removed                               | `undefined`          | where they were                 |
 * | `'replacement'` | the objects removed                               | the objects inserted | where                           |
 *
 * Values are unboxed as for `kvc.get`, but NSNull is `null`, since KVO uses it for nil. A change on another thread is
 * delivered while that thread waits, or a moment late if it holds a lock that JavaScript needs. An error in the callback
 * never unwinds Foundation. The send that made the change throws it, after the other observers have run.
 *
 * It refuses an unknown key, a key whose type Foundation cannot box, and a path with an operator or through a collection.
 * The object cannot be a class, a string, a number, a date, or one that is being deallocated.
 *
 * On GNUstep:
 * - A callback that changes the key that it is being told about causes no second notification.
 * - After a setter raises an exception, observers of that key on that object hear nothing more.
 * - Dependent keys come from `setKeys:triggerChangeNotificationsForDependentKey:`, not `keyPathsForValuesAffecting<Key>`.
 * - A change through `mutableSetValueForKey:` is reported with an empty set of objects.
 * - NSOperation turns automatic notification off for every key, a subclass's too.
 */
export function observe<T extends ObjCObject, Path extends KeyPath<T>>(
  object: T,
  path: Path & CheckedPath<T, Path>,
  callback: (this: Handle, change: Change<ObservedAt<T, Path>>) => unknown,
  options?: ObserveOptions,
): Handle;
export function observe(
  object: ObjCObject,
  path: string,
  callback: (this: Handle, change: Change) => unknown,
  options?: ObserveOptions,
): Handle {
  const keys = keysFor('observe', object, path);
  const run = checkFunction(callback, "observe's callback");
  const { initial, distinct } = checkOptions(options, ['initial', 'distinct'], "observe's options");
  const isInitial = checkFlag(initial, 'initial');
  const label = `Observing ${quote(path)}`;
  if (isConstant(object))
    throw refusedError(
      label,
      infoOf(object).isMeta ? 'a class cannot be observed' : 'the object is a value, which never changes through a key',
    );
  if (keys.some((key) => key.startsWith('@')))
    throw refusedError(label, 'it has an operator. Observe the collection itself');

  const [observer, handle] = start(keys, run, checkFlag(distinct, 'distinct') ?? false);
  try {
    const readEnd = within(
      () => `Cannot observe ${quote(path)}`,
      () => observer.attach(object, 0),
    );
    const newValue = isInitial || keys.length > 1 ? unboxed(readEnd()) : undefined;
    if (isInitial) run.call(handle, { kind: 'setting', oldValue: undefined, newValue, indexes: undefined });
  } catch (error) {
    handle.dispose();
    throw error;
  }
  return handle;
}
