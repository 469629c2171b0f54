// Whether two descriptions of a type can both be true of one method.
import { type CallType, holds, isCFObject, type TypeNode } from './node';
import { holdsVectors, passesVectors } from './vectors';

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

/** What is left of vectors in an encoding of clang's, which spells a vector as nothing. */
function erasesVectors(encoded: TypeNode, declared: TypeNode): boolean {
  if (declared.kind === 'vector') return encoded.kind === 'unknown';
  return holdsVectors(declared) && encoded.kind === 'struct' && encoded.size < declared.size;
}

function fitsErased(declared: CallType, encoded: CallType): boolean {
  // A vector argument leaves only its offset, which runs into the one before.
  const args = declared.args.filter(({ kind }) => kind !== 'vector');
  const shown = encoded.args.filter(({ encoding }) => encoding !== '');
  return (
    (erasesVectors(encoded.returns, declared.returns) || compatible(declared.returns, encoded.returns)) &&
    args.length === shown.length &&
    args.every((arg, index) => {
      const other = shown[index] as TypeNode;
      return erasesVectors(other, arg) || compatibleArgument(arg, other);
    })
  );
}

export function compatibleCalls(first: CallType, second: CallType): boolean {
  if (passesVectors(first) !== passesVectors(second))
    return passesVectors(first) ? fitsErased(first, second) : fitsErased(second, first);
  return (
    compatible(first.returns, second.returns) &&
    first.args.length === second.args.length &&
    first.args.every((arg, index) => compatibleArgument(arg, second.args[index] as TypeNode))
  );
}

/** Whether C could call one function as the other. It does not tell a pointer from an integer of its size. */
export function travelAlike(first: CallType, second: CallType): boolean {
  const asWord = (node: TypeNode): TypeNode =>
    /^(pointer|object)$/.test(groupOf(node)) ? { ...node, kind: 'integer', signed: false } : node;
  const inWords = ({ returns, args }: CallType): CallType => ({ returns: asWord(returns), args: args.map(asWord) });
  return compatibleCalls(inWords(first), inWords(second));
}

function elementGroups(node: TypeNode): Set<string> {
  const groups = new Set<string>();
  holds(node, (part) => {
    const leaf = part.kind === 'vector' ? part.element : part;
    if (!/^(struct|union|array|atomic)$/.test(leaf.kind)) groups.add(`${leaf.kind === 'float'} ${leaf.size}`);
    return false;
  });
  return groups;
}

/**
 * Whether memory of one type may be given for a pointer to another: they have a kind of number in common. Bytes go with
 * anything, and so do two structs, as a sockaddr_in is given for a sockaddr.
 */
export function mayStandFor(given: TypeNode, wanted: TypeNode): boolean {
  if (given.encoding === wanted.encoding && given.encoding !== '') return true;
  if (given.kind === 'struct' && wanted.kind === 'struct') return true;
  const [own, other] = [elementGroups(given), elementGroups(wanted)];
  const isBytes = (groups: Set<string>): boolean => [...groups].every((group) => /^false [01]$/.test(group));
  return isBytes(own) || isBytes(other) || [...own].some((group) => other.has(group));
}
