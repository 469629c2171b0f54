const {
  ObjCException,
  classes,
  declareMethod,
  defineClass,
  reflect,
  send,
  sendSuper,
  toJS,
  toObjC,
} = require('objc-runtime');
const { loadFixtures, thrownBy, uniqueName } = require('../helpers');
const { INTEGERS, MIXED, narrowed, unnamed } = require('../helpers/samples');

const { NSError, NSMutableDictionary, NSObject, NSSet, NSString } = loadFixtures();
const { ORLetterA, ORNativeCaller, ORValueRelay, ORValues } = loadFixtures();
const define = (definition) => defineClass(uniqueName(), definition);
const nativeLetters = (object) => String(object.lettersAsSeenNatively());

describe('a defined class', () => {
  test('is registered, under NSObject unless it says otherwise', () => {
    const name = uniqueName();
    const cls = defineClass(name, {});
    expect(classes[name]).toBe(cls);
    expect(cls.superclass()).toBe(NSObject);
    expect(ORNativeCaller.instanceOfClassNamed_(name)).toBeInstanceOf(cls);
  });

  test('has methods that native code calls, with the receiver as this', () => {
    const receivers = [];
    const cls = define({
      methods: {
        'add:to:': {
          args: ['int', 'int'],
          returns: 'int',
          run(a, b) {
            receivers.push(this);
            return a + b;
          },
        },
        subtract_from_: { args: ['int', 'int'], returns: 'int', run: (a, b) => b - a },
      },
      classMethods: {
        ratio: {
          returns: 'double',
          run() {
            receivers.push(this);
            return 0.5;
          },
        },
      },
    });
    const object = cls.new();
    expect(ORNativeCaller.intFrom_selector_with_and_(object, 'add:to:', 2, 3)).toBe(5);
    expect(ORNativeCaller.intFrom_selector_with_and_(object, 'subtract:from:', 2, 3)).toBe(1);
    expect(ORNativeCaller.doubleFrom_selector_(cls, 'ratio')).toBe(0.5);
    expect(receivers).toEqual([object, cls]);
  });

  test('may report an NSError through its out-parameter', () => {
    const failure = NSError.errorWithDomain_code_userInfo_('ORDomain', 3, null);
    const run = (error) => {
      if (error) error.value = failure;
      return false;
    };
    const object = define({ methods: { 'checkWithError:': { args: ['NSError**'], returns: 'BOOL', run } } }).new();
    expect(ORNativeCaller.errorFrom_selector_(object, 'checkWithError:')).toBe(failure);
    expect(thrownBy(() => object.checkWithError_()).code).toBe(3);
    expect(object.checkWithError_(null)).toBe(false);
  });

  test('gets an error that names the method for a wrong result', () => {
    const name = uniqueName();
    const object = defineClass(name, { methods: { hash: () => 'not a number' } }).new();
    const error = thrownBy(() => NSSet.setWithObjects_(object, NSObject.new()));
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toContain(`-[${name} hash]`);
  });
});

describe('a native caller passes and gets back', () => {
  const others = ['Float', 'Double', 'BOOL', 'Bool', 'Object', 'Class', 'Selector', 'String', 'Rect'];
  const methods = {};
  for (const name of [...INTEGERS.map(([name]) => name), ...others]) methods[`echo${name}:`] = (value) => value;
  for (const selector of [unnamed('mixed16', 16), unnamed('chars', 12), unnamed('floats', 12)]) {
    methods[selector] = (...args) => args;
  }
  const relay = ORValueRelay.relayTo_(define({ extends: ORValues, methods }).new());

  test.each(INTEGERS)('%s at both limits', (name, min, max) => {
    // An undeclared char of 0 may be a BOOL.
    const echo = (value) => narrowed(BigInt(send(relay, `echo${name}:`, value)));
    expect([echo(min), echo(max)]).toEqual([narrowed(min), narrowed(max)]);
  });

  test.each([
    ['Float', -1.5],
    ['Double', NaN],
    ['BOOL', true],
    ['Bool', true],
    ['Object', null],
    ['Object', NSObject.new()],
    ['Class', NSString],
    ['Selector', 'a:b:'],
    ['String', 'naïve'],
    ['Rect', { origin: { x: 1, y: 2 }, size: { width: 3, height: 4 } }],
  ])('the %s %p', (name, value) => {
    expect(send(relay, `echo${name}:`, value)).toEqual(value);
  });

  test.each([
    ['mixed16', MIXED],
    ['chars', [-1, 2, -3, 4, -5, 6, -7, 8, -9, 10, -128, 127]],
    ['floats', [0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5, 6]],
  ])('the arguments of %s', (name, args) => {
    expect(toJS(send(relay, unnamed(name, args.length), ...args))).toEqual(args);
  });
});

