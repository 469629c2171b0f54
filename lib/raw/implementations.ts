// JavaScript functions as implementations.
import { addCallback, asReceived, type Dynamic, FrameLayout, requireClass, userSignature } from '../bridge';
import type { Signature } from '../encoding/signature';
import { checkFunction } from '../support/checks';
import { BridgeError } from '../support/errors';
import { InterceptorMode, native, SiteFlag } from '../native';
import { type IMP, impHandles } from './handles';

/**
 * An implementation that runs a function, with the receiver as `this`. It stands where C would use a function or
 * imp_implementationWithBlock. It is never freed, and its result is owned only if the signature says so.
 */
export function imp_implementationWithFunction(
  signature: Signature,
  body: (this: Dynamic, ...args: Dynamic[]) => unknown,
): IMP {
  const type = userSignature(signature, 'method');
  const run = checkFunction(body, "imp_implementationWithFunction's second argument");
  if (type.variadic)
    throw new BridgeError('ERR_OBJC_VARIADIC', 'An implementation written in JavaScript cannot be variadic');
  const label = 'an implementation';
  const layout = new FrameLayout(asReceived(type), 'method', label);
  const interceptor = native.makeImplementation(
    requireClass('NSObject', 'A class').handle,
    layout.plan,
    type.owned ? SiteFlag.ReturnsOwned : 0,
  );
  native.routeInterceptor(interceptor, addCallback({ layout, label, run }), InterceptorMode.Method);
  const address = native.interceptorFunction(interceptor);
  return impHandles.wrap(address, { address });
}
