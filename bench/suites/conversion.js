// Deep conversion, and how it, the object table and hooks grow with size.
const { getClass, hook, release, toJS, toObjC } = require('objc-runtime');
const { loadSubject, warmUp } = require('../contestants');
const { collect, race, ratios, verify } = require('../harness');

/** @typedef {import('../harness').Row} Row */

/**
 * Ten values to a row, the row and its list included.
 * @param {number} values
 * @returns {object[]}
 */
function mixedValues(values) {
  return Array.from({ length: values / 10 }, (_, index) => ({
    id: index,
    name: `row number ${index}`,
    share: index / 7,
    isOdd: index % 2 === 1,
    parent: null,
    tags: ['plain', `t${index % 100}`, index],
  }));
}

/**
 * @param {object[]} rows
 * @returns {void}
 */
function roundTrip(rows) {
  const object = toObjC(rows);
  verify(toJS(object).length, rows.length);
  release(object);
}

/**
 * @param {object[]} rows
 * @returns {void}
 */
function jsonRoundTrip(rows) {
  const JSONSerialization = getClass('NSJSONSerialization');
  const object = JSONSerialization.JSONObjectWithData_options_error_(Buffer.from(JSON.stringify(rows)), 0);
  verify(
    JSON.parse(toJS(JSONSerialization.dataWithJSONObject_options_error_(object, 0)).toString()).length,
    rows.length,
  );
  release(object);
}

/**
 * @param {string} work
 * @param {number} size
 * @param {(size: number) => () => unknown} prepare
 * @returns {Promise<Row>}
 */
async function growth(work, size, prepare) {
  const [small, large] = [prepare(size), prepare(10 * size)];
  // Both do the same work in all, so that both meet as many collections.
  const tenTimes = async () => {
    for (let time = 0; time < 10; time++) await small();
  };
  const medians = await race({ tenTimes, large }, { count: 1, rounds: 9 });
  return ratios(
    `${work}: ${10 * size} against ${size}`,
    { ours: medians.large / 1e6, 'a tenth of the size': medians.tenTimes / 1e7 },
    { 'a tenth of the size': 12 },
    'ms',
  );
}

/** @returns {Promise<Row[]>} */
module.exports = async function measure() {
  loadSubject();
  warmUp();
  const rows = mixedValues(100_000);
  const { ours, json } = await race(
    { ours: () => roundTrip(rows), json: () => jsonRoundTrip(rows) },
    { count: 1, rounds: 9 },
  );
  const NSObject = getClass('NSObject');
  return [
    ratios(
      'toObjC and toJS of 100,000 mixed values',
      { ours: ours / 1e6, 'JSON round trip': json / 1e6 },
      { 'JSON round trip': 0.7 },
      'ms',
    ),
    await growth('conversion', 10_000, (size) => roundTrip.bind(null, mixedValues(size))),
    await growth('objects held, found again and dropped', 20_000, (size) => () => {
      for (const object of Array.from({ length: size }, () => NSObject.new())) verify(object.self(), object);
      return collect();
    }),
    await growth('objects hooked, called and unhooked', 1000, (size) => {
      const objects = Array.from({ length: size }, () => getClass('BenchSubject').new());
      return () => {
        const handles = objects.map((object) => hook(object, 'value', { replace: () => 8 }));
        for (const object of objects) verify(object.value(), 8);
        for (const handle of handles) handle.dispose();
      };
    }),
  ];
};
