// Counts who wants Cocoa's run loop to run beside Node's.
import type * as WorkerThreads from 'node:worker_threads';
import { BridgeError } from '../support/errors';
import { type Handle, makeHandle } from '../support/undo';
import { native } from '../native';
import { HOST_RUNS_COCOA_LOOP } from '../platform';

export interface RunLoopHandle extends Handle {
  /** Lets the process exit. The loop goes on for as long as something else keeps the process alive. */
  unref(): this;
  ref(): this;
}

/** With `onlyIfPossible`, it does nothing in a Worker or in a host without libuv. */
export function useRunLoop({ onlyIfPossible = false } = {}): RunLoopHandle {
  // Required here, since loading it takes as long as a tenth of the package.
  const { isMainThread } = require('node:worker_threads') as typeof WorkerThreads;
  let isRunning = !HOST_RUNS_COCOA_LOOP && (isMainThread || !onlyIfPossible);
  let keepers = 1;
  try {
    if (isRunning) native.useRunLoop(1, keepers);
  } catch (error) {
    if (!onlyIfPossible || !(error instanceof BridgeError)) throw error;
    isRunning = false;
  }
  const keep = (wanted: number): RunLoopHandle => {
    if (isRunning) native.useRunLoop(0, wanted - keepers);
    keepers = wanted;
    return handle;
  };
  const stop = makeHandle(() => {
    if (isRunning) native.useRunLoop(-1, -keepers);
    isRunning = false;
  });
  const handle: RunLoopHandle = { ...stop, ref: () => keep(1), unref: () => keep(0) };
  return handle;
}
