// A program with a real window, which knows nothing of the inspector. It answers each line of input with a line of JSON.
// With a stylesheet as its argument, it applies that before it adds any view.
const readline = require('node:readline');
const objc = require('objc-runtime');
const { addPrivateViews } = require('../helpers/private-views');

const { applyStylesheet, classes, defineClass, kvc, load, runLoop, stringCoding } = objc;

load('AppKit');
classes.NSApplication.sharedApplication();
// GNUstep's views have no identifier.
const hasIdentifier = classes.NSView.instancesRespondToSelector_('identifier');
const NamedButton = defineClass('NamedButton', {
  extends: 'NSButton',
  properties: hasIdentifier ? {} : { identifier: 'NSString' },
});

const frame = stringCoding.parse('NSRect', '100 100 440 300');
const window = classes.NSWindow.alloc().initWithContentRect_styleMask_backing_defer_(frame, 3, 2, false);
kvc.assign(window, { title: 'Account', backgroundColor: '#f2f0ec', releasedWhenClosed: 'no' });
if (process.argv[2]) applyStylesheet(window, process.argv[2], { live: true });

/** The view is added last, so that a stylesheet has the last word. */
function add(parent, cls, values) {
  const view = cls.new();
  kvc.assign(view, values);
  if (view instanceof classes.NSControl) addPrivateViews(view);
  parent.addSubview_(view);
  return view;
}

const LABEL = { editable: 'no', selectable: 'no', bezeled: 'no', drawsBackground: 'no' };
const label = (parent, values) => add(parent, classes.NSTextField, { ...LABEL, ...values });
const page = window.contentView();
const heading = label(page, { frame: '20 248 400 34', stringValue: 'Your account', font: 'bold 20' });
const box = add(page, classes.NSBox, { frame: '20 66 400 170', title: 'Profile' });
const [name, email] = [
  ['Name', 'Ada Lovelace', 104],
  ['Email', 'ada@example.com', 70],
].map(([title, stringValue, y]) => {
  label(box.contentView(), { frame: `10 ${y} 70 22`, stringValue: title });
  return add(box.contentView(), classes.NSTextField, { frame: `90 ${y} 280 24`, stringValue });
});
label(box.contentView(), { frame: '10 32 70 22', stringValue: 'Volume' });
const slider = add(box.contentView(), classes.NSSlider, { frame: '90 34 280 18', doubleValue: '0.6' });
const cancel = add(page, classes.NSButton, { frame: '210 18 100 30', title: 'Cancel' });
const save = add(page, NamedButton, { frame: '320 18 100 30', title: 'Save', identifier: 'save' });
window.orderFront_(null);

const views = { window, heading, name, email, slider, cancel, save };
const COMMANDS = {
  get: (view, key) => kvc.get(views[view], key),
  set: (view, key, text) => kvc.setFromString(views[view], key, text),
  add: (view, values) => void (views[view] = label(page, values)),
  fill(count) {
    const list = add(page, classes.NSView, { frame: '0 0 10 10' });
    for (let tag = 0; tag < count; tag++) label(list, { stringValue: `Row ${tag}` });
  },
  remove(view) {
    views[view].removeFromSuperview();
    objc.release(views[view]);
  },
};

const loop = runLoop.start();
readline
  .createInterface(process.stdin)
  .on('line', (line) => {
    const [command, ...args] = JSON.parse(line);
    console.log(JSON.stringify(COMMANDS[command](...args) ?? null));
  })
  .on('close', () => loop.dispose());
