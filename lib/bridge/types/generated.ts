// The types that generated declarations are written in. Nothing here exists at run time.
import type { NamedSignature, NamedType } from '../../encoding/signature';
import type {
  Callback,
  Classes,
  Dynamic,
  NSPoint,
  NSRange,
  NSRect,
  NSSize,
  ObjCClass,
  ObjCObject,
  Pointer,
  Ref,
  Typed,
} from './wrappers';

declare const kinds: unique symbol;
declare const items: unique symbol;
declare const wanted: unique symbol;
declare const instance: unique symbol;
declare const cfKinds: unique symbol;
declare const bridged: unique symbol;
declare const called: unique symbol;
declare const alsoTakes: unique symbol;
export declare const opened: unique symbol;

/** Protocol names and their adopters' types. Generated modules add to it. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Protocols {}

/** Foundation's collections by name, with such items. Generated modules add to it. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars
export interface Collections<$First, $Second> {}

/** Marks an object that is a `T` at least. Like `id`, it may stand for any class. */
export interface OpenMark<T> {
  readonly [opened]: T;
}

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
  [Symbol.dispose](): void;
}

export interface RootClass<Self> extends Root {
  readonly [instance]: Self;
  [Symbol.hasInstance](value: unknown): value is Self;
}

export type InstanceOf<Class> = Class extends { readonly [instance]: infer Self } ? Self : ObjCObject;

/** Whether a string's text is known. */
export type IsLiteral<Text extends string> = Record<never, never> extends Record<Text, 0> ? false : true;

/** `Table[Name]`. Given that for a generic name, TypeScript would work out every entry, which takes seconds for AppKit. */
export type Entry<Table, Name, Otherwise> = Name extends string
  ? IsLiteral<Name> extends true
    ? Table extends Record<Name, infer Found>
      ? Found
      : Otherwise
    : Otherwise
  : Otherwise;

/** An instance of a class that another generated module may declare. */
export type Instance<Name> = InstanceOf<Entry<Classes, Name, unknown>>;

export type Adopter<Name> = Entry<Protocols, Name, ObjCObject>;

/** An object whose class is not known. Like `id`, it may stand for any class. */
export interface Untyped {
  readonly $id: number;
  readonly [kinds]?: undefined;
}

/** A wrapper has no Pointer's methods. These cannot be called, but let it be assigned to a Pointer, which it once was. */
type PointerMethods = {
  readonly [Name in Exclude<keyof Pointer, 'address' | 'value' | 'text'>]: (this: never, ...args: Dynamic[]) => never;
};

interface CFObject extends PointerMethods {
  readonly address: bigint;
  value: never;
  /** It may be a selector. */
  readonly text: Dynamic;
}

/** A Core Foundation object whose type is not known. Like `id`, it may stand for any. */
export interface CFTypeRef extends CFObject, ObjCObject {}

interface CFKind<Kinds, Class> extends CFObject {
  readonly [cfKinds]: Kinds;
  readonly [bridged]: Class;
}

/**
 * A Core Foundation type, with the marks that arguments are checked by, and the class with which it is bridged. A mutable
 * type may stand for its immutable one. Each can be assigned to a Pointer, and takes one in its place.
 */
export type CFType<Kinds, Class = never> = CFKind<Kinds, Class> &
  Instance<[Class] extends [never] ? 'NSObject' : Class>;

/** It is read as a Pointer, and a function of this type may be given for it. */
export interface FunctionPointer<Signature> extends Pointer<undefined> {
  readonly [called]?: Signature;
}

/** A `T`, in whose place `Others` may be given too. */
export type Taking<T, Others> = T & { readonly [alsoTakes]?: [Others] };

/** A module's struct, as a value. */
export type StructType<Struct> = NamedType<Struct, Accepted<Struct>>;

/** A JavaScript function that serves as a C function or a block of this type. */
export type Implementation<Signature> = AcceptedStructure<Signature>;

/** A module's typedef of a function pointer or a block, as a value. */
export type FunctionType<Signature> = NamedSignature<Signature, Implementation<Signature>>;

/** A C function's `async`. */
export type Async<Signature> = Signature extends (...args: infer Args) => infer Result
  ? (...args: Args) => Promise<Result>
  : never;

/** What `toObjC` takes. */
export type ObjCValue = string | number | bigint | boolean | object;

export type TypedArgument = Typed | ObjCObject | Pointer | null;
export type FormatArgument = ObjCValue | null;

/**
 * What may be passed where native code wants a `T`: `T` itself, and whatever the bridge converts to it. An object of unknown
 * class may stand for any. Type parameters are checked only for collections, so an NSLayoutAnchor of the wrong axis compiles.
 * An `NSArray<NSString>` may be passed for an `NSArray<NSObject>`, though not assigned to a variable of that type.
 */
export type In<T, Taken = Accepted<T>> = Taken | Wanted<T>;

/** No value has this type. It lets `Received` recover `T`. */
interface Wanted<T> {
  readonly [wanted]: T;
}

/** What an implementation gets for an argument that callers give as `Given`. */
export type Received<Given> = [Extract<Given, Wanted<unknown>>] extends [never]
  ? Given
  : Extract<Given, Wanted<unknown>>[typeof wanted];

/** The same argument, which an implementation gets as a `T`. */
export type ReceivedAs<Given, T> = Exclude<Given, Wanted<unknown>> | Wanted<T>;

export type AllReceived<Given> = { [Index in keyof Given]: Received<Given[Index]> };

