/** Cocoa's conventions, as far as they show in a declaration. They mirror what the bridge does at run time. */

import { BUILT_IN_METHODS } from '../bridge';
import { isOfFamily } from '../encoding/selectors';
import type { SignatureObject } from '../encoding/signature';
import { cfTypeOf } from './core-foundation';
import { type CType, type Method, methodKey } from './model';

/** `const char *` is text; `char *` is a buffer to be filled. */
export function isText(type: CType): boolean {
  return type.kind === 'pointer' && type.to.kind === 'integer' && !!type.to.isCharacter && !!type.to.isConst;
}

function isError(type: CType): boolean {
  return type.kind === 'object' && type.className === 'NSError';
}

export function hasErrorParameter({ name, parameters, variadic }: Method): boolean {
  const last = parameters.at(-1)?.type;
  if (variadic || last?.kind !== 'pointer' || last.to.kind !== 'object') return false;
  return last.to.className === undefined ? /error:$/i.test(name) : isError(last.to);
}

/** What the Promise resolves to, where a call may leave out a completion handler. */
export function completionResultsOf({ returns, parameters, variadic }: Method): CType[] | undefined {
  const last = parameters.at(-1)?.type;
  if (variadic || returns.kind !== 'void' || last?.kind !== 'block' || last.returns.kind !== 'void' || last.variadic)
    return undefined;
  const results = last.parameters.map(({ type }) => type);
  if (results.some((type) => type.kind === 'pointer' && !isText(type) && !cfTypeOf(type))) return undefined;
  return results.filter((type) => !isError(type));
}

/** Whether an `id` result is an `instancetype` in a header older than that word: `init`, or `+[NSString string]`. */
export function returnsInstance(className: string, { name, returns, isClassMethod }: Method): boolean {
  if (returns.kind !== 'object' || returns.className || returns.protocols.length > 0) return false;
  if (returns.parameter !== undefined) return false;
  if (!isClassMethod) return name === 'self' || isOfFamily(name, 'init');
  if (isOfFamily(name, 'alloc') || name === 'new') return true;
  const noun = (/^([^:]*?)(With|From|For|By|Named|:|$)/.exec(name)?.[1] ?? '').toLowerCase();
  const wordStarts = [...className.matchAll(/[A-Z]/g)].map(({ index }) => index);
  return wordStarts.some((start) => className.slice(start).toLowerCase() === noun);
}

/** What the bridge itself declares for a method, on any of these classes. It corrects what headers cannot say. */
export function builtInSignature(classNames: string[], method: Method): SignatureObject | undefined {
  for (const className of classNames) {
    const methods = Object.hasOwn(BUILT_IN_METHODS, className) ? BUILT_IN_METHODS[className] : undefined;
    const signature = methods && Object.hasOwn(methods, methodKey(method)) ? methods[methodKey(method)] : undefined;
    if (typeof signature === 'object' && !signature.variadic === !method.variadic) return signature;
  }
  return undefined;
}
