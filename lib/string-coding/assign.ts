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
  /** Skip the paths that lead to no key, rather than throw. */
  readonly ignoreUnknown?: boolean;
}

export interface Assignment {
  readonly applied: string[];
  readonly skipped: string[];
}

/** Converts text to the type of the key at a path, and sets it. */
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

/** Sets many key paths, converting strings as needed: all of them, or none. */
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
