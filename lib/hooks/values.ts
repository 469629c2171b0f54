// What one hook hands to another is converted as if it had passed through native code, so that no handler has to know
// whether other hooks are on: a string that one returns is an NSString to the next.
import { asType, isWrapper, NativePointer } from '../bridge';
import type { CallType, TypeNode } from '../encoding/node';
import { at, wrongCountError } from '../support/errors';

interface Labelled {
  readonly type: CallType;
  readonly label: string;
}

function needsConversion(node: TypeNode, value: unknown): boolean {
  switch (node.kind) {
    case 'object':
    case 'class':
      return value !== null && !isWrapper(value);
    case 'bool':
      return typeof value !== 'boolean';
    case 'integer':
      return typeof value !== (node.maybeBool ? 'boolean' : 'number');
    case 'pointer':
      return node.cf !== undefined && value !== null && !isWrapper(value) && !NativePointer.is(value);
    case 'struct':
      return Array.isArray(value);
    default:
      return false;
  }
}

export function argumentsAsReceived({ type, label }: Labelled, args: unknown[]): unknown[] {
  if (args.length !== type.args.length) throw wrongCountError(label, type.args.length, args.length);
  return type.args.map((node, index) =>
    needsConversion(node, args[index])
      ? at(`${label}, argument ${index + 1}`, () => asType(node, args[index]))
      : args[index],
  );
}

export function resultAsReceived({ type: { returns }, label }: Labelled, result: unknown): unknown {
  if (returns.kind === 'void') return undefined;
  if (!needsConversion(returns, result)) return result;
  return at(`The result of the hook on ${label}`, () => asType(returns, result));
}
