// Users keep their stylesheets, so one of a released format must go on meaning what it did.
const path = require('node:path');
const { outputOf } = require('../helpers');

function styleAndReport() {
  const { applyStylesheet, classes, kvc } = require('objc-runtime');
  const raw = require('objc-runtime/raw');
  const subclass = (name) => {
    const cls = raw.objc_allocateClassPair(classes.ORTextControl, name, 0);
    raw.objc_registerClassPair(cls);
    return cls;
  };
  const root = classes.ORTextView.new();
  const children = [classes.ORTextControl, subclass('Stored.Button'), subclass('ORStored:Odd > Name')].map((cls) =>
    cls.new(),
  );
  children.forEach((child) => root.addSubview_(child));
  applyStylesheet(root, process.argv[2]);
  const keys = ['tag', 'alpha', 'label', 'contentMode'];
  const values = [root, ...children].map((view) => keys.map((key) => kvc.get(view, key)));
  const loaded = Object.keys(require.cache).filter((file) => /node_modules.css-what|dist.inspector/.test(file));
  console.log(JSON.stringify({ values, insets: Object.values(children[1].insets()), loaded }));
}

test.each(['unnumbered.json', 'unnumbered.plist'])('%s means what it did, and loads no CSS library', (name) => {
  const output = outputOf(styleAndReport, { fixtures: true, args: [path.join(__dirname, 'stored', name)] });
  expect(JSON.parse(output)).toEqual({
    values: [
      [1, 0.5, 'any', 4],
      [2, 0.5, 'any', 0],
      [3, 0.5, '#save > :nth-of-type(2)', 0],
      [2, 0.5, 'odd', 0],
    ],
    insets: [5, 5, 5, 5],
    loaded: [],
  });
});
