const { classes, createForwarder, defineClass, kvc, setIvar, toJS, toObjC } = require('objc-runtime');
const { loadFixtures, uniqueName } = require('../helpers');

loadFixtures();
const { NSMutableArray, NSMutableDictionary, NSNull, NSValue, ORKeyCatchAll, ORKeyRecord, ORKeySearch } = classes;

function person(name, age) {
  const record = ORKeyRecord.new();
  record.setName_(name);
  record.setAge_(age);
  return record;
}

const withCode = (code) => expect.objectContaining({ code });
const unknownKey = expect.objectContaining({ name: 'NSUnknownKeyException' });

describe('the search order', () => {
  test.each([
    ['first', 'accessor', 1],
    ['second', 'accessor', 2],
    ['third', 'accessor', 3],
    ['fourth', 'accessor', 4],
    ['plainIvar', 'ivar', 5],
    ['flagIvar', 'ivar', 6],
    ['bareIvar', 'ivar', 7],
    ['bareFlagIvar', 'ivar', 8],
    ['shadowed', 'accessor', 9],
  ])('describe agrees with get and set for %s', (key, via, value) => {
    const object = ORKeySearch.new();
    const writable = value >= 5;
    expect(kvc.describe(object, key)).toEqual({ readable: true, writable, via, type: 'int' });
    expect(kvc.get(object, key)).toBe(value);
    expect(object.valueForKey_(key).intValue()).toBe(value);
    if (writable) kvc.set(object, key, 0);
    else expect(() => kvc.set(object, key, 0)).toThrow(unknownKey);
  });

  test.each(['writeOnly', 'privately'])('%s can only be written', (key) => {
    const object = ORKeySearch.new();
    expect(kvc.describe(object, key)).toEqual({ readable: false, writable: true, via: 'accessor', type: 'int' });
    kvc.set(object, key, 12);
    expect(kvc.get(object, 'stored')).toBe(12);
    expect(kvc.tryGet(object, key)).toEqual({ found: false, key });
  });

  test('a class may keep its ivars to itself', () => {
    const sealed = classes.ORKeySealed.new();
    expect(kvc.describe(sealed, 'hidden')).toEqual({ readable: false, writable: false, via: null, type: null });
    expect(() => kvc.get(sealed, 'hidden')).toThrow(unknownKey);
  });

  test('a class that handles undefined keys is asked', () => {
    const object = ORKeyCatchAll.new();
    const unknown = { readable: 'unknown', writable: 'unknown', via: 'unknown', type: 'unknown' };
    expect(kvc.describe(object, 'xyz')).toEqual(unknown);
    expect(kvc.tryGet(object, 'xyz')).toEqual({ found: true, value: 'XYZ' });
    expect(kvc.tryGet(object, 'abc')).toEqual({ found: false, key: 'abc' });
    kvc.set(object, 'abc', 3);
    expect(toJS(kvc.get(object, 'last'))).toEqual(['abc', 3]);
  });

  test('describe does not read, and knows the type of a nil value', () => {
    const read = jest.fn(() => null);
    const Lazy = defineClass('ORKeyLazy', { methods: { site: { returns: 'NSURL', run: read } } });
    expect(kvc.describe(Lazy.new(), 'site')).toEqual({
      readable: true,
      writable: false,
      via: 'accessor',
      type: 'NSURL',
    });
    expect(read).not.toHaveBeenCalled();
  });

  test.each(
    Object.entries({
      name: 'NSString',
      home: 'NSURL',
      born: 'NSDate',
      active: 'BOOL',
      ubig: 'ulong',
      ratio: 'float',
      rect: 'NSRect',
      range: 'NSRange',
      handler: 'SEL',
      kind: 'Class',
      anything: 'id',
      opaque: 'id',
    }),
  )('the type of %s is %s', (key, type) => {
    expect(kvc.describe(ORKeyRecord.new(), key).type).toBe(type);
  });

  test('a class has keys too', () => {
    expect(kvc.get(ORKeyRecord, 'deallocCount')).toBe(ORKeyRecord.deallocCount());
  });
});

