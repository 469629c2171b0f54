const { classes, kvc, observe, onNotification, reflect, release, toJS, toObjC } = require('objc-runtime');
const { restoreAll } = require('objc-runtime/testing');
const { collect, loadFixtures, thrownBy } = require('../helpers');

loadFixtures();
const { NSMutableDictionary, NSNotificationCenter, NSObject, ORKeyRecord } = classes;

afterEach(restoreAll);

function record(values = {}) {
  const object = ORKeyRecord.new();
  for (const [key, value] of Object.entries(values)) kvc.set(object, key, value);
  return object;
}

/** The pairs of old and new values that an observer sees. */
function watch(object, path, options) {
  const seen = [];
  const handle = observe(object, path, ({ oldValue, newValue }) => seen.push([oldValue, newValue]), options);
  return { seen, handle };
}

describe('observe', () => {
  test('reports old and new values, from native setters and from KVC', () => {
    const ada = record({ age: 36 });
    const callback = jest.fn();
    observe(ada, 'age', callback);
    ada.birthday();
    kvc.set(ada, 'age', 50);
    expect(callback.mock.calls).toEqual([
      [{ kind: 'setting', oldValue: 36, newValue: 37 }],
      [{ kind: 'setting', oldValue: 37, newValue: 50 }],
    ]);
  });

  test.each([
    ['active', false, true],
    ['name', null, 'Ada'],
    ['range', { location: 0, length: 0 }, { location: 1, length: 2 }],
    ['extent', { width: 0, height: 0 }, { width: 1, height: 2 }],
    ['mixed', [0, 0, [0, 0]], [1, 2, [3, 4]]],
  ])('unboxes %s', (key, before, after) => {
    const object = record();
    const { seen } = watch(object, key);
    kvc.set(object, key, after);
    expect(seen).toEqual([[before, after]]);
  });

  test('follows a path as its links are replaced, or become nil', () => {
    const [first, second] = [record({ age: 1 }), record({ age: 2 })];
    const middle = record({ partner: first });
    const root = record({ partner: middle });
    const { seen, handle } = watch(root, 'partner.partner.age');
    first.birthday();
    middle.setPartner_(second);
    first.birthday();
    root.setPartner_(null);
    second.birthday();
    root.setPartner_(middle);
    second.birthday();
    handle.dispose();
    second.birthday();
    expect(seen).toEqual([
      [1, 2],
      [2, 2],
      [2, null],
      [null, 3],
      [3, 4],
    ]);
    expect([root, middle, first, second].map(reflect.classOf)).toEqual(Array(4).fill(ORKeyRecord));
  });

  test('follows the link that an earlier callback has put in place of the new one', () => {
    const [root, refused, chosen] = [record(), record({ age: 1 }), record({ age: 2 })];
    observe(root, 'partner', ({ newValue }) => newValue === refused && root.setPartner_(chosen));
    const { seen } = watch(root, 'partner.age', { distinct: true });
    root.setPartner_(refused);
    chosen.birthday();
    refused.birthday();
    expect(seen).toEqual([
      [null, 2],
      [2, 3],
    ]);
  });

  test('a path may pass through one object twice, or end in a value', () => {
    const ada = record({ name: 'Ada' });
    ada.setPartner_(ada);
    const { seen } = watch(ada, 'partner.partner.name.length');
    ada.setName_('Grace');
    ada.setPartner_(null);
    expect(seen).toEqual([
      [3, 5],
      [5, null],
    ]);
  });

  test('reports to-many changes with their indexes', () => {
    const list = record({ items: toObjC(['a']).mutableCopy() });
    const changes = [];
    const plain = (value) => value && toJS(value);
    observe(list, 'items', ({ kind, oldValue, newValue, indexes }) => {
      changes.push([kind, plain(oldValue), plain(newValue), indexes]);
    });
    list.insertItem_at_('b', 1);
    const items = list.mutableArrayValueForKey_('items');
    items.replaceObjectAtIndex_withObject_(0, 'c');
    items.removeObjectAtIndex_(1);
    kvc.set(list, 'items', ['d']);
    expect(changes).toEqual([
      ['insertion', undefined, ['b'], [1]],
      ['replacement', ['a'], ['c'], [0]],
      ['removal', ['b'], undefined, [1]],
      ['setting', ['c'], ['d'], undefined],
    ]);
  });

  test("observes a dictionary's entry", () => {
    const settings = NSMutableDictionary.new();
    const { seen } = watch(settings, 'release');
    kvc.set(settings, 'release', 2);
    expect(seen).toEqual([[null, 2]]);
  });

  test('NSNull is null, along a path and at its end, from the initial call on', () => {
    const settings = toObjC({ user: null }).mutableCopy();
    const [path, end] = ['user.age', 'user'].map((each) => watch(settings, each, { initial: true }));
    kvc.set(settings, 'user', record({ age: 36 }));
    kvc.set(settings, 'user', classes.NSNull.null());
    expect(path.seen).toEqual([
      [undefined, null],
      [null, 36],
      [36, null],
    ]);
    expect([end.seen[0][1], end.seen[2][1]]).toEqual([null, null]);
  });

  test('distinct leaves out equal values', () => {
    const object = record({ name: 'Ada', anything: [1] });
    const all = watch(object, 'name');
    const watchers = ['name', 'rect', 'anything'].map((key) => watch(object, key, { distinct: true }));
    kvc.set(object, 'name', 'Ada');
    kvc.set(object, 'name', 'Grace');
    kvc.set(object, 'rect', [
      [0, 0],
      [0, 0],
    ]);
    kvc.set(object, 'anything', [1]);
    expect(all.seen).toHaveLength(2);
    expect(watchers.map(({ seen }) => seen)).toEqual([[['Ada', 'Grace']], [], []]);
  });

  test('initial reports the present value, and may dispose the observer', () => {
    const ada = record({ age: 36 });
    const seen = [];
    observe(
      ada,
      'age',
      function (change) {
        seen.push(change);
        this.dispose();
      },
      { initial: true },
    );
    ada.birthday();
    expect(seen).toEqual([{ kind: 'setting', newValue: 36 }]);
    expect(ada.observationInfo()).toBeNull();
  });

  test('an initial callback that throws leaves no observer', () => {
    const ada = record();
    expect(() =>
      observe(
        ada,
        'age',
        () => {
          throw new Error('early');
        },
        { initial: true },
      ),
    ).toThrow('early');
    expect(ada.observationInfo()).toBeNull();
  });

  test('a callback may dispose every observer of its key', () => {
    const ada = record();
    const callback = jest.fn(() => handles.forEach((handle) => handle.dispose()));
    const handles = [1, 2, 3].map(() => observe(ada, 'age', callback));
    ada.birthday();
    ada.birthday();
    expect(callback).toHaveBeenCalledTimes(1);
  });

  test('the old value is right after a callback has changed the key', () => {
    const ada = record();
    const { seen } = watch(ada, 'age');
    observe(ada, 'age', ({ newValue }) => newValue > 100 && ada.setAge_(100));
    ada.setAge_(200);
    ada.setAge_(5);
    expect(seen.at(-1)).toEqual([100, 5]);
  });

  test.each([
    ['an error', () => JSON.parse('{'), /JSON/],
    ['an exception', () => toObjC([]).objectAtIndex_(3), /3/],
  ])('%s in a callback reaches the sender and stops nobody', (_, fail, message) => {
    const ada = record();
    const failing = observe(ada, 'age', fail);
    const { seen } = watch(ada, 'age');
    expect(() => ada.birthday()).toThrow(message);
    failing.dispose();
    ada.birthday();
    expect(seen).toEqual([
      [0, 1],
      [1, 2],
    ]);
  });

  test('a change on another thread is delivered, and its callback may dispose', async () => {
    const ada = record();
    const keepAlive = setInterval(() => {}, 1000);
    const change = await new Promise((resolve) => {
      observe(ada, 'age', function (change) {
        this.dispose();
        resolve(change);
      });
      ada.birthdayInBackground();
    });
    clearInterval(keepAlive);
    expect(change).toEqual({ kind: 'setting', oldValue: 0, newValue: 1 });
    while (ada.observationInfo() !== null) await collect();
  });

  test('keeps the object alive until it is disposed; the object then dies once', async () => {
    await collect();
    await collect();
    const before = ORKeyRecord.deallocCount();
    const handle = observe(record(), 'age', () => {});
    await collect();
    expect(ORKeyRecord.deallocCount()).toBe(before);
    handle.dispose();
    handle[Symbol.dispose]();
    await collect();
    await collect();
    expect(ORKeyRecord.deallocCount()).toBe(before + 1);
  });

  test('outlasts the release of the wrapper', () => {
    const holder = record({ partner: record() });
    const { seen, handle } = watch(holder.partner(), 'age');
    release(holder.partner());
    holder.partner().birthday();
    handle.dispose();
    expect(seen).toEqual([[0, 1]]);
    expect(holder.partner().observationInfo()).toBeNull();
  });

  test('stays on without its handle, until restoreAll', async () => {
    const ada = record();
    const { seen } = watch(ada, 'age');
    await collect();
    ada.birthday();
    restoreAll();
    ada.birthday();
    expect(seen).toEqual([[0, 1]]);
  });

  test.each([
    ['an unknown key', () => [record(), 'nmae'], /"nmae".*name/],
    ['an unknown key further along', () => [record({ partner: record() }), 'partner.nmae'], /"partner\.nmae"/],
    ['a key that counts references', () => [record(), 'dealloc'], /references/],
    ['a key that KVC cannot box', () => [record(), 'handler'], /SEL/],
    ['an operator', () => [record(), 'items.@count'], /operator/],
    ['a path through an array', () => [record(), 'items.name'], /collection/],
    ['an array', () => [toObjC([]), 'name'], /collection/],
    ['a number', () => [toObjC(1), 'intValue'], /never changes/],
    ['a class', () => [ORKeyRecord, 'deallocCount'], /class/],
    ['null', () => [null, 'age'], /Objective-C object/],
  ])('refuses %s', (_, target, message) => {
    expect(() => observe(...target(), () => {})).toThrow(message);
  });
});

