// The fast way to send: up to four scalars, wrappers or strings, and a scalar or object result. Anything else, and every
// error, goes the general way, so nothing here has to explain itself.
import type { TypeNode } from '../encoding/node';
import { Header, native, SendStatus, sharedMemory, STRING_ARGUMENT, Word } from '../native';
import type { Callee } from './call';
import { words as sharedWords } from './memory';
import type { Stub } from './methods';
import { mayConvertTo } from './references';
import { readInteger64 } from './scalars';
import { wrapResult } from './wrap';
import { Wrapper } from './wrapper';

const enum Kind {
  Void,
  Bool,
  SignedOrBool,
  UnsignedOrBool,
  Int8,
  Uint8,
  Int16,
  Uint16,
  Int32,
  Uint32,
  Int64,
  Uint64,
  Float,
  Double,
  Object,
  ObjectOrString,
}

const words = sharedWords;
const floats = new Float32Array(sharedMemory);
const doubles = new Float64Array(sharedMemory);
const { sendQuick } = native;
const { handleOrZero } = Wrapper;

const MOST_ARGUMENTS = 4;
const RESULT = Word.QuickFrame + Header.Result;
const FIRST_ARGUMENT = RESULT + 2;

function kindOf(node: TypeNode): Kind | undefined {
  switch (node.kind) {
    case 'void':
      return Kind.Void;
    case 'bool':
      return Kind.Bool;
    case 'integer':
      if (node.maybeBool) return node.signed ? Kind.SignedOrBool : Kind.UnsignedOrBool;
      return Kind.Int8 + 2 * Math.log2(node.size) + (node.signed ? 0 : 1);
    case 'float':
      return node.size === 4 ? Kind.Float : Kind.Double;
    case 'object':
      if (node.className === 'Protocol') return undefined;
      return mayConvertTo(node.className, 'NSString') ? Kind.ObjectOrString : Kind.Object;
    default:
      return undefined;
  }
}

function fits(kind: Kind, value: number): boolean {
  switch (kind) {
    case Kind.Int64:
    case Kind.Int32:
      return true;
    case Kind.Uint64:
    case Kind.Uint32:
      return value >= 0;
    case Kind.Int16:
      return value === (value << 16) >> 16;
    case Kind.Uint16:
      return value === (value & 0xffff);
    case Kind.Int8:
    case Kind.SignedOrBool:
      return value === (value << 24) >> 24;
    case Kind.Bool:
      return value === (value & 1);
    default:
      return value === (value & 0xff);
  }
}

/** False for a value that needs the general way. */
function put(kind: Kind, word: number, value: unknown): boolean {
  if (kind >= Kind.Object) {
    const handle = typeof value === 'string' && kind === Kind.ObjectOrString ? STRING_ARGUMENT : handleOrZero(value);
    words[word] = handle;
    return handle !== 0 || value === null;
  }
  if (typeof value !== 'number') {
    words[word] = value === true ? 1 : 0;
    return typeof value === 'boolean' && kind <= Kind.UnsignedOrBool;
  }
  if (kind === Kind.Double) {
    doubles[word >> 1] = value;
    return true;
  }
  if (kind === Kind.Float) {
    floats[word] = value;
    return Math.abs(value) < 1e38;
  }
  words[word] = value;
  words[word + 1] = value >> 31;
  return (value | 0) === value && fits(kind, value);
}

function takeNarrow(kind: Kind, low: number): unknown {
  switch (kind) {
    case Kind.Bool:
      return (low & 0xff) !== 0;
    case Kind.Int8:
      return (low << 24) >> 24;
    case Kind.Uint8:
      return low & 0xff;
    case Kind.Int16:
      return (low << 16) >> 16;
    case Kind.Uint16:
      return low & 0xffff;
    default:
      if ((low & 0xfe) === 0) return (low & 1) === 1;
      return kind === Kind.SignedOrBool ? (low << 24) >> 24 : low & 0xff;
  }
}

function take(kind: Kind, wrapper: unknown): unknown {
  if (kind >= Kind.Object) {
    if (wrapper !== undefined) return wrapper;
    return wrapResult(
      words[Word.QuickFrame + Header.Receiver] as number,
      words[Word.QuickFrame + Header.Detail] as number,
    );
  }
  if (kind === Kind.Double) return doubles[RESULT >> 1];
  if (kind === Kind.Float) return floats[RESULT];
  const low = words[RESULT] as number;
  if (kind >= Kind.Int64) return words[RESULT + 1] === 0 ? low >>> 0 : readInteger64(RESULT * 4, kind === Kind.Int64);
  if (kind >= Kind.Int32) return kind === Kind.Int32 ? low : low >>> 0;
  return kind === Kind.Void ? undefined : takeNarrow(kind, low);
}

/** A function like `general`, but faster, or `general` itself for a signature that has no fast way. */
export function quickStub({ prototype, site }: Callee, general: Stub): Stub {
  const { returns, args } = prototype.type;
  const result = returns.kind === 'class' ? Kind.Object : kindOf(returns);
  const kinds = args.map(kindOf);
  if (result === undefined || kinds.length > MOST_ARGUMENTS || kinds.includes(undefined)) return general;
  const count = kinds.length;
  const [first = Kind.Void, second = Kind.Void, third = Kind.Void, fourth = Kind.Void] = kinds;
  const takesStrings = kinds.includes(Kind.ObjectOrString);

  /* eslint-disable prefer-rest-params -- a rest array would be allocated on every send */
  return function (this: unknown, a?: unknown, b?: unknown, c?: unknown, d?: unknown): unknown {
    const receiver = handleOrZero(this);
    if (
      receiver !== 0 &&
      arguments.length === count &&
      (count < 1 || put(first, FIRST_ARGUMENT, a)) &&
      (count < 2 || put(second, FIRST_ARGUMENT + 2, b)) &&
      (count < 3 || put(third, FIRST_ARGUMENT + 4, c)) &&
      (count < 4 || put(fourth, FIRST_ARGUMENT + 6, d))
    ) {
      words[Word.QuickFrame + Header.Target] = site;
      words[Word.QuickFrame + Header.Receiver] = receiver;
      const wrapper = takesStrings ? sendQuick(a, b, c, d) : sendQuick();
      if (words[Word.QuickFrame + Header.Status] === SendStatus.Sent) return take(result, wrapper);
    }
    return general.apply(this, arguments as unknown as unknown[]);
  };
  /* eslint-enable prefer-rest-params */
}
