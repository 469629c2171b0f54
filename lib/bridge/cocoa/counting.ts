// CFRetain, CFRelease and their kind. C code that is ported calls them on objects that wrappers already count, so a
// release gives back only a reference that a retain took.
import { type CallType, isCFObject } from '../../encoding/node';
import { placed, wrongType } from '../../support/errors';
import { type Address, native } from '../../native';
import { checkUsable, wrapperOf } from '../objects/wrapper';
import { hasCrossedAsCF } from '../values/pointers/core-foundation';
import { NativePointer } from '../values/pointers/pointer';

/** Makes the call, or leaves it out. */
export type CountingRule = (args: readonly unknown[], perform: () => unknown) => unknown;

const APPLE_NAME = /^(CF|CG|CM|CT|CV|IO|SC|Sec|(dispatch|nw|os|sec|xpc)_)/;

/** By address, since such a reference outlasts the object's wrapper. */
const extraReferences = new Map<Address, number>();

export function countingRuleFor(name: string, { args: [parameter, ...others] }: CallType): CountingRule | undefined {
  const verb = /(Retain|Release|^CFAutorelease|_retain|_release)$/.exec(name)?.[0].toLowerCase();
  if (verb === undefined || others.length > 0 || (parameter?.kind !== 'pointer' && parameter?.kind !== 'object'))
    return undefined;
  // A function of the user's own may have such a name and count nothing.
  const isCertain = APPLE_NAME.test(name) || isCFObject(parameter);

  return (args, perform) => {
    const [value] = args;
    if (value === null && name.startsWith('CF'))
      throw placed(wrongType('an object other than null', value), `${name}(), argument 1`);
    const isAddress = NativePointer.is(value) || (typeof value === 'bigint' && BigInt.asUintN(64, value) === value);
    const wrapper = wrapperOf(value);
    if (args.length !== 1 || (!isAddress && wrapper === undefined)) return perform();
    const address = wrapper
      ? native.addressOf(checkUsable(wrapper, `${name}(), argument 1: the object`))
      : typeof value === 'bigint'
        ? value
        : (value as NativePointer).address;
    const isWrapped = wrapper ? isCertain || hasCrossedAsCF(value) : hasCrossedAsCF(native.wrapperAt(address));
    const extra = extraReferences.get(address) ?? 0;
    if (!isWrapped && extra === 0) return perform();
    const change = verb.endsWith('retain') ? 1 : -1;
    if (extra + change < 0) return verb === 'cfautorelease' ? value : undefined;
    const result = perform();
    if (extra + change > 0) extraReferences.set(address, extra + change);
    else extraReferences.delete(address);
    return result;
  };
}