describe('super', () => {
  test('native A, JavaScript B and JavaScript C each add a letter', () => {
    const B = define({
      extends: ORLetterA,
      methods: {
        letters() {
          return `${super.letters()}B`;
        },
      },
    });
    const C = define({
      extends: B,
      methods: {
        letters: {
          returns: 'id',
          run() {
            return `${super.letters()}C`;
          },
        },
      },
    });
    expect([ORLetterA, B, C, define({ extends: C })].map((cls) => nativeLetters(cls.new()))).toEqual([
      'A',
      'AB',
      'ABC',
      'ABC',
    ]);
  });

  test('works in class methods', () => {
    const B = define({
      extends: 'ORLetterA',
      classMethods: {
        letters() {
          return `${super.letters()}b`;
        },
      },
    });
    expect(String(ORNativeCaller.objectFrom_selector_(define({ extends: B }), 'letters'))).toBe('ab');
  });

  test('is sendSuper in a shared function', () => {
    function letters() {
      return `${sendSuper(this, B, 'letters')}B`;
    }
    const B = define({ extends: ORLetterA, methods: { letters } });
    expect(nativeLetters(define({ extends: B }).new())).toBe('AB');
  });

  test('lets a native exception through', () => {
    const B = define({
      extends: ORLetterA,
      methods: {
        raise() {
          super.raise();
        },
      },
    });
    expect(String(ORNativeCaller.catchFrom_selector_(B.new(), 'raise').name())).toBe('ORLetterException');
  });

  test('is why methods and descriptors cannot serve two classes', () => {
    const descriptor = { returns: 'int', run: () => 1 };
    const methods = { one: descriptor };
    define({ methods });
    expect(() => define({ methods })).toThrow(/another class|already/);
    expect(() => define({ methods: { one: descriptor } })).toThrow(/another class|already/);
  });
});

describe('Foundation drives', () => {
  test('a subclass of NSString', () => {
    const Alphabet = define({ extends: NSString, methods: { length: () => 26, characterAtIndex_: (i) => 97 + i } });
    expect(toJS(Alphabet.new().substringWithRange_([2, 3]))).toBe('cde');
    expect(toJS(Alphabet.new())).toBe('abcdefghijklmnopqrstuvwxyz');
  });

  test('isEqual:, hash and copyWithZone: in a set and a dictionary', () => {
    const Key = define({
      protocols: ['NSCopying'],
      properties: { number: 'int' },
      methods: {
        hash() {
          return this.number() % 2;
        },
        isEqual_(other) {
          return other.number() === this.number();
        },
        copyWithZone_() {
          return key(this.number());
        },
      },
    });
    function key(number) {
      const object = Key.new();
      object.setNumber_(number);
      return object;
    }
    expect(NSSet.setWithArray_([1, 3, 1, 2].map(key)).count()).toBe(3);
    const dictionary = NSMutableDictionary.dictionaryWithObject_forKey_('five', key(5));
    expect([5, 7].map((number) => toJS(dictionary.objectForKey_(key(number))))).toEqual(['five', null]);
  });

  test('a comparison method in a sort', () => {
    const Item = define({
      state: () => ({ rank: 0 }),
      methods: {
        'rankAgainst:': {
          args: ['id'],
          returns: 'NSInteger',
          run(other) {
            return Math.sign(this.$state.rank - other.$state.rank);
          },
        },
      },
    });
    const items = [2, 3, 1].map((rank) => {
      const item = Item.new();
      item.$state.rank = rank;
      return item;
    });
    expect([...toObjC(items).sortedArrayUsingSelector_('rankAgainst:')].map((item) => item.$state.rank)).toEqual([
      1, 2, 3,
    ]);
  });
});

describe('class patterns', () => {
  test('an inherited factory builds the receiver', () => {
    const Base = define({
      extends: ORLetterA,
      classMethods: {
        make: {
          returns: 'id',
          run() {
            return this.new();
          },
        },
      },
    });
    const Derived = define({ extends: Base });
    expect([Derived.make().class(), Derived.instance().class(), Base.make().class()]).toEqual([Derived, Derived, Base]);
  });

  test('a forbidden init raises, for new too', () => {
    const Forbidden = define({
      methods: {
        init() {
          throw new ObjCException('ORForbidden', 'Use the factory');
        },
      },
    });
    expect(thrownBy(() => Forbidden.alloc().init()).name).toBe('ORForbidden');
    expect(String(ORNativeCaller.catchFrom_selector_(Forbidden, 'new').name())).toBe('ORForbidden');
  });

  test('an abstract method raises, naming class and selector, and gives a subclass its signature', () => {
    const name = uniqueName('Shape');
    const Shape = defineClass(name, { abstract: { area: { returns: 'double' } } });
    const Square = define({ extends: Shape, methods: { area: () => 2.25 } });
    const reason = String(ORNativeCaller.catchFrom_selector_(Shape.new(), 'area').reason());
    expect(reason).toContain(name);
    expect(reason).toContain('area');
    expect(() => Shape.new().area()).toThrow(ObjCException);
    expect(ORNativeCaller.doubleFrom_selector_(Square.new(), 'area')).toBe(2.25);
  });

  test('resolve answers XIV with 14, for native callers too', () => {
    const digits = { I: 1, V: 5, X: 10 };
    const value = (numeral) =>
      [...numeral].reduce((sum, d, i) => sum + (digits[d] < digits[numeral[i + 1]] ? -digits[d] : digits[d]), 0);
    const roman = define({
      resolve: (selector) => (/^[IVX]+$/.test(selector) ? { returns: 'int', run: () => value(selector) } : undefined),
    }).new();
    expect([roman.XIV(), send(roman, 'IX'), ORNativeCaller.intFrom_selector_(roman, 'XXI')]).toEqual([14, 9, 21]);
    expect([roman.respondsToSelector_('VI'), roman.respondsToSelector_('seven')]).toEqual([true, false]);
    expect(roman.seven).toBeUndefined();
  });

  test('resolve is never asked for then', async () => {
    const eager = define({ resolve: () => ({ returns: 'int', run: () => 1 }) }).new();
    expect(await eager).toBe(eager);
    expect([eager.anything(), eager.toJSON()]).toEqual([1, String(eager)]);
  });
});

