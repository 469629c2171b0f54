// JavaScript functions as C function pointers.
import { systemReleasesResult } from '../../encoding/core-foundation';
import type { CallType } from '../../encoding/node';
import type { Signature } from '../../encoding/signature';
import { checkFunction, wrongArgument } from '../../support/checks';
import { BridgeError, BRIEF } from '../../support/errors';
import { makeHandle } from '../../support/undo';
import { type Address, native, SiteFlag } from '../../native';
import type { Callback, FunctionOf } from '../types/wrappers';
import type { Scope } from '../objects/scope';
import { dropToken } from '../objects/tokens';
import { isWrapper, Wrapper, wrapperOf } from '../objects/wrapper';
import { userSignature } from '../signatures/vocabulary';
import type { Body } from '../values/function-factory';
import { callbackHandles } from '../values/pointers/functions';
import { toObjC } from '../values/to-objc';
import { addCallback, asReceived } from './callbacks';
import { FrameLayout } from './frame-layout';

/** Past this many that are kept for good, a program is probably making a new closure for each call. */
const MOST_KEPT_QUIETLY = 10_000;

/** Gives the system a reference to what `body` returns. An event tap keeps the one to the event that it was given. */
function giving(body: Body, { args: [port] }: CallType): Body {
  const isPort = port?.kind === 'pointer' && port.cf !== undefined;
  return (...args) => {
    const returned: unknown = Reflect.apply(body, undefined, args);
    const result = isPort && ArrayBuffer.isView(returned) ? toObjC(returned) : returned;
    const wrapper = wrapperOf(result);
    if (wrapper !== undefined && (isPort || result !== args[2]))
      native.retainAt(native.addressOf(Wrapper.handleOf(wrapper)));
    return result;
  };
}

/** The native functions of one signature. None is ever freed, since C may keep its address. */
class FunctionType {
  private readonly layout: FrameLayout;
  /** Those that served a single call, which has ended. */
  private readonly idle: Address[] = [];
  private readonly kept = new Map<Body, Address>();

  constructor(type: CallType) {
    if (type.variadic)
      throw new BridgeError('ERR_OBJC_VARIADIC', 'A callback written in JavaScript cannot be variadic');
    this.layout = new FrameLayout(asReceived(type), 'function', 'The callback');
  }

  private makeTrampoline(): Address {
    return native.makeFunction(this.layout.plan, this.layout.type.owned ? SiteFlag.ReturnsOwned : 0);
  }

  /** The address of a function that runs `body`, and the way to make it yield zero from then on. */
  connect(body: Body, trampoline = this.makeTrampoline()): [address: Address, disconnect: () => void] {
    const token = addCallback({
      layout: this.layout,
      label: 'a callback',
      run: systemReleasesResult(this.layout.type) ? giving(body, this.layout.type) : body,
    });
    const disconnect = (): void => {
      native.routeFunction(trampoline, 0);
      dropToken(token);
    };
    return [native.routeFunction(trampoline, token), disconnect];
  }

  forCall(body: Body, scope: Scope): Address {
    const trampoline = this.idle.pop() ?? this.makeTrampoline();
    const [address, disconnect] = this.connect(body, trampoline);
    scope.atEnd(() => {
      disconnect();
      this.idle.push(trampoline);
    });
    return address;
  }

  forGood(body: Body): Address {
    let address = this.kept.get(body);
    if (address !== undefined) return address;
    this.kept.set(body, (address = this.connect(body)[0]));
    if (++keptCount === MOST_KEPT_QUIETLY + 1) {
      const advice = 'Pass the same function each time, or make one with callback() and dispose it';
      process.emitWarning(
        `Over ${MOST_KEPT_QUIETLY} functions have been passed as C function pointers, and each is kept for good. ${advice}`,
        { code: 'ERR_OBJC_LIMIT' },
      );
    }
    return address;
  }
}

let keptCount = 0;
const typesByIdentity = new WeakMap<CallType, FunctionType>();
/** So that the functions that add and remove a callback, each with a signature of its own, agree on its address. */
const typesByContent = new Map<string, FunctionType>();

function functionTypeOf(type: CallType): FunctionType {
  let known = typesByIdentity.get(type);
  if (known !== undefined) return known;
  const key = JSON.stringify(type);
  known = typesByContent.get(key) ?? new FunctionType(type);
  typesByContent.set(key, known);
  typesByIdentity.set(type, known);
  return known;
}

export function makeFunctionPointer(type: CallType, body: Body, scope?: Scope): Address {
  return scope ? functionTypeOf(type).forCall(body, scope) : functionTypeOf(type).forGood(body);
}

/**
 * A C function pointer that runs `body`. After `dispose()` it yields zero, and passing it throws. It cannot be variadic.
 *
 * A plain function that is passed for a function pointer is kept for good instead, unless the type has `noescape`. The
 * same function always gives the same pointer, and past 10,000 such functions there is a warning.
 */
export function callback<const S extends Signature>(signature: S, body: FunctionOf<S>): Callback {
  const type = userSignature(signature, 'function');
  const run = checkFunction(body, "callback's second argument");
  if (isWrapper(run)) throw wrongArgument("callback's second argument", 'a JavaScript function', run);
  const [address, disconnect] = functionTypeOf(type).connect(run);
  const state = { type, address: address as Address | undefined };
  const handle = {
    ...makeHandle(() => {
      state.address = undefined;
      disconnect();
    }),
    address,
  };
  callbackHandles.set(Object.defineProperty(handle, BRIEF, { value: 'a callback()' }), state);
  return Object.freeze(handle);
}
