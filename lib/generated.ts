// objc-runtime/generated: what the modules that `objc-runtime generate` writes rest on. Not for other use.
import { addDeclarations, cFunction, constant, load } from './bridge';
import { FORMAT } from './codegen/module-data';
import type { MethodTable, ModuleData, StoredValue } from './codegen/module-data';
import type { SignatureObject } from './encoding/signature';
import { BridgeError } from './support/errors';

export type { Dynamic, ObjCClass, ObjCObject, Pointer } from './bridge/types';
export type {
  Adopter,
  Collection,
  FormatArgument,
  In,
  Inherit,
  Instance,
  Kind,
  Protocols,
  Root,
  RootClass,
  TypedArgument,
} from './bridge/typed';

/** Loads a module's libraries, gives the bridge its signatures, and defines its exports. */
export function install(exported: object, stored: unknown): void {
  const data = checkFormat(stored);
  for (const library of data.libraries) load(library);
  declare(data);

  const lazily = <Item>(table: Record<string, Item>, make: (item: Item, name: string) => () => unknown): void => {
    for (const [name, item] of Object.entries(table)) {
      Object.defineProperty(exported, name, { enumerable: true, get: make(item, name) });
    }
  };
  // Without this mark, TypeScript's `import * as` would copy the module.
  Object.defineProperty(exported, '__esModule', { value: true });
  lazily(data.values, (value) => () => revive(value));
  lazily(data.enumerations, (members) => once(() => enumeration(members, data)));
  // Read each time, since a variable such as NSApp changes.
  lazily(data.variables, (type, name) => () => constant(name, type));
  lazily(data.functions, ({ symbol, signature }) => {
    const bound = once(() => cFunction(symbol, data.signatures[signature] as SignatureObject));
    return once(
      () =>
        (...args: unknown[]): unknown =>
          bound()(...args),
    );
  });
}

function checkFormat(stored: unknown): ModuleData {
  const { format, name } = (stored ?? {}) as { format?: unknown; name?: unknown };
  if (format === FORMAT) return stored as ModuleData;
  const advice = typeof format === 'number' && format > FORMAT ? 'Update objc-runtime, or generate' : 'Generate';
  throw new BridgeError(
    'ERR_OBJC_GENERATED_FORMAT',
    `The generated module ${String(name)} has format ${String(format)}, and this objc-runtime reads format ${FORMAT}. ${advice} it again`,
  );
}

function own<Value>(record: Record<string, Value> | undefined, key: string): Value | undefined {
  return record !== undefined && Object.hasOwn(record, key) ? record[key] : undefined;
}

function declare({ classes, protocols, signatures }: ModuleData): void {
  const resolve = (table: MethodTable): Record<string, SignatureObject> =>
    Object.fromEntries(Object.entries(table).map(([name, place]) => [name, signatures[place] as SignatureObject]));
  addDeclarations({
    method(className, selector) {
      const place = own(own(classes, className), selector);
      return place === undefined ? undefined : signatures[place];
    },
    protocol(name) {
      const protocol = own(protocols, name);
      return protocol && { ...protocol, required: resolve(protocol.required), optional: resolve(protocol.optional) };
    },
  });
}

function once<Value>(make: () => Value): () => Value {
  let made: Value | undefined;
  return () => (made ??= make());
}

function revive(value: StoredValue): unknown {
  if (typeof value !== 'object') return value;
  if (typeof value.$bigint === 'string') return BigInt(value.$bigint);
  if (typeof value.$number === 'string') return Number(value.$number);
  return Object.fromEntries(Object.entries(value).map(([field, item]) => [field, revive(item)]));
}

/** Like a TypeScript enum, it also maps each value to its first name. */
function enumeration(members: string[], { values }: ModuleData): object {
  const pairs = members.map((name) => [name, values[name]]);
  return Object.freeze(Object.fromEntries([...pairs, ...pairs.map((pair) => pair.toReversed()).reverse()]) as object);
}
