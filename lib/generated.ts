// objc-runtime/generated: what the modules that `objc-runtime generate` writes rest on. Not for other use.
import { addDeclarations, cFunction, constant, load, moduleFunctions } from './bridge';
import { FORMAT, OLDEST_FORMAT, undefer } from './codegen/module-data';
import type { Deferred, MethodTable, ModuleData, StoredStruct, StoredValue } from './codegen/module-data';
import { addressAs, runInline } from './codegen/run-inline';
import { namedType } from './encoding/named-types';
import type { SignatureObject, Type } from './encoding/signature';
import { isPlainObject } from './support/checks';
import { reversed } from './support/arrays';
import { BridgeError } from './support/errors';

export type { Dynamic, ObjCClass, ObjCObject, Pointer, Ref } from './bridge/types/wrappers';
export type { LenientPointer } from './bridge/types/strictness';
export type {
  Adopter,
  Async,
  CFType,
  CFTypeRef,
  Collection,
  Collections,
  FormatArgument,
  FunctionPointer,
  FunctionType,
  Implementation,
  In,
  Inherit,
  Instance,
  Kind,
  Protocols,
  Root,
  RootClass,
  StructType,
  Taking,
  TypedArgument,
} from './bridge/types/generated';

/**
 * Loads a module's libraries, gives the bridge its signatures, and defines its exports.
 *
 * A header's signature is used only where it fits the runtime's encoding, so an outdated module cannot change how a method
 * is called. The few constants that differ between the two kinds of Mac take their value here, and the declarations show
 * those of the generating machine. In format 1, Core Foundation's types and function pointers are plain Pointers.
 *
 * @throws `ERR_OBJC_GENERATED_FORMAT` for a format that this release does not read.
 */
export function install(exported: object, stored: unknown): void {
  const data = checkFormat(stored);
  for (const library of data.libraries) load(library);
  const types = new StoredTypes(data);
  declare(data, types);
  const changed = data.valuesOn?.[process.arch];
  const values = changed ? { ...data.values, ...changed } : data.values;

  expectManyProperties(exported);
  // Without this mark, TypeScript's `import * as` would copy the module.
  Object.defineProperty(exported, '__esModule', { value: true });
  const defineEach = <Item>(
    table: Record<string, Item>,
    describe: (item: Item, name: string) => PropertyDescriptor,
  ): void => {
    for (const name of Object.keys(table)) Object.defineProperty(exported, name, describe(table[name] as Item, name));
  };
  defineEach(values, (value) => ({ enumerable: true, value: revive(value) }));
  defineEach(data.enumerations, (members) => ({ enumerable: true, get: once(() => enumeration(members, values)) }));
  // Read each time, since a variable such as NSApp changes.
  defineEach(data.variables, (type, name) => {
    const linked = once(() => types.link(type));
    return { enumerable: true, get: () => constant(name, linked()) };
  });
  defineEach(data.addresses ?? {}, (address) => ({
    enumerable: true,
    get: once(() => addressAs(address, types.link(address.returns))),
  }));
  defineEach(data.types ?? {}, (text, name) => ({
    enumerable: true,
    get: once(() => namedType(name, () => types.link(undefer(text)))),
  }));
  defineEach(data.functions, ({ symbol, signature }, name) => {
    const bound = once(() => {
      const changed = data.symbolsOn?.[process.arch] ?? {};
      return cFunction(Object.hasOwn(changed, name) ? (changed[name] as string) : symbol, types.signatureAt(signature));
    });
    const call = (...args: unknown[]): unknown => bound()(...args);
    moduleFunctions.set(call, bound);
    // An async function around it would put turns between the call's end and its caller's errno().
    return exportedFunction(call, (...args) => {
      try {
        return bound().async(...args);
      } catch (error) {
        return Promise.reject(error as Error);
      }
    });
  });
  defineEach(data.inlineFunctions ?? {}, (inline, name) => {
    const linked = once(() => types.link(inline));
    return exportedFunction(
      (...args) => runInline(name, linked(), args),
      async (...args) => runInline(name, linked(), args),
    );
  });
}

