const fc = require('fast-check');
const { defineClass, hook, swizzle } = require('objc-runtime');
const { restoreAll } = require('objc-runtime/testing');
const { loadFixtures, thrownBy, uniqueName } = require('../helpers');
const { appending, implementationOf, wordOf } = require('./helpers');

const { ORHookBase, ORHookChild, ORHookSibling, ORSwizzled } = loadFixtures();

afterEach(restoreAll);

const COLOURS = ['red', 'green', 'blue'];
const coloursOf = (cls) => COLOURS.map((selector) => wordOf(cls.new(), selector));

describe('swizzle', () => {
  test('exchanges two implementations until it is disposed', () => {
    const before = implementationOf(ORHookBase, 'red');
    const handle = swizzle('ORHookBase', 'red', 'blue');
    expect(coloursOf(ORHookBase)).toEqual(['blue', 'green', 'red']);
    handle.dispose();
    handle.dispose();
    expect(coloursOf(ORHookBase)).toEqual(COLOURS);
    expect(implementationOf(ORHookBase, 'red')).toBe(before);
  });

  test('inherited methods are exchanged for that class alone', () => {
    swizzle(ORHookChild, 'red', 'green');
    expect([ORHookChild, ORHookBase, ORHookSibling].map(coloursOf)).toEqual([
      ['green', 'red', 'blue'],
      COLOURS,
      COLOURS,
    ]);
  });

  test('a method that calls its own name then reaches the original, for class methods too', () => {
    const loud = {
      returns: 'id',
      run() {
        return `${this.loudWord()}!`;
      },
    };
    const cls = defineClass(uniqueName(), {
      extends: ORHookBase,
      methods: { loudWord: { ...loud } },
      classMethods: { loudWord: { ...loud } },
    });
    swizzle(cls, 'word', 'loudWord');
    swizzle(cls, '+word', '+loudWord');
    expect([wordOf(cls.new()), wordOf(cls)]).toEqual(['v!', 'class!']);
  });

  test('hooks stay with their selectors', () => {
    hook(ORHookBase, 'red', appending('1'));
    const handle = swizzle(ORHookBase, 'red', 'green');
    hook(ORHookBase, 'green', appending('2'));
    expect(coloursOf(ORHookBase)).toEqual(['green1', 'red2', 'blue']);
    handle.dispose();
    expect(coloursOf(ORHookBase)).toEqual(['red1', 'green2', 'blue']);
  });

  test('swizzles come off in any order, leaving what the rest would have made', () => {
    const pair = fc.shuffledSubarray([0, 1, 2], { minLength: 2, maxLength: 2 });
    const plan = fc.array(fc.record({ pair, rank: fc.nat(9) }), { minLength: 1, maxLength: 5 });
    const property = fc.property(fc.constantFrom(ORHookBase, ORHookChild), plan, (cls, steps) => {
      let on = steps.map((step) => ({ ...step, handle: swizzle(cls, ...step.pair.map((index) => COLOURS[index])) }));
      for (const next of on.toSorted((a, b) => a.rank - b.rank)) {
        const expected = [...COLOURS];
        for (const [a, b] of on.map((step) => step.pair)) [expected[a], expected[b]] = [expected[b], expected[a]];
        expect(coloursOf(cls)).toEqual(expected);
        next.handle.dispose();
        on = on.filter((step) => step !== next);
      }
      expect(coloursOf(cls)).toEqual(COLOURS);
    });
    fc.assert(property.afterEach(restoreAll), { seed: 4, numRuns: 100 });
  });

  test.each([
    ['word', 'twice:', /-\[ORHookBase word\].*conflicts with that of -\[ORHookBase twice:\]/],
    ['word', 'level', /conflicts with/],
    ['word', 'class', /conflicts with/],
    ['word', 'newThing', /who owns the result/],
    ['word', '+word', /only one is a class method/],
    ['word', 'word', /with itself/],
  ])('%s and %s are refused, and nothing changes', (first, second, message) => {
    const before = implementationOf(ORHookBase, first);
    expect(thrownBy(() => swizzle(ORHookBase, first, second)).message).toMatch(message);
    expect(implementationOf(ORHookBase, first)).toBe(before);
  });
});

describe.each([
  ['method_exchangeImplementations', 'N', () => ORSwizzled.exchange(), () => ORSwizzled.exchange()],
  ['method_setImplementation', 'R', () => ORSwizzled.wrap(), () => ORSwizzled.unwrap()],
])('native code that swizzles with %s', (_, letter, apply, undo) => {
  const word = () => wordOf(ORSwizzled.new()).replace(letter, '*');
  const hookWith = (text) => hook(ORSwizzled, 'word', appending(text));

  afterEach(() => expect(word()).toBe('v'));

  test('on top of a hook stays when the hook is removed', () => {
    const handle = hookWith('A');
    apply();
    expect(word()).toBe('vA*');
    handle.dispose();
    expect(word()).toBe('v*');
    undo();
  });

  test('beneath a hook stays when the hook is removed', () => {
    apply();
    const handle = hookWith('A');
    expect(word()).toBe('v*A');
    handle.dispose();
    expect(word()).toBe('v*');
    undo();
  });

  test.each([
    [0, 'v*B'],
    [1, 'vA*'],
  ])('between two hooks, of which number %i comes off first', (first, rest) => {
    const handles = [hookWith('A'), (apply(), hookWith('B'))];
    expect(word()).toBe('vA*B');
    handles[first].dispose();
    expect(word()).toBe(rest);
    handles[1 - first].dispose();
    expect(word()).toBe('v*');
    undo();
  });

  test('and undoes that while the hook beneath is on', () => {
    const handle = hookWith('A');
    apply();
    undo();
    const second = hookWith('B');
    expect(word()).toBe('vAB');
    handle.dispose();
    second.dispose();
  });
});
