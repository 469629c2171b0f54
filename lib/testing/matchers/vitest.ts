// Makes Vitest's own matchers see twins, and the Chai assertions that it is built on.
import { isURL, viewIn } from '../../bridge';
import { compareObjects } from './equality';
import { isAboutIdentity, operandsFor } from './operands';
import { twinOf } from './twins';

type Method = (this: object, ...args: unknown[]) => unknown;
type Overwrite = (original: Method) => Method;

export interface Chai {
  readonly Assertion: { readonly prototype: Record<string, unknown> & { readonly __methods: object } };
  readonly util: {
    flag(assertion: object, name: string, ...value: [] | [unknown]): unknown;
    overwriteMethod(prototype: object, name: string, overwrite: Overwrite): void;
    overwriteProperty(prototype: object, name: string, overwrite: Overwrite): void;
    overwriteChainableMethod(prototype: object, name: string, method: Overwrite, chaining: Overwrite): void;
  };
}

/** Has the name of every matcher that came from `expect.extend`. */
const EXTENSIONS = Symbol.for('asymmetric-matchers-object');

/** These are no matchers, or hand their subject to a function of the user's, or look for its methods or changes. */
const LEFT_ALONE =
  /^(constructor|assert|with(Test|Context)|satisf(y|ies)|responds?To|(change|increase|decrease)s?|by)$/;

/** Chai's assertions that take no parentheses. Its other properties only join words. */
const PROPERTIES = ['ok', 'true', 'false', 'null', 'NaN', 'exist', 'exists', 'empty', 'finite', 'numeric', 'iterable'];

/** They find the test's line by counting frames. */
const INLINE_SNAPSHOTS = /InlineSnapshot$/;

/** Vitest compares a spy's results without the equality testers. */
const ABOUT_RESULTS = /^to\w*(Return|Resolved)\w*With$/;

/** Prints as that text. Between values of two types, Vitest would print a wrapper's fields. */
function shownAs(text: string): object {
  const show = (): string => text;
  return {
    $$typeof: Symbol.for('jest.asymmetricMatcher'),
    toAsymmetricMatcher: show,
    toString: show,
    [Symbol.for('chai/inspect')]: show,
  };
}

function described(value: unknown): unknown {
  const view = viewIn(value);
  return view ? shownAs(view.text()) : value;
}

/** A difference is printed from what a matcher hands to `assert`. Only a matcher about identity hands it Foundation's values. */
function describingWrappers({ util }: Chai): Overwrite {
  const shown = (value: unknown): unknown => (viewIn(value) ? described(value) : twinOf(value, described));
  return (original) =>
    function (...args) {
      const [isTrue, message, negatedMessage, expected, actual, showsDifference] = args;
      const fails = Boolean(isTrue) === Boolean(util.flag(this, 'negate'));
      if (!fails || (expected === undefined && actual === undefined)) return original.apply(this, args);
      const received = args.length > 4 ? actual : util.flag(this, 'object');
      return original.call(this, isTrue, message, negatedMessage, shown(expected), shown(received), showsDifference);
    };
}

function matchingEqualObjects(value: unknown): unknown {
  if (!viewIn(value) && !isURL(value)) return value;
  const text = viewIn(value)?.text() ?? String(value);
  const asymmetricMatch = (other: unknown): boolean =>
    other === value || (compareObjects(value, other) ?? (isURL(other) && String(other) === text));
  return { ...shownAs(text), asymmetricMatch };
}

const expectedResult = (value: unknown): unknown => matchingEqualObjects(twinOf(value, matchingEqualObjects));

function seeingTwins({ util }: Chai, name: string): Overwrite {
  return (original) =>
    function (...givenArgs) {
      if (isAboutIdentity(name) && !util.flag(this, 'deep')) return original.apply(this, givenArgs);
      const given = util.flag(this, 'object');
      const [received, args] = operandsFor(name, [given, givenArgs]);
      util.flag(this, 'object', received);
      try {
        return original.apply(this, ABOUT_RESULTS.test(name) ? args.map(expectedResult) : [...args]);
      } finally {
        // The next assertion of a chain may be about identity.
        if (Object.is(util.flag(this, 'object'), received)) util.flag(this, 'object', given);
      }
    };
}

/** Adds no frame to the call. */
function convertOnLookup({ Assertion, util }: Chai, name: string, method: unknown): void {
  Object.defineProperty(Assertion.prototype, name, {
    configurable: true,
    get(this: object) {
      if (this !== Assertion.prototype) util.flag(this, 'object', twinOf(util.flag(this, 'object')));
      return method;
    },
    set: (replacement: unknown) => void (method = replacement),
  });
}

export function teachVitest(chai: Chai): void {
  const { util } = chai;
  const { prototype } = chai.Assertion;
  util.overwriteMethod(prototype, 'assert', describingWrappers(chai));
  const extensions = Reflect.get(globalThis, EXTENSIONS) as object;
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (LEFT_ALONE.test(name) || name in extensions) continue;
    const overwrite = seeingTwins(chai, name);
    if (name in prototype.__methods) util.overwriteChainableMethod(prototype, name, overwrite, (chaining) => chaining);
    else if (PROPERTIES.includes(name)) util.overwriteProperty(prototype, name, overwrite);
    else if (INLINE_SNAPSHOTS.test(name)) convertOnLookup(chai, name, value);
    else if (typeof value === 'function') util.overwriteMethod(prototype, name, overwrite);
  }
}
