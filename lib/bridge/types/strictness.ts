// What `objc-runtime/strict` switches. Without it, a value that a program may use untyped is open: it has its
// class's methods, and any other selector compiles too. Types only.
import type { Call, ItemOf, Kind, OpenMark, opened, Root, WholeForm } from './generated';
import type { Dynamic, ObjCObject, Pointer, Wrapped } from './wrappers';

export declare const defined: unique symbol;
declare const partlyKnown: unique symbol;

/** `objc-runtime/strict` adds to it. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Settings {}

export type IfStrict<Then, Otherwise> = 'strict' extends keyof Settings ? Then : Otherwise;

/** A pointer that modules of earlier formats typed as `void *`. Programs written for those assign any Pointer to it. */
export type LenientPointer<Value> = IfStrict<Pointer<Value>, Pointer>;

/** Marks an instance of a class from `defineClass`, with the types of the ivars that key-value coding finds. */
export interface Defined<Ivars = unknown> {
  readonly [defined]: Ivars;
}

/** Marks what inherits from a class that no module declares. It is open also in a strict program. */
export interface PartlyKnown extends Root {
  readonly [partlyKnown]: true;
}

/** It goes first in an intersection. An error names the first part that a value lacks, and this one's name is short. */
export interface ObjCWrapper {
  readonly $id: number;
}

export type Initializer = 'init' | `init${'_' | ':' | 'With' | 'For' | 'From' | 'By'}${string}`;

/**
 * Each method again, with an open result: its whole form, and the one that leaves out a last argument. Neither is
 * worked out until it is called. When an open object is assigned to its class, TypeScript passes over optional members
 * and erases type parameters, which keeps it from comparing every class that these methods lead to.
 */
type OpenMethods<T> = {
  readonly [Name in keyof T as Name extends symbol | `$${string}` ? never : Name]?: {
    <Result = OpenResult<T, Name, FormOf<T[Name]>['result']>, Wanted = unknown>(
      ...args: FormOf<T[Name]>['args']
    ): OrSubclass<Uninferred<Result>, Wanted>;
    <Result = OpenResult<T, Name, LastForm<T[Name]>['result']>, Wanted = unknown>(
      ...args: LastForm<T[Name]>['args']
    ): OrSubclass<Uninferred<Result>, Wanted>;
  };
};

/**
 * A function's open result may be assigned to a variable of a subclass's type, from which `Wanted` is inferred. It asks
 * about `Wanted` first, so that a generic result stays as it is wherever no class is wanted.
 */
export type OrSubclass<Result, Wanted> = [NonNullable<Wanted>] extends [Kind<infer Kinds>]
  ? IsDowncast<Result, Kinds> extends true
    ? NonNullable<Wanted>
    : Result
  : Result;

type IsDowncast<Result, Kinds> = unknown extends Result
  ? false
  : [Result] extends [OpenMark<infer Known>]
    ? Known extends Kind<infer KnownKinds>
      ? [keyof KnownKinds, IsNarrower<Kinds, KnownKinds>] extends [keyof Kinds, true]
        ? true
        : false
      : Known extends PartlyKnown
        ? true
        : false
    : false;

type IsNarrower<Kinds, Than> = keyof Kinds extends keyof Than ? false : true;

type OpenResult<T, Name, Result> = [Name, unknown] extends [Initializer, Result] ? Open<T> : Lenient<Result>;

export type LastForm<Method> =
  NonNullable<Method> extends (...args: infer Args) => infer Result ? Call<Args, Result> : Call;

export type FormOf<Method> = WholeForm<NonNullable<Method>> extends infer Form extends Call ? Form : Call;

/** A protocol's optional methods too. */
// As a Record, an error would list every name.
type AllPresent<T> = { readonly [Name in keyof T & string]: NonNullable<unknown> };

interface AnySelector<T> extends OpenMark<T> {
  readonly [selector: string]: Dynamic;
}

interface OpenItems<T> {
  [Symbol.iterator](): IterableIterator<LenientItem<ItemOf<T>>>;
}

type LenientItem<Item> = Item extends [infer Key, infer Value] ? [Lenient<Key>, Lenient<Value>] : Lenient<Item>;

/** A `T` on which any other selector compiles too, and gives `any`. So it is with the objects that its methods give. */
export type Open<T> = ObjCWrapper & OpenMethods<T> & OpenItems<T> & T & AnySelector<T> & AllPresent<T>;

export type Closed<T> = T extends OpenMark<unknown> ? T[typeof opened] : T;

/** A value with its known type left open, so that a program which uses it untyped still compiles. */
export type Lenient<T> = unknown extends T
  ? Dynamic
  : T extends OpenMark<unknown>
    ? T
    : T extends PartlyKnown
      ? Open<T>
      : IfStrict<T, Loosened<T>>;

export type AllLenient<List> = { [Index in keyof List]: Lenient<List[Index]> };

type Loosened<T> = T extends null
  ? never
  : T extends number
    ? number
    : T extends bigint
      ? Dynamic
      : T extends Pointer
        ? T
        : T extends Kind<unknown> | Defined
          ? Open<T>
          : T extends Root
            ? keyof Wrapped<unknown> extends keyof T
              ? T
              : Dynamic
            : T;

/** Whether the types list methods of this object. */
export type IsTyped<T> = unknown extends T ? false : [T] extends [Kind<unknown> | Defined] ? true : false;

/** `Result`, or `any` in a function that is generic in `T`, where TypeScript could not work `Result` out. */
export type UnlessGeneric<T, Result> = { known: Result; generic: Dynamic }[[T] extends [never] ? 'generic' : 'known'];

export type IsUnion<T, Whole = T> = T extends unknown ? ([Whole] extends [T] ? false : true) : never;

/** `NoInfer`, which TypeScript has only since 5.4. */
export type Uninferred<T> = [T][T extends unknown ? 0 : never];

/** An object of which only this much is known. */
export type ObjectOr<T> = [T] extends [never] ? ObjCObject : unknown extends T ? ObjCObject : Lenient<T>;
