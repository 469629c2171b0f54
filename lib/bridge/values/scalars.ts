// Numbers, booleans and selectors in the shared memory.
import type { IntegerNode, TypeNode } from '../../encoding/node';
import { LONGEST_NAME } from '../../support/checks';
import { outOfRange, wrongType } from '../../support/errors';
import { type Address, native } from '../../native';
import { pop, push, view } from '../objects/shared-memory';
import type { Codec } from './codec';

/** The location of a range that found nothing: NSIntegerMax, which only a bigint holds. */
export const NSNotFound = (2n ** 63n - 1n) as number | bigint;

export function narrowed(value: bigint): number | bigint {
  return value >= -Number.MAX_SAFE_INTEGER && value <= Number.MAX_SAFE_INTEGER ? Number(value) : value;
}

export function readInteger64(offset: number, signed: boolean): number | bigint {
  const low = view.getInt32(offset, true);
  const high = view.getInt32(offset + 4, true);
  if (high === 0) return low >>> 0;
  if (signed && high === low >> 31) return low;
  return narrowed(signed ? view.getBigInt64(offset, true) : view.getBigUint64(offset, true));
}

export function writeInteger64(offset: number, value: number | bigint): void {
  if (typeof value === 'bigint') return view.setBigUint64(offset, value, true);
  view.setInt32(offset, value | 0, true);
  view.setInt32(offset + 4, Math.floor(value / 2 ** 32) | 0, true);
}

/** Makes a function that returns its argument if that is an integer of so many bits, and throws if not. */
export function integerCheck(bits: number, signed: boolean, takesBoolean = false): (value: unknown) => number | bigint {
  const least = signed ? -(2 ** (bits - 1)) : 0;
  const beyond = 2 ** (signed ? bits - 1 : bits);
  const wanted = (): string =>
    `${takesBoolean ? 'a boolean or ' : ''}an integer from ${BigInt(least)} to ${BigInt(beyond) - 1n}`;
  return (value) => {
    if (typeof value === 'number' ? Number.isInteger(value) : typeof value === 'bigint') {
      if ((value as number) >= least && (value as number) < beyond) return value as number | bigint;
    } else if (typeof value !== 'number') {
      if (takesBoolean && typeof value === 'boolean') return Number(value);
      throw wrongType(wanted(), value);
    }
    throw outOfRange(wanted(), value);
  };
}

function integerReader(size: number, signed: boolean): (offset: number) => number | bigint {
  switch (size) {
    case 1:
      return signed ? (offset) => view.getInt8(offset) : (offset) => view.getUint8(offset);
    case 2:
      return signed ? (offset) => view.getInt16(offset, true) : (offset) => view.getUint16(offset, true);
    case 4:
      return signed ? (offset) => view.getInt32(offset, true) : (offset) => view.getUint32(offset, true);
    default:
      return (offset) => readInteger64(offset, signed);
  }
}

function integerWriter(size: number): (offset: number, value: number | bigint) => void {
  switch (size) {
    case 1:
      return (offset, value) => view.setUint8(offset, Number(value));
    case 2:
      return (offset, value) => view.setUint16(offset, Number(value), true);
    case 4:
      return (offset, value) => view.setUint32(offset, Number(value), true);
    default:
      return writeInteger64;
  }
}

function booleanOrNumber(value: number): boolean | number {
  return value === 0 ? false : value === 1 ? true : value;
}

/** `isField` for a member of a struct or an array, where a code that BOOL shares gives a number. */
export function integerCodec({ size, signed, maybeBool = false }: IntegerNode, isField: boolean): Codec {
  const check = integerCheck(size * 8, signed, maybeBool);
  const read = integerReader(size, signed);
  const write = integerWriter(size);
  if (size === 8) {
    return {
      read,
      write(offset, value) {
        if (typeof value !== 'number' || value >>> 0 !== value) return writeInteger64(offset, check(value));
        view.setUint32(offset, value, true);
        view.setUint32(offset + 4, 0, true);
      },
    };
  }
  return {
    read: maybeBool && !isField ? (offset) => booleanOrNumber(read(offset) as number) : read,
    write: (offset, value) => write(offset, check(value)),
  };
}

export const booleanCodec: Codec = {
  read: (offset) => view.getUint8(offset) !== 0,
  write(offset, value) {
    if (typeof value !== 'boolean' && value !== 0 && value !== 1) {
      throw (typeof value === 'number' ? outOfRange : wrongType)('a boolean, 0 or 1', value);
    }
    view.setUint8(offset, Number(value));
  },
};

export function checkFloat(value: unknown): number {
  if (typeof value === 'number') return value;
  if (typeof value === 'bigint') return Number(value);
  throw wrongType('a number', value);
}

/** A long double crosses as a double. */
export function floatCodec({ size }: TypeNode): Codec {
  if (size !== 4) {
    return {
      read: (offset) => view.getFloat64(offset, true),
      write: (offset, value) => view.setFloat64(offset, checkFloat(value), true),
    };
  }
  return {
    read: (offset) => view.getFloat32(offset, true),
    write(offset, value) {
      const number = checkFloat(value);
      if (Number.isFinite(number) && !Number.isFinite(Math.fround(number)))
        throw outOfRange('a number that fits in a float', value);
      view.setFloat32(offset, number, true);
    },
  };
}

export function readAddress(offset: number): Address {
  return view.getBigUint64(offset, true);
}

export function writeAddress(offset: number, address: Address): void {
  view.setBigUint64(offset, address, true);
}

/** The address that is stored at an address. */
export function addressAt(address: Address): Address {
  const offset = push(8);
  native.load(offset, address, 8);
  pop(offset);
  return readAddress(offset);
}

const selectors = new Map<string, Address>();

export const selectorCodec: Codec = {
  read(offset) {
    const address = readAddress(offset);
    return address === 0n ? null : native.selectorName(address);
  },
  write(offset, value) {
    if (value === null) return writeAddress(offset, 0n);
    if (typeof value !== 'string' || value === '' || value.length > LONGEST_NAME || value.includes('\0')) {
      throw wrongType(`a selector's name, of 1 to ${LONGEST_NAME} characters and without NUL`, value);
    }
    let address = selectors.get(value);
    if (address === undefined) selectors.set(value, (address = native.selectorNamed(value)));
    writeAddress(offset, address);
  },
};
