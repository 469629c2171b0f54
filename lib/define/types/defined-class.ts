// The types of a class from `defineClass`, and of its instances.
import type { Classes, Dynamic, ObjCClass, Pointer, ValueOf } from '../../bridge';
import type { FoundationObject } from '../../bridge/types/conversions';
import type { In, Instance, InstanceOf, Kind, Root, RootClass } from '../../bridge/types/generated';
import type { AdopterOfAll, MethodNames, Resolved } from '../../bridge/types/methods';
import type {
  Closed,
  Defined,
  FormOf,
  IfStrict,
  Initializer,
  LastForm,
  ObjCWrapper,
  Open,
  PartlyKnown,
} from '../../bridge/types/strictness';
import type { Wrapped } from '../../bridge/types/wrappers';

/** What native code gives for a type. Unlike `ValueOf`, it knows classes. */
export type NativeValue<T> = T extends keyof Classes
  ? Instance<T>
  : T extends 'NSString'
    ? FoundationObject<T, string>
    : T extends 'NSDate'
      ? FoundationObject<T, Date>
      : ValueOf<T>;

/** What a caller may give for such a value. */
type Given<Value> = unknown extends Value
  ? Dynamic
  : [Value] extends [Wrapped<infer Plain>]
    ? [Value] extends [Kind<unknown> | ObjCClass]
      ? In<Value> | null
      : In<Value, Plain | Root | null>
    : In<Value> | (Value extends Pointer | string | ((...args: never) => unknown) ? null : never);

type AllGiven<Args> = { -readonly [Index in keyof Args]: Given<NativeValue<Args[Index]>> };

export type WithUnderscores<Name> = Name extends `${infer Head}:${infer Rest}`
  ? `${Head}_${WithUnderscores<Rest>}`
  : Name & string;

type WithColons<Name> = Name extends `_${infer Rest}_`
  ? `_${WithColons<`${Rest}_`>}`
  : Name extends `${infer Head}_${infer Rest}`
    ? `${Head}:${WithColons<Rest>}`
    : Name & string;

type Spellings<Name> = Name | WithUnderscores<Name> | (Name extends `${string}_` ? WithColons<Name> : never);

/** The keys, unless they are only known to be strings. */
export type Listed<Keys> = string extends Keys ? never : Keys & string;

type TypeOfProperty<Property> = NativeValue<Property extends { readonly type: infer T } ? T : Property>;

export type Accessors<Properties> = {
  readonly [Name in Listed<keyof Properties>]: () => TypeOfProperty<Properties[Name & keyof Properties]>;
} & {
  readonly [
    Name in Listed<keyof Properties> as Properties[Name & keyof Properties] extends { readonly readonly: true }
      ? never
      : `set${Capitalize<Name>}${'_' | ':'}`
  ]: (value: Given<TypeOfProperty<Properties[Name & keyof Properties]>>) => void;
};

export type FieldsOf<Declared, Name> = Name extends keyof Declared ? Declared[Name] : unknown;

export type IsDescribed<Fields> = [Fields] extends [{ readonly args: unknown } | { readonly returns: unknown }]
  ? true
  : false;

export type ArgsOf<Fields> = Fields extends { readonly args: infer Args extends readonly unknown[] }
  ? Args
  : 'args' extends keyof Fields
    ? Dynamic[]
    : [];

type Method<Name, Fields> =
  IsDescribed<Fields> extends false
    ? (...args: Dynamic[]) => Dynamic
    : Form<Name, Fields, ArgsOf<Fields>> & ShorterForm<Name, Fields>;

type Form<Name, Fields, Types> =
  AllGiven<Types> extends infer Args extends unknown[]
    ? [Name, Fields] extends [Initializer, { readonly returns: 'id' }]
      ? <Self>(this: Self, ...args: Args) => Self
      : (...args: Args) => Fields extends { readonly returns: infer Returns } ? NativeValue<Returns> : void
    : never;

/** A caller may leave out a completion handler, or the place for an error. */
type ShorterForm<Name, Fields> =
  ArgsOf<Fields> extends readonly [...infer Others, infer Last]
    ? Last extends { readonly block: unknown }
      ? (...args: Extract<AllGiven<Others>, unknown[]>) => Promise<Dynamic>
      : Last extends `${string}**` | 'id*' | '^@' | { readonly out: unknown } | { readonly pointer: unknown }
        ? Form<Name, Fields, Others>
        : unknown
    : unknown;

