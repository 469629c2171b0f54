// Structs as plain objects, or as arrays where their fields have no names.
import type { BitfieldNode, RecordNode } from '../../encoding/node';
import { isPlainObject } from '../../support/checks';
import { quote, unplacedError, wrongType } from '../../support/errors';
import type { NSPoint, NSRange, NSRect, NSSize } from '../types/wrappers';
import { bytes, view } from '../objects/shared-memory';
import { isWrapper } from '../objects/wrapper';
import { vocabulary } from '../signatures/vocabulary';
import { isList, writePart } from './arrays';
import type { Codec } from './codec';
import { keepingOrigins } from './pointers/text-fields';
import { integerCheck, narrowed, readInteger64, writeInteger64 } from './scalars';

export function bitfieldCodec({ width, signed }: BitfieldNode, bit: number): Codec {
  const check = integerCheck(Math.max(width, 1), signed, true);
  const length = Math.ceil((bit + width) / 8);
  const mask = ((1n << BigInt(width)) - 1n) << BigInt(bit);
  const load = (offset: number): bigint =>
    bytes.subarray(offset, offset + length).reduceRight((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  return {
    read: (offset) => narrowed((signed ? BigInt.asIntN : BigInt.asUintN)(width, load(offset) >> BigInt(bit))),
    write(offset, value) {
      let bits = (load(offset) & ~mask) | ((BigInt(check(value)) << BigInt(bit)) & mask);
      for (let index = 0; index < length; index++, bits >>= 8n) bytes[offset + index] = Number(bits & 0xffn);
    },
  };
}

/** As in C, an object may leave fields out. But then a name that is no field is a mistake. */
function checkPartial(value: object, keys: ReadonlySet<string>, wanted: string): void {
  if (!isPlainObject(value)) throw wrongType(wanted, value);
  const stray = Object.keys(value).find((key) => !keys.has(key));
  if (stray !== undefined) throw unplacedError(new TypeError(`expected ${wanted}, got an object with ${quote(stray)}`));
}

function generalCodec({ fields, size }: RecordNode, codecs: readonly Codec[], needsAllFields: boolean): Codec {
  const parts = fields.map(({ name = '', offset }, index) => ({ name, offset, codec: codecs[index] as Codec }));
  const keys = new Set(parts.map(({ name }) => name));
  const isNamed = keys.size === parts.length && !keys.has('') && !keys.has('__proto__');
  const wanted = `${isNamed ? `{ ${parts.map(({ name }) => name).join(', ')} } or ` : ''}an array of ${parts.length}`;
  return {
    read(start) {
      if (!isNamed) return parts.map(({ offset, codec }) => codec.read(start + offset));
      const struct: Record<string, unknown> = {};
      for (const { name, offset, codec } of parts) struct[name] = codec.read(start + offset);
      return struct;
    },
    write(start, value, scope) {
      const asList = isList(value);
      if (
        asList
          ? value.length !== parts.length
          : !isNamed || typeof value !== 'object' || value === null || isWrapper(value)
      ) {
        throw wrongType(wanted, value);
      }
      // Padding too, since Foundation compares boxed structs byte for byte.
      bytes.fill(0, start, start + size);
      let index = 0;
      for (const { name, offset, codec } of parts) {
        const key = asList ? index++ : name;
        const part = (value as Record<string | number, unknown>)[key];
        if (part !== undefined || asList || needsAllFields || key in (value as object))
          writePart(codec, start + offset, part, scope, key);
        else checkPartial(value as object, keys, wanted);
      }
    },
  };
}

function writeDoubles(offset: number, first: unknown, second: unknown): boolean {
  if (typeof first !== 'number' || typeof second !== 'number') return false;
  view.setFloat64(offset, first, true);
  view.setFloat64(offset + 8, second, true);
  return true;
}

function isIndex(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

function writeRange(offset: number, range: Partial<NSRange> | undefined): boolean {
  const location = range?.location;
  const length = range?.length;
  if (!isIndex(location) || !isIndex(length)) return false;
  writeInteger64(offset, location);
  writeInteger64(offset + 8, length);
  return true;
}

const writePoint = (offset: number, point: Partial<NSPoint> | undefined): boolean =>
  writeDoubles(offset, point?.x, point?.y);
const writeSize = (offset: number, size: Partial<NSSize> | undefined): boolean =>
  writeDoubles(offset, size?.width, size?.height);
const writeRect = (offset: number, rect: Partial<NSRect> | undefined): boolean =>
  writePoint(offset, rect?.origin) && writeSize(offset + 16, rect?.size);

const readRange = (offset: number): object => ({
  location: readInteger64(offset, false),
  length: readInteger64(offset + 8, false),
});
const readPoint = (offset: number): NSPoint => ({
  x: view.getFloat64(offset, true),
  y: view.getFloat64(offset + 8, true),
});
const readSize = (offset: number): NSSize => ({
  width: view.getFloat64(offset, true),
  height: view.getFloat64(offset + 8, true),
});
const readRect = (offset: number): NSRect => ({ origin: readPoint(offset), size: readSize(offset + 16) });

/**
 * Foundation's commonest structs, with their field names spelled out so that V8 can compile the accesses. The writers
 * take the usual form only, and give false for any other.
 */
const COMMON_STRUCTS = new Map<
  string | undefined,
  [read: Codec['read'], write: (offset: number, value: never) => boolean]
>([
  ['NSRange', [readRange, writeRange]],
  ['NSPoint', [readPoint, writePoint]],
  ['NSSize', [readSize, writeSize]],
  ['NSRect', [readRect, writeRect]],
]);

/** `codecs` has one for each field. */
export function structCodec(node: RecordNode, codecs: readonly Codec[]): Codec {
  const [read, write] = COMMON_STRUCTS.get(vocabulary.structName(node)) ?? [];
  // A size without its height is a mistake, where a struct of options is often mostly zero.
  const general = keepingOrigins(node, generalCodec(node, codecs, read !== undefined));
  if (read === undefined || write === undefined) return general;
  return {
    read,
    write(offset, value, scope) {
      if (!write(offset, value as never)) general.write(offset, value, scope);
    },
  };
}
