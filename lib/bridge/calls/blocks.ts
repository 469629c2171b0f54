// Native blocks as JavaScript functions, and JavaScript functions as native blocks.
import { inspect } from 'node:util';
import { withCFTypes } from '../../encoding/core-foundation';
import type { CallType } from '../../encoding/node';
import { encodeCall } from '../../encoding/print';
import type { Signature } from '../../encoding/signature';
import { checkFunction } from '../../support/checks';
import { BridgeError, BRIEF } from '../../support/errors';
import { entryPoint, startStackAbove } from '../../support/stacks';
import { type Address, native, type ObjectHandle, SiteFlag, SiteKind, Word } from '../../native';
import type { FunctionOf } from '../types/wrappers';
import { isNativeBlock } from '../objects/checks';
import { type ClassInfo, findClassInfo } from '../objects/class-info';
import { classInfoOf } from '../objects/class-wrapper';
import { Lifetime, type Scope } from '../objects/scope';
import { words } from '../objects/shared-memory';
import { dropToken } from '../objects/tokens';
import { checkUsable, setWrapperOfFunction, Wrapper, wrapperOf } from '../objects/wrapper';
import { userSignature, vocabulary } from '../signatures/vocabulary';
import { nativeBlocks, typedBlocks, untypedError } from '../values/blocks';
import type { Body } from '../values/function-factory';
import { CallSite } from './call-site';
import { call } from './call';
import { addCallback, asReceived, callbackOf } from './callbacks';
import { FrameLayout } from './frame-layout';

const LABEL = 'a block';

interface BlockShape {
  readonly layout: FrameLayout;
  readonly nativeType: Address;
}

const shapes = new WeakMap<CallType, BlockShape>();
const callSites = new WeakMap<CallType, CallSite>();
const disposalListeners = new WeakMap<Body, () => void>();

function recordedType(wrapper: Wrapper): CallType | undefined {
  const encoding = native.blockEncoding(checkUsable(wrapper, 'This block'));
  return encoding ? withCFTypes(vocabulary.parseCall(encoding, 'block')) : undefined;
}

function callBlock(outer: object, type: CallType, args: unknown[]): unknown {
  let site = callSites.get(type);
  const flags = type.owned ? SiteFlag.ReturnsOwned : 0;
  if (site === undefined)
    callSites.set(type, (site = new CallSite({ kind: SiteKind.Block, label: 'The block', flags }, type)));
  return call(site, wrapperOf(outer) as Wrapper, args);
}

/** A native block as a function. */
export function wrapBlock(handle: ObjectHandle): object {
  const wrapper = new Wrapper(handle, findClassInfo('NSObject') as ClassInfo);
  const state: { type: CallType | undefined } = { type: undefined };
  const outer = (...args: unknown[]): unknown => {
    try {
      const type = (state.type ??= recordedType(wrapper));
      if (type === undefined) throw untypedError('Give it with block(signature, thisFunction), or with declareMethod');
      return callBlock(outer, type, args);
    } catch (error) {
      throw startStackAbove(outer, error);
    }
  };
  // The addon watches the function, so whoever holds the Wrapper behind it must hold the function too.
  Object.defineProperty(wrapper, 'outer', { value: outer });
  Object.defineProperties(outer, { [BRIEF]: { value: LABEL }, [inspect.custom]: { value: () => '<block>' } });
  setWrapperOfFunction(outer, wrapper);
  nativeBlocks.set(outer, state);
  return outer;
}

function shapeOf(type: CallType): BlockShape {
  let shape = shapes.get(type);
  if (shape === undefined) {
    if (type.variadic) throw new BridgeError('ERR_OBJC_VARIADIC', 'A block written in JavaScript cannot be variadic');
    const layout = new FrameLayout(asReceived(type), 'block', 'The block');
    shapes.set(type, (shape = { layout, nativeType: native.blockType(layout.plan, encodeCall(type, 'block')) }));
  }
  return shape;
}

function finalizeBlock(token: number): void {
  const { run } = callbackOf(token);
  dropToken(token);
  disposalListeners.get(run)?.();
}

/** A new native block, which holds the function until it dies. */
export function makeBlock(type: CallType, body: Body, scope: Scope): ObjectHandle {
  const { layout, nativeType } = shapeOf(type);
  scope.open();
  words[Word.Operand] = addCallback({ layout, label: LABEL, run: body }, finalizeBlock);
  const handle = native.makeBlock(nativeType);
  return scope.lifetime === Lifetime.Held ? scope.hold(native.blockAt(native.addressOf(handle))) : handle;
}

export function onBlockDisposed(body: Body, listener: () => void): void {
  disposalListeners.set(body, listener);
}

/**
 * Gives a function the type of a block, for where the bridge cannot know it. It also types a native block. A false
 * signature can crash. The result is an object too, so it can go into a collection.
 *
 * Without this, the bridge looks for a block's type in this order: `declareMethod` and the methods that you define, the
 * built-in declarations (`lib/bridge/signatures/built-in` in a clone), a generated module, and the protocols that the
 * class adopts. GCC's runtime does not record a protocol's block types.
 */
export function block<const S extends Signature>(signature: S, body: FunctionOf<S>): FunctionOf<S> {
  const type = userSignature(signature, 'block');
  const run = checkFunction(body, "block's second argument");
  if (classInfoOf(run) !== undefined) throw new TypeError("block's second argument must be a function, got a class");
  shapeOf(type);
  const typedBlock = isNativeBlock(run)
    ? entryPoint((...args) => callBlock(run, type, args))
    : (...args: unknown[]): unknown => run(...args);
  typedBlocks.set(typedBlock, { type, body: run });
  return typedBlock as FunctionOf<S>;
}
