// The types of wrappers and callbacks. They are loose until a generated module fills in `Classes`.
import type { NamedSignature, NamedType, NumberTypeName, SignatureObject, Type } from '../../encoding/signature';
import type { Handle } from '../../support/undo';

/** A value whose type only the runtime knows. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Dynamic = any;

/**
 * The wrapper of an Objective-C object. Any selector compiles, and `instanceof` follows the class hierarchy. Each loaded
 * copy of the package has its own wrappers, and Jest loads one for each test file.
 *
 * In arithmetic an NSNumber acts as a number, and an NSDate as a Date. Outside the safe range, use `BigInt(x)`.
 * `JSON.stringify` gives what `toJS` does, or else the description, unless the object has a real `toJSON` method.
 * `console.log` cuts it short by Node's `maxArrayLength` and `maxStringLength`.
 */
export interface ObjCObject {
  /** Differs between any two wrappers, so that they are never deeply equal. */
  readonly $id: number;
  [Symbol.iterator](): Iterator<Dynamic>;
  /** The same as `release`, for `using`. */
  [Symbol.dispose](): void;
  readonly [selector: string]: Dynamic;
}

export declare const plain: unique symbol;

/** An object of which only what `toJS` makes of it is known. */
export interface Wrapped<Value> extends ObjCObject {
  readonly [plain]?: Value;
}

/** Node's Buffer, in a project that has Node's types. */
export type Bytes = typeof globalThis extends { Buffer: { isBuffer(value: unknown): value is infer NodeBuffer } }
  ? NodeBuffer
  : Uint8Array;

/** The wrapper of a class. */
export interface ObjCClass extends ObjCObject {
  [Symbol.hasInstance](value: unknown): boolean;
}

/** Class names and their wrappers' types. Generated modules add to it. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Classes {}

export type ClassOrName = ObjCClass | string;

export interface NSRange {
  location: number;
  length: number;
}

export interface NSPoint {
  x: number;
  y: number;
}

export interface NSSize {
  width: number;
  height: number;
}

export interface NSRect {
  origin: NSPoint;
  size: NSSize;
}

/** An address in native memory. */
export interface Pointer<Value = Dynamic> {
  readonly address: bigint;
  /** What it points to, where that type is known. An object that is read there must still be alive. */
  value: Value;
  /** A Pointer that many items further on. */
  at(index: number | bigint): Pointer<Value>;
  /** That many items, and at most 10,000,000. */
  read(count: number | bigint): Value[];
  /** The same address, as a pointer to that type. */
  as<const T extends Type>(type: T): Pointer<ValueOf<T>>;
  /** A copy. */
  bytes(length: number | bigint): Bytes;
  /** The UTF-8 text there, up to its NUL or that many bytes. */
  text(maxBytes?: number | bigint): string;
}

/** A C function pointer that runs JavaScript, until it is disposed. */
export interface Callback extends Handle {
  readonly address: bigint;
}

/** A C function. */
export interface CFunction {
  (...args: unknown[]): Dynamic;
  /** Runs it on another thread, while JavaScript goes on. */
  async(...args: unknown[]): Promise<Dynamic>;
}

/** An out-parameter. */
export interface Ref<Value = Dynamic> {
  value: Value;
}

/** A value with its C type. */
export interface Typed {
  readonly type: Type;
  readonly value: unknown;
}

interface NamedValues extends Record<NumberTypeName, number> {
  void: void;
  BOOL: boolean;
  bool: boolean;
  Boolean: boolean;
  SEL: string;
  string: string;
  Class: ObjCClass;
  NSRange: NSRange;
  NSPoint: NSPoint;
  NSSize: NSSize;
  NSRect: NSRect;
  CGPoint: NSPoint;
  CGSize: NSSize;
  CGRect: NSRect;
}

/** The JavaScript value that a callback gets or gives for a type. */
export type ValueOf<T> = T extends keyof NamedValues
  ? NamedValues[T]
  : T extends 'void*'
    ? Pointer<undefined>
    : T extends `${infer Pointee extends keyof NamedValues}*`
      ? Pointer<NamedValues[Pointee]>
      : T extends 'id*' | `${string}**`
        ? Pointer
        : T extends { readonly block: infer Block }
          ? FunctionOf<Block>
          : T extends NamedType<infer Value, unknown>
            ? Value
            : T extends `char[${number}]`
              ? string
              : T extends `${infer Item extends keyof NamedValues}[${number}]`
                ? NamedValues[Item][]
                : Dynamic;

export type ArgumentsOf<Args> = Args extends readonly Type[]
  ? { -readonly [Index in keyof Args]: ValueOf<Args[Index]> }
  : [];

/** The function that a signature describes. A raw encoding gives a loose one. */
export type FunctionOf<S> =
  S extends NamedSignature<unknown, infer Body>
    ? Body
    : S extends SignatureObject
      ? (...args: ArgumentsOf<S['args']>) => S extends { readonly returns: infer Returns } ? ValueOf<Returns> : void
      : (...args: Dynamic[]) => Dynamic;
