import {
  adoptedProtocols,
  announceClassesChanged,
  type Body,
  type ClassInfo,
  classInfo,
  type ClassOrName,
  type Dynamic,
  findClassInfo,
  findOwner,
  type ObjCClass,
  ObjCException,
  type ProtocolModel,
  registerProtocol,
  requireClass,
  sendToSuper,
  withAncestors,
  wrapClass,
  Wrapper,
  wrapperOf,
} from '../bridge';
import type { UnlessGeneric } from '../bridge/types/strictness';
import { isProbedName } from '../encoding/selectors';
import { checkFlag, checkFunction, checkIdentifier, checkOptions } from '../support/checks';
import { BridgeError, refusedError } from '../support/errors';
import { native } from '../native';
import { protocolsToAdopt } from './adoption';
import {
  checkRedefinable,
  checkSameShape,
  dropOthers,
  droppedNames,
  isDefinedClass,
  recordMethods,
} from './class-record';
import { installMethod, isLoad, prepareMethod, runLoad } from './install';
import {
  abstractSpec,
  checkDistinct,
  type Context,
  entriesOf,
  type MethodSpec,
  methodSpec,
  methodSpecs,
} from './method-specs';
import { ClassState } from './state';
import { Storage } from './storage';
import { adoptHomes, checkHomes } from './super';
import type { ClassIn } from './types/defined-class';
import type { ClassDefinition, IvarTypes, PropertyTypes, ShapeOf, Signatures, Unless } from './types/definition';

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
interface CheckedDefinition {
  readonly name: string;
  readonly superclass: ClassInfo;
  readonly protocols: readonly ProtocolModel[];
  readonly storage: Storage;
  readonly specs: readonly MethodSpec[];
}

