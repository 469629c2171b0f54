const { outputOf } = require('../../helpers');

/** Prints how often the event loop turns while it has only a timer to wait for. */
async function idleTurns() {
  const { setTimeout: sleep } = require('node:timers/promises');
  const { classes, runLoop, sendAsync } = require('objc-runtime');
  const loop = process.argv[2] === 'on' ? runLoop.start() : undefined;
  // Each wakes the loop in its own way.
  await sendAsync(classes.NSObject.new(), 'hash');
  classes.NSObject.new().description();
  await sleep(50);

  // An immediate that is not referenced runs once a turn, and does not keep the loop from sleeping.
  let turns = 0;
  const count = () => setImmediate(() => (turns++, count())).unref();
  count();
  await sleep(300);
  console.log(turns);
  loop?.dispose();
}

test.each(['on', 'off'])('with the run loop %s, an idle process sleeps', (state) => {
  const turns = Number(outputOf(idleTurns, { args: [state] }));
  expect(turns).toBeGreaterThan(0);
  expect(turns).toBeLessThan(10);
});
