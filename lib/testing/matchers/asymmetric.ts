// Makes the runners' own asymmetric matchers, such as expect.objectContaining, see twins.
import { isWrapper } from '../../bridge';
import { contentOf, holds, twinOf } from './twins';

interface AsymmetricMatcher {
  readonly sample?: unknown;
  asymmetricMatch(other: unknown, ...rest: unknown[]): boolean;
}

/** A sample for each, since the way to its prototype is through an instance. Each runner lacks one of the last two. */
const SAMPLES = {
  anything: undefined,
  any: Object,
  arrayContaining: [],
  objectContaining: {},
  stringContaining: '',
  stringMatching: '',
  closeTo: 0,
  arrayOf: 0,
  schemaMatching: { '~standard': { validate: () => ({}) } },
};

export type AsymmetricMakers = { readonly [Name in keyof typeof SAMPLES]?: (sample: unknown) => AsymmetricMatcher };

/** Marks the prototypes of the runner's own. It is registered, since a runner may outlive this copy of the package. */
const TAUGHT = Symbol.for('objc-runtime.taught');

/** The runners know one by its method. Asking a wrapper for that would send it messages. */
function isMatcher(value: unknown): value is AsymmetricMatcher {
  return typeof value === 'object' && value !== null && !isWrapper(value) && 'asymmetricMatch' in value;
}

export const isClass = (value: unknown): boolean => typeof value === 'function' && isWrapper(value);

function hasMatcher(expected: unknown, test: (matcher: AsymmetricMatcher) => boolean): boolean {
  return holds(expected, (value) => isMatcher(value) && (test(value) || hasMatcher(value.sample, test)));
}

/** Whether it has an `expect.any(classes.NSString)`, which only a wrapper can match. */
function asksForClass(expected: unknown): boolean {
  return hasMatcher(expected, (matcher) => isClass(matcher.sample));
}

/** Also whether it has a matcher of the user's own, which may send messages to what it gets. */
export function needsWrappers(expected: unknown): boolean {
  return hasMatcher(expected, (matcher) => isClass(matcher.sample) || !(TAUGHT in matcher));
}

/** A wrapper's twin, to be compared with `expected`. Any other value is left for the comparison to walk. */
export function contentFor(value: unknown, expected: unknown): unknown {
  if (!isWrapper(value)) return value;
  return asksForClass(expected) ? contentOf(value) : twinOf(value);
}

function teach(prototype: AsymmetricMatcher): void {
  const { asymmetricMatch } = prototype;
  Object.defineProperty(prototype, TAUGHT, { value: true });
  prototype.asymmetricMatch = function (other, ...rest) {
    if (isClass(this.sample)) return asymmetricMatch.call(this, other, ...rest);
    const sample = twinOf(this.sample);
    const matcher = sample === this.sample ? this : (Object.create(this, { sample: { value: sample } }) as typeof this);
    return asymmetricMatch.call(matcher, needsWrappers(sample) ? contentFor(other, sample) : twinOf(other), ...rest);
  };
}

/** False if they had been taught already. */
export function teachAsymmetricMatchers(expect: AsymmetricMakers): boolean {
  const untaught = Object.entries(SAMPLES)
    .flatMap(([name, sample]) => expect[name as keyof typeof SAMPLES]?.(sample) ?? [])
    .filter((matcher) => !(TAUGHT in matcher));
  for (const matcher of untaught) teach(Object.getPrototypeOf(matcher) as AsymmetricMatcher);
  return untaught.length > 0;
}
