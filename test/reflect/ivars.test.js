const { codedValues, defineClass, getIvar, release, setIvar, toJS } = require('objc-runtime');
const { collect, loadFixtures, thrownBy, uniqueName } = require('../helpers');

const { NSMutableString, NSObject, ORCodedRecord, ORIvars, ORProbe } = loadFixtures();

test('getIvar reads each type', () => {
  const object = ORIvars.new();
  const names = ['_small', '_ratio', '_range', '_flag', '_large', '_action', '_triple'];
  expect(names.map((name) => getIvar(object, name))).toEqual([
    -3,
    1.5,
    { location: 2, length: 4 },
    true,
    2n ** 64n - 1n,
    'length',
    [1, 2, 3],
  ]);
  expect(getIvar(object, '_object')).toBe(object.heldObject());
});

test('native code sees what setIvar wrote, in a subclass too', () => {
  const object = defineClass(uniqueName(), { extends: ORIvars }).new();
  const values = { _small: 100, _ratio: 0.25, _object: 'second', _range: [0, 9], _flag: false };
  for (const [name, value] of Object.entries(values)) setIvar(object, name, value);
  expect(toJS(object.summary())).toBe('100 0.25 second 9 0');
});

test('an object ivar owns its value', async () => {
  const tally = ORProbe.startTally();
  const object = ORIvars.new();
  setIvar(object, '_object', ORProbe.new());
  setIvar(object, '_object', ORProbe.new());
  await collect();
  expect(tally.alive()).toBe(1);
  release(object);
  await collect();
  expect([tally.deallocs(), tally.references()]).toEqual([2, 0]);
});

test.each(['weak', 'assign'])("the ivar of a defined class's %s property owns nothing", (memory) => {
  const object = defineClass(uniqueName(), { properties: { parent: { type: 'id', memory } } }).new();
  const [first, second] = [ORProbe.new(), ORProbe.new()];
  object.setParent_(first);
  setIvar(object, '_parent', second);
  expect([first.retainCount(), second.retainCount()]).toEqual([1, 1]);
  expect(object.parent()).toBe(second);
  setIvar(object, '_parent', null);
  expect(getIvar(object, '_parent')).toBeNull();
});

test('a wrong value changes nothing, and the error names the ivar', () => {
  const object = ORIvars.new();
  expect(() => setIvar(object, '_small', 128)).toThrow(RangeError);
  expect(() => setIvar(object, '_range', { location: 7, length: 'long' })).toThrow(/_range/);
  expect([getIvar(object, '_small'), getIvar(object, '_range').location]).toEqual([-3, 2]);
});

test('an unknown ivar, a class and a released object are refused', () => {
  const object = ORIvars.new();
  expect(() => getIvar(object, 'ratio')).toThrow(/_ratio/);
  expect(() => getIvar(ORIvars, '_ratio')).toThrow(TypeError);
  release(object);
  expect(thrownBy(() => getIvar(object, '_ratio')).code).toBe('ERR_OBJC_RELEASED');
});

test('the class pointer cannot be set', () => {
  expect(() => setIvar(NSObject.new(), 'isa', ORIvars)).toThrow(/isa/);
});

describe('codedValues', () => {
  test('lists what an object encodes, by key', () => {
    expect(codedValues(ORCodedRecord.new())).toEqual({
      name: 'Ada',
      age: 36,
      offset: -5,
      large: 2n ** 60n,
      active: true,
      height: 1.75,
      ratio: 0.5,
      nothing: null,
      bytes: Buffer.from([1, 0, 2]),
    });
  });

  test('lists the text of a string, which Foundation writes with a private method', () => {
    const values = codedValues(NSMutableString.stringWithString_('some text'));
    expect(Object.values(values).map(String)).toContain('some text');
  });

  test('refuses an object that cannot be encoded', () => {
    expect(() => codedValues(defineClass(uniqueName(), { extends: 'NSProxy' }).alloc())).toThrow(/encodeWithCoder:/);
    expect(() => codedValues({})).toThrow(TypeError);
  });
});
