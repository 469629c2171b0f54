// Finds the objects that outlive the code that made them.
import { setTimeout as sleep, setImmediate as nextTurn } from 'node:timers/promises';
import v8 from 'node:v8';
import vm from 'node:vm';
import {
  type ClassInfo,
  type ClassOrName,
  holders,
  isOnlyUnclaimed,
  lastWrapperId,
  type ObjCObject,
  sendUnhooked,
  watchMaking,
  watchWrappers,
  weak,
  Wrapper,
  wrapperOf,
} from '../bridge';
import { EntryFlag, native } from '../native';
import { checkFunction, checkOptions } from '../support/checks';
import { refusedError } from '../support/errors';
import { type Made, requireWatchable, watchAllocations } from './allocations';
import { Places } from './places';
import { Suspects } from './suspects';

export interface Leak {
  readonly className: string;
  readonly object: ObjCObject;
  /** What may hold it, such as 'a block, made at file:line:column'. Empty if only a variable or native code does. */
  readonly heldBy: string[];
  /** The JavaScript line during which it was made, as `file:line:column`. */
  readonly madeAt: string;
}

export interface LeakOptions {
  /** Also finds the instances of these classes, and of their subclasses, that native code makes. */
  readonly classes?: readonly ClassOrName[];
}

/** Each frees one link of a chain that passes between the two worlds. */
const MOST_COLLECTIONS = 100;
const QUIET_COLLECTIONS = 2;

/** Their init often gives an object that Foundation keeps for everyone. */
const CACHED_KINDS: readonly unknown[] = ['NSNumber', 'NSString', 'NSNull'];
const OWN_HELPER = /^ObjCRuntime(?!Delegate|Forwarder)/;

let collectGarbage: (() => void) | undefined = globalThis.gc;
let isWatching = false;

function borrowCollector(): () => void {
  v8.setFlagsFromString('--expose-gc');
  const gc = vm.runInNewContext('gc') as () => void;
  v8.setFlagsFromString('--no-expose-gc');
  return gc;
}

const livingCount = (): number => native.liveWrappers().length + holders.filter(Boolean).length;

/** The addon releases what was collected, and runs finalizers, from the event loop. */
async function collectAll(): Promise<void> {
  collectGarbage ??= borrowCollector();
  for (let round = 0, quiet = 0, last = -1; round < MOST_COLLECTIONS && quiet < QUIET_COLLECTIONS; round++) {
    await nextTurn();
    collectGarbage();
    await sleep(1);
    await nextTurn();
    const count = livingCount();
    quiet = count === last ? quiet + 1 : 0;
    last = count;
  }
}

function isNewObject(value: unknown, sinceId: number): value is Wrapper {
  const handle = Wrapper.handleOrZero(value);
  if (handle === 0 || (value as Wrapper).$id <= sinceId) return false;
  return (native.flagsOf(handle) & EntryFlag.Owned) !== 0 && !OWN_HELPER.test(Wrapper.infoOf(value as Wrapper).name);
}

const isUninitialized = (wrapper: Wrapper): boolean =>
  (native.flagsOf(Wrapper.handleOf(wrapper)) & EntryFlag.Uninitialized) !== 0;

/** Such an object would be dead by now, whoever made it. */
function livesOnlyByWrapper(wrapper: Wrapper): boolean {
  if (isUninitialized(wrapper)) return true;
  // A singleton that ignores -retain may always say 1.
  const address = native.addressOf(Wrapper.handleOf(wrapper));
  native.retainAt(address);
  try {
    return sendUnhooked(wrapper, 'retainCount') === 2;
  } finally {
    native.releaseAt(address);
  }
}

const isMortal = (wrapper: Wrapper): boolean =>
  isUninitialized(wrapper) || !native.isImmortal(Wrapper.handleOf(wrapper));

/** What was seen while the body ran. */
interface Seen {
  /** The last `$id` before it. */
  readonly sinceId: number;
  readonly made: Made[];
  /** The place of each wrapper after that one. */
  readonly wrappedAt: string[];
}

