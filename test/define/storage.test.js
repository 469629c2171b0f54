const { defineClass, getIvar, reflect, release, send, setIvar, toJS, toObjC } = require('objc-runtime');
const { collect, loadFixtures, thrownBy, uniqueName } = require('../helpers');

const { NSKeyedArchiver, NSKeyedUnarchiver, NSMutableArray, NSMutableDictionary, NSMutableString } = loadFixtures();
const { NSObject, NSPredicate, NSSortDescriptor, ORBackground, ORNativeCaller, ORProbe } = loadFixtures();
const define = (definition) => defineClass(uniqueName(), definition);

let tally;
beforeEach(() => {
  tally = ORProbe.startTally();
});

describe('properties', () => {
  test('turn rows of JSON into objects that KVC, predicates and sort descriptors read', () => {
    const Person = define({ properties: { name: 'NSString', age: 'int', height: 'double', active: 'BOOL' } });
    const rows = [
      { name: 'Ada', age: 36, height: 1.6, active: true },
      { name: 'Bob', age: 17, height: 1.8, active: true },
      { name: 'Cy', age: 52, height: 1.7, active: true },
      { name: 'Di', age: 60, height: 1.5, active: false },
    ];
    const people = rows.map((row) => {
      const person = Person.new();
      person.setValuesForKeysWithDictionary_(row);
      return person;
    });
    const chosen = toObjC(people)
      .filteredArrayUsingPredicate_(NSPredicate.predicateWithFormat_('age >= 18 AND active == YES'))
      .sortedArrayUsingDescriptors_([NSSortDescriptor.sortDescriptorWithKey_ascending_('height', false)]);
    expect(toJS(chosen.valueForKey_('name'))).toEqual(['Cy', 'Ada']);
  });

  test.each([
    ['char', 0, -128],
    ['uchar', 0, 1],
    ['short', 0, -32768],
    ['uint', 0, 2 ** 32 - 1],
    ['NSUInteger', 0, 2n ** 64n - 1n],
    ['float', 0, 1.5],
    ['CGFloat', 0, -0.1],
    ['BOOL', false, true],
    ['SEL', null, 'length'],
    ['Class', null, NSObject],
    ['id', null, NSObject.new()],
    ['NSRange', { location: 0, length: 0 }, { location: 1, length: 2 }],
    ['NSSize', { width: 0, height: 0 }, { width: 1, height: 2 }],
    [
      'NSRect',
      { origin: { x: 0, y: 0 }, size: { width: 0, height: 0 } },
      { origin: { x: 1, y: 2 }, size: { width: 3, height: 4 } },
    ],
  ])('of type %s start at zero, and leave their neighbours alone', (type, zero, value) => {
    const object = define({ properties: { before: 'char', value: type, after: 'char' } }).new();
    expect(object.value()).toEqual(zero);
    object.setValue_(value);
    expect([object.before(), object.value(), object.after()]).toEqual([0, value, 0]);
  });

  test('have an ivar and metadata', () => {
    const cls = define({ properties: { total: 'int' } });
    const object = cls.new();
    object.setTotal_(5);
    expect(getIvar(object, '_total')).toBe(5);
    expect(reflect.properties(cls).map(({ name }) => name)).toEqual(['total']);
  });

  test('never enter JavaScript, so another thread reads them while this one is blocked', () => {
    const object = define({ properties: { total: 'long' } }).new();
    object.setTotal_(7);
    expect(ORBackground.send_to_times_threads_('total', object, 3, 2).wait()).toBe(42);
  });

  test('are observed by native KVO', () => {
    const changes = [];
    const observer = define({
      methods: {
        observeValueForKeyPath_ofObject_change_context_: (path, object, change) => changes.push(toJS(change).new),
      },
    }).new();
    const object = define({ properties: { total: 'int' } }).new();
    object.addObserver_forKeyPath_options_context_(observer, 'total', 1, null);
    object.setTotal_(4);
    object.removeObserver_forKeyPath_(observer, 'total');
    expect(changes).toEqual([4]);
  });

  test('retain their object until it is replaced or the owner dies', async () => {
    const owner = define({ extends: define({ properties: { inherited: 'id' } }), properties: { own: 'id' } }).new();
    for (const setter of ['setOwn:', 'setOwn:', 'setInherited:']) send(owner, setter, ORProbe.new());
    owner.setOwn_(owner.own());
    await collect();
    expect(tally.alive()).toBe(2);
    release(owner);
    await collect();
    expect([tally.deallocs(), tally.references()]).toEqual([3, 0]);
  });

  test('that link 100,000 objects free them all at once, without overflowing the stack', () => {
    const Link = define({ extends: ORProbe, properties: { next: 'id' } });
    let head = Link.new();
    for (let i = 1; i < 100_000; i++) {
      const link = Link.new();
      link.setNext_(head);
      release(head);
      head = link;
    }
    release(head);
    expect([tally.deallocs(), tally.references()]).toEqual([100_000, 0]);
  });

  test("with memory 'copy' take a snapshot", () => {
    const object = define({ properties: { title: { type: 'NSString', memory: 'copy' } } }).new();
    const text = NSMutableString.stringWithString_('before');
    object.setTitle_(text);
    text.setString_('after');
    expect(String(object.title())).toBe('before');
  });

  test("with memory 'weak' clear, and survive an owner that dies first", async () => {
    const cls = define({ properties: { parent: { type: 'id', memory: 'weak' } } });
    const [child, sibling, parent] = [cls.new(), cls.new(), ORProbe.new()];
    child.setParent_(parent);
    sibling.setParent_(parent);
    release(sibling);
    expect(child.parent()).toBe(parent);
    release(parent);
    await collect();
    expect([child.parent(), child.valueForKey_('parent'), tally.deallocs()]).toEqual([null, null, 1]);
  });

  test('may hold a block, be read-only, or have a method in place of an accessor', async () => {
    const object = define({
      properties: { onDone: { block: { returns: 'int' } }, serial: { type: 'int', readonly: true }, level: 'int' },
      methods: {
        setLevel_(level) {
          setIvar(this, '_level', Math.min(level, 10));
        },
      },
    }).new();
    object.setOnDone_(() => 4);
    object.setValue_forKey_(99, 'level');
    await collect();
    expect([object.onDone()(), object.serial(), object.setSerial_, object.level()]).toEqual([4, 0, undefined, 10]);
  });

  test('named like an owning method stay balanced', async () => {
    const owner = define({ properties: { newValue: 'id' } }).new();
    owner.setNewValue_(ORProbe.new());
    for (let i = 0; i < 3; i++) release(owner.newValue());
    await collect();
    expect([tally.alive(), tally.references()]).toEqual([1, 1]);
    expect(owner.newValue().class()).toBe(ORProbe);
  });
});

