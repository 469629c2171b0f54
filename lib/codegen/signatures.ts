/** Turns C types into the types and signatures that the bridge takes. */

import type { SignatureObject, Type } from '../encoding/signature';
import { isText } from './conventions';
import { ANY_CF_TYPE, cfTypeOf, countsByHand, followsCreateRule, isOwnedByName } from './core-foundation';
import type { CFType } from './core-foundation';
import type { Callable, CRecord, CType, FunctionType, Parameter } from './model';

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

/**
 * `isInField` is set within the signature of a struct's function pointer. Structs are plain encodings there, since one
 * may be the very struct that holds the field.
 */
export function bridgeType(type: CType, isInField = false): Type | undefined {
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
      return isText(type) ? 'string' : (objectOrFunctionType(type, isInField) ?? pointerType(type.to, isInField));
    case 'block': {
      const block = callbackSignature(type, isInField);
      if (block && type.variadic) return { block: { ...block, variadic: true } };
      return block && { block, ...(type.nullability === 'nonnull' && { nonnull: true }) };
    }
    default: {
      const encoding = encodingOf(type);
      if (encoding === undefined) return undefined;
      return (isInField ? undefined : structWithFields(type)) ?? { encoding };
    }
  }
}

/** The signature behind a function pointer, if a JavaScript function can serve as one. */
export function callbackOf(type: CType): FunctionType | undefined {
  if (type.kind !== 'pointer' || type.to.kind !== 'function' || type.to.variadic) return undefined;
  return callbackSignature(type.to, true) && type.to;
}

/** For the pointers that are more than an address. */
function objectOrFunctionType(type: CType, isInField: boolean): Type | undefined {
  const cfType = cfTypeOf(type);
  if (cfType) return storedCFType(cfType);
  const callback = callbackOf(type);
  const signature = callback && callbackSignature(callback, isInField);
  return signature && { function: signature };
}

function storedCFType(cfType: CFType): Type {
  const { name, typeID, bridged, tag } = cfType;
  return cfType === ANY_CF_TYPE ? name : { cfType: name, typeID, bridged, tag };
}

function pointerType(to: CType, isInField: boolean): Type {
  const pointee = isReadable(to) ? bridgeType(to, isInField) : undefined;
  if (pointee === undefined) return 'void*';
  if (typeof pointee === 'string' && !cfTypeOf(to)) return to.kind === 'protocol' ? 'id*' : `${pointee}*`;
  if (typeof pointee === 'object' && 'encoding' in pointee) return { encoding: `^${pointee.encoding}` };
  return { pointer: pointee, ...(to.isConst && { const: true }) };
}

/** For a struct that holds function pointers or Core Foundation objects, which no encoding can say. */
function structWithFields(type: CType): Type | undefined {
  if (type.kind !== 'record' || !hasNamedFields(type.record)) return undefined;
  const { tag, name, fields = [] } = type.record;
  const special = fields.map((field) => objectOrFunctionType(field.type, true) ?? structWithFields(field.type));
  if (!special.some(Boolean)) return undefined;
  const types = fields.map((field, index) => [field.name, special[index] ?? { encoding: encodingOf(field.type) }]);
  return { struct: tag ?? name ?? 'Anonymous', fields: Object.fromEntries(types) as Record<string, Type> };
}

function callTypes(returns: Type | undefined, args: (Type | undefined)[]): SignatureObject | undefined {
  return returns !== undefined && args.every((arg) => arg !== undefined) ? { args, returns } : undefined;
}

function callbackSignature(callback: FunctionType, isInField: boolean): SignatureObject | undefined {
  const { returns, parameters, name = '' } = callback;
  const args = parameters.map(({ type }) => bridgeType(type, isInField));
  const types = callTypes(bridgeType(returns, isInField), args);
  return types && cfTypeOf(returns) ? { ...types, owned: followsCreateRule(name) } : types;
}

function isCounted(type: CType): boolean {
  return type.kind === 'object' || type.kind === 'block' || cfTypeOf(type) !== undefined;
}

function argumentType(parameter: Parameter, callable: Callable): Type | undefined {
  const { type, isConsumed, owned, noescape, isArray } = parameter;
  const plain = bridgeType(type);
  if (plain === undefined) return undefined;
  if (isConsumed && isCounted(type) && !countsByHand(callable)) return { consumed: plain };
  if (noescape && typeof plain === 'object' && 'function' in plain) return { ...plain, noescape };
  if (type.kind !== 'pointer' || type.to.isConst || isArray) return plain;

  // An Objective-C object comes out autoreleased whatever the name, unless an attribute says otherwise.
  const isOut = cfTypeOf(type.to) !== undefined || (type.to.kind === 'object' && owned);
  const out = isOut ? bridgeType(type.to) : undefined;
  return out ? { out, owned: owned ?? isOwnedByName(callable) } : plain;
}

function ownsResult(callable: Callable): boolean | undefined {
  const { returns, owned } = callable;
  if (cfTypeOf(returns)) return !countsByHand(callable) && (owned ?? isOwnedByName(callable));
  return isCounted(returns) ? owned : undefined;
}

/** `undefined` where a type, such as a SIMD vector or a union, cannot be passed, or a call would take the receiver's reference. */
export function signatureOf(callable: Callable): SignatureObject | undefined {
  if (callable.consumesSelf) return undefined;
  const args = callable.parameters.map((parameter) => argumentType(parameter, callable));
  const types = callTypes(bridgeType(callable.returns), args);
  return types && { ...types, variadic: callable.variadic, owned: ownsResult(callable) };
}

export function isCallable(callable: Callable): boolean {
  return signatureOf(callable) !== undefined;
}
