// One method of one class, ready to be sent.
import type { CallType } from '../encoding/node';
import { colonCount, familyOf } from '../encoding/selectors';
import { wrongArgument } from '../support/checks';
import { type Address, EntryFlag, native, SiteFlag, SiteKind } from '../native';
import { adoptingCopiedFields, type Aftermath, aftermathFor } from './aftermath';
import { call, callAsync, Callee, CLASS_CHANGED, FAMILY_FLAGS, type Target } from './call';
import { type ClassInfo, rememberMethod } from './class-info';
import { type Completer, completerFor } from './conventions';
import { methodType } from './declarations';
import { forwardedMethod } from './forwarding';
import { type Guard, guardFor } from './guards';
import { comparesCollections, mayBeCollection } from './guards/nesting';
import { refusedError, whyRefused } from './guards/refusals';
import { findForMessage } from './lookup';
import { unsupportedError } from './prototype';
import { quickStub } from './quick';
import { performSelector, sendMessage } from './send';
import { Variadic } from './variadics';
import { Wrapper, wrapperOf } from './wrapper';

export type Stub = (this: unknown, ...args: unknown[]) => unknown;

export interface Method {
  readonly selector: string;
  /** Gives CLASS_CHANGED if the receiver's class is no longer the one that the method was found on. */
  send(receiver: Wrapper, args: readonly unknown[], isAsync?: boolean): unknown;
  /** The call, where a send is nothing more than that. */
  plainCallee?(): Callee | undefined;
  stub?: Stub;
}

/** How a method is reached. */
export interface Route {
  readonly kind: SiteKind;
  /** The class that the receiver must still have, or where a super send starts. None for a forwarded message. */
  readonly cls?: ClassInfo;
  readonly gate?: Address;
  readonly isQuiet?: boolean;
}

const SAFE_BEFORE_INIT = /^(class|superclass|self|zone|retainCount|is(Kind|Member)OfClass:|respondsToSelector:)$/;
const PERFORMS = new Set(['performSelector:', 'performSelector:withObject:', 'performSelector:withObject:withObject:']);

export class NativeMethod implements Method {
  stub: Stub | undefined;
  quietTwin: Method | undefined;
  private readonly target: Target;
  private readonly guard: Guard | undefined;
  private readonly aftermath: Aftermath | undefined;
  private readonly completer: Completer | undefined;
  private readonly variadic: Variadic | undefined;
  private callee: Callee | undefined;

  constructor(
    readonly info: ClassInfo,
    readonly selector: string,
    readonly type: CallType,
    route: Route,
  ) {
    const family = familyOf(selector, info.isMeta, type);
    const label = info.label(selector);
    const isEarly = family === 'init' || SAFE_BEFORE_INIT.test(selector) || route.kind !== SiteKind.Message;
    const flags =
      FAMILY_FLAGS[family] | (isEarly ? SiteFlag.TakesUninitialized : 0) | (route.isQuiet ? SiteFlag.Quiet : 0);
    // An NSInvocation does not retain the result that it stores.
    const servesCaller = /^invoke(WithTarget:)?$|^forwardInvocation:$/.test(selector);
    this.target = {
      kind: route.kind,
      label,
      flags,
      selector,
      servesCaller,
      cls: route.cls?.handle,
      address: route.gate,
    };
    // A hook's original gets what native code sent, whatever that is.
    if (route.kind === SiteKind.Original) return;
    this.guard = guardFor(info, selector, type);
    const isSuperCopy = route.kind === SiteKind.Super && selector === 'copyWithZone:' && !info.isMeta;
    this.aftermath = isSuperCopy ? adoptingCopiedFields(info) : aftermathFor(info, selector, type, family);
    this.completer = completerFor(label, selector, type);
    this.variadic = type.variadic ? new Variadic(this.target, type) : undefined;
  }

  /** Made at first use, so that a method that cannot be called can still be looked up. */
  fixedCallee(): Callee {
    if (this.callee !== undefined) return this.callee;
    const { selector, type, target } = this;
    if (type.args.length !== colonCount(selector) && type.returns.kind !== 'unknown') {
      throw unsupportedError(
        target.label,
        `its encoding shows ${type.args.length} of its ${colonCount(selector)} arguments, as happens with SIMD types`,
      );
    }
    return (this.callee = new Callee(target, type));
  }

