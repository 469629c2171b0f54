// Which keys a class has, and which of them are safe to read. Nothing here sends a message.
import { type ClassInfo, findOwner, isSystemClass, methodType, onClassesChanged, ownSelectors } from '../../bridge';
import type { TypeNode } from '../../encoding/node';
import { whyUnreadable } from '../../encoding/plan';
import { wouldCount } from '../../kvc/keys';
import { capitalized, uncapitalized } from '../../kvc/objects';
import { FieldMemory, native } from '../../native';
import { type IvarRecord, ownIvars, ownProperties, type PropertyRecord, setterName } from '../../reflect/metadata';
import { classByConvention } from '../../string-coding/data/kit-keys';
import { SAFE_KEYS } from './safe-keys';
import { isIdentifier } from '../../support/identifiers';

export interface KeyRecord {
  readonly name: string;
  readonly owner: ClassInfo;
  readonly type: TypeNode;
  readonly hasSetter: boolean;
  /** At least one of these is there. Reading the ivar runs none of the class's code. */
  readonly ivar?: string;
  readonly getter?: string;
  /**
   * The last two are for an object that its holder may not have retained, and that may be gone. `ifAlive` reads only its
   * address, and looks for that among the objects that are known to be alive.
   */
  readonly reading: 'always' | 'onRequest' | 'ifAlive' | 'never';
}

/** Whoever holds one of these retains it. */
const VALUE_CLASS =
  /^(NS(Mutable)?(String|AttributedString|Number|DecimalNumber|Date|URL|Data|Array|Dictionary|Set|OrderedSet)|(NS|UI)(Color|Font|Image))$/;

interface Declarations {
  readonly properties: ReadonlyMap<string, PropertyRecord>;
  readonly ivars: ReadonlyMap<string, IvarRecord>;
}

const declarations = new Map<ClassInfo, Declarations>();
const records = new Map<ClassInfo, Map<string, KeyRecord | undefined>>();

export function forgetKeys(): void {
  declarations.clear();
  records.clear();
}
onClassesChanged(forgetKeys);

function declarationsOf(info: ClassInfo): Declarations {
  let known = declarations.get(info);
  if (known === undefined) {
    // The system's ivars are its own business, and the root's is the class pointer.
    const ivars = isSystemClass(info) || info.superclass === undefined ? [] : ownIvars(info);
    known = {
      properties: new Map(ownProperties(info).map((property) => [property.name, property])),
      ivars: new Map(ivars.map((ivar) => [ivar.name, ivar])),
    };
    declarations.set(info, known);
  }
  return known;
}

function isShowable(type: TypeNode): boolean {
  if (type.kind === 'struct')
    return whyUnreadable(type) === undefined && type.fields.every((field) => isNumbers(field.type));
  return isNumbers(type) || ['object', 'class', 'selector'].includes(type.kind);
}

function isNumbers(type: TypeNode): boolean {
  if (type.kind === 'struct') return isShowable(type);
  return type.kind === 'bool' || ((type.kind === 'integer' || type.kind === 'float') && type.size <= 8);
}

interface Getter {
  readonly selector: string;
  readonly type: TypeNode;
  /** The class whose version runs. */
  readonly owner: ClassInfo;
}

function findGetter(info: ClassInfo, names: readonly string[]): Getter | undefined {
  for (const selector of names) {
    const found = findOwner(info, selector);
    if (found === undefined) continue;
    try {
      const type = methodType(info, selector, found.encoding);
      return type.args.length > 0 || wouldCount(info, selector, type)
        ? undefined
        : { selector, type: type.returns, owner: found.owner };
    } catch {
      return undefined;
    }
  }
  return undefined;
}

export function leadsToController(key: string): boolean {
  return /^(delegate|dataSource|target|windowController)$|(Delegate|DataSource|Target)$/.test(key);
}

/** By the runtime's word, since a compiled property's attributes may lie. */
function isWeak({ owner, ivar }: IvarRecord): boolean {
  return native.ivarMemory(owner.handle, ivar) === FieldMemory.Weak;
}

