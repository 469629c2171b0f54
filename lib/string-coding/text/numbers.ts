export interface IntegerRange {
  readonly bits: number;
  readonly signed: boolean;
}

const HEX = /^([+-]?)0x([0-9a-f]+)$/i;
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
const MAX_LENGTH = 1000;
const MAX_INTEGER_DIGITS = 20;

const BOOLEAN_WORDS = new Map([
  ['yes', true],
  ['true', true],
  ['on', true],
  ['1', true],
  ['no', false],
  ['false', false],
  ['off', false],
  ['0', false],
]);

/** The text of a decimal or hexadecimal number, without spaces and with a plain minus sign. */
export function numberText(text: string): string {
  const clean = text.trim().replace(/^\u2212/, '-');
  if (clean.length > MAX_LENGTH) {
    throw new RangeError(`a number has at most ${String(MAX_LENGTH)} characters`);
  }
  if (isNumber(clean)) return clean;
  throw new TypeError(
    /^[+-]?[\d.]*,[\d.,]+$/.test(clean)
      ? 'a comma is ambiguous; write a decimal point and no thousands separator'
      : 'expected a decimal or 0x hexadecimal number',
  );
}

export function isNumber(text: string): boolean {
  return DECIMAL.test(text) || HEX.test(text);
}

/** Works on the digits, as a double would round large values and hide small fractions. */
function exactInteger(clean: string): bigint | 'fractional' | 'huge' {
  const hex = HEX.exec(clean);
  if (hex) return BigInt(`0x${hex[2] ?? ''}`) * (hex[1] === '-' ? -1n : 1n);

  const [, sign = '', whole = '', fraction = '', exponent = '0'] = DECIMAL.exec(clean) ?? [];
  const digits = (whole + fraction).replace(/^0+/, '');
  const significant = digits.replace(/0+$/, '');
  if (significant === '') return 0n;
  const zeros = Number(exponent) - fraction.length + digits.length - significant.length;
  if (zeros < 0) return 'fractional';
  if (significant.length + zeros > MAX_INTEGER_DIGITS) return 'huge';
  return BigInt(sign + significant + '0'.repeat(zeros));
}

/** A number, or a bigint outside the safe range. */
export function narrow(value: bigint): number | bigint {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

export function parseInteger(text: string, { bits, signed }: IntegerRange): number | bigint {
  const value = exactInteger(numberText(text));
  if (value === 'fractional') throw new RangeError('expected a whole number');
  const min = signed ? -(1n << BigInt(bits - 1)) : 0n;
  const max = (1n << BigInt(signed ? bits - 1 : bits)) - 1n;
  if (value === 'huge' || value < min || value > max) {
    throw new RangeError(`the range is ${String(min)} to ${String(max)}`);
  }
  return narrow(value);
}

export function parseFloating(text: string, bits: 32 | 64 = 64): number {
  const clean = numberText(text);
  const exact = exactInteger(clean);
  const double = Number(HEX.test(clean) ? exact : clean);
  const value = bits === 32 ? Math.fround(double) : double;
  if (!Number.isFinite(value)) throw new RangeError('the number is too large');
  if (value === 0 && exact !== 0n) throw new RangeError('the number is too close to zero');
  return value;
}

export function booleanWord(text: string): boolean | undefined {
  return BOOLEAN_WORDS.get(text.trim().toLowerCase());
}

export function parseBoolean(text: string): boolean {
  const value = booleanWord(text);
  if (value === undefined) throw new TypeError('expected yes, no, true, false, on, off, 1 or 0');
  return value;
}

/** A digit is a number, not a character code. Hexadecimal gives the bit pattern. */
export function parseChar(text: string, signed: boolean): number {
  const word = booleanWord(text);
  if (word !== undefined) return Number(word);
  const clean = text === ' ' ? text : text.trim();
  if (clean.length === 1 && !isNumber(clean)) {
    if (clean.charCodeAt(0) > 127) throw new RangeError('a char holds an ASCII character');
    return clean.charCodeAt(0);
  }
  const isPattern = /^0x/i.test(clean);
  const value = Number(parseInteger(clean, { bits: 8, signed: signed && !isPattern }));
  return signed && value > 127 ? value - 256 : value;
}

/** What an NSNumber holds: a 64-bit integer exactly, any other number as a double, or a boolean. */
export function parseAnyNumber(text: string): number | bigint | boolean {
  const word = isNumber(text.trim()) ? undefined : booleanWord(text);
  if (word !== undefined) return word;
  const clean = numberText(text);
  if (!HEX.test(clean) && /[.e]/i.test(clean)) return parseFloating(clean);
  return parseInteger(clean, { bits: 64, signed: clean.startsWith('-') });
}
