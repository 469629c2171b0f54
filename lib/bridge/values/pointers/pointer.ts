// Pointer, as users hold it.
import { Buffer } from 'node:buffer';
import { inspect } from 'node:util';
import type { Type } from '../../../encoding/signature';
import { wrongArgument } from '../../../support/checks';
import { at, BridgeError, BRIEF } from '../../../support/errors';
import { COPIED_BY_JEST } from '../../../support/test-runners';
import { type Address, native } from '../../../native';
import type { Bytes, Dynamic, Pointer } from '../../types/wrappers';
import { inScope, Lifetime, type Loan, type Scope } from '../../objects/scope';
import type { Pointee } from '../codec';
import { textUpToNul } from './c-strings';
import { readingWith } from './loans';
import { hasOrigins, inheritOrigins } from './text-fields';

export const MOST_BYTES = 2 ** 31;
const MOST_ITEMS = 10_000_000;

/** What is known of the memory that a pointer, and those derived from it, point into. */
interface Region {
  /** The objects of the call that gave it, since the memory is often theirs, as with -bytes. */
  owners?: readonly unknown[];
  /** The memory of JavaScript's that it lies in. */
  readonly loan?: Loan | undefined;
  hasExpired?: boolean;
  /** For memory from `allocate`. */
  readonly allocation?: Allocation;
  /** The last struct that was read, if its text fields have addresses. */
  lastRead?: { address: Address; struct: object };
}

const EXPIRED: Region = Object.freeze({ hasExpired: true });

export interface Allocation {
  readonly start: Address;
  readonly size: number;
  /** By address: what was converted for the value there, such as the bytes of a string. */
  readonly kept: Map<Address, Scope>;
}

export function checkCount(value: unknown, most: number, what: string): number {
  if (typeof value !== 'number' && typeof value !== 'bigint') throw wrongArgument(what, 'an integer', value);
  const count = Number(value);
  if (Number.isInteger(count) && count >= 0 && count <= most) return count;
  throw new RangeError(`${what} must be an integer from 0 to ${most}, got ${value}`);
}

export class NativePointer implements Pointer {
  readonly address: Address;
  readonly #address: Address;
  readonly #pointee: Pointee;
  /** Most of a callback's Pointers are never used, and so never need one. */
  #ownRegion: Region | undefined;

  constructor(address: Address, pointee: Pointee, region?: Region) {
    this.address = this.#address = address;
    this.#pointee = pointee;
    this.#ownRegion = region;
    Object.freeze(this);
  }

  get #region(): Region {
    return (this.#ownRegion ??= {});
  }

  get value(): unknown {
    const pointee = this.#pointee;
    if (!pointee.isReadable) return undefined;
    const address = this.#addressOf(0, pointee.node.size);
    const region = this.#region;
    const kept = region.allocation?.kept;
    const loans = (kept?.get(address) ?? kept?.get(0n))?.loans;
    const value = loans ? readingWith(loans, () => pointee.load(address)) : pointee.load(address);
    if (hasOrigins(value)) region.lastRead = { address, struct: value };
    return value;
  }

  set value(value: unknown) {
    const pointee = this.#typed();
    if (pointee.node.isConst) throw new TypeError('This pointer points to a constant');
    const address = this.#addressOf(0, pointee.node.size);
    const { allocation, lastRead } = this.#region;
    if (lastRead?.address === address) inheritOrigins(value, lastRead.struct);
    at("A pointer's value", () =>
      inScope(allocation ? Lifetime.Held : Lifetime.Caller, (scope) => {
        pointee.store(address, value, scope);
        if (scope.keepsAnything) allocation?.kept.set(address, scope);
        else allocation?.kept.delete(address);
      }),
    );
  }

