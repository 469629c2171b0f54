// Works out the selector and the signature of each method that a user gives. It changes nothing.
import {
  allSelectors,
  asReceived,
  type Body,
  checkArgumentCount,
  type ClassInfo,
  conflictError,
  declaredType,
  findForMessage,
  findOwner,
  FrameLayout,
  initialize,
  isWrapper,
  methodType,
  type ProtocolModel,
  selectorSpelledBy,
  userSignature,
} from '../bridge';
import { compatibleCalls } from '../encoding/compare';
import { methodOwnsCFResult, withCFOwnership } from '../encoding/core-foundation';
import type { CallType } from '../encoding/node';
import {
  colonCount,
  countsReferences,
  plainSelector,
  runsUnderRuntimeLock,
  spells,
  splitSign,
} from '../encoding/selectors';
import { SIGNATURE_KEYS } from '../encoding/vocabulary';
import { checkFunction, checkName, checkRecord, wrongArgument } from '../support/checks';
import { BridgeError, quote, refusedError } from '../support/errors';
import { suggestion } from '../support/suggest';
import { isHome } from './super';

export interface MethodSpec {
  readonly selector: string;
  readonly isClassMethod: boolean;
  readonly type: CallType;
  readonly layout: FrameLayout;
  readonly label: string;
  readonly run: Body;
  /** The descriptor that `run` was written in, which its `super` goes through. */
  readonly home?: object;
}

/** Where signatures can come from. */
export interface Context {
  readonly className: string;
  /** Classes whose methods and declarations count. An override must agree with the first. */
  readonly classes: readonly ClassInfo[];
  readonly protocols: readonly ProtocolModel[];
  /** Asked only when nothing else knows a selector. */
  readonly fallback?: () => readonly ProtocolModel[];
  /** The accessors of the properties being defined. */
  readonly accessors?: ReadonlyMap<string, CallType>;
}

interface Known {
  readonly type: CallType;
  readonly source: string;
  /** Whether a different signature would be a conflict. */
  readonly isBinding: boolean;
}

class Lookup {
  private readonly classes: ClassInfo[];

  constructor(
    private readonly context: Context,
    private readonly isClassMethod: boolean,
  ) {
    this.classes = context.classes.map((info) => (isClassMethod ? info.meta : info));
    this.classes.forEach(initialize);
  }

  label(selector: string): string {
    return `${this.isClassMethod ? '+' : '-'}[${this.context.className} ${selector}]`;
  }

  private protocolSelectors(protocols: readonly ProtocolModel[]): string[] {
    const names = protocols.flatMap((model) => [...model.methods.keys()].map(splitSign));
    return names.filter(({ isClassMethod }) => isClassMethod === this.isClassMethod).map(({ selector }) => selector);
  }

  private promisedSelectors(): string[] {
    return [
      ...this.protocolSelectors(this.context.protocols),
      ...(this.isClassMethod ? [] : (this.context.accessors?.keys() ?? [])),
    ];
  }

  /** `count` is the number of arguments, where the user has said. */
  selectorFor(key: string, count?: number): string {
    if (key.includes(':') || !key.includes('_') || count === 0) return key;
    const fits = (selector: string | undefined): selector is string =>
      selector !== undefined && spells(key, selector) && (count ?? colonCount(selector)) === colonCount(selector);
    const known =
      [...this.classes.map((info) => selectorSpelledBy(info, key, false)), ...this.promisedSelectors()].find(fits) ??
      this.protocolSelectors(this.context.fallback?.() ?? []).find(fits);
    if (known !== undefined) return known;
    // Where there are more underscores than arguments, the first ones are real.
    let spare = count === undefined ? 0 : colonCount(plainSelector(key)) - count;
    return plainSelector(key).replace(/:(?!$)/g, () => (spare-- > 0 ? '_' : ':'));
  }

  private fromProtocols(protocols: readonly ProtocolModel[], selector: string, isBinding: boolean): Known[] {
    const name = this.isClassMethod ? `+${selector}` : selector;
    return protocols.flatMap((model) => {
      const method = model.methods.get(name);
      return method ? { type: method.type, source: `the protocol ${model.name}`, isBinding } : [];
    });
  }

