// Jest runs test files one after another in one process, each in a new realm with a new copy of the package. The
// runtime is the process's, so a hook that one file forgot would change the next.
import { undoAll } from '../../support/undo';
import { sharedByCopies } from '../../native';

interface TestFile {
  readonly realm: object;
  /** One for each copy, since jest.resetModules() makes more of them. */
  readonly undoers: (() => void)[];
}

export function undoEarlierTestFiles(): void {
  if (process.env.JEST_WORKER_ID === undefined) return;
  const last = sharedByCopies.testFile as TestFile | undefined;
  if (last?.realm === globalThis) {
    last.undoers.push(undoAll);
    return;
  }
  sharedByCopies.testFile = { realm: globalThis, undoers: [undoAll] } satisfies TestFile;
  for (const undo of last?.undoers.toReversed() ?? []) {
    try {
      undo();
    } catch (error) {
      process.emitWarning(`objc-runtime could not undo all that an earlier test file left: ${String(error)}`);
    }
  }
}
