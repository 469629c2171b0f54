/** Turns C types into the types and signatures that the bridge takes. */

import type { SignatureObject, Type } from '../encoding/signature';
import { isText } from './conventions';
import { ANY_CF_TYPE, cfTypeOf, countsByHand, followsCreateRule, isOwnedByName } from './core-foundation';
import type { CFType } from './core-foundation';
import { contains, encodingOf, hasNamedMembers, hasTypedPointer, isReadable, isStorable } from './memory-types';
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

/** Stands for a struct until the module's table has given that a key. */
export class StructReference {
  constructor(readonly record: CRecord) {}
}

/** For the forms that only modules have. */
const stored = (type: object): Type => type as Type;

/**
 * `isInField` is set within the signature of a struct's function pointer. Nothing there may need a struct's definition
 * at once, since that may be the very struct that holds the field.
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
    default:
      if (!isStorable(type) || contains(type, 'union')) return undefined;
      return isInField && type.kind === 'record' ? encoded(type) : memberType(type);
  }
}

function encoded(type: CType): Type | undefined {
  const encoding = encodingOf(type);
  return encoding === undefined ? undefined : { encoding };
}

/** For a storable type in a struct or an array. */
function memberType(type: CType, isItem = false): Type | undefined {
  switch (type.kind) {
    case 'pointer': {
      if (isText(type)) return { encoding: type.isWritableText ? '*' : 'r*' };
      const special = objectOrFunctionType(type, true);
      // The items of an array have always been Pointers.
      return special === undefined ? pointerType(type.to, true) : isItem ? 'void*' : special;
    }
    case 'array': {
      const text = type.of.kind === 'integer' && type.of.isCharacter;
      return stored({ array: memberType(type.of, true), length: type.length, ...(text && { text }) });
    }
    case 'vector':
      return `simd_${bridgeType(type.of) as string}${type.length}`;
    case 'record':
      return hasNamedMembers(type.record) ? stored(new StructReference(type.record)) : encoded(type);
    default:
      return encoded(type);
  }
}

/** What a `StructReference` stands for. */
export function recordType({ tag, isUnion, fields = [] }: CRecord): Type {
  return stored({
    [isUnion ? 'union' : 'struct']: /^\w+$/.test(tag ?? '') ? tag : '?',
    fields: Object.fromEntries(fields.map(({ name, type }) => [name, memberType(type)])),
  });
}

/** For a variable, or what a pointer points to. Unlike an argument, it may hold a union. */
export function valueType(type: CType): Type | undefined {
  return bridgeType(type) ?? (isStorable(type) ? memberType(type) : undefined);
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
  if (!hasTypedPointer(to)) return 'void*';
  const pointee = valueType(to) ?? 'void';
  if (isInField || !isReadable(to)) return stored({ pointer: pointee, lenient: true });
  if (typeof pointee === 'string' && !cfTypeOf(to)) return to.kind === 'protocol' ? 'id*' : `${pointee}*`;
  if (typeof pointee === 'object' && 'encoding' in pointee) return { encoding: `^${pointee.encoding}` };
  return { pointer: pointee, ...(to.isConst && { const: true }) };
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
  const { type, isConsumed, owned, noescape, isArray, length = 0 } = parameter;
  const plain = bridgeType(type);
  if (plain === undefined) return undefined;
  if (isConsumed && isCounted(type) && !countsByHand(callable)) return { consumed: plain };
  if (noescape && typeof plain === 'object' && 'function' in plain) return { ...plain, noescape };
  if (type.kind === 'pointer' && length > 1 && !isText(type) && hasTypedPointer(type.to))
    return stored({ pointer: valueType(type.to), length });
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

/** `undefined` where a type, such as a union, cannot be passed, or a call would take the receiver's reference. */
export function signatureOf(callable: Callable): SignatureObject | undefined {
  if (callable.consumesSelf) return undefined;
  const { returns, parameters, variadic } = callable;
  if (variadic && [returns, ...parameters.map(({ type }) => type)].some((type) => contains(type, 'vector')))
    return undefined;
  const args = callable.parameters.map((parameter) => argumentType(parameter, callable));
  const types = callTypes(bridgeType(callable.returns), args);
  return types && { ...types, variadic: callable.variadic, owned: ownsResult(callable) };
}

export function isCallable(callable: Callable): boolean {
  return signatureOf(callable) !== undefined;
}
