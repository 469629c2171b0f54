// Hooks all the methods of a class or an object, and records their calls as a tree.
import type * as PerformanceHooks from 'node:perf_hooks';
import {
  type ClassInfo,
  type ClassOrName,
  type ObjCObject,
  resolves,
  signed,
  weak,
  type WeakReference,
  Wrapper,
  wrapperOf,
} from '../bridge';
import { familyOf } from '../encoding/selectors';
import { checkFunction, checkOptions, wrongArgument } from '../support/checks';
import { type Handle, track } from '../support/undo';
import type { Handlers } from './chain';
import { installHook, warnIfTooLate } from './hook';
import { type Hookable, requireTarget } from './hookable';
import { onResolved } from './resolvers';
import { snapshot } from './snapshot';
import { coverageFor } from './subclasses';
import { CallRecord, shortened, type TracedCall } from './trace-call';
import { requirePatterns, Selection, type SkippedMethod } from './trace-methods';

export interface TraceOptions {
  /**
   * Glob patterns for the selectors to trace. A class method's starts with `+`. They take `*`, `?`, `[abc]` and `{a,b}`,
   * with at most five stars and braces together. A pattern that matches nothing throws.
   */
  readonly include?: string | readonly string[];
  readonly exclude?: string | readonly string[];
  /** Gets each call as it ends, so children come before their parent. Its own messages are not traced. */
  onCall?(call: TracedCall): unknown;
  /** The most calls to keep: 100,000 unless given. Later ones still reach `onCall`. */
  readonly limit?: number;
}

export interface Trace extends Handle {
  /** The outermost calls, oldest first. */
  readonly calls: readonly TracedCall[];
  /** The methods that cannot be hooked safely. */
  readonly skipped: readonly SkippedMethod[];
  /** The number of calls past the limit. */
  readonly dropped: number;
  /** One indented line for each call. */
  format(): string;
  /** JSON text in Chrome's Trace Event Format, which Perfetto opens. The calls of all threads are on one track. */
  toChromeTrace(): string;
}

const DEFAULT_LIMIT = 100_000;

/** Set while any trace does its own work, which no trace records. */
let isPaused = false;

function paused<Result>(work: () => Result): Result {
  isPaused = true;
  try {
    return work();
  } finally {
    isPaused = false;
  }
}

class Recorder {
  readonly roots: CallRecord[] = [];
  /** In the order that they began, which is the tree's own. */
  readonly kept: CallRecord[] = [];
  dropped = 0;
  private readonly running: CallRecord[] = [];
  /** The receivers of the inits that are running. */
  private readonly unfinished: unknown[] = [];
  /** Node's own, which fake timers leave alone. It is slow to load, so it is required here. */
  private readonly clock = (require('node:perf_hooks') as typeof PerformanceHooks).performance;
  private readonly origin = this.clock.now();

  constructor(
    private readonly limit: number,
    private readonly onCall: ((call: TracedCall) => unknown) | undefined,
  ) {}

  now(): number {
    return this.clock.now() - this.origin;
  }

  handlersFor({ info, selector, type }: Hookable): Handlers<unknown> {
    const run = this.run.bind(this, signed(info, selector), familyOf(selector, info.isMeta, type));
    return {
      replace(original, ...args) {
        return isPaused ? original(...args) : run(this, original, args);
      },
    };
  }

  private keep(value: unknown): unknown {
    return this.unfinished.includes(value) ? value : shortened(snapshot(value));
  }

  private begin(name: string, receiver: unknown, args: unknown[]): CallRecord {
    const values = paused(() => args.map((arg) => this.keep(arg)));
    const className = Wrapper.infoOf(wrapperOf(receiver) as Wrapper).unobserved.name;
    const call = new CallRecord(name, values, className, this.running.length, this.now());
    if (this.kept.length < this.limit) {
      this.kept.push(call);
      (this.running.at(-1)?.children ?? this.roots).push(call);
    }
    return call;
  }