function isValueType(type: TypeNode | undefined): boolean {
  return type?.kind === 'object' && VALUE_CLASS.test(type.className ?? '');
}

function lookUp(info: ClassInfo, name: string): KeyRecord | undefined {
  const { lineage } = info;
  const property = lineage.map((each) => declarationsOf(each).properties.get(name)).find(Boolean);
  const ivarNames = property?.ivar ? [property.ivar] : [`_${name}`, name];
  const ivar = lineage
    .flatMap((each) => ivarNames.map((spelling) => declarationsOf(each).ivars.get(spelling)))
    .find(Boolean);
  const getter = findGetter(info, [property?.getter ?? name, `is${capitalized(name)}`]);
  const setters = name === 'frame' ? ['setFrame:', 'setFrame:display:'] : [setterName(name)];
  const hasSetter = getter !== undefined && setters.some((setter) => findOwner(info, setter));
  const owner = (getter && lineage.findLast((each) => findOwner(each, getter.selector))) ?? ivar?.owner;
  const isSafe = getter !== undefined && lineage.some((each) => SAFE_KEYS.get(each.name)?.includes(name));
  const type = isSafe || !ivar ? getter?.type : ivar.node;
  if (!owner || !type || !isShowable(type)) return undefined;

  const key = { name, owner, type, hasSetter, getter: getter?.selector };
  if (isSafe) {
    const isPassword = /^string(Value)?$/.test(name) && lineage.some((each) => /^NSSecureText/.test(each.name));
    return { ...key, reading: isPassword ? 'onRequest' : 'always' };
  }
  // A method that only looks like a getter, such as `nextObject`, is no key.
  if (!ivar && !property && !hasSetter) return undefined;
  const memory = type.kind === 'object' ? property?.memory : 'copy';
  const isAssigned = memory === 'assign' && !property?.readonly;
  const isValue =
    isValueType(type) ||
    isValueType(property?.node) ||
    (isSystemClass(owner) && (name === 'menu' || classByConvention(name) !== undefined));
  const isRetained = memory === 'strong' || memory === 'copy' || (isValue && !isAssigned && memory !== 'weak');
  if (ivar && isRetained) return { ...key, ivar: ivar.name, reading: 'always' };
  if (type.kind === 'object' && leadsToController(name)) {
    if (ivar && isWeak(ivar)) return { ...key, ivar: ivar.name, reading: 'always' };
    if (ivar && memory !== 'weak') return { ...key, ivar: ivar.name, reading: 'ifAlive' };
    if (getter && isSystemClass(getter.owner))
      return { ...key, reading: isRetained || memory === 'weak' ? 'always' : 'ifAlive' };
  }
  return { ...key, reading: getter && (isRetained || memory === 'weak') ? 'onRequest' : 'never' };
}

export function findKey(info: ClassInfo, name: string): KeyRecord | undefined {
  let known = records.get(info);
  if (known === undefined) records.set(info, (known = new Map<string, KeyRecord | undefined>()));
  if (!known.has(name)) known.set(name, info.isMeta || !info.countsReferences ? undefined : lookUp(info, name));
  return known.get(name);
}

function namesIn(info: ClassInfo): string[] {
  const { properties, ivars } = declarationsOf(info);
  const declared = [
    ...properties.keys(),
    ...Array.from(ivars.keys(), (name) => name.replace(/^_/, '')),
    ...ownSelectors(info).flatMap((selector) => /^set([A-Z]\w*):$/.exec(selector)?.slice(1).map(uncapitalized) ?? []),
  ];
  return [
    ...(SAFE_KEYS.get(info.name) ?? []),
    ...declared.filter((name) => isIdentifier(name) && !/^_|\$/.test(name)).sort(),
  ];
}

/** By the class that introduces each, the object's own first. The root class's keys are every object's, and left out. */
export function findKeys(info: ClassInfo): KeyRecord[] {
  const lineage = info.lineage.slice(0, -1);
  const keys = [...new Set(lineage.flatMap(namesIn))].flatMap((name) => findKey(info, name) ?? []);
  return lineage.flatMap((owner) => keys.filter((key) => key.owner === owner));
}
