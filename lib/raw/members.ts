// Ivars, properties and protocols.
import {
  type ClassInfo,
  type ClassOrName,
  findProtocol,
  type ObjCObject,
  ownProtocols,
  registerProtocol,
  requireProtocol,
  vocabulary,
  withAncestors,
} from '../bridge';
import { splitSign } from '../encoding/selectors';
import { checkFlag, checkName } from '../support/checks';
import { type Address, native } from '../native';
import { checkSize } from './classes';
import { anyClass, type Ivar, ivarHandles, type Property, propertyHandles } from './handles';

const LARGEST_IVAR = 1 << 24;
const LARGEST_ALIGNMENT_LOG2 = 4;

function ivarsOf(owner: ClassInfo): Ivar[] {
  // Until its class is registered, an ivar may still move.
  return owner.isRegistered
    ? native.ivarsOf(owner.handle).map((address) => ivarHandles.wrap(address, { address, owner }))
    : [];
}

export function class_copyIvarList(cls: ClassOrName | null): Ivar[] {
  if (cls === null) return [];
  return ivarsOf(anyClass(cls, "class_copyIvarList's class"));
}

export function class_getInstanceVariable(cls: ClassOrName | null, name: string): Ivar | null {
  if (cls === null) return null;
  checkName(name, "An ivar's name");
  return (
    anyClass(cls, "class_getInstanceVariable's class")
      .lineage.flatMap(ivarsOf)
      .find((ivar) => ivar_getName(ivar) === name) ?? null
  );
}

/** False once the class is registered. `alignment` is the power of two, as in C. */
export function class_addIvar(cls: ClassOrName, name: string, size: number, alignment: number, types: string): boolean {
  const info = anyClass(cls, "class_addIvar's class");
  checkName(name, "An ivar's name");
  checkSize(size, LARGEST_IVAR, "class_addIvar's size");
  checkSize(alignment, LARGEST_ALIGNMENT_LOG2, "class_addIvar's alignment");
  const needed = vocabulary.parse(checkName(types, "class_addIvar's types")).size;
  if (size < needed) throw new RangeError(`class_addIvar's size is ${size}, but its type takes ${needed} bytes`);
  return !info.isRegistered && !info.isMeta && native.addIvar(info.handle, name, size, alignment, types);
}

export function ivar_getName(ivar: Ivar): string | null {
  return native.ivarName(ivarHandles.open(ivar, "ivar_getName's argument").address);
}

export function ivar_getTypeEncoding(ivar: Ivar): string | null {
  return native.ivarEncoding(ivarHandles.open(ivar, "ivar_getTypeEncoding's argument").address);
}

export function ivar_getOffset(ivar: Ivar): number {
  return native.ivarOffset(ivarHandles.open(ivar, "ivar_getOffset's argument").address);
}

function propertiesOf({ handle }: ClassInfo): Property[] {
  return native
    .propertiesOf(handle)
    .map(([name, attributes]) => propertyHandles.wrap(`${handle} ${name}`, { name, attributes }));
}

export function class_copyPropertyList(cls: ClassOrName | null): Property[] {
  if (cls === null) return [];
  return propertiesOf(anyClass(cls, "class_copyPropertyList's class"));
}

export function class_getProperty(cls: ClassOrName | null, name: string): Property | null {
  if (cls === null) return null;
  checkName(name, "A property's name");
  return (
    anyClass(cls, "class_getProperty's class")
      .lineage.flatMap(propertiesOf)
      .find((property) => property_getName(property) === name) ?? null
  );
}

export function property_getName(property: Property): string {
  return propertyHandles.open(property, "property_getName's argument").name;
}

export function property_getAttributes(property: Property): string {
  return propertyHandles.open(property, "property_getAttributes's argument").attributes;
}

/** A Protocol object, or a protocol's name. */
export type ProtocolOrName = ObjCObject | string;

function wrapProtocol(address: Address): ObjCObject {
  return native.objectAt(address) as ObjCObject;
}

export function objc_getProtocol(name: string): ObjCObject | null {
  const address = native.findProtocol(checkName(name, "A protocol's name"));
  return address === 0n ? null : wrapProtocol(address);
}

export function objc_copyProtocolList(): ObjCObject[] {
  return native.allProtocols().map(wrapProtocol);
}

export function protocol_getName(protocol: ProtocolOrName): string {
  return requireProtocol(protocol, "protocol_getName's argument").name;
}

export function protocol_copyProtocolList(protocol: ProtocolOrName): ObjCObject[] {
  const { parents } = requireProtocol(protocol, "protocol_copyProtocolList's argument");
  return parents.flatMap((name) => findProtocol(name) ?? []).map((parent) => wrapProtocol(registerProtocol(parent)));
}

export function protocol_conformsToProtocol(protocol: ProtocolOrName, other: ProtocolOrName): boolean {
  const wanted = protocol_getName(other);
  return withAncestors([protocol_getName(protocol)]).some(({ name }) => name === wanted);
}

export function protocol_copyMethodDescriptionList(
  protocol: ProtocolOrName,
  isRequired: boolean,
  isInstance: boolean,
): { name: string; types: string }[] {
  const { methods } = requireProtocol(protocol, "protocol_copyMethodDescriptionList's protocol");
  checkFlag(isRequired ?? null, 'isRequired');
  checkFlag(isInstance ?? null, 'isInstance');
  return [...methods.values()]
    .filter(({ name, required }) => required === isRequired && splitSign(name).isClassMethod !== isInstance)
    .map(({ name, encoding }) => ({ name: splitSign(name).selector, types: encoding }));
}

export function class_copyProtocolList(cls: ClassOrName | null): ObjCObject[] {
  if (cls === null) return [];
  return ownProtocols(anyClass(cls, "class_copyProtocolList's class")).flatMap((name) => objc_getProtocol(name) ?? []);
}

/** As in C, it does not look at the class's ancestors. */
export function class_conformsToProtocol(cls: ClassOrName | null, protocol: ProtocolOrName): boolean {
  if (cls === null) return false;
  const wanted = protocol_getName(protocol);
  return withAncestors(ownProtocols(anyClass(cls, "class_conformsToProtocol's class"))).some(
    ({ name }) => name === wanted,
  );
}

export function class_addProtocol(cls: ClassOrName, protocol: ProtocolOrName): boolean {
  const { handle } = anyClass(cls, "class_addProtocol's class");
  return native.adoptProtocol(handle, registerProtocol(requireProtocol(protocol, "class_addProtocol's protocol")));
}
