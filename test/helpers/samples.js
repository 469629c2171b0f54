// Values for the methods of test/fixtures/values.m.

/** Each integer type's fixture name and limits. */
const INTEGERS = [
  ['Char', -(2n ** 7n), 2n ** 7n - 1n],
  ['UChar', 0n, 2n ** 8n - 1n],
  ['Short', -(2n ** 15n), 2n ** 15n - 1n],
  ['UShort', 0n, 2n ** 16n - 1n],
  ['Int', -(2n ** 31n), 2n ** 31n - 1n],
  ['UInt', 0n, 2n ** 32n - 1n],
  ['Long', -(2n ** 63n), 2n ** 63n - 1n],
  ['ULong', 0n, 2n ** 64n - 1n],
  ['LongLong', -(2n ** 63n), 2n ** 63n - 1n],
  ['ULongLong', 0n, 2n ** 64n - 1n],
];

/** Arguments for `mixed1:` to `mixed16:`. */
// prettier-ignore
const MIXED = [
  -128, 2.25, -32768, 4.5, 4294967295, -(2 ** 40), 255, 65535,
  127, -10.125, 32767, -12.5, 13, 2 ** 50, 15, 16,
];

/** An integer as the bridge gives it: a number where that is exact. */
const narrowed = (value) => (Number.isSafeInteger(Number(value)) ? Number(value) : value);

/** The arguments of a `crowded…:` method around its struct. */
const crowd = (struct) => [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, struct, 11, 12];

/** The selector of a method whose arguments after the first have no names. */
const unnamed = (name, count) => name + ':'.repeat(count);

module.exports = { INTEGERS, MIXED, crowd, narrowed, unnamed };
