// The methods that walk a collection by recursion, which are refused a cycle or a deep nest.
import type { CallType } from '../../../encoding/node';
import { at } from '../../../support/errors';
import type { ClassInfo } from '../../objects/class-info';
import { checkNesting } from '../../values/nesting';
import type { Guard } from '../../messages/rules';

const COLLECTIONS: readonly unknown[] = ['NSArray', 'NSDictionary', 'NSSet', 'NSOrderedSet'];

const WALKS_RECEIVER = /^(debugD|d)escription|^componentsJoinedByString:$|^writeTo(File|URL):/;
/** An array or a set passes these on to its members. */
const PASSES_KEY_ON = /^(valueForKey(Path)?|setValue:forKey(Path)?):$/;
/** A comparison ends if one side does, so the first argument alone is checked. */
const COMPARES =
  /^(isEqual(To\w+)?|containsObject|indexOfObject|removeObject|member|countForObject|allKeysForObject):(inRange:)?$/;
const SERIALIZERS = ['NSJSONSerialization', 'NSPropertyListSerialization'];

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
