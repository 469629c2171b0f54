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
  load(address: Address): unknown;
  /** Writes nothing if the value is refused. */
  store(address: Address, value: unknown, scope: Scope): void;
}