  plainCallee(): Callee | undefined {
    const isGuarded = this.guard !== undefined && !comparesCollections(this.info, this.selector);
    if (isGuarded || this.aftermath || this.variadic || this.target.servesCaller) return undefined;
    try {
      return this.fixedCallee();
    } catch {
      return undefined;
    }
  }

  send(receiver: Wrapper, args: readonly unknown[], isAsync = false): unknown {
    const { completer } = this;
    if (completer === undefined || args.length !== this.type.args.length - 1)
      return this.sendWhole(receiver, args, isAsync);
    const whole = (all: readonly unknown[]): unknown => {
      const result = this.sendWhole(receiver, all, isAsync);
      return result === CLASS_CHANGED ? sendMessage(receiver, this.selector, all, isAsync) : result;
    };
    return completer(whole, args, isAsync);
  }

  private sendWhole(receiver: Wrapper, given: readonly unknown[], isAsync: boolean): unknown {
    this.guard?.(receiver, given);
    const prepared = this.variadic?.prepare(given);
    const callee = prepared?.callee ?? this.fixedCallee();
    const args = prepared?.args ?? given;
    const result = isAsync ? callAsync(callee, receiver, args) : call(callee, receiver, args);
    const { aftermath } = this;
    if (aftermath === undefined || result === CLASS_CHANGED) return result;
    const finish = (value: unknown): unknown => {
      aftermath(receiver, args, value);
      return value;
    };
    return isAsync ? (result as Promise<unknown>).then(finish) : finish(result);
  }
}

function refusing(selector: string, refusal: () => Error): Method {
  return {
    selector,
    send() {
      throw refusal();
    },
  };
}

/** The method, or one that refuses to be sent. */
export function makeMethod(info: ClassInfo, selector: string, encoding: string, route: Route): Method {
  const reason = whyRefused(info, selector);
  if (reason !== undefined) return refusing(selector, () => refusedError(info.label(selector), reason));
  if (PERFORMS.has(selector) && route.kind === SiteKind.Message) {
    return { selector, send: (receiver, args, isAsync) => performSelector(receiver, selector, args, isAsync) };
  }
  let type: CallType;
  try {
    type = methodType(info, selector, encoding);
  } catch (error) {
    return refusing(selector, () =>
      unsupportedError(info.label(selector), `its types cannot be read. ${(error as Error).message}`),
    );
  }
  return new NativeMethod(info, selector, type, route);
}

/** A method that the class or an ancestor implements. */
export function classMethodFor(info: ClassInfo, selector: string): Method | undefined {
  const known = info.methods.get(selector);
  if (known !== undefined) return known;
  const found = findForMessage(info, selector);
  if (found === undefined) return undefined;
  const method = makeMethod(info, selector, found.encoding, { kind: SiteKind.Message, cls: info });
  rememberMethod(info, selector, method);
  return method;
}

/** A method that the object answers, by its class or by forwarding. */
export function methodFor(receiver: Wrapper, selector: string): Method | undefined {
  const info = Wrapper.currentInfo(receiver);
  const own = classMethodFor(info, selector);
  if (own !== undefined || native.flagsOf(Wrapper.handleOf(receiver)) & EntryFlag.Uninitialized) return own;
  return forwardedMethod(receiver, info, selector);
}

/** The function that a wrapper's property gives. Called on an object of another class, it finds that one's method. */
export function stubFor(method: Method): Stub {
  if (method.stub !== undefined) return method.stub;
  const { selector } = method;
  const home = method instanceof NativeMethod ? method.info : undefined;
  const general: Stub = function (...args) {
    const receiver = wrapperOf(this);
    if (receiver === undefined) throw wrongArgument(`The receiver of ${selector}`, 'an Objective-C object', this);
    const result = Wrapper.infoOf(receiver) === home ? method.send(receiver, args) : CLASS_CHANGED;
    return result === CLASS_CHANGED ? sendMessage(receiver, selector, args) : result;
  };
  const callee = method.plainCallee?.();
  const quick = callee ? quickStub(callee, general) : general;
  return (method.stub = home && comparesCollections(home, selector) ? unlessCollection(quick, general) : quick);
}

/** A comparison needs its guard only for a collection. */
function unlessCollection(quick: Stub, general: Stub): Stub {
  return function (...args) {
    return (mayBeCollection(args[0]) ? general : quick).apply(this, args);
  };
}
