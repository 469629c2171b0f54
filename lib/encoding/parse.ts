// Reads the encodings of Apple's compilers and of GCC. The runtimes' own splitters abort on some that compilers emit.
import { quote } from '../support/errors';
import { arrayOf, type Member, recordOf } from './layout';
import { type Abi, type CallType, pointerSized, pointerTo, type TypeNode, unknownType } from './node';

export const DEEPEST_TYPE = 100;
export const LONGEST_ENCODING = 1 << 20;

/** GCC has no blocks, so GNUstep declares a block as a pointer to this struct. */
export const GCC_BLOCK_ENCODING = '^{?=^vii^?}';

const INTEGER_SIZES: Readonly<Record<string, number>> = { c: 1, s: 2, i: 4, l: 4, q: 8, t: 16 };
const QUALIFIERS = 'rnNoORV|';

function isDigit(character: string): boolean {
  return character >= '0' && character <= '9';
}

class Parser {
  private position = 0;
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly abi: Abi,
  ) {
    if (text.length > LONGEST_ENCODING)
      throw new RangeError(`An encoding is longer than ${LONGEST_ENCODING} characters`);
  }

  get done(): boolean {
    return this.position >= this.text.length;
  }

  fail(problem: string): never {
    throw new TypeError(`The encoding ${quote(this.text)} is malformed: ${problem} at position ${this.position}`);
  }

  /** The types of a method or block, up to `closer` or the end, without their frame offsets. */
  list(closer = ''): TypeNode[] {
    const types: TypeNode[] = [];
    while (this.peek() !== closer) {
      if (this.done) this.fail(`${closer} is missing`);
      // A SIMD type is encoded as nothing, so only its offset shows.
      types.push(isDigit(this.peek()) ? unknownType('') : this.type());
      if (this.peek() === '+' || this.peek() === '-') this.position++;
      while (isDigit(this.peek())) this.position++;
    }
    return types;
  }

  /** `inNamedRecord` where a quote may begin the next field's name instead of a class name. */
  type(inNamedRecord = false): TypeNode {
    if (++this.depth > DEEPEST_TYPE)
      throw new RangeError(`An encoding is nested more than ${DEEPEST_TYPE} levels deep`);
    let isConst = false;
    while (!this.done && QUALIFIERS.includes(this.peek())) isConst = this.next() === 'r' || isConst;
    const node = this.unqualified(inNamedRecord);
    this.depth--;
    return isConst ? { ...node, isConst } : node;
  }

  private peek(): string {
    return this.text.charAt(this.position);
  }

  private next(): string {
    return this.text.charAt(this.position++);
  }

  private expect(character: string): void {
    if (this.peek() !== character) this.fail(`${character} is missing`);
    this.position++;
  }

  private number(): number {
    const start = this.position;
    while (isDigit(this.peek())) this.position++;
    if (this.position === start || this.position - start > 12) this.fail('a number is missing or too large');
    return Number(this.text.slice(start, this.position));
  }

  private unqualified(inNamedRecord: boolean): TypeNode {
    if (this.done) this.fail('a type is missing');
    const code = this.next();
    const integerSize = INTEGER_SIZES[code.toLowerCase()];
    if (integerSize !== undefined) {
      const integer = { size: integerSize, alignment: integerSize, encoding: code, signed: code >= 'a' };
      return { kind: 'integer', ...integer, ...(code === this.abi.boolCode ? { maybeBool: true } : {}) };
    }
    switch (code) {
      case 'v':
        return { kind: 'void', size: 0, alignment: 1, encoding: code };
      case 'B':
        return { kind: 'bool', size: 1, alignment: 1, encoding: code };
      case 'f':
      case 'd':
      case 'D': {
        const size = code === 'f' ? 4 : code === 'd' ? 8 : this.abi.longDoubleSize;
        return { kind: 'float', size, alignment: size, encoding: code };
      }
      case '#':
        return { kind: 'class', ...pointerSized(code) };
      case ':':
        return { kind: 'selector', ...pointerSized(code) };
      case '*':
      case '%':
        return { kind: 'string', ...pointerSized('*') };
      // Clang writes a space for a half-precision float.
      case '?':
      case ' ':
        return unknownType(code);
      case '@':
        return this.peek() === '?' ? this.block() : this.object(inNamedRecord);
      case '^':
        return this.pointer(inNamedRecord);
      case '[':
        return this.array();
      case '{':
        return this.record('struct', '}');
      case '(':
        return this.record('union', ')');
      case 'b':
        return this.bitfield();
      case 'j':
      case 'A':
        return this.wrapped(code, inNamedRecord);
      case '!':
        return this.vector();
    }
    this.position--;
    return this.fail(`${quote(code)} is no type`);
  }

  private quoted(): string {
    const end = this.text.indexOf('"', this.position + 1);
    if (end < 0) this.fail('a quote is not closed');
    const name = this.text.slice(this.position + 1, end);
    this.position = end + 1;
    return name;
  }

  private object(inNamedRecord: boolean): TypeNode {
    const plain: TypeNode = { kind: 'object', ...pointerSized('@') };
    if (this.peek() !== '"') return plain;
    const start = this.position;
    const name = this.quoted();
    if (inNamedRecord && !'"})'.includes(this.peek())) {
      this.position = start;
      return plain;
    }
    const [className, ...protocols] = name.replaceAll('>', '').split('<');
    return { ...plain, ...(className ? { className } : {}), ...(protocols.length > 0 ? { protocols } : {}) };
  }

  private block(): TypeNode {
    this.position++;
    const plain: TypeNode = { kind: 'block', ...pointerSized('@?') };
    if (this.peek() !== '<') return plain;
    this.position++;
    const [returns, , ...args] = this.list('>');
    this.expect('>');
    return returns === undefined ? plain : { ...plain, signature: { returns, args } };
  }

  /** Where a type may have been encoded as nothing. */
  private typeOrNothing(inNamedRecord: boolean): TypeNode {
    const next = this.peek();
    return this.done || isDigit(next) || '"})]>'.includes(next) ? unknownType('') : this.type(inNamedRecord);
  }

  private pointer(inNamedRecord: boolean): TypeNode {
    const pointer = pointerTo(this.typeOrNothing(inNamedRecord));
    return pointer.encoding === GCC_BLOCK_ENCODING ? { kind: 'block', ...pointerSized(pointer.encoding) } : pointer;
  }

  private array(): TypeNode {
    const array = arrayOf(this.number(), this.typeOrNothing(false));
    this.expect(']');
    return array;
  }

  /** A C++ name may hold any bracket between its own angle brackets or parentheses. */
  private recordName(closer: string): string {
    const start = this.position;
    for (let nesting = 0; nesting > 0 || (this.peek() !== '=' && this.peek() !== closer); this.position++) {
      if (this.done) this.fail(`${closer} is missing`);
      if ('<('.includes(this.peek())) nesting++;
      else if ('>)'.includes(this.peek()) && nesting > 0) nesting--;
    }
    return this.text.slice(start, this.position);
  }

  private record(kind: 'struct' | 'union', closer: string): TypeNode {
    const name = this.recordName(closer);
    const members: Member[] = [];
    if (this.peek() === '=') this.position++;
    while (this.peek() !== closer) {
      if (this.done) this.fail(`${closer} is missing`);
      const fieldName = this.peek() === '"' ? this.quoted() : undefined;
      members.push({ name: fieldName, type: fieldName === undefined ? this.type() : this.typeOrNothing(true) });
    }
    this.position++;
    return recordOf(kind, name === '?' || name === '' ? undefined : name, members);
  }

  /** Apple gives a width alone (`b3`), and GNU a position, a type and a width (`b8I3`). */
  private bitfield(): TypeNode {
    const start = this.position - 1;
    const first = this.number();
    if (!/^[cCsSiIlLqQB]\d/.test(this.text.slice(this.position, this.position + 2))) {
      const size = first > 32 ? 8 : 4;
      return { kind: 'bitfield', width: first, signed: false, size, alignment: size, encoding: `b${first}` };
    }
    const unit = this.unqualified(false);
    const width = this.number();
    const signed = unit.kind === 'integer' && unit.signed;
    const encoding = this.text.slice(start, this.position);
    return { kind: 'bitfield', width, position: first, signed, size: unit.size, alignment: unit.alignment, encoding };
  }

  private wrapped(code: 'j' | 'A', inNamedRecord: boolean): TypeNode {
    const element = this.type(inNamedRecord);
    const encoding = code + element.encoding;
    if (code === 'j')
      return { kind: 'complex', element, size: 2 * element.size, alignment: element.alignment, encoding };
    // Clang pads a small atomic type to a power of two, and aligns it to that.
    if (element.size > 16 || element.size === 0)
      return { kind: 'atomic', element, size: element.size, alignment: element.alignment, encoding };
    const size = 2 ** Math.ceil(Math.log2(element.size));
    return { kind: 'atomic', element, size, alignment: size, encoding };
  }

  /** GCC's `![size,alignment type]`. */
  private vector(): TypeNode {
    this.expect('[');
    const size = this.number();
    this.expect(',');
    const alignment = Math.max(1, this.number());
    const element = this.type();
    this.expect(']');
    const encoding = `![${size},${alignment}${element.encoding}]`;
    // GCC and clang pass larger ones differently.
    const isPassable = (size === 8 || size === 16) && /^(integer|float)$/.test(element.kind) && element.size < size;
    return { kind: 'vector', element, size, alignment, encoding, ...(isPassable && { lanes: size / element.size }) };
  }
}

/** One type. An empty encoding, which SIMD types have, is of kind `unknown`. */
export function parseType(encoding: string, abi: Abi): TypeNode {
  if (encoding === '') return unknownType('');
  const parser = new Parser(encoding, abi);
  const node = parser.type();
  if (!parser.done) parser.fail('text follows the type');
  return node;
}

export type CallKind = 'method' | 'block' | 'function';

/** A result and arguments, without the leading ones that every method or block has. */
export function parseCall(encoding: string, kind: CallKind, abi: Abi): CallType {
  const parser = new Parser(encoding, abi);
  const [returns = unknownType(''), ...args] = parser.list();
  if (kind === 'method' && encoding !== '' && args[1]?.kind !== 'selector') {
    parser.fail('a method takes self and _cmd (@:) first, but they are missing');
  }
  const leading = kind === 'method' ? 2 : kind === 'block' && args[0]?.kind === 'block' ? 1 : 0;
  return { returns, args: args.slice(leading) };
}
