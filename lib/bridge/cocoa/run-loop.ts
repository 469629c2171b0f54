// Runs Cocoa's run loop beside Node's, for as long as any handle wants it.
import type * as WorkerThreads from 'node:worker_threads';
import { BridgeError } from '../../support/errors';
import { type Handle, makeHandle } from '../../support/undo';
import { native } from '../../native';
import { HOST_RUNS_COCOA_LOOP } from '../../platform';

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
  let refs = 1;
  try {
    if (isRunning) native.useRunLoop(1, refs);
  } catch (error) {
    if (!onlyIfPossible || !(error instanceof BridgeError)) throw error;
    isRunning = false;
  }
  const keep = (wanted: number): RunLoopHandle => {
    if (isRunning) native.useRunLoop(0, wanted - refs);
    refs = wanted;
    return handle;
  };
  const stop = makeHandle(() => {
    if (isRunning) native.useRunLoop(-1, -refs);
    isRunning = false;
  });
  const handle: RunLoopHandle = { ...stop, ref: () => keep(1), unref: () => keep(0) };
  return handle;
}

export const runLoop = Object.freeze({
  /** Runs Cocoa's run loop and Node's together, AppKit events included, until the handle is disposed. */
  start(): RunLoopHandle {
    return useRunLoop();
  },
});
