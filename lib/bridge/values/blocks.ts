// Blocks as values.
import { compatibleCalls } from '../../encoding/compare';
import type { BlockNode, CallType, TypeNode } from '../../encoding/node';
import { BridgeError, unplacedError, wrongType } from '../../support/errors';
import { native, type ObjectHandle } from '../../native';
import { classInfoOf } from '../objects/class-wrapper';
import { inScope, Lifetime, type Scope } from '../objects/scope';
import { Wrapper, wrapperOf } from '../objects/wrapper';
import { conflictError } from '../signatures/declarations';
import { type Body, functionFactory } from './function-factory';

/** The functions that stand for native blocks, with their types once those are known. */
export const nativeBlocks = new WeakMap<object, { type: CallType | undefined }>();

/** The functions that `block()` gave. */
export const typedBlocks = new WeakMap<object, { type: CallType; body: Body }>();

export function untypedError(advice: string): BridgeError {
  return unplacedError(
    new BridgeError('ERR_OBJC_UNKNOWN_BLOCK_TYPE', `the type of this block is not known. ${advice}`),
  );
}

/** A declared type tells BOOL from char, so it is better than the one that the block records. */
export function giveBlockType(value: unknown, { signature }: BlockNode): unknown {
  const state = nativeBlocks.get(value as object);
  if (state !== undefined && signature !== undefined) state.type = signature;
  return value;
}

export function isTypedBlock(value: unknown): value is Body {
  return typedBlocks.has(value as object);
}

/** A block or a function may ignore trailing arguments. */
export function fitsWhere(own: CallType, declared: CallType): boolean {
  return compatibleCalls(own, { ...declared, args: declared.args.slice(0, own.args.length) });
}

export function blockHandleFor(value: unknown, node: TypeNode | undefined, scope: Scope): ObjectHandle {
  const { signature: declared, nonnull = false } = (node ?? {}) as Partial<BlockNode>;
  if (value === null && !nonnull) return 0;
  const given = typeof value === 'function' ? typedBlocks.get(value) : undefined;
  const wrapper = wrapperOf(given?.body ?? value);
  if (typeof value !== 'function' || (wrapper !== undefined && classInfoOf(value) !== undefined))
    throw wrongType(nonnull ? 'a function' : 'a function or null', value);
  const own = given?.type ?? (wrapper && nativeBlocks.get(value)?.type);
  if (own !== undefined && declared !== undefined && !fitsWhere(own, declared)) {
    throw unplacedError(conflictError('the block given', own, 'the block wanted', declared));
  }
  if (wrapper !== undefined) return Wrapper.handleOf(wrapper);
  const type = given?.type ?? declared;
  if (type === undefined) throw untypedError('Pass block(signature, function), or give the type with declareMethod');
  return functionFactory.makeBlock(type, given?.body ?? (value as Body), scope);
}

/** A block from `block()` as an object, for a collection. */
export function blockWrapperFor(value: Body): unknown {
  return inScope(Lifetime.Call, (scope) => native.blockAt(native.addressOf(blockHandleFor(value, undefined, scope))));
}
