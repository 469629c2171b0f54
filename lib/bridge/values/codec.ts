// What the codecs of all types have in common.
import type { TypeNode } from '../../encoding/node';
import type { Address } from '../../native';
import type { Scope } from '../objects/scope';

/** Offsets are into the shared memory. `write` throws for a value that the type cannot take. */
export interface Codec {
  read(offset: number): unknown;
  write(offset: number, value: unknown, scope: Scope): void;
}

/** The memory behind a pointer of one type. */
export interface Pointee {
  readonly node: TypeNode;
  /** False for void, and for a type whose values cannot be converted. */
  readonly isReadable: boolean;
  /** A module's earlier formats had `void *` for it, so such a pointer can be passed on after its callback. */
  readonly isLenient?: boolean;
  load(address: Address): unknown;
  /** The same for an item of an array, where a code that BOOL shares gives a number. */
  loadItem(address: Address): unknown;
  /** Like `load`, but takes over the reference that an owned out-parameter was given. */
  take(address: Address): unknown;
  /** Writes nothing if the value is refused. */
  store(address: Address, value: unknown, scope: Scope): void;
  /** The pointee of a type that a user names. */
  as(type: unknown): Pointee;
}

export function bytesOfView(value: ArrayBufferView): Uint8Array {
  return value.byteLength === 0 ? new Uint8Array(0) : new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
}
