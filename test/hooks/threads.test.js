const { hook, sendAsync, trace } = require('objc-runtime');
const { restoreAll } = require('objc-runtime/testing');
const { loadFixtures, outputOf, until } = require('../helpers');

const { ORBackground, ORHookBase, ORHookCaller, ORThreadReporter } = loadFixtures();

afterEach(restoreAll);

async function finished(work) {
  await until(() => work.isFinished());
  return work;
}

describe('calls from other threads', () => {
  test("the handler runs on the JavaScript thread, and the original on the caller's", async () => {
    const reporter = ORThreadReporter.new();
    const places = [];
    hook(reporter, 'whereAmI:', {
      replace(original, number) {
        places.push(ORThreadReporter.new().whereAmI_(0));
        return original(number) + 1;
      },
    });
    const work = await finished(ORBackground.send_to_times_threads_('whereAmI:', reporter, 25, 4));
    expect(work.total()).toBe(100 * 101);
    expect(places).toEqual(Array(100).fill(ORThreadReporter.new().whereAmI_(0)));
  });

  test("the original's exception reaches the thread that called", async () => {
    let calls = 0;
    hook(ORThreadReporter, 'raise:', { before: () => calls++ });
    const work = await finished(ORBackground.send_to_times_threads_('raise:', ORThreadReporter.new(), 1, 1));
    expect([calls, String(work.raised())]).toEqual([1, 'ORThreadException']);
  });

  test('an object without a hook of its own never waits for JavaScript', () => {
    const hooked = ORHookBase.new();
    hook(hooked, 'twice:', { replace: () => 0 });
    const work = ORBackground.send_to_times_threads_('twice:', ORHookBase.new(), 100, 2);
    // A loop that never lets a callback in.
    for (const deadline = Date.now() + 20_000; !work.isFinished() && Date.now() < deadline;);
    expect([work.total(), hooked.twice_(1)]).toEqual([2 * 10_100, 0]);
  });

  test('a trace keeps the tree of a call on another thread', async () => {
    const object = ORHookBase.new();
    const tracer = trace(object);
    expect(await sendAsync(ORHookCaller, 'count:by:with:', object, 'factorial:', 3)).toBe(6);
    expect(tracer.calls).toMatchObject([{ result: 6, children: [{ result: 2, children: [{ result: 1 }] }] }]);
  });

  test('hooks that come and go under running threads lose no call', () => {
    const script = async () => {
      const { classes, hook } = require('objc-runtime');
      const { setImmediate: nextTurn } = require('node:timers/promises');
      const object = classes.ORHookBase.new();
      let calls = 0;
      const totals = new Set();
      for (let round = 0; round < 5 || calls === 0; round++) {
        const work = classes.ORBackground.send_to_times_threads_('twice:', object, 20_000, 3);
        for (let turn = 0; !work.isFinished(); turn++) {
          hook(turn % 2 ? object : 'ORHookBase', 'twice:', { before: () => calls++ }).dispose();
          const handle = hook(turn % 2 ? object : 'ORHookBase', 'twice:', { before: () => calls++ });
          await nextTurn();
          handle.dispose();
        }
        totals.add(work.total());
      }
      console.log(...totals);
    };
    expect(outputOf(script, { fixtures: true })).toBe(`${3 * 20_000 * 20_001}`);
  });

  test('a hook falls to its original while the JavaScript thread is stuck in a native call', () => {
    const script = () => {
      const { classes, hook } = require('objc-runtime');
      process.removeAllListeners('warning').on('warning', ({ code }) => console.log(code));
      hook('ORHookBase', 'twice:', { replace: () => 0 });
      console.log(classes.ORBackground.send_to_times_threads_('twice:', classes.ORHookBase.new(), 3, 1).wait());
    };
    expect(outputOf(script, { fixtures: true }).split('\n')).toEqual(['12', 'ERR_OBJC_DEADLOCK']);
  });
});

describe('Workers', () => {
  const script = async () => {
    const { Worker, isMainThread, parentPort, workerData } = require('node:worker_threads');
    const { once } = require('node:events');
    const { classes, hook, swizzle } = require('objc-runtime');
    const appending = (text) => ({ replace: (original) => `${original()}${text}` });
    if (!isMainThread) {
      hook('ORHookBase', 'word', appending('W'));
      hook('ORHookChild', 'word', appending('w'));
      swizzle('ORHookBase', 'red', 'blue');
      parentPort.once('message', () => (workerData === 'throws' ? Promise.reject(new Error('the end')) : null));
      return parentPort.postMessage('ready');
    }
    const ending = process.argv[2];
    const object = classes.ORHookChild.new();
    const show = () => console.log(`${object.word()} ${object.red()}`);
    const worker = new Worker(__filename, { workerData: ending }).on('error', () => {});
    await once(worker, 'message');
    show();
    if (ending === 'is terminated') worker.terminate();
    else worker.postMessage('end');
    await new Promise((resolve) => worker.on('exit', resolve));
    show();
    hook('ORHookBase', 'word', appending('M'));
    show();
  };

  test.each(['ends', 'throws', 'is terminated'])("a Worker's hooks serve every thread until it %s", (ending) => {
    expect(outputOf(script, { fixtures: true, args: [ending] }).split('\n')).toEqual(['vWw blue', 'v red', 'vM red']);
  });

  test("a Worker's hook and the main thread's stack, and come off apart", () => {
    const stacked = async () => {
      const { Worker, isMainThread, parentPort } = require('node:worker_threads');
      const { once } = require('node:events');
      const { classes, hook, sendAsync } = require('objc-runtime');
      const hookWith = (text) => hook('ORHookBase', 'word', { replace: (original) => `${original()}${text}` });
      if (!isMainThread) {
        hookWith('W');
        return parentPort.on('message', () => {}).postMessage('ready');
      }
      const show = async () => console.log(String(await sendAsync(classes.ORHookBase.new(), 'word')));
      const first = hookWith('A');
      const worker = new Worker(__filename);
      await once(worker, 'message');
      hookWith('B');
      await show();
      console.log(String(classes.ORHookBase.new().word()));
      first.dispose();
      await show();
      await worker.terminate();
      await show();
    };
    expect(outputOf(stacked, { fixtures: true }).split('\n')).toEqual(['vAWB', 'vAWB', 'vWB', 'vB']);
  });
});
