import { isNumber, narrow, parseAnyNumber } from './numbers';

export type EnumValues = Readonly<Record<string, number | bigint>>;

export interface EnumDefinition {
  /** What every constant's name starts with; the keys of `values` follow it. */
  readonly prefix?: string;
  readonly values: EnumValues;
  /** Further names, in full. */
  readonly aliases?: EnumValues;
  readonly mask?: boolean;
}

function fold(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, '');
}

function wordsOf(name: string): string[] {
  return name.split(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|_/);
}

/** How many leading words all the names have in common. */
function sharedWords([first = [], ...others]: readonly string[][]): number {
  return Math.max(
    first.findIndex((word, position) => others.some((words) => words[position] !== word)),
    0,
  );
}

function bySpelling(names: readonly string[], spellingsOf: (name: string) => string[]): Map<string, string[]> {
  const index = new Map<string, string[]>();
  for (const name of names) {
    for (const spelling of spellingsOf(name).map(fold)) index.set(spelling, [...(index.get(spelling) ?? []), name]);
  }
  return index;
}

/**
 * The constants that each spelling may mean. Every suffix counts, but a whole name wins, with or
 * without the common prefix: `left` is NSImageAlignLeft, although NSImageAlignTopLeft ends in it too.
 */
function indexNames({ prefix = '', values, aliases = {} }: EnumDefinition): Map<string, string[]> {
  const names = Object.keys(values);
  const shared = sharedWords(names.map(wordsOf));
  const index = new Map([
    ...bySpelling(names, (name) => wordsOf(prefix + name).map((_, start, words) => words.slice(start).join(''))),
    ...bySpelling(names, (name) => [wordsOf(name).slice(shared).join('')]),
    ...bySpelling([...names, ...Object.keys(aliases)], (name) => [name]),
  ]);
  index.delete('');
  return index;
}

/** The definition behind each parser, for whoever offers its constants as a list. */
export const enumDefinitions = new WeakMap<object, EnumDefinition>();

export function enumParser(definition: EnumDefinition): (text: string) => number | bigint {
  const index = indexNames(definition);
  const constants = new Map(
    Object.entries({ ...definition.values, ...definition.aliases }).map(([name, value]) => [name, BigInt(value)]),
  );
  const members = [...constants.values()];
  const everyBit = members.reduce((bits, value) => bits | value, 0n);
  const choices = Object.keys(definition.values).join(', ');

  function fromNumber(word: string): bigint {
    const number = parseAnyNumber(word);
    const value = typeof number === 'bigint' || Number.isInteger(number) ? BigInt(number) : null;
    if (value !== null && (definition.mask ? (value & ~everyBit) === 0n : members.includes(value))) {
      return value;
    }
    throw new RangeError(`${word} is not among its values, which are ${choices}`);
  }

  function fromWord(word: string): bigint {
    // Only this tells `Mb` from `MB`, and a constant named `1080` from that number.
    const exact = constants.get(word);
    if (exact !== undefined) return exact;
    if (isNumber(word)) return fromNumber(word);
    const names = index.get(fold(word)) ?? [];
    const [value, other] = new Set(names.map((name) => constants.get(name)));
    if (value !== undefined && other === undefined) return value;
    if (definition.mask && fold(word) === 'none') return 0n;
    if (definition.mask && fold(word) === 'all') return everyBit;
    throw new TypeError(value === undefined ? `expected one of ${choices}` : `${word} could be ${names.join(' or ')}`);
  }

  const parse = (text: string): number | bigint => {
    const words = definition.mask ? text.trim().split(/[\s|]+|,(?!\d)\s*/) : [text.trim()];
    return narrow(words.reduce((bits, word) => bits | fromWord(word), 0n));
  };
  enumDefinitions.set(parse, definition);
  return parse;
}
