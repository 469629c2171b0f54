// Types and signatures as users write them.
import type { Variadic } from './node';

export type NumberTypeName =
  | 'char'
  | 'uchar'
  | 'short'
  | 'ushort'
  | 'int'
  | 'uint'
  | 'long'
  | 'ulong'
  | 'float'
  | 'double'
  | 'NSInteger'
  | 'NSUInteger'
  | 'CGFloat'
  | 'NSTimeInterval'
  | 'unichar'
  | 'size_t'
  | 'ssize_t'
  | 'intptr_t'
  | 'uintptr_t'
  | `${'int' | 'uint'}${8 | 16 | 32 | 64}_t`
  | 'pid_t'
  | 'CFIndex'
  | 'OSStatus';

export type ScalarTypeName =
  | NumberTypeName
  | 'void'
  | 'BOOL'
  | 'bool'
  | 'Boolean'
  | 'id'
  | 'CFTypeRef'
  | 'Class'
  | 'SEL'
  | 'Protocol'
  | 'string'
  | 'NSRange'
  | 'NSPoint'
  | 'NSSize'
  | 'NSRect';

export declare const valueType: unique symbol;
export declare const functionTypes: unique symbol;

/** A struct that a generated module exports, as a type. */
export interface NamedType<Value = unknown, Given = Value> {
  readonly name: string;
  readonly [valueType]: [value: Value, given: Given];
}

/** A module's typedef of a function pointer or a block, as a type or a signature. */
export interface NamedSignature<Called = unknown, Body = unknown> extends SignatureObject {
  readonly name: string;
  readonly [functionTypes]: [called: Called, body: Body];
}

/** A C or Cocoa name, with `*` for a pointer or `[4]` for an array; a class's or defined struct's name; a block; a function; or raw `@encode` text. */
export type Type =
  | ScalarTypeName
  | `${ScalarTypeName}*`
  | (string & {})
  | { readonly block: Signature; readonly nonnull?: boolean }
  | { readonly function: Signature; readonly noescape?: boolean }
  | { readonly out: Type; readonly owned?: boolean }
  | { readonly consumed: Type }
  | { readonly cfType: string; readonly typeID?: string; readonly bridged?: string; readonly tag?: string }
  | { readonly struct: string; readonly fields: { readonly [field: string]: Type } }
  | { readonly pointer: Type; readonly const?: boolean }
  | { readonly encoding: string }
  | NamedType
  | NamedSignature;

/** Without self, `_cmd` or the block itself. */
export interface SignatureObject {
  readonly args?: readonly Type[];
  /** Void unless given. */
  readonly returns?: Type;
  /**
   * `'format'` types the extra arguments by a format, as for `stringWithFormat:`, and `'predicate'` by NSPredicate's kind.
   * `'nil-terminated'` takes objects, and adds the nil. `true` takes wrappers, Pointers, null and `typed()` values.
   */
  readonly variadic?: Variadic | false;
  /** Whether the caller owns the result. By default the method's family decides, or a function's Create rule. */
  readonly owned?: boolean;
}

/** The object form, or a raw encoding such as `'i@:i'`. */
export type Signature = SignatureObject | string;

/** Selectors, with `+` before those of class methods, and their signatures. */
export interface ProtocolDefinition {
  readonly extends?: readonly string[];
  readonly required?: Readonly<Record<string, Signature>>;
  readonly optional?: Readonly<Record<string, Signature>>;
}