/** Its own function, so that no frame that waits for the collections holds the body's result. */
async function runWatched(
  body: () => unknown,
  classes: readonly ClassInfo[],
  places: Places,
  suspects: Suspects,
): Promise<Seen> {
  const endAllocations = watchAllocations(classes, places);
  const sinceId = lastWrapperId();
  const made: Made[] = [];
  const wrappedAt: string[] = [];
  let allocated: Made[];
  let knownPlace: string | undefined;
  watchWrappers((id) => (wrappedAt[id - sinceId - 1] = knownPlace ?? places.here()));
  watchMaking((object) => {
    if (!isNewObject(object, sinceId) || CACHED_KINDS.includes(Wrapper.infoOf(object).kind)) return;
    if (!native.allowsWeakReference(Wrapper.handleOf(object))) return;
    // A weak reference is a wrapper too, and reading the stack for it would double the cost.
    const place = (knownPlace = wrappedAt[object.$id - sinceId - 1] as string);
    try {
      made.push({ reference: weak(object as unknown as ObjCObject), place });
    } finally {
      knownPlace = undefined;
    }
  });
  const stop = suspects.watch();
  try {
    await body();
  } finally {
    stop();
    watchMaking(undefined);
    watchWrappers(undefined);
    allocated = endAllocations();
  }
  // An object is allocated before any wrapper shows it, so that place comes first.
  return { sinceId, made: [...allocated, ...made], wrappedAt };
}

/**
 * Runs `body`, which may be async, collects garbage, and gives each object that `body` made and that still lives. It
 * needs no flag.
 *
 * **What counts as made by JavaScript.** The result of an init, of `new` or of a copy counts. So does the result of a
 * class method, unless the method is named like `sharedX` or `defaultX`. Most of the system's class methods give cached
 * objects, so among the system's classes this holds only for the mutable ones, timers, invocations, block operations and
 * threads. Any other object counts if its wrapper alone keeps it alive. A string or a number that native code holds does
 * not count.
 *
 * **What counts as made by native code.** Only an instance of one of `classes`, or of a subclass, that came from
 * `+allocWithZone:`, on any thread. That leaves out `NSCopyObject`, `class_createInstance`, most of Foundation's strings
 * and immutable collections, and Swift classes that do not descend from NSObject. A singleton that is first made during
 * `body` counts, so use it once beforehand. While `body` runs, the `+allocWithZone:` that each class has or inherits is
 * replaced, and afterwards it is put back.
 *
 * **`madeAt`.** For an object that another thread made, or that was made with no line of yours running, it is the line
 * that called `findLeaks`.
 *
 * **`heldBy`.** It names each `$state` that leads to the wrapper. If there is none, it names every block, delegate, hook
 * and observer that `body` made and that still lives, since a closure cannot be searched.
 *
 * **Other work.** Whatever else runs while `body` waits is counted too. A second `findLeaks` at the same time is refused.
 *
 * **Limits.** It runs at most 100 collections, each of which frees one link of a chain between the two worlds. It searches
 * 100,000 values of each `$state` and 5,000,000 of all, and puts at most 20 names in `heldBy`.
 */
export async function findLeaks(body: () => unknown, options?: LeakOptions): Promise<Leak[]> {
  const run = checkFunction(body, "findLeaks's argument");
  const classes = requireWatchable(checkOptions(options, ['classes'], "findLeaks's options").classes);
  if (isWatching) throw refusedError('findLeaks', 'another one is running, and each would count the objects of both');
  isWatching = true;
  try {
    const places = new Places();
    const suspects = new Suspects(places);
    const { sinceId, made, wrappedAt } = await runWatched(run, classes, places, suspects);
    await collectAll();

    const wrapped = native.liveWrappers().filter((each) => isNewObject(each, sinceId));
    const heldByScript = new Set<unknown>(wrapped);
    const living = new Map<Wrapper, string>();
    const note = (object: Wrapper | undefined, place: string): void => {
      if (object && !living.has(object) && !OWN_HELPER.test(Wrapper.infoOf(object).name)) living.set(object, place);
    };
    const unmade = wrapped.filter((each) => each.$id - sinceId <= wrappedAt.length && livesOnlyByWrapper(each));
    for (const { reference, place } of made) note(wrapperOf(reference.deref()), place);
    for (const each of unmade) note(each, wrappedAt[each.$id - sinceId - 1] as string);
    const objects = [...living.keys()].filter(isMortal);
    const holdersOf = suspects.among(objects);
    // The package itself keeps those, and not the code under test.
    const leaks = objects.filter((object) => heldByScript.has(object) || !isOnlyUnclaimed(object));
    return leaks.map((object) => ({
      className: Wrapper.infoOf(object).unobserved.name,
      object: object as unknown as ObjCObject,
      heldBy: holdersOf(object, heldByScript.has(object)),
      madeAt: living.get(object) as string,
    }));
  } finally {
    isWatching = false;
  }
}
