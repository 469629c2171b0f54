/** Which pointers are Core Foundation objects, and who owns those that a call gives out. */

import { isOfFamily } from '../encoding/selectors';
import type { Callable, CType, Reference } from './model';

export interface CFType {
  name: string;
  /** Absent for `CFTypeRef`. */
  tag?: string;
  /** It points to a struct that is not const, so it may also stand for the type that does. */
  isMutable?: boolean;
  /** The class with which it is toll-free bridged. */
  bridged?: string;
  typeID?: string;
}

export const ANY_CF_TYPE: CFType = { name: 'CFTypeRef' };

/** A name proves nothing: an `FSEventStreamRef` is plain memory. Call it only once every header has been read. */
export function cfTypeOf(type: CType): CFType | undefined {
  if (type.kind !== 'pointer') return undefined;
  if (type.isAnyCFType) return ANY_CF_TYPE;
  if (type.to.kind !== 'record') return undefined;
  const { tag, bridge, references = [] } = type.to.record;
  if (tag === undefined || !(bridge || references.some(({ typeID }) => typeID))) return undefined;

  const isConst = !!type.to.isConst;
  const reference = type.reference ?? references.find((each) => each.isConst === isConst) ?? references[0];
  const isMutable = !(reference?.isConst ?? isConst);
  return {
    name: reference?.name ?? tag,
    tag,
    isMutable,
    bridged: isMutable ? (bridge?.mutable ?? bridge?.immutable) : bridge?.immutable,
    typeID: typeIDOf(references, isMutable),
  };
}

/** None where C takes objects of several types alike, as it takes a `SecCodeRef` for a `SecStaticCodeRef`. */
function typeIDOf(references: Reference[], isMutable: boolean): string | undefined {
  const identified = references.filter(({ typeID }) => typeID);
  const mutable = identified.filter(({ isConst }) => !isConst);
  const candidates = isMutable && mutable.length > 0 ? mutable : identified;
  return candidates.length === 1 ? candidates[0]?.typeID : undefined;
}

/** As clang has it: `Create` or `Copy` is a word of the name, so neither `recreate` nor `Copyright` counts. */
export function followsCreateRule(name: string): boolean {
  return /(C|(?<![A-Za-z])c)(reate|opy)(?![a-z])/.test(name);
}

/** Whether the name says that the caller owns what it gets. A method goes by its family, not by the Create rule. */
export function isOwnedByName(callable: Callable): boolean {
  if (!('isClassMethod' in callable)) return followsCreateRule(callable.name);
  return ['alloc', 'new', 'copy', 'mutableCopy'].some((word) => isOfFamily(callable.name, word));
}

/** `CFRetain`, `CGImageRelease` and their kind, whose counting the bridge does itself. */
export function countsByHand(callable: Callable): boolean {
  if ('isClassMethod' in callable || callable.parameters.length !== 1) return false;
  return /(Retain|Release|_retain|_release)$|^CFAutorelease$/.test(callable.name);
}
