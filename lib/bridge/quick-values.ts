// One tiny function for each way that a value enters or leaves the quick frame. V8 inlines them into the caller of a
// send only while they are this small.
import type { TypeNode } from '../encoding/node';
import { Header, sharedMemory, STRING_ARGUMENT, Word } from '../native';
import { words as sharedWords } from './memory';
import { mayConvertTo } from './references';
import { readInteger64 } from './scalars';
import { wrapResult } from './wrap';
import { Wrapper as SharedWrapper } from './wrapper';

/** Writes an argument at an index of 32-bit words. False for a value that needs the general way. */
export type Put = (word: number, value: unknown) => boolean;

/** Reads the result. `wrapper` is what the addon returned. */
export type Take = (wrapper: unknown) => unknown;

const words = sharedWords;
const floats = new Float32Array(sharedMemory);
const doubles = new Float64Array(sharedMemory);
const Wrapper = SharedWrapper;
const { handleOf } = Wrapper;

const enum At {
  Result = Word.QuickFrame + Header.Result,
}

function integerPut(least: number, most: number): Put {
  return (word, value) => {
    if (typeof value !== 'number' || (value | 0) !== value) return false;
    words[word] = value;
    words[word + 1] = value >> 31;
    return value >= least && value <= most;
  };
}

const putBoolean: Put = (word, value) => {
  words[word] = value === true ? 1 : 0;
  return typeof value === 'boolean';
};

const putDouble: Put = (word, value) => {
  if (typeof value !== 'number') return false;
  doubles[word >> 1] = value;
  return true;
};

const putFloat: Put = (word, value) => {
  if (typeof value !== 'number') return false;
  floats[word] = value;
  return Math.abs(value) < 1e38;
};

// V8 compiles instanceof inline, which it does not do for a check of a private field.
const putObject: Put = (word, value) => {
  const isWrapper = value instanceof Wrapper;
  words[word] = isWrapper ? handleOf(value) : 0;
  return isWrapper || value === null;
};

const putObjectOrString: Put = (word, value) => {
  if (typeof value !== 'string') return putObject(word, value);
  words[word] = STRING_ARGUMENT;
  return true;
};

export function putFor(node: TypeNode): Put | undefined {
  switch (node.kind) {
    case 'bool':
      return putBoolean;
    case 'integer': {
      if (node.maybeBool) return putBoolean;
      const beyond = 2 ** Math.min(31, node.size * 8 - (node.signed ? 1 : 0));
      return integerPut(node.signed ? -beyond : 0, beyond - 1);
    }
    case 'float':
      return node.size === 4 ? putFloat : putDouble;
    case 'object':
      if (node.className === 'Protocol') return undefined;
      return mayConvertTo(node.className, 'NSString') ? putObjectOrString : putObject;
    default:
      return undefined;
  }
}

const low = (): number => words[At.Result] as number;
const wrapNew = (): unknown =>
  wrapResult(words[Word.QuickFrame + Header.Receiver] as number, words[Word.QuickFrame + Header.Detail] as number);

const takeNothing: Take = () => undefined;
const takeObject: Take = (wrapper) => (wrapper === undefined ? wrapNew() : wrapper);
const takeBoolean: Take = () => (low() & 0xff) !== 0;
const takeFloat: Take = () => floats[At.Result];
const takeDouble: Take = () => doubles[At.Result >> 1];

const takeSigned: Take = () => (words[At.Result + 1] === low() >> 31 ? low() : readInteger64(At.Result * 4, true));
const takeUnsigned: Take = () => (words[At.Result + 1] === 0 ? low() >>> 0 : readInteger64(At.Result * 4, false));

function narrowTake(size: number, signed: boolean): Take {
  const spare = 32 - size * 8;
  return signed ? () => (low() << spare) >> spare : () => (low() << spare) >>> spare;
}

function booleanOr(take: Take): Take {
  return () => ((low() & 0xfe) === 0 ? (low() & 1) === 1 : take(undefined));
}

export function takeFor(node: TypeNode): Take | undefined {
  switch (node.kind) {
    case 'void':
      return takeNothing;
    case 'bool':
      return takeBoolean;
    case 'integer':
      if (node.size === 8) return node.signed ? takeSigned : takeUnsigned;
      return node.maybeBool ? booleanOr(narrowTake(1, node.signed)) : narrowTake(node.size, node.signed);
    case 'float':
      return node.size === 4 ? takeFloat : takeDouble;
    case 'object':
    case 'class':
      return takeObject;
    default:
      return undefined;
  }
}
