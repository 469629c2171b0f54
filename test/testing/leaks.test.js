const { block, classes, createDelegate, defineClass, hook, observe, toObjC } = require('objc-runtime');
const { createMock, findLeaks, restoreAll, stub } = require('objc-runtime/testing');
const { outputOf, uniqueName } = require('../helpers');

const NAME = uniqueName('Node');
const Node = defineClass(NAME, { properties: { next: 'id', level: 'int' } });
const HERE = String.raw`made at .*leaks\.test\.js:\d+:\d+$`;
const one = (className, ...holders) => [
  {
    className,
    object: expect.anything(),
    heldBy: holders.map((name) => expect.stringMatching(`^${name}, ${HERE}`)),
    madeAt: expect.stringMatching(/leaks\.test\.js:\d+:\d+$/),
  },
];

afterEach(restoreAll);

test('code that frees what it makes has none, and shared objects do not count', async () => {
  const shared = [];
  const leaks = await findLeaks(async () => {
    const node = Node.new();
    node.$state.child = Node.new();
    node.$state.child.$state.child = Node.new();
    observe(node, 'next.level', () => node).dispose();
    stub(createMock('NSFileManager'), 'fileExistsAtPath:', true);
    toObjC([1, 'two', {}]).enumerateObjectsUsingBlock_(() => node);
    await null;
    shared.push(
      classes.NSFileManager.defaultManager(),
      classes.NSNull.null(),
      toObjC(1),
      classes.NSTimeZone.timeZoneWithName_('UTC'),
    );
    return node;
  });
  expect(leaks).toEqual([]);
  expect(shared).toHaveLength(4);
});

test('a $state that holds its own wrapper', async () => {
  const leaks = await findLeaks(() => {
    const node = Node.new();
    node.$state.deep = new Map([['list', [node]]]);
  });
  expect(leaks).toEqual(one(NAME, String.raw`the \$state of an instance of ${NAME}`));
  expect(leaks[0].object.$state.deep.get('list')[0]).toBe(leaks[0].object);
});

test('a block that names its owner', async () => {
  const leaks = await findLeaks(() => {
    const node = Node.new();
    node.setNext_(block({ args: [] }, () => void node));
  });
  expect(leaks).toEqual(one(NAME, 'a block'));
});

test('a delegate that names its owner', async () => {
  const leaks = await findLeaks(() => {
    const node = Node.new();
    node.setNext_(createDelegate({ methods: { ping: { run: () => void node } } }));
  });
  expect(leaks.map(({ className }) => className)).toEqual([NAME, expect.stringMatching(/^ObjCRuntimeDelegate/)]);
  expect(leaks.slice(0, 1)).toEqual(one(NAME, 'a delegate'));
});

test('a hook, and an observer, that were left on', async () => {
  const hooked = await findLeaks(() => {
    const node = Node.new();
    hook(node, 'level', { before: () => node });
  });
  expect(hooked).toEqual(one(NAME, 'a hook'));
  expect(await findLeaks(() => observe(Node.new(), 'level', () => {}))).toEqual(one(NAME, 'an observer'));
});

test('a native cycle, and a variable, have no holder to name', async () => {
  const kept = [];
  const leaks = await findLeaks(() => {
    const [node, list] = [Node.alloc().init(), classes.NSMutableArray.array()];
    node.setNext_(list);
    list.addObject_(node);
    kept.push(toObjC('a string that is too long for a tagged pointer'));
  });
  expect(leaks.map(({ heldBy }) => heldBy)).toEqual([[], [], []]);
  expect(leaks[1].object.firstObject()).toBe(leaks[0].object);
  expect(leaks[2].object).toBe(kept[0]);
});

test("the body's error passes, and two at once are refused", async () => {
  await expect(findLeaks(() => Promise.reject(new Error('mine')))).rejects.toThrow('mine');
  await expect(findLeaks(() => findLeaks(() => {}))).rejects.toMatchObject({ code: 'ERR_OBJC_REFUSED' });
  await expect(findLeaks(3)).rejects.toThrow("findLeaks's argument must be a function");
});

test('it needs no flag, and leaves none on', () => {
  const script = async () => {
    const { defineClass } = require('objc-runtime');
    const Box = defineClass('Box', {});
    const leaks = await require('objc-runtime/testing').findLeaks(() => {
      const [box] = [Box.new(), Box.new()];
      box.$state.self = box;
    });
    console.log(leaks.length, require('node:vm').runInNewContext('typeof gc'));
  };
  expect(outputOf(script, { gc: false })).toBe('1 undefined');
});
