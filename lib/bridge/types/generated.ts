// The types that generated declarations are written in. Nothing here exists at run time.
import type { Classes, Dynamic, ObjCClass, ObjCObject, Pointer, Ref, Typed } from './wrappers';

declare const kinds: unique symbol;
declare const items: unique symbol;
declare const wanted: unique symbol;
declare const instance: unique symbol;

/** Protocol names and their adopters' types. Generated modules add to it. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Protocols {}

/** Marks an object with its classes and protocols. Arguments are checked by these marks, not method by method. */
export interface Kind<Kinds> {
  readonly [kinds]: Kinds;
}

export interface Collection<Item> {
  readonly [items]: Item;
  [Symbol.iterator](): IterableIterator<Item>;
}

export type Inherit<Own, Parent> = Own & Parent;

/** What every wrapper has. */
export interface Root {
  readonly $id: number;
  [Symbol.iterator](): Iterator<unknown>;
}

export interface RootClass<Self> extends Root {
  readonly [instance]: Self;
  [Symbol.hasInstance](value: unknown): value is Self;
}

export type InstanceOf<Class> = Class extends { readonly [instance]: infer Self } ? Self : ObjCObject;

/** An instance of a class that another generated module may declare. */
export type Instance<Name> = Name extends keyof Classes ? InstanceOf<Classes[Name]> : ObjCObject;

export type Adopter<Name> = Name extends keyof Protocols ? Protocols[Name] : ObjCObject;

/** An object whose class is not known. Like `id`, it may stand for any class. */
export interface Untyped {
  readonly $id: number;
  readonly [kinds]?: undefined;
}

/** What `toObjC` takes. */
export type ObjCValue = string | number | bigint | boolean | object;

export type TypedArgument = Typed | ObjCObject | null;
export type FormatArgument = ObjCValue | null;

/** What may be passed where native code wants a `T`: `T` itself, and whatever the bridge converts to it. */
export type In<T> = Accepted<T> | Wanted<T>;

/** No value has this type. It lets `Received` recover `T`. */
interface Wanted<T> {
  readonly [wanted]: T;
}

/** What an implementation gets for an argument that callers give as `Given`. */
export type Received<Given> = [Extract<Given, Wanted<unknown>>] extends [never]
  ? Given
  : Extract<Given, Wanted<unknown>>[typeof wanted];

export type AllReceived<Given> = { [Index in keyof Given]: Received<Given[Index]> };

/** What an implementation may return for a result that callers get as `T`. Older headers do not say where nil is. */
export type Returned<T> = unknown extends T
  ? Dynamic
  : [T] extends [void]
    ? void
    : Accepted<T> | (T extends Root | Pointer | string ? null : never);

type Accepted<T> = unknown extends T
  ? ObjCValue | null
  : T extends null | undefined | string
    ? T
    : T extends boolean
      ? boolean | 0 | 1
      : T extends number | bigint
        ? T | bigint
        : T extends Kind<infer Kinds>
          ? AcceptedObject<T, Kinds>
          : T extends ObjCClass
            ? ObjCClass | string
            : T extends Root
              ? ObjCValue
              : AcceptedStructure<T>;

type AcceptedStructure<T> = T extends (...args: infer Args) => infer Result
  ? (...args: AllReceived<Args>) => Returned<Result>
  : T extends Pointer<infer Value>
    ? ArrayBufferView | ([Value] extends [undefined] ? Pointer : Pointer<undefined> | Ref<Accepted<Value> | undefined>)
    : T extends readonly (infer Item)[]
      ? ArrayLike<Accepted<Item>>
      : { readonly [Field in keyof T]: Accepted<T[Field]> } | readonly Accepted<T[keyof T]>[];

type ItemOf<T> = T extends { readonly [items]: infer Item } ? Item : unknown;

/** The wrapper of such a class, with such items if it is a collection. */
type AcceptedObject<T, Kinds> =
  | (Kind<Kinds> & { readonly [items]?: AcceptedItem<ItemOf<T>> })
  | Untyped
  | Converted<Kinds, 'NSString', string>
  | Converted<Kinds, 'NSNumber', number | bigint | boolean | Typed>
  | Converted<Kinds, 'NSValue', Typed>
  | Converted<Kinds, 'NSDate', Date>
  | Converted<Kinds, 'NSData', ArrayBufferView>
  | Converted<Kinds, 'NSArray', ListOf<ItemOf<T>>>
  | Converted<Kinds, 'NSSet', SetOf<ItemOf<T>>>
  | Converted<
      Kinds,
      'NSDictionary',
      ItemOf<T> extends [infer Key, infer Value] ? MapOf<Key, Value> | RecordOf<Value> : RecordOf<unknown>
    >;

type AcceptedItem<Item> = unknown extends Item
  ? unknown
  : Item extends Kind<infer Kinds>
    ? Kind<Kinds> | Untyped
    : unknown;

// Interfaces, because TypeScript expands those only when it must.
/* eslint-disable @typescript-eslint/no-empty-object-type */
interface ListOf<Item> extends ReadonlyArray<Element<Item>> {}
interface SetOf<Item> extends ReadonlySet<Element<Item>> {}
interface MapOf<Key, Value> extends ReadonlyMap<Element<Key>, Element<Value>> {}
/* eslint-enable @typescript-eslint/no-empty-object-type */
interface RecordOf<Value> {
  readonly [key: string]: Element<Value>;
}

/** In a collection of any objects, null becomes NSNull. */
type Element<Item> = unknown extends Item ? Dynamic : Item extends Kind<unknown> ? Accepted<Item> : Dynamic;

/** `Value`, if the class that the bridge makes of it is of those kinds. */
type Converted<Kinds, Made, Value> = Instance<Made> extends Kind<Kinds> ? Value : never;
