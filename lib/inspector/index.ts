// objc-runtime/inspector: a page that shows the program's views, and edits them.
import { type Inspector, type InspectorOptions, openInspector } from './open';

export type { Inspector, InspectorOptions };

/** Serves the inspector on the loopback interface. It keeps the process alive until the handle is disposed. */
export async function startInspector(options?: InspectorOptions): Promise<Inspector> {
  return (await openInspector(options)).inspector;
}
