// Runs Cocoa's run loop beside Node's, for as long as any handle wants it.
import type * as Timers from 'node:timers';
import type * as WorkerThreads from 'node:worker_threads';
import { BridgeError } from '../../support/errors';
import { type Handle, makeHandle } from '../../support/undo';
import { native } from '../../native';
import { HOST_DRIVES_LIBUV, HOST_RUNS_COCOA_LOOP } from '../../platform';

export interface RunLoopHandle extends Handle {
  /** Lets the process exit. The loop goes on for as long as something else keeps the process alive. */
  unref(): this;
  ref(): this;
}

const POLL_MILLISECONDS = 8;

/** Each argument is a change: in how many handles want the loop, and in how many keep the process alive. */
type ChangeUse = (users: number, refs: number) => void;

/** For a host whose thread must never sleep in Cocoa's loop. One timer gives that loop its turns instead. */
function polling(): ChangeUse {
  let [allUsers, allRefs] = [0, 0];
  let timer: NodeJS.Timeout | undefined;
  return (users, refs) => {
    // Node's own timers, since a renderer's global ones are the browser's.
    const { setInterval, clearInterval } = require('node:timers') as typeof Timers;
    native.useRunLoop(0, 0);
    allUsers += users;
    allRefs += refs;
    timer ??= setInterval(native.pollRunLoop, POLL_MILLISECONDS);
    timer[allRefs > 0 ? 'ref' : 'unref']();
    if (allUsers > 0) return;
    clearInterval(timer);
    timer = undefined;
  };
}

const changeUse: ChangeUse = HOST_DRIVES_LIBUV ? polling() : native.useRunLoop;

/** With `onlyIfPossible`, it does nothing in a Worker or in a host without libuv. */
export function useRunLoop({ onlyIfPossible = false } = {}): RunLoopHandle {
  // Required here, since loading it takes as long as a tenth of the package.
  const { isMainThread } = require('node:worker_threads') as typeof WorkerThreads;
  let isRunning = !HOST_RUNS_COCOA_LOOP && (isMainThread || !onlyIfPossible);
  let refs = 1;
  try {
    if (isRunning) changeUse(1, refs);
  } catch (error) {
    if (!onlyIfPossible || !(error instanceof BridgeError)) throw error;
    isRunning = false;
  }
  const keep = (wanted: number): RunLoopHandle => {
    if (isRunning) changeUse(0, wanted - refs);
    refs = wanted;
    return handle;
  };
  const stop = makeHandle(() => {
    if (isRunning) changeUse(-1, -refs);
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
