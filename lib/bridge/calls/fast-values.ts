// One tiny function for each way that a value enters or leaves the fast frame. V8 inlines them into the caller of a
// send only while they are this small.
import type { TypeNode } from '../../encoding/node';
import { Header, sharedMemory, STRING_ARGUMENT, Word } from '../../native';
import { words } from '../objects/shared-memory';
import { Wrapper } from '../objects/wrapper';
import { mayConvertTo } from '../values/references';
import { readInteger64 } from '../values/scalars';
import { wrapResult } from './wrap';

/** Writes an argument at an index of 32-bit words. False for a value that needs the general way. */
export type FastWriter = (word: number, value: unknown) => boolean;

/** Reads the result. `wrapper` is what the addon returned. */
export type FastReader = (wrapper: unknown) => unknown;

const floats = new Float32Array(sharedMemory);
const doubles = new Float64Array(sharedMemory);
const { handleOf } = Wrapper;

const enum At {
  Result = Word.FastFrame + Header.Result,
}

function integerWriter(least: number, most: number): FastWriter {
  return (word, value) => {
    if (typeof value !== 'number' || (value | 0) !== value) return false;
    words[word] = value;
    words[word + 1] = value >> 31;
    return value >= least && value <= most;
  };
}

const writeBoolean: FastWriter = (word, value) => {
  words[word] = value === true ? 1 : 0;
  words[word + 1] = 0;
  return typeof value === 'boolean';
};

const writeDouble: FastWriter = (word, value) => {
  if (typeof value !== 'number') return false;
  doubles[word >> 1] = value;
  return true;
};

const writeFloat: FastWriter = (word, value) => {
  if (typeof value !== 'number') return false;
  floats[word] = value;
  return Math.abs(value) < 1e38;
};

// V8 compiles instanceof inline, which it does not do for a check of a private field.
const writeObject: FastWriter = (word, value) => {
  const isWrapper = value instanceof Wrapper;
  words[word] = isWrapper ? handleOf(value) : 0;
  return isWrapper || value === null;
};

const writeObjectOrString: FastWriter = (word, value) => {
  if (typeof value !== 'string') return writeObject(word, value);
  words[word] = STRING_ARGUMENT;
  return true;
};

export function fastWriterFor(node: TypeNode): FastWriter | undefined {
  switch (node.kind) {
    case 'bool':
      return writeBoolean;
    case 'integer': {
      if (node.maybeBool) return writeBoolean;
      const beyond = 2 ** Math.min(31, node.size * 8 - (node.signed ? 1 : 0));
      return integerWriter(node.signed ? -beyond : 0, beyond - 1);
    }
    case 'float':
      return node.size === 4 ? writeFloat : writeDouble;
    case 'object':
      if (node.className === 'Protocol' || node.transfers) return undefined;
      return mayConvertTo(node.className, 'NSString') ? writeObjectOrString : writeObject;
    default:
      return undefined;
  }
}

const low = (): number => words[At.Result] as number;
const wrapNew = (): unknown =>
  wrapResult(words[Word.FastFrame + Header.Receiver] as number, words[Word.FastFrame + Header.Detail] as number);

const readNothing: FastReader = () => undefined;
const readObject: FastReader = (wrapper) => (wrapper === undefined ? wrapNew() : wrapper);
const readBoolean: FastReader = () => (low() & 0xff) !== 0;
const readFloat: FastReader = () => floats[At.Result];
const readDouble: FastReader = () => doubles[At.Result >> 1];

const readSigned: FastReader = () =>
  words[At.Result + 1] === low() >> 31 ? low() : readInteger64(At.Result * 4, true);
const readUnsigned: FastReader = () => (words[At.Result + 1] === 0 ? low() >>> 0 : readInteger64(At.Result * 4, false));

function narrowReader(size: number, signed: boolean): FastReader {
  const spare = 32 - size * 8;
  return signed ? () => (low() << spare) >> spare : () => (low() << spare) >>> spare;
}

function booleanOr(read: FastReader): FastReader {
  return () => ((low() & 0xfe) === 0 ? (low() & 1) === 1 : read(undefined));
}

export function fastReaderFor(node: TypeNode): FastReader | undefined {
  switch (node.kind) {
    case 'void':
      return readNothing;
    case 'bool':
      return readBoolean;
    case 'integer':
      if (node.size === 8) return node.signed ? readSigned : readUnsigned;
      return node.maybeBool ? booleanOr(narrowReader(1, node.signed)) : narrowReader(node.size, node.signed);
    case 'float':
      return node.size === 4 ? readFloat : readDouble;
    case 'object':
    case 'class':
      return readObject;
    default:
      return undefined;
  }
}
