// Checks the options, and puts an inspector together.
import type { Server } from 'node:http';
import { isMainThread as isNodeMain } from 'node:worker_threads';
import { findClassInfo, type ObjCObject } from '../bridge';
import { native } from '../native';
import type { FindOptions } from '../string-coding';
import { checkOptions, wrongArgument } from '../support/checks';
import { type Handle, makeHandle, runAll } from '../support/undo';
import { Graph } from './tree/graph';
import { answer } from './requests';
import { serve } from './server';
import { Session } from './session';

export interface InspectorOptions {
  /** The objects at the top of the tree, which it does not keep alive. The application's windows and menus, unless given. */
  readonly roots?: Iterable<ObjCObject>;
  /** As for `findObjects`. The subviews or a menu's items, unless given. */
  readonly children?: FindOptions['children'];
  /** Any free one, unless given. */
  readonly port?: number;
}

/** Disposing it closes the port and ends its traces. Edits stay. */
export interface Inspector extends Handle {
  /** The page's address. Whoever has it can read and edit the objects. */
  readonly url: string;
}

function checkPort(port: unknown = 0): number {
  if (typeof port !== 'number') throw wrongArgument("startInspector's port", 'a number', port);
  if (Number.isInteger(port) && port >= 0 && port <= 65535) return port;
  throw new RangeError(`startInspector's port must be a whole number from 0 to 65535, got ${port}`);
}

/**
 * Views belong to the main thread. Only a Worker in a process with no views is left alone, since its main thread may
 * never run Cocoa's loop.
 */
function onThreadOfViews<Result>(wasStartedThere: boolean, work: () => Result): Result {
  const isNeeded = wasStartedThere || isNodeMain || ['NSView', 'UIView'].some(findClassInfo);
  return isNeeded ? native.runOnMainThread(work) : work();
}

/** Apart from the options, so that no closure can capture the roots. */
async function listen(session: Session, port: number): Promise<{ inspector: Inspector; server: Server }> {
  const wasStartedThere = native.isAwayOnMainThread();
  const { server, url } = await serve(port, (name, parameters) =>
    onThreadOfViews(wasStartedThere, () => answer(session, name, parameters)),
  );
  const stop = (): void =>
    runAll([() => server.close(), () => server.closeAllConnections(), () => session.traces.stopAll()]);
  return { inspector: { ...makeHandle(stop), url }, server };
}

/** @internal */
export function openInspector(options?: InspectorOptions): ReturnType<typeof listen> {
  const { roots, children, port } = checkOptions(options, ['roots', 'children', 'port'], "startInspector's options");
  const graph = onThreadOfViews(false, () => Graph.from(roots, children));
  return listen(new Session(graph), checkPort(port));
}
