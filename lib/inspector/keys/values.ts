// Values as text that the string conversions read back.
import { types } from 'node:util';
import {
  classInfoOf,
  getClass,
  type NSSize,
  type ObjCObject,
  ref,
  sendUnhooked,
  textOf,
  unbox,
  wrapperOf,
} from '../../bridge';
import type { TypeNode } from '../../encoding/node';
import { answers, infoOf, isCollection, isKindOf } from '../../kvc/objects';
import type { EnumDefinition } from '../../string-coding/text/enums';
import type { Value } from '../protocol';

const LONGEST_VALUE = 10_000;

export function shortened(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

/** The fewest digits that give the same float. */
function floatText(value: number): string {
  for (let digits = 1; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(value);
}

function scalarText(value: unknown, type?: TypeNode): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'number' && type?.kind === 'float' && type.size === 4) return floatText(value);
  if (types.isDate(value)) return value.toJSON() ?? 'out of range';
  if (typeof value !== 'object' || value === null) return String(value);
  return Object.values(value)
    .map((field) => scalarText(field))
    .join(' ');
}

function enumText(value: number | bigint, { values, mask }: EnumDefinition): string {
  const constants = Object.entries(values).map(([name, each]) => ({ name, bits: BigInt(each) }));
  const exact = constants.find(({ bits }) => bits === BigInt(value));
  if (exact || !mask) return exact?.name ?? String(value);
  const present = constants.filter(({ bits }) => bits !== 0n && (bits & BigInt(value)) === bits);
  const unnamed = present.reduce((left, { bits }) => left & ~bits, BigInt.asUintN(64, BigInt(value)));
  return [...present.map(({ name }) => name), ...(unnamed ? [`0x${unnamed.toString(16)}`] : [])].join(' ') || 'none';
}

function inRgb(color: ObjCObject): unknown {
  if (isKindOf(color, 'UIColor')) return color;
  const spaces = getClass('NSColorSpace');
  return answers(spaces, 'sRGBColorSpace')
    ? sendUnhooked(color, 'colorUsingColorSpace:', sendUnhooked(spaces, 'sRGBColorSpace'))
    : sendUnhooked(color, 'colorUsingColorSpaceName:', 'NSCalibratedRGBColorSpace');
}

function colorValue(color: ObjCObject): Value {
  const rgb = inRgb(color);
  const parts = [ref(0), ref(0), ref(0), ref(0)];
  if (rgb === null || sendUnhooked(rgb, 'getRed:green:blue:alpha:', ...parts) === false)
    return { text: 'a pattern', kind: 'note' };
  const bytes = parts.map(({ value }) => Math.round(Math.min(Math.max(value, 0), 1) * 255));
  const hex = `#${Buffer.from(bytes).toString('hex')}`;
  const isNamed = isKindOf(color, 'NSColor') && textOf(sendUnhooked(color, 'colorSpaceName')) === 'NSNamedColorSpace';
  const name = isNamed ? textOf(sendUnhooked(color, 'colorNameComponent')) : undefined;
  return { text: name && answers(getClass('NSColor'), name) ? name : hex.replace(/ff$/, ''), color: hex };
}

function fontText(font: ObjCObject): string {
  const name = textOf(sendUnhooked(font, 'fontName')) ?? '';
  // Apple's system fonts have names that start with a dot, and cannot be asked for by them.
  const usable = name.startsWith('.') ? (/bold/i.test(name) ? 'bold' : 'system') : name;
  return `${usable} ${String(sendUnhooked(font, 'pointSize'))}`;
}

function imageValue(image: ObjCObject): Value {
  const name = answers(image, 'name') ? textOf(sendUnhooked(image, 'name')) : undefined;
  if (name) return { text: name };
  const { width, height } = sendUnhooked(image, 'size') as NSSize;
  return { text: `an image, ${width} × ${height}`, kind: 'note' };
}

/** What a string, a number, a date, a URL or a boxed struct holds. */
export function plainText(object: ObjCObject): string | undefined {
  if (isKindOf(object, 'NSDecimalNumber')) return textOf(sendUnhooked(object, 'stringValue'));
  if (isKindOf(object, 'NSURL')) return textOf(sendUnhooked(object, 'absoluteString'));
  if (isKindOf(object, 'NSAttributedString')) return textOf(sendUnhooked(object, 'string'));
  const plain = unbox(object);
  return plain === object ? undefined : scalarText(plain);
}

function objectValue(object: ObjCObject): Value | undefined {
  const isA = (noun: string): boolean => isKindOf(object, `NS${noun}`) || isKindOf(object, `UI${noun}`);
  if (isA('Color')) return colorValue(object);
  if (isA('Font')) return { text: fontText(object) };
  if (isA('Image')) return imageValue(object);
  const text = plainText(object);
  if (text === undefined) return undefined;
  return text.length > LONGEST_VALUE ? { text: shortened(text, 200), kind: 'note' } : { text };
}

export interface Showing {
  readonly type?: TypeNode;
  readonly constants?: EnumDefinition;
  /** Gives the id of an object that has no text. */
  readonly link: (object: ObjCObject) => number;
}

export function showValue(value: unknown, { type, constants, link }: Showing): Value {
  if (value === null) return { text: '', kind: 'nil' };
  const cls = classInfoOf(value);
  if (cls) return { text: cls.name };
  if (typeof value === 'function') return { text: 'a block', kind: 'note' };
  if (constants && (typeof value === 'bigint' || Number.isInteger(value)))
    return { text: enumText(value as number | bigint, constants) };
  if (!wrapperOf(value)) return { text: scalarText(value, type) };
  const object = value as ObjCObject;
  const { kind, name } = infoOf(object);
  const hasCount = isCollection(object) || kind === 'NSDictionary';
  const text = hasCount ? `${kind} (${String(sendUnhooked(object, 'count'))})` : name;
  return objectValue(object) ?? { text, kind: 'note', id: link(object) };
}
