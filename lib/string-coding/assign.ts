// kvc.setFromString and kvc.assign.
import { types } from 'node:util';
import { type ObjCObject, requireObject, unbox } from '../bridge';
import { keysFor } from '../kvc/access';
import { UnknownKey } from '../kvc/errors';
import { isKeyPath, splitPath } from '../kvc/paths';
import { checkFlag, checkOptions, checkRecord, wrongArgument } from '../support/checks';
import { BridgeError, quote } from '../support/errors';
import { Plan } from './plan';

export interface AssignOptions {
  /**
   * Skip the paths that lead to no key, rather than throw: an unknown or refused key, a malformed path, or a nil on the way.
   * A read-only key or a bad value is still an error.
   */
  readonly ignoreUnknown?: boolean;
}

export interface Assignment {
  readonly applied: string[];
  readonly skipped: string[];
}

/**
 * Converts text to the type of the key at a path, and sets it. An error names the path, the type and the text.
 * `stringCoding.parse` says what text each type takes. The first of these that applies is used:
 * 1. A function from `defineKey`.
 * 2. A method `set<Key>AsString:` on the object.
 * 3. A type from `defineKey`. If it is a struct and the key holds objects, the key gets an NSValue.
 * 4. An action key, a state key, or a window's `frame`, which is set with `setFrame:display:`.
 * 5. The type from declarations, accessors, property attributes and ivars. Where those say only "an integer" or "an
 *    object" for a class of AppKit or UIKit, the key's name decides. That covers the keys that hold the built-in enums,
 *    and names that end in `Color`, `Font`, `Image`, `Title` or `String`.
 *
 * **State keys.** On a control with `setTitleColor:forState:`, the keys `titleColor`, `normalTitleColor`,
 * `selectedTitleColor` and `selectedHighlightedTitleColor` call that method, and likewise for any `set<Key>:forState:`. The
 * states are `normal`, `highlighted`, `disabled`, `selected` and `focused`. A plain `set<Key>:` wins where there is one.
 *
 * **Action keys.** `action`, or on UIKit an event's name such as `touchUpInside`, takes a selector. When the control fires,
 * the selector is sent to the first object up its responder chain that answers it. Empty text removes the action. An
 * AppKit control that already has a target keeps it. On UIKit, `action` means `valueChanged` for switches, sliders and the
 * like, and `touchUpInside` otherwise.
 *
 * Unlike `kvc.set`, it does not write a property that is declared read-only through its ivar or a private setter. GCC's
 * runtime records no such declaration for compiled classes.
 */
export function setFromString(object: ObjCObject, path: string, given: string | ObjCObject): void {
  const keys = keysFor('kvc.setFromString', object, path);
  const text = unbox(given);
  if (typeof text !== 'string') throw wrongArgument(`The text for ${quote(path)}`, 'a string', given);
  const plan = new Plan();
  plan.add(object, keys, text, () => `Cannot set ${quote(path)}`);
  plan.commit();
}

/** Data may well have a field named `release` or `copy`. No object has such a key. */
function leadsNowhere(error: unknown): boolean {
  return (
    error instanceof UnknownKey ||
    (error instanceof BridgeError && ['ERR_OBJC_NIL_PATH', 'ERR_OBJC_REFUSED'].includes(error.code))
  );
}

/**
 * Sets many key paths from a plain object or a Map: all of them, or none. Strings, wrapped or not, are converted as by
 * `setFromString`. They stay strings for a key that takes any object, such as an `id` property or a dictionary's entry.
 * Other values must already fit their keys. Paths are written in order, and may go through an object that an earlier path
 * sets.
 *
 * Every path is resolved and every value converted before the first write, so bad input changes nothing and notifies
 * nobody. If a setter itself fails, the keys before it are put back, except any that cannot be read.
 */
export function assign(
  object: ObjCObject,
  values: Readonly<Record<string, unknown>> | ReadonlyMap<string, unknown>,
  options?: AssignOptions,
): Assignment {
  requireObject(object, "kvc.assign's object");
  const entries = types.isMap(values)
    ? [...(values as Map<string, unknown>)]
    : Object.entries(checkRecord(values, "kvc.assign's values"));
  const skips = checkFlag(
    checkOptions(options, ['ignoreUnknown'], "kvc.assign's options").ignoreUnknown,
    'ignoreUnknown',
  );
  const plan = new Plan({ keepsStrings: true });
  const skipped = new Set<string>();
  for (const [path, value] of entries) {
    const skip = skips ? () => skipped.add(path) : undefined;
    try {
      plan.add(
        object,
        splitPath(path, "Each of kvc.assign's key paths"),
        value,
        () => `Cannot set ${quote(path)}`,
        skip,
      );
    } catch (error) {
      if (skip === undefined || (!leadsNowhere(error) && isKeyPath(String(path)))) throw error;
      skip();
    }
  }
  plan.commit();
  const paths = entries.map(([path]) => path);
  return { applied: paths.filter((path) => !skipped.has(path)), skipped: paths.filter((path) => skipped.has(path)) };
}