test('an ivar has no accessors, and one that holds an object gives it up with its owner', async () => {
  const object = define({ ivars: { flags: 'uint', held: 'id' } }).new();
  setIvar(object, 'flags', 6);
  setIvar(object, 'held', ORProbe.new());
  await collect();
  expect([object.flags, toJS(object.valueForKey_('flags')), tally.alive()]).toEqual([undefined, 6, 1]);
  release(object);
  expect(tally.deallocs()).toBe(1);
});

describe('$state', () => {
  test('belongs to one object', () => {
    const Counter = define({ state: () => ({ calls: 0 }) });
    const [a, b] = [Counter.new(), Counter.new()];
    a.$state.calls++;
    expect([a.$state, b.$state]).toEqual([{ calls: 1 }, { calls: 0 }]);
  });

  test("holds a subclass's fields beside its superclass's", () => {
    const Derived = define({ extends: define({ state: () => ({ a: 1 }) }), state: () => ({ b: 2 }) });
    expect(Derived.new().$state).toEqual({ a: 1, b: 2 });
  });

  test('survives a collect in an object that only an NSArray holds, which dies once when removed', async () => {
    const freed = [];
    const Note = define({ extends: ORProbe, state: () => ({ text: '' }), dealloc: (state) => freed.push(state.text) });
    const array = NSMutableArray.arrayWithObject_(Note.new());
    array.lastObject().$state.text = 'kept';
    const state = new WeakRef(array.lastObject().$state);
    await collect();
    expect([array.lastObject().$state.text, freed]).toEqual(['kept', []]);
    array.removeAllObjects();
    await collect();
    expect([freed, tally.deallocs(), state.deref()]).toEqual([['kept'], 1, undefined]);
  });

  test("is fresh in an object at a dead one's address", () => {
    const Counter = define({ state: () => ({ calls: 0 }) });
    for (let i = 0; i < 100; i++) {
      const counter = Counter.new();
      expect(counter.$state.calls++).toBe(0);
      release(counter);
    }
  });

  test("is there when native code runs the class's own initializer", async () => {
    const name = uniqueName();
    defineClass(name, {
      extends: ORProbe,
      state: () => ({ text: null }),
      methods: {
        'initWithString:': {
          args: ['id'],
          returns: 'id',
          run(text) {
            const self = super.init();
            self.$state.text = String(text);
            return self;
          },
        },
      },
    });
    expect(ORNativeCaller.instanceOfClassNamed_string_(name, 'native').$state.text).toBe('native');
    await collect();
    expect([tally.deallocs(), tally.references()]).toEqual([1, 0]);
  });

  test('is there in an object from an archive', () => {
    const Note = define({
      protocols: ['NSCoding'],
      state: () => ({ stars: 0 }),
      methods: {
        encodeWithCoder_(coder) {
          coder.encodeInt_forKey_(this.$state.stars, 'stars');
        },
        initWithCoder_(coder) {
          this.$state.stars = coder.decodeIntForKey_('stars');
          return super.init();
        },
      },
    });
    const note = Note.new();
    note.$state.stars = 4;
    const copy = NSKeyedUnarchiver.unarchiveObjectWithData_(NSKeyedArchiver.archivedDataWithRootObject_(note));
    expect([copy === note, copy.$state.stars]).toEqual([false, 4]);
  });
});

