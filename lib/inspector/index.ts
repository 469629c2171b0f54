// objc-runtime/inspector: a page that shows the program's views, and edits them.
import { type Inspector, type InspectorOptions, openInspector } from './open';

export type { Inspector, InspectorOptions };

/**
 * Serves the inspector on the loopback interface. It keeps the process alive until the handle is disposed. Started from a
 * Worker or an iOS host, it reads and edits the views on the main thread.
 *
 * **What it reads.** Looking changes nothing, and keeps no object alive beyond the next garbage collection. An edit holds
 * the old value, for undoing. The inspector never sends `description`. It does call `children` on the objects in the tree,
 * and a picture may make views draw.
 * - A well-known key of AppKit, UIKit or CALayer, such as `frame` or `font`, is always read, and so are bindings.
 * - An ivar of your own class is always read if it holds a number, a struct, a strong or copied property, or a value such
 *   as an NSString. It is read directly, so none of the class's code runs.
 * - A delegate, a data source or a target is a link if it is weak or retained, or if JavaScript holds it, the package keeps
 *   it or the page has shown it. Any other object that its holder may not have retained is never read, since it may be gone.
 * - Any other property, any getter that has a setter, and a password field's text are read once for each click on `(…)`.
 * - `$state` is shown once the program has used it. None of its getters or proxies run.
 *
 * **The page.** The picture is of the content of an AppKit window that is on screen, and a click selects the frontmost
 * view. A search looks for each of its words. Traced calls are listed in the order in which they end, without the
 * inspector's own reading and drawing. The root class's methods cannot be traced. The page follows the system's light or
 * dark appearance, and has one column in a narrow window. GNUstep GUI 0.29 cannot change a window's `styleMask`.
 *
 * **Exporting.** Each root gets a file, for as long as the page stays open. An object that you reached through a view's
 * key, such as its `cell`, is exported as a key path. An array's elements and a view's controllers are not exported.
 *
 * **Security.** Every request needs the random token in the address, and a `Host` and an `Origin` that are the inspector's
 * own. So an SSH tunnel must use the same port at both ends. The page loads nothing from the network, and the inspector
 * loads no image from a URL. A malformed request gets an error that names the cause.
 *
 * **Pace.** The page asks about the rows on screen and the selected object up to five times a second while they change,
 * and otherwise at most every second and a half. It waits longer after a costly answer, so the matches of a search over
 * 10,000 views can be minutes old if the picture does not change. A page that is out of sight asks nothing.
 *
 * **Limits.**
 * - A request has at most 1 MB, and a picture 4,096 by 4,096 points.
 * - The tree and a search stop at 100,000 objects, and the page says so.
 * - Text of more than 10,000 characters is shown cut, and can only be replaced whole.
 * - A collection lists its first 100 elements. `$state` is cut at 5 levels, 100 items in each and about 1,000 values.
 * - It holds 1,000 edits with 1,000,000 characters in all, 100 traced methods, and the latest 500 calls.
 */
export async function startInspector(options?: InspectorOptions): Promise<Inspector> {
  return (await openInspector(options)).inspector;
}
