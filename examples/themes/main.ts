// A window with two themes, one in JSON and one in a property list. The button switches between them.
// Run: npm start -- themes
import path from 'node:path';
import {
  applyStylesheet,
  defineClass,
  getClass,
  type Handle,
  kvc,
  type ObjCClass,
  onNotification,
  runLoop,
  stringCoding,
} from 'objc-runtime';

const loop = runLoop.startApplication();
const { parse } = stringCoding;

const themes = ['light.json', 'dark.plist'].map((name) => path.join(__dirname, name));
let theme: Handle | undefined;

function switchTheme(): void {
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

/** The theme is live, so it styles each view as it is added. */
function add(cls: ObjCClass, values: Record<string, string>): void {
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
getClass('NSApplication').sharedApplication().activateIgnoringOtherApps_(true);
onNotification('NSWindowWillCloseNotification', () => loop.dispose(), { object: window });
