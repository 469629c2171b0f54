// Faults that the fuzzers, the sanitizers and reading found in the bridge itself.
const objc = require('objc-runtime');
const { collect, loadFixtures, thrownBy, uniqueName } = require('../helpers');

const { addMethods, block, defineClass, hook, release, sendAsync, toJS, toObjC } = objc;
const classes = loadFixtures();
const { NSArray, NSObject, ORProbe } = classes;

describe('init', () => {
  test('is refused for an object that has had one, which stays as it was', async () => {
    const array = toObjC([1]);
    expect(thrownBy(() => array.initWithArray_(Array(5000).fill('x'))).code).toBe('ERR_OBJC_REFUSED');
    await expect(sendAsync(array, 'initWithArray:', [2, 3])).rejects.toThrow(/already initialized/);
    expect(toJS(array)).toEqual([1]);
  });

  test('that sendAsync refuses leaves nothing held', async () => {
    const tally = ORProbe.startTally();
    const probe = ORProbe.new();
    await expect(sendAsync(probe, 'init')).rejects.toThrow(/already initialized/);
    release(probe);
    expect(tally.alive()).toBe(0);
  });

  test('may hand its receiver on to another init', () => {
    const cls = defineClass(uniqueName());
    addMethods(cls, {
      initPlainly: {
        returns: 'id',
        run() {
          return this.init();
        },
      },
    });
    expect(cls.alloc().initPlainly()).toBeInstanceOf(cls);
  });

  test('is taken by an object that native code has seen since its alloc, and by a shared one', () => {
    const object = NSObject.alloc();
    expect(object.self().init()).toBe(object);
    expect([classes.NSNull.null(), NSArray.alloc().init().count()]).toEqual([classes.NSNull.alloc().init(), 0]);
  });
});

test.each(['NSDirectoryEnumerator', 'NSNotificationCenter', 'NSNotificationQueue', 'NSOperationQueue', 'NSProgress'])(
  'an %s that never had its init can be let go',
  (name) => {
    const object = classes[name].alloc();
    release(object);
    expect(thrownBy(() => object.class()).code).toBe('ERR_OBJC_RELEASED');
  },
);

describe('a copy that a native ancestor makes bit by bit', () => {
  const properties = () => ({ kept: 'id', watched: { type: 'id', memory: 'weak' } });
  const ownCopy = () => ({
    copyWithZone_(zone) {
      return super.copyWithZone_(zone);
    },
  });
  const subclass = (base, definition) => defineClass(uniqueName(), { extends: base, ...definition });
  const more = { properties: { more: 'id' } };

  test.each([
    ['the class', () => subclass('ORBitwise', { properties: properties() })],
    [
      'a class with its own copyWithZone:',
      () => subclass('ORBitwise', { properties: properties(), methods: ownCopy() }),
    ],
    ['a subclass', () => subclass(subclass('ORBitwise', more), { properties: properties() })],
    [
      'a subclass with its own copyWithZone:',
      () => subclass(subclass('ORBitwise', more), { properties: properties(), methods: ownCopy() }),
    ],
  ])('counts the references in the properties of %s', (_, makeClass) => {
    const tally = ORProbe.startTally();
    const [original, kept, watched] = [makeClass().new(), ORProbe.new(), ORProbe.new()];
    original.setKept_(kept);
    original.setWatched_(watched);
    const copy = original.copy();
    expect(copy.watched()).toBe(watched);
    [original, kept, watched].forEach(release);
    expect([tally.alive(), copy.watched()]).toEqual([1, null]);
    release(copy);
    expect([tally.alive(), tally.references()]).toEqual([0, 0]);
  });
});

test('+initialize may use the class method that set it off', () => {
  const made = [];
  const cls = defineClass(uniqueName(), { classMethods: { initialize: () => void made.push(cls.new()) } });
  expect([cls.new(), ...made]).toEqual([expect.any(cls), expect.any(cls)]);
});

test('a number whose objCType is null is read as a double', () => {
  const methods = {
    objCType: () => null,
    doubleValue: () => 2.5,
    init: function () {
      return this;
    },
  };
  expect(toJS(defineClass(uniqueName(), { extends: 'NSNumber', methods }).new())).toBe(2.5);
});

const UNPASSABLE = ['{?=c{_NSRange=}}', 'A[0d]', 'A[2i]', '{?=cc[0d]c}', '{?=cA{?=ccc}}'];

test.each(UNPASSABLE)('%s, whose layout libffi cannot be told, cannot be passed', (encoding) => {
  expect(thrownBy(() => block(`v@?${encoding}`, () => {})).code).toBe('ERR_OBJC_UNSUPPORTED_TYPE');
});

test("an observer's error inside an original on another thread reaches the send", async () => {
  const object = NSObject.new();
  const center = classes.NSNotificationCenter.new();
  const handles = [
    objc.onNotification(
      'ORRung',
      () => {
        throw new Error('from the observer');
      },
      { center },
    ),
    hook(center, 'postNotificationName:object:', { before() {} }),
  ];
  await expect(sendAsync(center, 'postNotificationName:object:', 'ORRung', object)).rejects.toThrow(
    'from the observer',
  );
  for (const handle of handles) handle.dispose();
});

test.each([
  ['observe', () => objc.observe(NSObject.new(), 'description', () => {})],
  ['onNotification', () => objc.onNotification('ORUnheard', () => {})],
])('%s keeps nothing once it is disposed', async (_, listen) => {
  const liveTokens = () => require('../../dist/bridge/objects/tokens').holders.filter(Boolean).length;
  listen().dispose();
  await collect();
  const before = liveTokens();
  for (let count = 0; count < 20; count++) listen().dispose();
  await collect();
  expect(liveTokens()).toBeLessThanOrEqual(before);
});
