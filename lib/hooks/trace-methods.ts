// Which methods a trace covers, and why it leaves the others out.
import type Picomatch from 'picomatch';
import {
  allSelectors,
  type ClassInfo,
  findForMessage,
  findOwner,
  initialize,
  locate,
  resolves,
  selectorSpelledBy,
  signed,
} from '../bridge';
import { familyOf } from '../encoding/selectors';
import { checkList, checkName } from '../support/checks';
import { BridgeError, quote } from '../support/errors';
import { suggestion } from '../support/suggest';
import { describeHookable, type Hookable, type HookTarget, realSelectors, refusalToHook } from './hookable';

export interface SkippedMethod {
  /** With `+` before a class method's. */
  readonly selector: string;
  readonly reason: string;
}

export interface Pattern {
  readonly text: string;
  matches(name: string): boolean;
}

/** Stars and braces. Matching takes time that grows as a power of their number. */
const MOST_CHOICES = 5;

export function requirePatterns(value: unknown, what: string): Pattern[] | undefined {
  if (value === undefined) return undefined;
  const picomatch = require('picomatch') as typeof Picomatch;
  return Array.from(typeof value === 'string' ? [value] : checkList(value, what), (each) => {
    const text = checkName(each, `Each pattern of ${what}`);
    if (text.split(/[*{]/).length - 1 > MOST_CHOICES)
      throw new RangeError(`The pattern ${quote(text)} has more than ${MOST_CHOICES} stars and braces`);
    // picomatch would let these act as in a regular expression, where they can repeat without bound.
    const isMatch = picomatch(text.replace(/[+()|\\]/g, '\\$&'), { dot: true, noextglob: true, nonegate: true });
    return { text, matches: (name) => isMatch(name) || isMatch(name.replaceAll(':', '_')) };
  });
}

const DISPATCH =
  /^(load|initialize|class|superclass|self|zone|isProxy|resolve(Class|Instance)Method:|forward(Invocation|ingTargetForSelector):|(instanceM|m)ethod(Signature)?ForSelector:|doesNotRecognizeSelector:)$/;
const LISTS = /(Format|Objects|AndKeys|Types):$/;

/** No encoding shows that a method is variadic, and passing such a call on would lose its other arguments. */
function looksVariadic({ selector, type }: Hookable): boolean {
  const last = type.args.at(-1)?.kind;
  return LISTS.test(selector) && !/^(set|add|remove)/.test(selector) && (last === 'object' || last === 'string');
}

function whySkipped(method: Hookable, isNamed: boolean, isForOneObject: boolean): string | undefined {
  const { info, selector, type } = method;
  const refusal = refusalToHook(method, isForOneObject);
  if (refusal) return refusal.message.replace(/^.*? is refused: /, '');
  if (isNamed) return undefined;
  if (familyOf(selector, info.isMeta, type) === 'alloc') return 'its result is not an object until it has had its init';
  if (DISPATCH.test(selector)) return "it is part of the runtime's own dispatch";
  return looksVariadic(method) ? 'by its name it may be variadic. If it is not, include it by name' : undefined;
}

/** What every object has would bury a class's own calls, so the root class's methods count only where they are named. */
function selectorsOf(info: ClassInfo, named: ReadonlySet<string>): string[] {
  initialize(info);
  const owners = info.lineage.filter((owner) => owner === info || owner.nonMeta.superclass !== undefined);
  const fromRoot = allSelectors(info).filter((selector) => isNamedIn(named, signed(info, selector)));
  return [...new Set([...owners.flatMap(realSelectors), ...fromRoot])].sort();
}

function isNamedIn(named: ReadonlySet<string>, name: string): boolean {
  return named.has(name) || named.has(name.replaceAll(':', '_'));
}

const isGlob = ({ text }: Pattern): boolean => /[*?{[]/.test(text);

/** The methods that one trace is to cover. It does not keep a traced object alive. */
export class Selection {
  readonly skipped: SkippedMethod[] = [];
  private readonly named: ReadonlySet<string>;
  private readonly cls: ClassInfo;
  private readonly isForOneObject: boolean;
  /** The class, and its metaclass unless the trace is of one object. */
  readonly sides: readonly ClassInfo[];

  constructor(
    { cls, object }: HookTarget,
    private readonly include: readonly Pattern[] | undefined,
    private readonly exclude: readonly Pattern[] = [],
  ) {
    this.named = new Set(include?.map(({ text }) => text));
    this.cls = cls;
    this.isForOneObject = object !== undefined;
    this.sides = object ? [cls] : [cls, cls.meta];
  }

  /** The method, unless it is left out or skipped. */
  select(info: ClassInfo, selector: string): Hookable[] {
    const name = signed(info, selector);
    const matches = (pattern: Pattern): boolean => pattern.matches(name);
    if (this.include?.some(matches) === false || this.exclude.some(matches)) return [];
    const method = describeHookable(info, selector, findOwner(info, selector)?.encoding ?? '');
    const reason = whySkipped(method, isNamedIn(this.named, name), this.isForOneObject);
    if (reason !== undefined) this.skipped.push({ selector: name, reason });
    return reason === undefined ? [method] : [];
  }

  /** To be hooked before `others` is called, since listing a class's methods runs its +initialize. */
  initializer(): Hookable[] {
    return this.namesInitializer() ? this.select(this.cls.meta, 'initialize') : [];
  }

  others(): Hookable[] {
    const namesInitializer = this.namesInitializer();
    if (namesInitializer && this.named.size === 1) return [];
    this.resolveNamed();
    const candidates = this.sides.flatMap((info) =>
      selectorsOf(info, this.named).map((selector) => ({ info, selector, name: signed(info, selector) })),
    );
    this.checkEachMatches(candidates.map(({ name }) => name));
    return candidates
      .filter(({ name }) => !(namesInitializer && name === '+initialize'))
      .flatMap(({ info, selector }) => this.select(info, selector));
  }

  /** Whether a method that is added later could be one to trace. */
  isOpenEnded(): boolean {
    return this.include?.some(isGlob) ?? true;
  }

  private namesInitializer(): boolean {
    return (
      !this.isForOneObject && this.named.has('+initialize') && findOwner(this.cls.meta, 'initialize') !== undefined
    );
  }

  private resolveNamed(): void {
    for (const { text } of this.include?.filter((pattern) => !isGlob(pattern) && pattern.text !== '+') ?? []) {
      const { info, selector: name } = locate(this.cls, text, "Each pattern of trace's include");
      const selector = resolves(info) ? selectorSpelledBy(info, name) : undefined;
      if (selector !== undefined) findForMessage(info, selector);
    }
  }

  private checkEachMatches(names: readonly string[]): void {
    const mayGainMethods = this.sides.some(resolves);
    const idle = this.include?.find((pattern) => !names.some(pattern.matches) && !(mayGainMethods && isGlob(pattern)));
    if (idle === undefined) return;
    const { text } = idle;
    const flipped = text.startsWith('+') ? text.slice(1) : `+${text}`;
    const advice = names.includes(flipped)
      ? ` It is ${text.startsWith('+') ? 'an instance' : 'a class'} method: write '${flipped}'.`
      : suggestion(text, names);
    throw new BridgeError(
      'ERR_OBJC_UNKNOWN_SELECTOR',
      `No method of ${this.cls.name} matches ${quote(text)}.${advice}`,
    );
  }
}
