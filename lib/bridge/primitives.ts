// Reads NSStrings and NSNumbers, which programs do about as often as they send.
import { native, Word } from '../native';
import { words as sharedWords } from './memory';
import { checkUsable, Wrapper } from './wrapper';

const words = sharedWords;
const { unboxString, unboxNumber } = native;
const { handleOf } = Wrapper;

function refuse(wrapper: Wrapper, what: string): never {
  checkUsable(wrapper, what);
  throw new TypeError(`${what} cannot be read`);
}

export function stringIn(string: Wrapper): string {
  words[Word.Subject] = handleOf(string);
  return unboxString() ?? refuse(string, 'The string');
}

export function numberIn(number: Wrapper): number | bigint | boolean {
  words[Word.Subject] = handleOf(number);
  return unboxNumber() ?? refuse(number, 'The number');
}
