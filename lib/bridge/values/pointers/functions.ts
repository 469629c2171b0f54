// Function pointers as values.
import { travelAlike } from '../../../encoding/compare';
import type { CallType, PointerNode } from '../../../encoding/node';
import { BridgeError, unplacedError, wrongType } from '../../../support/errors';
import type { Address } from '../../../native';
import { Lifetime } from '../../objects/scope';
import { isWrapper } from '../../objects/wrapper';
import { conflictError } from '../../signatures/declarations';
import { fitsWhere } from '../blocks';
import type { Codec } from '../codec';
import { type Body, functionFactory } from '../function-factory';
import { writeAddress } from '../scalars';
import { NativePointer } from './pointer';

/** What `callback()` gave, and the address of each until it is disposed. */
export const callbackHandles = new WeakMap<object, { readonly type: CallType; address: Address | undefined }>();

/** What `cFunction` gave, which can be passed on as it is. */
export const cFunctions = new WeakMap<object, { readonly type: CallType; readonly address: Address }>();

/** A generated module's functions, each of which is made with `cFunction` at its first use. */
export const moduleFunctions = new WeakMap<object, () => object>();

/** One that C could not call as that type is left to be a callback, which converts the values. */
function addressInModule(value: unknown, declared: CallType | undefined): Address | undefined {
  const known = cFunctions.get(moduleFunctions.get(value as object)?.() as object);
  if (known === undefined || declared === undefined) return known?.address;
  const { type, address } = known;
  const returns = declared.returns.kind === 'void' && type.returns.kind !== 'struct' ? type.returns : declared.returns;
  return !type.variadic && travelAlike(type, { returns, args: declared.args.slice(0, type.args.length) })
    ? address
    : undefined;
}

/** The address of a `callback()` or of a C function. Anything else gives undefined. */
export function addressOfFunction(value: unknown, declared?: CallType): Address | undefined {
  const known = callbackHandles.get(value as object) ?? cFunctions.get(value as object);
  if (known === undefined) return addressInModule(value, declared);
  if (known.address === undefined)
    throw unplacedError(new BridgeError('ERR_OBJC_RELEASED', 'this callback was disposed'));
  if (declared && !fitsWhere(known.type, declared))
    throw unplacedError(conflictError('the function given', known.type, 'the function wanted', declared));
  return known.address;
}

/** @internal */
export function functionCodec({ signature, noescape }: NonNullable<PointerNode['function']>, pointer: Codec): Codec {
  return {
    read: pointer.read,
    write(offset, value, scope) {
      if (value === null || NativePointer.is(value)) return pointer.write(offset, value, scope);
      const known = addressOfFunction(value, signature);
      if (known !== undefined) return writeAddress(offset, known);
      if (typeof value !== 'function' || isWrapper(value))
        throw wrongType('a function, a callback(), a Pointer or null', value);
      const forCall = noescape && scope.lifetime !== Lifetime.Caller ? scope : undefined;
      writeAddress(offset, functionFactory.makeFunctionPointer(signature, value as Body, forCall));
    },
  };
}
