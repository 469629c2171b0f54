// Type encodings. One that parses must have a layout, and a value of it must survive a native call.
const assert = require('node:assert/strict');
const fc = require('fast-check');
const { block, reflect, toObjC } = require('objc-runtime');
const { withRoomFor } = require('../../../dist/bridge/values/codecs');
const { bytes } = require('../../../dist/bridge/objects/shared-memory');
const { vocabulary } = require('../../../dist/bridge/signatures/vocabulary');
const { damaged, unlessRefused } = require('./text');

const LEAVES = [...'cCsSiIlLqQfdDB*@#:?vtT', '@?', '@"NSString"', '@"<NSCopying>"', '{_NSRange=QQ}', '{CGPoint}'];
const TOKENS = [...LEAVES, ...'{}[]()<>=^"!,bjArnV0148', '{?=', '[0', '[4096', 'b0', 'b64', 'b0I3', '@?<', '{NSRect='];

const { type } = fc.letrec((/** @type {fc.LetrecTypedTie<{ type: string }>} */ tie) => {
  const inner = tie('type');
  const bitfield = fc.oneof(
    fc.nat(66).map((width) => `b${width}`),
    fc.tuple(fc.nat(130), fc.constantFrom(...'cSIq'), fc.nat(66)).map((parts) => `b${parts.join('')}`),
  );
  const members = fc.array(fc.oneof({ weight: 8, arbitrary: inner }, bitfield), { maxLength: 5 });
  const struct = fc
    .tuple(fc.constantFrom('?', 'S', 'pair<a,(b)>', '_NSRange'), members, fc.boolean())
    .map(
      ([name, list, named]) => `{${name}=${list.map((each, index) => (named ? `"f${index}"` : '') + each).join('')}}`,
    );
  return {
    type: fc.oneof(
      { maxDepth: 5 },
      { weight: 10, arbitrary: fc.constantFrom(...LEAVES.slice(0, 14)) },
      { weight: 2, arbitrary: fc.constantFrom(...LEAVES) },
      { weight: 6, arbitrary: struct },
      { weight: 2, arbitrary: fc.tuple(fc.nat(5), inner).map(([length, element]) => `[${length}${element}]`) },
      { weight: 2, arbitrary: fc.tuple(fc.constantFrom(...'^^rAj'), inner).map((parts) => parts.join('')) },
      members.map((list) => `(U=${list.join('')})`),
      members.map((list) => `@?<v@?${list.join('')}>`),
    ),
  };
});

/**
 * @param {import('objc-runtime').TypeNode} node
 * @returns {boolean}
 */
function holdsOnlyNumbers(node) {
  if ('fields' in node) return node.fields.every((field) => holdsOnlyNumbers(field.type));
  return 'element' in node ? holdsOnlyNumbers(node.element) : /^(integer|bool|float|bitfield)$/.test(node.kind);
}

/**
 * Out through libffi or the registers, into a JavaScript block, and back.
 * @param {string} encoding
 * @returns {void}
 */
function checkCall(encoding) {
  const node = vocabulary.parse(encoding);
  const signature = { args: [{ encoding }, 'double', 'int'], returns: { encoding } };
  /** @type {unknown[]} */
  let received = [];
  const echo = unlessRefused(() => block(signature, (...args) => (received = args)[0]));
  // A long double has no place in shared memory outside a call.
  if (echo === undefined || node.encoding === 'D') return;
  const value = withRoomFor(node, (offset, codec) => {
    if (holdsOnlyNumbers(node))
      for (let index = 0; index < node.size; index++) bytes[offset + index] = 1 + (index % 60);
    return codec.read(offset);
  });
  const throughNativeCode = block(signature, toObjC([echo]).objectAtIndex_(0));
  assert.deepEqual(Reflect.apply(throughNativeCode, undefined, [value, 0.5, 7]), value);
  assert.deepEqual(received, [value, 0.5, 7]);
}

/**
 * @param {string} encoding
 * @returns {boolean}
 */
function check(encoding) {
  unlessRefused(() => block(`v@?${encoding}`, () => {}));
  const node = unlessRefused(() => reflect.parseType(encoding));
  if (node === undefined) return false;
  assert(Number.isSafeInteger(node.size) && node.size >= 0 && node.alignment >= 1, 'the layout is not a number');
  checkCall(encoding);
  return true;
}

module.exports = { check, inputs: damaged(/** @type {fc.Arbitrary<string>} */ (type), TOKENS) };
