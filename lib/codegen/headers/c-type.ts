/** Parses a type as clang prints it, such as `void (^ _Nullable)(NSArray<NSString *> *, BOOL *)`. */

import { vectorSize } from '../../encoding/vectors';
import { FLOAT_SIZES, INTEGER_BITS, objectType } from '../model';
import type { CType, FunctionType, IntegerCode, Nullability } from '../model';

export interface TypeScope {
  /** A typedef or a type parameter; `undefined` for any other name, which is then a class. */
  named(name: string): CType | undefined;
  /** `tag` is absent for a type without one, which is the one last declared. */
  tagged(keyword: string, tag: string | undefined): CType;
}

type Qualifiers = Pick<CType, 'nullability' | 'isConst'>;
type Derivation = (type: CType) => CType;

const UNNAMED = '?';
const UNNAMED_TAG = /(?:[\w$]+::)*\((?:unnamed|anonymous) .*?:\d+:\d+\)/g;
const STRING = /"(?:[^"\\]|\\.)*"/g;
const ATTRIBUTE = /__(?:attribute__|(?:counted|sized|ended)_by(?:_or_null)?)\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)/g;
const NOT_PASSABLE =
  /vector_type|vector_size|\b(_Complex|_Atomic|_BitInt|__int128|_Float16|__fp16|__bf16|__float128|typeof|typeof_unqual)\b/;
const VECTOR_SPELLINGS = [
  /^(?<element>[\w ]+) __attribute__\(\(ext_vector_type\((?<lanes>\d+)\)\)\)$/,
  /^__attribute__\(\(__vector_size__\((?<lanes>\d+) \* sizeof\([\w ]+\)\)\)\) (?<element>[\w ]+)$/,
];
const TOKEN = /[\p{ID_Continue}$]+|\.\.\.|\S/gu;

const NULLABILITY = new Map<string, Nullability>([
  ['_Nullable', 'nullable'],
  ['_Nullable_result', 'nullable'],
  ['_Nonnull', 'nonnull'],
]);
const IGNORED_QUALIFIER =
  /^(volatile|(__)?restrict|_Null_unspecified|__(single|unsafe_indexable|kindof|strong|weak|autoreleasing|unsafe_unretained))$/;
const ARITHMETIC_WORD = /^(void|_Bool|bool|char|short|int|long|signed|unsigned|float|double)$/;

class UnknownSyntax extends Error {}

export function parseCType(spelling: string, scope: TypeScope): CType {
  const anonymized = spelling.replace(UNNAMED_TAG, UNNAMED).replace(STRING, '');
  const vector = vectorType(anonymized, scope);
  if (vector) return vector;
  if (NOT_PASSABLE.test(anonymized)) return { kind: 'unsupported', spelling };
  try {
    return new Parser(anonymized.replace(ATTRIBUTE, '').match(TOKEN) ?? [], scope).whole();
  } catch (error) {
    if (!(error instanceof UnknownSyntax)) throw error;
    return { kind: 'unsupported', spelling, isUnknown: true };
  }
}

/** Only a typedef spells one out. */
function vectorType(spelling: string, scope: TypeScope): CType | undefined {
  const groups = VECTOR_SPELLINGS.map((pattern) => pattern.exec(spelling)?.groups).find(Boolean);
  if (!groups) return undefined;
  const [of, length] = [parseCType(groups.element ?? '', scope), Number(groups.lanes)];
  const size = of.kind === 'integer' ? INTEGER_BITS[of.code] / 8 : of.kind === 'float' ? FLOAT_SIZES[of.code] : 0;
  const isPassable = /^(2|3|4|8|16)$/.test(String(length)) && vectorSize(length, size, of.kind === 'float');
  return isPassable ? { kind: 'vector', of, length } : undefined;
}

function arithmeticType(words: string[]): CType {
  const has = (word: string): boolean => words.includes(word);
  if (has('void')) return { kind: 'void' };
  if (has('_Bool') || has('bool')) return { kind: 'boolean', name: 'bool', code: 'B' };
  if (has('float')) return { kind: 'float', code: 'f' };
  if (has('double')) return { kind: 'float', code: has('long') ? 'D' : 'd' };
  const signed = has('char') ? 'c' : has('short') ? 's' : has('long') ? 'q' : 'i';
  return {
    kind: 'integer',
    code: (has('unsigned') ? signed.toUpperCase() : signed) as IntegerCode,
    isCharacter: words.join() === 'char',
    isWide: words.filter((word) => word === 'long').length === 2,
  };
}

/** A class's name stands for the instance itself, and only a pointer to it is an object. */
const bareClasses = new WeakSet<CType>();

/** No instance is passed by value, so such a name is no class after all, but a type that clang made up. */
function byValue(type: CType): CType {
  if (type.kind !== 'object' || !bareClasses.has(type)) return type;
  return { kind: 'unsupported', spelling: type.className ?? '', isUnknown: true };
}

function pointerTo(type: CType): CType {
  if (type.kind !== 'object' || !bareClasses.has(type)) return { kind: 'pointer', to: type };
  return type.className === 'Protocol' ? { kind: 'protocol' } : { ...type, isConst: false };
}

class Parser {
  private position = 0;

  constructor(
    private readonly tokens: string[],
    private readonly scope: TypeScope,
  ) {}

  whole(): CType {
    const type = this.type();
    if (this.position < this.tokens.length) throw new UnknownSyntax();
    return type;
  }

