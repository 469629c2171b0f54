// Finds methods in the runtime's own lists.
import { plainSelector } from '../../encoding/selectors';
import { LONGEST_NAME } from '../../support/checks';
import { BridgeError } from '../../support/errors';
import { suggestion } from '../../support/suggest';
import { type Address, native } from '../../native';
import { type ClassInfo, noteBehaviourChange } from '../objects/class-info';

export interface FoundMethod {
  readonly owner: ClassInfo;
  readonly method: Address;
  readonly encoding: string;
}

/** The nearest class that has the method. Runs neither +initialize nor a resolver. */
export function findOwner(info: ClassInfo | undefined, selector: string): FoundMethod | undefined {
  for (let owner = info; owner; owner = owner.superclass) {
    const method = native.ownMethod(owner.handle, selector);
    if (method !== 0n) return { owner, method, encoding: native.methodEncoding(method) ?? '' };
  }
  return undefined;
}

/** Whether a class other than NSObject gives this one its version of a method. */
export function overridesRoot(info: ClassInfo, selector: string): boolean {
  return info.lineage.some(
    (ancestor) => ancestor.name !== 'NSObject' && native.ownMethod(ancestor.handle, selector) !== 0n,
  );
}

const hookCounts = new Map<string, Map<ClassInfo, number>>();

/** Hooks and swizzles change what a class answers, as overrides do. */
export function countHook(info: ClassInfo, selector: string, change: 1 | -1): void {
  const byClass = hookCounts.get(selector) ?? new Map<ClassInfo, number>();
  const count = (byClass.get(info) ?? 0) + change;
  hookCounts.set(selector, byClass);
  if (count > 0) byClass.set(info, count);
  else byClass.delete(info);
  noteBehaviourChange();
}

/** On the class's own method and on its ancestors'. */
export function hooksOn(info: ClassInfo, selector: string): number {
  let total = 0;
  for (const [owner, count] of hookCounts.get(selector) ?? []) if (info.descendsFrom(owner)) total += count;
  return total;
}

/** Whether an override or a hook stands in for NSObject's version of a method. */
export function customizes(info: ClassInfo, selector: string): boolean {
  return hooksOn(info, selector) > 0 || overridesRoot(info, selector);
}

const initialized = new WeakSet<ClassInfo>();

/** Runs +initialize, where a class may add methods. A class that cannot take messages is left alone. */
export function initialize(info: ClassInfo): void {
  if (initialized.has(info)) return;
  initialized.add(info);
  const cls = info.nonMeta;
  if (cls.countsReferences) native.initializeClass(cls.handle);
}

/** Whether the class may add a method at its first use. */
export function resolves(info: ClassInfo): boolean {
  return customizes(info.nonMeta.meta, info.isMeta ? 'resolveClassMethod:' : 'resolveInstanceMethod:');
}

/** As a message would find it: after +initialize and the class's resolver. */
export function findForMessage(info: ClassInfo, selector: string): FoundMethod | undefined {
  initialize(info);
  const found = findOwner(info, selector);
  if (found !== undefined || !resolves(info)) return found;
  native.resolveMethod(info.nonMeta.handle, info.isMeta, selector);
  return findOwner(info, selector);
}

/** The selector that a property name stands for. With `mayGuess`, also one that no method has yet. */
export function selectorSpelledBy(info: ClassInfo, name: string, mayGuess = true): string | undefined {
  if (name === '' || name.length > LONGEST_NAME || name.includes('\0')) return undefined;
  initialize(info);
  const plain = plainSelector(name);
  const candidates = native.selectorsSpelled(info.handle, name);
  if (candidates.length > 0) return candidates.includes(plain) ? plain : candidates[0];
  // The runtime keeps every selector that it is shown, so a name is tried only where something could answer it.
  if (!mayGuess) return undefined;
  return customizes(info, 'forwardInvocation:') || customizes(info, 'forwardingTargetForSelector:') || resolves(info)
    ? plain
    : undefined;
}

export function ownSelectors(info: ClassInfo): string[] {
  return [...new Set(native.methodsOf(info.handle).map((method) => native.methodName(method)))];
}

export function allSelectors(info: ClassInfo): string[] {
  return info.lineage.flatMap(ownSelectors);
}

const otherSide = (info: ClassInfo): ClassInfo => (info.isMeta ? info.nonMeta : info.meta);

/** The class method that was taken for an instance method, or the reverse. */
export function otherSideSelector(info: ClassInfo, name: string): string | undefined {
  return selectorSpelledBy(otherSide(info), name, false);
}

export function unknownSelectorError(info: ClassInfo, selector: string): BridgeError {
  const other = otherSide(info);
  const otherSelector = otherSideSelector(info, selector);
  const advice = otherSelector
    ? ` It is ${info.isMeta ? 'an instance method: send it to an instance' : 'a class method: send it to the class'}, as ${other.label(otherSelector)}.`
    : suggestion(selector, allSelectors(info));
  return new BridgeError('ERR_OBJC_UNKNOWN_SELECTOR', `There is no method ${info.label(selector)}.${advice}`);
}
