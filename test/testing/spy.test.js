const { classes, defineClass, hook, observe, swizzle, trace } = require('objc-runtime');
const { restoreAll, spyOn, stub } = require('objc-runtime/testing');
const { collect, loadFixtures, uniqueName } = require('../helpers');
const { appending, wordOf } = require('../hooks/helpers');

const { ORHookBase, ORHookCaller, ORHookMortal, ORHookShapes, ORProbe, ORTraced } = loadFixtures();

afterEach(restoreAll);

describe('spyOn', () => {
  test('records native calls unboxed, and changes no result', () => {
    const spy = spyOn(ORTraced, 'priceOf:');
    expect(ORTraced.new().total_('tea')).toBe(110);
    expect([spy.calls, spy.results]).toEqual([[['tea']], [100]]);
    spy.dispose();
    ORTraced.new().total_('tea');
    expect(spy.calls).toHaveLength(1);
  });

  test('numbers, dates and strings are values, as they were, and other objects stay wrapped', () => {
    const till = ORTraced.new();
    const text = classes.NSMutableString.stringWithString_('then');
    const spy = spyOn(till, 'keep:range:flag:');
    for (const value of [1.5, new Date(5), text, null, till]) till.keep_range_flag_(value, [1, 2], true);
    text.setString_('now');
    expect(spy.calls[0]).toEqual([1.5, { location: 1, length: 2 }, true]);
    expect(spy.results).toEqual([1.5, new Date(5), 'then', null, till]);
  });

  test('results line up with calls, through recursion and exceptions', () => {
    const [factorial, tax] = [spyOn(ORHookBase, 'factorial:'), spyOn(ORTraced, 'tax:')];
    ORHookBase.new().factorial_(3);
    expect(() => ORTraced.new().tax_(-1)).toThrow('below zero');
    ORTraced.new().tax_(10);
    expect([factorial.calls, factorial.results]).toEqual([
      [[3], [2], [1]],
      [6, 2, 1],
    ]);
    expect(tax.results).toEqual([undefined, 1]);
  });

  test('a class cluster is covered, and its alloc and init can be watched', () => {
    const spies = ['+alloc', 'initWithString:'].map((selector) => spyOn('NSMutableString', selector));
    expect(String(classes.NSMutableString.alloc().initWithString_('abc'))).toBe('abc');
    expect([spies[0].calls, spies[1].calls, spies[1].results]).toEqual([[[]], [['abc']], ['abc']]);
  });

  test('an object is asked nothing during its init', () => {
    const before = classes.ORFragileString.untimelyQuestions();
    const spy = spyOn('ORFragileString', 'note:');
    classes.ORFragileString.alloc().initFragile();
    expect([spy.calls.length, classes.ORFragileString.untimelyQuestions()]).toEqual([1, before]);
  });

  test('a spied object is not kept alive, and can be watched as it dies', async () => {
    const tally = ORProbe.startTally();
    const spy = spyOn(ORHookMortal.new(), 'sayGoodbye:');
    await collect();
    expect([tally.alive(), spy.calls.length]).toEqual([0, 1]);
  });
});

describe('stub', () => {
  test('with a value, which may be null, false, a struct, a class or a C string', () => {
    stub(ORHookBase, '+word', 'stubbed');
    stub(ORHookBase, 'word', null);
    stub(ORHookBase, 'held', ORTraced);
    stub(ORHookShapes, 'shift:', [7, 8]);
    stub(ORHookShapes, 'skipFirst:', 'text');
    stub(ORHookShapes, 'isEqual:', false);
    const [base, shapes] = [ORHookBase.new(), ORHookShapes.new()];
    expect([wordOf(ORHookBase), base.word(), base.held()]).toEqual(['stubbed', null, ORTraced]);
    expect(ORHookCaller.shift_(shapes)).toEqual({ location: 7, length: 8 });
    expect([shapes.skipFirst_('x'), shapes.isEqual_(shapes)]).toEqual(['text', false]);
  });

  test('with a function of the receiver and the arguments, and it records as a spy does', () => {
    const till = ORTraced.new();
    const price = stub(till, 'priceOf:', function (item) {
      return this === till ? item.length() * 100 : 0;
    });
    expect([till.total_('milk'), ORTraced.new().total_('milk')]).toEqual([440, 110]);
    expect([price.calls, price.results]).toEqual([[['milk']], [400]]);
  });

  test('with nothing, for a void method', () => {
    const object = ORHookBase.new();
    const setter = stub(object, 'setLevel:');
    ORHookCaller.setLevel_of_(3, object);
    expect([object.level(), setter.calls]).toEqual([0, [[3]]]);
  });

  test('an owned result survives any number of callers', async () => {
    const tally = ORProbe.startTally();
    stub(ORHookShapes, 'copyWithZone:', ORProbe.new());
    for (let round = 0; round < 3; round++) ORHookCaller.makeAndCopy_(0);
    await collect();
    expect(tally.alive()).toBe(1);
    restoreAll();
    await collect();
    expect([tally.alive(), tally.references()]).toEqual([0, 0]);
  });

  test('the newest stub wins, and a newer spy sees its result', () => {
    stub(ORHookBase, 'word', 'old');
    const newer = stub(ORHookBase, 'word', () => 'new');
    const spy = spyOn(ORHookBase, 'word');
    wordOf(ORHookBase.new());
    newer.dispose();
    wordOf(ORHookBase.new());
    expect(spy.results).toEqual(['new', 'old']);
  });

  test.each([
    ['level', 'five', /The stubbed result of -\[ORHookBase level\].*"five"/],
    ['level', 1.5, /The stubbed result of -\[ORHookBase level\].*1.5/],
    ['word', undefined, /The stubbed result of -\[ORHookBase word\].*undefined/],
    ['setLevel:', 1, /the method is void/],
  ])('%s with %p is refused at once', (selector, value, message) => {
    expect(() => stub(ORHookBase, selector, value)).toThrow(message);
    const object = ORHookBase.new();
    object.setLevel_(2);
    expect([object.level(), wordOf(object)]).toEqual([2, 'v']);
  });
});

