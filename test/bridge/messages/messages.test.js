const assert = require('node:assert');
const { inspect } = require('node:util');
const objc = require('objc-runtime');
const { loadFixtures, outputOf, thrownBy } = require('../../helpers');

const { BridgeError, classes, declareMethod, getClass, load, platform, send, sendSuper, toJS, toObjC } = objc;
const { NSArray, NSMutableArray, NSMutableDictionary, NSObject, NSString, ORSelectors } = loadFixtures();

describe('finding classes', () => {
  test('classes gives one wrapper for each class, and undefined for none', () => {
    expect(classes.NSString).toBe(getClass('NSString'));
    expect(NSObject.new().class()).toBe(NSObject);
    expect(classes.NSNoSuchClass).toBeUndefined();
    expect(['NSString' in classes, 'NSNoSuchClass' in classes]).toEqual([true, false]);
  });

  test('getClass suggests near names', () => {
    const error = thrownBy(() => getClass('NSMutableStrng'));
    expect(error).toBeInstanceOf(BridgeError);
    expect(error.code).toMatch(/^ERR_OBJC_/);
    expect(error.message).toContain('NSMutableString');
  });

  test('a name is not cut short at a NUL', () => {
    expect(classes['NSString\0x']).toBeUndefined();
  });

  test('load brings in a framework by name, whose classes were missing before', () => {
    const output = outputOf(() => {
      const { classes, load } = require('objc-runtime');
      const before = typeof classes.NSWindow;
      load('AppKit');
      load('AppKit');
      console.log(before, String(classes.NSWindow));
    });
    expect(output).toBe('undefined NSWindow');
  });

  test.each(['NoSuchKit', '/no/such/library.so'])('load names %s when it is missing', (name) => {
    const error = thrownBy(() => load(name));
    expect(error).toBeInstanceOf(BridgeError);
    expect(error.message).toContain(name);
  });

  test('platform names the runtime and the architecture', () => {
    expect(process.platform === 'darwin' ? ['apple'] : ['gnustep', 'gcc']).toContain(platform.runtime);
    expect(platform.arch).toBe(process.arch);
  });
});

describe('spelling selectors', () => {
  const object = ORSelectors.new();

  test('underscores, the exact selector and send agree', () => {
    const dictionary = NSMutableDictionary.dictionary();
    dictionary.setObject_forKey_(1, 'a');
    dictionary['setObject:forKey:'](2, 'b');
    send(dictionary, 'setObject:forKey:', 3, 'c');
    expect(toJS(dictionary)).toEqual({ a: 1, b: 2, c: 3 });
  });

  test('unnamed arguments and real underscores resolve', () => {
    expect([object.foo__(1, 2), object['foo::'](3, 4)]).toEqual([12, 34]);
    expect([object._private_name_(1), object['_private_name:'](2)]).toEqual([2, 3]);
    expect([object.snake_case(), object.trailing_(), object.with_underscore_and_more_(5, 3)]).toEqual([1, 2, 2]);
  });

  test("a class's selector wins over a property of JavaScript functions", () => {
    expect([object.name(), ORSelectors.name()]).toEqual([3, 4]);
  });

  test('one selector has the types of each class that answers it', () => {
    const other = classes.OROtherTypes.new();
    expect([object, other, object].map((receiver) => receiver.name())).toEqual([3, 2.5, 3]);
    expect([toObjC('abc'), other].map((receiver) => String(receiver.length()))).toEqual(['3', 'long']);
  });

  test("a method taken from one object uses another receiver's own types, or refuses it", () => {
    const { name } = object;
    expect(name.call(classes.OROtherTypes.new())).toBe(2.5);
    expect(() => name.call(NSObject.new())).toThrow(/name/);
    for (const receiver of [undefined, {}, 7]) expect(() => name.call(receiver)).toThrow(TypeError);
  });
});

describe('send', () => {
  test('to null gives null', () => {
    expect(send(null, 'objectAtIndex:', 0)).toBeNull();
  });

  test('of an unknown selector suggests near ones', () => {
    const error = thrownBy(() => send(toObjC('abc'), 'uppercaseStrng'));
    expect(error).toBeInstanceOf(BridgeError);
    expect(error.message).toContain('uppercaseString');
  });

  test('of a class selector to an instance says so, and the reverse', () => {
    expect(() => send(ORSelectors.new(), 'onlyOnClass')).toThrow(/class method/);
    expect(() => send(ORSelectors, 'onlyOnInstance')).toThrow(/instance method/);
  });

  test.each([[undefined], [{}], [Symbol('s')]])('to %p is a TypeError', (receiver) => {
    expect(() => send(receiver, 'description')).toThrow(TypeError);
  });

  test.each([[undefined], [7], [null]])('of the selector %p is a TypeError', (selector) => {
    expect(() => send(NSObject.new(), selector)).toThrow(TypeError);
  });
});

describe('sendSuper', () => {
  const { ORLetterZ } = classes;

  test('starts above the defining class', () => {
    expect(String(sendSuper(ORLetterZ.new(), ORLetterZ, 'letters'))).toBe('A');
    expect(String(sendSuper(ORLetterZ, 'ORLetterZ', 'letters'))).toBe('a');
  });

  test('refuses a receiver of another class, a root class and a selector that nothing above has', () => {
    expect(() => sendSuper(NSObject.new(), ORLetterZ, 'letters')).toThrow(/ORLetterZ/);
    expect(() => sendSuper(NSObject.new(), NSObject, 'description')).toThrow(/NSObject/);
    expect(() => sendSuper(ORLetterZ.new(), 'ORLetterA', 'letters')).toThrow(/letters/);
  });
});

