// npm run test:signatures [-- --count=2000 --seed=1]: random methods, sent, overridden and hooked. Half pass vectors.
const { parseArgs } = require('node:util');
const { ScriptError, main } = require('./commands');
const { setUp } = require('./setup');

const METHODS_PER_LIBRARY = 100;

main(() => {
  const { values } = parseArgs({
    options: {
      count: { type: 'string', default: '2000' },
      seed: { type: 'string', default: '1' },
      built: { type: 'boolean' },
    },
  });
  const [count, seed] = [Number(values.count), Number(values.seed)];
  if (!(count > 0) || !Number.isInteger(count + seed)) {
    throw new ScriptError('Usage: npm run test:signatures -- [--count=2000] [--seed=1]');
  }
  // The run under QEMU has made its own build.
  if (!values.built) setUp('test');
  const { checkSignatures } = require('./reliability/signatures/check');
  let total = 0;
  for (let index = 0; total < count; index++) {
    const { checked, faults } = checkSignatures(
      seed + index,
      Math.min(METHODS_PER_LIBRARY, count - total),
      index % 2 === 1,
    );
    if (faults.length > 0) throw new ScriptError(`${faults.slice(0, 5).join('\n\n')}\n\n${faults.length} faults`);
    total += checked;
  }
  console.log(`${total} signatures from seed ${seed}: every value crossed unchanged`);
});
