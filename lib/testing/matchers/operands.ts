// What a runner's own matcher gets in place of what the test gave it: twins, unless it is about the objects themselves.
import { isWrapper } from '../../bridge';
import { asMockFunction } from '../mock-function';
import { contentFor, isClass, needsWrappers } from './asymmetric';
import { contentOf, twinOf } from './twins';

export type Operands = readonly [received: unknown, args: readonly unknown[]];

/** Jest's names, Vitest's, and those of the Chai assertions that Vitest has too. */
const ABOUT_IDENTITY = /^(toBe|toBeDefined|toBeUndefined|equals?|eq)$/;
const ABOUT_CLASS = /^(toBeInstanceOf|instance[oO]f)$/;
const ABOUT_PATH = /^(toHaveProperty|property|(haveO|o)wnProperty)$/;
const ABOUT_CALLS = /^to\w*(Called|Return|Resolved)/;

export const isAboutIdentity = (matcher: string): boolean => ABOUT_IDENTITY.test(matcher);

interface MockFunction {
  readonly _isMockFunction?: boolean;
  readonly mock: Record<string, unknown>;
  getMockName(): string;
}

/** The runner's own spies too, which get wrappers when they serve as blocks or methods. */
function withTwinCalls([spy, args]: Operands): Operands {
  if (typeof spy !== 'function' || isWrapper(spy) || (spy as Partial<MockFunction>)._isMockFunction !== true)
    return [spy, args];
  const { mock } = spy as unknown as MockFunction;
  const { calls, results, settledResults, invocationCallOrder } = mock;
  const given = [{ calls, results, settledResults, invocationCallOrder }, args] as const;
  const twins = twinOf(given);
  return twins === given
    ? [spy, args]
    : [asMockFunction(twins[0], (spy as unknown as MockFunction).getMockName()), twins[1]];
}

/** A path may lead through any object, so this copies those on the way to each Foundation collection. */
function openedAlong(value: unknown, [key, ...rest]: readonly unknown[], expected: unknown): unknown {
  if (key === undefined) return value;
  const content = needsWrappers(expected) && rest.length === 0 ? contentFor(value, expected) : contentOf(value);
  if (typeof content !== 'object' || content === null || isWrapper(content) || rest.length === 0) return content;
  const part: unknown = Reflect.get(content, key as PropertyKey);
  const opened = openedAlong(part, rest, expected);
  if (Object.is(opened, part)) return content;
  return Object.assign(Array.isArray(content) ? [] : {}, content, { [key as PropertyKey]: opened });
}

function withTwinPath([received, [given, ...rest]]: Operands): Operands {
  const path = twinOf(given);
  const keys = Array.isArray(path) ? path : typeof path === 'string' ? (path.match(/[^.[\]]+/g) ?? ['']) : [path];
  // Chai compares a property's value by identity, which only one conversion of both sides keeps.
  const operands = [openedAlong(received, keys, rest), [path, ...rest]] as const;
  return rest.length === 0 || needsWrappers(rest) ? operands : twinOf(operands);
}

export function operandsFor(matcher: string, operands: Operands): Operands {
  const [, args] = operands;
  if (ABOUT_PATH.test(matcher)) return withTwinPath(operands);
  if (needsWrappers(args) || (ABOUT_CLASS.test(matcher) && isClass(args[0]))) return operands;
  return ABOUT_CALLS.test(matcher) ? withTwinCalls(operands) : twinOf(operands);
}
