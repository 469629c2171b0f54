const { runScript } = require('../helpers');

const PRELUDE = `
  const { once } = require('node:events');
  const { parentPort, Worker } = require('node:worker_threads');
  const { setTimeout: sleep } = require('node:timers/promises');
  const { block, classes, defineClass, hook, observe, release, runLoop, sendAsync, toJS, toObjC } = require('objc-runtime');
  const { ORBackground, ORKeeper, ORLastWords, ORProbe, ORThreadReporter } = classes;
  const forever = 2 ** 40;
  const counting = (body) => block({ args: ['long'], returns: 'long' }, (value) => (body(value), value));
`;

const program = (body) => `${PRELUDE}(async () => { ${body} })();`;
const worker = (body) => `new Worker(${JSON.stringify(program(body))}, { eval: true })`;

function endOf(body) {
  const { status, signal, stderr } = runScript(program(body), { fixtures: true });
  return { status, signal, stderr };
}

// Each of these stays busy for good, and calls `done` from somewhere awkward.
const BUSY = {
  'nested blocks': `toObjC([1]).enumerateObjectsUsingBlock_(() => toObjC([2, 1]).sortedArrayUsingComparator_(done))`,
  'a hook inside its original': `hook(ORLastWords, 'willDie', { replace: (original) => (original(), done()) });
    release(ORLastWords.new())`,
  'an init': `defineClass('ORLeaving', { methods: { init() { super.init(); done(); } } }).alloc().init()`,
  '+initialize': `defineClass('ORLeaving', { classMethods: { initialize: () => done() } }).new()`,
  'an observer': `const object = defineClass('ORLeaving', { properties: { level: 'int' } }).new();
    observe(object, 'level', done); object.setLevel_(1)`,
  'a block that four threads call': `ORBackground.call_times_threads_(counting((value) => value > 20 && done()), forever, 4);
    await sleep(1e9)`,
  'a hook that four threads call': `hook(ORThreadReporter, 'whereAmI:', { after: (_, value) => value > 20 && done() });
    ORBackground.send_to_times_threads_('whereAmI:', ORThreadReporter.new(), forever, 4); await sleep(1e9)`,
  'a callback of sendAsync': `await sendAsync(toObjC([1, 2]), 'enumerateObjectsUsingBlock:', done)`,
  'a nested run loop': `ORBackground.call_times_threads_(counting(done), forever, 2).waitInRunLoop()`,
  'a Cocoa timer': `runLoop.start(); classes.NSTimer.scheduledTimerWithTimeInterval_repeats_block_(0.001, true, done)`,
};

describe('process.exit is clean', () => {
  test.each(Object.entries(BUSY))('from %s', (_, body) => {
    expect(endOf(`const done = () => process.exit(7); ${body}`)).toEqual({ status: 7, signal: null, stderr: '' });
  });

  test('while a Worker waits for a hook of this thread', () => {
    const calling = worker(`for (;;) ORThreadReporter.new().whereAmI_(1)`);
    const body = `hook(ORThreadReporter, 'whereAmI:', { before: () => process.exit(7) }); ${calling}`;
    expect(endOf(body)).toEqual({ status: 7, signal: null, stderr: '' });
  });

  test("while threads call a Worker's hook, and a sendAsync sleeps", () => {
    const hooking = worker(
      `hook(ORThreadReporter, 'whereAmI:', { before: () => parentPort.postMessage(0) }); await sleep(1e9)`,
    );
    const body = `const thread = ${hooking}; sendAsync('NSThread', 'sleepForTimeInterval:', 1000);
      ORBackground.send_to_times_threads_('whereAmI:', ORThreadReporter.new(), forever, 1);
      await once(thread, 'message'); process.exit(7)`;
    expect(endOf(body)).toEqual({ status: 7, signal: null, stderr: '' });
  });
});

describe('a Worker ends cleanly, and the process goes on', () => {
  const after = `const [code] = await once(thread, 'exit'); toJS(toObjC([ORProbe.new(), ORKeeper.new()])); process.exitCode = code;`;
  // Two of them need the main thread.
  const cases = Object.entries(BUSY).filter(([name]) => !/timer|nested run loop/.test(name));

  test.each(cases)('by process.exit from %s', (_, body) => {
    const thread = worker(`const done = () => process.exit(7); ${body}`);
    expect(endOf(`const thread = ${thread}; ${after}`)).toEqual({ status: 7, signal: null, stderr: '' });
  });

  test.each(cases)('by terminate() during %s', (_, body) => {
    const thread = worker(`const done = () => { parentPort.postMessage(0); for (;;); }; ${body}`);
    const ending = endOf(`const thread = ${thread}; thread.once('message', () => thread.terminate()); ${after}`);
    expect(ending).toEqual({ status: 1, signal: null, stderr: '' });
  });
});

test('a process whose work is done ends by itself, with hooks, observers and calling threads live', () => {
  const body = `hook('NSObject', 'description', { before() {} });
    hook(ORThreadReporter, 'whereAmI:', { before() {} });
    observe(defineClass('ORWatched', { properties: { level: 'int' }, dealloc() {} }).new(), 'level', () => {});
    ORBackground.send_to_times_threads_('whereAmI:', ORThreadReporter.new(), forever, 2);
    ORBackground.call_times_threads_(counting(() => {}), forever, 2);
    await sleep(50)`;
  expect(endOf(body)).toEqual({ status: 0, signal: null, stderr: '' });
});

test('an uncaught error in a callback from another thread ends the process as any other does', () => {
  const body = `ORBackground.call_times_threads_(counting(() => { throw new Error('from afar'); }), forever, 2); await sleep(1e9)`;
  expect(endOf(body)).toEqual({ status: 1, signal: null, stderr: expect.stringContaining('Error: from afar') });
});
