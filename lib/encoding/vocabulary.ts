// The names of types, and what users' types and signatures stand for.
import { checkFlag, checkList, checkOptions, isPlainObject, wrongArgument } from '../support/checks';
import { isIdentifier } from '../support/identifiers';
import { quote } from '../support/errors';
import { suggestion } from '../support/suggest';
import { compatible } from './compare';
import { compoundType } from './compound-types';
import { cfTypeNamed, withCFOwnership } from './core-foundation';
import { arrayOf, type Member, recordOf } from './layout';
import { definitionOf } from './named-types';
import {
  type Abi,
  type CallType,
  pointerSized,
  pointerTo,
  type RecordNode,
  type TypeNode,
  type Variadic,
} from './node';
import { type CallKind, DEEPEST_TYPE, parseCall, parseType } from './parse';
import { simdTypeNamed } from './vectors';

const SCALAR_CODES: Readonly<Record<string, string>> = {
  void: 'v',
  bool: 'B',
  char: 'c',
  uchar: 'C',
  short: 's',
  ushort: 'S',
  int: 'i',
  uint: 'I',
  long: 'q',
  ulong: 'Q',
  float: 'f',
  double: 'd',
  id: '@',
  Class: '#',
  SEL: ':',
  string: 'r*',
  NSInteger: 'q',
  NSUInteger: 'Q',
  CGFloat: 'd',
  NSTimeInterval: 'd',
  unichar: 'S',
  Protocol: '@"Protocol"',
};

/** C's and Core Foundation's names for the same types. */
const ALIASES: Readonly<Record<string, string>> = {
  size_t: 'ulong',
  ssize_t: 'long',
  intptr_t: 'long',
  uintptr_t: 'ulong',
  int8_t: 'char',
  uint8_t: 'uchar',
  int16_t: 'short',
  uint16_t: 'ushort',
  int32_t: 'int',
  uint32_t: 'uint',
  int64_t: 'long',
  uint64_t: 'ulong',
  pid_t: 'int',
  CFIndex: 'long',
  OSStatus: 'int',
};

