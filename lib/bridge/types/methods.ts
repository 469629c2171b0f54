// Finds a method's types from its class or protocol, where a module or a definition declares them. Types only.
import type {
  AllReceived,
  Call,
  Entry,
  InstanceOf,
  OpenMark,
  Protocols,
  Received,
  ReceivedAs,
  Returned,
  RootClass,
  WholeForm,
} from './generated';
import type { Closed, Defined, IsTyped, IsUnion, Lenient, ObjectOr, UnlessGeneric } from './strictness';
import type { Classes, Dynamic, ObjCObject } from './wrappers';

declare const unknownSelector: unique symbol;

/** No value has this type. It puts the selector into the first line of the error. */
export interface NoSuchSelector<Name> {
  readonly [unknownSelector]: Name;
}

/** A class, for its name; any other target as it is. */
export type Resolved<Target> = Target extends unknown ? Entry<Classes, Target, Target> : never;

/** What receives a target's instance methods. */
type InstanceSide<Target> = Resolved<Target> extends RootClass<unknown> ? InstanceOf<Resolved<Target>> : Target;

/** An instance of a class, or of the class of that name. */
export type InstanceFor<Class> = UnlessGeneric<
  Class,
  [Resolved<Class>] extends [RootClass<unknown>] ? ObjectOr<InstanceOf<Resolved<Class>>> : ObjCObject
>;

export type MethodNames<Receiver> = Exclude<keyof Closed<Receiver> & string, '$id' | '$state'>;

/** Whether the types say what methods a class, a class's name or an object has. */
export type IsKnown<Target> = unknown extends Target ? false : IsTyped<InstanceSide<Target>>;

type InstanceSelector<Target> =
  IsKnown<Target> extends true
    ? MethodNames<InstanceSide<Target>> | (InstanceSide<Target> extends OpenMark<unknown> ? string & {} : never)
    : string;

type ClassSelector<Target> =
  IsKnown<Target> extends true
    ? Resolved<Target> extends RootClass<unknown>
      ? `+${MethodNames<Resolved<Target>>}`
      : never
    : never;

/**
 * The names of a target's methods, with `+` before a class's own. Any string, where they are not all known. It is a
 * union at its top, since only then does an error print its name and not its members.
 */
export type SelectorOf<Target> = InstanceSelector<Target> | ClassSelector<Target>;

export type ReceiverOf<Target, Name> =
  IsKnown<Target> extends true ? (Name extends `+${string}` ? Resolved<Target> : InstanceSide<Target>) : ObjCObject;

export type CallIn<Receiver, Name> = Name extends keyof Receiver ? WholeForm<NonNullable<Receiver[Name]>> : Call;

type LenientArguments<Args> = {
  [Index in keyof Args]: unknown extends Args[Index]
    ? Dynamic
    : ReceivedAs<Args[Index], Lenient<Received<Args[Index]>>>;
};

/** The same call with its types left open, so that a program which makes it untyped still compiles. */
export type LenientCall<Method> =
  Method extends Call<infer Args, infer Result>
    ? LenientArguments<Args> extends infer Each extends unknown[]
      ? Call<Each, Lenient<Result>>
      : never
    : never;

type CallTo<Receiver, Name> = Receiver extends OpenMark<unknown> | Defined
  ? LenientCall<CallIn<Closed<Receiver>, Name>>
  : CallIn<Receiver, Name>;

/** For a misspelt selector TypeScript tries all selectors at once, which is slow, and would hide the mistake. */
export type CallOf<Target, Name> =
  IsKnown<Target> extends true
    ? [SelectorOf<Target>, true] extends [Name, IsUnion<Name>]
      ? Call
      : CallNamed<Target, Name>
    : Call;

type CallNamed<Target, Name> = CallTo<ReceiverOf<Target, Name>, Name extends `+${infer Bare}` ? Bare : Name>;

/** The call that `sendSuper` makes. An override has the types of what it overrides. */
export type SuperCall<Receiver, Name> = UnlessGeneric<
  Receiver | Name,
  unknown extends Receiver ? Call : [Receiver] extends [Defined] ? CallTo<Receiver, Name> : Call
>;

/** A function that can serve as the method. */
export type Implementation<Self, Method> =
  Method extends Call<infer Args, infer Result> ? (this: Self, ...args: AllReceived<Args>) => Returned<Result> : never;

type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

/** An object that adopts those of the protocols that are known. */
export type AdopterOfAll<Names> = Intersection<Entry<Protocols, Names, never>>;

/** Whether there is a protocol, and generated types know each. */
export type AreKnown<Names> = [Names] extends [never] ? false : [Names] extends [keyof Protocols] ? true : false;
