// The run loop belongs to a process's main thread, so each test is a script.
const { outputOf, runScript, startScript, until } = require('../../helpers');

test('an NSTimer, a setTimeout, a file read and a main-queue operation all fire, and the process then exits', () => {
  const output = outputOf(async () => {
    const { classes, runLoop } = require('objc-runtime');
    const loop = runLoop.start();
    const fired = await Promise.all([
      new Promise((done) =>
        classes.NSTimer.scheduledTimerWithTimeInterval_repeats_block_(0.05, false, () => done('timer')),
      ),
      new Promise((done) => setTimeout(done, 30, 'timeout')),
      require('node:fs/promises')
        .readFile(__filename)
        .then(() => 'file'),
      new Promise((done) => classes.NSOperationQueue.mainQueue().addOperationWithBlock_(() => done('operation'))),
    ]);
    console.log(...fired);
    loop.dispose();
  });
  expect(output).toBe('timer timeout file operation');
});

test('promises and ticks settle after each callback', () => {
  const output = outputOf(() => {
    const { classes, runLoop } = require('objc-runtime');
    const loop = runLoop.start();
    const log = [];
    const fire = () => {
      log.push('timer');
      process.nextTick(() => log.push('tick'));
      Promise.resolve().then(() => {
        if (log.push('promise') < 9) return;
        console.log(...log);
        loop.dispose();
      });
    };
    for (let i = 0; i < 3; i++) classes.NSTimer.scheduledTimerWithTimeInterval_repeats_block_(0.01, false, fire);
  });
  expect(output).toBe('timer tick promise timer tick promise timer tick promise');
});

test("each loop wakes for work that the other's callback scheduled", () => {
  const output = outputOf(async () => {
    const { classes, runLoop } = require('objc-runtime');
    const loop = runLoop.start();
    const cocoa = (done) => classes.NSTimer.scheduledTimerWithTimeInterval_repeats_block_(0.002, false, done);
    let turns = 0;
    for (; turns < 20; turns++) {
      await new Promise(cocoa);
      await new Promise((done) => setTimeout(done, 2));
      await new Promise(cocoa);
      await new Promise(setImmediate);
      await new Promise(cocoa);
      await require('node:fs/promises').stat(__filename);
    }
    console.log(turns);
    loop.dispose();
  });
  expect(output).toBe('20');
});

test('another thread hands work to the main thread', () => {
  const output = outputOf(async () => {
    const { classes, runLoop, sendAsync } = require('objc-runtime');
    const loop = runLoop.start();
    const array = classes.NSMutableArray.array();
    await sendAsync(array, 'performSelectorOnMainThread:withObject:waitUntilDone:', 'addObject:', 'handed', true);
    console.log(String(array.lastObject()));
    loop.dispose();
  });
  expect(output).toBe('handed');
});

test('Cocoa timers run only while some handle is undisposed', () => {
  const output = outputOf(async () => {
    const { classes, runLoop } = require('objc-runtime');
    const { setImmediate: leaveCocoa, setTimeout: sleep } = require('node:timers/promises');
    let onFire;
    classes.NSTimer.scheduledTimerWithTimeInterval_repeats_block_(0.005, true, () => onFire?.(true));
    const fires = (patience) =>
      Promise.race([new Promise((done) => (onFire = done)), sleep(patience, false, { ref: patience < 1_000 })]);
    const log = [await fires(50)];
    const [first, second] = [runLoop.start(), runLoop.start()];
    first.dispose();
    first.dispose();
    log.push(await fires(20_000));
    // This runs inside a pass of Cocoa's loop, which may yet fire the timer again.
    await leaveCocoa();
    second[Symbol.dispose]();
    log.push(await fires(50));
    const again = runLoop.start();
    log.push(await fires(20_000));
    again.dispose();
    console.log(...log);
  });
  expect(output).toBe('false true false true');
});

test('an unref()ed loop runs while Node has other work, and does not keep the process alive', () => {
  const output = outputOf(() => {
    const { classes, runLoop } = require('objc-runtime');
    runLoop.start().unref();
    const keepAlive = setTimeout(() => {}, 30_000);
    classes.NSTimer.scheduledTimerWithTimeInterval_repeats_block_(0.01, false, () => {
      console.log('fired');
      clearTimeout(keepAlive);
    });
  });
  expect(output).toBe('fired');
});

test.each([
  ['ends the process', '', { signal: 'SIGINT' }],
  [
    'reaches a handler',
    "process.on('SIGINT', () => { console.log('bye'); loop.dispose(); });",
    { status: 0, stdout: 'ready\nbye\n' },
  ],
])('Ctrl-C %s', async (_, handler, expected) => {
  const { child, output, ended } = startScript(`
    const loop = require('objc-runtime').runLoop.start();
    ${handler}
    setTimeout(() => console.log('ready'), 50);`);
  await until(() => output.stdout.includes('ready'));
  child.kill('SIGINT');
  expect(await ended).toMatchObject(expected);
});

test("an error in a timer's block is an uncaught exception, after which the loop goes on", () => {
  const output = outputOf(() => {
    const { classes, runLoop } = require('objc-runtime');
    const loop = runLoop.start();
    let count = 0;
    process.on('uncaughtException', (error) => {
      console.log(error.message);
      if (count === 2) loop.dispose();
    });
    classes.NSTimer.scheduledTimerWithTimeInterval_repeats_block_(0.01, true, (timer) => {
      if (++count === 2) timer.invalidate();
      throw new Error(`failure ${count}`);
    });
  });
  expect(output).toBe('failure 1\nfailure 2');
});

test('process.exit works from a Cocoa callback', () => {
  const { status } = runScript(() => {
    const { classes, runLoop } = require('objc-runtime');
    runLoop.start();
    classes.NSTimer.scheduledTimerWithTimeInterval_repeats_block_(0.01, false, () => process.exit(5));
  });
  expect(status).toBe(5);
});

test('an idle loop does not poll', () => {
  const wakeUps = outputOf(async () => {
    const { setTimeout: sleep } = require('node:timers/promises');
    const loop = require('objc-runtime').runLoop.start();
    await sleep(300);
    const before = process.resourceUsage().voluntaryContextSwitches;
    await sleep(1_000);
    console.log(process.resourceUsage().voluntaryContextSwitches - before);
    loop.dispose();
  });
  expect(Number(wakeUps)).toBeLessThan(10);
});

test('a Worker runs its own loop, and can be terminated while it waits', () => {
  const output = outputOf(() => {
    const { Worker, isMainThread, parentPort } = require('node:worker_threads');
    const { classes, runLoop } = require('objc-runtime');
    if (isMainThread) {
      const worker = new Worker(__filename);
      worker.on('message', (message) => setTimeout(() => worker.terminate().then(() => console.log(message)), 50));
      return;
    }
    runLoop.start();
    classes.NSTimer.scheduledTimerWithTimeInterval_repeats_block_(0.01, false, () => parentPort.postMessage('fired'));
  });
  expect(output).toBe('fired');
});
