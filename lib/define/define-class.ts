import {
  adoptedProtocols,
  announceClassesChanged,
  type Body,
  type ClassInfo,
  classInfo,
  type Dynamic,
  findClassInfo,
  type ObjCClass,
  ObjCException,
  type ProtocolModel,
  refusedError,
  registerProtocol,
  requireClass,
  requireProtocol,
  sendAbove,
  withAncestors,
  wrapClass,
  Wrapper,
  wrapperOf,
} from '../bridge';
import { isProbedName } from '../encoding/selectors';
import { checkFlag, checkFunction, checkIdentifier, checkList, checkOptions } from '../support/checks';
import { BridgeError } from '../support/errors';
import { native } from '../native';
import { checkRedefinable, checkSameShape, dropOthers, isDefinedClass, recordMethods } from './class-record';
import { installMethod, prepareMethod } from './install';
import {
  abstractSpec,
  checkDistinct,
  type Context,
  entriesOf,
  methodSpec,
  type MethodSpec,
  methodSpecs,
} from './method-specs';
import { ClassState } from './state';
import { Storage } from './storage';
import { adoptHomes, checkHomes } from './super';
import type { ClassDefinition } from './types';

const OPTIONS = [
  'extends',
  'protocols',
  'properties',
  'ivars',
  'state',
  'methods',
  'classMethods',
  'abstract',
  'resolve',
  'dealloc',
  'redefine',
] as const;

/** A definition that has been checked. */
export interface Blueprint {
  readonly name: string;
  readonly superclass: ClassInfo;
  readonly protocols: readonly ProtocolModel[];
  readonly storage: Storage;
  readonly specs: readonly MethodSpec[];
}

export function requireProtocols(protocols: unknown, what: string): ProtocolModel[] {
  return Array.from(checkList(protocols ?? [], what), (protocol) =>
    requireProtocol(protocol, `Each of ${what.charAt(0).toLowerCase()}${what.slice(1)}`),
  );
}

function requireSuperclass(value: unknown, name: string): ClassInfo {
  const superclass = requireClass(value ?? 'NSObject', `The superclass of ${name}`);
  if (!superclass.countsReferences) throw refusedError(`Extending ${superclass.name}`, 'it does not count references');
  if (superclass.kind === 'NSAutoreleasePool')
    throw refusedError(`Extending ${superclass.name}`, 'the bridge makes and drains autorelease pools itself');
  return superclass;
}

function raisesAsAbstract(className: string): (selector: string) => Body {
  return (selector) =>
    function (this: unknown) {
      const label = Wrapper.currentInfo(wrapperOf(this) as Wrapper).label(selector);
      throw new ObjCException(
        'NSInvalidArgumentException',
        `${label} is abstract in ${className}: a subclass must implement it`,
      );
    };
}

/** Adds the method that the user's `resolve` gives for a selector. False if it gives none. */
function resolveWith(resolve: (selector: string) => unknown, context: Context, selector: string): boolean {
  const definition = resolve(selector);
  if (definition === undefined || definition === null) return false;
  const cls = findClassInfo(context.className) as ClassInfo;
  const spec = { ...methodSpec(context, selector, definition), selector };
  checkHomes([spec.home], cls.name);
  installMethod(prepareMethod(cls, spec));
  adoptHomes([spec.home], cls.name, cls);
  recordMethods(cls, [spec]);
  return true;
}

/** The runtime asks about these for its own purposes. */
const NEVER_RESOLVED = /^(\.cxx_|_isDeallocating$|_setWeaklyReferenced$)/;

function resolverSpec(resolve: (selector: string) => unknown, context: Context): MethodSpec {
  const name = 'resolveInstanceMethod:';
  return methodSpec(context, `+${name}`, function (this: unknown, selector: string) {
    const isResolved =
      !NEVER_RESOLVED.test(selector) && !isProbedName(selector) && resolveWith(resolve, context, selector);
    return isResolved || sendAbove(this, findClassInfo(context.className) as ClassInfo, name, [selector]);
  });
}

