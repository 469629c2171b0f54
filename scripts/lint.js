// npm run lint [-- <linter>...]: runs every linter, or the named ones, and fails if any does.
const fs = require('node:fs');
const path = require('node:path');
const { ScriptError, findProgram, main, npmTool, run } = require('./commands');
const { runClangTidy } = require('./lint/clang-tidy');
const { root } = require('./native-config');
const { setUp } = require('./setup');
const { filesIn } = require('./setup/stamps');

/** @returns {void} */
function runClangFormat() {
  const files = ['native', 'test', 'bench', 'examples'].flatMap(filesIn).filter((file) => /\.(cc?|h|m)$/.test(file));
  const program = findProgram('clang-format-19') ?? 'clang-format';
  run([program, '--dry-run', '--Werror', ...files.filter((file) => !/\/(build|node_modules)\//.test(file))]);
}

/** @returns {Promise<void>} */
async function runActionlint() {
  const lint = await require('actionlint').createLinter();
  const problems = filesIn('.github/workflows')
    .flatMap((file) => lint(fs.readFileSync(path.join(root, file), 'utf8'), file))
    // This build of actionlint is older than the runners' present names.
    .filter(({ kind }) => kind !== 'runner-label')
    .map(({ file, line, message }) => `${file}:${line}: ${message}`);
  if (problems.length > 0) throw new ScriptError(problems.join('\n'));
}

/** @type {Record<string, () => unknown>} */
const LINTERS = {
  tsc: () =>
    ['tsconfig.scripts.json', 'lib/inspector/page'].forEach((project) =>
      run([...npmTool('tsc'), '--project', project]),
    ),
  eslint: () => run([...npmTool('eslint'), '--max-warnings=0']),
  prettier: () => run([...npmTool('prettier'), '--check', '--log-level=warn', '.']),
  actionlint: runActionlint,
  'clang-format': runClangFormat,
  'clang-tidy': runClangTidy,
};

main(async () => {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(LINTERS);
  const unknown = names.find((name) => !Object.hasOwn(LINTERS, name));
  if (unknown) throw new ScriptError(`No linter is called ${unknown}. There are: ${Object.keys(LINTERS).join(', ')}`);
  setUp('lint');

  const failed = [];
  for (const name of names) {
    try {
      await LINTERS[name]?.();
      console.log(`${name}: clean`);
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      console.error(error.message);
      failed.push(name);
    }
  }
  if (failed.length > 0) throw new ScriptError(`Not clean: ${failed.join(', ')}`);
});
