// Reads and writes instance variables by name.
import {
  checkAllowsWeak,
  checkedHandleFor,
  checkRetainable,
  classInfoOf,
  type Dynamic,
  inScope,
  Lifetime,
  type ObjCObject,
  partCodec,
  readAt,
  referenceAt,
  requireOwner,
  vocabulary,
  withRoomFor,
  Wrapper,
  wrapperOf,
  writeAt,
} from '../bridge';
import { arrayOf } from '../encoding/layout';
import type { BitfieldNode, TypeNode } from '../encoding/node';
import { checkName, wrongArgument } from '../support/checks';
import { at, BridgeError, quote, wrongType } from '../support/errors';
import { suggestion } from '../support/suggest';
import { native } from '../native';
import { allIvars, type IvarRecord, ownIvars, unretainingProperty } from './metadata';

const BYTE: TypeNode = { kind: 'integer', signed: false, size: 1, alignment: 1, encoding: 'C' };

interface Place extends IvarRecord {
  readonly handle: number;
  readonly address: bigint;
  readonly label: string;
}

function find(object: unknown, name: unknown, what: string): Place {
  if (classInfoOf(object) !== undefined) throw wrongArgument(`${what}'s object`, 'an instance', object);
  const handle = requireOwner(object, `${what}'s object`);
  const wanted = checkName(name, `${what}'s name`);
  const info = Wrapper.currentInfo(wrapperOf(object) as Wrapper).unobserved;
  const all = allIvars(info);
  const ivar = all.find((each) => each.name === wanted);
  if (ivar === undefined) {
    throw new BridgeError(
      'ERR_OBJC_UNKNOWN_IVAR',
      `${info.name} has no ivar named ${quote(wanted)}.${suggestion(
        wanted,
        all.map((each) => each.name),
      )}`,
    );
  }
  return {
    ...ivar,
    handle,
    address: native.addressOf(handle) + BigInt(ivar.offset),
    label: `The ivar ${wanted} of ${info.name}`,
  };
}

/** Where a bitfield starts. GNU's encoding counts from the object; Apple's leaves it to the bitfields before it. */
function firstBit({ owner, name, offset, node }: Place): number {
  const { position } = node as BitfieldNode;
  if (position !== undefined) return position >= offset * 8 ? position : offset * 8 + position;
  let end = 0;
  for (const ivar of ownIvars(owner)) {
    const start = Math.max(end, ivar.offset * 8);
    if (ivar.name === name) return start;
    end = start + (ivar.node.kind === 'bitfield' ? ivar.node.width : ivar.node.size * 8);
  }
  return end;
}

function accessBitfield(place: Place, write?: { value: unknown }): unknown {
  const node = place.node as BitfieldNode;
  const start = firstBit(place);
  const storage = arrayOf(Math.ceil(((start % 8) + node.width) / 8), BYTE);
  const address = native.addressOf(place.handle) + BigInt(start >> 3);
  const codec = partCodec({ type: node, bit: start % 8 });
  return withRoomFor(storage, (offset) => {
    native.load(offset, address, storage.size);
    if (write === undefined) return codec.read(offset);
    inScope(Lifetime.Caller, (scope) => codec.write(offset, write.value, scope));
    return native.store(offset, address, storage.size);
  });
}

/** An instance variable, as a method would return it. */
export function getIvar(object: ObjCObject, name: string): Dynamic {
  const place = find(object, name, 'getIvar');
  const { node, handle, ivar, address, label } = place;
  return at(label, () => {
    if (node.kind === 'bitfield') return accessBitfield(place);
    if (place.offset === 0 && node.kind === 'class') return native.objectAt(native.addressOf(native.classOf(handle)));
    if (node.kind !== 'object' && node.kind !== 'block') return readAt(address, node);
    return inScope(Lifetime.Call, (scope) => {
      scope.open();
      return referenceAt(native.loadIvar(handle, ivar), node);
    });
  });
}

/**
 * Writes an instance variable, without telling observers. It follows the `memory` of a defined class's property. An object
 * ivar whose ownership the runtime does not record is taken to be strong, as key-value coding takes it.
 */
export function setIvar(object: ObjCObject, name: string, value: unknown): void {
  const place = find(object, name, 'setIvar');
  const { node, handle, ivar, address, label } = place;
  if (place.offset === 0) throw new BridgeError('ERR_OBJC_REFUSED', `${label} is the object's class. Use setClass`);
  at(label, () => {
    if (node.kind === 'bitfield') return accessBitfield(place, { value });
    if (node.kind === 'string' && typeof value === 'string')
      throw wrongType('a Pointer or null, since nothing would keep the text alive', value);
    if (node.kind !== 'object' && node.kind !== 'block')
      return inScope(Lifetime.Caller, (scope) => writeAt(address, node, value, scope));
    return inScope(Lifetime.Call, (scope) => {
      const stored = checkedHandleFor(scope.keep(value), node, scope);
      if (unretainingProperty(place)?.memory === 'assign')
        return writeAt(address, vocabulary.type('ulong'), stored === 0 ? 0n : native.addressOf(stored), scope);
      (native.isWeakIvar(handle, ivar) ? checkAllowsWeak : checkRetainable)(value);
      native.storeIvar(handle, ivar, stored);
    });
  });
}
