// The type at a key path, where the types know the object. Types only.
import type { Dynamic } from '../bridge';
import type { Unboxed } from '../bridge/types/conversions';
import type { Accepted, IsLiteral, Kind, Root, WholeForm } from '../bridge/types/generated';
import type { Closed, Defined, IfStrict, IsTyped, PartlyKnown, UnlessGeneric } from '../bridge/types/strictness';

declare const missing: unique symbol;

/** The object's class has no such key. */
export interface NoSuchKey<Key> {
  readonly [missing]: Key;
}

/** These take any key, and answer for their elements or entries. */
type IsCollection<T> =
  T extends Kind<infer Kinds>
    ? [keyof Kinds & ('NSArray' | 'NSSet' | 'NSOrderedSet' | 'NSDictionary' | 'NSUserDefaults')] extends [never]
      ? false
      : true
    : false;

type IvarsOf<T> = T extends Defined<infer Ivars> ? Ivars : unknown;

type ResultOf<Method> = WholeForm<NonNullable<Method>>['result'];

type AtKey<T, Key extends string> = Key extends keyof T
  ? ResultOf<T[Key]>
  : `is${Capitalize<Key>}` extends infer Getter extends keyof T
    ? ResultOf<T[Getter]>
    : [keyof IvarsOf<T> & (Key | `_${Key}`)] extends [never]
      ? T extends PartlyKnown
        ? Dynamic
        : NoSuchKey<Key>
      : IvarsOf<T>[keyof IvarsOf<T> & (Key | `_${Key}`)];

type AtPath<T, Path extends string> = unknown extends T
  ? Dynamic
  : T extends NoSuchKey<unknown> | null
    ? T
    : IsTyped<T> extends false
      ? Dynamic
      : IsCollection<T> extends true
        ? Dynamic
        : Path extends `${infer Key}.${infer Rest}`
          ? AtPath<AtKey<Closed<T>, Key>, Rest>
          : AtKey<Closed<T>, Path>;

/** A path that is only known to be a string, or to fit a pattern, may lead anywhere. */
type Found<T, Path extends string> = IsLiteral<Path> extends true ? AtPath<T, Path> : Dynamic;

type Known<T, Path extends string> = [Extract<Found<T, Path>, NoSuchKey<unknown>>] extends [never]
  ? Found<T, Path>
  : Dynamic;

type GetterNames<T> = Exclude<keyof T & string, `${string}${'_' | ':'}` | `$${string}`>;

/** Any path. The object's own keys are named so that an editor offers them. */
export type KeyPath<T> = (string & {}) | (IsTyped<T> extends true ? GetterNames<Closed<T>> : never);

/** In a strict program, what no path is that has an unknown key. */
export type CheckedPath<T, Path extends string> = IfStrict<
  UnlessGeneric<
    T | Path,
    unknown extends Found<T, Path>
      ? unknown
      : [Extract<Found<T, Path>, NoSuchKey<unknown>>] extends [never]
        ? unknown
        : Extract<Found<T, Path>, NoSuchKey<unknown>>
  >,
  unknown
>;

export type ValueAt<T, Path extends string> = UnlessGeneric<T | Path, Unboxed<Known<T, Path>>>;

/** A collection's change has only the objects that came or went. */
export type ObservedAt<T, Path extends string> = UnlessGeneric<
  T | Path,
  true extends IsCollection<Known<T, Path>> ? Dynamic : ValueAt<T, Path>
>;

/** Unlike a send, key-value coding also converts to these classes' subclasses, such as the mutable ones. */
interface Convertible {
  NSString: string;
  NSNumber: number | bigint | boolean;
  NSData: ArrayBufferView | ArrayBuffer;
  NSArray: readonly unknown[] | ReadonlySet<unknown>;
  NSSet: readonly unknown[] | ReadonlySet<unknown>;
  NSOrderedSet: readonly unknown[] | ReadonlySet<unknown>;
  NSDictionary: object;
}

/** A scalar's key also takes its box. Text fits any key of a class that `stringCoding.enable` has been given. */
type Writable<Value> = unknown extends Value
  ? unknown
  : Value extends Root
    ? | (Value extends Kind<infer Kinds>
          ? Accepted<Value> | Convertible[keyof Kinds & keyof Convertible]
          : AcceptedLoosely<Value>)
      | null
    : Accepted<Value> | Root | (Value extends number | boolean ? IfStrict<never, number | boolean> : null);

type AcceptedLoosely<Value> = unknown extends Unboxed<Value> ? unknown : Unboxed<Value> | Root;

/** What `kvc.set` takes. A class may have its own use for nil or any wrapper, and only a strict program rules that out. */
export type WritableAt<T, Path extends string, Value> = UnlessGeneric<
  T | Path | Value,
  unknown extends Value ? unknown : Writable<Known<T, Path>> | IfStrict<never, string | Root | null>
>;