/** Registers the class, or gives an existing one these methods. */
export function build(
  { name, superclass, protocols, storage, specs }: Blueprint,
  existing?: ClassInfo,
): { cls: ClassInfo; state: ClassState; dropped: string[] } {
  const overridden = new Set(specs.filter((spec) => !spec.isClassMethod).map((spec) => spec.selector));
  const fingerprint = storage.fingerprint(overridden);
  if (existing) checkSameShape(existing, fingerprint, specs);
  const handle = existing?.handle ?? native.allocateClass(superclass.handle, name, 0);
  if (handle === 0) throw nameTakenError(name);
  const cls = classInfo(handle);
  const finishStorage = existing ? undefined : storage.addTo(cls, overridden);
  if (!existing) native.addDestructor(handle, 'v16@0:8');
  const methods = specs.map((spec) => prepareMethod(cls, spec));

  storage.declareAccessors(cls);
  methods.forEach(installMethod);
  for (const protocol of protocols) native.adoptProtocol(handle, registerProtocol(protocol));
  if (!existing) native.registerClass(handle);
  finishStorage?.();
  const dropped = dropOthers(cls, specs);
  recordMethods(cls, specs, fingerprint);
  const state = cls.definition instanceof ClassState ? cls.definition : (cls.definition = new ClassState(cls));
  return { cls, state, dropped };
}

/** A name for a class of the package's own, which each of its copies makes for itself. */
export function unusedClassName(stem: string): string {
  let name = stem;
  for (let number = 2; findClassInfo(name); number++) name = `${stem}${number}`;
  return name;
}

function nameTakenError(name: string, advice = ''): BridgeError {
  return new BridgeError('ERR_OBJC_NAME_TAKEN', `A class named ${name} already exists${advice}`);
}

/** Makes a real Objective-C class, whose methods are JavaScript functions. */
export function defineClass<
  State extends object = Record<string, Dynamic>,
  const Args = unknown,
  const ClassArgs = unknown,
>(name: string, definition?: ClassDefinition<State, Args, ClassArgs>): ObjCClass {
  checkIdentifier(name, "defineClass's name");
  const options = checkOptions(definition, OPTIONS, `The definition of ${name}`);
  const optional = (key: 'state' | 'resolve' | 'dealloc'): ((...args: unknown[]) => unknown) | undefined =>
    options[key] === undefined ? undefined : checkFunction(options[key], `The ${key} of ${name}`);
  const [makeState, resolve, dealloc] = [optional('state'), optional('resolve'), optional('dealloc')];
  const superclass = requireSuperclass(options.extends, name);
  const existing = findClassInfo(name);
  if (!checkFlag(options.redefine, 'redefine') && existing)
    throw nameTakenError(name, isDefinedClass(existing) ? '. To replace its methods, pass redefine: true' : '');
  if (existing) checkRedefinable(existing, superclass);

  const protocols = requireProtocols(options.protocols, `The protocols of ${name}`);
  const storage = new Storage(name, superclass, options.properties, options.ivars);
  const context: Context = {
    className: name,
    classes: [superclass],
    protocols: withAncestors([...protocols.map((protocol) => protocol.name), ...adoptedProtocols(superclass)]),
    accessors: storage.accessors,
  };
  const specs = [
    ...methodSpecs(context, options.methods, `The methods of ${name}`),
    ...methodSpecs(context, options.classMethods, `The class methods of ${name}`, true),
    ...entriesOf(options.abstract, `The abstract methods of ${name}`).map(([key, signature]) =>
      abstractSpec(context, key, signature, raisesAsAbstract(name)),
    ),
    ...(resolve ? [resolverSpec(resolve, context)] : []),
  ];
  checkDistinct(specs);
  const homes = [options.methods, options.classMethods, ...specs.map((spec) => spec.home)];
  checkHomes(homes, name);

  const { cls, state, dropped } = build({ name, superclass, protocols, storage, specs }, existing);
  adoptHomes(homes, name, cls);
  state.configure(makeState, dealloc);
  // The runtime will not ask again about a selector that an earlier definition had.
  for (const selector of resolve ? dropped.filter((each) => !each.startsWith('+')) : [])
    resolveWith(resolve as (selector: string) => unknown, context, selector);
  announceClassesChanged();
  return wrapClass(cls);
}
