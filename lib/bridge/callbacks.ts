// Calls from native code into JavaScript.
import { type CallType, pointerTo, type TypeNode } from '../encoding/node';
import { placed } from '../support/errors';
import { CallbackStatus, Header, Word } from '../native';
import { giveBlockType } from './blocks';
import { ObjCException } from './exceptions';
import { words as sharedWords } from './memory';
import { bytePointee, NativePointer } from './pointers';
import type { Prototype, Slot } from './prototype';
import { checkedHandleFor } from './references';
import { Scope, Span } from './scope';
import { holders as sharedHolders } from './tokens';
import { Wrapper, wrapperOf } from './wrapper';

const words = sharedWords;
const holders = sharedHolders;

export type Body = (this: never, ...args: never[]) => unknown;

export interface Callback {
  readonly prototype: Prototype;
  readonly label: string;
  run: Body;
}

/**
 * A callback's view of a signature. A `*` is taken for text only where it is constant and no length follows it:
 * otherwise it may be a buffer to fill, bytes with no NUL, or a `BOOL *` on an Intel Mac.
 */
export function asReceived(type: CallType, selector = ''): CallType {
  const parts = selector.split(':');
  const isText = (node: TypeNode, index: number): boolean =>
    node.isConst === true && !/length$|size$|count$/i.test(parts[index + 1] ?? '');
  return {
    ...type,
    args: type.args.map((node, index) =>
      node.kind === 'string' && !isText(node, index) ? pointerTo(bytePointee()) : node,
    ),
  };
}

/** The last exception that `original` or `super` threw. It goes on natively, as if JavaScript were not in between. */
let passing: unknown;

export function notePassingError(error: unknown): void {
  if (error instanceof ObjCException) passing = error;
}

/** For results that need none. */
const UNUSED_SCOPE = new Scope(Span.Caller);

/** The scope is left open. The addon closes it once it has taken the result. */
function writeResult({ prototype, label }: Callback, frame: number, value: unknown): unknown {
  const { node, offset, codec } = prototype.result;
  const scope = codec === undefined || prototype.holdsAddresses ? new Scope(Span.Caller) : UNUSED_SCOPE;
  try {
    if (codec !== undefined) codec.write(frame + offset, value, scope);
    else words[(frame + offset) >> 2] = checkedHandleFor(scope.keep(value), node, scope, true);
  } catch (error) {
    throw placed(error, `The result of ${label}`);
  }
  return scope;
}

class Contained {
  constructor(readonly error: unknown) {}
}

/**
 * What to throw from a callback that Foundation calls for many listeners, with locks held. The error is never raised
 * natively, and the callback still runs for the others.
 */
export function containError(error: unknown): unknown {
  return new Contained(error);
}

function raiseOrRethrow(error: unknown, frame: number, { label }: Callback): unknown {
  const header = frame >> 2;
  if (error instanceof Contained) {
    words[header + Header.Status] = CallbackStatus.RunAgain;
    throw error.error;
  }
  const mayRaise = words[header + Header.Status] === CallbackStatus.MayRaise || error === passing;
  passing = undefined;
  // Raised through +initialize, it would leave GCC's runtime locked against every other thread.
  if (!(error instanceof ObjCException) || !mayRaise || /^\+.* initialize]$/.test(label)) throw error;
  const { exception } = error;
  words[header + Header.Receiver] = exception === null ? 0 : Wrapper.handleOf(wrapperOf(exception) as Wrapper);
  words[header + Header.Status] = CallbackStatus.Raise;
  return exception;
}

function readArgument({ node, offset, codec }: Slot, frame: number, object: unknown): unknown {
  if (codec !== undefined) return codec.read(frame + offset);
  return node.kind === 'block' ? giveBlockType(object, node) : object;
}

function callbackIn(frame: number): Callback {
  return holders[words[(frame >> 2) + Header.Target] as number]?.callback as Callback;
}

function runWithAny(this: unknown, ...objects: unknown[]): unknown {
  const frame = words[Word.Frame] as number;
  const callback = callbackIn(frame);
  const { parameters, result, holdsAddresses } = callback.prototype;
  let nextObject = 0;
  const args = parameters.map((slot) => readArgument(slot, frame, slot.codec ? undefined : objects[nextObject++]));
  try {
    const value: unknown = Reflect.apply(callback.run, this, args);
    return result.node.kind === 'void' ? undefined : writeResult(callback, frame, value);
  } finally {
    if (holdsAddresses) args.forEach(NativePointer.expire);
  }
}

/** Most callbacks take at most two arguments, and these need no array. */
function runWithFew(callback: Callback, frame: number, receiver: unknown, a: unknown, b: unknown): unknown {
  const { parameters, result } = callback.prototype;
  const run = callback.run as (this: unknown, ...args: unknown[]) => unknown;
  let value: unknown;
  if (parameters.length === 0) {
    value = run.call(receiver);
  } else {
    const slot = parameters[0] as Slot;
    const first = readArgument(slot, frame, a);
    if (parameters.length === 1) value = run.call(receiver, first);
    else value = run.call(receiver, first, readArgument(parameters[1] as Slot, frame, slot.codec ? a : b));
  }
  return result.node.kind === 'void' ? undefined : writeResult(callback, frame, value);
}

/** The addon's way in, with the object arguments. What it returns is held until the addon has read the frame. */
export function enterCallback(this: unknown, a?: unknown, b?: unknown): unknown {
  const frame = words[Word.Frame] as number;
  const callback = callbackIn(frame);
  const { parameters, holdsAddresses } = callback.prototype;
  try {
    if (!holdsAddresses && parameters.length <= 2) return runWithFew(callback, frame, this, a, b);
    // eslint-disable-next-line prefer-rest-params -- a rest array would be allocated for the few too
    return runWithAny.apply(this, arguments as unknown as unknown[]);
  } catch (error) {
    return raiseOrRethrow(error, frame, callback);
  }
}