describe('values', () => {
  test.each([
    ['name', 'Ada'],
    ['active', true],
    ['active', false],
    ['ubig', 2n ** 64n - 1n],
    ['big', -(2n ** 63n)],
    ['score', 0.1],
    ['born', new Date('1815-12-10T00:00:00Z')],
    ['rect', { origin: { x: 1, y: 2 }, size: { width: 3, height: 4 } }],
    ['range', { location: 1, length: 2 }],
    ['point', { x: 1, y: 2 }],
    ['size', { width: 1, height: 2 }],
    ['extent', { width: 1, height: 2 }],
    ['mixed', [1, 0.5, [2, 3]]],
    ['handler', 'save:'],
    ['handler', null],
    ['kind', classes.NSString],
    ['number', true],
    ['name', null],
  ])('%s survives as %p', (key, value) => {
    const record = ORKeyRecord.new();
    kvc.set(record, key, value);
    expect(kvc.get(record, key)).toEqual(value);
  });

  test.each([
    ['NSRange', { location: 1, length: 2 }],
    ['NSPoint', { x: 1, y: 2 }],
    ['NSSize', { width: 1, height: 2 }],
    ['NSRect', { origin: { x: 1, y: 2 }, size: { width: 3, height: 4 } }],
  ])('an %s survives in a class defined at run time', (type, value) => {
    const object = defineClass(`ORKeyHolds${type}`, { properties: { held: type }, ivars: { bare: type } }).new();
    for (const key of ['held', 'bare']) {
      kvc.set(object, key, value);
      expect(kvc.get(object, key)).toEqual(value);
    }
  });

  test('a boxed value is taken for a scalar or a struct', () => {
    const record = ORKeyRecord.new();
    kvc.set(record, 'age', toObjC(7));
    kvc.set(record, 'point', NSValue.valueWithPoint_({ x: 1, y: 2 }));
    expect([kvc.get(record, 'age'), kvc.get(record, 'point')]).toEqual([7, { x: 1, y: 2 }]);
  });

  test.each([
    ['age', 2 ** 31, RangeError],
    ['age', 1.5, RangeError],
    ['uage', -1, RangeError],
    ['age', '36', TypeError],
    ['age', null, TypeError],
    ['age', undefined, TypeError],
    ['age', NSNull.null(), TypeError],
    ['kind', classes.NSObject.new(), TypeError],
    [
      'mixed',
      NSValue.valueWithRect_([
        [1, 2],
        [3, 4],
      ]),
      TypeError,
    ],
    ['point', { x: 1 }, TypeError],
  ])('%s refuses %p', (key, value, kind) => {
    const record = person('Ada', 36);
    const before = kvc.get(record, key);
    expect(() => kvc.set(record, key, value)).toThrow(kind);
    expect(() => kvc.set(record, key, value)).toThrow(`"${key}"`);
    expect(kvc.get(record, key)).toEqual(before);
  });
});

describe('paths', () => {
  const team = () => {
    const lead = person('Ada', 36);
    kvc.set(lead, 'items', [person('Grace', 40), person(null, 20)]);
    return lead;
  };

  test('collection operators', () => {
    const values = ['@count', '@sum.age', '@max.age', '@min.age', '@avg.age'].map((op) =>
      kvc.get(team(), `items.${op}`),
    );
    expect(values).toEqual([2, 60, 40, 20, 30]);
    expect(kvc.get(toObjC(new Set([1, 2, 3])), '@sum.self')).toBe(6);
    expect(kvc.get(toObjC(new Set([1, 2, 3])), '@count')).toBe(3);
    expect(kvc.get(classes.NSOrderedSet.orderedSetWithArray_([1, 2]), '@sum.self')).toBe(3);
  });

  test('a key is mapped over an array, in both directions', () => {
    const lead = team();
    expect(toJS(kvc.get(lead, 'items.name'))).toEqual(['Grace', null]);
    kvc.set(lead, 'items.age', 9);
    expect(toJS(kvc.get(lead, 'items.age'))).toEqual([9, 9]);
    expect(() => kvc.set(lead, 'items.age', 2 ** 40)).toThrow(RangeError);
  });

  test('missing, nil and NSNull are told apart', () => {
    const record = team();
    kvc.set(record, 'anything', toObjC({ empty: null }));
    expect(kvc.tryGet(record, 'nmae')).toEqual({ found: false, key: 'nmae' });
    expect(kvc.tryGet(record, 'items.nmae.length')).toEqual({ found: false, key: 'nmae' });
    expect(kvc.tryGet(record, 'items.@sum.nmae')).toEqual({ found: false, key: 'nmae' });
    expect(kvc.tryGet(record, 'anything.absent')).toEqual({ found: false, key: 'absent' });
    expect(kvc.get(record, 'anything.absent')).toBeNull();
    expect(kvc.tryGet(record, 'partner')).toEqual({ found: true, value: null });
    expect(kvc.tryGet(record, 'partner.name')).toEqual({ found: true, value: null });
    expect(kvc.tryGet(record, 'anything.empty').value).toBe(NSNull.null());
  });

  test("tryGet does not hide a getter's own failure", () => {
    expect(() => kvc.tryGet(ORKeySearch.new(), 'broken')).toThrow(unknownKey);
  });

  test('a BOOL at the end of a path is a boolean', () => {
    const ada = person('Ada', 36);
    ada.setPartner_(person('William', 46));
    kvc.set(ada, 'partner.active', true);
    expect(kvc.get(ada, 'partner.active')).toBe(true);
  });

  test('an unknown key names the path and suggests a near one', () => {
    expect(() => kvc.get(person('Ada', 36), 'self.nmae')).toThrow(/"self\.nmae".*ORKeyRecord.*\bname\b/);
    expect(() => kvc.set(person('Ada', 36), 'nmae', 'x')).toThrow(/"nmae".*ORKeyRecord.*\bname\b/);
  });

  test('writing through nil is an error', () => {
    expect(() => kvc.set(person('Ada', 36), 'partner.name', 'x')).toThrow(/"partner\.name".*partner is nil/);
  });

  test.each(['', 'a..b', '.a', 'dealloc\0x', 7, null])('the path %p is refused', (path) => {
    expect(() => kvc.get(ORKeyRecord.new(), path)).toThrow(TypeError);
  });

  test('a very long path is refused', () => {
    expect(() => kvc.get(ORKeyRecord.new(), 'a'.repeat(5e6))).toThrow(/at most 1024/);
  });

  test('an array that holds itself is refused', () => {
    const array = NSMutableArray.new();
    array.addObject_(array);
    expect(() => kvc.get(array, 'name')).toThrow(/100 levels/);
    expect(() => kvc.get(array, '@sum.name')).toThrow(/100 levels/);
    expect(() => kvc.set(array, 'name', 'x')).toThrow(/100 levels/);
    expect(() => kvc.get(array, '@description')).toThrow(/itself|cycl|nested/);
    array.removeAllObjects();
  });
});