function requireSuperclass(value: unknown, name: string): ClassInfo {
  const superclass = requireClass(value ?? 'NSObject', `The superclass of ${name}`);
  if (!superclass.countsReferences) throw refusedError(`Extending ${superclass.name}`, 'it does not count references');
  if (superclass.kind === 'NSAutoreleasePool')
    throw refusedError(`Extending ${superclass.name}`, 'the bridge makes and drains autorelease pools itself');
  if (!native.allowsAssociations(superclass.handle))
    throw refusedError(`Extending ${superclass.name}`, 'it forbids associated objects, which $state needs');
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

type Resolve = (selector: string) => unknown;

function resolvedSpec(resolve: Resolve, context: Context, selector: string): MethodSpec | undefined {
  const definition = resolve(selector) ?? undefined;
  return definition === undefined ? undefined : { ...methodSpec(context, selector, definition), selector };
}

/** Adds the method that the user's `resolve` gives for a selector. False if it gives none. */
function resolveWith(resolve: Resolve, context: Context, selector: string): boolean {
  const spec = resolvedSpec(resolve, context, selector);
  if (spec === undefined) return false;
  const cls = findClassInfo(context.className) as ClassInfo;
  checkHomes([spec.home], cls.name);
  installMethod(prepareMethod(cls, spec));
  adoptHomes([spec.home], cls.name, [cls]);
  recordMethods(cls, [spec]);
  return true;
}

/** The runtime asks about these for its own purposes. */
const NEVER_RESOLVED = /^(\.cxx_|_isDeallocating$|allowsWeakReference$|_noteAssociatedObjects$|_setWeaklyReferenced$)/;

function resolverSpec(resolve: Resolve, context: Context): MethodSpec {
  const name = 'resolveInstanceMethod:';
  return methodSpec(context, `+${name}`, function (this: unknown, selector: string) {
    const isResolved =
      !NEVER_RESOLVED.test(selector) && !isProbedName(selector) && resolveWith(resolve, context, selector);
    return isResolved || sendToSuper(this, findClassInfo(context.className) as ClassInfo, name, [selector]);
  });
}

/** What takes the place of the instance methods that a redefinition drops, where passing them on is not enough. */
function replacementsForDropped(
  cls: ClassInfo,
  specs: readonly MethodSpec[],
  context: Context,
  resolve?: Resolve,
): MethodSpec[] {
  return droppedNames(cls, specs).flatMap((name) => {
    if (name.startsWith('+')) return [];
    // The runtime will not ask `resolve` again about a selector that the class has had.
    if (findOwner(cls.superclass, name) === undefined) return (resolve && resolvedSpec(resolve, context, name)) ?? [];
    if (name !== 'copyWithZone:') return [];
    // Only a super send counts the references in the fields of a copy that was made bit by bit.
    return methodSpec(context, name, function (this: unknown, zone: unknown) {
      return sendToSuper(this, cls, name, [zone]);
    });
  });
}

/** Registers the class, or gives an existing one these methods. */
export function build(
  { name, superclass, protocols, storage, specs }: CheckedDefinition,
  existing?: ClassInfo,
): { cls: ClassInfo; state: ClassState } {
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
  methods.filter(({ spec }) => !isLoad(spec)).forEach(installMethod);
  for (const protocol of protocols) native.adoptProtocol(handle, registerProtocol(protocol));
  if (!existing) native.registerClass(handle);
  // Only now, since libobjc2 would send it on registering, before the class is ready.
  methods.filter(({ spec }) => isLoad(spec)).forEach(installMethod);
  finishStorage?.();
  dropOthers(cls, specs);
  recordMethods(cls, specs, fingerprint);
  const state = cls.definition instanceof ClassState ? cls.definition : (cls.definition = new ClassState(cls));
  return { cls, state };
}

const lastNumbers = new Map<string, number>();

/** Makes a class of the package's own, which each of its copies does for itself, under a name that is free. */
export function withUnusedName<Made>(stem: string, make: (name: string) => Made): Made {
  return native.whileDefining(() => {
    let number = lastNumbers.get(stem) ?? 1;
    const name = (): string => (number === 1 ? stem : `${stem}${number}`);
    while (findClassInfo(name())) number++;
    lastNumbers.set(stem, number);
    return make(name());
  });
}

function nameTakenError(name: string, advice = ''): BridgeError {
  return new BridgeError('ERR_OBJC_NAME_TAKEN', `A class named ${name} already exists${advice}`);
}

/** The class of that name, if there is one and it may be redefined. */
function findEarlier(name: string, superclass: ClassInfo, redefines: boolean): ClassInfo | undefined {
  const existing = findClassInfo(name);
  if (existing && !redefines)
    throw nameTakenError(name, isDefinedClass(existing) ? '. To replace its methods, pass redefine: true' : '');
  if (existing) checkRedefinable(existing, superclass);
  return existing;
}

/**
 * Makes a real Objective-C class, whose methods are JavaScript functions. A definition that fails registers nothing.
 *
 * **Methods.** A method is a function, which takes its signature from the superclass, a protocol or a declaration, or
 * a descriptor: `{ args, returns, run() {} }` or `{ signature: 'i@:', run() {} }`. A descriptor must agree with the method
 * that it overrides, and with the class's protocols.
 *
 * - Results follow the method families, so `init`, `copyWithZone:` and `new…` just return their object. So do
 *   `awakeAfterUsingCoder:`, which counts as an init, and `unarchiver:didDecodeObject:`.
 * - `allowsWeakReference` cannot be defined, because the runtime sends it under a lock.
 * - A class method named `load` runs once, as the definition ends.
 * - A `const char *` argument arrives as a string. Bytes that are not UTF-8 show as U+FFFD, and are restored if the
 *   method passes that string on before it returns. Any other `char *`, or one that a length follows, may be a buffer, and
 *   arrives as a Pointer. Hooks, blocks and C callbacks get the same.
 * - To make `super` work, this takes over the prototype of `methods` and of each descriptor. Using one of those for a
 *   second class throws `ERR_OBJC_METHODS_REUSED`, so a function that classes share calls `sendSuper`.
 * - A class with `methodSignatureForSelector:` and `forwardInvocation:` forwards as in Objective-C, and hooks may supply
 *   either. A result that was never set is nil or zero. Nothing tells which class is behind such a proxy, so a
 *   declaration applies only where all loaded classes that have one agree. An NSInvocation cannot carry variadic
 *   arguments, so sending any throws `ERR_OBJC_VARIADIC`.
 *
 * **Properties.** Each has an ivar named `_name`, metadata, and atomic native accessors that never enter JavaScript, so
 * any thread may use them. A method of the same name takes an accessor's place. A block is always copied, and a property
 * cannot be a C string or a C array.
 *
 * **State.** `$state` is made at first use, also for an object that native code created. A subclass's fields are added
 * to its superclass's. A native copy, or an unarchived object, starts with a fresh one: fill it in `copyWithZone:` or
 * `initWithCoder:`. `dealloc` runs on the JavaScript thread, a subclass's first.
 *
 * **Redefining.** Each JavaScript thread runs its own definition. Any other thread's calls go to the earliest that is
 * still there. A change of superclass, of storage, of which accessors are overridden or of a method's signature throws
 * `ERR_OBJC_REDEFINE`. A dropped method falls to the superclass, or raises if that has none. No runtime can remove a
 * method or a protocol, so `respondsToSelector:`, `conformsToProtocol:` and `reflect` still report the dropped ones.
 */
export function defineClass<
  State extends object = Record<string, Dynamic>,
  const Args = unknown,
  const ClassArgs = unknown,
  Name extends string = never,
  const Parent extends ClassOrName = Unless<Name, ClassOrName, 'NSObject'>,
  const Names extends string = Unless<Name, string, never>,
  const Properties extends PropertyTypes = PropertyTypes,
  const Ivars extends IvarTypes = IvarTypes,
  const Abstract extends Signatures = Signatures,
  Selectors extends string = string,
  ClassSelectors extends string = string,
>(
  name: Name | (string & {}),
  definition?: ClassDefinition<
    State,
    Args,
    ClassArgs,
    Parent,
    Names,
    Properties,
    Ivars,
    Abstract,
    Selectors,
    ClassSelectors,
    ShapeOf<State, Args, ClassArgs, Parent, Names, Properties, Ivars, Abstract, Selectors, ClassSelectors, Name>
  >,
): UnlessGeneric<
  Parent | Names | Properties,
  ClassIn<ShapeOf<State, Args, ClassArgs, Parent, Names, Properties, Ivars, Abstract, Selectors, ClassSelectors, Name>>
>;
export function defineClass(name: string, definition?: object): ObjCClass {
  checkIdentifier(name, "defineClass's name");
  const options = checkOptions(definition, OPTIONS, `The definition of ${name}`);
  const optional = (key: 'state' | 'resolve' | 'dealloc'): ((...args: unknown[]) => unknown) | undefined =>
    options[key] === undefined ? undefined : checkFunction(options[key], `The ${key} of ${name}`);
  const [makeState, resolve, dealloc] = [optional('state'), optional('resolve'), optional('dealloc')];
  const superclass = requireSuperclass(options.extends, name);
  const redefines = checkFlag(options.redefine, 'redefine') ?? false;
  native.whileDefining(() => findEarlier(name, superclass, redefines));

  const protocols = protocolsToAdopt(options.protocols, `The protocols of ${name}`, [
    options.methods,
    options.classMethods,
  ]);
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
  const { cls, state, homes, hasLoaded } = native.whileDefining(() => {
    // Again, since another thread may have defined it meanwhile.
    const existing = findEarlier(name, superclass, redefines);
    if (existing) specs.push(...replacementsForDropped(existing, specs, context, resolve));
    const homes = [options.methods, options.classMethods, ...specs.map((spec) => spec.home)];
    checkHomes(homes, name);
    const hasLoaded = existing !== undefined && native.ownMethod(existing.meta.handle, 'load') !== 0n;
    return { ...build({ name, superclass, protocols, storage, specs }, existing), homes, hasLoaded };
  });
  adoptHomes(homes, name, [cls]);
  state.configure(makeState, dealloc);
  announceClassesChanged([cls]);
  if (!hasLoaded) runLoad(cls, specs);
  return wrapClass(cls);
}
