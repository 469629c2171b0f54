// NSInvocation, which keeps the bytes of its arguments and its result, but not what they point to.
import { Buffer } from 'node:buffer';
import { compatible } from '../../encoding/compare';
import { pointerTo, type TypeNode } from '../../encoding/node';
import { colonCount } from '../../encoding/selectors';
import { placed, wrongType } from '../../support/errors';
import { ownError } from '../../support/stacks';
import { EntryFlag, native } from '../../native';
import type { ClassInfo } from '../objects/class-info';
import { keepWith } from '../objects/lifetime';
import { isWrapper, Wrapper, wrapperOf } from '../objects/wrapper';
import { vocabulary } from '../signatures/vocabulary';
import { pointeeOf } from '../values/codecs';
import { NativePointer } from '../values/pointers/pointer';
import { Reference } from '../values/pointers/reference';
import { referenceAt } from '../values/references';
import { toObjC } from '../values/to-objc';
import { sendUnhooked } from '../messages/dispatch';
import { classMethodFor } from '../messages/methods';
import { NativeMethod } from '../messages/native-method';
import type { AfterSend, Guard } from '../messages/rules';
import { sizeOfBuffer } from './guards/value-arguments';

/** Their encodings promise an object, whatever the method that they send gives. */
const PERFORMS = /^performSelector:/;

/** The type of an argument, where self is 0, or without an index, of the result. */
function typeIn(invocation: Wrapper, index?: unknown): TypeNode {
  const signature = sendUnhooked(invocation, 'methodSignature');
  const encoding =
    index === undefined
      ? sendUnhooked(signature, 'methodReturnType')
      : sendUnhooked(signature, 'getArgumentTypeAtIndex:', index);
  return vocabulary.parse((encoding as string | null)?.replace(/[+-]?\d+$/, '') ?? 'v');
}

/** The same, with what the declarations of the target's method add, such as a block's type. */
function declaredTypeIn(invocation: Wrapper, index?: unknown): TypeNode {
  const encoded = typeIn(invocation, index);
  const isVague =
    encoded.kind === 'block' || encoded.kind === 'pointer' || (encoded.kind === 'integer' && encoded.maybeBool);
  // Only here, since an invocation does not retain its target, which may be gone by now.
  const target = isVague ? knownTargetOf(invocation) : undefined;
  const selector = target && (sendUnhooked(invocation, 'selector') as string | null);
  const method = selector ? classMethodFor(Wrapper.infoOf(target), selector) : undefined;
  const type = method instanceof NativeMethod ? method.type : undefined;
  const declared = index === undefined ? type?.returns : type?.args[Number(index) - 2];
  const best = declared && compatible(declared, encoded) ? declared : encoded;
  return best.kind === 'array' ? pointerTo(best) : { ...best, transfers: false };
}

function knownTargetOf(invocation: Wrapper): Wrapper | undefined {
  const address = new BigUint64Array(1);
  sendUnhooked(invocation, 'getArgument:atIndex:', address, 0);
  return wrapperOf(native.wrapperAt(address[0] as bigint));
}

function keepIfOwned(invocation: Wrapper, name: string, value: unknown): void {
  const wrapper = wrapperOf(value);
  const isOwned = wrapper !== undefined && native.flagsOf(Wrapper.handleOf(wrapper)) & EntryFlag.Owned;
  keepWith(invocation, name, isOwned ? wrapper : undefined);
}

function keepResult(invocation: Wrapper): void {
  const node = typeIn(invocation);
  if (node.kind !== 'object' && node.kind !== 'block') return;
  if (PERFORMS.test(sendUnhooked(invocation, 'selector') as string)) return;
  const address = new BigUint64Array(1);
  sendUnhooked(invocation, 'getReturnValue:', address);
  keepIfOwned(invocation, 'result', referenceAt(address[0] as bigint, node));
}

const ACCESSES_VALUE = /^(get|set)(Argument:atIndex|ReturnValue):$/;

function accessesValue(info: ClassInfo, selector: string): boolean {
  return ACCESSES_VALUE.test(selector) && info.isOrExtends('NSInvocation');
}

function slotName(index: unknown): string {
  return index === undefined ? 'result' : `argument ${Number(index)}`;
}

/** Gives a ref() the type that the invocation's signature has for it, and checks that other memory is large enough. */
export function invocationGuard(info: ClassInfo, selector: string): Guard | undefined {
  if (!accessesValue(info, selector)) return undefined;
  const place = `${info.label(selector)}, argument 1`;
  return (invocation, args) => {
    const [value, index] = args;
    if (args.length !== colonCount(selector) || (args.length > 1 && index === undefined)) return;
    if (!Reference.is(value)) {
      const node = typeIn(invocation, index);
      const needed = node.kind === 'array' ? 8 : node.size;
      if (isWrapper(value) || (value === null && needed > 0))
        throw placed(wrongType('a ref() that holds the value', value), place);
      const size = sizeOfBuffer(value, 1) ?? needed;
      if (size < needed) throw ownError(new RangeError(`${place}: expected room for ${needed} bytes, got ${size}`));
      return;
    }
    const node = declaredTypeIn(invocation, index);
    if (node.kind === 'void') throw ownError(new TypeError(`${place}: the invocation has no result`));
    if (selector.startsWith('get')) {
      value.value = undefined;
    } else if (node.kind === 'string' && typeof value.value === 'string') {
      // The invocation keeps only the address.
      const text = wrapperOf(toObjC(Buffer.from(`${value.value}\0`))) as Wrapper;
      keepWith(invocation, slotName(index), text);
      value.value = new NativePointer(native.dataBytes(Wrapper.handleOf(text)), pointeeOf(vocabulary.type('void')));
    }
    Reference.expect(value, pointeeOf(node));
  };
}

/** An object that is set, perhaps made from a string a moment ago, must outlive the send. Self is left unretained. */
export function valueKeeperFor(info: ClassInfo, selector: string): AfterSend | undefined {
  if (!selector.startsWith('set') || !accessesValue(info, selector)) return undefined;
  return (invocation, [value, index]) => {
    if (Reference.is(value) && typeof value.value !== 'string' && Number(index) !== 0)
      keepIfOwned(invocation, slotName(index), value.value);
  };
}

/** An autoreleased result would die with the pool of the send that invoked, before `getReturnValue:` could read it. */
export function resultKeeperFor(info: ClassInfo, selector: string): ((invocation: Wrapper) => void) | undefined {
  return /^invoke(WithTarget:)?$/.test(selector) && info.isOrExtends('NSInvocation') ? keepResult : undefined;
}
