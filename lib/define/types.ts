import type { ArgumentsOf, ClassOrName, Dynamic, ObjCClass, ObjCObject, ValueOf } from '../bridge';
import type { Instance as GeneratedInstance, Returned } from '../bridge/types/generated';
import type { AdopterOfAll, AreKnown, CallIn, Implementation } from '../bridge/types/methods';
import type { Signature, SignatureObject, Type } from '../encoding/signature';

/** A method with its own signature. */
export interface MethodDescriptor<Self = ObjCObject> extends SignatureObject {
  /** A raw encoding, in place of `args` and `returns`. */
  readonly signature?: string;
  run(this: Self, ...args: Dynamic[]): unknown;
}

/** A bare function takes its signature from the superclass, a protocol or a declaration. */
export type MethodDefinition<Self = ObjCObject> =
  ((this: Self, ...args: Dynamic[]) => unknown) | MethodDescriptor<Self>;

/** Keys are selectors, or their spelling with underscores. */
export type Methods<Self = ObjCObject> = Readonly<Record<string, MethodDefinition<Self>>>;

type BareMethod<Self> = (this: Self, ...args: Dynamic[]) => unknown;

/** `Declared` is inferred from the descriptor's own fields, and types its `run`. */
type DescribedMethod<Declared, Self> = { readonly [Field in keyof Declared]: Declared[Field] } & Omit<
  MethodDescriptor<Self>,
  'run'
> & {
    run(
      this: Self,
      ...args: Declared extends { readonly args: infer Args extends readonly Type[] } ? ArgumentsOf<Args> : Dynamic[]
    ): Declared extends { readonly returns: infer Returns } ? Returned<ValueOf<Returns>> : unknown;
  };

/** Like `Methods`, but each `run` takes its parameter and result types from the `args` and `returns` beside it. */
export type MethodsWithArgs<Args, Self = ObjCObject> = {
  readonly [Key in keyof Args]: BareMethod<Self> | DescribedMethod<Args[Key], Self>;
};

/** Where every protocol is known, a bare function must be a method of one of them, or of NSObject. */
type BareDelegateMethod<Key, Names> = Key extends keyof AdopterOfAll<Names>
  ? Implementation<ObjCObject, CallIn<AdopterOfAll<Names>, Key>>
  : AreKnown<Names> extends true
    ? Key extends keyof GeneratedInstance<'NSObject'>
      ? BareMethod<ObjCObject>
      : never
    : BareMethod<ObjCObject>;

export type DelegateMethods<Args, Names> = {
  readonly [Key in keyof Args]: BareDelegateMethod<Key, Names> | DescribedMethod<Args[Key], ObjCObject>;
};

export interface PropertyDefinition {
  readonly type: Type;
  /** For objects: `'strong'` unless given. Blocks are always copied. */
  readonly memory?: 'strong' | 'copy' | 'weak' | 'assign';
  readonly readonly?: boolean;
}

export type Instance<State> = ObjCObject & { readonly $state: State };

export interface ClassDefinition<State extends object = Record<string, Dynamic>, Args = unknown, ClassArgs = unknown> {
  /** NSObject unless given. */
  readonly extends?: ClassOrName;
  readonly protocols?: readonly string[];
  readonly properties?: Readonly<Record<string, Type | PropertyDefinition>>;
  readonly ivars?: Readonly<Record<string, Type>>;
  /** Makes `this.$state`, at its first use. It lives as long as the native object. */
  readonly state?: () => State;
  readonly methods?: MethodsWithArgs<Args, Instance<State>>;
  readonly classMethods?: MethodsWithArgs<ClassArgs, ObjCClass>;
  /** Methods that raise until a subclass overrides them. */
  readonly abstract?: Readonly<Record<string, Signature>>;
  /** May give a method for a selector that no class has. */
  resolve?(selector: string): MethodDefinition<Instance<State>> | null | undefined | void;
  /** Runs on the JavaScript thread, after the object has died. */
  dealloc?(state: State): void;
  /** Replaces the methods of a class that this library has defined under the same name. */
  readonly redefine?: boolean;
}