describe('keys that count references', () => {
  const refused = withCode('ERR_OBJC_REFUSED');

  test.each(['retain', 'release', 'autorelease', 'dealloc', 'init', 'class.alloc', 'class.new', 'name.mutableCopy'])(
    '%s is refused wherever it stands',
    (path) => {
      const ada = person('Ada', 36);
      expect(() => kvc.get(ada, path)).toThrow(refused);
      expect(() => kvc.tryGet(ada, `self.${path}`)).toThrow(refused);
      expect(() => kvc.set(ada, `${path}.name`, 'x')).toThrow(refused);
      expect(() => kvc.get(toObjC([[ada]]), path)).toThrow(refused);
      expect(() => kvc.get(toObjC([ada]), `@unionOfObjects.${path}`)).toThrow(refused);
      expect(() => kvc.get(toObjC({ ada }), `ada.${path}`)).toThrow(refused);
      expect(ada.name().length()).toBe(3);
    },
  );

  test("a dictionary's entries may have those names, but not its own methods", () => {
    const album = NSMutableDictionary.new();
    kvc.set(album, 'release', 1969);
    expect(kvc.get(album, 'release')).toBe(1969);
    expect(() => kvc.get(album, '@release')).toThrow(refused);
  });

  test('the method families decide', () => {
    expect(() => kvc.get(ORKeySearch.new(), 'newThing')).toThrow(refused);
    expect(kvc.get(ORKeySearch.new(), 'newsletter')).toBe('weekly');
  });

  test('a method without a result is not a key', () => {
    const object = ORKeySearch.new();
    expect(kvc.describe(object, 'reset').readable).toBe(false);
    expect(kvc.tryGet(object, 'reset')).toEqual({ found: false, key: 'reset' });
    expect(() => kvc.get(object, 'reset')).toThrow(unknownKey);
    expect(kvc.get(object, 'stored')).toBe(0);
  });

  test.each(['weak', 'assign'])(
    'a read-only %s property is written without counting, and its ivar is no key',
    (memory) => {
      const owner = defineClass(uniqueName(), { properties: { parent: { type: 'id', memory, readonly: true } } }).new();
      const tally = classes.ORProbe.startTally();
      const probes = [0, 1, 2].map(() => classes.ORProbe.new());
      setIvar(owner, '_parent', probes[0]);
      kvc.set(owner, 'parent', probes[1]);
      owner.setValue_forKey_(probes[2], 'parent');
      expect(probes.map((probe) => probe.retainCount())).toEqual([1, 1, 1]);
      expect([kvc.get(owner, 'parent'), owner.setParent_, tally.deallocs()]).toEqual([probes[2], undefined, 0]);
      expect(() => kvc.assign(owner, { parent: null })).toThrow(/read-only/);
      expect(() => kvc.set(owner, '_parent', null)).toThrow(refused);
      expect(() => kvc.get(owner, '_parent')).toThrow(refused);
    },
  );

  test("an object's class pointer is no key", () => {
    expect(() => kvc.get(ORKeyRecord.new(), 'isa')).toThrow(refused);
    expect(() => kvc.get(toObjC([ORKeyRecord.new()]), 'isa')).toThrow(refused);
    expect(() => kvc.get(createForwarder({ to: [ORKeyRecord.new()] }), 'isa')).toThrow(refused);
    expect(() => kvc.set(ORKeyRecord.new(), 'isa', classes.NSString)).toThrow(refused);
  });
});
