// Follows a pointer that its holder may not have retained, such as a delegate, only to an object that is known to live.
import { addressOf, type ObjCObject, tiesOfGuest, Wrapper, wrapperOf } from '../../bridge';
import { infoOf, isBorrowed } from '../../kvc/objects';
import { type Address, native } from '../../native';
import { allIvars } from '../../reflect/metadata';
import type { Ids } from '../ids';
import type { KeyRecord } from './find-keys';

function addressIn(holder: ObjCObject, { name, ivar, getter = name }: KeyRecord): Address {
  const field = allIvars(infoOf(holder)).find((each) => each.name === ivar);
  if (field === undefined) return native.addressFrom(Wrapper.handleOf(wrapperOf(holder) as Wrapper), getter);
  const word = new BigUint64Array(1);
  native.copyBytes(new Uint8Array(word.buffer), addressOf(holder) + BigInt(field.offset));
  return word[0] as Address;
}

/** A freed object's memory soon goes to another, most likely to a string or a weak reference of the inspector's own. */
function couldBeController(object: ObjCObject): boolean {
  const { kind = 'NSProxy', name } = infoOf(object);
  return kind === 'NSProxy' && name !== 'ObjCRuntimeHolder' && !isBorrowed(object);
}

/** Null for nil, and undefined where nothing shows that the object is alive. */
export function readIfAlive(holder: ObjCObject, key: KeyRecord, ids: Ids): ObjCObject | null | undefined {
  const address = addressIn(holder, key);
  if (address === 0n) return null;
  const known = (native.wrapperAt(address) ??
    tiesOfGuest(address)[0]?.guest.deref() ??
    ids.at(address)) as ObjCObject | null;
  return known !== null && couldBeController(known) ? known : undefined;
}
