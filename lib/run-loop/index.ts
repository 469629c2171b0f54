import { type RunLoopHandle, useRunLoop } from '../bridge';

export const runLoop = Object.freeze({
  /** Runs Cocoa's run loop and Node's together, AppKit events included, until the handle is disposed. */
  start(): RunLoopHandle {
    return useRunLoop();
  },
});
