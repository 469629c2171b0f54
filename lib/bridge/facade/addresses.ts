// Between objects and their addresses.
import { wrongArgument } from '../../support/checks';
import { native } from '../../native';
import type { ObjCObject } from '../types/wrappers';
import { requireWrapper } from '../objects/checks';
import { Wrapper } from '../objects/wrapper';
import { bytesOfView } from '../values/codec';
import { hasCrossedAsCF } from '../values/pointers/core-foundation';
import { NativePointer } from '../values/pointers/pointer';

export function addressOf(object: ObjCObject | null): bigint {
  return object === null ? 0n : native.addressOf(Wrapper.handleOf(requireWrapper(object, "addressOf's argument")));
}

function addressIn(pointer: unknown): bigint {
  if (typeof pointer === 'bigint') return pointer;
  if (NativePointer.is(pointer)) return pointer.address;
  if (hasCrossedAsCF(pointer)) return addressOf(pointer as ObjCObject);
  if (!ArrayBuffer.isView(pointer))
    throw wrongArgument("fromPointer's argument", 'a bigint, a Pointer, or a Buffer that contains a pointer', pointer);
  if (pointer.byteLength !== 8)
    throw new RangeError(`fromPointer's Buffer must contain one pointer, of 8 bytes, but has ${pointer.byteLength}`);
  return new DataView(bytesOfView(pointer).slice().buffer).getBigUint64(0, true);
}

/** The object at an address. A Buffer contains the address, as Electron's getNativeWindowHandle() does. */
export function fromPointer(pointer: bigint | ArrayBufferView | { readonly address: bigint }): ObjCObject | null {
  const address = addressIn(pointer);
  if (address !== 0n && (BigInt.asUintN(64, address) !== address || !native.mayBeObject(address))) {
    throw new RangeError(`fromPointer's argument, ${address}, cannot be the address of an object`);
  }
  return native.objectAt(address) as ObjCObject | null;
}
