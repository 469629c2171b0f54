// A window with a menu, and a button whose action is TypeScript. Run: npm start -- window
import { createDelegate, getClass, type NSRect, type ObjCObject, runLoop } from 'objc-runtime';

// Enumerations have no symbols, so their values are copied from AppKit's headers. A generated module has them all.
const TITLED_AND_CLOSABLE = 1 | 2;
const BUFFERED = 2;
const ROUNDED_BEZEL = 1;

const rect = (x: number, y: number, width: number, height: number): NSRect => ({
  origin: { x, y },
  size: { width, height },
});

runLoop.startApplication({
  delegate: createDelegate({
    protocols: ['NSApplicationDelegate'],
    methods: {
      applicationDidFinishLaunching_() {
        window.makeKeyAndOrderFront_(null);
        application.activateIgnoringOtherApps_(true);
        console.log('The window is open.');
      },
      applicationShouldTerminateAfterLastWindowClosed_: () => true,
    },
  }),
});
const application = getClass('NSApplication').sharedApplication();

const window = getClass('NSWindow')
  .alloc()
  .initWithContentRect_styleMask_backing_defer_(rect(200, 300, 320, 140), TITLED_AND_CLOSABLE, BUFFERED, false);
window.setTitle_('Hello from TypeScript');

const label = getClass('NSTextField')
  .alloc()
  .initWithFrame_(rect(20, 100, 280, 24));
label.setEditable_(false);
label.setBezeled_(false);
label.setDrawsBackground_(false);
label.setStringValue_('No clicks yet');
window.contentView().addSubview_(label);

let clicks = 0;
function show(count: number): void {
  clicks = count;
  label.setStringValue_(`Clicks: ${clicks}`);
  console.log(String(label.stringValue()));
}

const counter = createDelegate({
  methods: {
    'count:': { args: ['id'], run: () => show(clicks + 1) },
    'reset:': { args: ['id'], run: () => show(0) },
  },
});

const button = getClass('NSButton')
  .alloc()
  .initWithFrame_(rect(100, 54, 120, 32));
button.setBezelStyle_(ROUNDED_BEZEL);
button.setTitle_('Click me');
button.setTarget_(counter);
button.setAction_('count:');
window.contentView().addSubview_(button);

function makeMenu(title: string): ObjCObject {
  return getClass('NSMenu').alloc().initWithTitle_(title);
}

// On a Mac the first submenu is the application's own. An item with no target goes up the responder chain.
const commands = makeMenu('Hello');
commands.addItemWithTitle_action_keyEquivalent_('Reset', 'reset:', 'r').setTarget_(counter);
commands.addItemWithTitle_action_keyEquivalent_('Quit', 'terminate:', 'q');
const menuBar = makeMenu('Hello');
menuBar.addItemWithTitle_action_keyEquivalent_('Counter', null, '').setSubmenu_(commands);
application.setMainMenu_(menuBar);

process.on('exit', () => console.log('Goodbye.'));
