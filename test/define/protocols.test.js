const { addMethods, defineClass, defineProtocol, observe, reflect, setClass, toJS } = require('objc-runtime');
const { loadFixtures, thrownBy, uniqueName } = require('../helpers');

const { NSMutableArray, NSObject, ORLetterA, ORLetterWithStorage, ORLetterZ, ORNativeCaller } = loadFixtures();
const define = (definition) => defineClass(uniqueName(), definition);

describe('defineProtocol', () => {
  const [parent, child] = [uniqueName('Sized'), uniqueName('Resizable')];
  defineProtocol(parent, { required: { size: { returns: 'int' }, '+unit': { returns: 'id' } } });
  defineProtocol(child, {
    extends: [parent],
    required: { 'resizeFrom:to:': { args: ['int', 'int'], returns: 'int' } },
    optional: { ratio: { returns: 'double' } },
  });
  const selectors = (methods) => methods.map(({ selector }) => selector);

  test('makes a protocol that is found by name', () => {
    expect(reflect.protocolNames()).toContain(child);
    const { parents, required, optional } = reflect.protocol(child);
    expect([parents, selectors(required), selectors(optional)]).toEqual([[parent], ['resizeFrom:to:'], ['ratio']]);
  });

  test('gives an adopter its signatures, and Foundation sees the adoption', () => {
    const cls = define({
      protocols: [child],
      methods: { size: () => 3, resizeFrom_to_: (from, to) => to - from, ratio: () => 0.5 },
      classMethods: { unit: () => 'cm' },
    });
    const object = cls.new();
    expect(ORNativeCaller.intFrom_selector_with_and_(object, 'resizeFrom:to:', 2, 7)).toBe(5);
    expect([object.size(), object.ratio(), String(cls.unit())]).toEqual([3, 0.5, 'cm']);
    expect([object, cls, NSObject.new()].map((receiver) => receiver.conformsToProtocol_(parent))).toEqual([
      true,
      true,
      false,
    ]);
    expect(reflect.conformance(cls, child)).toEqual({ declared: true, missing: [] });
  });

  test('lets conformance tell a class that only declares it from one that only has the methods', () => {
    const declares = define({ protocols: [child], methods: { resizeFrom_to_: () => 0 } });
    const implementsIt = define({
      methods: { size: { returns: 'int', run: () => 1 } },
      classMethods: { unit: { returns: 'id', run: () => 'cm' } },
    });
    const { declared, missing } = reflect.conformance(declares, child);
    expect([declared, missing.toSorted()]).toEqual([true, ['+unit', 'size']]);
    expect(reflect.conformance(implementsIt, parent)).toEqual({ declared: false, missing: [] });
  });

  test.each([
    ['an unknown parent', { extends: ['ORNoSuchProtocol'] }, /ORNoSuchProtocol/],
    ['a wrong argument count', { required: { 'one:': {} } }, /one:/],
    ['an unknown type', { optional: { size: { returns: 'integer' } } }, /integer/],
  ])('refuses %s, and registers nothing', (_, definition, message) => {
    const name = uniqueName('Protocol');
    expect(() => defineProtocol(name, definition)).toThrow(message);
    expect(reflect.protocolNames()).not.toContain(name);
  });

  test("refuses a compiled protocol's name", () => {
    expect(() => defineProtocol('NSCopying', {})).toThrow(/NSCopying/);
  });
});

test('a compiled protocol gives signatures, through its parents too', () => {
  const cls = define({
    protocols: ['ORGreeter'],
    methods: { displayName: () => 'x' },
    classMethods: { formatVersion: () => 2 },
  });
  expect(ORNativeCaller.intFrom_selector_(cls, 'formatVersion')).toBe(2);
  expect(cls.conformsToProtocol_('ORNamed')).toBe(true);
  expect(() => cls.conformsToProtocol_('ORNoSuchProtocol')).toThrow(/ORNoSuchProtocol/);
});

