const { applyStylesheet, classes, defineClass, findObjects } = require('objc-runtime');
const raw = require('objc-runtime/raw');
const { loadFixtures } = require('../helpers');

loadFixtures();
const { ORTextControl, ORTextPanel, ORTextView } = classes;
const Named = defineClass('ORNamedControl', { extends: ORTextControl, properties: { identifier: 'NSString' } });
const Dotted = raw.objc_allocateClassPair(ORTextView, 'Selectors.Dotted', 0);
raw.objc_registerClassPair(Dotted);

function view(cls, label, ...subviews) {
  const made = cls.new();
  made.setLabel_(label);
  if (cls === Named) made.setIdentifier_(label);
  subviews.forEach((subview) => made.addSubview_(subview));
  return made;
}

const tree = () =>
  view(
    ORTextView,
    'root',
    view(ORTextControl, 'a'),
    view(ORTextPanel, 'panel', view(ORTextView, 'inner', view(Named, 'save')), view(ORTextControl, 'b')),
    view(Named, 'a b.c'),
    view(Dotted, 'dotted'),
  );
const tagged = (root) => findObjects(root, (each) => each.tag() !== 0).map((each) => String(each.label()));

test.each([
  ['#save', ['save']],
  ['ORTextControl#save', ['save']],
  ['ORTextPanel#save', []],
  ['#a\\ b\\.c', ['a b.c']],
  ['ORTextPanel ORTextControl', ['save', 'b']],
  ['ORTextPanel>ORTextControl', ['b']],
  ['ORTextPanel > * > *', ['save']],
  [':root > ORTextView ORTextControl', ['save', 'b']],
  ['ORTextControl:nth-of-type(2)', ['a b.c']],
  [':root > ORTextView:nth-of-type(2) > ORTextControl:nth-of-type(1)', ['b']],
  ['ORTextView:root', ['root']],
  ['ORTextView > Selectors.Dotted', ['dotted']],
  ['#save, ORTextPanel', ['panel', 'save']],
])('%s names %j', (selector, labels) => {
  const root = tree();
  const handle = applyStylesheet(root, { [selector]: { tag: '1' } });
  expect(tagged(root)).toEqual(labels);
  handle.dispose();
  expect(tagged(root)).toEqual([]);
});

function winner(...selectors) {
  const root = tree();
  applyStylesheet(root, Object.fromEntries(selectors.map((selector, index) => [selector, { tag: index }])));
  return selectors[findObjects(root, Named)[0].tag()];
}

test.each([
  ['#save', 'ORTextPanel > ORTextView > ORNamedControl:nth-of-type(1)'],
  ['ORTextView:nth-of-type(1)', 'ORTextView ORTextPanel ORNamedControl'],
  ['ORTextPanel ORTextView', 'ORNamedControl'],
  ['ORTextView ORNamedControl', 'ORTextPanel ORTextControl'],
  ['NSObject', '*'],
])('%s wins over %s, in either order', (strong, weak) => {
  expect([winner(strong, weak), winner(weak, strong)]).toEqual([strong, strong]);
});

test('of two rules that are as specific, the later wins', () => {
  const rules = ['ORTextPanel ORTextControl', 'ORTextView > ORTextControl'];
  expect([winner(...rules), winner(...rules.toReversed())]).toEqual(rules.toReversed());
});

test('ancestors above the root count, but are not styled', () => {
  const root = tree();
  applyStylesheet(findObjects(root, ORTextPanel)[0].subviews().firstObject(), { 'ORTextPanel *': { tag: '1' } });
  expect(tagged(root)).toEqual(['inner', 'save']);
});

test('a live sheet matches each view as it arrives', () => {
  const root = view(ORTextView, 'root');
  const sheet = { '#save, ORTextPanel > ORTextControl:nth-of-type(2)': { tag: '1' } };
  const handle = applyStylesheet(root, sheet, { live: true });
  const panel = view(ORTextPanel, 'panel', view(Named, 'save'));
  root.addSubview_(panel);
  for (const label of ['second', 'third']) panel.addSubview_(view(ORTextControl, label));
  expect(tagged(root)).toEqual(['save', 'second']);
  handle.dispose();
});

test('a long selector that fails does not try every combination of ancestors', () => {
  const root = Array.from({ length: 80 }).reduce((child) => view(ORTextView, 'link', child), view(Named, 'save'));
  applyStylesheet(root, { [`ORTextPanel ${'* '.repeat(40)}#save`]: { tag: '1' } });
  expect(tagged(root)).toEqual([]);
});

test.each([
  ['ORTextPanel > ORTextVeiw', /ORTextVeiw.*ORTextView/],
  ['Missing.Class', /no class named "Missing\.Class"/],
  ['ORTextView + ORTextView', /"\+" cannot stand there/],
  ['[id=save]', /cannot stand there/],
  ['ORTextView .wide', /cannot stand there/],
  ['ORTextView:hover', /":hover" cannot stand there/],
  ['#a#b', /cannot stand there/],
  ['ORTextView:nth-of-type(0)', /whole number from 1/],
  ['ORTextView:nth-of-type(2n+1)', /whole number from 1/],
  [':nth-of-type(1)', /needs a class/],
  ['ORTextView >', /each side/],
  ['ORTextView:nth-of-type(1', /not valid CSS/],
  ['#save,', /not valid CSS/],
  ['* '.repeat(3000), /longer than 4096/],
])('refuses bad selector %#, and changes nothing', (selector, message) => {
  const root = tree();
  expect(() => applyStylesheet(root, { ORTextView: { tag: '1' }, [selector]: { tag: '2' } })).toThrow(message);
  expect(tagged(root)).toEqual([]);
});
