// A window whose button's action is JavaScript. Run it with `node examples/window.js`; closing the window ends it.
const { createDelegate, getClass, load, runLoop } = require('objc-runtime');

load('AppKit');

// Enumerations have no symbols, so their values are copied from AppKit's headers.
const TITLED_AND_CLOSABLE = 1 | 2;
const BUFFERED = 2;
const ROUNDED_BEZEL = 1;
const REGULAR_APPLICATION = 0;

/**
 * @param {number} x
 * @param {number} y
 * @param {number} width
 * @param {number} height
 */
const rect = (x, y, width, height) => ({ origin: { x, y }, size: { width, height } });

const application = getClass('NSApplication').sharedApplication();
// macOS gives a process without a bundle no Dock icon and no key window unless it asks. GNUstep has no such method.
application.setActivationPolicy_?.(REGULAR_APPLICATION);
// AppKit takes the script's path for a document to open, and would report that it cannot.
application.setDelegate_(
  createDelegate({ protocols: ['NSApplicationDelegate'], methods: { application_openFile_: () => true } }),
);
application.finishLaunching();

const window = getClass('NSWindow')
  .alloc()
  .initWithContentRect_styleMask_backing_defer_(rect(200, 300, 320, 140), TITLED_AND_CLOSABLE, BUFFERED, false);
window.setTitle_('Hello from JavaScript');

const label = getClass('NSTextField')
  .alloc()
  .initWithFrame_(rect(20, 100, 280, 24));
label.setEditable_(false);
label.setBezeled_(false);
label.setDrawsBackground_(false);
label.setStringValue_('No clicks yet');

let clicks = 0;
const button = getClass('NSButton')
  .alloc()
  .initWithFrame_(rect(100, 54, 120, 32));
button.setBezelStyle_(ROUNDED_BEZEL);
button.setTitle_('Click me');
button.setAction_('count:');
button.setTarget_(
  createDelegate({
    methods: {
      'count:': {
        args: ['id'],
        run() {
          label.setStringValue_(`Clicks: ${++clicks}`);
          console.log(String(label.stringValue()));
        },
      },
    },
  }),
);

const loop = runLoop.start();
window.setDelegate_(
  createDelegate({ protocols: ['NSWindowDelegate'], methods: { windowWillClose_: () => loop.dispose() } }),
);
window.contentView().addSubview_(label);
window.contentView().addSubview_(button);
window.makeKeyAndOrderFront_(null);
application.activateIgnoringOtherApps_(true);
console.log('The window is open.');
