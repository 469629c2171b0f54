const { checkSignatures } = require('../../scripts/reliability/signatures/check');

// A share of what `npm run test:signatures` checks.
test('the values of random signatures cross unchanged when sent, overridden and hooked', () => {
  expect(checkSignatures(1000, 60)).toEqual({ checked: 60, faults: [] });
});

test('so do those with SIMD vectors, as clang compiles them', () => {
  expect(checkSignatures(1000, 40, true)).toEqual({ checked: 40, faults: [] });
});
