/** What the generator knows of an API, whether it read headers or asked the runtime. */

import type { Variadic } from '../encoding/node';

export type Nullability = 'nullable' | 'nonnull';

/** The `@encode` letters of C's integers on a 64-bit platform. */
export type IntegerCode = 'c' | 'C' | 's' | 'S' | 'i' | 'I' | 'q' | 'Q';

export const INTEGER_BITS = { c: 8, C: 8, s: 16, S: 16, i: 32, I: 32, q: 64, Q: 64 };
export const FLOAT_SIZES = { f: 4, d: 8, D: 16 };

export interface ObjectType {
  kind: 'object';
  className?: string;
  protocols: string[];
  typeArguments: CType[];
  /** The position among the class's type parameters, where this type is one of them. */
  parameter?: number;
  instancetype?: boolean;
}

export interface FunctionType {
  returns: CType;
  parameters: Parameter[];
  variadic: boolean;
  /** Of a function pointer: that of its typedef, or else of the field or parameter. */
  name?: string;
}

export type CType = {
  nullability?: Nullability;
  isConst?: boolean;
  /** Its typedef has an `aligned` attribute. */
  isRealigned?: boolean;
} & (
  | { kind: 'void' | 'class' | 'selector' | 'protocol' }
  | { kind: 'boolean'; name: 'BOOL' | 'bool'; code: string }
  | {
      kind: 'integer';
      code: IntegerCode;
      /** Plain `char`, to which a pointer may be text. */
      isCharacter?: boolean;
      /** Spelt as a 64-bit type, so values past 2^53 are to be expected. */
      isWide?: boolean;
      enumeration?: Enumeration;
    }
  | { kind: 'float'; code: 'f' | 'd' | 'D' }
  | ObjectType
  | {
      kind: 'pointer';
      to: CType;
      /** The typedef through which it points to a struct. */
      reference?: Reference;
      /** It is `CFTypeRef`, or a typedef of that. */
      isAnyCFType?: boolean;
      /** It is a `char *` that counts as text though the header has no `const`. */
      isWritableText?: boolean;
    }
  | { kind: 'array' | 'vector'; of: CType; length: number }
  | { kind: 'record'; record: CRecord }
  | ({ kind: 'block' | 'function' } & FunctionType)
  | {
      kind: 'unsupported';
      spelling: string;
      /** The spelling was not understood, as may happen with a clang newer than this package. */
      isUnknown?: boolean;
    }
);

export interface Parameter {
  name?: string;
  type: CType;
  /** The callee takes over a reference, which the bridge would not give it unless told. */
  isConsumed?: boolean;
  /** Whether the caller owns what is stored through it. Set only where an attribute says. */
  owned?: boolean;
  noescape?: boolean;
  /** It is written with brackets, so it is no out-parameter. */
  isArray?: boolean;
  /** Where its declaration says how many items it has. */
  length?: number;
}

export interface Declaration {
  name: string;
  /** The header that declares it. */
  file: string;
  /** Other headers that declare it too. */
  alsoIn?: string[];
  comment?: string;
  /** The header's advice, which may be empty; absent if it is not deprecated. */
  deprecated?: string;
  unavailable?: boolean;
  /** The system and version in which it appeared: `macOS 10.15`. */
  introduced?: string;
}

export interface Field {
  name: string;
  type: CType;
  bits?: number;
}

/** A typedef of a pointer to a struct, such as `CGColorRef`. */
export interface Reference {
  name: string;
  isConst: boolean;
  /** The symbol of the `…GetTypeID` function that is named after it. */
  typeID?: string;
}

export interface CRecord {
  tag?: string;
  /** The first typedef's name. */
  name?: string;
  file: string;
  isUnion: boolean;
  /** It is packed, or holds a record that is. */
  isPacked?: boolean;
  /** Its fields may not lie where its encoding would put them. */
  hasCustomLayout?: boolean;
  /** Absent where the record is opaque. */
  fields?: Field[];
  references?: Reference[];
  /** Set where it has an `objc_bridge` attribute of any kind, with the classes that those name. */
  bridge?: { immutable?: string; mutable?: string };
}