describe('a bare function', () => {
  test('takes its signature from a declaration', () => {
    const Base = define({});
    declareMethod(Base, 'halve:', { args: ['double'], returns: 'double' });
    expect(
      define({ extends: Base, methods: { halve_: (value) => value / 2 } })
        .new()
        .halve_(3),
    ).toBe(1.5);
  });

  test('with no signature anywhere is refused, with near selectors', () => {
    expect(() => define({ methods: { descripton: () => 'x' } })).toThrow(/descripton[^]*description/);
  });
});

describe('a definition that fails', () => {
  const run = () => 0;

  test.each([
    ['an unknown superclass', { extends: 'NSObjcet' }, /NSObjcet/],
    ['an unknown protocol', { protocols: ['NSCopyng'] }, /NSCopyng/],
    ['an unknown option', { method: {} }, /method/],
    ['an unknown type', { properties: { size: 'integer' } }, /integer/],
    ['a void ivar', { ivars: { nothing: 'void' } }, /nothing/],
    ['a weak number', { properties: { size: { type: 'int', memory: 'weak' } } }, /size/],
    ['a method that is no function', { methods: { description: 'text' } }, /description/],
    ['a descriptor without run', { methods: { size: { returns: 'int' } } }, /size/],
    ['too few arguments', { methods: { 'a:b:': { args: ['int'], run } } }, /a:b:/],
    ['a conflict with the overridden method', { methods: { hash: { returns: 'double', run } } }, /hash/],
    ['a conflict with a protocol', { protocols: ['NSLocking'], methods: { lock: { returns: 'NSRect', run } } }, /lock/],
    ['one selector twice', { methods: { 'isEqual:': run, isEqual_: run } }, /isEqual:/],
    ['a variadic method', { methods: { 'log:': { args: ['id'], variadic: true, run } } }, /variadic/],
    ['an override of release', { methods: { release: run } }, /release/],
    ['dealloc among the methods', { methods: { dealloc: run } }, /dealloc/],
    ['a state that is no function', { state: {} }, /state/],
  ])('for %s says so, and leaves the name free', (_, definition, message) => {
    const name = uniqueName();
    expect(() => defineClass(name, definition)).toThrow(message);
    expect(classes[name]).toBeUndefined();
    expect(reflect.classNames()).not.toContain(name);
    expect(defineClass(name, {}).new()).toBeInstanceOf(classes[name]);
  });

  test('leaves its methods free for another try', () => {
    const methods = { description: () => 'second try' };
    expect(() => define({ methods, ivars: { bad: 'void' } })).toThrow(/bad/);
    expect(String(define({ methods }).new())).toBe('second try');
  });

  test.each([[''], ['has space'], ['nul\0'], [7], [undefined]])('for the name %p is a TypeError', (name) => {
    expect(() => defineClass(name, {})).toThrow(TypeError);
  });
});

test("a Swift class's name is a type", () => {
  const raw = require('objc-runtime/raw');
  const name = `${uniqueName('Shop')}.Basket`;
  raw.objc_registerClassPair(raw.objc_allocateClassPair(NSObject, name, 0));
  const Till = defineClass(uniqueName(), {
    properties: { basket: name, later: 'Shop.DefinedLater*' },
    methods: { 'echo:': { args: [name], returns: `${name} *`, run: (given) => given } },
  });
  const [till, basket] = [Till.new(), classes[name].new()];
  till.setBasket_(till.echo_(basket));
  expect(till.basket()).toBe(basket);
  expect(() => defineClass(uniqueName(), { properties: { basket: 'Shop..Basket*' } })).toThrow('is not a type');
});
