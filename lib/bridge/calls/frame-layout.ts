// Where the arguments and the result of a call lie in the shared memory.
import { type CallType, crossesAsHandle, isReference, pointerTo, type TypeNode } from '../../encoding/node';
import type { CallKind } from '../../encoding/parse';
import { DECLARE_VECTORS, FRAME_HEADER_SIZE, planCall, whyUncallable } from '../../encoding/plan';
import { unsupportedError } from '../../support/errors';
import type { Codec } from '../values/codec';
import { codecFor } from '../values/codecs';

/** An argument or the result, and its place in a frame. */
export interface Slot {
  readonly node: TypeNode;
  readonly offset: number;
  /** None for void, and for references, which cross as handles. */
  readonly codec: Codec | undefined;
  /** Of 64 bits, as NSInteger is. */
  readonly isWideInteger: boolean;
  readonly mayBePointer: boolean;
}

function holdsAddresses(node: TypeNode): boolean {
  if (node.kind === 'struct' || node.kind === 'union')
    return node.fields.some((field) => isReference(field.type) || holdsAddresses(field.type));
  if (node.kind === 'array') return isReference(node.element) || holdsAddresses(node.element);
  return node.kind === 'pointer' || node.kind === 'string' || node.transfers === true;
}

function slotFor(declared: TypeNode, offset: number): Slot {
  const node = declared.kind === 'array' ? pointerTo(declared) : declared;
  const codec = node.kind === 'void' || crossesAsHandle(node) ? undefined : codecFor(node);
  return {
    node,
    offset,
    codec,
    isWideInteger: node.kind === 'integer' && node.size === 8,
    mayBePointer: node.kind === 'pointer' || node.kind === 'string',
  };
}

/** A signature, made ready for calls in either direction. */
export class FrameLayout {
  readonly plan: string;
  readonly frameSize: number;
  readonly result: Slot;
  readonly parameters: readonly Slot[];
  /** Whether it passes pointers, whose targets must be read before the pool of the call drains. */
  readonly holdsAddresses: boolean;

  /** `fixed` counts the arguments before the variadic ones. */
  constructor(
    readonly type: CallType,
    kind: CallKind,
    label: string,
    fixed?: number,
  ) {
    const reason = whyUncallable(fixed === undefined ? type : { ...type, variadic: true });
    const isUndeclared = kind === 'method' && /SIMD or unknown|fields are not known/.test(reason ?? '');
    if (reason !== undefined) throw unsupportedError(label, isUndeclared ? `${reason}. ${DECLARE_VECTORS}` : reason);
    const { text, offsets, frameSize } = planCall(type, kind, fixed);
    this.plan = text;
    this.frameSize = frameSize;
    this.result = slotFor(type.returns, FRAME_HEADER_SIZE);
    this.parameters = type.args.map((arg, index) => slotFor(arg, offsets[index] as number));
    this.holdsAddresses = [this.result, ...this.parameters].some(({ node }) => holdsAddresses(node));
  }
}
