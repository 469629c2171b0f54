// The tree that an encoding or a type's name stands for.

/** What an encoding leaves to the platform. */
export interface Abi {
  /** How BOOL is encoded: `B` on Apple's arm64, `c` on Intel Macs, `C` on GNUstep. */
  readonly boolCode: 'B' | 'c' | 'C';
  readonly longDoubleSize: 8 | 16;
  readonly blockEncoding: string;
  /** The tags of NSRange, NSPoint, NSSize and NSRect. */
  readonly structTags: Readonly<Record<'range' | 'point' | 'size' | 'rect', string>>;
}

export interface Sized {
  readonly size: number;
  readonly alignment: number;
  /** Without qualifiers, quoted names or offsets. */
  readonly encoding: string;
  readonly isConst?: boolean;
  /** @internal A reference to the object travels with the value: the side that gets it must release it. */
  readonly transfers?: boolean;
}

export interface IntegerNode extends Sized {
  readonly kind: 'integer';
  readonly signed: boolean;
  /** Its code is the one that BOOL shares with a char type. */
  readonly maybeBool?: boolean;
}

export interface ObjectNode extends Sized {
  readonly kind: 'object';
  readonly className?: string;
  readonly protocols?: readonly string[];
}

export interface BlockNode extends Sized {
  readonly kind: 'block';
  readonly signature?: CallType;
  readonly nonnull?: boolean;
}

/** @internal */
export interface CFType {
  /** Such as `CGColorRef`. */
  readonly name: string;
  /** The symbol of the function that gives its CFTypeID. */
  readonly typeID?: string;
  /** The Foundation class that it is toll-free bridged to. */
  readonly bridged?: string;
}

export interface PointerNode extends Sized {
  readonly kind: 'pointer';
  readonly pointee: TypeNode;
  /** @internal It points to a Core Foundation object, which crosses as a wrapper. */
  readonly cf?: CFType;
  /** @internal It points to a function. */
  readonly function?: { readonly signature: CallType; readonly noescape: boolean };
  /** @internal The callee only writes what it points to. */
  readonly isOut?: boolean;
  /** @internal It is an array parameter, of so many items. */
  readonly length?: number;
  /** @internal It takes all that a `void *` does, and is read as a pointer to this type, which may hold the pointer. */
  readonly target?: LazyType;
  /** @internal It is an item of a Core Foundation collection, so it takes a string as an object. */
  readonly takesText?: boolean;
}

/** @internal */
export interface LazyType {
  /** Tells it from any other, without resolving it. */
  readonly key: string;
  resolve(): TypeNode;
}

export interface ArrayNode extends Sized {
  readonly kind: 'array';
  readonly length: number;
  readonly element: TypeNode;
  /** @internal It holds text, and is read as a string, or as an array that prints as one. */
  readonly text?: 'string' | 'array';
}

export interface Field {
  readonly name?: string;
  readonly type: TypeNode;
  /** In bytes. For a bitfield, of the byte that holds its first bit. */
  readonly offset: number;
  /** For a bitfield, the place of its first bit in that byte. */
  readonly bit?: number;
}

export interface RecordNode extends Sized {
  readonly kind: 'struct' | 'union';
  readonly name?: string;
  /** Empty where the encoding gives only the name. */
  readonly fields: readonly Field[];
  /** @internal Of a union: a module has described its members, so that each is safe to read. */
  readonly isDescribed?: boolean;
}

export interface BitfieldNode extends Sized {
  readonly kind: 'bitfield';
  readonly width: number;
  readonly signed: boolean;
  /** From the start of the struct, in bits. Only GNU's spelling has it. */
  readonly position?: number;
}

export interface WrappingNode extends Sized {
  readonly kind: 'complex' | 'atomic' | 'vector';
  readonly element: TypeNode;
  /** @internal Of a vector that the bridge can pass: how many numbers it has. */
  readonly lanes?: number;
}

export interface PlainNode extends Sized {
  readonly kind: 'void' | 'bool' | 'float' | 'class' | 'selector' | 'unknown';
}

export interface StringNode extends Sized {
  readonly kind: 'string';
  /** Read as a pointer, and not as text. */
  readonly isOpaque?: boolean;
}

/** A type, laid out as the compiler lays it out. */
export type TypeNode =
  | PlainNode
  | StringNode
  | IntegerNode
  | ObjectNode
  | BlockNode
  | PointerNode
  | ArrayNode
  | RecordNode
  | BitfieldNode
  | WrappingNode;

/** How the arguments after the fixed ones get their types. `true` means from `typed()`. */
export type Variadic = true | 'format' | 'predicate' | 'nil-terminated';

/** A method, block or function, without self, `_cmd` or the block itself. */
export interface CallType {
  readonly returns: TypeNode;
  readonly args: readonly TypeNode[];
  readonly variadic?: Variadic;
  readonly owned?: boolean;
}

const POINTER_SIZE = 8;

export function pointerSized(encoding: string): Sized {
  return { size: POINTER_SIZE, alignment: POINTER_SIZE, encoding };
}

export function pointerTo(pointee: TypeNode): PointerNode {
  return { kind: 'pointer', pointee, ...pointerSized(`^${pointee.encoding}`) };
}

export function unknownType(encoding: string): TypeNode {
  return { kind: 'unknown', size: 0, alignment: 1, encoding };
}

/** Whether values of the type are counted references. */
export function isReference(node: TypeNode): boolean {
  return node.kind === 'object' || node.kind === 'class' || node.kind === 'block';
}

/** Whether an argument or a result is counted by the addon, and so lies in a frame as its handle. */
export function crossesAsHandle(node: TypeNode): boolean {
  return isReference(node) && !node.transfers;
}

/** The parts of a value that are no struct, union or array, with their offsets. */
export function leavesOf(node: TypeNode, offset = 0): { type: TypeNode; offset: number }[] {
  if (node.kind === 'struct' || node.kind === 'union')
    return node.fields.flatMap((field) => leavesOf(field.type, offset + field.offset));
  if (node.kind === 'atomic') return leavesOf(node.element, offset);
  if (node.kind !== 'array') return [{ type: node, offset }];
  return Array.from({ length: node.length }, (_, index) =>
    leavesOf(node.element, offset + index * node.element.size),
  ).flat();
}

/** Whether the type, or any part of its value, passes the test. */
export function holds(node: TypeNode, test: (part: TypeNode) => boolean): boolean {
  if (test(node)) return true;
  if (node.kind === 'struct' || node.kind === 'union') return node.fields.some((field) => holds(field.type, test));
  return (node.kind === 'array' || node.kind === 'atomic') && holds(node.element, test);
}

export function isCFObject(node: TypeNode): boolean {
  return node.kind === 'pointer' && node.cf !== undefined;
}
