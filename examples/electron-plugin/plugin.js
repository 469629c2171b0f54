// An Electron plugin that reaches the NSWindow behind a BrowserWindow, and marks every title that the window gets.
const { fromPointer, hook, load } = require('objc-runtime');

load('AppKit');

/**
 * @param {{ getNativeWindowHandle(): Buffer }} browserWindow
 * @returns {import('objc-runtime').ObjCObject}
 */
function nativeWindowOf(browserWindow) {
  // On macOS the handle holds a pointer to the window's content view.
  const window = fromPointer(browserWindow.getNativeWindowHandle())?.window();
  if (!window) throw new Error('The BrowserWindow has no NSWindow; it may have been closed.');
  return window;
}

/**
 * Puts `mark` before the title of this one window, whether Electron, the page or AppKit sets it.
 * @param {{ getNativeWindowHandle(): Buffer }} browserWindow
 * @param {string} mark
 * @returns {{ dispose(): void }}
 */
function markTitles(browserWindow, mark) {
  const window = nativeWindowOf(browserWindow);
  const marking = hook(window, 'setTitle:', {
    replace: (original, title) => original(`${mark} ${title}`),
  });
  window.setTitle_(window.title());
  return marking;
}

module.exports = { markTitles, nativeWindowOf };