/** An override with no signature of its own keeps the types that it inherits. */
type OwnMethods<Names, Declared, Inherited> = {
  readonly [
    Name in Listed<Names> as IsDescribed<FieldsOf<Declared, Name>> extends true
      ? Spellings<Name>
      : Name extends keyof Inherited
        ? never
        : Spellings<Name>
  ]: Method<Name, FieldsOf<Declared, Name>>;
};

/** What `defineClass` has inferred from a definition. */
export interface Shape {
  /** Only for errors to show. */
  name?: unknown;
  parent: unknown;
  protocols: unknown;
  properties: unknown;
  ivars: unknown;
  abstract: unknown;
  state: unknown;
  names: unknown;
  methods: unknown;
  classNames: unknown;
  classMethods: unknown;
}

interface UnknownObject extends PartlyKnown {
  init(): this;
}

interface UnknownClass extends PartlyKnown, RootClass<UnknownObject> {
  alloc(): UnknownObject;
  'new'(): UnknownObject;
}

export type Superclass<Parent> = unknown extends Parent
  ? UnknownClass
  : [Resolved<Parent>] extends [RootClass<unknown>]
    ? Closed<Resolved<Parent>>
    : UnknownClass;

export type SuperInstance<Parent> = Closed<InstanceOf<Superclass<Parent>>>;

/** All that gives a bare function its signature. */
export type Overridable<S extends Shape> = Accessors<S['properties']> &
  SuperInstance<S['parent']> &
  AdopterOfAll<Listed<S['protocols']>>;

type Ivars<Types> = { readonly [Name in Listed<keyof Types>]: NativeValue<Types[Name & keyof Types]> };

/** An instance of a class from `defineClass`. */
export type DefinedObject<S extends Shape> = ObjCWrapper &
  OwnMethods<S['names'], S['methods'], Overridable<S>> &
  OwnMethods<keyof S['abstract'], S['abstract'], unknown> &
  Implemented<S['names'], AdopterOfAll<Listed<S['protocols']>>> &
  Overridable<S> &
  Defined<Ivars<S['ivars']>> & { readonly $state: S['state'] };

/** A protocol's optional method is there for certain once the class has it. */
type Implemented<Names, Adopter> = {
  readonly [Name in Spellings<Listed<Names>> & keyof Adopter]-?: NonNullable<Adopter[Name]>;
};

/** The whole form of each, and the one that leaves out a last argument. Neither is worked out until it is called. */
type InheritedClassMethods<Parent, Self> = {
  readonly [Name in MethodNames<Parent> & keyof Parent]: {
    (...args: FormOf<Parent[Name]>['args']): Rebound<FormOf<Parent[Name]>['result'], Parent, Self>;
    (...args: LastForm<Parent[Name]>['args']): Rebound<LastForm<Parent[Name]>['result'], Parent, Self>;
  };
};

/** A class method that gives an instance of the superclass is taken to give one of the class that it is sent to. */
type Rebound<Result, Parent, Self> =
  IsSame<Exclude<Result, null>, InstanceOf<Parent>> extends true ? Self | (null extends Result ? null : never) : Result;

type IsSame<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** A class from `defineClass`. */
export type DefinedClass<S extends Shape> = ObjCWrapper &
  OwnMethods<S['classNames'], S['classMethods'], Superclass<S['parent']>> &
  InheritedClassMethods<Superclass<S['parent']>, InstanceIn<S>> &
  RootClass<InstanceIn<S>> &
  Defined &
  (Superclass<S['parent']> extends PartlyKnown ? PartlyKnown : unknown);

/** Unlike `Lenient`, it needs only the superclass, so it works where `$state` is of a generic type. */
type AsSeen<T, Parent> = Superclass<Parent> extends PartlyKnown ? Open<T> : IfStrict<T, Open<T>>;

export type InstanceIn<S extends Shape> = AsSeen<DefinedObject<S>, S['parent']>;
export type ClassIn<S extends Shape> = AsSeen<DefinedClass<S>, S['parent']>;
