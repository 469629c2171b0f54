// Lists a class's methods, properties, ivars and protocols as plain data.
import {
  adoptedProtocols,
  type ClassInfo,
  type ClassOrName,
  findOwner,
  methodType,
  ownProtocols,
  requireClass,
  vocabulary,
  withAncestors,
} from '../bridge';
import { type CallType, unknownType } from '../encoding/node';
import { typeName } from '../encoding/print';
import { checkFlag, checkOptions } from '../support/checks';
import { native } from '../native';
import { ownIvars, ownProperties, type PropertyMemory } from './metadata';

export interface ListOptions {
  /** Include what the ancestors have. An override hides what it overrides. */
  readonly inherited?: boolean;
}

export interface MethodInfo {
  selector: string;
  kind: 'instance' | 'class';
  /** The class or protocol that has it. */
  owner: string;
  encoding: string;
  /** Type names, as a signature would give them. */
  returns: string;
  args: string[];
}

export interface PropertyInfo {
  name: string;
  owner: string;
  type: string;
  encoding: string;
  /** The runtime's attribute string. */
  attributes: string;
  memory: PropertyMemory;
  readonly: boolean;
  nonatomic: boolean;
  getter: string;
  setter: string | null;
  ivar: string | null;
}

export interface IvarInfo {
  name: string;
  owner: string;
  type: string;
  encoding: string;
  offset: number;
  size: number;
}

export interface MethodRecord {
  readonly info: ClassInfo;
  readonly selector: string;
  readonly encoding: string;
  readonly type: CallType;
}

function classesFor(cls: unknown, options: unknown, name: string): ClassInfo[] {
  const info = requireClass(cls, `reflect.${name}'s class`);
  const { inherited } = checkOptions(options, ['inherited'], `reflect.${name}'s options`);
  return checkFlag(inherited, 'inherited') ? info.lineage : [info];
}

function firstOfEach<Item>(items: Item[], keyOf: (item: Item) => string): Item[] {
  const seen = new Set<string>();
  return items.filter((item) => seen.size < seen.add(keyOf(item)).size);
}

function typeLeniently(info: ClassInfo, selector: string, encoding: string): CallType {
  try {
    return methodType(info, selector, encoding);
  } catch {
    return { returns: unknownType(encoding), args: [] };
  }
}

/** Instance methods, then class methods, each in order of name. A category's version hides the class's. */
export function ownMethods(cls: ClassInfo): MethodRecord[] {
  return [cls, cls.meta].flatMap((info) => {
    const records = native
      .methodsOf(info.handle)
      .filter((method) => !native.onlyInherits(info.handle, native.methodName(method)))
      .map((method) => {
        const selector = native.methodName(method);
        const encoding = native.methodEncoding(method) ?? '';
        return { info, selector, encoding, type: typeLeniently(info, selector, encoding) };
      });
    return firstOfEach(records, ({ selector }) => selector).sort((first, second) =>
      first.selector < second.selector ? -1 : 1,
    );
  });
}

export function describeMethod(
  selector: string,
  isClassMethod: boolean,
  owner: string,
  encoding: string,
  type: CallType,
): MethodInfo {
  const args = type.args.map((arg) => typeName(arg, vocabulary));
  return {
    selector,
    kind: isClassMethod ? 'class' : 'instance',
    owner,
    encoding,
    returns: typeName(type.returns, vocabulary),
    args,
  };
}

function methodInfo({ info, selector, encoding, type }: MethodRecord): MethodInfo {
  return describeMethod(selector, info.isMeta, info.name, encoding, type);
}

/** Instance and class methods. One that cannot be called is still listed. */
export function methods(cls: ClassOrName, options?: ListOptions): MethodInfo[] {
  return firstOfEach(
    classesFor(cls, options, 'methods').flatMap(ownMethods).map(methodInfo),
    ({ kind, selector }) => kind + selector,
  );
}

/** The class's own methods that shadow an ancestor's. */
export function overrides(cls: ClassOrName): MethodInfo[] {
  const info = requireClass(cls, "reflect.overrides's class");
  if (info.superclass === undefined) return [];
  return ownMethods(info)
    .filter((method) => findOwner(method.info.superclass, method.selector))
    .map(methodInfo);
}

export function properties(cls: ClassOrName, options?: ListOptions): PropertyInfo[] {
  const records = firstOfEach(classesFor(cls, options, 'properties').flatMap(ownProperties), ({ name }) => name);
  return records.map(({ owner, node, ...rest }) => ({ ...rest, owner: owner.name, type: typeName(node, vocabulary) }));
}

export function ivars(cls: ClassOrName, options?: ListOptions): IvarInfo[] {
  return classesFor(cls, options, 'ivars')
    .reverse()
    .flatMap(ownIvars)
    .map(({ name, owner, node, encoding, offset }) => ({
      name,
      owner: owner.name,
      type: typeName(node, vocabulary),
      encoding,
      offset,
      size: node.size,
    }));
}

/** With `inherited`, also those of the class's ancestors, and those that the protocols extend. */
export function protocols(cls: ClassOrName, options?: ListOptions): string[] {
  const [info] = classesFor(cls, options, 'protocols') as [ClassInfo];
  return options?.inherited ? withAncestors(adoptedProtocols(info)).map(({ name }) => name) : ownProtocols(info);
}
