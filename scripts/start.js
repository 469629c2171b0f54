// npm start [-- <example> [argument...]]: runs the tour, or another of the examples.
const fs = require('node:fs');
const path = require('node:path');
const { ScriptError, main, npmTool, run } = require('./commands');
const { root } = require('./native-config');
const { setUp } = require('./setup');

/**
 * Electron does not read TypeScript. The bundle stays inside the package, where it finds that by name.
 * @param {string} file
 * @returns {string[]}
 */
function inElectron(file) {
  const outfile = path.join(root, '.cache/examples/electron-plugin.js');
  require('esbuild').buildSync({ entryPoints: [file], outfile, bundle: true, platform: 'node', packages: 'external' });
  return ['npx', 'electron', outfile];
}

/**
 * @param {string} name
 * @returns {string[]} the command that runs it
 */
function commandFor(name) {
  const place = path.join(root, 'examples', name);
  if (name === 'jest-suite') return [...npmTool('jest'), '--config', path.join(place, 'jest.config.js')];
  if (name === 'electron-plugin') return inElectron(path.join(place, 'main.ts'));
  return [process.execPath, '--import', 'tsx', fs.existsSync(place) ? path.join(place, 'main.ts') : `${place}.ts`];
}

main(() => {
  const [name = 'tour', ...args] = process.argv.slice(2);
  const names = fs.readdirSync(path.join(root, 'examples')).map((file) => path.parse(file).name);
  if (!names.includes(name)) throw new ScriptError(`No example is called ${name}. There are: ${names.join(', ')}`);
  setUp();
  run([...commandFor(name), ...args]);
});
