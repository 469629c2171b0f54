const { defineClass, hook, kvc, observe, reflect, release, weak } = require('objc-runtime');
const { restoreAll } = require('objc-runtime/testing');
const { collect, loadFixtures, uniqueName } = require('../helpers');
const { appending, implementationOf, wordOf } = require('./helpers');

const { ORHookBase, ORHookCaller, ORHookMortal, ORProbe } = loadFixtures();

afterEach(restoreAll);

function permutations(items) {
  if (items.length === 0) return [[]];
  return items.flatMap((item) => permutations(items.filter((each) => each !== item)).map((rest) => [item, ...rest]));
}

test("one picker's data source answers 1 and the other's still 5, and neither changes class", () => {
  const sources = [ORHookBase.new(), ORHookBase.new()];
  const answers = () => sources.map((source) => ORHookCaller.count_by_(source, 'numberOfComponents'));
  const handle = hook(sources[0], 'numberOfComponents', { replace: () => 1 });
  expect(answers()).toEqual([1, 5]);
  expect([sources[0].class(), reflect.classOf(sources[0])]).toEqual([ORHookBase, ORHookBase]);
  handle.dispose();
  expect(answers()).toEqual([5, 5]);
});

test("an object's hooks and its class's are ordered by age", () => {
  const [object, other] = [ORHookBase.new(), ORHookBase.new()];
  hook(object, 'word', appending('A'));
  hook(ORHookBase, 'word', appending('B'));
  hook(object, 'word', appending('C'));
  expect([wordOf(object), wordOf(other)]).toEqual(['vABC', 'vB']);
});

test('the hook stays with the native object when its wrapper goes', async () => {
  const holder = ORHookBase.new();
  holder.setHeld_(ORHookBase.new());
  hook(holder.held(), 'word', appending('!'));
  await collect();
  expect(wordOf(holder.held())).toBe('v!');
});

test('the hook does not keep its object alive, and ends with it', async () => {
  const before = implementationOf(ORHookBase, 'word');
  const { reference, handlers, handle } = (() => {
    const object = ORHookBase.new();
    const { replace } = appending('!');
    hook(object, 'word', { replace });
    return { reference: weak(object), handlers: new WeakRef(replace), handle: hook(object, 'word', appending('?')) };
  })();
  await collect();
  expect(reference.deref()).toBeNull();
  expect(implementationOf(ORHookBase, 'word')).toBe(before);
  handle.dispose();
  await collect();
  expect(handlers.deref()).toBeUndefined();
});

test("a new object at a dead one's address has no hook", () => {
  for (let round = 0; round < 200; round++) {
    const object = ORHookBase.new();
    expect(wordOf(object)).toBe('v');
    hook(object, 'word', appending('!'));
    release(object);
  }
});

test("the hook fires during its object's dealloc, and may come off there", () => {
  const tally = ORProbe.startTally();
  const mortal = ORHookMortal.new();
  let calls = 0;
  hook(mortal, 'sayGoodbye:', { before: () => calls++ }, { once: true });
  release(mortal);
  expect([calls, tally.deallocs()]).toEqual([1, 1]);
});

test('a hook on every accessor loads an object lazily, once', () => {
  const Row = defineClass(uniqueName('Row'), { properties: { name: 'NSString', age: 'int' } });
  const row = Row.new();
  let loads = 0;
  const handles = reflect.properties(Row).map(({ name }) =>
    hook(row, name, {
      before() {
        loads++;
        for (const handle of handles) handle.dispose();
        this.setName_('Ada');
        this.setAge_(this.age() + 36);
      },
    }),
  );
  expect([kvc.get(row, 'age'), kvc.get(row, 'name'), loads]).toEqual([36, 'Ada', 1]);
});

describe('with key-value observing', () => {
  const orders = permutations(['hook', 'observe', 'unhook', 'unobserve']).filter(
    (order) => order.indexOf('hook') < order.indexOf('unhook') && order.indexOf('observe') < order.indexOf('unobserve'),
  );

  test.each(orders)('%s, %s, %s, %s', (...order) => {
    const object = ORHookBase.new();
    const on = {};
    let observed;
    const steps = {
      hook: () => (on.hook = hook(object, 'setLevel:', { replace: (original, level) => original(level + 100) })),
      observe: () => (on.observer = observe(object, 'level', ({ newValue }) => observed.push(newValue))),
      unhook: () => (on.hook = on.hook.dispose()),
      unobserve: () => (on.observer = on.observer.dispose()),
    };
    for (const [index, step] of order.entries()) {
      steps[step]();
      observed = [];
      ORHookCaller.setLevel_of_(index, object);
      const level = on.hook ? index + 100 : index;
      expect([object.level(), observed, object.class()]).toEqual([level, on.observer ? [level] : [], ORHookBase]);
    }
  });
});
