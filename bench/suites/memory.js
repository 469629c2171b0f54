// Whether memory stays flat. Each work is done twice while V8 sizes its heap, and the growth over two more is shown.
const { cFunction, createDelegate, defineClass, getClass, hook, ref, sendAsync, toObjC } = require('objc-runtime');
const { loadSubject } = require('../contestants');
const { collect, verify } = require('../harness');

/** Growth within this is the allocators' noise. */
const FLAT_MEGABYTES = 5;

/** @returns {Promise<number>} */
async function settledMegabytes() {
  for (let time = 0; time < 3; time++) await collect();
  return process.memoryUsage.rss() / 2 ** 20;
}

/**
 * @param {string} work
 * @param {() => unknown} run
 * @returns {Promise<import('../harness').Row>}
 */
async function growth(work, run) {
  const twice = async () => {
    for (let time = 0; time < 2; time++) await run();
    return settledMegabytes();
  };
  const before = await twice();
  const ours = await twice();
  return {
    work,
    unit: 'MB',
    medians: { ours, before },
    checks: [{ what: 'growth, MB', value: ours - before, most: FLAT_MEGABYTES }],
  };
}

/** @returns {Promise<import('../harness').Row[]>} */
module.exports = async function measure() {
  loadSubject();
  const list = toObjC([1]);
  const subject = getClass('BenchSubject').new();
  const scripted = defineClass('BenchThreaded', {
    extends: 'BenchSubject',
    methods: { 'step:': (number) => number + 1 },
  }).new();
  const create = cFunction('BenchThingCreate', { returns: 'CFTypeRef' });
  const copyOut = cFunction('BenchThingCopyOut', { args: [{ out: 'CFTypeRef', owned: true }] });
  return [
    await growth('a million Create calls', () => {
      for (let made = 0; made < 1_000_000; made++) create();
    }),
    await growth('a million owned out-parameters', () => {
      for (let made = 0; made < 1_000_000; made++) copyOut(ref());
    }),
    await growth('100,000 blocks', () => {
      for (let made = 0; made < 100_000; made++) list.enumerateObjectsUsingBlock_(() => made);
    }),
    await growth('10,000 delegates', () => {
      for (let made = 0; made < 10_000; made++) {
        createDelegate({ protocols: ['NSXMLParserDelegate'], methods: { 'parserDidEndDocument:': () => made } });
      }
    }),
    await growth('100,000 hook and unhook cycles', () => {
      for (let cycle = 0; cycle < 100_000; cycle++)
        hook(cycle % 2 ? subject : 'BenchSubject', 'value', { before: () => cycle }).dispose();
    }),
    await growth('a million callbacks from four threads', async () => {
      for (const arrived of await Promise.all([1, 2, 3, 4].map(() => sendAsync(scripted, 'stepTimes:', 250_000))))
        verify(arrived, 250_000);
    }),
  ];
};
