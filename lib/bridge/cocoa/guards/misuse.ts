// Arguments that would make an ordinary method count references, free JavaScript's memory or end the process.
import { checkPredicateSize } from '../../../encoding/format';
import type { CallType } from '../../../encoding/node';
import { countsReferences } from '../../../encoding/selectors';
import { checkName } from '../../../support/checks';
import { at, COUNTING_REASON, refusedError, wrongCountError } from '../../../support/errors';
import type { ClassInfo } from '../../objects/class-info';
import { Wrapper, wrapperOf } from '../../objects/wrapper';
import { unknownSelectorError } from '../../signatures/lookup';
import { isCompiledProtocol, requireProtocol } from '../../signatures/protocols';
import { vocabulary } from '../../signatures/vocabulary';
import { NativePointer } from '../../values/pointers/pointer';
import { textOf } from '../../values/strings-and-numbers';
import { toObjC } from '../../values/to-objc';
import { methodFor } from '../../messages/dispatch';
import type { Guard } from '../../messages/rules';

const ONLY_ASKS_ABOUT_SELECTOR = /respond|ForSelector:|^resolve|^doesNotRecognize|^cancel/i;
const TAKES_BYTES = /^(data|init)With(Bytes|Characters|CString)NoCopy:length:(encoding:)?(freeWhenDone:)?$/;
export function textIn(value: unknown): string {
  return typeof value === 'string' ? value : (textOf(value) ?? '');
}

export function selectorGuard(info: ClassInfo, selector: string, type: CallType): Guard | undefined {
  const selectorIndices = type.args.flatMap((arg, index) => (arg.kind === 'selector' ? index : []));
  if (selectorIndices.length === 0 || ONLY_ASKS_ABOUT_SELECTOR.test(selector)) return undefined;
  return (_, args) => {
    const sent = selectorIndices
      .map((index) => args[index])
      .find((arg) => typeof arg === 'string' && countsReferences(arg));
    if (sent !== undefined)
      throw refusedError(`${info.label(selector)} with the selector ${sent as string}`, COUNTING_REASON);
  };
}

/** Where the target and the selector are, among the receiver and the arguments. */
const STARTS_THREAD = new Map([
  ['detachNewThreadSelector:toTarget:withObject:', [2, 1]],
  ['initWithTarget:selector:object:', [1, 2]],
  ['performSelectorInBackground:withObject:', [0, 1]],
]);

/** Nothing on a new thread would catch the exception for an unknown selector. */
export function threadGuard(info: ClassInfo, selector: string): Guard | undefined {
  const places = STARTS_THREAD.get(selector);
  if (places === undefined || (places[0] !== 0 && !info.nonMeta.isOrExtends('NSThread'))) return undefined;
  return (receiver, args) => {
    const [givenTarget, givenName] = places.map((place) => [receiver, ...args][place]);
    const name = checkName(givenName, `The selector for ${info.label(selector)}`);
    const target = at(info.label(selector), () => wrapperOf(toObjC(givenTarget)));
    if (target && methodFor(target, name) === undefined) throw unknownSelectorError(Wrapper.currentInfo(target), name);
  };
}

/** A `…NoCopy:` method frees its bytes unless it is told not to, and V8 owns those of a Buffer. */
export function noCopyGuard(info: ClassInfo, selector: string): Guard | undefined {
  if (!TAKES_BYTES.test(selector)) return undefined;
  const flagIndex = selector.split(':').indexOf('freeWhenDone');
  return (_, args) => {
    const isFreed = flagIndex < 0 || args[flagIndex] === true || args[flagIndex] === 1;
    if (!isFreed || args[0] === null || typeof args[0] === 'bigint') return;
    if (NativePointer.is(args[0]) && NativePointer.bytesLeft(args[0]) === undefined) return;
    const reason = 'it would free memory that belongs to JavaScript. Use the method that copies';
    throw refusedError(info.label(selector), reason);
  };
}

export function windowGuard(info: ClassInfo, selector: string): Guard | undefined {
  if (selector !== 'setReleasedWhenClosed:' || !info.isOrExtends('NSWindow')) return undefined;
  return (_, [releases]) => {
    if (releases === true || releases === 1) throw refusedError(`${info.label(selector)} with true`, COUNTING_REASON);
  };
}

export function predicateGuard(info: ClassInfo, selector: string): Guard | undefined {
  if (!info.isMeta || !/^(predicate|expression)WithFormat:/.test(selector)) return undefined;
  return (_, [format]) => at(`${info.label(selector)}, argument 1`, () => checkPredicateSize(textIn(format)));
}

export function xpcGuard(info: ClassInfo, selector: string): Guard | undefined {
  if (info.name !== 'NSXPCInterface' || !/^(interfaceWith|set)Protocol:$/.test(selector)) return undefined;
  return (_, [protocol]) => {
    if (protocol === null) return;
    const { name } = requireProtocol(protocol, `${info.label(selector)}, argument 1,`);
    if (isCompiledProtocol(name)) return;
    const reason = 'XPC needs the classes of its arguments, which only a compiler records. Load a library that has it';
    throw refusedError(`${info.label(selector)} with the protocol ${name}`, reason);
  };
}

/** These read one pointer for each type that their first argument lists. */
export function typeListGuard(info: ClassInfo, selector: string): Guard | undefined {
  if (!/^(en|de)codeValuesOfObjCTypes:$/.test(selector)) return undefined;
  const label = info.label(selector);
  return (_, [types, ...pointers]) => {
    if (typeof types !== 'string') return;
    const wanted = at(`${label}, argument 1`, () => vocabulary.parseCall(`v${types}`, 'function').args.length);
    if (pointers.length < wanted) throw wrongCountError(label, wanted + 1, pointers.length + 1);
  };
}
