// Core Foundation's objects. On a Mac each is an Objective-C object too, so it crosses as a wrapper.
// That wrapper is taken wherever a Pointer is, and a Pointer for any of these types.
import { type CFType, pointerSized } from '../../../encoding/node';
import { unplacedError, wrongType } from '../../../support/errors';
import { type Address, native } from '../../../native';
import { checkRetainable } from '../../objects/checks';
import { checkUsable, Wrapper, wrapperOf } from '../../objects/wrapper';
import type { Codec } from '../codec';
import { giveReference, referenceCodec } from '../references';
import { reportPayload, symbolNamed } from './payloads';
import { NativePointer } from './pointer';

function cfNameOf(value: unknown): string | undefined {
  const wrapper = wrapperOf(value);
  return wrapper && Wrapper.cfNameOf(wrapper);
}

export function hasCrossedAsCF(value: unknown): boolean {
  return cfNameOf(value) !== undefined;
}

/** A program that treats these objects as Pointers reads `.address`, and must go on working. */
export function cfAddressOf(wrapper: Wrapper): Address | undefined {
  return hasCrossedAsCF(wrapper) ? native.addressOf(Wrapper.handleOf(wrapper)) : undefined;
}

const ANY = 'CFTypeRef';
/** Certificates and keys are passed for these. */
const TAKES_OTHER_TYPES = /^(SecKeychainItem|CVBuffer|CVImageBuffer|CVPixelBuffer)Ref$/;

function immutable(name: string): string {
  return name.replace('Mutable', '');
}

/** Makes the test of whether a wrapper is of the type. */
function typeTest({ name, typeID, bridged }: CFType): (wrapper: Wrapper) => boolean {
  if (name === ANY || TAKES_OTHER_TYPES.test(name)) return () => true;
  return (wrapper) => {
    const info = Wrapper.infoOf(wrapper);
    // On a Mac, a mutable one and an immutable one have the same class.
    if (bridged !== undefined && info.isOrExtends(immutable(bridged))) return true;
    const known = cfNameOf(wrapper) ?? ANY;
    if (immutable(known) === immutable(name)) return true;
    const [wantedID, getTypeID] = [symbolNamed(typeID), symbolNamed('CFGetTypeID')];
    if (wantedID !== 0n && getTypeID !== 0n)
      return native.hasTypeID(checkUsable(wrapper, 'The object'), getTypeID, wantedID);
    return known === ANY && bridged === undefined && info.kind === undefined && !info.isMeta;
  };
}

/** `pointer` serves for Pointers, which are still taken, and for what has no class, as some objects on Linux have not. */
export function cfCodec(cf: CFType, pointer: Codec, transfers = false): Codec {
  const asObject = referenceCodec({ kind: 'object', className: cf.bridged, ...pointerSized('@') });
  const isOfType = typeTest(cf);
  const converts = cf.name === ANY || cf.bridged !== undefined;
  return {
    read(offset) {
      const value = native.objectIn(offset, transfers);
      if (value === undefined) return pointer.read(offset);
      const known = value === null ? cf.name : cfNameOf(value);
      if (known === cf.name || (known !== undefined && cf.name === ANY)) return value;
      const wrapper = wrapperOf(value) as Wrapper;
      Wrapper.setCFName(wrapper, cf.name);
      if (known === undefined || known === ANY) reportPayload(wrapper, cf.name);
      return value;
    },
    write(offset, value, scope) {
      if (value === null || NativePointer.is(value)) return pointer.write(offset, value, scope);
      const wrapper = wrapperOf(value);
      if (wrapper ? !isOfType(wrapper) : !converts) {
        const known = cfNameOf(value) ?? ANY;
        if (known === ANY) throw wrongType(`a ${cf.name} or null`, value);
        throw unplacedError(new TypeError(`expected a ${cf.name} or null, got a ${known}`));
      }
      if (transfers) checkRetainable(value);
      asObject.write(offset, value, scope);
      if (transfers) giveReference(offset, scope);
    },
  };
}
