// Introspection. Nothing here sends a message to a class, so nothing runs +initialize.
import { vocabulary } from '../bridge';
import type { TypeNode } from '../encoding/node';
import { wrongArgument } from '../support/checks';
import { header } from './header';
import { classNames, classOf, conformance, protocol, protocolNames, subclasses, superclassOf } from './hierarchy';
import { ivars, methods, overrides, properties, protocols } from './members';

/**
 * An `@encode` string as a tree, laid out for this platform. Every node has `kind`, `size`, `alignment` and `encoding`, and
 * its `kind` decides what else it has. An object has `className` and `protocols`, and a block has `signature`, only where
 * the encoding gives them.
 */
function parseType(encoding: string): TypeNode {
  if (typeof encoding !== 'string') throw wrongArgument("reflect.parseType's argument", 'a string', encoding);
  // A copy, since the bridge shares its own nodes.
  return JSON.parse(JSON.stringify(vocabulary.parse(encoding))) as TypeNode;
}

export const reflect = Object.freeze({
  classNames,
  protocolNames,
  subclasses,
  classOf,
  superclassOf,
  methods,
  properties,
  ivars,
  protocols,
  protocol,
  conformance,
  overrides,
  header,
  parseType,
});

export type { Conformance, ProtocolInfo } from './hierarchy';
export { getIvar, setIvar } from './ivar-access';
export type { IvarInfo, ListOptions, MethodInfo, PropertyInfo } from './members';
