// Runs beside examples/application, and answers each line of input with a line of JSON. It keeps nothing alive.
const fs = require('node:fs');
const readline = require('node:readline');
const { addMethods, classes, findObjects, kvc, setIvar } = require('objc-runtime');
const { addPrivateViews } = require('../helpers/private-views');

const application = classes.NSApplication.sharedApplication();
const { log } = console;
const printed = [];
console.log = (line) => printed.push(line);

// GNUstep 0.29 cannot change a window's style.
const canSetStyle = classes.NSWindow.instancesRespondToSelector_('setStyleMask:');

const windows = () => [...application.windows()].filter((window) => window.isVisible());
const titled = (title) => (each) => kvc.tryGet(each, 'title').value === title;
const find = (title) => windows().flatMap((window) => findObjects(window, titled(title)))[0];

const COMMANDS = {
  isReady: () => find('Reset…') !== undefined,
  collect: () => [1, 2, 3].forEach(() => globalThis.gc()),
  get: (title, key) => kvc.get(find(title), key),
  click: (title) => find(title).performClick_(null),
  printed: () => printed,
  addPrivateViews: (title) => void addPrivateViews(find(title)),
  openDetails: () => application.mainMenu().itemWithTitle_('File').submenu().performActionForItemAtIndex_(0),
  addStyleSetter() {
    function run(mask) {
      setIvar(this, '_styleMask', mask);
    }
    if (!canSetStyle) addMethods('NSWindow', { 'setStyleMask:': { args: ['ulong'], run } });
  },
  /** It answers first. */
  blockUntil(file) {
    setImmediate(() => {
      while (!fs.existsSync(file)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    });
  },
};

readline.createInterface(process.stdin).on('line', (line) => {
  const [command, ...args] = JSON.parse(line);
  log(JSON.stringify(COMMANDS[command](...args) ?? null));
});
