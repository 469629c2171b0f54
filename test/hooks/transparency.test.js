// A hook that passes a call on changes nothing that the caller can see.
const { block, classes, defineClass, hook, ObjCException } = require('objc-runtime');
const { restoreAll } = require('objc-runtime/testing');
const { collect, loadFixtures, uniqueName } = require('../helpers');

const { ORHookBase, ORHookCaller, ORHookMortal, ORHookShapes, ORProbe, ORTestCase } = loadFixtures();

afterEach(restoreAll);

describe.each([
  ['before', (count) => ({ before: count })],
  ['replace', (count) => ({ replace: (original, ...args) => (count(), original(...args)) })],
])('through two %s hooks', (_, handlers) => {
  let calls;
  beforeEach(() => (calls = 0));
  afterEach(() => expect(calls).toBeGreaterThanOrEqual(2));

  function hooked(selectors, cls = ORHookShapes) {
    const count = () => calls++;
    for (const selector of [selectors, selectors].flat()) hook(cls, selector, handlers(count));
    return cls.new();
  }

  test('structs, in memory and in registers', () => {
    const shapes = hooked(['grow:by:', 'shift:']);
    expect(ORHookCaller.grow_(shapes)).toEqual({ origin: { x: 1, y: 2 }, size: { width: 3.5, height: 4.5 } });
    expect(ORHookCaller.shift_(shapes)).toEqual({ location: 4, length: 4 });
  });

  test('ten arguments', () => {
    expect(ORHookCaller.passTenTo_(hooked('a:b:c:d:e:f:g:h:i:j:'))).toBe(-67.25);
  });

  test('out-parameters', () => {
    expect(String(ORHookCaller.readOutParameters_(hooked('getCount:error:')))).toBe('0 42 ORDomain 7');
  });

  test('C strings that are not UTF-8', () => {
    expect(ORHookCaller.keepsBytes_(hooked('skipFirst:'))).toBe(true);
  });

  test('blocks', () => {
    expect(hooked('apply:').apply_(block({ args: ['long'], returns: 'long' }, (number) => number + 1))).toBe(21);
  });

  test('native exceptions', () => {
    expect(String(ORHookCaller.catchFrom_(hooked('fail')))).toBe('ORHookException');
  });

  test.each([
    ['itself', 0, true],
    ['another object', 1, true],
    ['nil', 2, false],
  ])('the ownership of alloc, copy, and an init that returns %s', async (_, mode, isMade) => {
    hooked(['+alloc', 'initWithMode:', 'copy', 'copyWithZone:']);
    const tally = ORProbe.startTally();
    expect(ORHookCaller.makeAndCopy_(mode)).toBe(isMade);
    await collect();
    expect([tally.created() > 0, tally.alive(), tally.references()]).toEqual([true, 0, 0]);
  });

  test.each([false, true])("what the original autoreleases lives until the caller's pool drains (%s)", (withRange) => {
    const holder = hooked(withRange ? 'setHeld:range:' : 'setHeld:', ORHookBase);
    expect(ORHookCaller.aliveAfterReplacingIn_withRange_(holder, withRange)).toBe(1);
  });
});

test("what super autoreleases lives until the caller's pool drains", () => {
  const methods = {
    setHeld_(held) {
      super.setHeld_(held);
    },
  };
  const holder = defineClass(uniqueName(), { extends: ORHookBase, methods }).new();
  expect(ORHookCaller.aliveAfterReplacingIn_withRange_(holder, false)).toBe(1);
});

test('a replaced copy or init gives its caller a reference of its own', async () => {
  const tally = ORProbe.startTally();
  hook(ORHookShapes, 'initWithMode:', { replace: () => ORHookShapes.new() });
  hook(ORHookShapes, 'copyWithZone:', { replace: () => ORProbe.probe() });
  expect(ORHookCaller.makeAndCopy_(0)).toBe(true);
  await collect();
  expect([tally.created(), tally.alive(), tally.references()]).toEqual([3, 0, 0]);
});

test('a handler can fill an out-parameter, and raise an exception', () => {
  hook(ORHookShapes, 'getCount:error:', {
    replace(_, count, error) {
      count.value = 1;
      error.value = classes.NSError.errorWithDomain_code_userInfo_('Mine', 2, null);
      return true;
    },
  });
  hook(ORHookShapes, 'fail', {
    before() {
      throw new ObjCException('MyException', 'from a handler');
    },
  });
  expect(String(ORHookCaller.readOutParameters_(ORHookShapes.new()))).toBe('1 1 Mine 2');
  expect(String(ORHookCaller.catchFrom_(ORHookShapes.new()))).toBe('MyException');
});

test("a test runner's failure recorder is replaced and restored", () => {
  const testCase = ORTestCase.new();
  const failures = [];
  const handle = hook(ORTestCase, 'recordFailureWithDescription:inFile:atLine:expected:', {
    replace: (_, text, file, line, expected) => failures.push([String(text), String(file), line, expected]),
  });
  expect(testCase.runFailingTest()).toBe(0);
  handle.dispose();
  expect(testCase.runFailingTest()).toBe(1);
  expect(failures).toEqual([['1 is not 2', 'Sums.m', 12, true]]);
});

test("a hooked method that the object's dealloc calls gets a borrowed receiver", async () => {
  const tally = ORProbe.startTally();
  const kept = [];
  hook(ORHookMortal, 'sayGoodbye:', {
    after(result, who) {
      kept.push([this, who, result]);
    },
  });
  ORHookCaller.makeAndRelease_(ORHookMortal);
  expect(new Set(kept.flat()).size).toBe(1);
  expect(() => kept[0][0].hash()).toThrow(expect.objectContaining({ code: 'ERR_OBJC_RELEASED' }));
  kept.length = 0;
  await collect();
  expect([tally.created(), tally.deallocs()]).toEqual([1, 1]);
});

describe('an init that frees its receiver outright', () => {
  async function expectOneDeath() {
    const tally = ORProbe.startTally();
    ORHookCaller.makeAndRelease_(classes.ORHookQuitter);
    await collect();
    expect([tally.created(), tally.deallocs()]).toEqual([1, 1]);
  }

  test("after a hook on alloc, whose result is released once it is the caller's", async () => {
    let allocated;
    hook('ORHookQuitter', '+alloc', { after: (result) => (allocated = result) });
    await expectOneDeath();
    expect(() => allocated.init()).toThrow(expect.objectContaining({ code: 'ERR_OBJC_RELEASED' }));
  });

  test('under a hook of its own', async () => {
    hook('ORHookQuitter', 'init', { before() {} });
    await expectOneDeath();
  });

  test("after a hook on its superclass's init", async () => {
    let made;
    hook(ORProbe, 'init', { after: (result) => (made = result) });
    await expectOneDeath();
    expect(made.class()).toBe(classes.NSObject);
  });
});
