const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { exports: entryPoints } = require('../../package.json');
const { runScript } = require('../helpers');

const names = Object.keys(entryPoints)
  // These export no function.
  .filter((key) => !['./package.json', './testing/setup'].includes(key))
  .map((key) => path.posix.join('objc-runtime', key));

test.each(names)(
  'every function of %s answers wrong values with an error that names a cause',
  (entryPoint) => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'objc-runtime-'));
    const journal = path.join(folder, 'journal');
    const { status, signal, stdout, stderr } = runScript(
      `require(${JSON.stringify(require.resolve('./wrong-values.child'))})`,
      { fixtures: true, args: [entryPoint, journal], timeout: 400_000 },
    );
    const [lastCall] = fs.readFileSync(journal, 'utf8').split('\n');
    fs.rmSync(folder, { recursive: true });
    if (status !== 0)
      throw new Error(`The process ended with ${signal ?? status} in ${lastCall}\n${stderr.slice(-2000)}`);

    const { functions, faults } = JSON.parse(stdout);
    expect(faults).toEqual([]);
    const exported = require(entryPoint);
    expect(functions).toEqual(
      expect.arrayContaining(Object.keys(exported).filter((name) => typeof exported[name] === 'function')),
    );
  },
  420_000,
);
