// The opaque handles of objc-runtime/raw.
import { type ClassInfo, classInfoOf, requireClass } from '../bridge';
import { wrongArgument } from '../support/checks';
import { BRIEF } from '../support/errors';
import type { Address } from '../native';

/** Stands for one of the runtime's pointers. Equal pointers give the same handle. */
export interface Opaque<Kind extends string> {
  readonly kind: Kind;
}

class HandleKind<Kind extends string, Details, Handle extends Opaque<Kind> = Opaque<Kind>> {
  private readonly byKey = new Map<unknown, Handle>();
  private readonly details = new WeakMap<object, Details>();

  /** `shown` gives the fields that a handle has beside its kind. */
  constructor(
    private readonly kind: Kind,
    private readonly shown: (details: Details) => object = () => ({}),
  ) {}

  wrap(key: unknown, details: Details): Handle {
    let handle = this.byKey.get(key);
    if (handle === undefined) {
      handle = Object.freeze(
        Object.defineProperty({ kind: this.kind, id: this.byKey.size + 1, ...this.shown(details) }, BRIEF, {
          value: `a handle of kind ${this.kind}`,
        }),
      ) as Opaque<Kind> as Handle;
      this.byKey.set(key, handle);
      this.details.set(handle, details);
    }
    return handle;
  }

  open(handle: unknown, what: string): Details {
    const details = this.details.get(handle as object);
    if (details === undefined) throw wrongArgument(what, `a handle of kind ${this.kind}`, handle);
    return details;
  }
}

export type Method = Opaque<'Method'>;
export interface IMP extends Opaque<'IMP'> {
  /** For `cFunction`. */
  readonly address: bigint;
}
export type Ivar = Opaque<'Ivar'>;
export type Property = Opaque<'Property'>;

export const methodHandles = new HandleKind<'Method', { address: Address; owner: ClassInfo }>('Method');
export const impHandles = new HandleKind<'IMP', { address: Address }, IMP>('IMP', ({ address }) => ({ address }));
export const ivarHandles = new HandleKind<'Ivar', { address: Address; owner: ClassInfo }>('Ivar');
export const propertyHandles = new HandleKind<'Property', { name: string; attributes: string }>('Property');

/** Unlike the facade, the runtime's functions take metaclasses, and classes that are not registered yet. */
export function anyClass(value: unknown, what: string): ClassInfo {
  return classInfoOf(value) ?? requireClass(value, what);
}
