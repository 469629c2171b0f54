/** What a generated module stores. Users keep these files, so a change of meaning needs a new format number. */

import type { SignatureObject, Type } from '../encoding/signature';

export const FORMAT = 1;

/** A value in JSON. `{ $bigint }` and `{ $number }` hold, as text, the numbers that JSON cannot. */
export type StoredValue = number | boolean | string | { [field: string]: StoredValue };

/** Selectors, with `+` before those of class methods, and their places in `signatures`. */
export type MethodTable = Record<string, number>;

export interface ModuleData {
  format: typeof FORMAT;
  name: string;
  libraries: string[];
  signatures: SignatureObject[];
  classes: Record<string, MethodTable>;
  protocols: Record<string, { extends: string[]; required: MethodTable; optional: MethodTable }>;
  values: Record<string, StoredValue>;
  /** The names, among `values`, of each enumeration's members. */
  enumerations: Record<string, string[]>;
  variables: Record<string, Type>;
  functions: Record<string, { symbol: string; signature: number }>;
}
