const { runScript } = require('../helpers');

test('two loads of the addon on one thread keep their pools apart', () => {
  const { status, stdout, stderr } = runScript(async () => {
    const first = require('objc-runtime');
    for (const file of Object.keys(require.cache)) delete require.cache[file];
    const second = require('objc-runtime');
    let length = 0;
    for (let round = 0; round < 500; round++) {
      for (const { classes } of [first, second, first]) length += classes.NSString.stringWithString_('ab').length();
      if (round % 100 === 0) await new Promise(setImmediate);
    }
    console.log(first === second, length);
  });
  expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: 'false 3000\n', stderr: '' });
});

test('a feature that is first used after another load belongs to its own copy', () => {
  const { stdout } = runScript(() => {
    const first = require('objc-runtime');
    for (const file of Object.keys(require.cache)) delete require.cache[file];
    const second = require('objc-runtime');
    console.log(
      [second, first].map((copy, index) => copy.defineClass(`ORCopy${index}`) === copy.classes[`ORCopy${index}`]),
    );
  });
  expect(stdout).toBe('[ true, true ]\n');
});
