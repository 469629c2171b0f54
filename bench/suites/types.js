// What generating a framework's module costs, and what importing Foundation's adds to a process.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { median } = require('../harness');

const ROOT = path.resolve(__dirname, '../..');
const RUNS = 21;

/**
 * @param {string} project
 * @param {string} file
 * @param {string} source It must print a number, last.
 * @param {string[]} args
 * @returns {number}
 */
function numberFrom(project, file, source, ...args) {
  fs.writeFileSync(path.join(project, file), source);
  const output = execFileSync(process.execPath, [file, ...args], { cwd: project, encoding: 'utf8', stdio: 'pipe' });
  return Number(output.trim().split('\n').at(-1));
}

/**
 * @param {string} project
 * @param {string} framework
 * @returns {import('../harness').Row}
 */
function generation(project, framework) {
  const source = `process.on('exit', () => console.log(process.resourceUsage().maxRSS / 1024));
    require(${JSON.stringify(path.join(ROOT, 'dist/cli/main.js'))});`;
  const start = performance.now();
  const megabytes = numberFrom(project, 'generate.cjs', source, 'generate', framework, '--out', 'types');
  const seconds = (performance.now() - start) / 1000;
  return {
    work: `generate ${framework}`,
    unit: 's',
    medians: { ours: seconds },
    checks: [
      { what: 'seconds', value: seconds, most: 60 },
      { what: 'peak memory without clang, MB', value: megabytes, most: 2048 },
    ],
  };
}

/**
 * Both contestants load the package, then a module, then send a message: ours Foundation's, the other an empty one.
 * @param {string} project
 * @param {'require' | 'import'} how
 * @returns {import('../harness').Row}
 */
function loading(project, how) {
  const [load, file] = how === 'import' ? ['await import', 'load.mjs'] : ['require', 'load.cjs'];
  const time = (/** @type {string} */ module) =>
    numberFrom(
      project,
      file,
      `const { classes } = ${load}('objc-runtime');
       const start = performance.now();
       ${load}('${module}');
       classes.NSString.stringWithString_('text').length();
       console.log(performance.now() - start);`,
    );
  const runs = Array.from({ length: RUNS }, () => ({
    ours: time('./types/Foundation/index.js'),
    empty: time('./empty.js'),
  }));
  const [ours, empty] = [median(runs.map((run) => run.ours)), median(runs.map((run) => run.empty))];
  return {
    work: `${how} the Foundation module`,
    unit: 'ms',
    medians: { ours, 'empty module': empty },
    checks: [{ what: 'ours - empty module, ms', value: ours - empty, most: 30 }],
  };
}

/** @returns {import('../harness').Row[]} */
module.exports = function measure() {
  const project = fs.mkdtempSync(path.join(os.tmpdir(), 'objc-runtime-bench-'));
  try {
    fs.mkdirSync(path.join(project, 'node_modules'));
    fs.symlinkSync(ROOT, path.join(project, 'node_modules/objc-runtime'));
    fs.writeFileSync(path.join(project, 'empty.js'), '');
    return [
      generation(project, 'Foundation'),
      generation(project, 'AppKit'),
      loading(project, 'require'),
      loading(project, 'import'),
    ];
  } finally {
    fs.rmSync(project, { recursive: true, force: true });
  }
};
