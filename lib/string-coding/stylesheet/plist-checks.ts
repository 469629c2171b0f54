// Foundation's readers recurse without a limit, and GNUstep's reads a bad number as zero and a
// file that was cut short as a smaller one. So a property list is looked over before they see it.
import { quote } from '../../support/errors';
import { checkDepth, checkSize, lineAt } from './limits';

const XML_NUMBERS = new Map([
  ['integer', /^[+-]?\d{1,18}$/],
  ['real', /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i],
]);
const XML_SPANS = new Map([['<!--', '-->']]);
const XML_CONTAINERS = new Set(['plist', 'dict', 'array']);
const OPENSTEP_SPANS = new Map(Object.entries({ '"': '"', '//': '\n', '/*': '*/' }));

/** Visits each match of `token`, except between the marks of a comment, a string or the like. */
function scan(
  text: string,
  token: RegExp,
  closers: ReadonlyMap<string, string>,
  visit: (match: RegExpExecArray) => void,
): void {
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const closer = closers.get(match[0]);
    if (closer === undefined) {
      visit(match);
      continue;
    }
    const end = text.indexOf(closer, token.lastIndex);
    if (end < 0) return;
    token.lastIndex = end + closer.length;
  }
}

/** `text` has no CDATA sections. */
export function checkXmlPlist(text: string): void {
  const token = /<!--|<!ENTITY|<\?[^<>]*>|<(\/?)([^\s<>/?!]+)(?:\s[^<>]*?)?(\/?)>(?=([^<]*))|([^\s<][^<]*)/g;
  const open: { name: string; keys?: Set<string>; wantsValue?: boolean }[] = [];
  let containers = 0;
  scan(text, token, XML_SPANS, (match) => {
    const [whole, closes, name, isEmpty, content = '', words] = match;
    const refuse = (reason: string): never => {
      throw new TypeError(`${lineAt(text, match.index)} ${reason}`);
    };
    const parent = open.at(-1);
    if (whole === '<!ENTITY') refuse('declares an entity');
    // GNUstep would put it in front of the next value.
    if (words && XML_CONTAINERS.has(parent?.name ?? '')) refuse(`has the stray text ${quote(words.trim())}`);
    if (name === undefined) return;
    if (parent?.wantsValue && (closes || name === 'key')) refuse('follows a <key> that has no value');
    if (closes && open.pop()?.name !== name) refuse(`has an unexpected </${name}>`);
    if (parent?.keys && !closes) parent.wantsValue = name === 'key';
    if (!closes && XML_NUMBERS.get(name)?.test(content.trim()) === false) {
      refuse(`has an <${name}> that is not a plain decimal number; write it as a <string>`);
    }
    if (isEmpty) return;
    if (name === 'dict' || name === 'array') checkDepth((containers += closes ? -1 : 1));
    if (closes) return;

    const keys = name === 'key' ? parent?.keys : undefined;
    if (keys?.has(content)) refuse(`repeats the key ${JSON.stringify(content)}`);
    if (content !== '') keys?.add(content);
    checkDepth(open.push(name === 'dict' ? { name, keys: new Set() } : { name }) - 2);
  });
  const unclosed = open.at(-1);
  if (unclosed) throw new TypeError(`it ends before </${unclosed.name}>`);
}

export function checkOpenStepPlist(text: string): void {
  let depth = 0;
  const unescaped = text.replace(/\\./gs, '__');
  // Inside a bare word such as a/*b, the marks of a comment are ordinary characters.
  const token = /["{}()]|\/[/*]|[\w$:.-][\w$:./*-]*/g;
  scan(unescaped, token, OPENSTEP_SPANS, ([mark]) => {
    if (mark === '{' || mark === '(') checkDepth(++depth);
    else if (mark === '}' || mark === ')') depth--;
  });
}

const TRAILER_BYTES = 32;
const BINARY_SET_KINDS = new Set([0xa, 0xb, 0xc]);
const BINARY_DICTIONARY = 0xd;
/** Bytes for each counted unit of data, ASCII and UTF-16 text. */
const BINARY_UNIT_BYTES: Readonly<Record<number, number>> = { 4: 1, 5: 1, 6: 2 };

/** Objects are shared by reference here, so the size that counts is that of the expanded tree. */
export function checkBinaryPlist(bytes: Buffer): void {
  const trailer = bytes.length - TRAILER_BYTES;
  const damaged = (): never => {
    throw new TypeError('it is a damaged binary property list');
  };
  const read = (offset: number, size: number): number => {
    if (offset < 0 || size < 1 || size > 8 || offset + size > bytes.length) damaged();
    return bytes.subarray(offset, offset + size).reduce((value, byte) => value * 256 + byte, 0);
  };
  const offsetSize = read(trailer + 6, 1);
  const referenceSize = read(trailer + 7, 1);
  const objectCount = read(trailer + 8, 8);
  const table = read(trailer + 24, 8);
  if (table + objectCount * offsetSize > trailer) damaged();

  const measured = new Map<number, { size: number; height: number }>();
  function measure(reference: number, depth: number): { size: number; height: number } {
    const known = measured.get(reference);
    if (known) return known;
    if (reference >= objectCount) damaged();
    let offset = read(table + reference * offsetSize, offsetSize);
    const marker = read(offset++, 1);
    const kind = marker >> 4;
    const unit = BINARY_UNIT_BYTES[kind];
    const isContainer = kind === BINARY_DICTIONARY || BINARY_SET_KINDS.has(kind);
    let count = unit !== undefined || isContainer ? marker & 0xf : 0;
    if (count === 0xf) {
      const width = 1 << (read(offset++, 1) & 0xf);
      count = read(offset, width);
      offset += width;
    }
    if (kind === BINARY_DICTIONARY) count *= 2;
    if (offset + count * (unit ?? referenceSize) > table) damaged();

    const result = { size: 1 + count, height: Number(isContainer) };
    if (isContainer) checkDepth(depth + 1);
    for (let item = 0; isContainer && item < count; item++) {
      const child = measure(read(offset + item * referenceSize, referenceSize), depth + 1);
      result.height = Math.max(result.height, child.height + 1);
      checkSize((result.size += child.size));
    }
    checkDepth(depth + result.height);
    measured.set(reference, result);
    return result;
  }
  measure(read(trailer + 16, 8), 0);
}
