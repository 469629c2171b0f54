// Values with a C type: checked as that type, or boxed in an NSValue.
import { isReference, type TypeNode } from '../../encoding/node';
import type { Type } from '../../encoding/signature';
import { holdsVectors } from '../../encoding/vectors';
import { BRIEF, unplacedError } from '../../support/errors';
import { native } from '../../native';
import type { Typed } from '../types/wrappers';
import { inScope, Lifetime } from '../objects/scope';
import { userType } from '../signatures/vocabulary';
import { typedValues } from './boxings';
import { withRoomFor } from './codecs';

/** The value as the type takes it, which for a number means checked and rounded. */
export function asType(node: TypeNode, value: unknown): unknown {
  return inScope(Lifetime.Call, (scope) =>
    withRoomFor(node, (offset, codec) => {
      codec.write(offset, value, scope);
      return codec.read(offset);
    }),
  );
}

/** An NSValue that holds the value as that type. */
export function boxValue(node: TypeNode, value: unknown): unknown {
  if (holdsVectors(node))
    throw unplacedError(new TypeError('an NSValue cannot hold a SIMD vector, which has no encoding'));
  return inScope(Lifetime.Caller, (scope) =>
    withRoomFor(node, (offset, codec) => {
      codec.write(offset, value, scope);
      return native.boxValue(offset, node.encoding);
    }),
  );
}

function boxTyped(node: TypeNode, value: unknown): unknown {
  if (isReference(node)) return value;
  const isNumber = node.kind === 'bool' || node.kind === 'integer' || node.kind === 'float';
  return isNumber ? asType(node, value) : boxValue(node, value);
}

/** Gives a variadic argument its type. Where an object is wanted, it gives an NSNumber or NSValue of that type. */
export function typed(type: Type, value: unknown): Typed {
  const node = userType(type);
  if (node.kind === 'void') throw new TypeError("typed() cannot take the type 'void'");
  const result = Object.freeze(Object.defineProperty({ type, value }, BRIEF, { value: 'a typed() value' }));
  typedValues.set(result, { node, box: () => boxTyped(node, value) });
  return result;
}