describe('performSelector:', () => {
  test("uses the real method's types", () => {
    expect(toObjC('abc').performSelector_('length')).toBe(3);
    expect(toObjC('abc').performSelector_withObject_('hasPrefix:', 'a')).toBe(true);
    expect(ORSelectors.new().performSelector_withObject_withObject_('foo::', 1, 2)).toBe(12);
    expect(send(ORSelectors, 'performSelector:', 'onlyOnClass')).toBe(5);
  });

  test('has the same refusals as send', () => {
    expect(() => NSObject.new().performSelector_('release')).toThrow(BridgeError);
    expect(() => NSObject.new().performSelector_('noSuchThing')).toThrow(BridgeError);
    expect(() => toObjC('abc').performSelector_('hasPrefix:')).toThrow(TypeError);
    expect(() => NSObject.new().performSelector_withObject_('performSelector:', 'dealloc')).toThrow(BridgeError);
  });
});

describe('declareMethod', () => {
  test('refuses a signature that does not fit the method', () => {
    expect(() => declareMethod(ORSelectors, 'foo::', { args: ['int'], returns: 'int' })).toThrow(/foo::/);
    expect(() => declareMethod(ORSelectors, 'foo::', { args: ['id', 'double'], returns: 'int' })).toThrow(/foo::/);
    expect(ORSelectors.new().foo__(1, 2)).toBe(12);
  });
});

describe('a wrapper', () => {
  test('is the same for the same object', () => {
    const object = NSObject.new();
    expect(NSArray.arrayWithObject_(object).lastObject()).toBe(object);
    expect(NSArray.array().lastObject()).toBeNull();
  });

  test('has undefined for what the object does not answer, so it can be awaited', async () => {
    const object = NSObject.new();
    expect([object.noSuchThing, object.noSuch_thing_, object.then, object[Symbol.iterator]]).toEqual(
      Array(4).fill(undefined),
    );
    expect(await object).toBe(object);
    expect(await NSObject).toBe(NSObject);
  });

  test("does not answer a subclass's or a sibling's selectors", () => {
    NSMutableArray.array().addObject_(1);
    expect(NSObject.new().addObject_).toBeUndefined();
    expect(ORSelectors.new().onlyOnClass).toBeUndefined();
  });

  test.each(['title', 'description', 'anything'])(
    'refuses assignment to %s, and points to the ways that work',
    (key) => {
      const object = NSObject.new();
      object.description();
      const error = thrownBy(() => (object[key] = 'x'));
      expect(error).toBeInstanceOf(TypeError);
      for (const way of [`set${key[0].toUpperCase()}${key.slice(1)}`, 'kvc.set', '$state']) {
        expect(error.message).toContain(way);
      }
    },
  );

  test('is never deeply equal to another', () => {
    const [a, b] = [NSObject.new(), NSObject.new()];
    expect(a).not.toEqual(b);
    expect({ a }).toEqual({ a });
    expect(NSString).not.toEqual(NSArray);
    expect(() => assert.deepStrictEqual(a, b)).toThrow(assert.AssertionError);
    expect(() => assert.deepEqual(a, b)).toThrow(assert.AssertionError);
  });

  test('prints as its description', () => {
    expect([String(toObjC('abc')), `${toObjC(12)}`, String(NSString)]).toEqual(['abc', '12', 'NSString']);
    expect(inspect(toObjC('some text'))).toContain('some text');
    expect(inspect({ cls: NSString })).toContain('NSString');
  });

  test('follows the class hierarchy in instanceof', () => {
    const array = NSMutableArray.array();
    expect([NSMutableArray, NSArray, NSObject, NSString].map((cls) => array instanceof cls)).toEqual([
      true,
      true,
      true,
      false,
    ]);
    expect([{}, null, 'text', NSArray].map((value) => value instanceof NSArray)).toEqual(Array(4).fill(false));
  });

  test('of a class cannot be called or constructed', () => {
    expect(() => NSObject()).toThrow(TypeError);
    expect(() => new NSObject()).toThrow(TypeError);
  });
});

describe('iteration', () => {
  test('covers arrays, sets, ordered sets and enumerators', () => {
    const array = toObjC(['a', 'b', 'c']);
    expect([...array].map(String)).toEqual(['a', 'b', 'c']);
    expect([...array.reverseObjectEnumerator()].map(String)).toEqual(['c', 'b', 'a']);
    expect([...classes.NSOrderedSet.orderedSetWithArray_(array)].map(String)).toEqual(['a', 'b', 'c']);
    expect([...toObjC(new Set(['a', 'b']))].map(String).sort()).toEqual(['a', 'b']);
  });

  test("gives a dictionary's keys with their values", () => {
    const entries = [...toObjC({ a: 1, b: 2 })].map(([key, value]) => [toJS(key), toJS(value)]);
    expect(Object.fromEntries(entries)).toEqual({ a: 1, b: 2 });
  });

  test('survives a collection that is emptied meanwhile', () => {
    const output = outputOf(() => {
      const { toObjC } = require('objc-runtime');
      const words = Array.from({ length: 50 }, (_, index) => `a word that is too long to be tagged ${index}`);
      for (const value of [words, new Set(words), new Map(words.map((word) => [word, word]))]) {
        const collection = toObjC(value).mutableCopy();
        try {
          for (const member of collection) {
            String(member);
            collection.removeAllObjects();
          }
        } catch {
          // Foundation may object to the change; it must not crash.
        }
      }
      console.log('alive');
    });
    expect(output).toBe('alive');
  });
});
