// How Foundation would reach a key, and the key's type, found without reading it.
import {
  allSelectors,
  checkNesting,
  type ClassInfo,
  findOwner,
  hooksOn,
  isSystemClass,
  type ObjCObject,
  onClassesChanged,
  send,
  vocabulary,
  whyRefused,
  wrapClass,
} from '../bridge';
import type { CallType, TypeNode } from '../encoding/node';
import { familyOf } from '../encoding/selectors';
import { type BridgeError, COUNTING_REASON, quote, refusedError } from '../support/errors';
import { suggestion } from '../support/suggest';
import { native } from '../native';
import { KVC_READS_COLLECTION_ACCESSORS } from '../platform';
import { type IvarRecord, ownIvars, ownProperties, unretainingProperty } from '../reflect/metadata';
import { UnknownKey } from './errors';
import { answers, capitalized, infoOf, isCollection, isKindOf, signatureOf, uncapitalized } from './objects';

/** One way to a key's value. Where the class handles undefined keys, neither a name nor a type is known. */
export type Access =
  | { readonly via: 'accessor' | 'ivar'; readonly name: string; readonly type: TypeNode; readonly encoding?: string }
  | { readonly via: 'unknown'; readonly name?: undefined; readonly type?: undefined; readonly encoding?: undefined };

const UNKNOWN: Access = { via: 'unknown' };
const ANY_OBJECT = vocabulary.type('id');
const IS_CLASS = "it is the object's class. Use the key class, or setClass";

interface Variables {
  readonly ivars: ReadonlyMap<string, IvarRecord>;
  readonly properties: ReadonlyMap<string, { readonly node: TypeNode; readonly readonly: boolean }>;
}

const variables = new Map<ClassInfo, Variables>();
onClassesChanged(() => variables.clear());

function variablesOf(info: ClassInfo): Variables {
  let known = variables.get(info);
  if (known === undefined) {
    const rootFirst = info.isMeta ? [] : info.lineage.reverse();
    known = {
      ivars: new Map(rootFirst.flatMap(ownIvars).map((ivar) => [ivar.name, ivar])),
      properties: new Map(rootFirst.flatMap(ownProperties).map((property) => [property.name, property])),
    };
    variables.set(info, known);
  }
  return known;
}

export function countingError(info: ClassInfo, key: string): BridgeError {
  return refusedError(`The key ${quote(key)}`, whyRefused(info, key) ?? COUNTING_REASON);
}

/** Foundation neither releases what a getter gives it to own, nor expects one to consume its receiver. */
export function wouldCount(
  info: ClassInfo,
  selector: string,
  type: CallType = { returns: ANY_OBJECT, args: [] },
): boolean {
  return whyRefused(info, selector) !== undefined || familyOf(selector, info.isMeta, type) !== 'unowned';
}

function ivarNames(key: string): string[] {
  return [`_${key}`, `_is${capitalized(key)}`, key, `is${capitalized(key)}`];
}

/** Foundation would take either of these for a plain, counted pointer. */
function whyMishandled(ivar: IvarRecord): string | undefined {
  // On Apple's runtime the class pointer holds a reference count and flags besides.
  if (ivar.offset === 0) return IS_CLASS;
  const property = unretainingProperty(ivar);
  return property && `it is an ivar that does not retain its object. Use the key ${property.name}`;
}

function findIvar(info: ClassInfo, key: string): Access | undefined {
  const { ivars } = variablesOf(info);
  const name = ivarNames(key).find((each) => ivars.has(each));
  if (name === undefined || !send(wrapClass(info), 'accessInstanceVariablesDirectly')) return undefined;
  const ivar = ivars.get(name) as IvarRecord;
  const reason = whyMishandled(ivar);
  if (reason !== undefined) throw refusedError(`The key ${quote(key)}`, reason);
  return { via: 'ivar', name, type: ivar.node, encoding: ivar.encoding };
}

/** Classes whose `setValue:forKey:` converts strings, once for each `stringCoding.enable`. */
export const classesTakingText: ClassInfo[] = [];

