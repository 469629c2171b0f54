// What users add: types, enums and the types of keys.
import { type ClassInfo, type ClassOrName, type ObjCObject, requireClass } from '../bridge';
import { checkKey } from '../kvc/paths';
import { checkFlag, checkFunction, checkName, checkOptions, checkRecord, wrongArgument } from '../support/checks';
import { type Handle, makeHandle } from '../support/undo';
import { enumParser, type EnumValues } from './text/enums';

export type KeySetter = (this: ObjCObject, text: string, object: ObjCObject) => unknown;

/** Definitions by name. The newest one counts, until it is disposed. */
class Definitions<Value> {
  private readonly byName = new Map<string, { value: Value }[]>();

  add(name: string, value: Value): Handle {
    const entry = { value };
    this.byName.set(name, [entry, ...(this.byName.get(name) ?? [])]);
    return makeHandle(() => this.byName.set(name, this.byName.get(name)?.filter((each) => each !== entry) ?? []));
  }

  find(name: string): Value | undefined {
    return this.byName.get(name)?.[0]?.value;
  }
}

export const definedTypes = new Definitions<(text: string) => unknown>();
const definedKeys = new Definitions<string | KeySetter>();

/** A class's name and the same with a star are one type. */
export function bareName(type: string): string {
  return type.replace(/^([A-Z]\w*)\s*\*$/, '$1');
}

/**
 * Adds a type, or replaces a built-in conversion. `convert` throws for text that it cannot take. The name of a class or a
 * struct covers every key of that type.
 *
 * A method `<Type>Value` on NSString also adds a type. With `-[NSString MoneyValue]`, every key of the class or struct
 * `Money` takes text, and a nil result is an error.
 */
export function defineType(name: string, convert: (text: string) => unknown): Handle {
  const run = checkFunction(convert, "defineType's conversion");
  return definedTypes.add(bareName(checkName(name, "defineType's name")), (text) => run(text));
}

/**
 * Adds a type whose text names one of `values`, or with `mask` several of them. `values` maps names to integers, and may be
 * a TypeScript enum. Names that differ only in case must be written exactly.
 */
export function defineEnum(name: string, values: EnumValues, options?: { readonly mask?: boolean }): Handle {
  const { mask } = checkOptions(options, ['mask'], "defineEnum's options");
  // TypeScript's enums also map each number back to its name.
  const entries = Object.entries(checkRecord(values, "defineEnum's values")).filter(
    ([key, value]) => typeof value !== 'string' || String(values[value]) !== key,
  );
  if (entries.length === 0) throw new TypeError("defineEnum's values must name at least one constant");
  for (const [key, value] of entries) {
    if (typeof value !== 'bigint' && !Number.isSafeInteger(value))
      throw wrongArgument(`The constant ${key}`, 'an integer', value);
  }
  const parse = enumParser({ values: Object.fromEntries(entries) as EnumValues, mask: checkFlag(mask, 'mask') });
  return definedTypes.add(checkName(name, "defineEnum's name"), parse);
}

/**
 * Gives a key its type, or a function that sets it from text, for a class and its subclasses. The function gets the text
 * and the object, which is also `this`.
 */
export function defineKey(cls: ClassOrName, key: string, typeOrSetter: string | KeySetter): Handle {
  const info = requireClass(cls, "defineKey's class");
  if (typeof typeOrSetter !== 'function') checkName(typeOrSetter, "defineKey's type");
  return definedKeys.add(`${info.name}.${checkKey(key, "defineKey's key")}`, typeOrSetter);
}

export function definedKey(info: ClassInfo, key: string): string | KeySetter | undefined {
  for (const { name } of info.lineage) {
    const definition = definedKeys.find(`${name}.${key}`);
    if (definition !== undefined) return definition;
  }
  return undefined;
}
