// Arrays of fixed length, and SIMD vectors.
import { Buffer } from 'node:buffer';
import type { ArrayNode, WrappingNode } from '../../encoding/node';
import { outOfRange, placed, wrongType } from '../../support/errors';
import type { Scope } from '../objects/scope';
import { bytes } from '../objects/shared-memory';
import type { Codec } from './codec';

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

export function writePart(codec: Codec, offset: number, value: unknown, scope: Scope, key: string | number): void {
  try {
    codec.write(offset, value, scope);
  } catch (error) {
    throw placed(error, typeof key === 'string' ? `field ${key}` : `item ${key}`, false);
  }
}

function listCodec(length: number, stride: number, codec: Codec, wanted = `an array of ${length}`): Codec {
  return {
    read(offset) {
      const items: unknown[] = [];
      for (let index = 0; index < length; index++) items.push(codec.read(offset + index * stride));
      return items;
    },
    write(offset, value, scope) {
      if (!isList(value) || value.length !== length) throw wrongType(wanted, value);
      for (let index = 0; index < length; index++)
        writePart(codec, offset + index * stride, value[index], scope, index);
    },
  };
}

function textOf(characters: ArrayLike<number>): string {
  const all = Buffer.from(Uint8Array.from(characters));
  return all.toString('utf8', 0, all.includes(0) ? all.indexOf(0) : all.length);
}

const PRINTS_AS_TEXT = {
  value: function toString(this: number[]): string {
    return textOf(this);
  },
};

export function arrayCodec({ element, length, text }: ArrayNode, codec: Codec): Codec {
  if (text === undefined) return listCodec(length, element.size, codec);
  const list = listCodec(length, 1, codec, `a string or an array of ${length}`);
  return {
    read: (offset) =>
      text === 'string'
        ? textOf(bytes.subarray(offset, offset + length))
        : Object.defineProperty(list.read(offset), 'toString', PRINTS_AS_TEXT),
    write(offset, value, scope) {
      if (typeof value !== 'string') return list.write(offset, value, scope);
      const encoded = Buffer.from(value);
      // As in C, text that fills the array goes without its NUL.
      if (encoded.length > length) throw outOfRange(`a string of at most ${length} bytes`, value);
      bytes.fill(0, offset, offset + length).set(encoded, offset);
    },
  };
}

export function vectorCodec({ element, lanes = 0 }: WrappingNode, codec: Codec): Codec {
  return listCodec(lanes, element.size, codec, `a vector of ${lanes} numbers`);
}