test('restoreAll undoes hooks, swizzles, traces, stubs and observers, and their handles stay harmless', () => {
  const object = ORHookBase.new();
  const changes = [];
  const handles = [
    trace(ORHookBase),
    hook(ORHookBase, 'word', appending('!')),
    swizzle(ORHookBase, 'red', 'blue'),
    stub(object, 'green', 'teal'),
    observe(object, 'level', (change) => changes.push(change)),
  ];
  restoreAll();
  object.setLevel_(1);
  const later = hook(ORHookBase, 'word', appending('?'));
  for (const handle of handles) handle.dispose();
  expect(['word', 'red', 'green'].map((selector) => wordOf(object, selector))).toEqual(['v?', 'red', 'green']);
  expect([changes, handles[0].calls]).toEqual([[], []]);
  later.dispose();
});

describe("Jest's names", () => {
  const Dice = defineClass(uniqueName('Dice'), {
    methods: {
      'roll:': { args: ['int'], returns: 'int', run: (sides) => sides },
      shake: { run() {} },
      loader: { returns: { block: { returns: 'int' } }, run: () => null },
    },
  });

  /** The same steps on Jest's own spy show what each name means. */
  test.each([
    [(spy) => spy.mockReturnValueOnce(1).mockImplementationOnce((sides) => sides * 2)],
    [(spy) => spy.mockReturnValueOnce(1).mockReturnValue(3).mockReturnValueOnce(2)],
    [(spy) => spy.mockReturnValue(3).mockImplementation((sides) => -sides)],
    [(spy, roll) => [spy.mockReturnValue(3).mockReturnValueOnce(1).mockReturnValueOnce(2), roll(), spy.mockClear()]],
    [(spy, roll) => [spy.mockReturnValue(3).mockReturnValueOnce(1), roll(), spy.mockRestore()]],
  ])('%s', (steps) => {
    const history = (spy, roll) => {
      steps(spy, roll);
      return JSON.stringify([[roll(), roll(), roll()], spy.mock.calls, spy.mock.results]);
    };
    const [dice, plain] = [Dice.new(), { roll: (sides) => sides }];
    expect(history(spyOn(dice, 'roll:'), () => dice.roll_(6))).toBe(
      history(jest.spyOn(plain, 'roll'), () => plain.roll(6)),
    );
  });

  test("a stub's own answer follows those for one call", () => {
    const dice = Dice.new();
    const roll = stub(dice, 'roll:', 4).mockReturnValueOnce(1);
    expect([dice.roll_(6), dice.roll_(6), roll.results]).toEqual([1, 4, [1, 4]]);
  });

  test('a void method needs no function, and a function is a value where the result is a block', () => {
    const dice = Dice.new();
    const shake = spyOn(dice, 'shake').mockImplementation();
    spyOn(dice, 'loader').mockReturnValue(() => 7);
    expect([dice.shake(), shake.calls, dice.loader()()]).toEqual([undefined, [[]], 7]);
  });

  test('a call that clears its own spy leaves no result behind', () => {
    const dice = Dice.new();
    const roll = stub(dice, 'roll:', () => roll.mockClear().calls.length);
    dice.roll_(6);
    expect([roll.calls, roll.results, roll.mock.results]).toEqual([[], [], []]);
  });

  test('a wrong answer is refused at once, and so is one that no call would get', () => {
    const dice = Dice.new();
    const roll = spyOn(dice, 'roll:');
    expect(() => roll.mockReturnValueOnce('six')).toThrow(/stubbed result of .*roll:.*got the string "six"/);
    expect(() => roll.mockImplementation(6)).toThrow(/implementation of .*roll:.* must be a function/);
    expect(dice.roll_(6)).toBe(6);
    restoreAll();
    expect(() => roll.mockReturnValue(1)).toThrow('Call spyOn or stub again');
  });
});
