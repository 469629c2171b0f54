/** Prints a module's index.d.ts. In it, `$` is `objc-runtime/generated` and `$local` is the module itself. */

import { isText } from '../conventions';
import { ANY_CF_TYPE, cfTypeOf } from '../core-foundation';
import { isSafe } from '../exports';
import type { Exports } from '../exports';
import { hasNamedFields } from '../memory-types';
import type { CFunction, CType, Declaration, Variable } from '../model';
import type { ModulePlan } from '../module-plan';
import { callbackOf } from '../signatures';
import { collectionEntry, InterfacePrinter } from './interfaces';
import { wholeForm } from './members';
import { block, docComment, identifier, NOTICE, quote } from './text';
import { ANY_ITEM, OUTSIDE_CLASSES, protocolInterface, TypePrinter } from './type-printer';

export function declarationFile(plan: ModulePlan, exported: Exports): string {
  const printer = new TypePrinter(plan, exported);
  const interfaces = new InterfacePrinter(plan, printer);
  const defined = [...plan.classes.values()].filter(({ isDefined }) => isDefined).map(({ cls }) => cls);
  const entry = (name: string, type: string): string => `${quote(name)}: $.objc.${type};`;
  const shared = [
    ...[...plan.classes.values()].flatMap((planned) => interfaces.classInterfaces(planned)),
    ...[...plan.protocols.values()].flatMap((protocol) => interfaces.protocolInterfaces(protocol)),
  ];
  return [
    NOTICE,
    "import 'objc-runtime';",
    ...(plan.base ? [`import ${quote(`../${plan.base.name}/index.js`)};`] : []),
    "import type * as $ from 'objc-runtime/generated';",
    "import type * as $local from './index.js';",
    '',
    ...block(
      "declare module 'objc-runtime'",
      block(
        'interface Classes',
        defined.flatMap((cls) => [...docComment(cls), entry(cls.name, `${identifier(cls.name)}$Class`)]),
      ),
    ),
    ...block("declare module 'objc-runtime/generated'", [
      ...block(
        'interface Protocols',
        [...plan.protocols.keys()].map((name) => entry(name, protocolInterface(name))),
      ),
      ...block('interface Collections<$First, $Second>', defined.flatMap(collectionEntry)),
      ...block('namespace objc', shared),
    ]),
    ...objectTypes(plan, printer),
    ...enumerations(exported),
    ...constants(exported, printer),
    ...exported.functions.flatMap((each) => exportFunction(each, printer)),
    ...typeValues(exported, printer),
    ...structs(plan, printer),
    ...cfTypes(plan, printer),
    '',
  ].join('\n');
}

/** A reserved word cannot be declared, but it can be exported. */
function exportValue(declaration: Declaration, keyword: string, rest: string): string[] {
  const name = identifier(declaration.name);
  const text = `declare ${keyword} ${name}${rest};`;
  const lines = name === declaration.name ? [`export ${text}`] : [text, `export { ${name} as ${declaration.name} };`];
  return [...docComment(declaration), ...lines];
}

function exportFunction(declaration: CFunction, printer: TypePrinter): string[] {
  const name = identifier(declaration.name);
  return [
    ...exportValue(declaration, 'function', wholeForm(declaration, printer, OUTSIDE_CLASSES)),
    `${name === declaration.name ? 'export ' : ''}declare namespace ${name} { const async: $.Async<typeof ${name}>; }`,
  ];
}

function objectTypes(plan: ModulePlan, printer: TypePrinter): string[] {
  const classes = [...plan.classes.values()].flatMap(({ cls, isDefined }) => {
    if (!isDefined) return [];
    const parameters = cls.typeParameters.map(identifier);
    const list = (suffix: string): string =>
      parameters.length > 0 ? `<${parameters.map((parameter) => parameter + suffix).join(', ')}>` : '';
    const name = identifier(cls.name);
    return [...docComment(cls), `export type ${name}${list(` = ${ANY_ITEM}`)} = $.objc.${name}${list('')};`];
  });
  const protocols = [...plan.protocols.values()].flatMap((protocol) => [
    ...docComment(protocol),
    `export type ${printer.claim(protocol.name, 'Protocol')} = $.objc.${protocolInterface(protocol.name)};`,
  ]);
  return [...classes, ...protocols];
}

