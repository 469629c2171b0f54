// What Jest and Vitest show of themselves.

/** Names the properties that Jest copies before it prints a difference. It would otherwise run every getter. */
export const COPIED_BY_JEST = Symbol.for('@jest/serializableProperties');

/** Under this key, each runner keeps its matchers. */
export const MATCHERS = Symbol.for('$$jest-matchers-object');

/** Whether this realm runs a test file of Jest's or Vitest's. Their variables reach a test's own Workers too. */
export function isInTestFile(): boolean {
  return MATCHERS in globalThis;
}
