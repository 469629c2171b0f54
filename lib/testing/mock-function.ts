// Gives a spy the shape by which Jest and Vitest know their own, for toHaveBeenCalled and its relatives.

/** How one call went. */
export interface Outcome {
  /** Counts the calls of all spies. */
  readonly order: number;
  result: { readonly type: 'return' | 'throw' | 'incomplete'; readonly value: unknown };
}

let lastOrder = 0;

export function beginCall(): Outcome {
  return { order: ++lastOrder, result: { type: 'incomplete', value: undefined } };
}

/** `outcomes` has the indexes of the spy's `calls`, which a test may empty. */
export function asMockFunction<Spy extends { readonly calls: unknown[][] }>(
  spy: Spy,
  label: string,
  outcomes: readonly Outcome[],
): Spy {
  const { calls } = spy;
  // Vitest takes nothing but a function for a spy.
  const mockFunction = (): never => {
    throw new TypeError(`The spy on ${label} cannot be called. Send the message to its target`);
  };
  const mock = {
    calls,
    get lastCall() {
      return calls.at(-1);
    },
    get results() {
      return outcomes.slice(0, calls.length).map(({ result }) => result);
    },
    get invocationCallOrder() {
      return outcomes.slice(0, calls.length).map(({ order }) => order);
    },
  };
  Object.defineProperties(mockFunction, {
    name: { value: label },
    _isMockFunction: { value: true },
    getMockName: { value: () => label },
    mock: { value: mock },
  });
  return Object.assign(mockFunction, spy);
}
