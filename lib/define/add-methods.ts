import {
  adoptedProtocols,
  announceClassesChanged,
  type ClassInfo,
  type ClassOrName,
  findClassInfo,
  ownProtocols,
  requireClass,
  requireProtocol,
  withAncestors,
} from '../bridge';
import { checkFlag, checkOptions, isPlainObject } from '../support/checks';
import { BridgeError } from '../support/errors';
import { native } from '../native';
import { installMethod, isLoad, prepareMethod, runLoad } from './install';
import { checkDistinct, type MethodSpec, methodSpecs } from './method-specs';
import { adoptHomes, checkHomes } from './super';
import type { MethodsWithArgs } from './types/methods';

function hasOwn(cls: ClassInfo, { selector, isClassMethod }: MethodSpec): boolean {
  const { handle } = isClassMethod ? cls.meta : cls;
  return native.ownMethod(handle, selector) !== 0n && !native.onlyInherits(handle, selector);
}

/** Whether the class has it from somewhere that must not be replaced. */
function isTaken(cls: ClassInfo, spec: MethodSpec, redefines: boolean): boolean {
  const { handle } = spec.isClassMethod ? cls.meta : cls;
  return hasOwn(cls, spec) && !(redefines && native.isScriptMethod(handle, spec.selector));
}

function specsFor(cls: ClassInfo, methods: unknown): MethodSpec[] {
  const context = { className: cls.name, classes: [cls], protocols: withAncestors(adoptedProtocols(cls)) };
  const specs = methodSpecs(context, methods ?? null, "addMethods's methods");
  checkDistinct(specs);
  return specs;
}

/** The highest classes that adopt it. Their subclasses inherit what they are given. */
function adoptersOf(protocol: string): ClassInfo[] {
  const extenders = new Map<string, boolean>();
  const extendsIt = (name: string): boolean => {
    if (!extenders.has(name))
      extenders.set(
        name,
        withAncestors([name]).some((model) => model.name === protocol),
      );
    return extenders.get(name) as boolean;
  };
  const adopters = new Set(
    native
      .candidateClassNames(native.findProtocol(protocol))
      .flatMap((name) => findClassInfo(name) ?? [])
      .filter((cls) => ownProtocols(cls).some(extendsIt)),
  );
  return [...adopters].filter(
    (cls) => cls.countsReferences && !cls.lineage.slice(1).some((ancestor) => adopters.has(ancestor)),
  );
}

type Addition = readonly [ClassInfo, readonly MethodSpec[]];

function install(owner: string, methods: unknown, additions: readonly Addition[], redefines: boolean): void {
  const homes = [methods, ...new Set(additions.flatMap(([, specs]) => specs.map((spec) => spec.home)))];
  checkHomes(homes, owner);
  // A category's +load runs beside its class's own.
  additions
    .flatMap(([cls, specs]) =>
      specs.filter((spec) => !isTaken(cls, spec, redefines)).map((spec) => prepareMethod(cls, spec)),
    )
    .forEach(installMethod);
  const classes = additions.map(([cls]) => cls);
  adoptHomes(homes, owner, classes);
  announceClassesChanged(classes);
  for (const [cls, specs] of additions) runLoad(cls, specs);
}

/**
 * Adds methods to a class, as a category does. A key that starts with `+` is a class method. With `{ adoptersOf }`,
 * every class that now adopts the protocol gets those that it does not have itself. A method cannot be removed again.
 * One that the class has itself throws `ERR_OBJC_METHOD_EXISTS`, and nothing is added. With `redefine`, a method
 * that any copy of this package added is replaced instead. Its signature must stay the same.
 */
export function addMethods<const Args>(
  target: ClassOrName | { readonly adoptersOf: string },
  methods: MethodsWithArgs<Args>,
  options?: { readonly redefine?: boolean },
): void {
  const redefines =
    checkFlag(checkOptions(options, ['redefine'], "addMethods's options").redefine, 'redefine') ?? false;
  if (isPlainObject(target)) {
    const { name } = requireProtocol(
      checkOptions(target, ['adoptersOf'], "addMethods's target").adoptersOf,
      'adoptersOf',
    );
    // Checked by the protocol alone first, so that a mistake shows even where there is no adopter.
    methodSpecs(
      { className: name, classes: [requireClass('NSObject', 'The root class')], protocols: withAncestors([name]) },
      methods ?? null,
      "addMethods's methods",
    );
    const lacking = (cls: ClassInfo): Addition => [
      cls,
      specsFor(cls, methods).filter((spec) => !isTaken(cls, spec, redefines)),
    ];
    return install(`the adopters of ${name}`, methods, adoptersOf(name).map(lacking), redefines);
  }
  const cls = requireClass(target, "addMethods's class");
  const specs = specsFor(cls, methods);
  const taken = specs.find((spec) => isTaken(cls, spec, redefines) && !isLoad(spec));
  if (taken) {
    const advice = isTaken(cls, taken, true)
      ? 'It is compiled, or another installation of this package added it. To change it, use hook'
      : 'To replace it, pass { redefine: true }';
    throw new BridgeError('ERR_OBJC_METHOD_EXISTS', `${taken.label} already exists. ${advice}`);
  }
  install(cls.name, methods, [[cls, specs]], redefines);
}