/** A typedef of a block, or of a pointer, which may turn out to name a Core Foundation type. */
export interface PointerAlias {
  name: string;
  file: string;
  type: CType;
}

/** A typedef of a record, which may be a second name: `NSRect` for `CGRect`. */
export interface RecordAlias {
  name: string;
  file: string;
  record: CRecord;
}

export interface Enumeration {
  tag?: string;
  /** The first typedef's name. */
  name?: string;
  file: string;
  code: IntegerCode;
  isMask: boolean;
  members: (Declaration & { value: bigint })[];
}

export interface Callable extends Declaration {
  returns: CType;
  parameters: Parameter[];
  variadic?: Variadic;
  /** Set only where an attribute overrides the naming rules. */
  owned?: boolean;
  /** It takes a reference to its receiver, which the bridge gives only to initializers. */
  consumesSelf?: boolean;
}

/** Its name is its selector. */
export interface Method extends Callable {
  isClassMethod: boolean;
  optional?: boolean;
}

/** What an inline function puts into a struct or a field. */
export type Filling = number | { argument: number } | { fields: Record<string, Filling> };

export type InlineBody = { builds: Filling } | { addressOf: string };

export interface CFunction extends Callable {
  symbol: string;
  /** Set where there is no symbol to call. */
  inline?: InlineBody;
}

export type ConstantValue = number | bigint | string | ConstantValue[];

/** The address of an exported variable, or a number that is cast to a pointer. */
export type ConstantAddress = { addressOf: string } | { number: string };

export interface Variable extends Declaration {
  type: CType;
  /** The value of a `static const` or a macro, which has no symbol to read. */
  value?: ConstantValue;
  /** The same for one that is a pointer. */
  address?: ConstantAddress;
}

export interface Protocol extends Declaration {
  protocols: string[];
  methods: Method[];
}

/** An `@interface`: the class's own, or a category. */
export interface ClassPart {
  file: string;
  protocols: string[];
  methods: Method[];
}

export interface Class extends Declaration {
  superclass?: ObjectType;
  /** Set where the parts hold the inherited methods too, so that the class stands alone. */
  flattened?: { ancestors: string[]; protocols: string[] };
  typeParameters: string[];
  /** The class's own `@interface` comes first. */
  parts: ClassPart[];
}

/** A declaration of which the model holds only the name. */
export interface Unread extends Declaration {
  reason: 'value' | 'inline' | 'threadLocal' | 'macro' | 'macroWithArguments' | 'header';
}

export interface Api {
  classes: Map<string, Class>;
  protocols: Map<string, Protocol>;
  enumerations: Enumeration[];
  records: CRecord[];
  recordAliases: RecordAlias[];
  pointerAliases: PointerAlias[];
  variables: Map<string, Variable>;
  functions: Map<string, CFunction>;
  unread: Unread[];
}

export function emptyApi(): Api {
  return {
    classes: new Map(),
    protocols: new Map(),
    enumerations: [],
    records: [],
    recordAliases: [],
    pointerAliases: [],
    variables: new Map(),
    functions: new Map(),
    unread: [],
  };
}

export function objectType(className?: string): ObjectType {
  return { kind: 'object', className, protocols: [], typeArguments: [] };
}

/** The bridge's spelling: `name:` or `+name:`. */
export function methodKey(method: Method): string {
  return method.isClassMethod ? `+${method.name}` : method.name;
}

/** The class's superclasses, nearest first. */
export function ancestorsOf(api: Api, cls: Class): Class[] {
  const parent = api.classes.get(cls.superclass?.className ?? '');
  return parent ? [parent, ...ancestorsOf(api, parent)] : [];
}

/** The named protocols and all that they extend. */
export function protocolClosure(api: Api, names: string[]): Protocol[] {
  const pending = new Set(names);
  const found: Protocol[] = [];
  for (const name of pending) {
    const protocol = api.protocols.get(name);
    if (!protocol) continue;
    found.push(protocol);
    for (const parent of protocol.protocols) pending.add(parent);
  }
  return found;
}
