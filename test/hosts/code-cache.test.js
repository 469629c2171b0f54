// The code that V8 compiled at install time is used only while it is that of the package's files.
const fs = require('node:fs');
const path = require('node:path');
const { getClass } = require('objc-runtime');
const { thrownBy } = require('../helpers');
const { temporaryProject } = require('../helpers/project');

const root = path.resolve(__dirname, '../..');
const project = temporaryProject();
const env = { OBJC_RUNTIME_PREBUILD: path.dirname(require('../../dist/load-addon').findBinary()) };

const NO_SUCH_CLASS = thrownBy(() => getClass('?')).message;

/** What a misspelt class says, and whether Node's own loader compiled the bridge. */
function misspell(...flags) {
  const script = `try { require('./copy/dist').getClass('?'); } catch ({ message }) { console.log(message); }
    console.log(Object.keys(require.cache).some((file) => file.endsWith('core-source.js')));`;
  return project.node([...flags, '--eval', script], { env }).stdout;
}

test('the package loads without a cache, with one, and with one of other code', () => {
  for (const part of ['dist', 'scripts/make-code-cache.js'])
    fs.cpSync(path.join(root, part), project.path(`copy/${part}`), { recursive: true });
  fs.symlinkSync(path.join(root, 'node_modules'), project.path('copy/node_modules'));
  expect(misspell()).toBe(`${NO_SUCH_CLASS}\ntrue\n`);

  expect(project.node(['copy/scripts/make-code-cache.js'], { env }).status).toBe(0);
  expect([misspell(), misspell('--enable-source-maps')]).toEqual([
    `${NO_SUCH_CLASS}\nfalse\n`,
    `${NO_SUCH_CLASS}\ntrue\n`,
  ]);

  const patch = (text) => text.replaceAll('There is no ', 'There is NO ');
  project.write('copy/dist/core-source.js', patch(project.read('copy/dist/core-source.js')));
  expect(misspell()).toContain('There is NO class');
});
