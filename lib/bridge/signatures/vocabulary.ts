// The names of types on this platform, and the types and signatures that users write with them.
import type { CallType, TypeNode } from '../../encoding/node';
import type { CallKind } from '../../encoding/parse';
import { whyUnreadable } from '../../encoding/plan';
import type { Type } from '../../encoding/signature';
import { Vocabulary } from '../../encoding/vocabulary';
import { checkIdentifier, checkRecord } from '../../support/checks';
import { abiOf, platform } from '../../platform';
import { findClassInfo, forgetMethods } from '../objects/class-info';

export const vocabulary = new Vocabulary(abiOf(platform));

function isClassName(name: string): boolean {
  return findClassInfo(name) !== undefined;
}

/** A user's signature, whose bare class names must exist. */
export function userSignature(signature: unknown, kind: CallKind, pendingClass?: string): CallType {
  return vocabulary.signature(signature, kind, (name) => name === pendingClass || isClassName(name));
}

export function userType(type: unknown, pendingClass?: string): TypeNode {
  return vocabulary.type(type, (name) => name === pendingClass || isClassName(name));
}

/** Names a struct's fields, and makes `name` a type. It applies to every encoding with that tag and layout. */
export function defineStruct(name: string, fields: Readonly<Record<string, Type>>): void {
  checkIdentifier(name, "defineStruct's name");
  if (isClassName(name)) throw new TypeError(`${name} is already the name of a class`);
  const members = Object.entries(checkRecord(fields, "defineStruct's fields")).map(([field, type]) => {
    const node = userType(type);
    const reason = whyUnreadable(node);
    if (reason !== undefined) throw new TypeError(`The field ${field} of ${name} cannot be ${reason}`);
    return { name: checkIdentifier(field, `A field of ${name}`), type: node };
  });
  if (members.length === 0) throw new TypeError(`The struct ${name} needs at least one field`);
  vocabulary.defineStruct(name, members);
  forgetMethods();
}
