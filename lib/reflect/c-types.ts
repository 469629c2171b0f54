// Writes types as C declarations, and collects what must be declared before them.
import type { RecordNode, TypeNode } from '../encoding/node';

const KEYWORDS = new Set(
  (
    'asm auto bool break case char const continue default do double else enum extern false float for goto if inline int long register ' +
    'restrict return short signed sizeof static struct switch true typedef typeof union unsigned void volatile while ' +
    'linux unix nil Nil YES NO NULL id SEL IMP Class BOOL Protocol'
  ).split(' '),
);

const INTEGERS: Readonly<Record<number, string>> = { 1: 'char', 2: 'short', 4: 'int', 8: 'long', 16: '__int128' };

/** Names from the runtime may be any text, and only identifiers can stand in a header. */
export function isPlainIdentifier(name: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(name);
}

export function safeName(name: string): string {
  const plain = name.replace(/[^\w$]/g, '_');
  return isPlainIdentifier(plain) && !KEYWORDS.has(plain) ? plain : `_${plain}_`;
}

/** Text for a line comment, which it can neither end nor continue. */
export function commented(text: string): string {
  return `// ${text.replace(/[^\x20-\x7e]|\\|\?(?=\?)/g, '_')}`;
}

export class CTypes {
  readonly classNames = new Set<string>();
  /** Forward declarations and definitions, each before its first use. */
  readonly records: string[] = [];
  private readonly tagsByEncoding = new Map<string, string>();
  private readonly tags = new Set<string>();

  /** Such as `int (*name)[4]`. Without a name it is a type for a cast. */
  declare(node: TypeNode, name = ''): string {
    const join = (base: string): string =>
      `${node.isConst && node.kind !== 'object' ? 'const ' : ''}${base}${name && !base.endsWith('*') ? ' ' : ''}${name}`;
    switch (node.kind) {
      case 'pointer': {
        const pointee = node.pointee.kind === 'unknown' ? { ...node.pointee, kind: 'void' as const } : node.pointee;
        return this.declare(
          node.isConst ? { ...pointee, isConst: true } : pointee,
          pointee.kind === 'array' ? `(*${name})` : `*${name}`,
        );
      }
      case 'array': {
        // An array of the char type that BOOL shares is far more often bytes.
        const element = node.element.kind === 'integer' ? { ...node.element, maybeBool: false } : node.element;
        return this.declare(isComplete(element) ? element : BYTE, `${name}[${node.length}]`);
      }
      case 'bitfield':
        return `${node.signed ? '' : 'unsigned '}${INTEGERS[node.size]} ${node.width > 0 ? name : ''} : ${node.width}`;
      default:
        return join(this.base(node));
    }
  }

  /** For a field, an ivar or a value that is passed, whose size must be known. */
  declareValue(node: TypeNode, name = ''): string {
    return this.declare(
      isComplete(node) ? node : { ...BYTE, kind: 'pointer', pointee: { ...BYTE, kind: 'void' } },
      name,
    );
  }

  private base(node: TypeNode): string {
    switch (node.kind) {
      case 'bool':
        return 'BOOL';
      case 'integer':
        return node.maybeBool ? 'BOOL' : `${node.signed ? '' : 'unsigned '}${INTEGERS[node.size]}`;
      case 'float':
        return node.encoding === 'f' ? 'float' : node.encoding === 'd' ? 'double' : 'long double';
      case 'object':
        if (node.className === undefined || node.className !== safeName(node.className)) return 'id';
        this.classNames.add(node.className);
        return `${node.className} *`;
      case 'block':
        return 'id /* block */';
      case 'class':
        return 'Class';
      case 'selector':
        return 'SEL';
      case 'string':
        return 'char *';
      case 'struct':
      case 'union':
        return `${node.kind} ${this.tagOf(node)}`;
      case 'complex':
        return `_Complex ${this.base(node.element)}`;
      case 'atomic':
      case 'vector':
        return node.element.kind === 'pointer' || node.element.kind === 'array' ? 'void *' : this.base(node.element);
      default:
        return 'void';
    }
  }

  private tagOf(node: RecordNode): string {
    const known = this.tagsByEncoding.get(node.encoding);
    if (known !== undefined) return known;
    const stem = safeName(node.name ?? 'Anonymous').replace(/^objc_/, 'objc__');
    let tag = stem;
    for (let number = 2; this.tags.has(tag); number++) tag = `${stem}${number}`;
    this.tags.add(tag);
    this.tagsByEncoding.set(node.encoding, tag);
    const names = new Set<string>();
    const fields = node.fields.map((field, index) => {
      const name = field.name === undefined || names.has(safeName(field.name)) ? `field${index}` : safeName(field.name);
      names.add(name);
      return ` ${this.declareValue(field.type, name)};`;
    });
    this.records.push(`${node.kind} ${tag}${fields.length > 0 ? ` {${fields.join('')} }` : ''};`);
    return tag;
  }
}

const BYTE = { kind: 'integer', signed: true, size: 1, alignment: 1, encoding: 'c' } as const;

function isComplete(node: TypeNode): boolean {
  if (node.kind === 'struct' || node.kind === 'union') return node.fields.length > 0;
  return node.kind === 'atomic' ? isComplete(node.element) : node.kind !== 'void' && node.kind !== 'unknown';
}
