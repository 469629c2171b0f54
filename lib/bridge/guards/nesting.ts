// Foundation describes, compares and serializes collections by recursion, so a cycle or a deep nest would overflow its
// stack. These guards refuse them first.
import type { CallType } from '../../encoding/node';
import { at } from '../../support/errors';
import { native } from '../../native';
import type { ClassInfo } from '../class-info';
import { classNameFor, DEEPEST_VALUE, toObjC } from '../conversion';
import type { Guard } from '.';
import { Wrapper, wrapperOf } from '../wrapper';

const COLLECTIONS: readonly unknown[] = ['NSArray', 'NSDictionary', 'NSSet', 'NSOrderedSet'];

const WALKS_RECEIVER = /^(debugD|d)escription|^componentsJoinedByString:$|^writeTo(File|URL):/;
/** An array or a set passes these on to its members. */
const PASSES_KEY_ON = /^(valueForKey(Path)?|setValue:forKey(Path)?):$/;
/** A comparison ends if one side does, so the first argument alone is checked. */
const COMPARES =
  /^(isEqual(To\w+)?|containsObject|indexOfObject|removeObject|member|countForObject|allKeysForObject):(inRange:)?$/;
const SERIALIZERS = ['NSJSONSerialization', 'NSPropertyListSerialization'];

/** False for the arguments that need no check, which are most. */
export function mayBeCollection(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const kind = Wrapper.handleOrZero(value) === 0 ? classNameFor(value) : Wrapper.infoOf(value as Wrapper).kind;
  return kind === 'NSArray' || kind === 'NSDictionary' || kind === 'NSSet' || kind === 'NSOrderedSet';
}

/** A JavaScript collection may hold a native one. One that cannot be converted is left for the send to explain. */
function collectionIn(value: unknown): Wrapper | undefined {
  try {
    return mayBeCollection(value) ? wrapperOf(toObjC(value)) : undefined;
  } catch {
    return undefined;
  }
}

export function checkNesting(value: unknown): void {
  const collection = collectionIn(value);
  if (collection !== undefined) native.checkNesting(Wrapper.handleOf(collection), DEEPEST_VALUE);
}

export function comparesCollections(info: ClassInfo, selector: string): boolean {
  return COLLECTIONS.includes(info.kind) && COMPARES.test(selector);
}

export function nestingGuard(info: ClassInfo, selector: string, { args }: CallType): Guard | undefined {
  const label = info.label(selector);
  const passesKeyOn = info.kind !== 'NSDictionary' && PASSES_KEY_ON.test(selector);
  if (COLLECTIONS.includes(info.kind) && (passesKeyOn || WALKS_RECEIVER.test(selector)))
    return (receiver) => at(label, () => checkNesting(receiver));
  const serializes = info.isMeta && SERIALIZERS.includes(info.name) && args[0]?.kind === 'object';
  const stores = selector === 'setObject:forKey:' && info.isOrExtends('NSUserDefaults');
  if (!serializes && !stores && !comparesCollections(info, selector)) return undefined;
  return (_, [value]) => at(`${label}, argument 1`, () => checkNesting(value));
}
