// Finds a method's types from its class or protocol, where a generated module declares them. Types only.
import type { AllReceived, InstanceOf, Kind, Protocols, Returned, Root, RootClass } from './generated';
import type { Classes, Dynamic, ObjCObject } from './wrappers';

/** A class, for its name; any other target as it is. */
type Resolved<Target> = Target extends keyof Classes ? Classes[Target] : Target;

/** What receives a target's instance methods. */
type InstanceSide<Target> = Resolved<Target> extends RootClass<unknown> ? InstanceOf<Resolved<Target>> : Target;

type MethodNames<Receiver> = Exclude<keyof Receiver & string, keyof Root>;

/** Whether generated types say what methods a class, a class's name or an object has. */
export type IsKnown<Target> = unknown extends Target
  ? false
  : [InstanceSide<Target>] extends [Kind<unknown>]
    ? true
    : false;

/** The names of a target's methods, with `+` before a class's own. Any string, where they are not known. */
export type SelectorOf<Target> =
  IsKnown<Target> extends true
    ? | MethodNames<InstanceSide<Target>>
      | (Resolved<Target> extends RootClass<unknown> ? `+${MethodNames<Resolved<Target>>}` : never)
    : string;

export type ReceiverOf<Target, Name> =
  IsKnown<Target> extends true ? (Name extends `+${string}` ? Resolved<Target> : InstanceSide<Target>) : ObjCObject;

/** The arguments that callers give and the result that they get. */
export interface Call<Args extends unknown[] = Dynamic[], Result = Dynamic> {
  args: Args;
  result: Result;
}

/**
 * A method's first overload: the nearest class's, with no argument left out. Inference pairs overloads from the last,
 * and gives the first to every pattern that is left over.
 */
type WholeForm<Method> = Method extends {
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

export type CallIn<Receiver, Name> = Name extends keyof Receiver ? WholeForm<NonNullable<Receiver[Name]>> : Call;

export type CallOf<Target, Name> =
  IsKnown<Target> extends true ? CallIn<ReceiverOf<Target, Name>, Name extends `+${infer Bare}` ? Bare : Name> : Call;

/** A function that can serve as the method. */
export type Implementation<Self, Method> =
  Method extends Call<infer Args, infer Result> ? (this: Self, ...args: AllReceived<Args>) => Returned<Result> : never;

type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

/** An object that adopts those of the protocols that are known. */
export type AdopterOfAll<Names> = Intersection<Protocols[Names & keyof Protocols]>;

/** Whether there is a protocol, and generated types know each. */
export type AreKnown<Names> = [Names] extends [never] ? false : [Names] extends [keyof Protocols] ? true : false;