describe('addMethods', () => {
  test('gives NSMutableArray push: and pop, for arrays that already exist too', () => {
    const array = NSMutableArray.array();
    expect(array.pop).toBeUndefined();
    addMethods(NSMutableArray, {
      'push:': {
        args: ['id'],
        run(object) {
          this.addObject_(object);
        },
      },
      pop: {
        returns: 'id',
        run() {
          const last = this.lastObject();
          this.removeLastObject();
          return last;
        },
      },
    });
    for (const letter of 'abc') array.push_(letter);
    expect([array.pop(), ORNativeCaller.objectFrom_selector_(array, 'pop')].map(String)).toEqual(['c', 'b']);
    expect(toJS(array)).toEqual(['a']);
  });

  test('adds class methods, and overrides an inherited method with super', () => {
    const name = uniqueName();
    const cls = defineClass(name, { extends: ORLetterA });
    const object = cls.new();
    expect(String(object.lettersAsSeenNatively())).toBe('A');
    addMethods(name, {
      '+answer': { returns: 'int', run: () => 42 },
      letters() {
        return `${super.letters()}+`;
      },
    });
    expect([cls.answer(), String(object.lettersAsSeenNatively())]).toEqual([42, 'A+']);
    expect(String(ORLetterA.new().letters())).toBe('A');
  });

  test('refuses a selector that the class itself has, and then adds nothing', () => {
    const methods = { harmless: { returns: 'int', run: () => 1 }, letters: () => 'mine' };
    expect(() => addMethods(ORLetterA, methods)).toThrow(/letters/);
    expect([ORLetterA.new().harmless, String(ORLetterA.new().letters())]).toEqual([undefined, 'A']);
  });

  test('extends every adopter of a protocol', () => {
    const protocol = uniqueName('Protocol');
    defineProtocol(protocol, { required: { size: { returns: 'int' } } });
    const adopters = [2, 3].map((size) => define({ protocols: [protocol], methods: { size: () => size } }));
    const heir = define({ extends: adopters[0] });
    addMethods(
      { adoptersOf: protocol },
      {
        doubleSize: {
          returns: 'int',
          run() {
            return this.size() * 2;
          },
        },
      },
    );
    expect([...adopters, heir].map((cls) => ORNativeCaller.intFrom_selector_(cls.new(), 'doubleSize'))).toEqual([
      4, 6, 4,
    ]);
    expect(NSObject.new().doubleSize).toBeUndefined();
  });

  test('gives each adopter a super that starts above that adopter', () => {
    const protocol = uniqueName('Protocol');
    defineProtocol(protocol);
    const adopters = [ORLetterA, ORLetterZ].map((parent) => define({ extends: parent, protocols: [protocol] }));
    const letters = (classes) => classes.map((cls) => String(cls.new().lettersAsSeenNatively()));
    const methods = {
      letters: {
        returns: 'id',
        run() {
          return `${super.letters()}+`;
        },
      },
    };
    addMethods({ adoptersOf: protocol }, methods);
    expect(letters([...adopters, define({ extends: adopters[1] })])).toEqual(['A+', 'Z+', 'Z+']);
  });
});

describe('setClass', () => {
  test('changes what native callers and the wrapper see, until it is undone', () => {
    const object = ORLetterA.new();
    const Extended = define({ extends: ORLetterZ, methods: { extra: { returns: 'int', run: () => 1 } } });
    const change = setClass(object, Extended);
    expect([String(object.lettersAsSeenNatively()), object.extra(), object instanceof Extended]).toEqual([
      'Z',
      1,
      true,
    ]);
    change[Symbol.dispose]();
    change.dispose();
    expect([String(object.lettersAsSeenNatively()), object.extra]).toEqual(['A', undefined]);
    expect(reflect.classOf(object)).toBe(ORLetterA);
  });

  test.each([
    ['older', 0, 'newer'],
    ['newer', 1, 'older'],
  ])('of two changes, the %s can come off first', (_, first, rest) => {
    const object = ORLetterA.new();
    const changes = ['older', 'newer'].map((text) =>
      setClass(object, define({ extends: ORLetterA, methods: { letters: () => text } })),
    );
    changes[first].dispose();
    expect(String(object.letters())).toBe(rest);
    changes[1 - first].dispose();
    expect(reflect.classOf(object)).toBe(ORLetterA);
  });

  test('a handle that is refused while the object is observed works afterwards', () => {
    const Base = define({ properties: { total: 'int' } });
    const object = Base.new();
    const change = setClass(object, define({ extends: Base }));
    const watcher = observe(object, 'total', () => {});
    expect(thrownBy(change.dispose).code).toBe('ERR_OBJC_LAYOUT');
    watcher.dispose();
    change.dispose();
    expect(reflect.classOf(object)).toBe(Base);
  });

  test('refuses a larger class', () => {
    const object = ORLetterA.new();
    expect(thrownBy(() => setClass(object, ORLetterWithStorage)).code).toMatch(/^ERR_OBJC_/);
    expect(reflect.classOf(object)).toBe(ORLetterA);
  });

  test('refuses a class of the same size whose ivars mean something else', () => {
    const object = define({ properties: { value: 'double' } }).new();
    const Other = define({ properties: { value: 'id' } });
    expect(thrownBy(() => setClass(object, Other)).code).toMatch(/^ERR_OBJC_/);
  });

  test('refuses a class as the object, and a class that answers nothing', () => {
    expect(() => setClass(ORLetterZ, ORLetterA)).toThrow(/class/);
    expect(() => setClass(NSObject.new(), 'ORBareRoot')).toThrow(/ORBareRoot/);
  });
});
