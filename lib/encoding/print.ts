// Writes types back out: as encodings for the runtime, and as names for people.
import { roundUp } from './layout';
import type { CallType, TypeNode } from './node';
import type { Vocabulary } from './vocabulary';

function qualified(node: TypeNode): string {
  return (node.isConst ? 'r' : '') + node.encoding;
}

/** With the frame offsets that compilers add, which some of Foundation's parsers count on. */
export function encodeCall({ returns, args }: CallType, kind: 'method' | 'block'): string {
  const leading = kind === 'method' ? '@0:8' : '@?0';
  let offset = kind === 'method' ? 16 : 8;
  const rest = args.map((arg) => {
    const text = `${qualified(arg)}${offset}`;
    offset += arg.kind === 'array' ? 8 : roundUp(arg.size, 4);
    return text;
  });
  return `${qualified(returns)}${offset}${leading}${rest.join('')}`;
}

/** As an ivar or a property records it, with the object's class. */
export function encodeVariable(node: TypeNode): string {
  return node.kind === 'object' && node.className !== undefined ? `@"${node.className}"` : node.encoding;
}

const INTEGER_NAMES: Readonly<Record<number, string>> = { 1: 'char', 2: 'short', 4: 'int', 8: 'long', 16: 'int128' };
const PLAIN_NAMES = { void: 'void', bool: 'BOOL', class: 'Class', selector: 'SEL', string: 'string', block: 'block' };

/** The name that a signature would use, where the type has one; else its encoding. */
export function typeName(node: TypeNode, vocabulary: Vocabulary): string {
  switch (node.kind) {
    case 'integer':
      return node.maybeBool ? 'BOOL' : `${node.signed ? '' : 'u'}${INTEGER_NAMES[node.size]}`;
    case 'float':
      return node.encoding === 'f' ? 'float' : node.encoding === 'd' ? 'double' : 'long double';
    case 'object':
      return node.className ?? 'id';
    case 'pointer': {
      const { pointee } = node;
      if (node.cf) return node.cf.name;
      if (pointee.kind === 'unknown') return 'void*';
      return typeName(pointee, vocabulary) + (pointee.kind === 'object' && pointee.className ? '**' : '*');
    }
    case 'vector':
      return node.lanes
        ? `simd_${typeName(node.element, vocabulary).replace('BOOL', 'char')}${node.lanes}`
        : node.encoding;
    case 'struct':
    case 'union':
      return vocabulary.structName(node) ?? node.name ?? node.encoding;
    default:
      return node.kind in PLAIN_NAMES ? PLAIN_NAMES[node.kind as keyof typeof PLAIN_NAMES] : node.encoding || '?';
  }
}

/** Such as `(int, id) -> BOOL`. */
export function callName({ returns, args }: CallType, vocabulary: Vocabulary): string {
  return `(${args.map((arg) => typeName(arg, vocabulary)).join(', ')}) -> ${typeName(returns, vocabulary)}`;
}
