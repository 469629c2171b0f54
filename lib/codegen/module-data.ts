/** What a generated module stores. Users keep these files, so a change of meaning needs a new format number. */

import type { SignatureObject, Type } from '../encoding/signature';
import type { ConstantAddress, Filling } from './model';

/**
 * Format 2 added `inlineFunctions`, and types for Core Foundation and callbacks where format 1 says `void*`.
 * Format 3 added `structs`, `types`, `addresses` and `symbolsOn`, vectors, unions, and the types of pointer fields.
 */
export const FORMAT = 3;
export const OLDEST_FORMAT = 1;

/** A value in JSON. `{ $bigint }` and `{ $number }` hold, as text, the numbers that JSON cannot. */
export type StoredValue = number | boolean | string | { [field: string]: StoredValue };

/** Selectors, with `+` before those of class methods, and their places in `signatures`. */
export type MethodTable = Record<string, number>;

export interface StoredProtocol {
  extends: string[];
  required: MethodTable;
  optional: MethodTable;
}

/** JSON text inside the JSON. A program uses few classes, and parsing them all would be most of an import's time. */
export type Deferred<Value> = string & { readonly parsed?: Value };

export function defer<Value>(value: Value): Deferred<Value> {
  return JSON.stringify(value);
}

export function undefer<Value>(text: Deferred<Value>): Value {
  return JSON.parse(text) as Value;
}

/** Wherever a type is stored, this may stand for an entry of `structs`. */
export interface StoredStruct {
  $struct: string;
}

export type StoredInlineFunction =
  { builds: Filling; args: ('integer' | 'float')[] } | { addressOf: string; returns: Type };

export interface ModuleData {
  format: number;
  name: string;
  libraries: string[];
  signatures: Deferred<SignatureObject>[];
  classes: Record<string, Deferred<MethodTable>>;
  protocols: Record<string, Deferred<StoredProtocol>>;
  values: Record<string, StoredValue>;
  /** By Node's name for an architecture, the values that are others there. */
  valuesOn?: Record<string, Record<string, StoredValue>>;
  /** The names, among `values`, of each enumeration's members. */
  enumerations: Record<string, string[]>;
  variables: Record<string, Type>;
  functions: Record<string, { symbol: string; signature: number }>;
  inlineFunctions?: Record<string, StoredInlineFunction>;
  /** Like `valuesOn`, for the symbols of functions. */
  symbolsOn?: Record<string, Record<string, string>>;
  addresses?: Record<string, ConstantAddress & { returns: Type }>;
  /** Every struct and union that the module's types reach. */
  structs?: Record<string, Deferred<Type>>;
  /** The types that are exported as values. */
  types?: Record<string, Deferred<Type>>;
}
