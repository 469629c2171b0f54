// npm run bench [-- --json] [suite…]. Each file in suites/ exports a function that gives rows, and has its own process.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { setUp } = require('../scripts/setup');

/** @typedef {import('./harness').Row} Row */

const SUITES = path.join(__dirname, 'suites');

/**
 * @param {string} suite
 * @returns {Row[]}
 */
function runSuite(suite) {
  const script = 'Promise.resolve(require(process.argv[1])()).then((rows) => console.log(JSON.stringify(rows)))';
  const output = execFileSync(process.execPath, ['--expose-gc', '-e', script, path.join(SUITES, suite)], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return JSON.parse(output);
}

/**
 * @param {number} value
 * @returns {string}
 */
function figure(value) {
  return Math.abs(value) >= 100 ? value.toFixed(0) : Math.abs(value) >= 10 ? value.toFixed(1) : value.toFixed(2);
}

/**
 * @param {Row} row
 * @returns {string}
 */
function describe({ work, unit, medians, checks }) {
  const times = Object.entries(medians).map(([name, value]) => `${name} ${figure(value)}`);
  const verdicts = checks.map(
    ({ what, value, most }) =>
      `  ${what}: ${figure(value)}${most === undefined ? '' : ` (at most ${most}: ${value <= most ? 'met' : 'MISSED'})`}`,
  );
  return [work, `  ${times.join(', ')} ${unit}`, ...verdicts].join('\n');
}

const { values, positionals } = parseArgs({ options: { json: { type: 'boolean' } }, allowPositionals: true });
const known = fs
  .readdirSync(SUITES)
  .filter((file) => file.endsWith('.js'))
  .map((file) => path.basename(file, '.js'));
const stray = positionals.find((suite) => !known.includes(suite));
if (stray !== undefined) {
  console.error(`There is no suite named ${stray}. There are: ${known.join(', ')}`);
  process.exit(2);
}

setUp('test');
const machine = {
  processor: os.cpus()[0]?.model,
  cores: os.availableParallelism(),
  node: process.version,
  ...require('objc-runtime').platform,
};
if (!values.json) console.log(`${Object.values(machine).join(', ')}\n`);
const rows = (positionals.length > 0 ? positionals : known).flatMap((suite) => {
  const measured = runSuite(suite);
  if (!values.json) console.log(`${measured.map(describe).join('\n')}\n`);
  return measured.map((row) => ({ suite, ...row }));
});
if (values.json) console.log(JSON.stringify({ machine, rows }, null, 2));