  private run(
    name: string,
    family: string,
    receiver: unknown,
    original: (...args: unknown[]) => unknown,
    args: unknown[],
  ): unknown {
    if (this.kept.length >= this.limit) {
      this.dropped++;
      if (this.onCall === undefined) return original(...args);
    }
    const call = this.begin(name, receiver, args);
    const { length: depth } = this.running;
    const { length: inits } = this.unfinished;
    try {
      this.running.push(call);
      if (family === 'init') this.unfinished.push(receiver);
      const result = original(...args);
      call.end(this.now(), 'returned');
      this.unfinished.length = inits;
      call.result = family === 'alloc' ? result : paused(() => this.keep(result));
      return result;
    } catch (error) {
      call.end(this.now(), 'threw');
      call.error = error;
      throw error;
    } finally {
      this.running.length = depth;
      this.unfinished.length = inits;
      if (this.onCall) paused(() => this.onCall?.call(undefined, call));
    }
  }
}

function requireLimit(limit: unknown = DEFAULT_LIMIT): number {
  if (typeof limit !== 'number') throw wrongArgument("trace's limit", 'a number', limit);
  if (Number.isInteger(limit) && limit >= 0) return limit;
  throw new RangeError(`trace's limit must be a whole number that is not negative, got ${limit}`);
}

/** Apart from `trace`, so that no closure of the handle can capture a traced object. */
function makeTrace(recorder: Recorder, skipped: readonly SkippedMethod[], hooks: readonly Handle[]): Trace {
  return {
    ...track(() => hooks.forEach((each) => each.dispose())),
    calls: recorder.roots,
    skipped,
    get dropped() {
      return recorder.dropped;
    },
    format() {
      const lines = recorder.kept.map((call) => `${'  '.repeat(call.depth)}${call.toString()}`);
      if (recorder.dropped > 0) lines.push(`… and ${recorder.dropped} more, past the limit`);
      return lines.join('\n');
    },
    toChromeTrace() {
      const now = recorder.now();
      return JSON.stringify({
        traceEvents: recorder.kept.map((call) => call.toEvent(now)),
        displayTimeUnit: 'ms',
        otherData: { dropped: recorder.dropped },
      });
    },
  };
}

/** Extends a trace to each method that the class adds at its first use. */
function traceResolved(
  side: ClassInfo,
  reference: WeakReference | undefined,
  selection: Selection,
  recorder: Recorder,
  hooks: Handle[],
): Handle {
  return onResolved(side, (owner, selector) => {
    const object = wrapperOf(reference?.deref());
    if (reference && (object === undefined || owner !== side)) return;
    for (const method of selection.select(owner, selector))
      hooks.push(installHook(method, object, recorder.handlersFor(method), false));
  });
}

/**
 * Records every call of the methods of a class or of one object, until the handle is disposed. Those are the methods of
 * the class and its ancestors, short of the root class. For a class they include its class methods, and for a class
 * cluster its private subclasses' overrides.
 *
 * It skips what `hook` refuses. Unless `include` names them exactly, it also skips `alloc`, the methods of dispatch such
 * as `class` and `forwardInvocation:`, and those whose names end in `Format:`, `Objects:`, `AndKeys:` or `Types:`.
 *
 * Strings, numbers, dates and boxed structs are recorded as they were at the time, with strings cut at 1,000 characters.
 * Other arguments and results live as long as the handle, and receivers are not kept. Formatting sends no message.
 */
export function trace(target: ClassOrName | ObjCObject, options?: TraceOptions): Trace {
  const { cls, object } = requireTarget(target, "trace's target");
  const given = checkOptions(options, ['include', 'exclude', 'onCall', 'limit'], "trace's options");
  const onCall = given.onCall === undefined ? undefined : checkFunction(given.onCall, "trace's onCall");
  const recorder = new Recorder(requireLimit(given.limit), onCall);
  const selection = new Selection(
    { cls, object },
    requirePatterns(given.include, "trace's include"),
    requirePatterns(given.exclude, "trace's exclude"),
  );
  const hooks: Handle[] = [];
  const handle = makeTrace(recorder, selection.skipped, hooks);
  try {
    for (const method of selection.initializer()) {
      warnIfTooLate(method);
      hooks.push(installHook(method, undefined, recorder.handlersFor(method), false));
    }
    const methods = selection.others();
    const coverage = object || methods.length === 0 ? undefined : coverageFor(cls);
    for (const method of methods)
      hooks.push(installHook(method, object, recorder.handlersFor(method), false, coverage));
    for (const side of selection.isOpenEnded() ? selection.sides.filter(resolves) : [])
      hooks.push(traceResolved(side, object && weak(object as unknown as ObjCObject), selection, recorder, hooks));
  } catch (error) {
    handle.dispose();
    throw error;
  }
  return handle;
}
