// Key-value coding calls the method that a key names, so a key may count references. A dictionary's keys do not.
import { countsReferences } from '../../../encoding/selectors';
import { COUNTING_REASON, quote, refusedError } from '../../../support/errors';
import type { ClassInfo } from '../../objects/class-info';
import { Wrapper, wrapperOf } from '../../objects/wrapper';
import { checkNesting } from '../../values/nesting';
import { toJS } from '../../values/to-js';
import { toObjC } from '../../values/to-objc';
import { sendMessage, sendUnhooked } from '../../messages/dispatch';
import type { Guard } from '../../messages/rules';
import { membersOf } from '../keeping/parts';
import { textIn } from './misuse';

const TAKES_KEY = /^(value|storedValue|mutable\w+Value)ForKey(Path)?:$|^expressionForKeyPath:$/;
/** A sort descriptor's key is checked here, where the objects are known. */
const SORTS = /^sort(edArray)?UsingDescriptors:$/;
const SETS_KEY = /^setValue:forKey(Path)?:$|^addObserver:forKeyPath:/;
const TAKES_KEYS = /^(dictionaryWithValuesForKeys|valuesForKeys):$/;
/** The others may use it later, when other objects lie on it. */
const USES_PATH_AT_ONCE = /^(valueF|setValue:f)orKey(Path)?:$/;

const OPERATOR = /^@(count|avg|max|min|sum|(distinctU|u)nionOf(Objects|Arrays|Sets))$/;

export function isCollectionOperator(key: string): boolean {
  return OPERATOR.test(key);
}

function counts(key: string): boolean {
  return countsReferences(key.replace(/^@/, ''));
}

function reachesOnlyEntries(object: Wrapper, key: string): boolean {
  if (key.startsWith('@')) return false;
  const members = membersOf(object);
  const info = Wrapper.infoOf(object);
  return (
    members?.every((each) => reachesOnlyEntries(each, key)) ??
    (info.kind === 'NSDictionary' || info.isOrExtends('NSUserDefaults'))
  );
}

/** Follows the path as far as its last doubtful key, as Foundation will. */
function isSafe(value: unknown, keys: readonly string[]): boolean {
  const object = wrapperOf(value);
  const [key = '', ...rest] = keys;
  if (object === undefined || !keys.some(counts)) return true;
  const members = membersOf(object);
  if (members !== undefined) checkNesting(object);
  if (members !== undefined && isCollectionOperator(key)) return members.every((member) => isSafe(member, rest));
  if (counts(key) && !reachesOnlyEntries(object, key)) return false;
  return !rest.some(counts) || isSafe(sendMessage(object, 'valueForKey:', [key]), rest);
}

function checkSorting(label: string, descriptors: readonly unknown[], objects: () => readonly unknown[]): void {
  for (const descriptor of descriptors.flatMap((each) => wrapperOf(each) ?? [])) {
    if (!Wrapper.infoOf(descriptor).isOrExtends('NSSortDescriptor')) continue;
    const keys = textIn(sendUnhooked(descriptor, 'key')).split('.');
    const key = keys.find(counts);
    if (key !== undefined && !objects().every((object) => isSafe(object, keys)))
      throw refusedError(`${label} with the key ${quote(key)}`, COUNTING_REASON);
  }
}

function sortGuard(info: ClassInfo, selector: string): Guard | undefined {
  const label = info.label(selector);
  if (SORTS.test(selector))
    return (receiver, [descriptors]) =>
      checkSorting(label, [toJS(descriptors)].flat(), () => membersOf(receiver) ?? []);
  if (selector !== 'compareObject:toObject:') return undefined;
  return (receiver, pair) => checkSorting(label, [receiver], () => pair.map((each) => toObjC(each)));
}

export function keyGuard(info: ClassInfo, selector: string): Guard | undefined {
  const check = (receiver: Wrapper, given: unknown): void => {
    const path = textIn(given);
    if (!/release|retain|dealloc/.test(path)) return;
    const keys = info.kind === 'NSDictionary' && !selector.includes('Path') ? [path] : path.split('.');
    const key = keys.find(counts);
    const canTell = USES_PATH_AT_ONCE.test(selector) || (info.kind === 'NSDictionary' && keys.length === 1);
    if (key !== undefined && !(canTell && isSafe(receiver, keys)))
      throw refusedError(`${info.label(selector)} with the key ${quote(key)}`, COUNTING_REASON);
  };
  if (TAKES_KEYS.test(selector))
    return (receiver, [keys]) => [toJS(keys)].flat().forEach((key) => check(receiver, key));
  const index = TAKES_KEY.test(selector) ? 0 : SETS_KEY.test(selector) ? 1 : -1;
  return index < 0 ? sortGuard(info, selector) : (receiver, args) => check(receiver, args[index]);
}
