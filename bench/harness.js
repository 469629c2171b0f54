// Measures contestants against each other in one process. Only their ratios mean anything.

/**
 * @typedef {object} Row
 * @property {string} work
 * @property {string} unit
 * @property {Record<string, number>} medians By contestant. Ours is `ours`.
 * @property {Check[]} checks
 */

/**
 * @typedef {object} Check
 * @property {string} what
 * @property {number} value
 * @property {number} [most] The target. Without one, the figure is only shown.
 */

/** @typedef {(count: number) => unknown} Contestant Does the work `count` times. It may return a Promise. */

const ROUNDS = 21;
const NANOSECONDS_PER_ROUND = 15e6;

/**
 * @param {number[]} values
 * @returns {number}
 */
function median(values) {
  return /** @type {number} */ (values.toSorted((first, second) => first - second)[values.length >> 1]);
}

/** @returns {Promise<void>} */
function turn() {
  return new Promise((resolve) => setImmediate(resolve));
}

/**
 * Collects, and lets finalizers run.
 * @returns {Promise<void>}
 */
async function collect() {
  /** @type {() => void} */ (globalThis.gc)();
  await turn();
  await turn();
}

/**
 * @param {Contestant} contestant
 * @param {number} count
 * @returns {Promise<number>} nanoseconds of processor time for each, on all threads, the collector's included
 */
async function time(contestant, count) {
  const start = process.cpuUsage();
  await contestant(count);
  const { user, system } = process.cpuUsage(start);
  return (Math.max(1, user + system) * 1000) / count;
}

/**
 * The contestants take turns, so that whatever else the machine does falls on all of them alike.
 * @template {string} Name
 * @param {Record<Name, Contestant>} contestants
 * @param {{ count?: number, rounds?: number }} [options] By default a round lasts about 15 ms.
 * @returns {Promise<Record<Name, number>>} median nanoseconds for each time
 */
async function race(contestants, { count, rounds = ROUNDS } = {}) {
  const entries = [];
  for (const [name, contestant] of Object.entries(contestants)) {
    let times = count ?? 1000;
    // Also warms it up.
    for (let trial = 0; trial < (count === undefined ? 6 : 1); trial++) {
      const each = await time(contestant, times);
      times = count ?? Math.ceil(NANOSECONDS_PER_ROUND / each);
    }
    entries.push({ name, contestant, times, results: /** @type {number[]} */ ([]) });
  }
  for (let round = 0; round < rounds; round++) {
    for (const { contestant, times, results } of entries) results.push(await time(contestant, times));
  }
  return /** @type {Record<Name, number>} */ (
    Object.fromEntries(entries.map(({ name, results }) => [name, median(results)]))
  );
}

/**
 * @param {string} work
 * @param {Record<string, number>} medians
 * @param {Record<string, number | undefined>} targets The most that ours may cost, as a share of each other contestant.
 * @param {string} [unit]
 * @returns {Row}
 */
function ratios(work, medians, targets, unit = 'ns') {
  const checks = Object.entries(targets).map(([other, most]) => ({
    what: `ours / ${other}`,
    value: Number(medians.ours) / Number(medians[other]),
    most,
  }));
  return { work, unit, medians, checks };
}

/**
 * Stops a benchmark whose work gave a wrong answer, since its time would mean nothing.
 * @param {unknown} actual
 * @param {unknown} expected
 * @returns {void}
 */
function verify(actual, expected) {
  if (actual !== expected) throw new Error(`A benchmark computed ${String(actual)}, not ${String(expected)}`);
}

/**
 * A target that differs by runtime: each of Apple's sends needs a pool of its own.
 * @param {number | undefined} onApple
 * @param {number} elsewhere
 * @returns {number | undefined}
 */
function limit(onApple, elsewhere) {
  return require('objc-runtime').platform.runtime === 'gcc' ? elsewhere : onApple;
}

module.exports = { collect, limit, median, race, ratios, verify };
