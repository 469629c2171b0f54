/** The values that a module exports, each with its TypeScript declaration left to the printer. */

import { isDeepStrictEqual } from 'node:util';
import { hasNamedFields, hasNamedMembers, isStorable } from './memory-types';
import type { CFunction, ConstantValue, CType, Declaration, Enumeration, Variable } from './model';
import type { StoredValue } from './module-data';
import type { ModulePlan } from './module-plan';
import { bridgeType, callbackOf, isCallable, valueType } from './signatures';

type Enumerator = Enumeration['members'][number];

export interface Exports {
  /** Named enumerations, with the members that a number can hold. */
  enumerations: { name: string; enumeration: Enumeration; members: Enumerator[] }[];
  enumerators: Enumerator[];
  values: (Variable & { stored: StoredValue })[];
  variables: Variable[];
  /** The constants that are pointers. */
  addresses: Variable[];
  functions: CFunction[];
  /** Structs, and the typedefs of function pointers and blocks, which are values too. */
  types: { name: string; type: CType }[];
}

/** An export of one of these names would change how the module itself is imported. */
const MODULE_NAMES = new Set(['default', 'then', '__esModule', '__proto__']);

export function isExportable({ name = '', unavailable }: Partial<Declaration>): boolean {
  return /^[A-Za-z_]\w*$/.test(name) && !MODULE_NAMES.has(name) && !unavailable;
}

export function isSafe(value: bigint): boolean {
  return Number.isSafeInteger(Number(value));
}

export function storedInteger(value: bigint): StoredValue {
  return isSafe(value) ? Number(value) : { $bigint: String(value) };
}

function storedValue(value: ConstantValue, type: CType): StoredValue | undefined {
  if (typeof value === 'bigint') return type.kind === 'boolean' ? value !== 0n : storedInteger(value);
  if (Object.is(value, -0)) return { $number: '-0' };
  if (typeof value === 'number') return Number.isFinite(value) ? value : { $number: String(value) };
  if (typeof value === 'string') return value;
  if (type.kind !== 'record' || !hasNamedFields(type.record)) return undefined;
  const fields = (type.record.fields ?? []).map((field, index) => {
    const item = value[index];
    return [field.name, item === undefined ? undefined : storedValue(item, field.type)] as const;
  });
  return fields.some(([, item]) => item === undefined) ? undefined : (Object.fromEntries(fields) as StoredValue);
}

export function exportsOf(plan: ModulePlan): Exports {
  const variables = plan.variables.filter(isExportable);
  const functions = plan.functions.filter((each) => isExportable(each) && isCallable(each));
  const enumerators = plan.enumerations.flatMap(({ members }) => members.filter(isExportable));
  // A tag has a namespace of its own in C, but not here.
  const taken = new Set([...variables, ...functions, ...enumerators].map(({ name }) => name));
  for (const name of plan.api.classes.keys()) taken.add(name);
  const enumerations = plan.enumerations.flatMap((enumeration) => {
    const name = enumeration.name ?? enumeration.tag ?? '';
    const members = enumeration.members.filter((member) => isExportable(member) && isSafe(member.value));
    if (!isExportable({ name }) || taken.has(name)) return [];
    taken.add(name);
    return { name, enumeration, members };
  });
  return {
    enumerators,
    functions,
    enumerations,
    types: typeExports(plan, taken),
    addresses: variables.filter(({ address }) => address),
    values: variables.flatMap((variable) => {
      const stored = variable.value === undefined ? undefined : storedValue(variable.value, variable.type);
      return stored === undefined ? [] : { ...variable, stored };
    }),
    // An array of unknown length has no value to read.
    variables: variables.filter(
      ({ value, address, type }) =>
        value === undefined && !address && valueType(type) && !(type.kind === 'array' && type.length === 0),
    ),
  };
}

function isCallback(type: CType): boolean {
  return type.kind === 'block' ? !type.variadic && bridgeType(type) !== undefined : callbackOf(type) !== undefined;
}

function typeExports({ api, records, owns }: ModulePlan, taken: Set<string>): Exports['types'] {
  const structs = [
    ...records.map((record) => ({ name: record.name ?? record.tag ?? '', record })),
    ...api.recordAliases.filter(({ file }) => owns(file)),
  ]
    .map(({ name, record }) => ({ name, type: { kind: 'record', record } as const }))
    .filter(({ type }) => hasNamedMembers(type.record) && isStorable(type));
  const callbacks = api.pointerAliases.filter(({ file, type }) => owns(file) && isCallback(type));
  const byName = new Map<string, CType>([...structs, ...callbacks].map(({ name, type }) => [name, type]));
  return [...byName].flatMap(([declared, type]) => {
    const name = taken.has(declared) ? `struct_${declared}` : declared;
    return isExportable({ name: declared }) && !taken.has(name) ? { name, type } : [];
  });
}

/** The enumerators and constants that have another value among `others`, with that value. */
export function differingValues(
  { enumerators, values }: Exports,
  others: ReadonlyMap<string, ConstantValue>,
): Record<string, StoredValue> {
  const constants: Pick<Variable, 'name' | 'value' | 'type'>[] = [
    ...enumerators.map((each) => ({ ...each, type: { kind: 'integer', code: 'q' } as const })),
    ...values,
  ];
  return Object.fromEntries(
    constants.flatMap(({ name, value, type }) => {
      const other = others.get(name);
      const stored = other === undefined || isDeepStrictEqual(other, value) ? undefined : storedValue(other, type);
      return stored === undefined ? [] : [[name, stored]];
    }),
  );
}

export function exportedNames(exported: Exports): string[] {
  const { enumerations, enumerators, values, variables, addresses, functions, types } = exported;
  return [enumerations, enumerators, values, variables, addresses, functions, types].flat().map(({ name }) => name);
}
