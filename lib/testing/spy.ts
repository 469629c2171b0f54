import { asType, type ClassOrName, type Dynamic, isWrapper, type ObjCObject } from '../bridge';
import { wrongArgument } from '../support/checks';
import { at } from '../support/errors';
import type { Handle } from '../support/undo';
import type { SelectorOf } from '../bridge/types/methods';
import { hookMethod } from '../hooks/hook';
import { type Hookable, type HookTarget, requireMethodOf, requireTarget } from '../hooks/hookable';
import { snapshot } from '../hooks/snapshot';
import type { AnswerFor } from '../hooks/typed-handlers';
import { resultAsReceived } from '../hooks/values';
import { asMockFunction, beginCall, type Outcome } from './mock-function';
import type { RecordedArguments, RecordedResult } from './types';

export interface Spy<Args = Dynamic[], Result = Dynamic> extends Handle {
  /** The unboxed arguments of each call, in the order that the calls began. */
  readonly calls: Args[];
  /** The unboxed result of each call, at the same index. Undefined where there was none. */
  readonly results: Result[];
}

type Answer = (this: unknown, ...args: unknown[]) => unknown;

function recordingHandler(
  calls: unknown[][],
  results: unknown[],
  outcomes: Outcome[],
  answer: Answer | undefined,
): (this: unknown, original: Answer, ...args: unknown[]) => unknown {
  return function (original, ...args) {
    const index = calls.push(args.map(snapshot)) - 1;
    results[index] = undefined;
    const outcome = (outcomes[index] = beginCall());
    try {
      const result = (answer ?? original).apply(this, args);
      outcome.result = { type: 'return', value: (results[index] = snapshot(result)) };
      return result;
    } catch (error) {
      outcome.result = { type: 'throw', value: error };
      throw error;
    }
  };
}

function record(target: HookTarget, method: Hookable, answer?: Answer): Spy {
  const calls: unknown[][] = [];
  const results: unknown[] = [];
  const outcomes: Outcome[] = [];
  const handle = hookMethod(target, method, { replace: recordingHandler(calls, results, outcomes, answer) });
  return asMockFunction({ ...handle, calls, results }, method.info.label(method.selector), outcomes);
}

/** Records the calls of a method, which goes on working. */
export function spyOn<Target extends ClassOrName | ObjCObject, Name extends SelectorOf<Target> = SelectorOf<Target>>(
  target: Target,
  selector: Name,
): Spy<RecordedArguments<Target, Name>, RecordedResult<Target, Name>>;
export function spyOn(target: ClassOrName | ObjCObject, selector: string): Spy {
  const found = requireTarget(target, "spyOn's target");
  return record(found, requireMethodOf(found, selector, "spyOn's selector"));
}

/** Converted once, so that a wrong value fails here and every call gives the same object. */
function fixedAnswer({ info, selector, type: { returns } }: Hookable, value: unknown): Answer {
  const what = `The stubbed result of ${info.label(selector)}`;
  if (returns.kind === 'void') {
    if (value !== undefined) throw wrongArgument(what, 'left out, since the method is void', value);
    return () => undefined;
  }
  const converted = at(what, () => asType(returns, value));
  // The converted form of a C string or a Buffer would point into memory that was only lent.
  const answer = returns.kind === 'string' || returns.kind === 'pointer' ? value : converted;
  return () => answer;
}

function computedAnswer({ info, selector, type }: Hookable, compute: Answer): Answer {
  const method = { type, label: info.label(selector) };
  return function (...args) {
    return resultAsReceived(method, compute.apply(this, args));
  };
}

/** Replaces a method with a value, or with a function of its receiver and arguments, and records its calls. */
export function stub<Target extends ClassOrName | ObjCObject, Name extends SelectorOf<Target>>(
  target: Target,
  selector: Name,
  ...valueOrFunction: AnswerFor<Target, Name>
): Spy<RecordedArguments<Target, Name>, RecordedResult<Target, Name>>;
export function stub(target: ClassOrName | ObjCObject, selector: string, value?: unknown): Spy {
  const found = requireTarget(target, "stub's target");
  const method = requireMethodOf(found, selector, "stub's selector");
  // Classes and native blocks are functions too.
  const isComputed = typeof value === 'function' && !isWrapper(value);
  return record(found, method, isComputed ? computedAnswer(method, value as Answer) : fixedAnswer(method, value));
}
