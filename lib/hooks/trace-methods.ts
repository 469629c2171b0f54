// Which methods a trace covers, and why it leaves the others out.
import type Picomatch from 'picomatch';
import { allSelectors, type ClassInfo, findOwner, initialize, signed } from '../bridge';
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

export function methodsToTrace(
  { cls, object }: HookTarget,
  include: readonly Pattern[] | undefined,
  exclude: readonly Pattern[] = [],
): { methods: Hookable[]; skipped: SkippedMethod[] } {
  const named = new Set(include?.map(({ text }) => text));
  const candidates = (object ? [cls] : [cls, cls.meta]).flatMap((info) =>
    selectorsOf(info, named).map((selector) => ({ info, selector, name: signed(info, selector) })),
  );
  const names = candidates.map(({ name }) => name);
  const idle = include?.find((pattern) => !names.some(pattern.matches));
  if (idle) {
    throw new BridgeError(
      'ERR_OBJC_UNKNOWN_SELECTOR',
      `No method of ${cls.name} matches ${quote(idle.text)}.${suggestion(idle.text, names)}`,
    );
  }
  const methods: Hookable[] = [];
  const skipped: SkippedMethod[] = [];
  for (const { info, selector, name } of candidates) {
    const matches = (pattern: Pattern): boolean => pattern.matches(name);
    if (include?.some(matches) === false || exclude.some(matches)) continue;
    const method = describeHookable(info, selector, findOwner(info, selector)?.encoding ?? '');
    const reason = whySkipped(method, isNamedIn(named, name), object !== undefined);
    if (reason === undefined) methods.push(method);
    else skipped.push({ selector: name, reason });
  }
  return { methods, skipped };
}
