/** Works out constant expressions. clang's dump has the values of enumerators, but not of other constants. */

import { INTEGER_BITS } from '../model';
import type { ConstantAddress, ConstantValue, CType, IntegerCode } from '../model';
import { calleeOf } from './ast';
import type { AstNode } from './ast';
import { decodeCString } from './source';

export interface ValueScope {
  typeOf(node: AstNode): CType;
  valueOf(name: string): ConstantValue | undefined;
}

type Operators<T> = Partial<Record<string, (left: T, right: T) => T | undefined>>;

const INTEGER_OPERATORS: Operators<bigint> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => (right === 0n ? undefined : left / right),
  '%': (left, right) => (right === 0n ? undefined : left % right),
  '<<': (left, right) => (right < 0n || right > 63n ? undefined : left << right),
  '>>': (left, right) => (right < 0n ? undefined : left >> right),
  '&': (left, right) => left & right,
  '|': (left, right) => left | right,
  '^': (left, right) => left ^ right,
};

const FLOAT_OPERATORS: Operators<number> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
};

const TESTS: Partial<Record<string, (left: number | bigint, right: number | bigint) => boolean>> = {
  '<': (left, right) => left < right,
  '>': (left, right) => left > right,
  '<=': (left, right) => left <= right,
  '>=': (left, right) => left >= right,
  '==': (left, right) => left === right,
  '!=': (left, right) => left !== right,
  '&&': (left, right) => !!left && !!right,
  '||': (left, right) => !!left || !!right,
};

/** What `CFSTR` expands to, with and without constant strings. */
const STRING_MAKERS = new Set(['__builtin___CFStringMakeConstantString', '__CFStringMakeConstantString']);

function isNumeric(value: ConstantValue | undefined): value is number | bigint {
  return typeof value === 'bigint' || typeof value === 'number';
}

function wrapInteger(value: bigint, code: IntegerCode): bigint {
  return code === code.toLowerCase()
    ? BigInt.asIntN(INTEGER_BITS[code], value)
    : BigInt.asUintN(INTEGER_BITS[code], value);
}

/** Integers come as bigints, structs as arrays. An expression that needs more than arithmetic gives `undefined`. */
export function evaluate(node: AstNode, scope: ValueScope): ConstantValue | undefined {
  const value = unconverted(node, scope);
  // A string's address is not known.
  if (!isNumeric(value)) return node.castKind?.startsWith('PointerTo') ? undefined : value;
  const type = scope.typeOf(node);
  if (type.kind === 'float') return type.code === 'f' ? Math.fround(Number(value)) : Number(value);
  if (type.kind === 'boolean') return value ? 1n : 0n;
  if (type.kind !== 'integer') return undefined;
  if (typeof value === 'bigint') return wrapInteger(value, type.code);
  return Number.isFinite(value) ? wrapInteger(BigInt(Math.trunc(value)), type.code) : undefined;
}

/** For a pointer that is a variable's address or a number, through any casts. */
export function addressIn(node: AstNode, scope: ValueScope): ConstantAddress | undefined {
  const [operand] = node.inner ?? [];
  if (!operand) return undefined;
  if (node.kind === 'UnaryOperator' && node.opcode === '&') {
    let named = operand;
    while (named.kind === 'ParenExpr' && named.inner?.[0]) named = named.inner[0];
    const name = named.kind === 'DeclRefExpr' ? named.referencedDecl?.name : undefined;
    return name === undefined ? undefined : { addressOf: name };
  }
  if (/^(Integral|Null)ToPointer$/.test(node.castKind ?? '')) {
    const number = evaluate(operand, scope);
    if (typeof number === 'bigint') return { number: String(BigInt.asUintN(64, number)) };
  }
  const keepsAddress =
    node.kind === 'ParenExpr' || /^(NoOp|BitCast|NullToPointer|CPointerToObjCPointerCast)$/.test(node.castKind ?? '');
  return keepsAddress ? addressIn(operand, scope) : undefined;
}

function unconverted(node: AstNode, scope: ValueScope): ConstantValue | undefined {
  const operands = (): (ConstantValue | undefined)[] => (node.inner ?? []).map((child) => evaluate(child, scope));
  switch (node.kind) {
    case 'ConstantExpr':
      return /^-?\d+$/.test(String(node.value)) ? BigInt(String(node.value)) : operands()[0];
    case 'IntegerLiteral':
    case 'CharacterLiteral':
      return BigInt(node.value ?? 0);
    case 'ObjCBoolLiteralExpr':
      return node.value === '__objc_yes' ? 1n : 0n;
    case 'FloatingLiteral':
      return Number(String(node.value).replace('Inf', 'Infinity'));
    case 'StringLiteral':
      return /^"/.test(String(node.value)) ? decodeCString(String(node.value).slice(1, -1)) : undefined;
    case 'DeclRefExpr':
      return scope.valueOf(node.referencedDecl?.name ?? '');
    case 'ObjCStringLiteral':
    case 'ParenExpr':
    case 'ImplicitCastExpr':
    case 'CStyleCastExpr':
      return operands()[0];
    case 'InitListExpr': {
      const fields = operands();
      return scope.typeOf(node).kind === 'record' && fields.every((field) => field !== undefined) ? fields : undefined;
    }
    case 'ImplicitValueInitExpr':
      return 0n;
    case 'CallExpr':
      return STRING_MAKERS.has(calleeOf(node) ?? '') ? operands()[1] : undefined;
    case 'ConditionalOperator': {
      const [condition, ifTrue, ifFalse] = operands();
      if (!isNumeric(condition)) return undefined;
      return condition ? ifTrue : ifFalse;
    }
    case 'UnaryOperator':
      return unary(node.opcode, operands()[0]);
    case 'BinaryOperator':
      return binary(node.opcode ?? '', operands());
    default:
      return undefined;
  }
}

function unary(operator: string | undefined, operand: ConstantValue | undefined): ConstantValue | undefined {
  if (!isNumeric(operand)) return undefined;
  if (operator === '!') return BigInt(!operand);
  if (operator === '-') return -operand;
  if (operator === '~') return ~operand;
  return operator === '+' ? operand : undefined;
}

function binary(operator: string, [left, right]: (ConstantValue | undefined)[]): ConstantValue | undefined {
  const test = TESTS[operator];
  if (test && isNumeric(left) && isNumeric(right)) return BigInt(test(left, right));
  if (typeof left === 'bigint' && typeof right === 'bigint') return INTEGER_OPERATORS[operator]?.(left, right);
  if (typeof left === 'number' && typeof right === 'number') return FLOAT_OPERATORS[operator]?.(left, right);
  return undefined;
}
