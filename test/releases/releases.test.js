// What a release's manual and examples showed still compiles, unchanged. scripts/store-release.js stores a new release.
const fs = require('node:fs');
const path = require('node:path');
const { APPLE_TARGET, SLOW, temporaryProject } = require('../helpers/project');

jest.setTimeout(SLOW);

const root = path.resolve(__dirname, '../..');
const RELEASES = fs
  .readdirSync(__dirname)
  .filter((file) => file.endsWith('.json'))
  .map((file) => ({
    commit: path.parse(file).name,
    ...JSON.parse(fs.readFileSync(path.join(__dirname, file), 'utf8')),
  }));

const STRICTER = ['--noUncheckedIndexedAccess', '--exactOptionalPropertyTypes'];

/** Each group's imports, the modules that today's generator makes for it, and the flags that its release compiled it with. */
const GROUPS = {
  plain: { flags: (release) => (release.checksIndexes ? STRICTER : []) },
  generated: { modules: () => [['Foundation']] },
  tutorial: {
    imports: './types/*/index.js',
    modules: (files) => [['Foundation'], ...files.filter((file) => file.endsWith('.h')).map((file) => [`./${file}`])],
    flags: () => STRICTER,
  },
  recipes: { imports: './types/Recipes/index.js', modules: () => [['./Recipes.h', ...APPLE_TARGET]] },
  examples: { flags: () => ['--noUncheckedIndexedAccess', '--allowJs'] },
};

test('both releases are stored, and no group is passed over', () => {
  expect(RELEASES.map(({ commit }) => commit)).toEqual(expect.arrayContaining(['db2802e', '3dfd96f']));
  expect(new Set(RELEASES.flatMap(({ groups }) => Object.keys(groups)))).toEqual(new Set(Object.keys(GROUPS)));
});

describe.each(
  RELEASES.flatMap((release) => Object.keys(release.groups).map((name) => [release.commit, name, release])),
)('%s: %s', (_, name, release) => {
  const { imports, modules = () => [], flags = () => [] } = GROUPS[name];
  const project = temporaryProject(imports && { imports: { '#frameworks/*': imports } });

  test('compiles', () => {
    const files = Object.entries(release.groups[name]).map(([file, text]) => project.write(file, text));
    // The examples compile their libraries with a script of the project's.
    for (const folder of ['node_modules/@jest', 'scripts'])
      fs.symlinkSync(path.join(root, folder), project.path(folder));
    for (const args of modules(files)) project.generate(...args);
    const programs = files.filter((file) => /\.m?ts$/.test(file));
    expect(programs.length).toBeGreaterThan(0);
    expect(project.typeErrors('--skipLibCheck', ...flags(release), ...programs)).toBe('');
  });
});
