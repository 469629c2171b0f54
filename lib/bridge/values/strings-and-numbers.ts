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

export function stringIn(string: Wrapper): string {
  words[Word.Operand] = handleOf(string);
  return unboxString() ?? refuse(string, 'The string');
}

export function numberIn(number: Wrapper): number | bigint | boolean {
  words[Word.Operand] = handleOf(number);
  return unboxNumber() ?? refuse(number, 'The number');
}

/** The text of an NSString. Anything else gives undefined. */
export function textOf(value: unknown): string | undefined {
  const wrapper = wrapperOf(value);
  if (wrapper === undefined || Wrapper.infoOf(wrapper).kind !== 'NSString') return undefined;
  return stringIn(wrapper);
}
