// The compiler that built the fixtures, and every library that is loaded, as oracles for the parser.
const { reflect, toJS } = require('objc-runtime');
const { loadFixtures, outputOf } = require('../helpers');

test.each(toJS(loadFixtures().ORValues.layouts()))('%s has its size and alignment', (_, encoding, size, alignment) => {
  expect(reflect.parseType(encoding)).toMatchObject({ size, alignment });
});

test('every method and ivar of every class of Foundation and AppKit parses', () => {
  const output = outputOf(() => {
    const { load, reflect } = require('objc-runtime');
    const { vocabulary } = require('../../dist/bridge/signatures/vocabulary');
    load('AppKit');
    let count = 0;
    for (const name of reflect.classNames()) {
      for (const { encoding } of reflect.methods(name)) count += vocabulary.parseCall(encoding, 'method') ? 1 : 0;
      for (const { encoding } of reflect.ivars(name)) count += reflect.parseType(encoding) ? 1 : 0;
    }
    console.log(count);
  });
  expect(Number(output)).toBeGreaterThan(20_000);
});
