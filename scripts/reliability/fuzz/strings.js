// Values from strings, and the stylesheets that hold them. An accepted value must be one that its type can take.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const fc = require('fast-check');
const { stringCoding, toObjC, typed } = require('objc-runtime');
const { readStylesheet } = require('../../../dist/string-coding/stylesheet/read');
const { parseComponents } = require('../../../dist/string-coding/text/colors');
const { damaged, unlessRefused } = require('./text');

const SCALARS = ['BOOL', 'char', 'uchar', 'short', 'ushort', 'int', 'uint', 'long', 'ulong', 'float', 'double'];
const STRUCTS = ['NSRange', 'NSPoint', 'NSSize', 'NSRect', 'NSEdgeInsets', 'CGAffineTransform'];
const OBJECTS = ['NSNumber', 'NSDecimalNumber', 'NSDate', 'NSURL', 'NSMutableString', 'NSAttributedString'];
const OTHERS = ['Class', 'SEL', 'NSTextAlignment', 'UIViewAutoresizing'];

const number = fc.oneof(
  fc.integer().map(String),
  fc.double().map(String),
  fc.bigInt({ min: -(2n ** 65n), max: 2n ** 65n }).map(String),
  fc.nat().map((value) => `0x${value.toString(16)}`),
  fc.nat(300).map(String),
);
const numbers = fc.array(number, { minLength: 2, maxLength: 6 });
const text = damaged(
  fc.oneof(
    number,
    numbers.map((list) => list.join(' ')),
    numbers.map((list) => `{{${list.slice(0, 2)}}, {${list.slice(2)}}}`),
    numbers.map((list) => `rgba(${list.slice(0, 4)})`),
    fc.date({ noInvalidDate: true }).map((date) => date.toISOString()),
    fc.constantFrom(
      'yes',
      'NO',
      '#ff8800',
      'NSString',
      'doIt:',
      'center',
      'flexibleWidth|flexibleHeight',
      '/a b/c?d#e',
    ),
  ),
  [...'{}(),.:+-|%#/eETZx019 ', 'e999', 'e-999', '0x', '%zz', '://', '[', '@'],
);

const sheet = damaged(
  fc.constantFrom(
    '{ "NSView": { "a.b": "1", "c": [true, null, 2.5] } /* note */ }',
    '{ NSView = { "a.b" = 1; c = (x, <0fa1>, "\\U00e9\\n", <*I3>); }; // note\n}',
    '<plist><dict><key>NSView</key><dict><key>a</key><array><integer>1</integer><data>AA==</data></array></dict></dict></plist>',
  ),
  [...'{}[]()<>=:;,"\\/*&', '<dict>', '</dict>', '<array>', '<key>', '<!--', '<![CDATA[', '&#x', '<*', '<['],
);
const file = path.join(path.dirname(process.argv[5] ?? ''), 'stylesheet');

/**
 * @param {string} type
 * @param {string} given
 * @returns {boolean}
 */
function checkValue(type, given) {
  const components = unlessRefused(() => parseComponents(given)) ?? [];
  assert(components.every((part) => part >= 0 && part <= 1));
  const value = unlessRefused(() => stringCoding.parse(type, given));
  if (value === undefined) return false;
  if ([...SCALARS, ...STRUCTS].includes(type)) toObjC(typed(type, value));
  else if (OBJECTS.includes(type)) unlessRefused(() => String(toObjC(value)));
  // JavaScript's own parser is the oracle where it reads the same text.
  if (type === 'double' && /^-?\d[\d.e+-]*$/.test(given)) assert(value === Number(given));
  if (/^u?(short|int|long)$/.test(type) && /^-?\d+$/.test(given)) assert.equal(BigInt(value), BigInt(given));
  return true;
}

/**
 * @param {string} contents
 * @returns {boolean}
 */
function checkSheet(contents) {
  fs.writeFileSync(file, contents);
  return unlessRefused(() => readStylesheet(file)) !== undefined;
}

const type = fc.constantFrom(...SCALARS, ...STRUCTS, ...OBJECTS, ...OTHERS);

module.exports = {
  check: (/** @type {{ type: string, text: string } | { sheet: string }} */ input) =>
    'sheet' in input ? checkSheet(input.sheet) : checkValue(input.type, input.text),
  inputs: fc.oneof({ weight: 4, arbitrary: fc.record({ type, text }) }, fc.record({ sheet })),
};
