/** What a module's headers declare and the module lacks, and why. */

import { exportedNames, isExportable } from './exports';
import type { Exports } from './exports';
import type { Callable, CFunction, CType, Method, Variable } from './model';
import type { ModulePlan } from './module-plan';
import { bridgeType, isCallable } from './signatures';

export const LEFT_OUT_FILE = 'left-out.txt';

const NAMES_SHOWN = 3;

/** In the order of the report. */
const REASONS = {
  unknownType: 'a type that was not understood, which may mean that this clang is too new',
  header: 'a header that does not compile with the others as Objective-C',
  undefinedStruct: 'a struct whose definition was not found',
  layout: 'a struct whose layout no encoding gives',
  union: 'a union by value',
  unpassable: 'a complex number, a vector of an odd size or another type that cannot be passed',
  consumes: 'consumes its receiver',
  inline: 'an inline function that needs code',
  macroWithArguments: 'a macro with arguments',
  macro: 'a macro that is no string, number or address',
  value: 'a value that could not be worked out',
  length: 'an array of unknown length',
  threadLocal: 'a thread-local variable',
  name: 'a name that a module cannot export',
  unavailable: 'unavailable on this platform',
};

type Reason = keyof typeof REASONS;

/** Each reason that applies, in words, with its names. */
export type LeftOut = { reason: string; names: string[] }[];

export function leftOutOf(plan: ModulePlan, exported: Exports): LeftOut {
  const { api } = plan;
  const kept = new Set(exportedNames(exported));
  const isMissing = ({ name, file }: { name: string; file: string }): boolean => plan.owns(file) && !kept.has(name);
  const found = new Map<string, Reason>();

  for (const { name, unavailable, reason } of api.unread.filter(isMissing))
    found.set(name, unavailable ? 'unavailable' : reason);
  const enumerators = api.enumerations.flatMap(({ members }) => members);
  for (const { name, unavailable } of enumerators.filter(isMissing))
    found.set(name, unavailable ? 'unavailable' : 'name');
  for (const each of [...api.variables.values(), ...api.functions.values()].filter(isMissing))
    found.set(each.name, whyNotExported(each));

  const addMethods = (owner: string, methods: Method[]): void => {
    for (const method of methods.filter((each) => !each.unavailable && !isCallable(each)))
      found.set(`${method.isClassMethod ? '+' : '-'}[${owner} ${method.name}]`, whyNotCallable(method));
  };
  for (const { cls, methods } of plan.classes.values()) addMethods(cls.name, methods);
  for (const { name, methods } of plan.protocols.values()) addMethods(`<${name}>`, methods);

  return Object.entries(REASONS)
    .map(([key, reason]) => ({ reason, names: [...found.keys()].filter((name) => found.get(name) === key) }))
    .filter(({ names }) => names.length > 0);
}

function whyNotExported(declaration: Variable | CFunction): Reason {
  if (declaration.unavailable) return 'unavailable';
  if (!isExportable(declaration)) return 'name';
  if ('parameters' in declaration) return whyNotCallable(declaration);
  return whyNotPassable(declaration.type) ?? (declaration.value === undefined ? 'length' : 'value');
}

function whyNotCallable(callable: Callable): Reason {
  return firstReason(typesOfCall(callable)) ?? (callable.consumesSelf ? 'consumes' : 'unpassable');
}

function typesOfCall({ returns, parameters }: Pick<Callable, 'returns' | 'parameters'>): CType[] {
  return [returns, ...parameters.map(({ type }) => type)];
}

function firstReason(types: CType[]): Reason | undefined {
  return types.map(whyNotPassable).find(Boolean);
}

function whyNotPassable(type: CType): Reason | undefined {
  if (bridgeType(type) !== undefined) return undefined;
  switch (type.kind) {
    case 'block':
      return firstReason(typesOfCall(type));
    case 'array':
      return whyNotPassable(type.of) ?? 'unpassable';
    case 'record': {
      const { fields, isUnion } = type.record;
      if (!fields) return 'undefinedStruct';
      return isUnion ? 'union' : (firstReason(fields.map((field) => field.type)) ?? 'layout');
    }
    default:
      return type.kind === 'unsupported' && type.isUnknown ? 'unknownType' : 'unpassable';
  }
}

export function leftOutFile(leftOut: LeftOut): string {
  const sections = leftOut.map(({ reason, names }) => `${reason} (${names.length}):\n  ${names.join('\n  ')}\n`);
  return sections.join('\n') || 'Nothing was left out.\n';
}

/** A line for each reason, with its count and its first names. */
export function leftOutSummary(leftOut: LeftOut): string[] {
  return leftOut.map(({ reason, names }) => {
    const shown = [...names.slice(0, NAMES_SHOWN), ...(names.length > NAMES_SHOWN ? ['…'] : [])];
    return `${String(names.length).padStart(6)}  ${reason}: ${shown.join(', ')}`;
  });
}
