// findLeaks with `classes`, for what a compiled library leaks by itself.
const fs = require('node:fs');
const { classes, defineClass, hook, send, toObjC } = require('objc-runtime');
const raw = require('objc-runtime/raw');
const { findLeaks, restoreAll } = require('objc-runtime/testing');
const { loadFixtures, outputOf, uniqueName } = require('../helpers');

const { ORLeakFactory, ORLeakOwnPart, ORLeakPart, ORLeakSharedPart, ORProbe } = loadFixtures();
const PARTS = { classes: [ORLeakPart] };
const LINES = fs.readFileSync(__filename, 'utf8').split('\n');

/** Each leak's class, and the text of the line that it names. */
const summary = (leaks) =>
  leaks.map(({ className, madeAt }) => [
    className,
    LINES[/native-leaks\.test\.js:(\d+):\d+$/.exec(madeAt)[1] - 1].trim(),
  ]);

afterEach(restoreAll);

test('it finds the instances of those classes and their subclasses, and the line of each', async () => {
  const body = async () => {
    ORLeakFactory.use_times_(ORLeakPart, 5000);
    ORLeakFactory.leak_(ORLeakPart);
    await null;
    send(ORLeakFactory, 'leak:', ORLeakOwnPart);
    ORLeakFactory.leak_(classes.NSObject);
  };
  expect(await findLeaks(body)).toEqual([]);
  const leaks = await findLeaks(body, { classes: ['ORLeakPart'] });
  expect(summary(leaks)).toEqual([
    ['ORLeakPart', 'ORLeakFactory.leak_(ORLeakPart);'],
    ['ORLeakOwnPart', "send(ORLeakFactory, 'leak:', ORLeakOwnPart);"],
  ]);
  expect([leaks[0].object instanceof ORLeakPart, leaks[0].heldBy]).toEqual([true, []]);
});

test('the line is that of the innermost send, also of one that raises', async () => {
  const Talker = defineClass(uniqueName(), {
    methods: {
      description() {
        ORLeakFactory.leak_(ORLeakOwnPart);
        return '';
      },
    },
  });
  const leaks = await findLeaks(() => {
    ORLeakFactory.leak_after_(ORLeakPart, Talker.new());
    expect(() => ORLeakFactory.leakAndRaise_(ORLeakPart)).toThrow('Raised');
  }, PARTS);
  expect(summary(leaks).map(([, line]) => /\.(leak\w+)/.exec(line)[1])).toEqual([
    'leak_',
    'leak_after_',
    'leakAndRaise_',
  ]);
});

test('what JavaScript makes has its line too, and is listed once', async () => {
  const kept = [];
  const leaks = await findLeaks(() => {
    kept.push(ORLeakPart.new());
    kept.push(toObjC([1]));
  }, PARTS);
  expect(summary(leaks).map(([, line]) => line)).toEqual(['kept.push(ORLeakPart.new());', 'kept.push(toObjC([1]));']);
});

test('another thread does not wait for JavaScript, and its leaks count', async () => {
  const body = () => ORLeakFactory.waitForLeakOnThread();
  const leaks = await findLeaks(body, PARTS);
  expect(summary(leaks)).toEqual([['ORLeakPart', 'const leaks = await findLeaks(body, PARTS);']]);
});

test('an object that is older than the body does not count, though alloc gives it', async () => {
  ORLeakFactory.leak_(ORLeakSharedPart);
  expect(await findLeaks(() => ORLeakFactory.leak_(ORLeakSharedPart), PARTS)).toEqual([]);
  const clusters = { classes: ['NSString', 'NSArray', 'NSDictionary'] };
  const use = () => clusters.classes.forEach((name) => ORLeakFactory.use_times_(name, 2));
  use();
  expect(await findLeaks(use, clusters)).toEqual([]);
});

test('it leaves every method as it was, also when the body throws, and keeps nothing alive', async () => {
  const methods = () =>
    [classes.NSObject, ORLeakPart, ORLeakOwnPart, ORProbe].map((cls) =>
      raw.class_copyMethodList(raw.object_getClass(cls)).map((method) => raw.method_getImplementation(method).address),
    );
  const tally = ORProbe.startTally();
  const before = methods();
  const body = () => {
    expect(methods()).not.toEqual(before);
    ORLeakFactory.use_times_(ORProbe, 1);
    throw new Error('mine');
  };
  await expect(findLeaks(body, { classes: [ORLeakPart, ORProbe] })).rejects.toThrow('mine');
  expect(methods()).toEqual(before);
  expect([tally.created(), tally.deallocs()]).toEqual([2, 2]);
});

test('a hook on the same method works, whether it is older or newer', async () => {
  const seen = [];
  const watch = (name) => hook(ORLeakOwnPart, '+allocWithZone:', { before: () => seen.push(name) });
  watch('older');
  const leaks = await findLeaks(() => [watch('newer'), ORLeakFactory.leak_(ORLeakOwnPart)], PARTS);
  ORLeakFactory.use_times_(ORLeakOwnPart, 0);
  expect([leaks.length, seen]).toEqual([1, ['newer', 'older']]);
});

test('a Worker that ends in the middle puts the method back', () => {
  const script = async () => {
    const { classes } = require('objc-runtime');
    const raw = require('objc-runtime/raw');
    const current = () =>
      raw.method_getImplementation(raw.class_getClassMethod(classes.NSObject, 'allocWithZone:')).address;
    const before = current();
    const worker = new (require('node:worker_threads').Worker)(
      `require(${JSON.stringify(require.resolve('objc-runtime/testing'))}).findLeaks(
        () => new Promise(() => { setInterval(() => {}, 1000); require('node:worker_threads').parentPort.postMessage(0); }),
        { classes: ['ORLeakPart'] });`,
      { eval: true },
    );
    await require('node:events').once(worker, 'message');
    classes.ORLeakFactory.leak_('ORLeakPart');
    const during = current();
    await worker.terminate();
    console.log(during === before, current() === before);
  };
  expect(outputOf(script, { fixtures: true })).toBe('false true');
});

test.each([
  [{ classes: 'ORLeakPart' }, /classes must be an array/],
  [{ classes: ['ORLeakPrat'] }, /Did you mean ORLeakPart/],
  [{ classes: ['NSAutoreleasePool'] }, /NSAutoreleasePool is refused/],
  [{ clases: [] }, /Did you mean classes/],
])('%j is refused before the body runs', async (options, message) => {
  const body = jest.fn();
  await expect(findLeaks(body, options)).rejects.toThrow(message);
  expect(body).not.toHaveBeenCalled();
});
