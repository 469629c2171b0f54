// The type of `defineClass`'s definition: what is inferred from it, and what its methods are checked against.
import type { ClassOrName, Dynamic } from '../../bridge';
import type { Adopter, AllReceived, Call, Protocols, Returned } from '../../bridge/types/generated';
import type { CallIn, LenientCall, MethodNames, NoSuchSelector } from '../../bridge/types/methods';
import type { IfStrict, Lenient, PartlyKnown, Uninferred } from '../../bridge/types/strictness';
import type { Signature, Type } from '../../encoding/signature';
import type {
  Accessors,
  ArgsOf,
  ClassIn,
  FieldsOf,
  InstanceIn,
  IsDescribed,
  Listed,
  NativeValue,
  Overridable,
  Shape,
  Superclass,
  SuperInstance,
  WithUnderscores,
} from './defined-class';
import type { Instance, MethodDefinition, MethodDescriptor, PropertyDefinition } from './methods';

export type PropertyTypes = Readonly<Record<string, Type | PropertyDefinition>>;
export type IvarTypes = Readonly<Record<string, Type>>;
export type Signatures = Readonly<Record<string, Signature>>;

type AnyFunction = (...args: Dynamic[]) => Dynamic;

/** Written as a method, so that a parameter may be declared as a subclass of what the header says. */
type Override<Method> =
  Method extends Call<infer Args, infer Result> ? { run(...args: AllReceived<Args>): Returned<Result> }['run'] : never;

/** A bare function needs a signature from somewhere. Only a strict program is taken to know of them all. */
type Bare<Name, Inherited, Names> = Name extends keyof Inherited
  ? Override<LenientCall<CallIn<Inherited, Name>>>
  : IfStrict<
      [Inherited] extends [PartlyKnown]
        ? AnyFunction
        : [Names] extends [keyof Protocols]
          ? string extends Name
            ? AnyFunction
            : NoSuchSelector<Name>
          : AnyFunction,
      AnyFunction
    >;

type ReceivedValues<Args> = { -readonly [Index in keyof Args]: Lenient<NativeValue<Args[Index]>> };

type Described<Fields> = Omit<MethodDescriptor, 'run'> & {
  run(
    ...args: Fields extends { readonly args: unknown } ? Extract<ReceivedValues<ArgsOf<Fields>>, unknown[]> : Dynamic[]
  ): Fields extends { readonly returns: infer Returns } ? Returned<NativeValue<Returns>> : Dynamic;
};

type MethodFor<Name, Fields, Inherited, Names> =
  IsDescribed<Fields> extends true ? Described<Fields> : Bare<Name, Inherited, Names> | Described<Fields>;

/**
 * The first part infers the descriptors' fields. The second infers the selectors, which TypeScript does even where
 * all methods are bare functions, and checks each method. The third is for an editor to offer.
 * `this` is not a parameter of each method, since TypeScript would then compare whole classes.
 */
type MethodTable<Selectors extends string, Declared, Self, Inherited, Names> = {
  readonly [Name in keyof Declared]: { readonly [Field in keyof Declared[Name]]: Declared[Name][Field] } | object;
} & {
  readonly [Name in Selectors]: Uninferred<MethodFor<Name, FieldsOf<Declared, Name>, Inherited, Names>>;
} & Uninferred<{ readonly [Name in MethodNames<Inherited>]?: unknown }> &
  ThisType<Uninferred<Self>>;

type RequiredBy<Methods> = {
  [Name in keyof Methods & string]: Name extends `${string}_` | `$${string}`
    ? never
    : undefined extends Methods[Name]
      ? never
      : Name;
}[keyof Methods & string];

type Lacking<Name, S extends Shape> = Name extends keyof (Accessors<S['properties']> & SuperInstance<S['parent']>)
  ? never
  : WithUnderscores<Name> extends WithUnderscores<S['names'] | Listed<keyof S['abstract']>>
    ? never
    : Name;

/** No value has this type. It puts the selectors into the first line of the error. */
interface MissingMethods<Names> {
  readonly missingMethods: Names;
}

/** The runtime lets a class leave out a required method, so only a strict program may not. */
type Conforming<S extends Shape, Names = S['protocols']> = IfStrict<
  SuperInstance<S['parent']> extends PartlyKnown
    ? unknown
    : Lacking<Names extends keyof Protocols ? RequiredBy<Adopter<Names>> : never, S> extends infer Missing
      ? [Missing] extends [never]
        ? unknown
        : MissingMethods<Missing>
      : never,
  unknown
>;

/**
 * Conditional only so that a declaration file spells the fields out, and need not name this type. An error prints the
 * first few fields and the last, so those are the ones by which a reader knows the class.
 */
export type ShapeOf<
  State,
  Args,
  ClassArgs,
  Parent,
  Names,
  Properties,
  Ivars,
  Abstract,
  Selectors,
  ClassSelectors,
  Name = string,
> = [ClassSelectors] extends [string]
  ? {
      name: Name;
      parent: Parent;
      names: Listed<Selectors>;
      properties: Properties;
      state: State;
      ivars: Ivars;
      abstract: Abstract;
      methods: Args;
      classMethods: ClassArgs;
      classNames: Listed<ClassSelectors>;
      protocols: Names;
    }
  : never;

export interface ClassDefinition<
  State extends object = Record<string, Dynamic>,
  Args = unknown,
  ClassArgs = unknown,
  Parent extends ClassOrName = ClassOrName,
  Names extends string = string,
  Properties extends PropertyTypes = PropertyTypes,
  Ivars extends IvarTypes = IvarTypes,
  Abstract extends Signatures = Signatures,
  Selectors extends string = string,
  ClassSelectors extends string = string,
  S extends Shape = ShapeOf<
    State,
    Args,
    ClassArgs,
    Parent,
    Names,
    Properties,
    Ivars,
    Abstract,
    Selectors,
    ClassSelectors
  >,
> {
  /** NSObject unless given. */
  readonly extends?: Parent;
  readonly protocols?: readonly Names[] & Uninferred<Conforming<S>>;
  readonly properties?: Properties;
  readonly ivars?: Ivars;
  /** Makes `this.$state`, at its first use. It lives as long as the native object. */
  readonly state?: () => State;
  readonly methods?: MethodTable<Selectors, Args, InstanceIn<S>, Overridable<S>, Names>;
  readonly classMethods?: MethodTable<ClassSelectors, ClassArgs, ClassIn<S>, Superclass<Parent>, Names>;
  /** Methods that raise until a subclass overrides them. */
  readonly abstract?: Abstract;
  /** May give a method for a selector that no class has. */
  resolve?(selector: string): MethodDefinition<Instance<State>> | null | undefined | void;
  /** Runs on the JavaScript thread, after the object has died. */
  dealloc?(state: State): void;
  /** Replaces the methods of a class that this library has defined under the same name. */
  readonly redefine?: boolean;
}

/** The name is inferred unless the caller has written type arguments. Then nothing else is inferred either. */
export type Unless<Name, Written, Inferred> = [Name] extends [never] ? Written : Inferred;