  at(index: number | bigint): Pointer {
    const { size } = this.#typed().node;
    if (typeof index !== 'bigint' && !Number.isSafeInteger(index))
      throw wrongArgument("at's index", 'an integer', index);
    const address = this.#addressOf(Number(index) * size, size, `The index ${index}`);
    if (address <= 0n || address >= 2n ** 64n) throw new RangeError(`The index ${index} leads to no address`);
    return new NativePointer(address, this.#pointee, this.#region);
  }

  read(count: number | bigint): unknown[] {
    const pointee = this.#typed();
    const { size } = pointee.node;
    const length = checkCount(count, MOST_ITEMS, "read's count");
    const start = this.#addressOf(0, length * size, `Reading ${length} items`);
    return Array.from({ length }, (_, index) => pointee.loadItem(start + BigInt(index * size)));
  }

  as(type: Type): Pointer<Dynamic> {
    return new NativePointer(this.#address, this.#pointee.as(type), this.#region);
  }

  bytes(length: number | bigint): Bytes {
    const size = checkCount(length, MOST_BYTES, "bytes's length");
    const start = this.#addressOf(0, size, `Reading ${size} bytes`);
    const copy = Buffer.allocUnsafeSlow(size);
    if (size > 0) native.copyBytes(copy, start);
    return copy;
  }

  text(maxBytes?: number | bigint): string {
    const most = maxBytes === undefined ? MOST_BYTES : checkCount(maxBytes, MOST_BYTES, "text's maxBytes");
    const start = this.#addressOf(0, 0);
    const { loan } = this.#region;
    const left = loan ? Math.max(loan.size - Number(start - loan.start), 0) : most;
    return textUpToNul(start, Math.min(most, left));
  }

  #typed(): Pointee {
    if (this.#pointee.isReadable) return this.#pointee;
    throw new TypeError(
      'The type that this pointer points to is not known, so it has no value. Give it one with as(type)',
    );
  }

  /** The address of `size` bytes at an offset, if they may be used. */
  #addressOf(offset: number, size: number, what = 'The value'): Address {
    const { hasExpired, allocation } = this.#region;
    if (hasExpired)
      throw new BridgeError(
        'ERR_OBJC_RELEASED',
        'This pointer was passed to a callback that has returned, so its value is gone',
      );
    const address = this.#address + BigInt(offset);
    if (allocation && (address < allocation.start || Number(address - allocation.start) + size > allocation.size))
      throw new RangeError(`${what} goes outside the ${allocation.size} bytes that were allocated`);
    return address;
  }

  get [BRIEF](): string {
    return 'a Pointer';
  }

  get [COPIED_BY_JEST](): string[] {
    return ['address'];
  }

  /** @internal */
  [inspect.custom](): string {
    return this.toJSON();
  }

  /** Test runners call this on their copies too, which have no private fields. */
  toJSON(): string {
    return `<Pointer 0x${this.address.toString(16)}>`;
  }

  static is(value: unknown): value is NativePointer {
    return typeof value === 'object' && value !== null && #address in value;
  }

  /** For passing it on. A `void *` is often only a context, which stays good after the callback that got it. */
  static addressOf(pointer: NativePointer): Address {
    const { isReadable, isLenient } = pointer.#pointee;
    return isReadable && !isLenient ? pointer.#addressOf(0, 0) : pointer.#address;
  }

  static pointeeOf(pointer: NativePointer): Pointee {
    return pointer.#pointee;
  }

  static loanOf(pointer: NativePointer): Loan | undefined {
    return pointer.#region.loan;
  }

  static ownersOf(pointer: NativePointer): readonly unknown[] {
    return pointer.#region.owners ?? [];
  }

  /** How many bytes follow it, where it points into memory from `allocate`. */
  static bytesLeft(pointer: NativePointer): number | undefined {
    const { allocation } = pointer.#region;
    return allocation && allocation.size - Number(pointer.#address - allocation.start);
  }

  /** For when a callback returns: its pointer arguments mostly point into its caller's stack. */
  static expire(value: unknown): void {
    if (!NativePointer.is(value)) return;
    if (value.#ownRegion === undefined) value.#ownRegion = EXPIRED;
    else value.#ownRegion.hasExpired = true;
  }

  static keepAlive(pointer: NativePointer, owners: readonly unknown[]): void {
    pointer.#region.owners ??= owners;
  }
}
