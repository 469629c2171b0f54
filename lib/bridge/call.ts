// Calls into native code, with any arguments. quick.ts is a faster way for the commonest ones.
import type { CallType } from '../encoding/node';
import type { Family } from '../encoding/selectors';
import { BridgeError, placed } from '../support/errors';
import { type Address, Header, native, type ObjectHandle, SendStatus, SiteFlag, SiteKind, Word } from '../native';
import { giveBlockType } from './blocks';
import { pop, push, words as sharedWords } from './memory';
import { NativePointer } from './pointers';
import { Prototype, type Slot } from './prototype';
import { handleFor } from './references';
import { Scope, Span } from './scope';
import { addToken, dropToken } from './tokens';
import { wrapResult } from './wrap';
import { releasedError, uninitializedError, Wrapper } from './wrapper';

const words = sharedWords;

/** What is called, apart from its types. */
export interface Target {
  readonly kind: SiteKind;
  readonly label: string;
  readonly flags: number;
  readonly selector?: string;
  /** For a message, the class that the receiver must still have. For super, where lookup starts. */
  readonly cls?: ObjectHandle;
  /** A function, or the gate whose original is meant. */
  readonly address?: Address;
  /** Inside a callback, what it leaves behind is for that callback's caller, whatever its signature shows. */
  readonly servesCaller?: boolean;
}

export const FAMILY_FLAGS: Readonly<Record<Family, number>> = {
  unowned: 0,
  owned: SiteFlag.ReturnsOwned,
  init: SiteFlag.ReturnsOwned | SiteFlag.ConsumesReceiver,
  replacing: SiteFlag.ReturnsOwned | SiteFlag.ConsumesLastArgument,
  alloc: SiteFlag.ReturnsOwned | SiteFlag.Allocates,
};

/** What a call gives when its receiver no longer has the class that it was prepared for. */
export const CLASS_CHANGED = Symbol('class changed');

const sites = new Map<string, number>();

export class Callee {
  readonly prototype: Prototype;
  readonly site: number;

  constructor(
    readonly target: Target,
    type: CallType,
    fixed?: number,
  ) {
    const { kind, label, flags, selector = 'self', cls = 0, address = 0n } = target;
    this.prototype = new Prototype(
      type,
      kind === SiteKind.Block ? 'block' : kind === SiteKind.Function ? 'function' : 'method',
      label,
      fixed,
    );
    const key = [this.prototype.plan, kind, flags, cls, address, selector].join(' ');
    this.site = sites.get(key) ?? native.makeSite(this.prototype.plan, kind, flags, selector, cls, address);
    sites.set(key, this.site);
  }
}

export function wrongCountError(label: string, wanted: number | string, given: number): TypeError {
  return new TypeError(`${label} takes ${wanted} argument${wanted === 1 ? '' : 's'}, got ${given}`);
}

function writeFrame(
  { prototype, site, target }: Callee,
  frame: number,
  receiver: Wrapper | null,
  args: readonly unknown[],
  scope: Scope,
): void {
  const { parameters } = prototype;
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
  words[(frame >> 2) + Header.Target] = site;
  words[(frame >> 2) + Header.Receiver] = receiver === null ? 0 : Wrapper.handleOf(receiver);
}

function refusal({ target }: Callee, frame: number): Error {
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

/** `wrapper` is what the addon returned: for an object that has no wrapper yet, nothing. */
function readResult({ prototype }: Callee, frame: number, wrapper: unknown, receiver: Wrapper | null): unknown {
  const { node, offset, codec } = prototype.result;
  if (codec !== undefined) {
    const value = codec.read(frame + offset);
    if (node.kind === 'pointer') NativePointer.keepAlive(value, receiver);
    return value;
  }
  if (node.kind === 'void') return undefined;
  const header = frame >> 2;
  const value =
    wrapper === undefined
      ? wrapResult(words[header + Header.Receiver] as number, words[header + Header.Detail] as number)
      : wrapper;
  return node.kind === 'block' ? giveBlockType(value, node) : value;
}

function passesOn({ kind }: Target): boolean {
  return kind === SiteKind.Super || kind === SiteKind.Original;
}

function openForAddresses(scope: Scope, target: Target, args: readonly unknown[]): void {
  scope.keepsStoredObjects = !passesOn(target);
  if (passesOn(target) || args.some(NativePointer.is)) scope.openForCaller();
  else scope.open();
}

export function call(callee: Callee, receiver: Wrapper | null, args: readonly unknown[]): unknown {
  const { prototype } = callee;
  const scope = new Scope(Span.Call);
  const frame = push(prototype.frameSize);
  try {
    if (callee.target.servesCaller) scope.openForCaller();
    else if (prototype.holdsAddresses) openForAddresses(scope, callee.target, args);
    else if (passesOn(callee.target) && !(callee.target.flags & SiteFlag.ConsumesReceiver)) scope.openForCaller();
    writeFrame(callee, frame, receiver, args, scope);
    words[Word.Frame] = frame;
    // Passing the arguments keeps their wrappers from the collector until the addon has pinned them.
    const wrapper = native.sendFrame(receiver, args);
    const status = words[(frame >> 2) + Header.Status];
    if (status === SendStatus.ClassChanged) return CLASS_CHANGED;
    if (status !== SendStatus.Sent) throw refusal(callee, frame);
    const result = readResult(callee, frame, wrapper, receiver);
    scope.finishCall();
    return result;
  } finally {
    pop(frame);
    scope.close();
  }
}

/** Each has a thread, and more would take those that the rest of the system needs. */
const MOST_PENDING_CALLS = 2000;
let pendingCalls = 0;

/** Throws at once for arguments that it cannot take. */
export function callAsync(
  callee: Callee,
  receiver: Wrapper,
  args: readonly unknown[],
): Promise<unknown> | typeof CLASS_CHANGED {
  if (pendingCalls >= MOST_PENDING_CALLS)
    throw new BridgeError(
      'ERR_OBJC_LIMIT',
      `sendAsync already has ${MOST_PENDING_CALLS} calls pending, each with a thread. Await some first`,
    );
  const scope = new Scope(Span.AsyncCall);
  scope.keep([receiver, ...args]);
  let token = 0;
  const promise = new Promise((resolve, reject) => {
    token = addToken({
      settle(failed, outcome) {
        pendingCalls--;
        dropToken(token);
        try {
          if (failed) throw outcome;
          const result = readResult(callee, words[Word.Frame] as number, outcome, receiver);
          scope.finishCall();
          resolve(result);
        } catch (error) {
          reject(error as Error);
        }
      },
    });
  });
  const frame = push(callee.prototype.frameSize);
  let status: number | undefined;
  try {
    writeFrame(callee, frame, receiver, args, scope);
    native.sendAsync(frame, token);
    status = words[(frame >> 2) + Header.Status];
    if (status !== SendStatus.Sent && status !== SendStatus.ClassChanged) throw refusal(callee, frame);
    return status === SendStatus.Sent ? promise : CLASS_CHANGED;
  } finally {
    if (status === SendStatus.Sent) pendingCalls++;
    else dropToken(token);
    pop(frame);
    scope.close();
  }
}