test('dealloc runs for the subclass and then for the superclass, even if the state was never used', async () => {
  const order = [];
  const Base = define({ state: () => ({ tag: 'fresh' }), dealloc: (state) => order.push(`base ${state.tag}`) });
  define({ extends: Base, dealloc: () => order.push('derived') }).new();
  await collect();
  expect(order).toEqual(['derived', 'base fresh']);
});

describe('JavaScript methods follow the method families', () => {
  async function expectBalanced(created) {
    await collect();
    expect([tally.created(), tally.alive(), tally.references()]).toEqual([created, 0, 0]);
  }

  test.each([
    ['newThing', 'releaseResultOf:selector:'],
    ['copyThing', 'releaseResultOf:selector:'],
    ['thing', 'objectFrom:selector:'],
    ['newsletter', 'objectFrom:selector:'],
  ])('%s', (selector, caller) => {
    const object = define({ methods: { [selector]: { returns: 'id', run: () => ORProbe.new() } } }).new();
    send(ORNativeCaller, caller, object, selector);
    send(object, selector);
    return expectBalanced(2);
  });

  test('copyWithZone: for a dictionary key', () => {
    const Key = define({ extends: ORProbe, methods: { copyWithZone_: () => Key.new() } });
    NSMutableDictionary.dictionary().setObject_forKey_('value', Key.new());
    return expectBalanced(2);
  });

  test.each([
    ['nil', () => null, 2],
    ['another object', () => ORProbe.new(), 4],
  ])('an init that returns %s', (_, init, created) => {
    const cls = define({ extends: ORProbe, methods: { init } });
    cls.new();
    cls.alloc().init();
    return expectBalanced(created);
  });

  test('an init that throws', () => {
    const init = () => {
      throw new Error('no');
    };
    const cls = define({ extends: ORProbe, methods: { init } });
    expect(thrownBy(() => cls.new()).message).toBe('no');
    expect(thrownBy(() => cls.alloc().init()).message).toBe('no');
    return expectBalanced(2);
  });

  test('a singleton through +allocWithZone:', async () => {
    let shared;
    const name = uniqueName();
    const Singleton = defineClass(name, {
      extends: ORProbe,
      classMethods: {
        allocWithZone_(zone) {
          return (shared ??= super.allocWithZone_(zone));
        },
      },
    });
    const first = Singleton.new();
    expect([Singleton.alloc().init(), ORNativeCaller.instanceOfClassNamed_(name)]).toEqual([first, first]);
    await collect();
    expect([tally.created(), tally.alive()]).toEqual([1, 1]);
    expect(Singleton.new()).toBe(first);
  });
});
