import type { ArgumentsOf, Dynamic, ObjCObject, ValueOf } from '../../bridge';
import type { Instance as GeneratedInstance, Returned } from '../../bridge/types/generated';
import type { AdopterOfAll, AreKnown, CallIn, Implementation, NoSuchSelector } from '../../bridge/types/methods';
import type { SignatureObject, Type } from '../../encoding/signature';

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
      : NoSuchSelector<Key>
    : BareMethod<ObjCObject>;

export type DelegateMethods<Args, Names> = {
  readonly [Key in keyof Args]: BareDelegateMethod<Key, Names> | DescribedMethod<Args[Key], ObjCObject>;
};

export type Instance<State> = ObjCObject & { readonly $state: State };

export interface PropertyDefinition {
  readonly type: Type;
  /** For objects: `'strong'` unless given. Blocks are always copied. */
  readonly memory?: 'strong' | 'copy' | 'weak' | 'assign';
  readonly readonly?: boolean;
}