function exportedFunction(
  call: (...args: unknown[]) => unknown,
  async: (...args: unknown[]) => Promise<unknown>,
): PropertyDescriptor {
  return { enumerable: true, value: Object.assign(call, { async }) };
}

/** Deleting a property other than the last makes V8 keep the object as a hash table, which fills three times as fast. */
function expectManyProperties(object: { $first?: 0; $last?: 0 }): void {
  Object.assign(object, { $first: 0, $last: 0 });
  delete object.$first;
  delete object.$last;
}

function checkFormat(stored: unknown): ModuleData {
  const { format, name } = (isPlainObject(stored) ? stored : {}) as { format?: unknown; name?: unknown };
  if (Number.isInteger(format) && Number(format) >= OLDEST_FORMAT && Number(format) <= FORMAT)
    return stored as ModuleData;
  const advice = typeof format === 'number' && format > FORMAT ? 'Update objc-runtime, or generate' : 'Generate';
  throw new BridgeError(
    'ERR_OBJC_GENERATED_FORMAT',
    `The generated module ${String(name)} has format ${String(format)}, and this objc-runtime reads formats ${OLDEST_FORMAT} to ${FORMAT}. ${advice} it again`,
  );
}

/** A module's types, with each struct's key replaced by that struct. */
class StoredTypes {
  private readonly structs = new Map<string, object>();

  constructor(private readonly data: ModuleData) {}

  signatureAt(place: number): SignatureObject {
    return this.parse(this.data.signatures[place] as Deferred<SignatureObject>);
  }

  link<Value>(value: Value): Value {
    return typeof value === 'object' ? this.parse<Value>(JSON.stringify(value)) : value;
  }

  private parse<Value>(text: Deferred<Value>): Value {
    if (!text.includes('"$struct"')) return undefer(text);
    return JSON.parse(text, (_, part: Partial<StoredStruct> | null) =>
      part?.$struct ? this.struct(part.$struct) : part,
    ) as Value;
  }

  private struct(key: string): object {
    const { structs = {} } = this.data;
    const type = this.structs.get(key) ?? namedType(key, () => this.parse(structs[key] as Deferred<Type>));
    this.structs.set(key, type);
    return type;
  }
}

/** Looks entries up by name, and parses each once. */
function reader<Value>(table: Record<string, Deferred<Value>>): (name: string) => Value | undefined {
  const parsed = new Map<string, Value>();
  return (name) => {
    if (!parsed.has(name) && Object.hasOwn(table, name)) parsed.set(name, undefer(table[name] as Deferred<Value>));
    return parsed.get(name);
  };
}

function declare(data: ModuleData, types: StoredTypes): void {
  const [methodsOf, protocolNamed] = [reader(data.classes), reader(data.protocols)];
  const resolve = (table: MethodTable): Record<string, SignatureObject> =>
    Object.fromEntries(Object.entries(table).map(([name, place]) => [name, types.signatureAt(place)]));
  addDeclarations({
    classNames: () => Object.keys(data.classes),
    method(className, selector) {
      const methods = methodsOf(className) ?? {};
      return Object.hasOwn(methods, selector) ? types.signatureAt(methods[selector] as number) : undefined;
    },
    protocol(name) {
      const protocol = protocolNamed(name);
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
  return Object.freeze(Object.fromEntries(Object.entries(value).map(([field, item]) => [field, revive(item)])));
}

/** Like a TypeScript enum, it also maps each value to its first name. */
function enumeration(members: string[], values: ModuleData['values']): object {
  const pairs = members.map((name) => [name, values[name]]);
  return Object.freeze(Object.fromEntries([...pairs, ...pairs.map((pair) => reversed(pair)).reverse()]) as object);
}
