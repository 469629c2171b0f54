// Runs the real Jest or Vitest in a temporary project, with objc-runtime/testing/setup.
const fs = require('node:fs');
const path = require('node:path');

const SETUP = 'objc-runtime/testing/setup';
const env = { JEST_WORKER_ID: undefined, CI: undefined, GITHUB_ACTIONS: undefined, NO_COLOR: '1' };

function run(project, args) {
  const { status, stdout, stderr } = project.node([...args, '--outputFile=report.json'], { env });
  const files = fs.existsSync(project.path('report.json')) ? JSON.parse(project.read('report.json')).testResults : [];
  return { status, output: stdout + stderr, tests: files.flatMap((each) => each.assertionResults) };
}

function runJest(project) {
  const config = JSON.stringify({ transform: {}, setupFilesAfterEnv: [SETUP], injectGlobals: false });
  return run(project, [require.resolve('jest/bin/jest'), '--config', config, '--ci=false', '--json']);
}

function runVitest(project, ...args) {
  project.write('vitest.config.mjs', `export default { test: { setupFiles: ['${SETUP}'] } };`);
  const program = path.join(path.dirname(require.resolve('vitest/package.json')), 'vitest.mjs');
  return run(project, [program, 'run', ...args, '--reporter=default', '--reporter=json']);
}

module.exports = { env, runJest, runVitest, SETUP };