function enumerations(exported: Exports): string[] {
  const owners = new Map(exported.enumerations.flatMap(({ name, members }) => members.map((member) => [member, name])));
  return [
    ...exported.enumerations.flatMap(({ name, members }) =>
      block(
        `export declare enum ${identifier(name)}`,
        members.flatMap((member) => [...docComment(member), `${member.name} = ${member.value},`]),
      ),
    ),
    ...exported.enumerators.flatMap((member) => {
      const owner = owners.get(member);
      const plain = isSafe(member.value) ? String(member.value) : 'number | bigint';
      return exportValue(member, 'const', `: ${owner ? `${identifier(owner)}.${member.name}` : plain}`);
    }),
  ];
}

function constants({ values, variables, addresses }: Exports, printer: TypePrinter): string[] {
  const typeOf = ({ type, value, address }: Variable): string => {
    if (address && 'number' in address && address.number === '0') return 'null';
    if (address && isText(type)) return '$.Pointer<undefined>';
    if (typeof value === 'string') return 'string';
    // Not bigint alone, which could not be compared with a result.
    const widened: CType =
      type.kind === 'integer' && typeof value === 'bigint' && !isSafe(value)
        ? { kind: 'integer', code: 'q', isWide: true }
        : type;
    return printer.received(widened, OUTSIDE_CLASSES);
  };
  return [...values, ...variables, ...addresses].flatMap((variable) =>
    exportValue(variable, 'const', `: ${typeOf(variable)}`),
  );
}

/** As a type, a typedef's name is that of the JavaScript functions that may serve as one. */
function typeValues({ types }: Exports, printer: TypePrinter): string[] {
  return types.flatMap(({ name, type }) => {
    const declare = (printed: string): string[] => exportValue({ name, file: '' }, 'const', `: ${printed}`);
    const callback = type.kind === 'block' ? type : callbackOf(type);
    if (!callback) return declare(`$.StructType<${printer.received(type, OUTSIDE_CLASSES)}>`);
    const signature = printer.functionType(callback, OUTSIDE_CLASSES);
    return [
      ...declare(`$.FunctionType<${signature}>`),
      `export type ${printer.claim(name, 'Type')} = $.Implementation<${signature}>;`,
    ];
  });
}

/** Those of the module's own headers, under each of their names, and any other that its types name. */
function structs(plan: ModulePlan, printer: TypePrinter): string[] {
  for (const record of plan.records.filter(hasNamedFields)) printer.recordName(record);
  const lines = plan.api.recordAliases
    .filter(
      ({ name, file, record }) => plan.owns(file) && hasNamedFields(record) && name !== (record.name ?? record.tag),
    )
    .map(({ name, record }) => {
      const struct = printer.received({ kind: 'record', record }, OUTSIDE_CLASSES);
      return `export type ${printer.claim(name, 'Struct')} = ${struct};`;
    });
  // Printing a struct's fields may add to the map, and the loop sees those too.
  for (const [record, name] of printer.records)
    lines.push(...block(`export interface ${name}`, printer.fields(record)));
  return lines;
}

/**
 * Those of the module's own headers, under each of their names, and any other that its types name. A type is marked by
 * its struct's tag, so it is the same type in every module that declares it.
 */
function cfTypes(plan: ModulePlan, printer: TypePrinter): string[] {
  const own = new Map(
    plan.api.pointerAliases.filter(({ file }) => plan.owns(file)).map(({ name, type }) => [name, type]),
  );
  const aliases = [...own].flatMap(([name, type]) => {
    const cfType = cfTypeOf(type);
    if (!cfType) return [];
    const target = cfType === ANY_CF_TYPE ? '$.CFTypeRef' : printer.cfTypeName(cfType);
    return cfType.name === name && cfType !== ANY_CF_TYPE
      ? []
      : `export type ${printer.claim(name, 'Type')} = ${target};`;
  });
  const definitions = [...printer.cfTypes.values()].map(({ printed, tag = '', isMutable, bridged }) => {
    const marks = [tag, ...(isMutable ? [`mutable ${tag}`] : [])].map((mark) => `${quote(mark)}: true`);
    return `export interface ${printed} extends $.CFType<{ ${marks.join('; ')} }${bridged ? `, ${quote(bridged)}` : ''}> {}`;
  });
  return [...definitions, ...aliases];
}
