// One call of a trace, and its forms as text. Nothing here sends a message.
import { Buffer } from 'node:buffer';
import { types } from 'node:util';
import { classInfoOf, type Dynamic, NativePointer, Wrapper, wrapperOf } from '../bridge';
import { brief } from '../support/errors';
import { EntryFlag, native } from '../native';

export interface TracedCall {
  /** With `+` before a class method's. */
  readonly selector: string;
  /** Unboxed, as they were when the call began. */
  readonly args: readonly Dynamic[];
  /** Unboxed. Undefined for a void method, and for one that threw. */
  readonly result: Dynamic;
  /** What it threw, if it did. */
  readonly error: unknown;
  /** In milliseconds, with the time of its children. Zero until it ends. */
  readonly duration: number;
  readonly children: readonly TracedCall[];
  /** The number of traced calls that it is inside. */
  readonly depth: number;
  /** Its line in `format()`, without the indent. */
  toString(): string;
}

const LONGEST_KEPT = 1000;
const LONGEST_SHOWN = 80;

/** A copy, because a slice would keep the whole string alive. */
export function shortened(value: unknown): unknown {
  if (typeof value !== 'string' || value.length <= LONGEST_KEPT) return value;
  return Buffer.from(`${value.slice(0, LONGEST_KEPT)}…`, 'utf16le').toString('utf16le');
}

function objectText(wrapper: Wrapper): string {
  const handle = Wrapper.handleOf(wrapper);
  const isGone = native.flagsOf(handle) & (EntryFlag.Released | EntryFlag.Borrowed);
  const state = isGone ? 'released' : `0x${native.addressOf(handle).toString(16)}`;
  return `<${Wrapper.infoOf(wrapper).unobserved.name} ${state}>`;
}

function valueText(value: unknown): string {
  if (value === null) return 'nil';
  if (typeof value === 'string')
    return JSON.stringify(value.length > LONGEST_SHOWN ? `${value.slice(0, LONGEST_SHOWN)}…` : value);
  if (typeof value === 'boolean') return value ? 'YES' : 'NO';
  if (typeof value === 'function') return classInfoOf(value)?.name ?? '<block>';
  if (typeof value !== 'object') return String(value);
  const wrapper = wrapperOf(value);
  if (wrapper !== undefined) return objectText(wrapper);
  if (NativePointer.is(value)) return `0x${value.address.toString(16)}`;
  if (types.isDate(value)) return value.toJSON() ?? '<NSDate>';
  if (Array.isArray(value)) return `{${value.map(valueText).join(', ')}}`;
  const fields = Object.entries(value).map(([name, field]) => `${name}: ${valueText(field)}`);
  return `{${fields.join(', ')}}`;
}

function errorText(error: unknown): string {
  return types.isNativeError(error) ? `${error.name}: ${JSON.stringify(error.message)}` : brief(error);
}

export class CallRecord implements TracedCall {
  result: unknown = undefined;
  error: unknown = undefined;
  duration = 0;
  readonly children: CallRecord[] = [];
  readonly #className: string;
  readonly #depth: number;
  readonly #start: number;
  #outcome: 'running' | 'returned' | 'threw' = 'running';

  /** `start` is in milliseconds since the trace began. The receiver is not kept, so that it dies when it would have. */
  constructor(
    readonly selector: string,
    readonly args: readonly unknown[],
    className: string,
    depth: number,
    start: number,
  ) {
    this.#className = className;
    this.#depth = depth;
    this.#start = start;
  }

  get depth(): number {
    return this.#depth;
  }

  end(time: number, outcome: 'returned' | 'threw'): void {
    this.duration = time - this.#start;
    this.#outcome = outcome;
  }

  #label(words: (selector: string) => string): string {
    const isClassMethod = this.selector.startsWith('+');
    return `${isClassMethod ? '+' : '-'}[${this.#className} ${words(this.selector.slice(Number(isClassMethod)))}]`;
  }

  toString(): string {
    const message = this.#label((selector) => {
      const parts = selector.split(':');
      return this.args.map((arg, index) => `${parts[index]}:${valueText(arg)}`).join(' ') || selector;
    });
    if (this.#outcome === 'running') return `${message} (running)`;
    const result = this.result === undefined ? '' : ` -> ${valueText(this.result)}`;
    const outcome = this.#outcome === 'threw' ? ` threw ${errorText(this.error)}` : result;
    return `${message}${outcome} (${this.duration.toFixed(3)} ms)`;
  }

  /** A complete event of the Trace Event Format, whose times are in microseconds. */
  toEvent(now: number): object {
    return {
      name: this.#label((selector) => selector),
      cat: 'objc',
      ph: 'X',
      ts: this.#start * 1000,
      dur: (this.#outcome === 'running' ? now - this.#start : this.duration) * 1000,
      pid: process.pid,
      tid: 1,
      args: {
        args: this.args.map(valueText),
        result: this.result === undefined ? undefined : valueText(this.result),
        error: this.#outcome === 'threw' ? errorText(this.error) : undefined,
      },
    };
  }
}
