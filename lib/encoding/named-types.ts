// The structs and typedefs that a generated module exports as values.
import { inspect } from 'node:util';
import { BRIEF } from '../support/errors';
import type { Type } from './signature';

/** Registered, so that another copy of the package takes a module's types too. */
const DEFINITION = Symbol.for('objc-runtime.definition');

/** `define` is called at its first use, since structs point at one another. */
export function namedType(name: string, define: () => Type): object {
  let definition: Type | undefined;
  return Object.freeze(
    Object.defineProperties(
      { name },
      {
        [DEFINITION]: { get: () => (definition ??= define()) },
        [BRIEF]: { value: `the type ${name}` },
        [inspect.custom]: { value: () => `[type ${name}]` },
      },
    ),
  );
}

/** Undefined for any other value. */
export function definitionOf(value: unknown): Type | undefined {
  const isNamed = typeof value === 'object' && value !== null && Object.hasOwn(value, DEFINITION);
  return isNamed ? (value as { [DEFINITION]: Type })[DEFINITION] : undefined;
}
