// Calls from native code into JavaScript.
import { type CallType, pointerTo, type TypeNode } from '../../encoding/node';
import { placed } from '../../support/errors';
import { keepStack } from '../../support/stacks';
import { CallbackStatus, Header, Word } from '../../native';
import { Lifetime, Scope } from '../objects/scope';
import { words } from '../objects/shared-memory';
import { addToken, holders, type TokenHolder } from '../objects/tokens';
import { Wrapper, wrapperOf } from '../objects/wrapper';
import { vocabulary } from '../signatures/vocabulary';
import { giveBlockType } from '../values/blocks';
import type { Body } from '../values/function-factory';
import { startKeepingBytes, stopKeepingBytes } from '../values/pointers/c-strings';
import { NativePointer } from '../values/pointers/pointer';
import { checkedHandleFor } from '../values/references';
import { ObjCException } from './exception';
import type { FrameLayout, Slot } from './frame-layout';
import { handoverRules } from './handover';

export interface ScriptCallback {
  readonly layout: FrameLayout;
  readonly label: string;
  run: Body;
}

interface CallbackHolder extends TokenHolder {
  readonly callback: ScriptCallback;
}

/** The token by which native code names a callback. */
export function addCallback(callback: ScriptCallback, finalize?: TokenHolder['finalize']): number {
  const holder: CallbackHolder = { callback, finalize };
  return addToken(holder);
}

/** Gives a token another callback. */
export function setCallback(token: number, callback: ScriptCallback): void {
  const holder: CallbackHolder = { callback };
  holders[token] = holder;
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
      node.kind === 'string' && !isText(node, index) ? pointerTo(vocabulary.parse('c')) : node,
    ),
  };
}

/** The last exception that `original` or `super` threw. It goes on natively, as if JavaScript were not in between. */
let passing: unknown;

export function notePassingError(error: unknown): void {
  if (error instanceof ObjCException) passing = error;
}

/** For results that need none. */
const UNUSED_SCOPE = new Scope(Lifetime.Caller);

/** The last error about what a callback returned. No line of the user's threw it, so it is blamed on the send. */
let badResult: unknown;

/** The scope is left open. The addon closes it once it has taken the result. */
function writeResult({ layout, label }: ScriptCallback, frame: number, value: unknown, receiver: unknown): unknown {
  const { node, offset, codec, isWideInteger } = layout.result;
  if (isWideInteger && typeof value === 'number' && (value | 0) === value && value >= 0) {
    words[(frame + offset) >> 2] = value;
    return void (words[((frame + offset) >> 2) + 1] = 0);
  }
  const scope = codec === undefined || layout.holdsAddresses ? new Scope(Lifetime.Caller) : UNUSED_SCOPE;
  try {
    if (codec !== undefined) codec.write(frame + offset, value, scope);
    else words[(frame + offset) >> 2] = checkedHandleFor(scope.keep(value), node, scope, true);
  } catch (error) {
    throw (badResult = placed(error, `The result of ${label}`));
  }
  if (scope.followed !== undefined) handoverRules.returning(scope.followed, receiver, label);
  return scope;
}

class IsolatedError {
  constructor(readonly error: unknown) {}
}

/**
 * What to throw from a callback that Foundation calls for many listeners, with locks held. The error is never raised
 * natively, and the callback still runs for the others.
 */
export function isolateError(error: unknown): unknown {
  return new IsolatedError(error);
}

function raiseOrRethrow(error: unknown, frame: number, { label }: ScriptCallback): unknown {
  const header = frame >> 2;
  if (error instanceof IsolatedError) {
    words[header + Header.Status] = CallbackStatus.RunAgain;
    throw keepStack(error.error);
  }
  if (error !== badResult) keepStack(error);
  badResult = undefined;
  const mayRaise = words[header + Header.Status] === CallbackStatus.MayRaise || error === passing;
  passing = undefined;
  // Raised through +initialize, it would leave GCC's runtime locked against every other thread.
  if (!(error instanceof ObjCException) || !mayRaise || /^\+.* initialize]$/.test(label)) throw error;
  const { exception } = error;
  words[header + Header.Receiver] = exception === null ? 0 : Wrapper.handleOf(wrapperOf(exception) as Wrapper);
  words[header + Header.Status] = CallbackStatus.Raise;
  return exception;
}

function readArgument({ node, offset, codec, isWideInteger }: Slot, frame: number, object: unknown): unknown {
  // Inline, since a call through a codec costs more than the reading.
  const low = words[(frame + offset) >> 2] as number;
  if (isWideInteger && low >= 0 && words[((frame + offset) >> 2) + 1] === 0) return low;
  if (codec !== undefined) return codec.read(frame + offset);
  return node.kind === 'block' ? giveBlockType(object, node) : object;
}

export function callbackOf(token: number): ScriptCallback {
  return (holders[token] as CallbackHolder).callback;
}

function callbackIn(frame: number): ScriptCallback {
  return callbackOf(words[(frame >> 2) + Header.Target] as number);
}

function runWithAny(callback: ScriptCallback, frame: number, receiver: unknown, objects: ArrayLike<unknown>): unknown {
  const { parameters, result, holdsAddresses } = callback.layout;
  let nextObject = 0;
  const args = new Array<unknown>(parameters.length);
  if (holdsAddresses) startKeepingBytes();
  try {
    for (let index = 0; index < args.length; index++) {
      const slot = parameters[index] as Slot;
      args[index] = readArgument(slot, frame, slot.codec ? undefined : objects[nextObject++]);
    }
    const value: unknown = Reflect.apply(callback.run, receiver, args);
    return result.node.kind === 'void' ? undefined : writeResult(callback, frame, value, receiver);
  } finally {
    if (holdsAddresses) {
      stopKeepingBytes();
      for (let index = 0; index < args.length; index++)
        if (parameters[index]?.mayBePointer) NativePointer.expire(args[index]);
    }
  }
}

/** Most callbacks take at most two arguments, and these need no array. */
function runWithFew(callback: ScriptCallback, frame: number, receiver: unknown, a: unknown, b: unknown): unknown {
  const { parameters, result } = callback.layout;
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
  return result.node.kind === 'void' ? undefined : writeResult(callback, frame, value, receiver);
}

/** The addon's way in, with the object arguments. What it returns is held until the addon has read the frame. */
export function enterCallback(this: unknown, a?: unknown, b?: unknown): unknown {
  const frame = words[Word.Frame] as number;
  const callback = callbackIn(frame);
  const { parameters, holdsAddresses } = callback.layout;
  try {
    if (!holdsAddresses && parameters.length <= 2) return runWithFew(callback, frame, this, a, b);
    // eslint-disable-next-line prefer-rest-params -- a rest array would be allocated for the few too
    return runWithAny(callback, frame, this, arguments);
  } catch (error) {
    return raiseOrRethrow(error, frame, callback);
  }
}
