// Each script waits out the five seconds, so they run side by side.
const { startScript } = require('../../helpers');

const run = (script) => startScript(script, { fixtures: true }).ended;

test.concurrent('waitUntilAllOperationsAreFinished does not hang, and its void blocks arrive late', async () => {
  const { stdout, stderr, status } = await run(() => {
    const queue = require('objc-runtime').classes.NSOperationQueue.new();
    let count = 0;
    for (let i = 0; i < 100; i++) queue.addOperationWithBlock_(() => count++);
    queue.waitUntilAllOperationsAreFinished();
    const poll = setInterval(() => {
      if (count < 100) return;
      console.log(count);
      clearInterval(poll);
    }, 10);
  });
  expect([stdout, status]).toEqual(['100\n', 0]);
  expect(stderr).toContain('sendAsync');
});

test.concurrent('a callback with a result yields zero, the send throws, and later callbacks work', async () => {
  const { stdout, status } = await run(async () => {
    const { block, classes, sendAsync } = require('objc-runtime');
    const one = block({ args: ['long'], returns: 'long' }, () => 1);
    // If each of these calls waited its five seconds, the script would be killed.
    const work = classes.ORBackground.call_times_threads_(one, 100, 2);
    try {
      work.wait();
    } catch (error) {
      console.log(error.code, work.total());
    }
    console.log(await sendAsync(classes.ORBackground.call_times_threads_(one, 100, 2), 'wait'));
  });
  expect([stdout, status]).toEqual(['ERR_OBJC_DEADLOCK 0\n200\n', 0]);
});

test.concurrent('JavaScript that is merely busy is waited for', async () => {
  const { stdout, stderr } = await run(async () => {
    const { block, classes, sendAsync } = require('objc-runtime');
    const one = block({ args: ['long'], returns: 'long' }, () => 1);
    const work = classes.ORBackground.call_times_threads_(one, 1, 1);
    for (const end = Date.now() + 6_000; Date.now() < end;) classes.NSThread.sleepForTimeInterval_(0.05);
    console.log(await sendAsync(work, 'wait'));
  });
  expect([stdout, stderr]).toEqual(['1\n', '']);
});
