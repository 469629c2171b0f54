// A spy's record, and the shape by which Jest and Vitest know their own spies, for toHaveBeenCalled and its relatives.

type Ending = 'return' | 'throw';

/** How one call went. */
interface Outcome {
  /** Counts the calls of all spies. */
  readonly order: number;
  result: { readonly type: Ending | 'incomplete'; readonly value: unknown };
}

let lastOrder = 0;

/** The three lists have the same indexes. A test may also empty `calls` by itself. */
export class CallLog {
  readonly calls: unknown[][] = [];
  readonly results: unknown[] = [];
  private readonly all: Outcome[] = [];

  get outcomes(): Outcome[] {
    return this.all.slice(0, this.calls.length);
  }

  /** Gives the function that ends the call. */
  begin(args: unknown[]): (type: Ending, value: unknown) => void {
    const index = this.calls.push(args) - 1;
    const outcome: Outcome = { order: ++lastOrder, result: { type: 'incomplete', value: undefined } };
    this.all[index] = outcome;
    this.results[index] = undefined;
    return (type, value) => {
      outcome.result = { type, value };
      // The log may have been cleared during the call.
      if (type === 'return' && this.all[index] === outcome) this.results[index] = value;
    };
  }

  clear(): void {
    this.calls.length = this.results.length = this.all.length = 0;
  }
}

/** Vitest's names, under which it counts a plain result as a Promise that has settled. */
const SETTLED = { return: 'fulfilled', throw: 'rejected', incomplete: 'incomplete' } as const;

/** A function that the runners take for a spy with that `mock`. Vitest takes nothing but a function. */
export function asMockFunction(mock: object, label: string): () => never {
  const mockFunction = (): never => {
    throw new TypeError(`The spy on ${label} cannot be called. Send the message to its target`);
  };
  return Object.defineProperties(mockFunction, {
    name: { value: label },
    _isMockFunction: { value: true },
    getMockName: { value: () => label },
    mock: { value: mock },
  });
}

export function mockFunctionFor(log: CallLog, label: string): () => never {
  const mock = {
    calls: log.calls,
    get lastCall() {
      return log.calls.at(-1);
    },
    get results() {
      return log.outcomes.map(({ result }) => result);
    },
    get settledResults() {
      return log.outcomes.map(({ result: { type, value } }) => ({ type: SETTLED[type], value }));
    },
    get invocationCallOrder() {
      return log.outcomes.map(({ order }) => order);
    },
  };
  return asMockFunction(mock, label);
}
