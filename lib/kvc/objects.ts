// Questions about an object that key-value coding and its users keep asking.
import {
  type ClassInfo,
  encodingOfSignature,
  findClassInfo,
  hasElements,
  methodFor,
  NativeMethod,
  type ObjCObject,
  sendUnhooked,
  vocabulary,
  Wrapper,
  wrapperOf,
} from '../bridge';
import type { CallType } from '../encoding/node';
import { refusedError } from '../support/errors';
import { EntryFlag, native } from '../native';

/** The class that holds the object's methods, leaving out the one that observing adds. */
export function infoOf(object: ObjCObject): ClassInfo {
  return Wrapper.currentInfo(wrapperOf(object) as Wrapper).unobserved;
}

export function isKindOf(object: ObjCObject, className: string): boolean {
  const info = findClassInfo(className);
  return info !== undefined && infoOf(object).descendsFrom(info);
}

export function isBorrowed(object: ObjCObject): boolean {
  return (native.flagsOf(Wrapper.handleOf(wrapperOf(object) as Wrapper)) & EntryFlag.Borrowed) !== 0;
}

/** Retaining an object that is being deallocated would not keep it. */
export function checkLasting(object: ObjCObject, action: string): void {
  if (isBorrowed(object))
    throw refusedError(
      `${action} this ${infoOf(object).name}`,
      'it is only borrowed by a callback, and cannot be kept',
    );
}

/** Whether keys are mapped over its elements. */
export function isCollection(object: ObjCObject): boolean {
  return hasElements(infoOf(object));
}

export function answers(object: ObjCObject, selector: string): boolean {
  return infoOf(object).nonMeta.countsReferences && sendUnhooked(object, 'respondsToSelector:', selector) === true;
}

/** The type of a method that the object says it answers, with what declarations add. */
export function signatureOf(object: ObjCObject, selector: string): CallType | undefined {
  if (!answers(object, selector)) return undefined;
  const method = methodFor(wrapperOf(object) as Wrapper, selector);
  if (method instanceof NativeMethod) return method.type;
  const signature = sendUnhooked(object, 'methodSignatureForSelector:', selector);
  return signature === null ? undefined : vocabulary.parseCall(encodingOfSignature(signature), 'method');
}

export function capitalized(name: string): string {
  return name.replace(/^[a-z]/, (letter) => letter.toUpperCase());
}

export function uncapitalized(name: string): string {
  return name.replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase());
}
