/** Turns C types into the types and signatures that the bridge takes. */

import type { SignatureObject, Type } from '../encoding/signature';
import { isText } from './conventions';
import type { Callable, CRecord, CType, FunctionType } from './model';

const NUMBER_NAMES = {
  c: 'char',
  C: 'uchar',
  s: 'short',
  S: 'ushort',
  i: 'int',
  I: 'uint',
  q: 'long',
  Q: 'ulong',
  f: 'float',
  d: 'double',
};

/** Whether the bridge gives the struct as an object, and not as an array. */
export function hasNamedFields({ fields, isUnion }: CRecord): boolean {
  return (
    !isUnion &&
    !!fields?.length &&
    fields.every(({ name, bits }) => /^(?!__proto__$)\w+$/.test(name) && bits === undefined)
  );
}

/** With field names, so that an unnamed struct has them too. `undefined` where the bridge could not convert it. */
function encodingOf(type: CType): string | undefined {
  switch (type.kind) {
    case 'boolean':
    case 'integer':
      return type.code;
    case 'float':
      return type.code === 'D' ? undefined : type.code;
    case 'object':
    case 'protocol':
      // Naming a class keeps the next field's name from being read as one.
      return '@"NSObject"';
    case 'class':
      return '#';
    case 'selector':
      return ':';
    case 'block':
      return '@?';
    case 'pointer':
      return isText(type) ? 'r*' : '^v';
    case 'array': {
      const element = encodingOf(type.of);
      return element && `[${type.length}${element}]`;
    }
    case 'record':
      return recordEncoding(type.record);
    default:
      return undefined;
  }
}

function recordEncoding(record: CRecord): string | undefined {
  if (!record.fields?.length || record.isUnion || record.hasCustomLayout) return undefined;
  const isNamed = hasNamedFields(record);
  const fields = record.fields.map(({ name, type, bits }) => {
    const encoding = bits === undefined ? encodingOf(type) : `b${bits}`;
    return encoding && (isNamed ? `"${name}"${encoding}` : encoding);
  });
  return fields.includes(undefined) ? undefined : `{${/^\w+$/.exec(record.tag ?? '')?.[0] ?? '?'}=${fields.join('')}}`;
}

/** Whether a pointer to it has a `value`. */
export function isReadable(pointee: CType): boolean {
  return encodingOf(pointee) !== undefined && pointee.kind !== 'block' && pointee.kind !== 'array';
}

export function bridgeType(type: CType): Type | undefined {
  switch (type.kind) {
    case 'void':
      return 'void';
    case 'boolean':
      return type.name;
    case 'integer':
    case 'float':
      return type.code === 'D' ? { encoding: 'D' } : NUMBER_NAMES[type.code];
    case 'object':
      // With a star, a capitalized name need not be a loaded class.
      return /^[A-Z_]\w*$/.test(type.className ?? '') ? `${type.className}*` : 'id';
    case 'protocol':
      return 'Protocol';
    case 'class':
      return 'Class';
    case 'selector':
      return 'SEL';
    case 'pointer':
      return isText(type) ? 'string' : pointerType(type.to);
    case 'block': {
      const block = callTypes(type);
      if (block && type.variadic) return { block: { ...block, variadic: true } };
      return block && { block, ...(type.nullability === 'nonnull' && { nonnull: true }) };
    }
    default: {
      const encoding = encodingOf(type);
      return encoding === undefined ? undefined : { encoding };
    }
  }
}

function pointerType(to: CType): Type {
  const pointee = isReadable(to) ? bridgeType(to) : undefined;
  if (typeof pointee === 'string') return to.kind === 'protocol' ? 'id*' : `${pointee}*`;
  return pointee && 'encoding' in pointee ? { encoding: `^${pointee.encoding}` } : 'void*';
}

function callTypes(call: Omit<FunctionType, 'variadic'>): SignatureObject | undefined {
  const returns = bridgeType(call.returns);
  const args = call.parameters.map(({ type }) => bridgeType(type));
  return returns !== undefined && args.every((arg) => arg !== undefined) ? { args, returns } : undefined;
}

/** `undefined` where a type, such as a SIMD vector or a union, cannot be passed, or a call would take a wrapper's reference. */
export function signatureOf(callable: Callable): SignatureObject | undefined {
  const { variadic, owned, consumes, returns } = callable;
  const types = consumes ? undefined : callTypes(callable);
  const isCounted = returns.kind === 'object' || returns.kind === 'block';
  return types && { ...types, variadic, owned: isCounted ? owned : undefined };
}

export function isCallable(callable: Callable): boolean {
  return signatureOf(callable) !== undefined;
}
