// JavaScript functions as implementations.
import { addToken, asReceived, type Dynamic, Prototype, requireClass, userSignature } from '../bridge';
import type { Signature } from '../encoding/signature';
import { checkFunction } from '../support/checks';
import { BridgeError } from '../support/errors';
import { GateMode, native, SiteFlag } from '../native';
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
  const prototype = new Prototype(asReceived(type), 'method', label);
  const gate = native.makeImplementation(
    requireClass('NSObject', 'A class').handle,
    prototype.plan,
    type.owned ? SiteFlag.ReturnsOwned : 0,
  );
  native.routeGate(gate, addToken({ callback: { prototype, label, run } }), GateMode.Method);
  const address = native.gateFunction(gate);
  return impHandles.wrap(address, { address });
}
