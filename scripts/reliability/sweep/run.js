// One process of the sweep: node run.js <class> <first send> <journal>. It notes each send before it makes it.
const fs = require('node:fs');
const { getClass, reflect, send } = require('objc-runtime');
const { methodType, requireClass } = require('../../../dist/bridge');
const { LEFT_OUT, RECEIVERS } = require('./receivers');

/** @typedef {import('objc-runtime').TypeNode} TypeNode */

const [className = '', first, journalPath = ''] = process.argv.slice(2);
const makeReceiver = /** @type {() => import('objc-runtime').ObjCObject} */ (RECEIVERS[className]);
const HUGE = { 'a number past the end': 500, 'a huge number': 2n ** 62n, 'the largest number': 2n ** 64n - 1n };
const WILD_RANGES = {
  'a range past the end': [500, 12],
  'a huge range': [0, 2n ** 62n],
  'a range that wraps': [2, 2n ** 64n - 1n],
};

/**
 * What the words of a selector suggest that it wants.
 * @param {string} part
 * @returns {unknown}
 */
function likelyObject(part) {
  const named = Object.keys(RECEIVERS)
    .filter((name) => name !== 'NSObject' && part.toLowerCase().endsWith(name.slice(2).toLowerCase()))
    .at(-1);
  if (named) return RECEIVERS[named]?.();
  if (/indexes$/i.test(part)) return RECEIVERS.NSIndexSet?.();
  if (/(locale|attributes|userInfo|variables)$/i.test(part)) return {};
  return /(objects|keys|descriptors|components)$/i.test(part) ? ['a', 'b'] : 'a';
}

/**
 * A value that should do, then those that should not, by name.
 * @param {TypeNode} node
 * @param {string} part
 * @returns {[unknown, Record<string, unknown>]}
 */
function valuesFor(node, part) {
  switch (node.kind) {
    case 'object':
      return [
        likelyObject(part),
        { null: null, 'a wrong object': getClass('NSObject').new(), 'a wrong collection': [1] },
      ];
    case 'class':
      return [getClass('NSString'), { null: null }];
    case 'selector':
      return ['description', { null: null }];
    case 'block':
      return [() => 0, { null: null }];
    case 'string':
      return [node.isConst ? 'i' : Buffer.alloc(4096), { null: null }];
    case 'pointer':
    case 'array':
      // A zone, a function or an object's address cannot be made up.
      return [/zone|function|context|pointer/i.test(part) ? null : Buffer.alloc(4096), { null: null }];
    case 'integer':
      return [1, node.size === 8 && !node.signed ? HUGE : {}];
    case 'struct':
      return node.name === '_NSRange' ? [[0, 1], WILD_RANGES] : [null, {}];
    default:
      return [1, {}];
  }
}

/** @returns {Generator<[label: string, action: () => unknown]>} */
function* sends() {
  const info = requireClass(className, 'The class to sweep');
  const methods = reflect
    .methods(className, { inherited: true })
    .filter(({ selector, owner }) => !LEFT_OUT.test(selector) && (owner !== 'NSObject' || className === owner));
  for (const { selector, kind, encoding } of methods) {
    const isInit = kind === 'instance' && /^init([A-Z]|$)/.test(selector);
    const receiver = () => (kind === 'class' ? className : isInit ? getClass(className).alloc() : makeReceiver());
    const { args } = methodType(kind === 'class' ? info.meta : info, selector, encoding);
    const choices = () => args.map((node, index) => valuesFor(node, selector.split(':')[index] ?? ''));
    const label = `${kind === 'class' ? '+' : '-'}[${className} ${selector}]`;
    const attempt = (place = -1, name = '') => {
      const given = choices().map(([usual, odd], index) => (index === place ? odd[name] : usual));
      return send(receiver(), selector, ...given);
    };
    yield [`${label} with ordinary arguments`, attempt];
    for (const [place, [, odd]] of choices().entries()) {
      for (const name of Object.keys(odd)) yield [`${label} with ${name} at ${place + 1}`, () => attempt(place, name)];
    }
  }
}

const journal = fs.openSync(journalPath, 'w');
let index = 0;
for (const [label, action] of sends()) {
  if (index++ < Number(first)) continue;
  fs.writeSync(journal, `${JSON.stringify({ index, label })}\n`, 0);
  try {
    String(action());
  } catch {
    // An error is a good outcome.
  }
}
fs.writeSync(journal, `${JSON.stringify({ index })}\n`, 0);
