// The two run loops together: what they cost when idle, and how soon they wake.
const { setTimeout: sleep } = require('node:timers/promises');
const { getClass, runLoop, sendAsync, toJS } = require('objc-runtime');
const { loadSubject } = require('../contestants');
const { median } = require('../harness');

const IDLE_MILLISECONDS = 3000;

/** @returns {Promise<number>} percent of one core */
async function idleUse() {
  await sleep(500);
  const start = process.cpuUsage();
  await sleep(IDLE_MILLISECONDS);
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 10 / IDLE_MILLISECONDS;
}

/** @returns {Promise<import('../harness').Row[]>} */
module.exports = async function measure() {
  loadSubject();
  const without = await idleUse();
  const loop = runLoop.start();
  const idle = await idleUse();
  const delay = median(toJS(await sendAsync(getClass('BenchSubject').new(), 'mainThreadDelays:', 301))) / 1e6;
  loop.dispose();
  return [
    {
      work: 'the run loop, idle',
      unit: '% of a core',
      medians: { ours: idle, 'loop off': without },
      checks: [{ what: '% of a core', value: idle, most: 1 }],
    },
    {
      work: 'a hand-off to the main thread',
      unit: 'ms',
      medians: { ours: delay },
      checks: [{ what: 'median, ms', value: delay, most: 1 }],
    },
  ];
};
