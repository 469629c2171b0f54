// What a selector's spelling says.
import type { CallType } from './node';

export function colonCount(selector: string): number {
  return selector.split(':').length - 1;
}

/** Takes the `+` off a class method's name, or the optional `-` off an instance method's. */
export function splitSign(name: string): { selector: string; isClassMethod: boolean } {
  return { selector: /^[+-]/.test(name) ? name.slice(1) : name, isClassMethod: name.startsWith('+') };
}

/** The selector that a name spells when no method says otherwise. Leading underscores are real ones. */
export function plainSelector(name: string): string {
  if (name.includes(':') || !name.endsWith('_')) return name;
  const start = name.search(/[^_]/);
  return start < 0 ? name : name.slice(0, start) + name.slice(start).replaceAll('_', ':');
}

export function spells(name: string, selector: string): boolean {
  return name === selector || name === selector.replaceAll(':', '_');
}

/** Whether a selector's first word is `word`, by clang's rule for method families. */
export function isOfFamily(selector: string, word: string): boolean {
  const name = selector.replace(/^_+/, '');
  return name.startsWith(word) && !/[a-z]/.test(name.charAt(word.length));
}

export function hasOwningName(selector: string): boolean {
  return ['alloc', 'new', 'copy', 'mutableCopy'].some((word) => isOfFamily(selector, word));
}

export type Family = 'alloc' | 'init' | 'replacing' | 'owned' | 'unowned';

/**
 * An `init` consumes its receiver, and so does `awakeAfterUsingCoder:`, which counts as one. A `replacing` method
 * consumes its last argument. The result of all but `unowned` belongs to the caller.
 */
export function familyOf(selector: string, isClassMethod: boolean, { returns, args, owned }: CallType): Family {
  if (owned === false || (returns.kind !== 'object' && returns.kind !== 'block')) return 'unowned';
  if (!isClassMethod && (isOfFamily(selector, 'init') || selector === 'awakeAfterUsingCoder:')) return 'init';
  if (selector === 'unarchiver:didDecodeObject:' && args[1]?.kind === 'object') return 'replacing';
  if (isClassMethod && (selector === 'alloc' || selector === 'allocWithZone:')) return 'alloc';
  return owned || hasOwningName(selector) ? 'owned' : 'unowned';
}

const COUNTS_REFERENCES = new Set([
  'retain',
  'release',
  'autorelease',
  'dealloc',
  'finalize',
  '_dealloc',
  '_tryRetain',
  'retainWeakReference',
  '.cxx_construct',
  '.cxx_destruct',
]);

/** Whether sending it, or replacing it, would upset the count that wrappers rely on. */
export function countsReferences(selector: string): boolean {
  return COUNTS_REFERENCES.has(selector);
}

/** Apple's runtime sends these while it holds the lock of its weak references, which a callback would need too. */
export function runsUnderRuntimeLock(selector: string): boolean {
  return selector === 'allowsWeakReference' || selector === '_isDeallocating';
}

const PROBED_NAMES = new Set(['then', 'toJSON', 'asymmetricMatch', '$$typeof']);

/** Promises, JSON and test tools probe every object for these, so only a real method may answer one. */
export function isProbedName(name: string): boolean {
  return PROBED_NAMES.has(name);
}
