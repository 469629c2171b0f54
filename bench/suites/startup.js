// What loading the package adds to a process.
const { execFileSync } = require('node:child_process');
const { compileAddon } = require('../contestants');
const { median } = require('../harness');

const RUNS = 21;

/**
 * @param {string} work
 * @param {string[]} args
 * @returns {number} milliseconds, as a fresh process measures them
 */
function timeInFreshProcess(work, ...args) {
  const script = `const start = process.hrtime.bigint(); ${work}; console.log(Number(process.hrtime.bigint() - start) / 1e6)`;
  return Number(execFileSync(process.execPath, ['-e', script, ...args], { cwd: __dirname, encoding: 'utf8' }));
}

/** @returns {import('../harness').Row[]} */
module.exports = function measure() {
  const emptyAddon = compileAddon('empty');
  const runs = Array.from({ length: RUNS }, () => ({
    ours: timeInFreshProcess("require('objc-runtime').classes.NSObject.new().hash()"),
    empty: timeInFreshProcess('process.dlopen({ exports: {} }, process.argv[1])', emptyAddon),
  }));
  const [ours, empty] = [median(runs.map((run) => run.ours)), median(runs.map((run) => run.empty))];
  return [
    {
      work: 'require and a first send',
      unit: 'ms',
      medians: { ours, 'empty addon': empty },
      checks: [{ what: 'ours - empty addon, ms', value: ours - empty, most: 25 }],
    },
  ];
};
