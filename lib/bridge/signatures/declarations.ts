// What encodings leave out: block types, variadics, ownership, BOOL or char.
import { compatibleCalls } from '../../encoding/compare';
import { methodOwnsCFResult, withCFOwnership, withCFTypes } from '../../encoding/core-foundation';
import type { CallType, TypeNode } from '../../encoding/node';
import { callName } from '../../encoding/print';
import { colonCount, splitSign } from '../../encoding/selectors';
import type { Signature } from '../../encoding/signature';
import { checkName } from '../../support/checks';
import { BridgeError } from '../../support/errors';
import type { ClassOrName } from '../types/wrappers';
import { type ClassInfo, findClassInfo, forgetMethods } from '../objects/class-info';
import { requireClass } from '../objects/class-wrapper';
import { findOwner, initialize } from './lookup';
import { adoptedProtocols, protocolMethodType } from './protocols';
import { declarationSources } from './sources';
import { userSignature, vocabulary } from './vocabulary';

/** From declareMethod and from the methods that JavaScript defines, by selector and then by class. */
const declared = new Map<string, Map<ClassInfo, CallType>>();

export function signed(info: ClassInfo, selector: string): string {
  return info.isMeta ? `+${selector}` : selector;
}

function* declarationsFor(info: ClassInfo, selector: string): Generator<CallType> {
  const byClass = declared.get(selector);
  for (const ancestor of info.lineage) {
    const type = byClass?.get(ancestor);
    if (type !== undefined) yield type;
    for (const source of declarationSources) {
      // A root class's instance methods are its class methods too.
      const isRootMeta = ancestor.isMeta && ancestor.name === 'NSObject';
      const signature =
        source.method(ancestor.name, signed(ancestor, selector)) ??
        (isRootMeta ? source.method(ancestor.name, selector) : undefined);
      if (signature !== undefined) yield vocabulary.signature(signature, 'method');
    }
  }
}

function isVague(node: TypeNode): boolean {
  return node.kind === 'string' || (node.kind === 'block' && node.signature === undefined);
}

/** An encoding has no field names, and no vectors. */
function isIncomplete(node: TypeNode): boolean {
  if (node.kind === 'pointer') return node.pointee.kind === 'struct' && !node.cf && isIncomplete(node.pointee);
  return node.kind === 'unknown' || (node.kind === 'struct' && node.fields[0]?.name === undefined);
}

/** A method's type: its nearest declaration that fits its encoding, or else the encoding's own. */
export function methodType(info: ClassInfo, selector: string, encoding: string): CallType {
  return withCFOwnership(bestType(info, selector, encoding), () => methodOwnsCFResult(selector));
}

function bestType(info: ClassInfo, selector: string, encoding: string): CallType {
  const encoded = withCFTypes(vocabulary.parseCall(encoding, 'method'));
  for (const type of declarationsFor(info, selector)) {
    if (encoding === '' || compatibleCalls(type, encoded)) return type;
  }
  const lacksParts =
    encoded.args.length !== colonCount(selector) || [encoded.returns, ...encoded.args].some(isIncomplete);
  if (!lacksParts && !encoded.args.some(isVague)) return encoded;
  const promised = protocolMethodType(adoptedProtocols(info.nonMeta), signed(info, selector));
  return promised && compatibleCalls(promised, encoded) ? promised : encoded;
}

/** What is declared for a selector by any loaded class. */
export function declarationsOfAnyClass(selector: string): CallType[] {
  const stored = declarationSources.flatMap((source) =>
    source.classNames().flatMap((name) => {
      const signature = source.method(name, selector) ?? source.method(name, `+${selector}`);
      return signature !== undefined && findClassInfo(name) ? vocabulary.signature(signature, 'method') : [];
    }),
  );
  return [...(declared.get(selector)?.values() ?? []), ...stored];
}

/** For a method that does not exist yet. */
export function declaredType(info: ClassInfo, selector: string): CallType | undefined {
  return declarationsFor(info, selector).next().value as CallType | undefined;
}

export function recordType(info: ClassInfo, selector: string, type: CallType): void {
  const byClass = declared.get(selector) ?? new Map<ClassInfo, CallType>();
  declared.set(selector, byClass.set(info, type));
  forgetMethods(selector);
}

export function checkArgumentCount(label: string, selector: string, type: CallType): void {
  if (type.args.length === colonCount(selector)) return;
  throw new TypeError(
    `${label} takes ${colonCount(selector)} arguments by its name, but its signature has ${type.args.length}`,
  );
}

export function conflictError(label: string, given: CallType, other: string, otherType: CallType): BridgeError {
  return new BridgeError(
    'ERR_OBJC_SIGNATURE',
    `The signature of ${label}, ${callName(given, vocabulary)}, conflicts with that of ${other}, ${callName(otherType, vocabulary)}`,
  );
}

/** The class or metaclass, and the selector, that a class and a name such as `'+name'` mean. */
export function locate(cls: ClassInfo, name: unknown, what: string): { info: ClassInfo; selector: string } {
  const { selector, isClassMethod } = splitSign(checkName(name, what));
  return { info: isClassMethod ? cls.meta : cls, selector: checkName(selector, what) };
}

/**
 * Tells the bridge what a method's encoding leaves out. It holds for subclasses too, and must fit the encoding.
 *
 * Without a declaration, a method knows the common Core Foundation types by their tags, such as `^{CGColor=}`. Any other
 * pointer to a struct may be declared as `'CFTypeRef'`.
 */
export function declareMethod(cls: ClassOrName, name: string, signature: Signature): void {
  const { info, selector } = locate(requireClass(cls, "declareMethod's class"), name, "declareMethod's selector");
  const type = userSignature(signature, 'method');
  checkArgumentCount(info.label(selector), selector, type);
  initialize(info);
  const found = findOwner(info, selector);
  const encoded = found?.encoding ? vocabulary.parseCall(found.encoding, 'method') : undefined;
  if (encoded && !compatibleCalls(type, encoded))
    throw conflictError(info.label(selector), type, "the runtime's encoding", encoded);
  recordType(info, selector, type);
}
