// The bridge has one circle: a call converts values, a value may be a block or a function pointer, and those are called.
// So conversion cannot import the code in `calls` that makes them, and lib/bridge/index.ts gives it that code instead.
import type { CallType } from '../../encoding/node';
import type { Address, ObjectHandle } from '../../native';
import type { Scope } from '../objects/scope';

/** A JavaScript function that native code calls. */
export type Body = (this: never, ...args: never[]) => unknown;

export interface FunctionFactory {
  /** A native block, which lives at least until the scope closes, and holds the function for as long as it lives. */
  makeBlock(type: CallType, body: Body, scope: Scope): ObjectHandle;
  /** A function that calls a native block. */
  wrapBlock(handle: ObjectHandle): object;
  /** With a scope, it is good until that scope's call has ended. Without, it is kept for good. */
  makeFunctionPointer(type: CallType, body: Body, scope?: Scope): Address;
}

export let functionFactory: FunctionFactory;

export function setFunctionFactory(factory: FunctionFactory): void {
  functionFactory = factory;
}
