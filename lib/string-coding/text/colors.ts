import { parseFloating } from './numbers';

/** Red, green, blue and alpha, each from 0 to 1. */
export type Components = [number, number, number, number];

const HEX = /^#?([0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})$/i;
const FUNCTION = /^rgba?\s*\((.*)\)$/is;

function component(text: string, max: number): number {
  const value = text.endsWith('%') ? parseFloating(text.slice(0, -1)) / 100 : parseFloating(text) / max;
  if (value < 0 || value > 1) {
    throw new RangeError(`${text} is outside 0 to ${String(max)}, or 0% to 100%`);
  }
  return value;
}

function fromHex(digits: string): Components {
  const pairs = digits.length <= 4 ? digits.replace(/./g, '$&$&') : digits;
  const [red = 0, green = 0, blue = 0, alpha = 255] = Buffer.from(pairs, 'hex');
  return [red / 255, green / 255, blue / 255, alpha / 255];
}

function fromArguments(list: string): Components {
  const parts = list.includes(',') ? list.split(',') : list.trim().split(/[\s/]+/);
  const [red = '', green = '', blue, alpha = '1'] = parts.map((part) => part.trim());
  if (blue === undefined || parts.length > 4) {
    throw new TypeError('expected rgb(red, green, blue) or rgba(red, green, blue, alpha)');
  }
  return [component(red, 255), component(green, 255), component(blue, 255), component(alpha, 1)];
}

/**
 * The components of a hexadecimal or `rgb()` colour; undefined for any other text. CSS parsers
 * clamp what is out of range, and this refuses it.
 */
export function parseComponents(text: string): Components | undefined {
  const digits = HEX.exec(text)?.[1];
  if (digits !== undefined) return fromHex(digits);
  const list = FUNCTION.exec(text)?.[1];
  return list === undefined ? undefined : fromArguments(list);
}
