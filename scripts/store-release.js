// node scripts/store-release.js <commit>: stores that release's TypeScript, which test/releases compiles from then on.
const fs = require('node:fs');
const path = require('node:path');
const { ScriptError, capture, main } = require('./commands');
const { root } = require('./native-config');

/** @typedef {Record<string, string>} Files by their paths in a user's project */

/**
 * The manual's programs, by what each needs in order to compile.
 * @param {string} page
 * @param {string} text
 * @returns {{ group: string, file: string, code: string }[]}
 */
function samplesIn(page, text) {
  return [...text.matchAll(/(?<=^(.*)\n\n)```(\w+)\n([^]*?)^```$/gm)].flatMap(
    ({ 1: lead = '', 2: language, 3: code = '', index }) => {
      const stem = `${page.replace(/\W/g, '-')}-${text.slice(0, index).split('\n').length}`;
      if (page === 'docs/tutorial.md') {
        const file = /`([^`]+\.(?:ts|h))`:$/.exec(lead)?.[1];
        return file ? { group: 'tutorial', file, code } : [];
      }
      if (page === 'docs/c-recipes.md' && language === 'typescript')
        return { group: 'recipes', file: `${stem}.ts`, code };
      if (language !== 'ts') return [];
      // Jest runs CommonJS, and only CommonJS can import a generated module by its folder.
      if (lead === '<!-- generated -->') return { group: 'generated', file: `${stem}.ts`, code };
      return { group: 'plain', file: `${stem}.${lead === '<!-- jest -->' ? 'ts' : 'mts'}`, code };
    },
  );
}

main(() => {
  const [commit] = process.argv.slice(2);
  if (commit === undefined) throw new ScriptError('Name the commit of the release');
  const read = (/** @type {string} */ file) => `${capture(['git', 'show', `${commit}:${file}`]).trimEnd()}\n`;
  const files = capture(['git', 'ls-tree', '-r', '--name-only', commit]).split('\n');

  /** @type {Record<string, Files>} */
  const groups = {};
  for (const page of files.filter((file) => /^(README|docs\/.*)\.md$/.test(file))) {
    for (const { group, file, code } of samplesIn(page, read(page))) (groups[group] ??= {})[file] = code;
  }
  for (const file of files.filter((each) => /^examples\/.*\.ts$/.test(each)))
    (groups.examples ??= {})[file] = read(file);
  if (groups.recipes) groups.recipes['Recipes.h'] = read('test/codegen/headers/Recipes.h');
  const checksIndexes = read('test/docs/samples.test.js').includes('--noUncheckedIndexedAccess');
  const stored = path.join(root, 'test/releases', `${commit}.json`);
  fs.writeFileSync(stored, `${JSON.stringify({ checksIndexes, groups }, null, 2)}\n`, { flag: 'wx' });
});
