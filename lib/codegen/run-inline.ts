/** Does, for an imported module, what an inline function of its headers does. */

import { readAt, userType, variable } from '../bridge';
import type { Type } from '../encoding/signature';
import { native } from '../native';
import { wrongArgument } from '../support/checks';
import type { ConstantAddress, Filling } from './model';
import type { StoredInlineFunction } from './module-data';

/** Holds an address while the bridge reads it as a type. */
const cell = new BigUint64Array(new ArrayBuffer(8));

export function runInline(name: string, stored: StoredInlineFunction, given: unknown[]): unknown {
  const kinds = 'args' in stored ? stored.args : [];
  if (given.length !== kinds.length) {
    throw new TypeError(
      `${name}() takes ${kinds.length} argument${kinds.length === 1 ? '' : 's'}, got ${given.length}`,
    );
  }
  if ('addressOf' in stored) return addressAs(stored, stored.returns);
  return fill(
    stored.builds,
    kinds.map((kind, index) => checkNumber(given[index], kind, `Argument ${index + 1} of ${name}()`)),
  );
}

export function addressAs(address: ConstantAddress, type: Type): unknown {
  cell[0] = 'number' in address ? BigInt(address.number) : variable(address.addressOf, 'void').address;
  return readAt(native.bytesOf(new Uint8Array(cell.buffer)), userType(type));
}

/** As the bridge would read it back: a bigint only where a number cannot hold it. */
function checkNumber(value: unknown, kind: 'integer' | 'float', what: string): number | bigint {
  if (typeof value === 'bigint') return kind === 'float' || Number.isSafeInteger(Number(value)) ? Number(value) : value;
  if (typeof value === 'number' && (kind === 'float' || Number.isInteger(value))) return value;
  throw wrongArgument(what, kind === 'float' ? 'a number' : 'an integer', value);
}

function fill(filling: Filling, args: unknown[]): unknown {
  if (typeof filling === 'number') return filling;
  if ('argument' in filling) return args[filling.argument];
  return Object.fromEntries(Object.entries(filling.fields).map(([field, each]) => [field, fill(each, args)]));
}
