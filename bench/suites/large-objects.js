// Core Foundation's large objects, on the tests' stand-ins. On a Mac the real functions would hide those.
const { setTimeout: sleep } = require('node:timers/promises');
const { cFunction, load } = require('objc-runtime');
const { compileLibrary } = require('../../scripts/objc-library');

/** @typedef {import('../harness').Row} Row */

const FRAMES = 180;

/** @returns {Row} */
function droppedImages() {
  const create = cFunction('ORPixelsCreate', { args: ['size_t', 'int'], returns: 'CGImageRef' });
  for (let made = 0; made < 100; made++) create(20 * 2 ** 20, 1);
  const ours = process.resourceUsage().maxRSS / 1024;
  const checks = [{ what: 'at the peak, MB', value: ours, most: 400 }];
  return { work: '100 dropped images of 20 MB, in one loop', unit: 'MB', medians: { ours }, checks };
}

/**
 * @param {string} work
 * @param {(frame: Disposable) => void} use
 * @param {number} [most]
 * @returns {Promise<Row>}
 */
async function capture(work, use, most) {
  const deliver = cFunction('ORCaptureFrame', {
    args: [{ function: { args: ['CMSampleBufferRef'] }, noescape: true }],
  });
  let ours = 0;
  for (let frame = 0; frame < FRAMES; frame++) {
    deliver((/** @type {Disposable} */ given) => (ours++, use(given)));
    await sleep(1000 / 60);
  }
  const checks = [{ what: 'frames lost', value: FRAMES - ours, ...(most === undefined ? {} : { most }) }];
  return { work: `${FRAMES} frames from a pool of 8, ${work}`, unit: 'frames', medians: { ours }, checks };
}

/** @returns {Promise<Row[]>} */
module.exports = async function measure() {
  if (process.platform === 'darwin') return [];
  load(compileLibrary({ name: 'stand-ins', sources: [require.resolve('../../test/c/stand-ins.m')] }));
  const disposed = await capture('with using', (frame) => frame[Symbol.dispose](), 0);
  return [disposed, await capture('dropped', () => {}), droppedImages()];
};