  private peek(ahead = 0): string {
    return this.tokens[this.position + ahead] ?? '';
  }

  private take(): string {
    if (this.position >= this.tokens.length) throw new UnknownSyntax();
    return this.tokens[this.position++] ?? '';
  }

  private accept(token: string): boolean {
    if (this.peek() !== token) return false;
    this.position++;
    return true;
  }

  private expect(token: string): void {
    if (!this.accept(token)) throw new UnknownSyntax();
  }

  private type(): CType {
    const leading = this.qualifiers();
    const base = this.base();
    const qualified = { ...base, ...leading, ...this.qualifiers() };
    if (bareClasses.has(base)) bareClasses.add(qualified);
    return this.declarator()(qualified);
  }

  private qualifiers(): Qualifiers {
    const found: Qualifiers = {};
    for (; ; this.position++) {
      const nullability = NULLABILITY.get(this.peek());
      if (nullability) found.nullability = nullability;
      else if (this.peek() === 'const') found.isConst = true;
      else if (!IGNORED_QUALIFIER.test(this.peek())) return found;
    }
  }

  private base(): CType {
    const words: string[] = [];
    while (ARITHMETIC_WORD.test(this.peek())) words.push(this.take());
    if (words.length > 0) return arithmeticType(words);

    const name = this.take();
    if (/^(struct|union|enum)$/.test(name)) {
      const tag = this.take();
      return this.scope.tagged(name, tag === UNNAMED ? undefined : tag);
    }
    if (!/^[\p{ID_Start}_$]/u.test(name)) throw new UnknownSyntax();
    const known = this.scope.named(name);
    const type = this.withAngleBrackets(known ?? objectType(name));
    if (!known || bareClasses.has(known)) bareClasses.add(type);
    return type;
  }

  /** `<…>` holds protocols where all its items are bare class-like names, and else type arguments. */
  private withAngleBrackets(base: CType): CType {
    let type = base;
    while (this.accept('<')) {
      const isProtocolList = /^[,>]$/.test(this.peek(1)) && !this.scope.named(this.peek());
      const protocols: string[] = [];
      const typeArguments: CType[] = [];
      do {
        if (isProtocolList) protocols.push(this.take());
        else typeArguments.push(this.type());
      } while (this.accept(','));
      this.expect('>');
      if (type.kind === 'object') type = isProtocolList ? { ...type, protocols } : { ...type, typeArguments };
    }
    return type;
  }

  /** C declarators read inside out, so this gives a function to apply to the type on their left. */
  private declarator(): Derivation {
    if (this.peek() === '*' || this.peek() === '^') {
      const derive = this.take() === '*' ? pointerTo : blockOf;
      const qualifiers = this.qualifiers();
      const rest = this.declarator();
      return (type) => rest({ ...derive(type), nullability: undefined, ...qualifiers });
    }
    let inner: Derivation = (type) => type;
    if (this.peek() === '(' && /^[*^(]$/.test(this.peek(1))) {
      this.take();
      inner = this.declarator();
      this.expect(')');
    }
    const suffixes = this.suffixes();
    return (type) => inner(suffixes(type));
  }

  private suffixes(): Derivation {
    if (this.accept('[')) {
      const length = this.peek() === ']' ? 0 : Number(this.take());
      if (Number.isNaN(length)) throw new UnknownSyntax();
      this.expect(']');
      const rest = this.suffixes();
      return (type) => ({ kind: 'array', of: rest(type), length });
    }
    if (this.accept('(')) {
      const list = this.parameterList();
      return (returns) => ({ kind: 'function', returns: byValue(returns), ...list });
    }
    return (type) => type;
  }

  private parameterList(): Omit<FunctionType, 'returns'> {
    const types: CType[] = [];
    let variadic = false;
    while (!this.accept(')')) {
      if (this.accept('...')) variadic = true;
      else types.push(this.type());
      this.accept(',');
    }
    const parameters = types.filter((type) => type.kind !== 'void').map((type) => ({ type: decayed(type) }));
    return { parameters, variadic };
  }
}

function blockOf(type: CType): CType {
  if (type.kind !== 'function') throw new UnknownSyntax();
  return { ...type, kind: 'block' };
}

/** An array or function parameter is a pointer, also where a typedef such as `uuid_t` hides it. */
export function decayed(type: CType): CType {
  const { nullability } = type;
  if (type.kind === 'array') return { kind: 'pointer', to: { isConst: type.isConst, ...type.of }, nullability };
  return type.kind === 'function' ? { kind: 'pointer', to: type, nullability } : byValue(type);
}

/** A `char *` that native code hands out is text, even where the header left out `const`. */
export function asResult(type: CType): CType {
  const isCharacters = type.kind === 'pointer' && type.to.kind === 'integer' && type.to.isCharacter;
  return isCharacters
    ? { ...type, to: { ...type.to, isConst: true }, isWritableText: type.isWritableText ?? !type.to.isConst }
    : byValue(type);
}

/** Notes the first name that a function pointer is given, which says who owns its result. */
export function withCallbackName(type: CType, name: string | undefined): CType {
  if (type.kind === 'function') return { ...type, name: type.name ?? name };
  return type.kind === 'pointer' && type.to.kind === 'function'
    ? { ...type, to: withCallbackName(type.to, name) }
    : type;
}
