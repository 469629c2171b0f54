// Runs one trial, in a process that is free to crash. With no trial named, it describes the runtime.
import type { CheckName, Trial } from './checks';

export interface Installation {
  readonly runtime: string;
  /** The library that holds Foundation. */
  readonly foundation: string | null;
}

/** The last line of a child's output. Without one, it did not reach its end. */
export interface Answer {
  readonly error?: string;
  readonly installation?: Installation;
}

// The addon is required late, so that its failure to load is an answer like any other.
async function answer(name: CheckName | undefined): Promise<Answer> {
  if (name === undefined) {
    const { native, runtimeName } = require('../../native') as typeof import('../../native');
    return { installation: { runtime: runtimeName, foundation: native.libraryAt(native.findSymbol('NSLog')) } };
  }
  const { CALL_TRIALS } = require('./calls') as typeof import('./calls');
  const { OBJECT_TRIALS } = require('./objects') as typeof import('./objects');
  const trials: Record<CheckName, Trial> = { ...CALL_TRIALS, ...OBJECT_TRIALS };
  await trials[name]();
  return {};
}

void answer(process.argv[2] as CheckName | undefined)
  .catch((error: unknown): Answer => ({ error: error instanceof Error ? error.message : String(error) }))
  .then((outcome) => process.stdout.write(`\n${JSON.stringify(outcome)}\n`, () => process.exit()));
