// The types that users write as objects, such as `{ block: signature }`.
import { checkFlag, checkIdentifier, checkName, checkOptions, checkRecord, wrongArgument } from '../support/checks';
import { cfNode } from './core-foundation';
import { arrayOf, recordOf } from './layout';
import {
  type Abi,
  type CallType,
  isCFObject,
  type LazyType,
  pointerSized,
  pointerTo,
  type RecordNode,
  type TypeNode,
  unknownType,
} from './node';
import type { CallKind } from './parse';

/** Reads the parts of a compound type. */
export interface PartReader {
  type(type: unknown): TypeNode;
  later(type: unknown): LazyType;
  signature(signature: unknown, kind: CallKind): CallType;
  readonly abi: Abi;
}

type Options = Record<string, unknown>;

function transferring(node: TypeNode, what: string): TypeNode {
  if (node.kind === 'object' || isCFObject(node)) return { ...node, transfers: true };
  throw new TypeError(`${what} must be an object or a Core Foundation type`);
}

function optionalName(value: unknown, what: string): string | undefined {
  return value === undefined ? undefined : checkName(value, what);
}

function checkLength(value: unknown): number {
  if (Number.isSafeInteger(value) && (value as number) >= 0) return value as number;
  throw wrongArgument("A type's length", 'a whole number', value);
}

function record(kind: 'struct' | 'union', tag: unknown, fields: unknown, parts: PartReader): RecordNode {
  const members = Object.entries(checkRecord(fields, `A ${kind}'s fields`)).map(([name, type]) => ({
    name,
    type: parts.type(type),
  }));
  return recordOf(kind, tag === '?' || tag === '' ? undefined : checkIdentifier(tag, `A ${kind}'s tag`), members);
}

/** By the key that names each form: its other keys, and how it is read. */
const FORMS: Readonly<Record<string, [others: string[], read: (options: Options, parts: PartReader) => TypeNode]>> = {
  block: [
    ['nonnull'],
    ({ block, nonnull }, parts) => ({
      kind: 'block',
      signature: parts.signature(block, 'block'),
      nonnull: checkFlag(nonnull, 'nonnull'),
      ...pointerSized(parts.abi.blockEncoding),
    }),
  ],
  function: [
    ['noescape'],
    (options, parts) => ({
      ...pointerTo(unknownType('?')),
      function: {
        signature: parts.signature(options.function, 'function'),
        noescape: checkFlag(options.noescape, 'noescape') ?? false,
      },
    }),
  ],
  out: [
    ['owned'],
    ({ out, owned }, parts) => {
      const node = parts.type(out);
      if (node.kind === 'void') throw new TypeError("An out-parameter's type cannot be void");
      return {
        ...pointerTo(checkFlag(owned, 'owned') ? transferring(node, 'An owned out-parameter') : node),
        isOut: true,
      };
    },
  ],
  consumed: [[], ({ consumed }, parts) => transferring(parts.type(consumed), 'A consumed argument')],
  cfType: [
    ['typeID', 'bridged', 'tag'],
    ({ cfType, typeID, bridged, tag }) =>
      cfNode(
        {
          name: checkName(cfType, 'cfType'),
          typeID: optionalName(typeID, 'typeID'),
          bridged: optionalName(bridged, 'bridged'),
        },
        tag === undefined ? undefined : checkIdentifier(tag, 'tag'),
      ),
  ],
  struct: [['fields'], ({ struct, fields }, parts) => record('struct', struct, fields, parts)],
  pointer: [
    ['const', 'length', 'lenient'],
    ({ pointer, length, lenient, ...options }, parts) => {
      const counted = length === undefined ? {} : { length: checkLength(length) };
      if (checkFlag(lenient, 'lenient')) return { ...pointerTo(parts.type('void')), target: parts.later(pointer) };
      const node = parts.type(pointer);
      return { ...pointerTo(checkFlag(options.const, 'const') ? { ...node, isConst: true } : node), ...counted };
    },
  ],
  // Only generated modules write these two, and a pointer's `length` and `lenient`.
  union: [['fields'], ({ union, fields }, parts) => ({ ...record('union', union, fields, parts), isDescribed: true })],
  array: [
    ['length', 'text'],
    ({ array, length, text }, parts) => ({
      ...arrayOf(checkLength(length), parts.type(array)),
      ...(checkFlag(text, 'text') && { text: 'array' }),
    }),
  ],
};

/** For any form but `{ encoding }`. */
export function compoundType(type: Options, parts: PartReader): TypeNode {
  const key = Object.keys(FORMS).find((each) => type[each] !== undefined);
  const [others = [], read] = FORMS[key ?? ''] ?? [];
  const options = checkOptions(type, key ? [key, ...others] : [...Object.keys(FORMS), 'encoding'], 'A type');
  if (read === undefined) throw wrongArgument('A type', "a name such as 'int', or { block: signature }", type);
  return read(options, parts);
}