  /** Best first. A protocol comes before an encoding, since it knows classes and block types. */
  known(selector: string): Known[] {
    const accessor = this.isClassMethod ? undefined : this.context.accessors?.get(selector);
    const inherited = this.classes.flatMap((info, index): Known[] => {
      const found = findOwner(info, selector);
      const type = found?.encoding ? methodType(info, selector, found.encoding) : declaredType(info, selector);
      return type
        ? [{ type, source: (found?.owner ?? info).label(selector), isBinding: index === 0 && found !== undefined }]
        : [];
    });
    return [
      ...(accessor ? [{ type: accessor, source: 'its property', isBinding: true }] : []),
      ...this.fromProtocols(this.context.protocols, selector, true),
      ...inherited,
    ];
  }

  /** The same, for a method with no signature of its own. It may override one that a superclass adds at its first use. */
  knownOrResolved(selector: string): Known[] {
    const known = this.known(selector);
    if (known.length > 0) return known;
    // A category's context is its own class, whose resolver would take the method's place.
    const [first] = this.classes;
    const parent = first?.name === this.context.className ? first.superclass : first;
    return parent && findForMessage(parent, selector) ? this.known(selector) : known;
  }

  typeOfBare(selector: string): CallType {
    // Apple's NSObject has no +load to take the type from.
    if (this.isClassMethod && selector === 'load') return userSignature({}, 'method');
    const known = this.knownOrResolved(selector);
    const binding = known.findLast(({ isBinding }) => isBinding);
    const best = known.find(({ type }) => !binding || compatibleCalls(type, binding.type));
    const fallback = this.context.fallback?.() ?? [];
    const type = (best ?? this.fromProtocols(fallback, selector, false)[0])?.type;
    if (type !== undefined) return type;
    const near = suggestion(selector, [
      ...this.promisedSelectors(),
      ...this.protocolSelectors(fallback),
      ...this.classes.flatMap(allSelectors),
    ]);
    throw new BridgeError(
      'ERR_OBJC_UNKNOWN_SELECTOR',
      `The signature of ${this.label(selector)} is not known: no superclass, protocol or declaration has it.${near} For a new method, write { args, returns, run() {} }`,
    );
  }

  /** A given signature, checked against what the method must agree with. */
  typeOfGiven(selector: string, given: CallType): CallType {
    checkArgumentCount(this.label(selector), selector, given);
    const known = this.known(selector).filter(({ isBinding }) => isBinding);
    const conflict = known.find(({ type }) => !compatibleCalls(type, given));
    if (conflict) throw conflictError(this.label(selector), given, conflict.source, conflict.type);
    // Native callers go by what they were compiled against.
    return {
      ...given,
      variadic: given.variadic ?? known[0]?.type.variadic,
      owned: given.owned ?? known[0]?.type.owned,
    };
  }
}

const DESCRIPTOR_KEYS: readonly string[] = [...SIGNATURE_KEYS, 'signature', 'run'];

function makeSpec(
  lookup: Lookup,
  selector: string,
  isClassMethod: boolean,
  declared: CallType,
  run: Body,
  home?: object,
): MethodSpec {
  const type = withCFOwnership(declared, () => methodOwnsCFResult(selector));
  const label = lookup.label(selector);
  if (countsReferences(selector)) {
    throw refusedError(
      `Defining ${label}`,
      `the bridge counts references itself${selector === 'dealloc' ? ". Use defineClass's dealloc option" : ''}`,
    );
  }
  if (runsUnderRuntimeLock(selector))
    throw refusedError(`Defining ${label}`, "Apple's runtime sends it under a lock that JavaScript would need too");
  if (type.variadic)
    throw new BridgeError(
      'ERR_OBJC_VARIADIC',
      `${label} is variadic, and JavaScript cannot read arguments that it cannot count`,
    );
  checkArgumentCount(label, selector, type);
  return {
    selector,
    isClassMethod,
    type,
    label,
    run,
    home,
    layout: new FrameLayout(asReceived(type, selector), 'method', label),
  };
}

