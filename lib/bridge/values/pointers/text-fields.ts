// A struct's `char *` is read as text, yet it may be a cursor that the next call needs. So while that text is unchanged,
// the struct goes back with the address that it came with.
import type { RecordNode } from '../../../encoding/node';
import type { Address } from '../../../native';
import type { Loan } from '../../objects/scope';
import type { Codec } from '../codec';
import { readAddress, writeAddress } from '../scalars';
import { loanAt } from './loans';

interface Origin {
  readonly key: string | number;
  readonly offset: number;
  readonly text: unknown;
  readonly address: Address;
  readonly loan: Loan | undefined;
}

type Struct = Record<string | number, unknown>;

const origins = new WeakMap<object, readonly Origin[]>();

export function hasOrigins(value: unknown): value is object {
  return typeof value === 'object' && origins.has(value as object);
}

/** For `{ ...struct }`, when that takes the place of the struct. */
export function inheritOrigins(value: unknown, replaced: unknown): void {
  if (hasOrigins(replaced) && typeof value === 'object' && value !== null && !origins.has(value))
    origins.set(value, origins.get(replaced) ?? []);
}

export function keepingOrigins({ fields }: RecordNode, codec: Codec): Codec {
  if (!fields.some(({ type }) => type.kind === 'string')) return codec;
  return {
    read(start) {
      const struct = codec.read(start) as Struct;
      const found = fields.flatMap(({ name = '', type, offset }, index): Origin[] => {
        const key = Array.isArray(struct) ? index : name;
        if (type.kind !== 'string' || typeof struct[key] !== 'string') return [];
        const address = readAddress(start + offset);
        const loan = loanAt(address);
        // A copy of native code's constant text is as good, and cannot have been freed.
        return type.isConst && loan === undefined ? [] : [{ key, offset, text: struct[key], address, loan }];
      });
      if (found.length > 0) origins.set(struct, found);
      return struct;
    },
    write(start, value, scope) {
      codec.write(start, value, scope);
      for (const { key, offset, text, address, loan } of origins.get(value as object) ?? []) {
        const isSame =
          (value as Struct)[key] === text &&
          fields.some((field) => field.offset === offset && field.type.kind === 'string');
        if (!isSame) continue;
        writeAddress(start + offset, address);
        if (loan !== undefined) scope.lend(loan);
      }
    },
  };
}
