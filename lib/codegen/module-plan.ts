/** Decides what of a translation unit goes into one module. */

import { ancestorsOf, methodKey, protocolClosure } from './model';
import type {
  Api,
  CFunction,
  Class,
  ClassPart,
  ConstantValue,
  CRecord,
  Declaration,
  Enumeration,
  Method,
  Protocol,
  Variable,
} from './model';

export interface PlannedClass {
  cls: Class;
  /** False where the module only adds categories to a class of its base. */
  isDefined: boolean;
  protocols: string[];
  methods: Method[];
}

export interface ModulePlan {
  name: string;
  /** What importing the module passes to `load`. */
  libraries: string[];
  /** The module that this one imports: Foundation. */
  base?: ModulePlan;
  classes: Map<string, PlannedClass>;
  protocols: Map<string, Protocol>;
  enumerations: Enumeration[];
  records: CRecord[];
  variables: Variable[];
  functions: CFunction[];
  api: Api;
  /** The constants and symbols on the other kind of Mac, where a few differ, such as NSTextAlignmentCenter and stat. */
  otherMac?: { arch: string; values: ReadonlyMap<string, ConstantValue>; symbols: ReadonlyMap<string, string> };
  owns(file: string): boolean;
}

/**
 * A module holds what its own headers declare, and also each superclass and adopted protocol that its base lacks. So
 * it never needs a third module, and where two modules hold the same class, TypeScript merges them.
 */
export function planModule(
  input: Pick<ModulePlan, 'name' | 'libraries' | 'base' | 'api' | 'otherMac' | 'owns'>,
): ModulePlan {
  const { api, base } = input;
  const isOwn = ({ file, alsoIn = [] }: Pick<Declaration, 'file' | 'alsoIn'>): boolean =>
    input.owns(file) || alsoIn.some(input.owns);
  const extended = [...api.classes.values()].filter((cls) => cls.parts.some(isOwn));
  const needed = new Set(extended.flatMap((cls) => [...ancestorsOf(api, cls).reverse(), cls]));

  const classes = new Map<string, PlannedClass>();
  for (const cls of needed) {
    const isDefined = !base?.classes.has(cls.name);
    const parts = isDefined ? cls.parts : cls.parts.filter(isOwn);
    if (parts.length > 0) classes.set(cls.name, planClass(api, cls, parts, isDefined));
  }

  const ownProtocols = [...api.protocols.values()].filter(isOwn).map(({ name }) => name);
  const adopted = [...classes.values()].flatMap(({ protocols }) => protocols);
  const protocols = protocolClosure(api, [...ownProtocols, ...adopted]).filter(
    ({ name }) => !base?.protocols.has(name),
  );

  const isUsable = (item: Variable | CFunction): boolean => isOwn(item) && !item.unavailable;
  return {
    ...input,
    classes,
    protocols: new Map(protocols.map((protocol) => [protocol.name, protocol])),
    enumerations: api.enumerations.flatMap((each) => (isOwn(each) ? each : successIn(each))),
    records: api.records.filter(isOwn),
    variables: [...api.variables.values()].filter(isUsable),
    functions: [...api.functions.values()].filter(isUsable),
  };
}

/** `noErr` is in MacTypes.h, outside every framework, and all their results are compared with it. */
function successIn({ file, code, members }: Enumeration): Enumeration[] {
  const success = members.filter(({ name }) => name === 'noErr');
  return success.length > 0 && file.endsWith('/MacTypes.h') ? [{ file, code, isMask: false, members: success }] : [];
}

function planClass(api: Api, cls: Class, parts: ClassPart[], isDefined: boolean): PlannedClass {
  const inherited = ancestorsOf(api, cls).flatMap((ancestor) => ancestor.parts);
  const inheritedKeys = new Set(inherited.flatMap(({ methods }) => methods.map(methodKey)));
  const protocols = protocolClosure(
    api,
    parts.flatMap((part) => part.protocols),
  );
  const fromProtocols = protocols
    .flatMap(({ methods }) => methods)
    .filter((method) => !inheritedKeys.has(methodKey(method)));
  return {
    cls,
    isDefined,
    protocols: protocols.map(({ name }) => name),
    methods: firstOfEach([...parts.flatMap(({ methods }) => methods), ...fromProtocols]),
  };
}

export function firstOfEach(methods: Method[]): Method[] {
  const byKey = new Map<string, Method>();
  for (const method of methods) if (!byKey.has(methodKey(method))) byKey.set(methodKey(method), method);
  return [...byKey.values()];
}
