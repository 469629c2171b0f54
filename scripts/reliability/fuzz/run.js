// One process of a fuzz run: node run.js <target> <seed> <seconds> <journal>. It prints its counts as JSON.
const fs = require('node:fs');
const fc = require('fast-check');

/** @typedef {{ inputs: number, accepted: number, cpuSeconds: number }} Counts */

/**
 * @typedef {object} Target
 * @property {fc.Arbitrary<any>} inputs
 * @property {(input: any) => boolean} check Throws on a fault. False if the input was properly refused.
 */

const INPUTS_PER_BATCH = 200;

const [name, seed, seconds, journalPath = ''] = process.argv.slice(2);
const journal = fs.openSync(journalPath, 'w');
/** @type {Target} */
const { inputs, check } = require(`./${name}`);
const counts = { inputs: 0, accepted: 0, cpuSeconds: 0 };

const property = fc.property(inputs, (input) => {
  fs.writeSync(journal, `${JSON.stringify(input)}\n`, 0);
  counts.inputs++;
  if (check(input)) counts.accepted++;
});

const deadline = Date.now() + Number(seconds) * 1000;
for (let batch = 0; Date.now() < deadline; batch++) {
  fc.assert(property, { seed: Number(seed) * 100_000 + batch, numRuns: INPUTS_PER_BATCH });
}
const { user, system } = process.cpuUsage();
console.log(JSON.stringify({ ...counts, cpuSeconds: (user + system) / 1e6 }));
