// Reads NSStrings and NSNumbers, which programs do about as often as they send.
import { native, Word } from '../../native';
import { words } from '../objects/shared-memory';
import { checkUsable, Wrapper, wrapperOf } from '../objects/wrapper';

const { unboxString, unboxNumber } = native;
const { handleOf } = Wrapper;

function refuse(wrapper: Wrapper, what: string): never {
  checkUsable(wrapper, what);
  throw new TypeError(`${what} cannot be read`);
}

export function stringIfUsable(string: Wrapper): string | undefined {
  words[Word.Operand] = handleOf(string);
  return unboxString();
}

export function stringIn(string: Wrapper): string {
  return stringIfUsable(string) ?? refuse(string, 'The string');
}

function significantDigits(text: string): string {
  return text.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');
}

/** The number that prints as the same decimal, if there is one. */
function decimalIn(decimal: Wrapper, text: string): number | Wrapper {
  const number = Number(text.replace(',', '.'));
  return significantDigits(String(number)) === significantDigits(text) ? number : decimal;
}

/** A decimal that a double cannot hold stays as it is. */
export function numberIn(number: Wrapper): number | bigint | boolean | Wrapper {
  words[Word.Operand] = handleOf(number);
  const value = unboxNumber() ?? refuse(number, 'The number');
  return typeof value === 'string' ? decimalIn(number, value) : value;
}

/** The text of an NSString. Anything else gives undefined. */
export function textOf(value: unknown): string | undefined {
  const wrapper = wrapperOf(value);
  if (wrapper === undefined || Wrapper.infoOf(wrapper).kind !== 'NSString') return undefined;
  return stringIn(wrapper);
}