/** The hook of `stringCoding.enable` does not count, since it makes no key possible. */
function isHooked(info: ClassInfo, selector: string): boolean {
  const converting = selector === 'setValue:forKey:' ? classesTakingText.filter((cls) => info.descendsFrom(cls)) : [];
  return hooksOn(info, selector) > converting.length;
}

const knownOverriders = new Map<string, ClassInfo[]>();
onClassesChanged(() => knownOverriders.clear());

function overriders(info: ClassInfo, selector: string): ClassInfo[] {
  const id = `${info.handle} ${selector}`;
  const found =
    knownOverriders.get(id) ??
    info.lineage.filter(
      ({ name, handle }) =>
        name !== 'NSObject' && native.ownMethod(handle, selector) !== 0n && !native.onlyInherits(handle, selector),
    );
  knownOverriders.set(id, found);
  return found;
}

/** Whether a hook or any override stands in for one of these methods of NSObject's. */
export function overridesAny(info: ClassInfo, ...selectors: string[]): boolean {
  return selectors.some((selector) => isHooked(info, selector) || overriders(info, selector).length > 0);
}

/** The same, leaving out the overrides of Apple's classes and GNUstep's, which keep to the usual rules. */
export function isCustomized(info: ClassInfo, selector: string): boolean {
  return isHooked(info, selector) || !overriders(info, selector).every(isSystemClass);
}

/** With the old names, which Foundation still honours. */
const READING = ['valueForKey:', 'valueForUndefinedKey:', 'handleQueryWithUnboundKey:'];
const WRITING = [
  'setValue:forKey:',
  'setValue:forUndefinedKey:',
  'handleTakeValue:forUnboundKey:',
  'takeValue:forKey:',
];

function handles(info: ClassInfo, selectors: readonly string[], wholePath: string): Access | undefined {
  const mayFindMore = isHooked(info, 'respondsToSelector:') || isHooked(info.meta, 'resolveInstanceMethod:');
  return mayFindMore || overridesAny(info, ...selectors) || isCustomized(info, wholePath) ? UNKNOWN : undefined;
}

/** Whether the object's keys are not its own: those of a collection's elements, or of a proxy's target. */
function passesKeysOn(object: ObjCObject): boolean {
  return isCollection(object) || infoOf(object).kind === 'NSProxy';
}

function hasKeys(info: ClassInfo): boolean {
  return findOwner(info, 'valueForKey:') !== undefined;
}

function getterNames(key: string): string[] {
  const name = capitalized(key);
  return [`get${name}`, key, `is${name}`, `_get${name}`, `_${key}`];
}

/** For a key that has no getter: whether Foundation would run a method for it all the same. */
export function isCommand(object: ObjCObject, key: string): boolean {
  return getterNames(key.replace(/^@/, '')).some((selector) => answers(object, selector));
}

function findOwnGetter(object: ObjCObject, key: string): Access | undefined {
  const info = infoOf(object);
  const name = capitalized(key);
  for (const selector of getterNames(key)) {
    const type = signatureOf(object, selector);
    if (type === undefined) continue;
    if (wouldCount(info, selector, type)) throw countingError(info, key);
    // Foundation would run a command such as `removeAllObjects`. Asking for a value must not.
    const isGetter = type.returns.kind !== 'void' && type.args.length === 0;
    return isGetter ? { via: 'accessor', name: selector, type: type.returns } : undefined;
  }
  if (KVC_READS_COLLECTION_ACCESSORS && answers(object, `countOf${name}`)) {
    return { via: 'accessor', name: `countOf${name}`, type: ANY_OBJECT };
  }
  return findIvar(info, key) ?? handles(info, READING, 'valueForKeyPath:');
}

