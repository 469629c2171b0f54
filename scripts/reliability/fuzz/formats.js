// Format strings. Foundation must read exactly the arguments that the bridge finds in a format that it accepts.
const assert = require('node:assert/strict');
const fc = require('fast-check');
const { classes } = require('objc-runtime');
const { formatArguments, predicateArguments } = require('../../../dist/encoding/format');
const { damaged, unlessRefused } = require('./text');

/** @type {Record<import('../../../dist/encoding/format').FormatArgument, unknown>} */
const VALUES = {
  int: 65,
  uint: 66,
  long: -67,
  ulong: 68,
  double: 1e300,
  longdouble: -2.5,
  id: 'object',
  text: 'length',
  string: 'bytes',
  unichars: 'units',
  pointer: null,
  width: -9,
};

const joined = (/** @type {fc.Arbitrary<string>[]} */ ...parts) => fc.tuple(...parts).map((list) => list.join(''));
const sometimes = (/** @type {string[]} */ ...choices) => fc.oneof(fc.constant(''), fc.constantFrom('', ...choices));

const conversion = joined(
  fc.constant('%'),
  sometimes(...'-+ #0', "'", '-0', '1$', '2$'),
  sometimes('1', '12', '*', '*1$', '960', '999'),
  sometimes('.', '.0', '.3', '.*', '.*2$', '.960', '.999'),
  sometimes('', '', '', 'h', 'hh', 'l', 'll', 'q', 'L', 'z', 't', 'j'),
  fc.constantFrom(...'@@@diuxXofFeEgGaAcCsSp%'),
);
const format = fc
  .array(fc.oneof(conversion, fc.constantFrom('text', ' ', '%%', 'é')), { maxLength: 5 })
  .map((parts) => parts.join(''));

const operand = fc.constantFrom(
  ...['%@', '%K', '%d', '%ld', '%f', '%u', '%c', 'SELF', 'a.b', '$x', '1.5', 'nil', "'%@'", '"a\\"%d"', '{1, %@}'],
  ...['a[0]', 'a.@count', 'sum(%@)', '(1 + %d)', '-%f'],
);
const comparison = joined(
  sometimes('NOT ', 'ANY '),
  operand,
  fc.constantFrom(' == ', '<', ' IN ', ' LIKE[cd] ', ' BETWEEN ', ' CONTAINS '),
  operand,
);
const predicate = fc
  .tuple(fc.array(comparison, { minLength: 1, maxLength: 3 }), fc.constantFrom(' AND ', ' || '))
  .map(([parts, operator]) => parts.map((part, index) => (index === 1 ? `(${part})` : part)).join(operator));

/**
 * @param {string} text
 * @returns {boolean}
 */
function checkFormat(text) {
  const types = unlessRefused(() => formatArguments(text));
  const values = (types ?? []).map((type) => VALUES[type]);
  const made = unlessRefused(() => classes.NSString?.stringWithFormat_(text, ...values));
  if (types === undefined) assert.equal(made, undefined, 'a refused format was sent');
  if (made === undefined) return false;
  // If Foundation had read more or fewer, of either register class, these two would come out wrong.
  const longer = `${text}|%d|%.1f`;
  if (unlessRefused(() => formatArguments(longer)) === undefined || text.includes('\0')) return true;
  assert.match(String(classes.NSString?.stringWithFormat_(longer, ...values, 12345, 0.5)).slice(-20), /\|12345\|0\.5$/);
  return true;
}

/**
 * @param {string} text
 * @returns {boolean}
 */
function checkPredicate(text) {
  const values = (unlessRefused(() => predicateArguments(text))?.types ?? []).map((type) => VALUES[type]);
  const made = unlessRefused(() => classes.NSPredicate?.predicateWithFormat_(text, ...values));
  // GNUstep's description of a nested function doubles in length with each level.
  if (text.split(/[-([{]/).length < 16) unlessRefused(() => String(made));
  return made !== undefined;
}

module.exports = {
  check: (/** @type {{ format: string } | { predicate: string }} */ input) =>
    'format' in input ? checkFormat(input.format) : checkPredicate(input.predicate),
  inputs: fc.oneof(
    fc.record({ format: damaged(format, [...'%*$.0123456789hlqLztjnm@dsfI', '%@', '%n', '%1$']) }),
    fc.record({ predicate: damaged(predicate, [...'%()[]{},.$@#-!=*', '%@', '%K', 'NOT ', ' OR ', 'a.', '+1']) }),
  ),
};
