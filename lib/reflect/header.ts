// A class as an Objective-C header that stands alone.
import { type ClassInfo, type ClassOrName, ownProtocols, requireClass, vocabulary } from '../bridge';
import { colonCount } from '../encoding/selectors';
import { commented, CTypes, isPlainIdentifier, safeName } from './c-types';
import { type MethodRecord, ownMethods } from './members';
import { ownIvars, ownProperties, type PropertyRecord } from './metadata';

const BOOL_TYPES: Readonly<Record<string, string>> = { B: '_Bool', c: 'signed char', C: 'unsigned char' };

function methodLine({ info, selector, encoding, type }: MethodRecord, types: CTypes): string {
  const sign = info.isMeta ? '+' : '-';
  const parts = selector.split(':');
  const isSpellable =
    parts.every((part, index) => isPlainIdentifier(part) || (part === '' && index > 0)) &&
    (parts.length === 1 || parts.at(-1) === '');
  if (!isSpellable || type.args.length !== colonCount(selector) || type.returns.kind === 'unknown')
    return commented(`${sign} ${selector} ${encoding}`);
  const returns = type.returns.kind === 'void' ? 'void' : types.declareValue(type.returns);
  const name =
    type.args.length === 0
      ? selector
      : type.args.map((arg, index) => `${parts[index]}:(${types.declareValue(arg)})arg${index + 1}`).join(' ');
  return `${sign} (${returns})${name}${type.variadic ? ', ...' : ''};`;
}

function propertyLine(
  { name, node, memory, readonly, nonatomic, getter, setter }: PropertyRecord,
  types: CTypes,
): string {
  const isObject = node.kind === 'object' || node.kind === 'block';
  const isSpellable = [name, getter, setter?.slice(0, -1) ?? name].every((part) => part === safeName(part));
  if (!isSpellable || node.kind === 'array' || node.kind === 'bitfield') return commented(`@property ${name}`);
  // Only ARC takes `weak`, and GCC does not know `strong`.
  const ownership = !isObject ? '' : memory === 'strong' ? 'retain' : memory === 'weak' ? 'assign /* weak */' : memory;
  const isUsualSetter = setter === null || setter.toLowerCase() === `set${name.toLowerCase()}:`;
  const attributes = [
    nonatomic ? 'nonatomic' : '',
    readonly ? 'readonly' : '',
    ownership,
    getter === name ? '' : `getter=${getter}`,
    isUsualSetter ? '' : `setter=${setter}`,
  ].filter(Boolean);
  return `@property ${attributes.length > 0 ? `(${attributes.join(', ')}) ` : ''}${types.declareValue(node, name)};`;
}

function interfaceName(info: ClassInfo): string {
  return info.name === 'Protocol' ? info.name : safeName(info.name);
}

function opening(info: ClassInfo): string {
  if (info.superclass) return `@interface ${interfaceName(info)} : ${interfaceName(info.superclass)}`;
  return `#ifdef __clang__\n__attribute__((objc_root_class))\n#endif\n@interface ${interfaceName(info)}`;
}

/** An `@interface` that a compiler accepts. Its ancestors and protocols are declared empty, so import no framework. */
export function header(cls: ClassOrName): string {
  const info = requireClass(cls, "reflect.header's class");
  const types = new CTypes();
  const protocols = ownProtocols(info).map(safeName);
  const properties = ownProperties(info).filter(
    ({ name }, index, all) => all.findIndex((other) => other.name === name) === index,
  );
  const accessors = new Set(properties.flatMap(({ getter, setter }) => [getter, setter]));
  const ivars = ownIvars(info).map(
    ({ name, node }, index) => `  ${types.declareValue(node, name === '' ? `_unnamed${index}` : safeName(name))};`,
  );
  const members = [
    ...properties.map((property) => propertyLine(property, types)),
    ...ownMethods(info)
      .filter((method) => method.info.isMeta || !accessors.has(method.selector))
      .map((method) => methodLine(method, types)),
  ];
  const body = [
    `${opening(info)}${protocols.length > 0 ? ` <${protocols.join(', ')}>` : ''}${ivars.length > 0 ? ` {\n${ivars.join('\n')}\n}` : ''}`,
    ...members,
    '@end',
  ];
  const sections = [
    // Not <objc/objc.h>, which on most runtimes brings in C's structs, and an ivar may define one of those again.
    [`typedef ${BOOL_TYPES[vocabulary.abi.boolCode]} BOOL;`],
    [...types.classNames].sort().map((name) => `@class ${name};`),
    protocols.map((name) => `@protocol ${name}\n@end`),
    info.lineage
      .slice(1)
      .reverse()
      .map((ancestor) => `${opening(ancestor)}\n@end`),
    types.records,
    body,
  ];
  return `${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}
