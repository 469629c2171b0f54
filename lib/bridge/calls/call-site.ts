// One thing that JavaScript can call, prepared once.
import type { CallType } from '../../encoding/node';
import type { Family } from '../../encoding/selectors';
import { type Address, native, type ObjectHandle, SiteFlag, SiteKind } from '../../native';
import type { Wrapper } from '../objects/wrapper';
import { FrameLayout } from './frame-layout';

/** Runs before a call. What it gives runs afterwards, with the result, even if the call failed. */
export type Keeper = (receiver: Wrapper, args: readonly unknown[]) => ((result: unknown) => void) | undefined;

/** What is called, apart from its types. */
export interface CallTarget {
  readonly kind: SiteKind;
  readonly label: string;
  readonly flags: number;
  readonly selector?: string;
  /** For a message, the class that the receiver must still have. For super, where lookup starts. */
  readonly cls?: ObjectHandle;
  /** A function, or the interceptor whose original is meant. */
  readonly address?: Address;
  /** Inside a callback, what it autoreleases goes into the pool of that callback's native caller. */
  readonly servesCaller?: boolean;
  /** With `servesCaller`: runs when the call has returned, while what it autoreleased still lives. */
  readonly afterCall?: (receiver: Wrapper) => void;
  /** For a method that is known to leave an object pointing at an argument. */
  readonly keeper?: Keeper;
}

export const FAMILY_FLAGS: Readonly<Record<Family, number>> = {
  unowned: 0,
  owned: SiteFlag.ReturnsOwned,
  init: SiteFlag.ReturnsOwned | SiteFlag.ConsumesReceiver,
  replacing: SiteFlag.ReturnsOwned | SiteFlag.ConsumesLastArgument,
  alloc: SiteFlag.ReturnsOwned | SiteFlag.Allocates,
};

const sites = new Map<string, number>();

export class CallSite {
  readonly layout: FrameLayout;
  /** The number by which the addon knows it. */
  readonly id: number;
  /** A function's result may point into an object that was made for the call, as from a string. */
  readonly keepsArguments: boolean;

  constructor(
    readonly target: CallTarget,
    type: CallType,
    fixed?: number,
  ) {
    const { kind, label, flags, selector = 'self', cls = 0, address = 0n } = target;
    this.layout = new FrameLayout(
      type,
      kind === SiteKind.Block ? 'block' : kind === SiteKind.Function ? 'function' : 'method',
      label,
      fixed,
    );
    this.keepsArguments = kind === SiteKind.Function && type.returns.kind === 'pointer' && !type.returns.cf;
    const key = [this.layout.plan, kind, flags, cls, address, selector].join(' ');
    this.id = sites.get(key) ?? native.makeSite(this.layout.plan, kind, flags, selector, cls, address);
    sites.set(key, this.id);
  }
}
