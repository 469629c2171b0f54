// Whole programs that combine features as applications do, with a collection between their steps.
const { outputOf } = require('../helpers');

test.each([
  ['undo', { titles: ['one', 'two', 'one', null, 'one'], width: 1 }],
  ['caching-proxy', { names: ['Lovelace', 'Lovelace', 'Lovelace'], misses: 1, keys: ['ada'], mapped: ['Lovelace'] }],
  ['archive', { decoded: 2, totals: [true, 0.1], lines: ['tea', 'cake'], isShared: true }],
  ['operations', { started: [1, 2, 3, 4], outputs: [1, 4, 9, 16], sum: 30, left: [] }],
  ['swizzled-delegate', { heard: ['a', 'b', 'text'], overheard: ['a', 'b'], isFreed: true }],
])('%s', (name, expected) => {
  const [program, helpers] = [`./${name}.cjs`, '../helpers'].map((file) => JSON.stringify(require.resolve(file)));
  const source = `require(${program})(require(${helpers}).collect).then((result) => console.log(JSON.stringify(result)));`;
  expect(JSON.parse(outputOf(source, { env: { NSZombieEnabled: 'YES' } }))).toEqual(expected);
});