describe('onNotification', () => {
  const center = NSNotificationCenter.defaultCenter();

  test('gives the name, the sender and the user info, until it is disposed', async () => {
    const sender = NSObject.new();
    const callback = jest.fn();
    const handle = onNotification('ORKeyPing', callback);
    await collect();
    center.postNotificationName_object_userInfo_('ORKeyPing', sender, { count: 2 });
    center.postNotificationName_object_('ORKeyOther', sender);
    center.postNotificationName_object_('ORKeyPing', null);
    handle.dispose();
    center.postNotificationName_object_('ORKeyPing', sender);
    expect(callback.mock.calls).toEqual([
      [{ name: 'ORKeyPing', object: sender, userInfo: { count: 2 } }],
      [{ name: 'ORKeyPing', object: null, userInfo: null }],
    ]);
  });

  test('listens to one object, on the given centre, until restoreAll', () => {
    const [own, object] = [NSNotificationCenter.new(), NSObject.new()];
    const callback = jest.fn();
    onNotification('ORKeyPing', callback, { center: own, object });
    center.postNotificationName_object_('ORKeyPing', object);
    own.postNotificationName_object_('ORKeyPing', NSObject.new());
    own.postNotificationName_object_('ORKeyPing', object);
    restoreAll();
    own.postNotificationName_object_('ORKeyPing', object);
    expect(callback).toHaveBeenCalledTimes(1);
  });

  test('an error reaches the poster, and other listeners still run', () => {
    const callback = jest.fn();
    onNotification('ORKeyPing', callback);
    onNotification('ORKeyPing', () => toObjC([]).objectAtIndex_(3));
    onNotification('ORKeyPing', callback);
    expect(() => center.postNotificationName_object_('ORKeyPing', null)).toThrow(/3/);
    expect(callback).toHaveBeenCalledTimes(2);
  });

  test('a sender that is being deallocated is only borrowed', async () => {
    let sender;
    onNotification('ORKeyFarewell', ({ object }) => (sender = object));
    release(classes.ORKeyFarewell.new());
    await collect();
    expect(() => sender.hash()).toThrow(expect.objectContaining({ code: 'ERR_OBJC_RELEASED' }));
  });

  test('a sender that is being deallocated cannot be listened to, or observed', () => {
    const codes = [];
    onNotification('ORKeyFarewell', ({ object }) => {
      codes.push(thrownBy(() => onNotification('ORKeyPing', () => {}, { object })).code);
      codes.push(thrownBy(() => observe(object, 'hash', () => {})).code);
    });
    release(classes.ORKeyFarewell.new());
    expect(codes).toEqual(['ERR_OBJC_REFUSED', 'ERR_OBJC_REFUSED']);
  });

  test('refuses bad arguments', () => {
    expect(() => onNotification(7, () => {})).toThrow(TypeError);
    expect(() => onNotification('ORKeyPing')).toThrow(TypeError);
    expect(() => onNotification('ORKeyPing', () => {}, { center: NSObject.new() })).toThrow(TypeError);
    expect(() => onNotification('ORKeyPing', () => {}, { object: {} })).toThrow(TypeError);
  });
});
