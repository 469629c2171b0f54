// Blocks in both directions.
import { inspect } from 'node:util';
import { compatibleCalls } from '../encoding/compare';
import type { BlockNode, CallType, TypeNode } from '../encoding/node';
import { encodeCall } from '../encoding/print';
import type { Signature } from '../encoding/signature';
import { checkFunction } from '../support/checks';
import { BRIEF, BridgeError, unplacedError, wrongType } from '../support/errors';
import { type Address, native, type ObjectHandle, SiteFlag, SiteKind } from '../native';
import { call, Callee } from './call';
import { asReceived, type Body } from './callbacks';
import { type ClassInfo, findClassInfo } from './class-info';
import { classInfoOf } from './class-wrapper';
import { conflictError, userSignature } from './declarations';
import { vocabulary } from './memory';
import { Prototype } from './prototype';
import { inScope, type Scope, Span } from './scope';
import { addToken, dropToken } from './tokens';
import type { FunctionOf } from './types';
import { checkUsable, standFor, Wrapper, wrapperOf } from './wrapper';

const LABEL = 'a block';

interface BlockShape {
  readonly prototype: Prototype;
  readonly nativeType: Address;
}

const nativeBlocks = new WeakMap<object, { type: CallType | undefined }>();
const typedBlocks = new WeakMap<object, { type: CallType; body: Body }>();
const shapes = new WeakMap<CallType, BlockShape>();
const callees = new WeakMap<CallType, Callee>();
const deathWatchers = new WeakMap<Body, () => void>();

function untypedError(advice: string): BridgeError {
  return unplacedError(
    new BridgeError('ERR_OBJC_UNKNOWN_BLOCK_TYPE', `the type of this block is not known. ${advice}`),
  );
}

function recordedType(wrapper: Wrapper): CallType | undefined {
  const encoding = native.blockEncoding(checkUsable(wrapper, 'This block'));
  return encoding ? vocabulary.parseCall(encoding, 'block') : undefined;
}

function callBlock(outer: object, type: CallType, args: unknown[]): unknown {
  let callee = callees.get(type);
  const flags = type.owned ? SiteFlag.ReturnsOwned : 0;
  if (callee === undefined)
    callees.set(type, (callee = new Callee({ kind: SiteKind.Block, label: 'The block', flags }, type)));
  return call(callee, wrapperOf(outer) as Wrapper, args);
}

/** A native block as a function. */
export function wrapBlock(handle: ObjectHandle): object {
  const wrapper = new Wrapper(handle, findClassInfo('NSObject') as ClassInfo);
  const state: { type: CallType | undefined } = { type: undefined };
  const outer = (...args: unknown[]): unknown => {
    const type = (state.type ??= recordedType(wrapper));
    if (type === undefined) throw untypedError('Give it with block(signature, thisFunction), or with declareMethod');
    return callBlock(outer, type, args);
  };
  // The addon watches the function, so whoever holds the Wrapper behind it must hold the function too.
  Object.defineProperty(wrapper, 'outer', { value: outer });
  Object.defineProperties(outer, { [BRIEF]: { value: LABEL }, [inspect.custom]: { value: () => '<block>' } });
  standFor(outer, wrapper);
  nativeBlocks.set(outer, state);
  return outer;
}

/** A declared type tells BOOL from char, so it is better than the one that the block records. */
export function giveBlockType(value: unknown, { signature }: BlockNode): unknown {
  const state = nativeBlocks.get(value as object);
  if (state !== undefined && signature !== undefined) state.type = signature;
  return value;
}

export function isNativeBlock(value: unknown): boolean {
  return nativeBlocks.has(value as object);
}

export function isTypedBlock(value: unknown): value is Body {
  return typedBlocks.has(value as object);
}

function shapeOf(type: CallType): BlockShape {
  let shape = shapes.get(type);
  if (shape === undefined) {
    if (type.variadic) throw new BridgeError('ERR_OBJC_VARIADIC', 'A block written in JavaScript cannot be variadic');
    const prototype = new Prototype(asReceived(type), 'block', 'The block');
    shapes.set(type, (shape = { prototype, nativeType: native.blockType(prototype.plan, encodeCall(type, 'block')) }));
  }
  return shape;
}

function tokenFor(prototype: Prototype, body: Body): number {
  return addToken({
    callback: { prototype, label: LABEL, run: body },
    died(token) {
      dropToken(token);
      deathWatchers.get(body)?.();
    },
  });
}

/** A new native block, which holds the function until it dies. */
function makeBlock(type: CallType, body: Body, scope: Scope): ObjectHandle {
  const { prototype, nativeType } = shapeOf(type);
  scope.open();
  const handle = native.makeBlock(nativeType, tokenFor(prototype, body));
  return scope.span === Span.AsyncCall ? scope.hold(native.blockAt(native.addressOf(handle))) : handle;
}

export function onBlockDeath(body: Body, watcher: () => void): void {
  deathWatchers.set(body, watcher);
}

/** A block may ignore trailing arguments. */
function fitsWhere(own: CallType, declared: CallType): boolean {
  return compatibleCalls(own, { ...declared, args: declared.args.slice(0, own.args.length) });
}

export function blockHandleFor(value: unknown, node: TypeNode | undefined, scope: Scope): ObjectHandle {
  const { signature: declared, nonnull = false } = (node ?? {}) as Partial<BlockNode>;
  if (value === null && !nonnull) return 0;
  if (typeof value !== 'function' || classInfoOf(value) !== undefined)
    throw wrongType(nonnull ? 'a function' : 'a function or null', value);
  const given = typedBlocks.get(value);
  const wrapper = wrapperOf(given?.body ?? value);
  const own = given?.type ?? nativeBlocks.get(value)?.type;
  if (own !== undefined && declared !== undefined && !fitsWhere(own, declared)) {
    throw unplacedError(conflictError('the block given', own, 'the block wanted', declared));
  }
  if (wrapper !== undefined) return Wrapper.handleOf(wrapper);
  const type = given?.type ?? declared;
  if (type === undefined) throw untypedError('Pass block(signature, function), or give the type with declareMethod');
  return makeBlock(type, given?.body ?? (value as Body), scope);
}

/** A block from `block()` as an object, for a collection. */
export function blockWrapperFor(value: Body): unknown {
  return inScope(Span.Call, (scope) => native.blockAt(native.addressOf(blockHandleFor(value, undefined, scope))));
}

/** Gives a function the type of a block, for where the bridge cannot know it. It also types a native block. */
export function block<const S extends Signature>(signature: S, body: FunctionOf<S>): FunctionOf<S> {
  const type = userSignature(signature, 'block');
  const run = checkFunction(body, "block's second argument");
  if (classInfoOf(run) !== undefined) throw new TypeError("block's second argument must be a function, got a class");
  shapeOf(type);
  const typedBlock = (...args: unknown[]): unknown => (isNativeBlock(run) ? callBlock(run, type, args) : run(...args));
  typedBlocks.set(typedBlock, { type, body: run });
  return typedBlock as FunctionOf<S>;
}
