const { defineClass, getAssociated, observe, release, setAssociated, setClass, toObjC, weak } = require('objc-runtime');
const { collect, loadFixtures, thrownBy, uniqueName } = require('../../helpers');

const { NSMutableString, NSObject, ORBackground, ORKeeper, ORProbe } = loadFixtures();

test('values are read unboxed, and an unset or cleared key gives null', () => {
  const owner = NSObject.new();
  for (const value of ['text', 7, true, new Date(1_000)]) {
    setAssociated(owner, 'key', value);
    expect(getAssociated(owner, 'key')).toEqual(value);
  }
  setAssociated(owner, 'key', [1]);
  expect(getAssociated(owner, 'key').count()).toBe(1);
  setAssociated(owner, 'key', null);
  expect([getAssociated(owner, 'key'), getAssociated(owner, 'unset')]).toEqual([null, null]);
});

test('equal strings are one key; symbols and owners are apart', () => {
  const [owner, other] = [NSObject.new(), NSObject.new()];
  const [first, second] = [Symbol('key'), Symbol('key')];
  setAssociated(owner, ['k', 'ey'].join(''), 1);
  setAssociated(owner, first, 2);
  setAssociated(owner, 'key\0more', 3);
  expect(['key', first, second, 'key\0more'].map((key) => getAssociated(owner, key))).toEqual([1, 2, null, 3]);
  expect(getAssociated(other, 'key')).toBeNull();
});

test('a value outlives the wrappers, and dies with its owner', async () => {
  const tally = ORProbe.startTally();
  const keeper = ORKeeper.new();
  keeper.keepNew_(NSObject);
  setAssociated(keeper.kept(), 'value', ORProbe.new());
  await collect();
  expect(getAssociated(keeper.kept(), 'value').class()).toBe(ORProbe);
  keeper.drop();
  await collect();
  expect([tally.deallocs(), tally.references()]).toEqual([1, 0]);
});

test('a value dies with an owner that another thread frees', async () => {
  const tally = ORProbe.startTally();
  const keeper = ORKeeper.new();
  keeper.keepNew_(NSObject);
  setAssociated(keeper.kept(), 'value', ORProbe.new());
  await collect();
  ORBackground.perform_on_times_('drop', keeper, 1).wait();
  expect(tally.deallocs()).toBe(1);
});

test('a replaced value is released', async () => {
  const tally = ORProbe.startTally();
  const owner = NSObject.new();
  for (let i = 0; i < 3; i++) setAssociated(owner, 'value', ORProbe.new());
  await collect();
  expect(tally.alive()).toBe(1);
  expect(getAssociated(owner, 'value')).toBeInstanceOf(ORProbe);
});

test("an object at a dead one's address inherits nothing", () => {
  for (let i = 0; i < 200; i++) {
    const owner = NSObject.new();
    expect(getAssociated(owner, 'key')).toBeNull();
    setAssociated(owner, 'key', i);
    release(owner);
  }
});

test("'copy' takes a snapshot", () => {
  const owner = NSObject.new();
  const text = NSMutableString.stringWithString_('before');
  setAssociated(owner, 'copied', text, 'copy');
  setAssociated(owner, 'retained', text);
  text.setString_('after');
  expect([getAssociated(owner, 'copied'), getAssociated(owner, 'retained')]).toEqual(['before', 'after']);
});

test("'copy' of what cannot be copied throws and changes nothing", () => {
  const owner = NSObject.new();
  setAssociated(owner, 'key', 1);
  expect(() => setAssociated(owner, 'key', NSObject.new(), 'copy')).toThrow(/copy/i);
  expect(getAssociated(owner, 'key')).toBe(1);
});

test("'weak' clears", async () => {
  const [owner, value] = [NSObject.new(), ORProbe.new()];
  setAssociated(owner, 'key', value, 'weak');
  expect(getAssociated(owner, 'key')).toBe(value);
  release(value);
  await collect();
  expect(getAssociated(owner, 'key')).toBeNull();
});

describe.each([
  ['it is observed', (owner, during) => observe(owner, 'level', during, { initial: true })],
  ['its class is changed', (owner) => setClass(owner, defineClass(uniqueName(), { extends: owner.class() }))],
])('while %s, and afterwards', (_, change) => {
  test('an owner keeps its values and its $state, and they still die with it', async () => {
    const owner = defineClass(uniqueName(), { properties: { level: 'int' }, state: () => ({}) }).new();
    const value = ORProbe.new();
    const watch = weak(value);
    setAssociated(owner, 'key', value);
    owner.$state.mark = 7;
    const check = () => expect([getAssociated(owner, 'key'), owner.$state.mark]).toEqual([value, 7]);
    const handle = change(owner, check);
    check();
    handle.dispose();
    check();
    [value, owner].forEach(release);
    await collect();
    expect(watch.deref()).toBeNull();
  });
});

test('a class can be an owner', () => {
  setAssociated(ORKeeper, 'key', 'on a class');
  expect(getAssociated(ORKeeper, 'key')).toBe('on a class');
});

test('a bad owner, key or policy is refused', () => {
  const owner = toObjC([]).mutableCopy();
  expect(() => setAssociated(null, 'key', 1)).toThrow(TypeError);
  expect(() => setAssociated(owner, 7, 1)).toThrow(TypeError);
  expect(thrownBy(() => setAssociated(owner, 'key', 1, 'assign')).message).toMatch(/retain.*copy.*weak/);
});
