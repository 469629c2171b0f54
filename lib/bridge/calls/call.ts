// Calls into native code, with any arguments. fast-call.ts is a faster way for the commonest ones.
import { BridgeError, placed, wrongCountError } from '../../support/errors';
import { Header, native, SendStatus, SiteFlag, SiteKind, Word } from '../../native';
import { Lifetime, Scope } from '../objects/scope';
import { pop, push, words } from '../objects/shared-memory';
import { isWrapper, releasedError, uninitializedError, Wrapper } from '../objects/wrapper';
import { giveBlockType } from '../values/blocks';
import type { Codec } from '../values/codec';
import { readingWith } from '../values/pointers/loans';
import { NativePointer } from '../values/pointers/pointer';
import { handleFor } from '../values/references';
import type { CallSite, CallTarget } from './call-site';
import type { Slot } from './frame-layout';
import { beginHandover, type Settle } from './handover';
import { wrapResult } from './wrap';

/** What a call gives when its receiver no longer has the class that it was prepared for. */
export const CLASS_CHANGED = Symbol('class changed');

export function writeFrame(
  { layout, id, target }: CallSite,
  frame: number,
  receiver: Wrapper | null,
  args: readonly unknown[],
  scope: Scope,
): void {
  const { parameters } = layout;
  if (args.length !== parameters.length) throw wrongCountError(target.label, parameters.length, args.length);
  let index = 0;
  try {
    for (; index < parameters.length; index++) {
      const { node, offset, codec } = parameters[index] as Slot;
      if (codec !== undefined) codec.write(frame + offset, args[index], scope);
      else words[(frame + offset) >> 2] = handleFor(args[index], node, scope);
    }
  } catch (error) {
    throw placed(error, `${target.label}, argument ${index + 1}`);
  }
  words[(frame >> 2) + Header.Target] = id;
  words[(frame >> 2) + Header.Receiver] = receiver === null ? 0 : Wrapper.handleOf(receiver);
}

export function refusalIn({ target }: CallSite, frame: number): Error {
  const position = words[(frame >> 2) + Header.Detail] as number;
  if (target.kind === SiteKind.Block && position < 0) {
    return new BridgeError(
      'ERR_OBJC_RELEASED',
      'This block was released, or was non-escaping and its call has returned',
    );
  }
  const place =
    position >= 0 ? `${target.label}, argument ${position + 1}: the object` : `The receiver of ${target.label}`;
  return words[(frame >> 2) + Header.Status] === SendStatus.NotInitialized
    ? uninitializedError(place)
    : releasedError(place);
}

/** A Pointer passes on its owners and not itself, so that a walk along a list keeps no chain. */
function objectsAmong(values: readonly unknown[]): unknown[] {
  const objects = values.flatMap((value) => {
    if (NativePointer.is(value)) return NativePointer.ownersOf(value);
    return isWrapper(value) ? [value] : [];
  });
  return [...new Set(objects)];
}

function readPointer(
  codec: Codec,
  offset: number,
  receiver: Wrapper | null,
  args: readonly unknown[],
  scope: Scope,
): unknown {
  const value = readingWith(scope.loans, () => codec.read(offset));
  if (NativePointer.is(value))
    NativePointer.keepAlive(value, receiver ? [receiver] : objectsAmong([...args, ...(scope.kept ?? [])]));
  return value;
}

/** `wrapper` is what the addon returned: for an object that has no wrapper yet, nothing. */
export function readResult(
  { layout }: CallSite,
  frame: number,
  wrapper: unknown,
  receiver: Wrapper | null,
  args: readonly unknown[],
  scope: Scope,
): unknown {
  const { node, offset, codec } = layout.result;
  if (codec !== undefined)
    return node.kind === 'pointer'
      ? readPointer(codec, frame + offset, receiver, args, scope)
      : codec.read(frame + offset);
  if (node.kind === 'void') return undefined;
  const header = frame >> 2;
  const value =
    wrapper === undefined
      ? wrapResult(words[header + Header.Receiver] as number, words[header + Header.Detail] as number)
      : wrapper;
  return node.kind === 'block' ? giveBlockType(value, node) : value;
}

function passesOn({ kind }: CallTarget): boolean {
  return kind === SiteKind.Super || kind === SiteKind.Original;
}

function openForAddresses(scope: Scope, target: CallTarget, args: readonly unknown[]): void {
  scope.keepsStoredObjects = !passesOn(target);
  if (passesOn(target) || args.some(NativePointer.is)) scope.openForCaller();
  else scope.open();
}

export function call(site: CallSite, receiver: Wrapper | null, args: readonly unknown[]): unknown {
  const { layout } = site;
  const scope = new Scope(site.keepsArguments ? Lifetime.Held : Lifetime.Call);
  const frame = push(layout.frameSize);
  let wasCalled = false;
  let settle: Settle | undefined;
  let result: unknown;
  try {
    if (site.target.servesCaller) scope.openForCaller();
    else if (layout.holdsAddresses) openForAddresses(scope, site.target, args);
    else if (passesOn(site.target) && !(site.target.flags & SiteFlag.ConsumesReceiver)) scope.openForCaller();
    writeFrame(site, frame, receiver, args, scope);
    settle = beginHandover(site.target, receiver, args, scope);
    words[Word.Frame] = frame;
    wasCalled = true;
    // Passing the arguments keeps their wrappers from the collector until the addon has pinned them.
    const wrapper = native.sendFrame(receiver, args);
    const status = words[(frame >> 2) + Header.Status];
    wasCalled = status === SendStatus.Sent;
    if (status === SendStatus.ClassChanged) return CLASS_CHANGED;
    if (status !== SendStatus.Sent) throw refusalIn(site, frame);
    result = readResult(site, frame, wrapper, receiver, args, scope);
    scope.finishCall();
    site.target.afterCall?.(receiver as Wrapper);
    return result;
  } finally {
    pop(frame);
    scope.end(wasCalled);
    scope.close();
    if (wasCalled) settle?.(result);
  }
}