/** What an implementation may return for a result that callers get as `T`. Older headers do not say where nil is. */
export type Returned<T> = unknown extends T
  ? Dynamic
  : [T] extends [void]
    ? void
    : Accepted<T> | (T extends Root | Pointer | string ? null : never);

type AlsoTaken<T> = T extends { readonly [alsoTakes]?: [infer Others] }
  ? typeof alsoTakes extends keyof T
    ? Others
    : never
  : never;

export type Accepted<T> = unknown extends T
  ? ObjCValue | null
  : T extends null | undefined | string
    ? T | AlsoTaken<T>
    : T extends boolean
      ? boolean | 0 | 1
      : T extends number | bigint
        ? T | bigint
        : T extends { readonly [cfKinds]: infer Kinds; readonly [bridged]: infer Class }
          ? AcceptedCF<Kinds, Class>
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
    ? typeof called extends keyof T
      ? AcceptedFunction<T>
      : AcceptedPointer<Value>
    : T extends readonly (infer Item)[]
      ? ArrayLike<Accepted<Item>> | AlsoTaken<T>
      : AcceptedFields<T> | readonly Accepted<T[keyof T]>[];

/** Any field may be left out, except those of a range, a point, a size and a rectangle. */
type AcceptedFields<T> = keyof T extends keyof (NSRange & NSPoint & NSSize & NSRect)
  ? { readonly [Field in keyof T]: Accepted<T[Field]> }
  : { readonly [Field in keyof T]?: Accepted<T[Field]> };

type AcceptedFunction<T> =
  | (T extends FunctionPointer<infer Signature> ? AcceptedStructure<Signature> : never)
  | Callback
  | ModuleFunction
  | (Pointer & NotCF);

/** It passes as its own address, so C's own casts are not needed. */
interface ModuleFunction {
  readonly async: (...args: never) => unknown;
}

type AcceptedPointer<Value> =
  | ArrayBufferView
  | ArrayBuffer
  | ([Value] extends [undefined]
      ? Pointer | Ref | Callback | ModuleFunction | Root | bigint | (unknown extends Value ? object : never)
      : Pointer<undefined> | Ref<Accepted<Value> | undefined> | readonly Accepted<Value>[] | AcceptedStruct<Value>);

/** A pointer to a struct takes the struct itself. */
type AcceptedStruct<Value> = Value extends Root | Pointer | readonly unknown[]
  ? never
  : Value extends object
    ? AcceptedFields<Value>
    : never;

interface NotCF {
  readonly [cfKinds]?: undefined;
}

/** That type or its mutable kind, and whatever else is not known to be of another Core Foundation type. */
type AcceptedCF<Kinds, Class> =
  | { readonly [cfKinds]: Kinds }
  | (NotCF & (Untyped | OpenMark<unknown> | Pointer | BridgedInstance<Class>))
  | BridgedValues[Class & keyof BridgedValues];

type BridgedInstance<Class> = Class extends keyof Classes
  ? Instance<Class> extends Kind<infer Kinds>
    ? Kind<Kinds>
    : never
  : never;

/** What the bridge converts to each class. Unlike `Converted`, it holds whether or not Foundation is imported. */
interface BridgedValues {
  NSString: string;
  NSNumber: number | bigint | boolean | Typed;
  NSDate: Date;
  NSData: ArrayBufferView;
  NSArray: readonly unknown[];
  NSSet: ReadonlySet<unknown>;
  NSDictionary: ReadonlyMap<unknown, unknown> | Readonly<Record<string, unknown>>;
}

export type ItemOf<T> = T extends { readonly [items]: infer Item } ? Item : unknown;

/** The wrapper of such a class, with such items if it is a collection. */
type AcceptedObject<T, Kinds> =
  | (Kind<Kinds> & { readonly [items]?: AcceptedItem<ItemOf<T>> })
  | Untyped
  | OpenMark<unknown>
  | Converted<Kinds, 'NSString', string>
  | Converted<Kinds, 'NSNumber', number | bigint | boolean | Typed>
  | Converted<Kinds, 'NSValue', Typed>
  | Converted<Kinds, 'NSDate', Date>
  | Converted<Kinds, 'NSURL', WebURL>
  | Converted<Kinds, 'NSData', ArrayBufferView>
  | Converted<Kinds, 'NSArray', ListOf<ItemOf<T>>>
  | Converted<Kinds, 'NSSet', SetOf<ItemOf<T>>>
  | Converted<
      Kinds,
      'NSDictionary',
      ItemOf<T> extends [infer Key, infer Value] ? MapOf<Key, Value> | RecordOf<Value> : RecordOf<unknown>
    >;

/** A `URL`, which only Node's or the browser's types declare. */
export interface WebURL {
  readonly href: string;
  readonly searchParams: object;
}

type AcceptedItem<Item> = unknown extends Item
  ? unknown
  : Item extends Kind<infer Kinds>
    ? Kind<Kinds> | Untyped | OpenMark<unknown>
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

/** The arguments that callers give and the result that they get. */
export interface Call<Args extends unknown[] = Dynamic[], Result = Dynamic> {
  args: Args;
  result: Result;
}

/**
 * A method's first overload: the nearest class's, with no argument left out. Inference pairs overloads from the last,
 * and gives the first to every pattern that is left over.
 */
export type WholeForm<Method> = Method extends {
  (...args: infer Args): infer Result;
  (...args: never): unknown;
  (...args: never): unknown;
  (...args: never): unknown;
  (...args: never): unknown;
  (...args: never): unknown;
  (...args: never): unknown;
  (...args: never): unknown;
}
  ? Call<Args, Result>
  : Call;
