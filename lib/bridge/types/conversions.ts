// What `toJS`, `toObjC` and unboxing make of a type. Types only.
import type { Collections, Instance, ItemOf, Kind, Root, WebURL } from './generated';
import type { Closed, Defined, IfStrict, IsUnion, Lenient, ObjectOr, UnlessGeneric } from './strictness';
import type { Bytes, Classes, Dynamic, ObjCObject, plain, Typed, Wrapped } from './wrappers';

/** Only the object itself knows which of these it holds. */
type AnyNumber = IfStrict<number | bigint | boolean, Dynamic>;

type PlainOf<T> = typeof plain extends keyof T ? Exclude<T[typeof plain], undefined> : Dynamic;

/** Whether an object of these kinds, such as an NSObject, may turn out to be of that class. */
type MayBe<Kinds, Name> = Name extends keyof Classes
  ? Instance<Name> extends Kind<Kinds>
    ? true
    : false
  : keyof Kinds extends 'NSObject' | `<${string}>`
    ? true
    : false;

/** Strings, numbers, dates and boxed structs as JavaScript values, and other objects as they are. */
export type Unboxed<T> = unknown extends T
  ? Dynamic
  : T extends Kind<infer Kinds>
    ? 'NSString' extends keyof Kinds
      ? string
      : 'NSNumber' extends keyof Kinds
        ? AnyNumber
        : 'NSDate' extends keyof Kinds
          ? Date
          : T extends Defined
            ? Lenient<T>
            : true extends MayBe<Kinds, 'NSString' | 'NSNumber'> | ('NSValue' extends keyof Kinds ? true : false)
              ? Dynamic
              : Lenient<T>
    : T extends Defined
      ? Lenient<T>
      : T extends Root
        ? PlainOf<T> extends string | Date
          ? PlainOf<T>
          : Dynamic
        : Lenient<T>;

/** Programs assign a collection of unknown items to a type of their own with no cast, and must go on compiling. */
type UnlessAny<Item, Collection> = IfStrict<Collection, unknown extends Item ? Dynamic : Collection>;

type PlainDictionary<Entry> = Entry extends [infer Key, infer Value]
  ? unknown extends Key
    ? Dynamic
    : Plain<Key> extends string
      ? UnlessAny<Plain<Value>, Record<string, Plain<Value>>>
      : Dynamic
  : Dynamic;

type Plain<T> = unknown extends T
  ? Dynamic
  : T extends Kind<infer Kinds>
    ? keyof Kinds & ('NSArray' | 'NSSet' | 'NSDictionary' | 'NSData' | 'NSNull' | 'NSOrderedSet') extends infer Name
      ? [Name] extends [never]
        ? Unboxed<T>
        : PlainCollection<Name, ItemOf<Closed<T>>>
      : never
    : T extends Root
      ? T extends Defined
        ? Dynamic
        : PlainOf<T>
      : T extends null
        ? IfStrict<null, never>
        : Dynamic;

type PlainCollection<Name, Item> = Name extends 'NSArray'
  ? UnlessAny<Plain<Item>, Plain<Item>[]>
  : Name extends 'NSSet'
    ? UnlessAny<Plain<Item>, Set<Plain<Item>>>
    : Name extends 'NSDictionary'
      ? PlainDictionary<Item>
      : Name extends 'NSData'
        ? Bytes
        : Dynamic;

/** What `toJS` gives. */
export type ToJS<T> = UnlessGeneric<T, unknown extends T ? Dynamic : [T] extends [null] ? null : Plain<T>>;

/** An instance of one of Foundation's classes. With no module, only the value that it stands for is known. */
export type FoundationObject<Name, Value> = Name extends keyof Classes ? Instance<Name> : Wrapped<Value>;

/** A module of format 1 does not list its collections. */
type CollectionObject<Name, First, Second, Value> = Name extends keyof Collections<First, Second>
  ? Collections<First, Second>[Name]
  : FoundationObject<Name, Value>;

/** The items of a collection have a type where all convert to one class. */
type Item<Value> = unknown extends Value
  ? Dynamic
  : [Value] extends [never]
    ? Dynamic
    : true extends AllOf<Value, string> | AllOf<Value, number | bigint | boolean> | AllOf<Value, Date>
      ? Lenient<Boxed<Value>>
      : Dynamic;

type AllOf<Value, Wanted> = [Value] extends [Wanted] ? true : false;

type Boxed<Value> = Value extends Root
  ? Value
  : Value extends string
    ? FoundationObject<'NSString', string>
    : Value extends number | bigint | boolean
      ? FoundationObject<'NSNumber', AnyNumber>
      : Value extends Date
        ? FoundationObject<'NSDate', Date>
        : Value extends ArrayBufferView | ArrayBuffer
          ? FoundationObject<'NSData', Bytes>
          : Value extends WebURL
            ? FoundationObject<'NSURL', ObjCObject>
            : BoxedCollection<Value>;

/** An object with the fields of a struct may be one that was unboxed, and that becomes an NSValue again. */
type StructLike = Typed | { x: number } | { width: number } | { location: number } | { origin: object };

type BoxedCollection<Value> = Value extends readonly (infer Each)[]
  ? CollectionObject<'NSArray', Item<Each>, never, PlainCollection<'NSArray', Item<Each>>>
  : Value extends ReadonlyMap<infer Key, infer Each>
    ? CollectionObject<'NSDictionary', Item<Key>, Item<Each>, PlainDictionary<[Item<Key>, Item<Each>]>>
    : Value extends ReadonlySet<infer Each>
      ? CollectionObject<'NSSet', Item<Each>, never, PlainCollection<'NSSet', Item<Each>>>
      : Value extends StructLike
        ? ObjCObject
        : Value extends Readonly<Record<string, unknown>>
          ? CollectionObject<'NSDictionary', Item<string>, Dynamic, IfStrict<Record<string, Dynamic>, Dynamic>>
          : ObjCObject;

type OneObject<T> = true extends IsUnion<T> ? ObjCObject : [T] extends [Kind<unknown> | Defined] ? ObjectOr<T> : T;

/** What `toObjC` gives. */
export type ToObjC<Value> = UnlessGeneric<
  Value,
  unknown extends Value
    ? ObjCObject
    : OneObject<Boxed<NonNullable<Value>>> | IfStrict<null extends Value ? null : never, never>
>;
