// How the cost of a stylesheet grows with the number of views.
const { applyStylesheet, defineClass, findObjects, kvc } = require('objc-runtime');
const { race, ratios, verify } = require('../harness');

/** @typedef {import('objc-runtime').ObjCObject} View */

// Plain objects with native accessors, so that the time is the stylesheet's and no display is needed.
const View = defineClass('BenchView', {
  properties: { subviews: 'NSArray', frame: 'NSRect', alpha: 'double', hidden: 'BOOL' },
});
const Label = defineClass('BenchLabel', { extends: View, properties: { text: 'NSString', lines: 'int' } });

const SHEET = {
  BenchView: { frame: '0 0 100 20', alpha: '0.5', hidden: 'no' },
  BenchLabel: { alpha: '0.75', text: 'Styled', lines: '2' },
};

/**
 * A tree in which each view has up to ten subviews, and the leaves are labels.
 * @param {number} count
 * @returns {View}
 */
function tree(count) {
  const views = Array.from({ length: count }, (_, index) => (index * 10 + 1 < count ? View : Label).new());
  views.forEach((view, index) => view.setSubviews_(views.slice(index * 10 + 1, index * 10 + 11)));
  return /** @type {View} */ (views[0]);
}

/**
 * @param {number} count
 * @returns {import('../harness').Contestant}
 */
function styling(count) {
  const root = tree(count);
  const trial = applyStylesheet(root, SHEET);
  verify(findObjects(root, (view) => kvc.get(view, 'alpha') > 0).length, count);
  trial.dispose();
  return (times) => {
    for (let time = 0; time < times; time++) applyStylesheet(root, SHEET).dispose();
  };
}

/** @returns {Promise<import('../harness').Row[]>} */
module.exports = async function measure() {
  const [large, small] = [styling(10_000), styling(1000)];
  // The small tree is styled ten times a round, so that both rounds pay for as many collections.
  const medians = await race({ large, small: (times) => small(times * 10) }, { count: 1, rounds: 11 });
  const milliseconds = { ours: medians.large / 1e6, '1,000 views': medians.small / 1e7 };
  return [ratios('styling 10,000 views, and undoing it', milliseconds, { '1,000 views': 12 }, 'ms')];
};
