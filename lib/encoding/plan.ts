// Decides whether and how a signature can be called. native/call/signature.h reads the plans made here.
import { roundUp } from './layout';
import { type CallType, crossesAsHandle, holds, type TypeNode } from './node';
import type { CallKind } from './parse';
import { placeCall, placementText } from './placement';
import { holdsVectors, passesVectors } from './vectors';

const LARGEST_STRUCT = 4096;
const LARGEST_FRAME = 32768;
export const FRAME_HEADER_SIZE = 16;

export interface Plan {
  readonly text: string;
  /** Where each argument lies in a frame. The result follows the header. */
  readonly offsets: readonly number[];
  readonly frameSize: number;
}

/** Ends the reason for a type that an encoding does not show. */
export const DECLARE_VECTORS = 'An encoding omits SIMD vectors, so import a generated module, or call declareMethod';

/** Why values of a type cannot be read from memory or written to it, if they cannot. */
export function whyUnreadable(node: TypeNode): string | undefined {
  switch (node.kind) {
    case 'unknown':
      return 'a SIMD or unknown type';
    case 'vector':
      return node.lanes === undefined ? `a vector of ${node.size} bytes` : undefined;
    case 'union':
      return node.isDescribed ? whyUnreadable({ ...node, kind: 'struct' }) : 'a union';
    case 'complex':
      return 'a complex number';
    case 'atomic':
      return whyUnreadable(node.element);
    case 'void':
      return 'void';
    case 'integer':
      return node.size > 8 ? 'a 128-bit integer' : undefined;
    case 'bitfield':
      return node.width > 64 ? 'a bitfield of over 64 bits' : undefined;
    case 'float':
      return node.size > 8 ? 'a long double inside another type' : undefined;
    case 'array':
    case 'struct':
      if (node.size > LARGEST_STRUCT)
        return `${node.kind === 'array' ? 'an array' : 'a struct'} of over ${LARGEST_STRUCT} bytes`;
      if (node.kind === 'array')
        return node.length > LARGEST_STRUCT ? 'a very long array' : whyUnreadable(node.element);
      if (node.size === 0) return 'a struct whose fields are not known';
      return node.fields.map((field) => whyUnreadable(field.type)).find((reason) => reason !== undefined);
    default:
      return undefined;
  }
}

function has(node: TypeNode, kind: TypeNode['kind']): boolean {
  return holds(node, (part) => part.kind === kind);
}

/** These take room, or set an alignment, that libffi cannot be told of. */
function whyOddlyPadded(node: TypeNode): string | undefined {
  switch (node.kind) {
    case 'atomic':
      return /^(struct|array|bitfield|atomic)$/.test(node.element.kind) ? `an atomic ${node.element.kind}` : undefined;
    case 'array':
      return node.length === 0 ? 'a struct with an array of no length' : whyOddlyPadded(node.element);
    case 'struct':
      return node.fields.map((field) => whyOddlyPadded(field.type)).find((reason) => reason !== undefined);
    default:
      return undefined;
  }
}

function whyUnpassable(node: TypeNode): string | undefined {
  if (node.kind === 'float') return undefined;
  if (node.kind === 'bitfield' || node.kind === 'array') return `a bare ${node.kind}`;
  const oddity = whyOddlyPadded(node);
  if (oddity !== undefined) return oddity;
  const reason = whyUnreadable(node) ?? (has(node, 'union') ? 'a union' : undefined);
  if (reason !== undefined || node.kind !== 'struct') return reason;
  const isMixed = has(node, 'bitfield') && node.size <= 16 && has(node, 'float');
  return isMixed ? 'a small struct with both bitfields and floats' : undefined;
}

/** Why the bridge cannot make or take such a call, if it cannot. */
export function whyUncallable(call: CallType): string | undefined {
  const { returns, args } = call;
  const result = returns.kind === 'void' ? undefined : whyUnpassable(returns);
  if (result !== undefined) return `its result is ${result}`;
  for (const [index, arg] of args.entries()) {
    const reason = arg.kind === 'array' ? undefined : whyUnpassable(arg);
    if (reason !== undefined) return `argument ${index + 1} is ${reason}`;
  }
  if (passesVectors(call) && (call.variadic || [returns, ...args].some(({ encoding }) => encoding === 'D')))
    return `it has both SIMD vectors and ${call.variadic ? 'variable arguments' : 'a long double'}`;
  const total = args.reduce((sum, arg) => sum + slotSize(arg), 0);
  return total > LARGEST_FRAME ? `its arguments take more than ${LARGEST_FRAME} bytes` : undefined;
}

export function integerCode(size: number, signed: boolean): string {
  const code = size === 1 ? 'c' : size === 2 ? 's' : size === 4 ? 'i' : 'q';
  return signed ? code : code.toUpperCase();
}

function memberCode(node: TypeNode): string {
  switch (node.kind) {
    case 'void':
      return 'v';
    case 'bool':
      return 'C';
    case 'integer':
      return integerCode(node.size, node.signed);
    case 'float':
      return node.size === 4 ? 'f' : node.size === 8 ? 'd' : 'D';
    case 'atomic':
      return memberCode(node.element);
    case 'array': {
      if (node.size === 0) return '';
      const element = memberCode(node.element);
      return node.element.kind === 'array' ? `${node.length}{${element}}` : `${node.length}${element}`;
    }
    case 'struct':
      // libffi has no bitfields. Such a struct travels in integer registers or in memory, as an array of integers does.
      if (has(node, 'bitfield')) return `{${node.size / node.alignment}${integerCode(node.alignment, false)}}`;
      return `{${node.fields.map((field) => memberCode(field.type)).join('')}}`;
    case 'selector':
      return 'Q';
    default:
      return '^';
  }
}

function slotCode(node: TypeNode): string {
  if (crossesAsHandle(node)) return node.kind === 'block' ? '?' : '@';
  if (node.kind === 'array') return '^';
  // libffi never sees such a call, so only the size matters.
  return holdsVectors(node) ? `{${node.size / 8}Q}` : memberCode(node);
}

function slotSize(node: TypeNode): number {
  return node.kind === 'struct' || node.kind === 'vector' ? roundUp(node.size, 8) : 8;
}

/** The call must be callable. `fixed` counts the arguments before the variadic ones, where there are such. */
export function planCall(call: CallType, kind: CallKind, fixed?: number): Plan {
  let frameSize = FRAME_HEADER_SIZE + slotSize(call.returns);
  const offsets = call.args.map((arg) => (frameSize += slotSize(arg)) - slotSize(arg));
  const codes = call.args.map(slotCode);
  if (fixed !== undefined) codes.splice(fixed, 0, '.');
  if (passesVectors(call)) {
    const convention = { arch: process.arch, isApple: process.platform !== 'linux' };
    codes.push(`|${placementText(placeCall(call, kind, convention))}`);
  }
  return { text: kind.charAt(0) + slotCode(call.returns) + codes.join(''), offsets, frameSize };
}
