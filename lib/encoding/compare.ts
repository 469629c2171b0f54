// Whether two descriptions of a type can both be true of one method.
import { type CallType, isCFObject, type TypeNode } from './node';

/** Types of one group travel alike, and mean nearly the same. */
function groupOf(node: TypeNode): string {
  switch (node.kind) {
    case 'bool':
    case 'integer':
      return `integer${node.size}`;
    case 'object':
    case 'class':
    case 'block':
      return 'object';
    case 'string':
      return 'pointer';
    case 'float':
      return `float${node.size}`;
    default:
      return node.kind;
  }
}

export function compatible(first: TypeNode, second: TypeNode): boolean {
  // Headers declare either for the other, where they are toll-free bridged.
  if ([first, second].some(isCFObject) && [first, second].some(({ kind }) => kind === 'object')) return true;
  if (groupOf(first) !== groupOf(second) || first.size !== second.size) return false;
  if (first.kind === 'array' && second.kind === 'array') return compatible(first.element, second.element);
  if (first.kind !== 'struct' || second.kind !== 'struct') return true;
  return (
    first.fields.length === second.fields.length &&
    first.fields.every((field, index) => {
      const other = second.fields[index];
      return other !== undefined && field.offset === other.offset && compatible(field.type, other.type);
    })
  );
}

function compatibleArgument(first: TypeNode, second: TypeNode): boolean {
  // An array parameter is passed as a pointer.
  const isAddress = (node: TypeNode): boolean => node.kind === 'array' || groupOf(node) === 'pointer';
  return (isAddress(first) && isAddress(second)) || compatible(first, second);
}

export function compatibleCalls(first: CallType, second: CallType): boolean {
  return (
    compatible(first.returns, second.returns) &&
    first.args.length === second.args.length &&
    first.args.every((arg, index) => compatibleArgument(arg, second.args[index] as TypeNode))
  );
}
