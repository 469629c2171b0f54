// Equality for the wrappers that a matcher still meets: those with no twin, and those that no twin reached.
import { isURL, type View, viewIn } from '../../bridge';
import { contentFor } from './asymmetric';

type Tester = (...args: never[]) => unknown;
type Equals = (first: unknown, second: unknown, testers: Tester[], isStrict: boolean) => boolean;

/** For two values of which neither has a twin. Undefined unless both can be objects. */
export function compareObjects(first: unknown, second: unknown): boolean | undefined {
  const [view, other] = viewIn(first) ? [viewIn(first) as View, second] : [viewIn(second), first];
  return viewIn(other) || isURL(other) ? view?.isEqual(other) : undefined;
}

/** Undefined leaves the pair to the runner. */
export function compareContent(
  this: { equals: Equals },
  first: unknown,
  second: unknown,
  testers: Tester[],
): boolean | undefined {
  if (viewIn(first) === undefined && viewIn(second) === undefined) return undefined;
  if (first === second) return true;
  const [left, right] = [contentFor(first, second), contentFor(second, first)];
  if (left === first && right === second) return compareObjects(first, second);
  // Neither runner tells a tester that it serves toStrictEqual, but both add this one then.
  const isStrict = testers.some(({ name }) => name === 'typeEquality');
  return this.equals(left, right, testers, isStrict);
}
