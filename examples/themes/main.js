// A window with two themes, one in JSON and one in a property list. The button switches between them.
const path = require('node:path');
const {
  applyStylesheet,
  createDelegate,
  defineClass,
  getClass,
  kvc,
  load,
  onNotification,
  runLoop,
  stringCoding,
} = require('objc-runtime');

load('AppKit');
const { parse } = stringCoding;
const app = getClass('NSApplication').sharedApplication();
// macOS gives a process without a bundle no key window unless it asks. GNUstep has no such method.
app.setActivationPolicy_?.(0);
// On launching, AppKit takes the command line's arguments for documents, and would complain about this script.
app.setDelegate_(
  createDelegate({ methods: { 'application:openFile:': { args: ['id', 'id'], returns: 'BOOL', run: () => true } } }),
);
app.finishLaunching();

const themes = ['light.json', 'dark.plist'].map((name) => path.join(__dirname, name));
/** @type {{ dispose(): void } | undefined} */
let theme;

function switchTheme() {
  const previous = theme;
  theme = applyStylesheet(window, String(themes[0]), { live: true });
  previous?.dispose();
  themes.reverse();
  console.log(String(window.title()));
}

// A stylesheet's rules go by class, so a subclass is the way to single out some views.
const Heading = defineClass('Heading', { extends: 'NSTextField' });
// The button's action travels up the responder chain to this view.
const Page = defineClass('Page', {
  extends: 'NSView',
  methods: { 'switchTheme:': { args: ['id'], run: switchTheme } },
});

const window = getClass('NSWindow')
  .alloc()
  .initWithContentRect_styleMask_backing_defer_(
    parse('NSRect', '200 200 420 220'),
    parse('NSWindowStyleMask', 'titled closable'),
    2,
    false,
  );
window.setContentView_(Page.new());
switchTheme();

/**
 * The theme is live, so it styles each view as it is added.
 * @param {import('objc-runtime').ObjCClass} cls
 * @param {Record<string, string>} values
 * @returns {void}
 */
function add(cls, values) {
  const view = cls.new();
  kvc.assign(view, values);
  window.contentView().addSubview_(view);
}

const label = { editable: 'no', selectable: 'no', bezeled: 'no' };
add(Heading, { ...label, frame: '20 155 380 44', stringValue: 'Two themes' });
add(getClass('NSTextField'), {
  ...label,
  frame: '20 115 380 26',
  stringValue: 'Colours, fonts and alignment are text.',
});
add(getClass('NSTextField'), { ...label, frame: '20 80 380 26', stringValue: 'They change while the window is open.' });
add(getClass('NSButton'), { frame: '150 20 120 32', bezelStyle: 'rounded' });

window.makeKeyAndOrderFront_(null);
app.activateIgnoringOtherApps_(true);
const loop = runLoop.start();
onNotification('NSWindowWillCloseNotification', () => loop.dispose(), { object: window });
