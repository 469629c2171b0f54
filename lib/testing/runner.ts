// Teaches Jest or Vitest to compare and print wrappers, and to undo hooks after each test.
import { undoTestFile, viewIn } from '../bridge';
import { BRIEF } from '../support/errors';
import { type AsymmetricMakers, teachAsymmetricMatchers } from './matchers/asymmetric';
import { compareContent } from './matchers/equality';
import { teachJest } from './matchers/jest';
import { type Chai, teachVitest } from './matchers/vitest';

type Printer = (value: unknown, config: unknown, indentation: string, depth: number, refs: unknown[]) => string;

/** What the setup needs of `@jest/globals` or `vitest`. */
export interface Runner {
  readonly expect: AsymmetricMakers & {
    addEqualityTesters(testers: (typeof compareContent)[]): void;
    addSnapshotSerializer(serializer: typeof CONTENT_SERIALIZER): void;
  };
  afterEach(run: () => void): void;
  /** Only Vitest has it. */
  readonly chai?: Chai;
}

/** Shorter numbers are more often content, such as a colour. GNUstep's NSProxy leaves out the 0x. */
const ADDRESS = /:? ?\b0x[\da-f]{7,16}\b|(?<=^<\w+) [\da-f]{7,16}(?=>$)/gi;

/** The number that makes such a name unique depends on the tests that ran before. */
const NUMBERED_CLASS = /\b(ObjCRuntime(?:Delegate|Forwarder)|(?:Strict)?Mock_\w*[^\d\W])\d+\b/g;

const steady = (text: string): string => text.replace(ADDRESS, '').replace(NUMBERED_CLASS, '$1');

/** The package's other values, which have an address or an `$id` too. */
function briefOf(value: unknown): string | undefined {
  const isOurs = (typeof value === 'function' || typeof value === 'object') && value !== null && BRIEF in value;
  const text = isOurs ? value[BRIEF] : undefined;
  return typeof text === 'string' ? text : undefined;
}

const CONTENT_SERIALIZER = {
  test: (value: unknown): boolean => viewIn(value) !== undefined || briefOf(value) !== undefined,

  serialize(
    value: unknown,
    config: unknown,
    indentation: string,
    depth: number,
    refs: unknown[],
    printer: Printer,
  ): string {
    const view = viewIn(value);
    if (view === undefined) return `<${steady(briefOf(value)?.replace(/^(a|the) /, '') ?? '')}>`;
    if (refs.includes(value)) return '[Circular]';
    const print = (content: unknown): string => printer(content, config, indentation, depth, [...refs, value]);
    const content = view.content();
    if (content !== value) return print(content);
    const text = steady(view.text());
    // NSObject's description says nothing but the class.
    const properties = text === steady(`<${view.className}>`) ? view.properties() : {};
    return Object.keys(properties).length > 0 ? `${text} ${print(properties)}` : text;
  },
};

export function setUpRunner({ expect, afterEach, chai }: Runner): void {
  // Without isolation, Vitest runs the setup again over the same matchers.
  if (teachAsymmetricMatchers(expect)) {
    if (chai) teachVitest(chai);
    else teachJest();
  }
  expect.addEqualityTesters([compareContent]);
  expect.addSnapshotSerializer(CONTENT_SERIALIZER);
  afterEach(() => undoTestFile());
}

export function noRunnerError(): Error {
  return new Error(
    "objc-runtime/testing/setup is for Jest's setupFilesAfterEnv and Vitest's setupFiles. Under another runner, call " +
      "restoreAll from 'objc-runtime/testing' after each test",
  );
}
