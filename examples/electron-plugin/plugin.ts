// An Electron plugin that reaches the NSWindow behind a BrowserWindow, and marks every title that the window gets.
import { fromPointer, type Handle, hook, load, type ObjCObject } from 'objc-runtime';

load('AppKit');

interface BrowserWindow {
  getNativeWindowHandle(): Buffer;
}

export function nativeWindowOf(browserWindow: BrowserWindow): ObjCObject {
  // On macOS the handle holds a pointer to the window's content view.
  const window = fromPointer(browserWindow.getNativeWindowHandle())?.window();
  if (!window) throw new Error('The BrowserWindow has no NSWindow; it may have been closed.');
  return window;
}

/** Puts `mark` before the title of this one window, whether Electron, the page or AppKit sets it. */
export function markTitles(browserWindow: BrowserWindow, mark: string): Handle {
  const window = nativeWindowOf(browserWindow);
  const marking = hook(window, 'setTitle:', {
    replace: (original, title) => original(`${mark} ${title}`),
  });
  window.setTitle_(window.title());
  return marking;
}
