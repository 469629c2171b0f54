// Classes and protocols, and how they relate.
import {
  adoptedProtocols,
  type ClassOrName,
  findOwner,
  locate,
  type ObjCClass,
  type ObjCObject,
  protocolNames as runtimeProtocolNames,
  requireClass,
  requireProtocol,
  requireReceiver,
  subclassInfos,
  withAncestors,
  wrapClass,
  Wrapper,
} from '../bridge';
import { splitSign } from '../encoding/selectors';
import { checkFlag, checkOptions } from '../support/checks';
import { native } from '../native';
import { describeMethod, type MethodInfo } from './members';

export interface ProtocolInfo {
  name: string;
  parents: string[];
  required: MethodInfo[];
  optional: MethodInfo[];
}

export interface Conformance {
  /** Whether the class or an ancestor adopts the protocol, or one that extends it. */
  declared: boolean;
  /** The required methods that it lacks, with `+` before class methods. */
  missing: string[];
}

export function classNames(): string[] {
  return native.classNames().sort();
}

export function protocolNames(): string[] {
  return runtimeProtocolNames().sort();
}

/** Sorted names. With `direct`, only the class's immediate subclasses. */
export function subclasses(cls: ClassOrName, options?: { readonly direct?: boolean }): string[] {
  const info = requireClass(cls, "reflect.subclasses's class");
  const direct = checkFlag(checkOptions(options, ['direct'], "reflect.subclasses's options").direct, 'direct');
  return subclassInfos(info)
    .filter((subclass) => !direct || subclass.superclass === info)
    .map(({ name }) => name)
    .sort();
}

/** The object's own class, whatever `class` answers and even while it is observed. A class gives itself. */
export function classOf(object: ObjCObject): ObjCClass {
  return wrapClass(Wrapper.currentInfo(requireReceiver(object, "reflect.classOf's argument")).nonMeta.unobserved);
}

export function superclassOf(cls: ClassOrName): ObjCClass | null {
  const { superclass } = requireClass(cls, "reflect.superclassOf's class");
  return superclass ? wrapClass(superclass) : null;
}

export function protocol(name: string): ProtocolInfo {
  const model = requireProtocol(name, "reflect.protocol's name");
  const list = (wanted: boolean): MethodInfo[] =>
    [...model.methods.values()]
      .filter(({ required }) => required === wanted)
      .map((method) => {
        const { selector, isClassMethod } = splitSign(method.name);
        return describeMethod(selector, isClassMethod, model.name, method.encoding, method.type);
      });
  return { name: model.name, parents: [...model.parents], required: list(true), optional: list(false) };
}

export function conformance(cls: ClassOrName, protocolName: string): Conformance {
  const adopter = requireClass(cls, "reflect.conformance's class");
  const { name } = requireProtocol(protocolName, "reflect.conformance's protocol");
  const required = withAncestors([name]).flatMap((model) =>
    [...model.methods.values()].filter((method) => method.required),
  );
  const isMissing = (method: string): boolean => {
    const { info, selector } = locate(adopter, method, 'A selector');
    return findOwner(info, selector) === undefined;
  };
  return {
    declared: withAncestors(adoptedProtocols(adopter)).some((model) => model.name === name),
    missing: [...new Set(required.map((method) => method.name))].filter(isMissing),
  };
}