/** Throws for a key that would count references. A dictionary or a collection has its own keys after an `@`. */
export function findGetter(object: ObjCObject, key: string): Access | undefined {
  const info = infoOf(object);
  if (key.startsWith('@') && (info.kind === 'NSDictionary' || isCollection(object))) {
    // Foundation would describe one that holds itself until the stack ran out.
    if (/description/i.test(key)) checkNesting(object);
    return findOwnGetter(object, key.slice(1));
  }
  if (info.kind === 'NSProxy' && wouldCount(info, key)) throw countingError(info, key);
  if (info.kind === 'NSProxy' && key === 'isa') throw refusedError('The key "isa"', IS_CLASS);
  if (info.kind === 'NSDictionary' || passesKeysOn(object)) return UNKNOWN;
  return hasKeys(info) ? findOwnGetter(object, key) : undefined;
}

export function findSetter(object: ObjCObject, key: string): Access | undefined {
  const info = infoOf(object);
  if (info.kind === 'NSDictionary') return isKindOf(object, 'NSMutableDictionary') ? UNKNOWN : undefined;
  if (whyRefused(info, key) !== undefined) throw countingError(info, key);
  if (key === 'isa') throw refusedError('The key "isa"', IS_CLASS);
  if (passesKeysOn(object)) return UNKNOWN;
  if (!hasKeys(info)) return undefined;
  for (const selector of [`set${capitalized(key)}:`, `_set${capitalized(key)}:`]) {
    const [type, extra] = signatureOf(object, selector)?.args ?? [];
    if (type !== undefined && extra === undefined) return { via: 'accessor', name: selector, type };
  }
  return findIvar(info, key) ?? handles(info, WRITING, 'setValue:forKeyPath:');
}

/** Whether a type leaves open which class an object has, or whether a byte is a BOOL. */
function isVague(type: TypeNode): boolean {
  return type.kind === 'object' ? type.className === undefined : type.kind === 'integer' && type.maybeBool === true;
}

function accessorTypes(object: ObjCObject, key: string): (TypeNode | undefined)[] {
  const name = capitalized(key);
  return [
    signatureOf(object, `set${name}:`)?.args[0],
    ...[key, `is${name}`].map((selector) => signatureOf(object, selector)?.returns),
  ];
}

function variableTypes(info: ClassInfo, key: string): TypeNode[] {
  const { ivars, properties } = variablesOf(info);
  return [properties.get(key)?.node, ...ivarNames(key).map((name) => ivars.get(name)?.node)].filter(
    (type) => type !== undefined,
  );
}

/** The type of one access, with what the key's other accessor, its property and its ivar say of it. */
export function fullType(object: ObjCObject, key: string, { type }: Access): TypeNode | undefined {
  if (type === undefined || !isVague(type)) return type;
  const fits = (other?: TypeNode): boolean => other?.encoding === type.encoding && !isVague(other);
  return accessorTypes(object, key).find(fits) ?? variableTypes(infoOf(object), key).find(fits) ?? type;
}

/** Whether a property or an ivar stands behind the key. If its type is then still `id`, any object will do. */
export function hasVariable(object: ObjCObject, key: string): boolean {
  return variableTypes(infoOf(object), key).length > 0;
}

export function isDeclaredReadonly(object: ObjCObject, key: string): boolean {
  return variablesOf(infoOf(object)).properties.get(key)?.readonly === true;
}

/** A sentence with the class's keys that are near this one, or nothing. */
export function nearKeys(info: ClassInfo, key: string): string {
  const fromMethods = allSelectors(info).map((selector) =>
    selector.replace(/^set(\w+):$/, (_, name: string) => uncapitalized(name)),
  );
  const fromIvars = [...variablesOf(info).ivars.keys()].map((name) => name.replace(/^_/, ''));
  return suggestion(
    key,
    [...fromIvars, ...fromMethods].filter((name) => name !== key && !name.includes(':')),
  );
}

/** With `isWanted` false, nobody will read the message, so the search for near keys is saved. */
export function unknownKey(object: ObjCObject, key: string, isWanted = true): UnknownKey {
  const info = infoOf(object);
  return new UnknownKey(key, `${info.name} has no key ${quote(key)}.${isWanted ? nearKeys(info, key) : ''}`);
}
