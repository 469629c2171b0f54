import { asType, type ClassOrName, type Dynamic, isWrapper, type ObjCObject } from '../bridge';
import { checkFunction, wrongArgument } from '../support/checks';
import { at, refusedError } from '../support/errors';
import { type Handle, isTracked } from '../support/undo';
import type { SelectorOf } from '../bridge/types/methods';
import { hookMethod } from '../hooks/hook';
import { type Hookable, type HookTarget, requireMethodOf, requireTarget } from '../hooks/hookable';
import { snapshot } from '../hooks/snapshot';
import type { AnswerFor, ComputeFor, ValueFor } from '../hooks/typed-handlers';
import { resultAsReceived } from '../hooks/values';
import { CallLog, mockFunctionFor } from './mock-function';
import type { RecordedArguments, RecordedResult } from './types';

/**
 * A spy or a stub. Jest's and Vitest's `toHaveBeenCalled` and its relatives take it, and its `mock…` methods mean what
 * Jest's do, in any runner.
 *
 * Foundation's strings, numbers, booleans, dates and boxed structs are recorded as JavaScript values, as they were at
 * the time. Other objects stay wrapped, your own subclasses of those classes included.
 */
export interface Spy<Args = Dynamic[], Result = Dynamic, Value = Dynamic, Compute = LooseCompute> extends Handle {
  /** The arguments of each call, in the order that the calls began. */
  readonly calls: Args[];
  /** The result of each call, at the same index. Undefined if the method is void or it threw. */
  readonly results: Result[];
  /** Answers with this value from now on. It is checked against the method's type at once. */
  mockReturnValue(value: Value): this;
  /** Answers one call with this value. Such answers are used in the order given, before the lasting one. */
  mockReturnValueOnce(value: Value): this;
  /** Answers from now on with what this function gives, as `stub` does. A void method needs no function. */
  mockImplementation(compute?: Compute): this;
  /** Answers one call with what this function gives. */
  mockImplementationOnce(compute: Compute): this;
  /** Forgets the calls so far, and keeps the answers. */
  mockClear(): this;
  /** Forgets the calls, and gives the method back. `dispose` gives it back and keeps the calls. */
  mockRestore(): void;
}

type LooseCompute = (this: Dynamic, ...args: Dynamic[]) => unknown;

type SpyOf<Target, Name> = Spy<
  RecordedArguments<Target, Name>,
  RecordedResult<Target, Name>,
  ValueFor<Target, Name>,
  ComputeFor<Target, Name>
>;

type Answer = (this: unknown, ...args: unknown[]) => unknown;

/** With no answer, a call goes to the method itself. */
interface Answers {
  readonly once: Answer[];
  lasting: Answer | undefined;
}

function recordingHandler(
  log: CallLog,
  answers: Answers,
): (this: unknown, original: Answer, ...args: unknown[]) => unknown {
  return function (original, ...args) {
    const end = log.begin(args.map(snapshot));
    try {
      const result = (answers.once.shift() ?? answers.lasting ?? original).apply(this, args);
      end('return', snapshot(result));
      return result;
    } catch (error) {
      end('throw', error);
      throw error;
    }
  };
}

/** Apart from `record`, so that no closure of the handle can capture a spied object. */
function makeSpy(handle: Handle, method: Hookable, log: CallLog, answers: Answers): Spy {
  const label = method.info.label(method.selector);
  const answer = (when: 'once' | 'lasting', given: Answer): Spy => {
    if (!isTracked(handle))
      throw refusedError(
        `A new answer for ${label}`,
        'this spy has been restored, so no call would get it. Call spyOn or stub again',
      );
    if (when === 'once') answers.once.push(given);
    else answers.lasting = given;
    return spy;
  };
  const computed = (compute: unknown): Answer =>
    compute === undefined && method.type.returns.kind === 'void'
      ? fixedAnswer(method, undefined)
      : computedAnswer(method, checkFunction(compute, `The implementation of ${label}`));
  const spy: Spy = Object.assign(mockFunctionFor(log, label), handle, {
    calls: log.calls,
    results: log.results,
    mockReturnValue: (value: unknown) => answer('lasting', fixedAnswer(method, value)),
    mockReturnValueOnce: (value: unknown) => answer('once', fixedAnswer(method, value)),
    mockImplementation: (compute: unknown) => answer('lasting', computed(compute)),
    mockImplementationOnce: (compute: unknown) => answer('once', computed(compute)),
    mockClear() {
      log.clear();
      return spy;
    },
    mockRestore() {
      handle.dispose();
      log.clear();
    },
  });
  return spy;
}

function record(target: HookTarget, method: Hookable, lasting?: Answer): Spy {
  const log = new CallLog();
  const answers: Answers = { once: [], lasting };
  return makeSpy(hookMethod(target, method, { replace: recordingHandler(log, answers) }), method, log, answers);
}

/**
 * Records the calls of a method, which goes on working. The target is a class, its name or one object, and `'+name'`
 * means a class method. A spy is a hook, with the same order and refusals.
 */
export function spyOn<Target extends ClassOrName | ObjCObject, Name extends SelectorOf<Target> = SelectorOf<Target>>(
  target: Target,
  selector: Name,
): SpyOf<Target, Name>;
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

/**
 * Replaces a method with a value or a function, and records its calls as `spyOn` does.
 *
 * - A value is checked against the method's type at once. Leave it out for a void method.
 * - A function gets the receiver as `this`, and the arguments as a hook does, with objects wrapped. To make the method
 *   raise, throw an `ObjCException`.
 * - To answer with a block, give its function to the handle's `mockReturnValue`, or return it from the stub's function.
 * - The newest spy or stub is outermost, and a stub never calls the original. So an older spy on the same method records
 *   nothing.
 */
export function stub<Target extends ClassOrName | ObjCObject, Name extends SelectorOf<Target>>(
  target: Target,
  selector: Name,
  ...valueOrFunction: AnswerFor<Target, Name>
): SpyOf<Target, Name>;
export function stub(target: ClassOrName | ObjCObject, selector: string, value?: unknown): Spy {
  const found = requireTarget(target, "stub's target");
  const method = requireMethodOf(found, selector, "stub's selector");
  // Classes and native blocks are functions too.
  const isComputed = typeof value === 'function' && !isWrapper(value);
  return record(found, method, isComputed ? computedAnswer(method, value as Answer) : fixedAnswer(method, value));
}
