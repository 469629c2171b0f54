// The C functions and variables of loaded libraries.
import {
  followsCreateRule,
  isCollectionFunction,
  withCFOwnership,
  withTextItems,
} from '../../encoding/core-foundation';
import { countsReferences } from '../../encoding/selectors';
import type { NamedSignature, Signature, Type } from '../../encoding/signature';
import { checkName, wrongArgument } from '../../support/checks';
import { at, BridgeError, COUNTING_REASON, quote, refusedError } from '../../support/errors';
import { entryPoint, startStackAbove } from '../../support/stacks';
import { type Address, native, SiteFlag, SiteKind } from '../../native';
import type { Async } from '../types/generated';
import type { CFunction, Dynamic, Pointer, ValueOf } from '../types/wrappers';
import { isWrapper } from '../objects/wrapper';
import { userSignature, userType } from '../signatures/vocabulary';
import { pointeeOf, readAt } from '../values/codecs';
import { addressOfFunction, cFunctions } from '../values/pointers/functions';
import { NativePointer } from '../values/pointers/pointer';
import { noteVariable } from '../values/pointers/variables';
import { callAsync } from '../calls/call-async';
import { CallSite, type CallTarget } from '../calls/call-site';
import { call } from '../calls/call';
import { resolveWithErrno } from '../calls/errno';
import { fastFunction } from '../calls/fast-call';
import { Variadic } from '../calls/variadics';
import { countingRuleFor } from '../cocoa/counting';

function requireSymbol(name: unknown, what: string): Address {
  const address = native.findSymbol(checkName(name, what));
  if (address !== 0n) return address;
  throw new BridgeError(
    'ERR_OBJC_UNKNOWN_SYMBOL',
    `No loaded library exports ${quote(name as string)}. Load its framework first; enums, macros and inline functions have no symbol`,
  );
}

function addressOfCode(value: unknown): Address {
  const what = "cFunction's first argument";
  const address =
    at(what, () => addressOfFunction(value)) ?? (value as { address?: unknown } | null | undefined)?.address ?? value;
  if (typeof address !== 'bigint' || isWrapper(value))
    throw wrongArgument(what, "a function's name, a Pointer or an address", value);
  if (address < 4096n || address >= 2n ** 63n)
    throw new RangeError(`${what}, ${address}, cannot be the address of a function`);
  return address;
}

/**
 * A C function of a loaded library, by its name, or the one that a function pointer points to.
 *
 * A Core Foundation result is the caller's if the name has the word Create or Copy, unless the signature's `owned` says
 * otherwise. A Pointer result keeps alive the objects that were passed, since it may point into one.
 */
export function cFunction<Called>(
  nameOrPointer: string | bigint | { readonly address: bigint },
  signature: NamedSignature<Called>,
): Called & { async: Async<Called> };
export function cFunction(
  nameOrPointer: string | bigint | { readonly address: bigint },
  signature: Signature,
): CFunction;
export function cFunction(
  nameOrPointer: string | bigint | { readonly address: bigint },
  signature: Signature,
): CFunction {
  const name = typeof nameOrPointer === 'string' ? checkName(nameOrPointer, "cFunction's name") : '';
  if (name.startsWith('objc_') && (countsReferences(name.slice('objc_'.length)) || name.includes('autoreleasePool')))
    throw refusedError(`${name}()`, COUNTING_REASON);
  const address = name ? requireSymbol(name, "cFunction's name") : addressOfCode(nameOrPointer);
  const label = name ? `${name}()` : `The function at 0x${address.toString(16)}`;
  const declared = withCFOwnership(userSignature(signature, 'function'), () => followsCreateRule(name));
  const type = isCollectionFunction(name) ? withTextItems(declared) : declared;
  const target: CallTarget = { kind: SiteKind.Function, label, flags: type.owned ? SiteFlag.ReturnsOwned : 0, address };
  const variadic = type.variadic ? new Variadic(target, type) : undefined;
  const fixed = variadic ? undefined : new CallSite(target, type);
  const counting = countingRuleFor(name, type);

  function run(given: unknown[], perform: typeof call): unknown {
    const { site = fixed as CallSite, args = given } = variadic?.prepare(given) ?? {};
    return counting ? counting(args, () => perform(site, null, args)) : perform(site, null, args);
  }
  function runAsync(...args: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      try {
        Promise.resolve(run(args, callAsync)).then((result) => resolveWithErrno(resolve, result), reject);
      } catch (error) {
        reject(startStackAbove(runAsync, error) as Error);
      }
    });
  }
  const general = entryPoint((...args) => run(args, call));
  const bound = Object.assign(fixed && !counting ? fastFunction(fixed, general) : general, { async: runAsync });
  cFunctions.set(bound, { type, address });
  return bound;
}

/** The value of a variable that a loaded library exports. */
export function constant(name: string, type: Type = 'id'): Dynamic {
  const address = requireSymbol(name, "constant's name");
  const node = userType(type);
  const value = at(`The constant ${name}`, () => readAt(address, node));
  if (node.kind === 'struct') noteVariable(value as object, address, node.size);
  return value;
}

/** A Pointer to a variable that a loaded library exports, as `&name` is in C. */
export function variable<const T extends Type>(name: string, type: T): Pointer<ValueOf<T>> {
  return new NativePointer(requireSymbol(name, "variable's name"), pointeeOf(userType(type))) as Pointer<ValueOf<T>>;
}
