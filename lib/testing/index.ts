// objc-runtime/testing: spies, stubs, mocks and the frozen clock, for any test runner.
import { undoAll } from '../support/undo';

export { freezeTime, type FrozenClock } from './clock';
export { findLeaks, type Leak, type LeakOptions } from './leaks';
export { createMock, type MockOptions } from './mock';
export { type Spy, spyOn, stub } from './spy';

/** Undoes every hook, swizzle and observer, and so every spy, stub, trace and frozen clock. */
export function restoreAll(): void {
  undoAll();
}