/** What to write in place of JavaScript's type names, and of C's that have several words. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/^number$/i, "the C type, such as 'int', 'NSInteger' or 'double'"],
  [/^bigint$/i, "'long' or 'ulong'"],
  [/^boolean$/, "'BOOL' for Objective-C, 'bool' for C, or 'Boolean' for Core Foundation"],
  [/^(object|any|unknown)$/i, "'id', or a class's name"],
  [/^(undefined|null)$/, "'void'"],
  [/^(pointer|ptr|Buffer)$/i, "'void*', or a type with a star"],
  [/^function$/i, '{ block: signature } or { function: signature }'],
  [/^(String|const char)$/, "'string' for a C string, or 'NSString'"],
  [/^long double$/, "{ encoding: 'D' }"],
  [/^(const|unsigned|signed|long) /, "one word, such as 'uint', 'uchar' or 'long'"],
  [/^[A-Z]\w+Ref$/, "'CFTypeRef' for any Core Foundation object, or 'void*' for plain memory"],
];

const VARIADIC_KINDS: readonly unknown[] = [undefined, false, true, 'format', 'predicate', 'nil-terminated'];

/** As in C, the first length is the outermost. */
const ARRAY_NAME = /^([^[]+)\[([1-9]\d{0,8})\]((?:\[\d+\]){0,7})$/;

export const MOST_ARGUMENTS = 256;

export const SIGNATURE_KEYS = ['args', 'returns', 'variadic', 'owned'] as const;

/** Says whether a bare name may be taken for a class. */
export type ClassCheck = (name: string) => boolean;

export class Vocabulary {
  private readonly types = new Map<string, TypeNode>();
  /** By tag, since that is all that an encoding gives. */
  private readonly structs = new Map<string, { name: string; node: RecordNode }>();
  private readonly moduleTypes = new WeakMap<object, TypeNode>();

  constructor(readonly abi: Abi) {
    for (const [name, code] of Object.entries(SCALAR_CODES)) {
      const node = parseType(code, abi);
      this.types.set(name, node.kind === 'integer' ? { ...node, maybeBool: false } : node);
    }
    this.types.set('BOOL', { kind: 'bool', size: 1, alignment: 1, encoding: abi.boolCode });
    this.types.set('Boolean', { kind: 'bool', size: 1, alignment: 1, encoding: 'C' });
    for (const [alias, name] of Object.entries(ALIASES)) this.types.set(alias, this.types.get(name) as TypeNode);
    const cocoa = (names: string[], tag: string, type: string, fields: string[], lastType = type): void => {
      const members = fields.map((name, index) => ({
        name,
        type: this.type(index === fields.length - 1 ? lastType : type),
      }));
      const node = recordOf('struct', tag, members);
      for (const name of names) this.addStruct(name, node, names[0]);
    };
    const { range, point, size, rect } = abi.structTags;
    cocoa(['NSRange'], range, 'ulong', ['location', 'length']);
    cocoa(['NSPoint', 'CGPoint'], point, 'double', ['x', 'y']);
    cocoa(['NSSize', 'CGSize'], size, 'double', ['width', 'height']);
    cocoa(['NSRect', 'CGRect'], rect, 'NSPoint', ['origin', 'size'], 'NSSize');
    cocoa(['NSEdgeInsets'], 'NSEdgeInsets', 'double', ['top', 'left', 'bottom', 'right']);
    cocoa(['UIEdgeInsets'], 'UIEdgeInsets', 'double', ['top', 'left', 'bottom', 'right']);
    cocoa(['CGAffineTransform'], 'CGAffineTransform', 'double', ['a', 'b', 'c', 'd', 'tx', 'ty']);
  }

  private addStruct(name: string, node: RecordNode, shownAs = name): void {
    this.types.set(name, node);
    for (const tag of [name, `_${name}`]) this.structs.set(tag, { name: shownAs, node });
  }

  /** Defining a name again is an error, unless it is defined alike. */
  defineStruct(name: string, members: readonly Member[]): void {
    const node = recordOf('struct', name, members);
    const known = this.types.get(name);
    if (known === undefined) return this.addStruct(name, node);
    const isSame =
      known.kind === 'struct' &&
      compatible(known, node) &&
      known.fields.every((field, index) => field.name === members[index]?.name);
    if (!isSame) throw new TypeError(`${name} is already the name of another type`);
  }

  /** The name under which a struct is a type, if it is one. */
  structName(node: RecordNode): string | undefined {
    const known = this.structs.get(node.name ?? '');
    return known && compatible(known.node, node) ? known.name : undefined;
  }

  /** Gives each struct in a type the field names that are known for its tag. A member's size must not change. */
  named(node: TypeNode, isMember = false): TypeNode {
    switch (node.kind) {
      case 'pointer':
        return { ...node, pointee: this.named(node.pointee) };
      case 'array':
        return { ...node, element: this.named(node.element, true) };
      case 'block':
        return node.signature ? { ...node, signature: this.namedCall(node.signature) } : node;
      case 'struct': {
        const known = this.structs.get(node.name ?? '')?.node;
        if (known && ((node.fields.length === 0 && !isMember) || compatible(known, node)))
          return { ...known, name: node.name, encoding: node.encoding };
        return { ...node, fields: node.fields.map((field) => ({ ...field, type: this.named(field.type, true) })) };
      }
      default:
        return node;
    }
  }

  private namedCall(call: CallType): CallType {
    return { ...call, returns: this.named(call.returns), args: call.args.map((arg) => this.named(arg)) };
  }

  parse(encoding: string): TypeNode {
    return this.named(parseType(encoding, this.abi));
  }

  parseCall(encoding: string, kind: CallKind): CallType {
    return this.namedCall(parseCall(encoding, kind, this.abi));
  }

  type(type: unknown, isClass: ClassCheck = () => true, depth = 0): TypeNode {
    if (depth > DEEPEST_TYPE) throw new RangeError(`A type is nested more than ${DEEPEST_TYPE} levels deep`);
    if (typeof type === 'string') return this.typeNamed(type, isClass);
    if (!isPlainObject(type)) throw wrongArgument('A type', "a name such as 'int', or { block: signature }", type);
    const definition = definitionOf(type);
    if (definition !== undefined) {
      const node = this.moduleTypes.get(type) ?? this.type(definition, undefined, depth + 1);
      this.moduleTypes.set(type, node);
      return node;
    }
    if (typeof type.encoding === 'string') {
      checkOptions(type, ['encoding', 'block', 'nonnull'], 'A type');
      return this.parse(type.encoding);
    }
    return compoundType(type, {
      abi: this.abi,
      type: (part) => this.type(part, isClass, depth + 1),
      later: (part) => ({ key: JSON.stringify(part), resolve: () => this.type(part, isClass) }),
      signature: (part, kind) => this.signature(part, kind, isClass, depth + 1),
    });
  }

  private typeNamed(text: string, isClass: ClassCheck): TypeNode {
    const [, item, length, inner] = ARRAY_NAME.exec(text) ?? [];
    if (item !== undefined) {
      const element = this.typeNamed(item + inner, isClass);
      if (element.size === 0) throw new TypeError(`${quote(text)} is an array of a type that has no size`);
      return { ...arrayOf(Number(length), element), ...(item.trim() + inner === 'char' && { text: 'string' }) };
    }
    const name = text.split('*', 1)[0]?.trim() ?? '';
    const stars = text.slice(text.includes('*') ? text.indexOf('*') : text.length).replaceAll(' ', '');
    let node = this.types.get(name) ?? cfTypeNamed(name) ?? simdTypeNamed(name, (part) => this.type(part));
    let pointers = stars.length;
    // A Swift class's name has its module's before it.
    const isWellFormed = name.split('.').every(isIdentifier) && /^\**$/.test(stars) && pointers <= DEEPEST_TYPE;
    // With a star it is a pointer whatever it names, so the class need not exist yet.
    if (isWellFormed && node === undefined && (pointers > 0 ? !/^[a-z]/.test(name) || isClass(name) : isClass(name))) {
      node = { kind: 'object', className: name, ...pointerSized('@') };
    }
    if (!isWellFormed || node === undefined) {
      const instead = ADVICE.find(([pattern]) => pattern.test(name))?.[1];
      const advice =
        (instead && ` Write ${instead}.`) ||
        suggestion(name, this.types.keys()) ||
        (isWellFormed
          ? ` For a class that is defined later, write '${name}*'. For one of a framework, call load first.`
          : '');
      throw new TypeError(`${quote(text)} is not a type, a class or a defined struct.${advice}`);
    }
    if (node.kind === 'object' && node.className !== undefined && pointers > 0) pointers--;
    for (; pointers > 0; pointers--) node = pointerTo(node);
    return node;
  }

  signature(signature: unknown, kind: CallKind, isClass?: ClassCheck, depth = 0): CallType {
    if (typeof signature === 'string' && signature !== '') return this.checked(this.parseCall(signature, kind));
    const typedef = definitionOf(signature) as { function?: unknown; block?: unknown } | undefined;
    const called = typedef?.function ?? typedef?.block;
    if (called !== undefined) return this.signature(called, kind, undefined, depth);
    if (typedef !== undefined || !isPlainObject(signature))
      throw wrongArgument('A signature', '{ args, returns } or an encoding', signature);
    const { args = [], returns = 'void', variadic, owned } = checkOptions(signature, SIGNATURE_KEYS, 'A signature');
    if (!VARIADIC_KINDS.includes(variadic))
      throw wrongArgument('variadic', "true, 'format', 'predicate' or 'nil-terminated'", variadic);
    const list = checkList(args, "A signature's args");
    const type = this.checked({
      returns: this.type(returns, isClass, depth),
      args: Array.from(list.slice(0, MOST_ARGUMENTS + 1), (arg) => this.type(arg, isClass, depth)),
      variadic: (variadic || undefined) as Variadic | undefined,
      owned: checkFlag(owned, 'owned'),
    });
    if (type.returns.transfers) throw new TypeError('A result cannot be consumed. Write owned: true in its signature');
    return withCFOwnership(type, () => false);
  }

  private checked(call: CallType): CallType {
    if (call.args.length > MOST_ARGUMENTS)
      throw new RangeError(`A signature has more than ${MOST_ARGUMENTS} arguments`);
    if (call.args.some((arg) => arg.kind === 'void')) throw new TypeError("An argument's type cannot be void");
    return call;
  }
}