function withSignature(
  context: Context,
  key: string,
  isClassMethod: boolean,
  signature: unknown,
  run: Body,
  home?: object,
): MethodSpec {
  const lookup = new Lookup(context, isClassMethod);
  const given = signature === undefined ? undefined : userSignature(signature, 'method', context.className);
  const selector = lookup.selectorFor(checkName(key, "A method's name"), given?.args.length);
  if (/\s/.test(selector)) throw new TypeError(`${quote(selector)} is not a selector: it has a space`);
  const isRefused = countsReferences(selector) || runsUnderRuntimeLock(selector);
  if (isRefused || given === undefined) {
    return makeSpec(
      lookup,
      selector,
      isClassMethod,
      isRefused ? userSignature({}, 'method') : lookup.typeOfBare(selector),
      run,
      home,
    );
  }
  return makeSpec(lookup, selector, isClassMethod, lookup.typeOfGiven(selector, given), run, home);
}

/** `key` may start with `+` for a class method. */
export function methodSpec(context: Context, key: string, definition: unknown, inClassMethods = false): MethodSpec {
  const { selector, isClassMethod } = splitSign(key);
  const what = `The method ${key} of ${context.className}`;
  if (typeof definition === 'function' && !isWrapper(definition))
    return withSignature(context, selector, isClassMethod || inClassMethods, undefined, definition as Body);
  if (typeof definition !== 'object' || definition === null || isWrapper(definition))
    throw wrongArgument(what, 'a function, or { args, returns, run }', definition);
  const { run, signature, ...parts } = { ...definition } as Record<string, unknown>;
  const stray = Object.keys(parts).find((name) => !DESCRIPTOR_KEYS.includes(name));
  if (stray !== undefined)
    throw new TypeError(`${what} has no option ${quote(stray)}.${suggestion(stray, DESCRIPTOR_KEYS)}`);
  if (signature !== undefined && Object.keys(parts).length > 0)
    throw new TypeError(`${what} has both a signature and its parts`);
  const body = checkFunction(run, `${what}: run`);
  // With nothing but `run`, it is a method with no arguments and no result, unless something knows better.
  const isKnown =
    signature === undefined &&
    Object.keys(parts).length === 0 &&
    isKnownSelector(context, selector, isClassMethod || inClassMethods);
  return withSignature(
    context,
    selector,
    isClassMethod || inClassMethods,
    isKnown ? undefined : (signature ?? parts),
    body,
    definition,
  );
}

function isKnownSelector(context: Context, key: string, isClassMethod: boolean): boolean {
  const lookup = new Lookup(context, isClassMethod);
  return lookup.knownOrResolved(lookup.selectorFor(checkName(key, "A method's name"))).length > 0;
}

export function entriesOf(methods: unknown, what: string): [string, unknown][] {
  return methods === undefined ? [] : Object.entries(isHome(methods) ? methods : checkRecord(methods, what));
}

export function methodSpecs(context: Context, methods: unknown, what: string, inClassMethods = false): MethodSpec[] {
  return entriesOf(methods, what).map(([key, definition]) => methodSpec(context, key, definition, inClassMethods));
}

export function abstractSpec(
  context: Context,
  key: string,
  signature: unknown,
  run: (selector: string) => Body,
): MethodSpec {
  const { selector, isClassMethod } = splitSign(key);
  const spec = withSignature(context, selector, isClassMethod, signature ?? null, () => undefined);
  return { ...spec, run: run(spec.selector) };
}

export function nameOf({ selector, isClassMethod }: Pick<MethodSpec, 'selector' | 'isClassMethod'>): string {
  return isClassMethod ? `+${selector}` : selector;
}

export function checkDistinct(specs: readonly MethodSpec[]): void {
  const seen = new Set<string>();
  const twice = specs.find((spec) => seen.size === seen.add(nameOf(spec)).size);
  if (twice) throw new TypeError(`${twice.label} is defined twice`);
}
