/** Stores each struct once, under a key, so that structs can point at one another. */

import type { Type } from '../encoding/signature';
import type { CRecord } from './model';
import { undefer } from './module-data';
import type { Deferred, StoredStruct } from './module-data';
import { recordType, StructReference } from './signatures';

export class StructTable {
  private readonly keys = new Map<CRecord, string>();
  private readonly taken = new Set<string>();

  /** As JSON text, with the key of each struct in its place. */
  defer<Value>(value: Value | undefined): Deferred<Value> {
    return JSON.stringify(value, (_, part: unknown) =>
      part instanceof StructReference ? this.enter(part.record) : part,
    );
  }

  store<Value>(value: Value): Value {
    return undefer(this.defer(value));
  }

  /** Storing a struct may add others, and the loop sees those too. */
  finish(): Record<string, Deferred<Type>> {
    const entries: [string, Deferred<Type>][] = [];
    for (const [record, key] of this.keys) entries.push([key, this.defer(recordType(record))]);
    return Object.fromEntries(entries);
  }

  private enter(record: CRecord): StoredStruct {
    let key = this.keys.get(record);
    if (key === undefined) {
      const name = record.name ?? record.tag ?? 'unnamed';
      key = this.taken.has(name) ? `${name} ${this.keys.size}` : name;
      this.keys.set(record, key);
      this.taken.add(key);
    }
    return { $struct: key };
  }
}
