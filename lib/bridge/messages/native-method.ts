// A method that native code implements: its rules, and then its call.
import type { CallType } from '../../encoding/node';
import { DECLARE_VECTORS } from '../../encoding/plan';
import { colonCount, familyOf } from '../../encoding/selectors';
import { unsupportedError } from '../../support/errors';
import { startStackAbove } from '../../support/stacks';
import { type Address, SiteFlag, SiteKind, type Venue } from '../../native';
import type { ClassInfo, Method, Stub } from '../objects/class-info';
import type { Wrapper } from '../objects/wrapper';
import { callAsync } from '../calls/call-async';
import { CallSite, type CallTarget, FAMILY_FLAGS } from '../calls/call-site';
import { call, CLASS_CHANGED } from '../calls/call';
import { fastStub } from '../calls/fast-call';
import { Variadic } from '../calls/variadics';
import { type MethodRules, rulebook } from './rules';

/** How a method is reached. */
export interface Route {
  readonly kind: SiteKind;
  /** The class that the receiver must still have, or where a super send starts. None for a forwarded message. */
  readonly cls?: ClassInfo;
  readonly interceptor?: Address;
  readonly isUnhooked?: boolean;
}

export class NativeMethod implements Method {
  stub: Stub | undefined;
  /** The same method, for the bridge's own sends. */
  unhooked: NativeMethod | undefined;
  private readonly rules: MethodRules;
  private readonly target: CallTarget;
  private readonly variadic: Variadic | undefined;
  private site: CallSite | undefined;

  constructor(
    readonly info: ClassInfo,
    readonly selector: string,
    readonly type: CallType,
    { kind, cls, interceptor, isUnhooked }: Route,
  ) {
    this.rules = rulebook.rulesFor(info, selector, type, kind);
    const { isSafeBeforeInit, keeper, servesCaller, afterCall } = this.rules;
    const family = familyOf(selector, info.isMeta, type);
    const takesUninitialized = family === 'init' || isSafeBeforeInit || kind !== SiteKind.Message;
    const flags =
      FAMILY_FLAGS[family] |
      (takesUninitialized ? SiteFlag.TakesUninitialized : 0) |
      (afterCall ? SiteFlag.NeedsPoolAfterCall : 0) |
      (isUnhooked ? SiteFlag.Unhooked : 0);
    this.target = {
      kind,
      label: info.label(selector),
      flags,
      selector,
      servesCaller,
      afterCall,
      keeper: isUnhooked ? undefined : keeper,
      cls: cls?.handle,
      address: interceptor,
    };
    this.variadic = type.variadic ? new Variadic(this.target, type) : undefined;
  }

  send(receiver: Wrapper, given: readonly unknown[], venue?: Venue): unknown {
    const { completer, guard, slowGuard, afterSend } = this.rules;
    if (completer !== undefined && given.length === this.type.args.length - 1)
      return completer(this, receiver, given, venue);
    slowGuard?.(receiver, given);
    guard?.(receiver, given);
    const prepared = this.variadic?.prepare(given);
    const site = prepared?.site ?? this.fixedSite();
    const args = prepared?.args ?? given;
    const result = venue ? callAsync(site, receiver, args, venue) : call(site, receiver, args);
    if (afterSend === undefined || result === CLASS_CHANGED) return result;
    const finish = (value: unknown): unknown => {
      afterSend(receiver, args, value);
      return value;
    };
    return venue ? (result as Promise<unknown>).then(finish) : finish(result);
  }

  /** Made at first use, so that a method that cannot be called can still be looked up. */
  fixedSite(): CallSite {
    if (this.site !== undefined) return this.site;
    const { selector, type, target } = this;
    if (type.args.length !== colonCount(selector) && type.returns.kind !== 'unknown') {
      throw unsupportedError(
        target.label,
        `its encoding shows ${type.args.length} of its ${colonCount(selector)} arguments. ${DECLARE_VECTORS}`,
      );
    }
    return (this.site = new CallSite(target, type));
  }

  /** A function like `general` that takes the fast path, where a send is nothing more than its call. */
  fastStub(general: Stub): Stub {
    const { guard, guardsOnly, afterSend, servesCaller } = this.rules;
    if ((guard && !guardsOnly) || afterSend || this.target.keeper || servesCaller || this.variadic) return general;
    let fast: Stub;
    try {
      fast = fastStub(this.fixedSite(), general);
    } catch {
      return general;
    }
    if (guardsOnly === undefined) return fast;
    return function stub(...args) {
      try {
        return (guardsOnly(args[0]) ? general : fast).apply(this, args);
      } catch (error) {
        throw startStackAbove(stub, error);
      }
    };
  }
}
