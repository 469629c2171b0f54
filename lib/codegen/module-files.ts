/** The files of one generated module. Whatever came from a header is in JSON or in declarations, never in code. */

import type { SignatureObject, Type } from '../encoding/signature';
import { builtInSignature, isText } from './conventions';
import { differingValues, exportedNames, exportsOf, storedInteger } from './exports';
import type { Exports } from './exports';
import { LEFT_OUT_FILE, leftOutFile, leftOutOf } from './left-out';
import type { LeftOut } from './left-out';
import { ancestorsOf, methodKey } from './model';
import type { CFunction, CType, InlineBody, Method } from './model';
import { defer, FORMAT } from './module-data';
import type { Deferred, MethodTable, ModuleData, StoredInlineFunction } from './module-data';
import type { ModulePlan } from './module-plan';
import type { ModuleFiles } from './output';
import { bridgeType, signatureOf, valueType } from './signatures';
import { StructTable } from './struct-table';
import { declarationFile } from './typescript/declaration-file';
import { identifier, NOTICE, quote } from './typescript/text';

const MANIFEST = {
  // So that it loads inside a package of either module type.
  type: 'commonjs',
  // Only bundlers know this condition. An ES module bundle can import a package that it leaves out, but not require it.
  imports: { '#runtime': { module: './runtime.mjs', default: 'objc-runtime/generated' } },
};

export function moduleFiles(plan: ModulePlan): ModuleFiles & { leftOut: LeftOut } {
  const exported = exportsOf(plan);
  const leftOut = leftOutOf(plan, exported);
  return {
    name: plan.name,
    leftOut,
    files: {
      'package.json': `${JSON.stringify(MANIFEST, null, 2)}\n`,
      'runtime.mjs': `${NOTICE}\nexport { install } from 'objc-runtime/generated';\n`,
      'index.js': script(plan, exported),
      'index.d.ts': declarationFile(plan, exported),
      'declarations.json': `${JSON.stringify(moduleData(plan, exported))}\n`,
      [LEFT_OUT_FILE]: leftOutFile(leftOut),
    },
  };
}

function script({ base }: ModulePlan, exported: Exports): string {
  return [
    NOTICE,
    '/* eslint-disable */',
    "'use strict';",
    ...(base ? [`require(${quote(`../${base.name}/index.js`)});`] : []),
    "require('#runtime').install(exports, require('./declarations.json'));",
    '',
    '// Never called: Node reads the names that `import` can take from these lines.',
    'function names() { module.exports = {',
    ...exportedNames(exported).map((name) => (identifier(name) === name ? `${name},` : `${name}: _,`)),
    '}; }',
    '',
  ].join('\n');
}

function moduleData(plan: ModulePlan, exported: Exports): ModuleData {
  const structs = new StructTable();
  const places = new Map<string, number>();
  const placeOf = (signature: SignatureObject | undefined): number => {
    const text = structs.defer(signature);
    if (!places.has(text)) places.set(text, places.size);
    return places.get(text) ?? 0;
  };
  const tableOf = (methods: Method[]): MethodTable =>
    Object.fromEntries(
      methods.flatMap((method) => {
        const signature = method.unavailable ? undefined : signatureOf(method);
        return signature ? [[methodKey(method), placeOf(signature)]] : [];
      }),
    );
  const byName = <Item extends { name: string }, Value>(items: Iterable<Item>, valueOf: (item: Item) => Value) =>
    Object.fromEntries([...items].map((item) => [item.name, valueOf(item)]));

  // The runtime's own types tell the bridge nothing new.
  const declared = [...plan.classes.values()].filter(({ cls }) => !cls.flattened);
  const classes = declared.map(({ cls, methods }): [string, Deferred<MethodTable>] => {
    // A subclass's declaration would hide the bridge's own, which knows more.
    const lineage = [cls, ...ancestorsOf(plan.api, cls)].map(({ name }) => name);
    return [cls.name, defer(tableOf(methods.filter((method) => !builtInSignature(lineage, method))))];
  });
  const tables = {
    classes: Object.fromEntries(classes),
    protocols: byName(plan.protocols.values(), ({ protocols, methods }) =>
      defer({
        extends: protocols,
        required: tableOf(methods.filter(({ optional }) => !optional)),
        optional: tableOf(methods.filter(({ optional }) => optional)),
      }),
    ),
    values: {
      ...byName(exported.enumerators, ({ value }) => storedInteger(value)),
      ...byName(exported.values, ({ stored }) => stored),
    },
    valuesOn: plan.otherMac && { [plan.otherMac.arch]: differingValues(exported, plan.otherMac.values) },
    enumerations: byName(exported.enumerations, ({ members }) => members.map(({ name }) => name)),
    variables: byName(exported.variables, ({ type }) =>
      type.kind === 'object' ? 'id' : structs.store(valueType(type) ?? 'id'),
    ),
    addresses: Object.fromEntries(
      exported.addresses.flatMap(({ name, type, address }) =>
        address ? [[name, structs.store({ ...address, returns: addressType(type) })]] : [],
      ),
    ),
    types: byName(exported.types, ({ type }) => structs.defer(valueType(type))),
    symbolsOn: plan.otherMac && { [plan.otherMac.arch]: differingSymbols(exported, plan.otherMac.symbols) },
    functions: byName(
      exported.functions.filter(({ inline }) => !inline),
      (each) => ({ symbol: each.symbol, signature: placeOf(signatureOf(each)) }),
    ),
    inlineFunctions: Object.fromEntries(
      exported.functions.flatMap((each) =>
        each.inline ? [[each.name, structs.store(storedInline(each, each.inline))]] : [],
      ),
    ),
  };
  const signatures = [...places.keys()];
  return {
    format: FORMAT,
    name: plan.name,
    libraries: plan.libraries,
    signatures,
    ...tables,
    structs: structs.finish(),
  };
}

/** A number that is cast to `char *` is no text. */
function addressType(type: CType): Type {
  return isText(type) ? 'void*' : (bridgeType(type) ?? 'void*');
}

function differingSymbols({ functions }: Exports, others: ReadonlyMap<string, string>): Record<string, string> {
  const pairs = functions.map(({ name, symbol }) => [name, others.get(name) ?? symbol, symbol] as const);
  return Object.fromEntries(pairs.flatMap(([name, other, symbol]) => (other === symbol ? [] : [[name, other]])));
}

function storedInline({ parameters, returns }: CFunction, body: InlineBody): StoredInlineFunction {
  if ('addressOf' in body) return { ...body, returns: bridgeType(returns) ?? 'void*' };
  return { ...body, args: parameters.map(({ type }) => (type.kind === 'integer' ? 'integer' : 'float')) };
}
