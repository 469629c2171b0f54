// Makes Jest's own matchers see twins.
import { MATCHERS } from '../../support/test-runners';
import { isAboutIdentity, operandsFor } from './operands';

/** Jest marks its own matchers with it, and starts their errors' stacks at the test's line. */
const IS_BUILT_IN = Symbol.for('$$jest-internal-matcher');

type Matcher = ((received: unknown, ...args: unknown[]) => unknown) & { readonly [IS_BUILT_IN]?: boolean };

/** Jest adds these as a user would. They take property matchers. */
const SNAPSHOTS = /^toMatch(Inline)?Snapshot$/;

function seeingTwins(name: string, matcher: Matcher): Matcher {
  function taught(this: unknown, given: unknown, ...givenArgs: unknown[]): unknown {
    const [received, args] = operandsFor(name, [given, givenArgs]);
    return matcher.call(this, received, ...args);
  }
  return Object.defineProperty(taught, IS_BUILT_IN, { value: matcher[IS_BUILT_IN] });
}

/** `expect.extend` would also turn each into an asymmetric matcher, and gives no way to the one that it replaces. */
export function teachJest(): void {
  const { matchers } = Reflect.get(globalThis, MATCHERS) as { matchers: Record<string, Matcher> };
  for (const [name, matcher] of Object.entries(matchers)) {
    if ((matcher[IS_BUILT_IN] || SNAPSHOTS.test(name)) && !isAboutIdentity(name))
      matchers[name] = seeingTwins(name, matcher);
  }
}
