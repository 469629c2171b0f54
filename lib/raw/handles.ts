// The opaque handles of objc-runtime/raw.
import { type ClassInfo, classInfoOf, requireClass } from '../bridge';
import { wrongArgument } from '../support/checks';
import { BRIEF } from '../support/errors';
import type { Address } from '../native';

/** Stands for one of the runtime's pointers. Equal pointers give the same handle. */
export interface Opaque<Kind extends string> {
  readonly kind: Kind;
}

class HandleKind<Kind extends string, Details> {
  private readonly byKey = new Map<unknown, Opaque<Kind>>();
  private readonly details = new WeakMap<object, Details>();

  constructor(private readonly kind: Kind) {}

  wrap(key: unknown, details: Details): Opaque<Kind> {
    let handle = this.byKey.get(key);
    if (handle === undefined) {
      handle = Object.freeze(
        Object.defineProperty({ kind: this.kind, id: this.byKey.size + 1 }, BRIEF, {
          value: `a handle of kind ${this.kind}`,
        }),
      );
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
export type IMP = Opaque<'IMP'>;
export type Ivar = Opaque<'Ivar'>;
export type Property = Opaque<'Property'>;

export const methodHandles = new HandleKind<'Method', { address: Address; owner: ClassInfo }>('Method');
export const impHandles = new HandleKind<'IMP', { address: Address }>('IMP');
export const ivarHandles = new HandleKind<'Ivar', { address: Address; owner: ClassInfo }>('Ivar');
export const propertyHandles = new HandleKind<'Property', { name: string; attributes: string }>('Property');

/** Unlike the facade, the runtime's functions take metaclasses, and classes that are not registered yet. */
export function anyClass(value: unknown, what: string): ClassInfo {
  return classInfoOf(value) ?? requireClass(value, what);
}
