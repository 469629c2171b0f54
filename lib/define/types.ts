import type { ArgumentsOf, ClassOrName, Dynamic, ObjCClass, ObjCObject, ValueOf } from '../bridge';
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

/** Like `Methods`, but each `run` takes its parameter types from the `args` beside it. */
export type MethodsWithArgs<Args, Self = ObjCObject> = {
  readonly [Key in keyof Args]:
    | ((this: Self, ...args: Dynamic[]) => unknown)
    | (Omit<MethodDescriptor<Self>, 'args' | 'run'> & {
        readonly args?: Args[Key] & readonly Type[];
        run(
          this: Self,
          ...args: Args[Key] extends readonly Type[] ? ArgumentsOf<Args[Key]> : Dynamic[]
        ): ValueOf<unknown>;
      });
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
