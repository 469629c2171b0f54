// Electron itself is not run. The plugin is given a real window, by the kind of handle that Electron gives on macOS.
const { outputOf } = require('../helpers');
const { startDisplay } = require('../helpers/display');

let display;
beforeAll(async () => {
  display = await startDisplay();
});
afterAll(() => display.stop());

function usePlugin() {
  const { addressOf, classes } = require('objc-runtime');
  require('tsx/cjs');
  const { markTitles, nativeWindowOf } = require(`${process.cwd()}/examples/electron-plugin/plugin.ts`);
  classes.NSApplication.sharedApplication();

  const frame = { origin: { x: 0, y: 0 }, size: { width: 200, height: 100 } };
  const [window, other] = [0, 1].map(() =>
    classes.NSWindow.alloc().initWithContentRect_styleMask_backing_defer_(frame, 1, 2, true),
  );
  const handle = Buffer.alloc(8);
  handle.writeBigUInt64LE(addressOf(window.contentView()));
  const browserWindow = { getNativeWindowHandle: () => handle };

  const titles = [];
  const retitle = (target, title) => {
    // Through Foundation, so that the caller of setTitle: is native.
    classes.NSArray.arrayWithObject_(target).makeObjectsPerformSelector_withObject_('setTitle:', title);
    titles.push(String(target.title()));
  };
  retitle(window, 'Inbox');
  const marking = markTitles(browserWindow, '[staging]');
  titles.push(String(window.title()));
  retitle(window, 'Drafts');
  retitle(other, 'Settings');
  marking.dispose();
  retitle(window, 'Sent');
  console.log(JSON.stringify({ found: nativeWindowOf(browserWindow) === window, titles }));
}

test('the plugin reaches the window behind a handle, and marks the titles of that window alone', () => {
  expect(JSON.parse(outputOf(usePlugin, { env: display.env }))).toEqual({
    found: true,
    titles: ['Inbox', '[staging] Inbox', '[staging] Drafts', 'Settings', 'Sent'],
  });
});
