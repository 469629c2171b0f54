const { inspect } = require('node:util');
const { classes, defineClass, hook, ObjCError, release, toJS, toObjC } = require('objc-runtime');
const { thrownBy, uniqueName } = require('../../helpers');

const { NSMutableArray, NSObject, NSURL } = classes;
const numbers = (count) => Array.from({ length: count }, (_, index) => index);

describe('arithmetic', () => {
  test('an NSNumber is a number', () => {
    expect(toObjC(10) > toObjC(9)).toBe(true);
    expect([...toObjC([1, 2, 3])].reduce((sum, each) => sum + each, 0)).toBe(6);
    expect([toObjC(1.5) * 2, -toObjC(4), toObjC(true) + 1]).toEqual([3, -4, 2]);
    expect([String(toObjC(true)), `${toObjC(12)}`]).toEqual([String(toObjC(true).description()), '12']);
  });

  test('one that no number can hold keeps its digits, and still mixes with numbers', () => {
    expect([toObjC(2n ** 60n) / 2, toObjC(2n ** 60n) + 0]).toEqual([2 ** 59, 2 ** 60]);
    expect(toObjC(10n ** 19n) > toObjC(9n * 10n ** 18n)).toBe(true);
    expect(toObjC(2n ** 63n + 1n) > toObjC(2n ** 63n)).toBe(true);
    expect(BigInt(toObjC(2n ** 63n + 1n))).toBe(2n ** 63n + 1n);
  });

  test('a long decimal is the nearest number', () => {
    expect(classes.NSDecimalNumber.decimalNumberWithString_('0.12345678901234567890123') * 10).toBeCloseTo(
      1.2345678901,
      9,
    );
  });

  test('an NSDate is a Date', () => {
    const [early, late] = [toObjC(new Date(1000)), toObjC(new Date(3500))];
    expect([late - early, early < late, late > new Date(3000), +early]).toEqual([2500, true, true, 1000]);
    expect(early + '').toBe(String(early.description()));
  });

  test('any other object is its description, and a released one throws', () => {
    expect(toObjC('4') + 2).toBe('42');
    const object = NSObject.new();
    release(object);
    expect(thrownBy(() => object + 1).code).toBe('ERR_OBJC_RELEASED');
  });
});

describe('JSON.stringify', () => {
  test.each([['text'], [1.5], [true], [new Date(5)], [Buffer.from('ab')], [{ a: [1, null, new Date(5)] }]])(
    'of %p is the same as before it crossed',
    (value) => expect(JSON.stringify({ value: toObjC(value) })).toBe(JSON.stringify({ value })),
  );

  test('gives the description of what stays wrapped, and fires no hook', () => {
    const url = NSURL.URLWithString_('https://example.com/');
    const seen = jest.fn();
    const hooked = hook(url, 'description', { before: seen });
    const text = JSON.stringify(toObjC([url, NSObject]));
    hooked.dispose();
    expect(text).toBe('["https://example.com/","NSObject"]');
    expect(seen).not.toHaveBeenCalled();
  });

  test('names an object that cannot be read', () => {
    const object = NSObject.new();
    release(object);
    expect(JSON.parse(JSON.stringify([object, NSObject.alloc()]))).toEqual([
      '<NSObject: released>',
      '<NSObject: not initialized>',
    ]);
  });

  test('a real toJSON wins, and can still be sent', () => {
    const methods = { toJSON: { returns: 'id', run: () => ({ own: [1] }) } };
    const object = defineClass(uniqueName(), { methods }).new();
    expect(JSON.stringify([object])).toBe('[{"own":[1]}]');
    expect(object.toJSON().count()).toBe(1);
  });
});

describe('a URL', () => {
  test.each([
    ['https://example.com/a b?q=é#top', 'https://example.com/a%20b?q=%C3%A9#top'],
    ['http://[::1]:80/a|b?x=[1]&y=100%#a#b', 'http://[::1]/a%7Cb?x=%5B1%5D&y=100%25#a%23b'],
    ['file:///tmp/x%20y', 'file:///tmp/x%20y'],
  ])('%s becomes an NSURL', (text, expected) => {
    const url = toObjC(new URL(text));
    expect(url).toBeInstanceOf(NSURL);
    expect(String(url.absoluteString())).toBe(expected);
    expect(toJS(url)).toBe(url);
  });

  test('converts as an argument and inside a collection', () => {
    expect(String(NSURL.URLWithString_relativeToURL_('b', new URL('https://example.com/a/')).absoluteString())).toBe(
      'https://example.com/a/b',
    );
    expect(
      String(
        toObjC({ home: new URL('https://example.com/') })
          .objectForKey_('home')
          .host(),
      ),
    ).toBe('example.com');
  });
});

test('an ObjCError has its userInfo', () => {
  const error = classes.NSError.errorWithDomain_code_userInfo_('Mine', 1, { path: '/x', tries: 3 });
  expect(new ObjCError(error).userInfo).toEqual({ path: '/x', tries: 3 });
  expect(new ObjCError(classes.NSError.errorWithDomain_code_userInfo_('Mine', 1, null)).userInfo).toEqual({});
  expect(new ObjCError(null).userInfo).toEqual({});
});

describe('a conversion error says where', () => {
  test.each([
    [{ users: [{ name: 'Ada' }, { name: undefined }] }, 'got undefined, at users[1].name'],
    [{ 'two words': [Symbol('s')] }, 'at ["two words"][0]'],
    [new Map([[7, new Set([1, /x/])]]), 'got a RegExp, at [7][member 1]'],
    [new Map([[undefined, 1]]), 'at [key 0]'],
  ])('in %p', (value, ending) => {
    expect(thrownBy(() => toObjC(value)).message.slice(-ending.length)).toBe(ending);
    expect(() => NSMutableArray.new().addObject_(value)).toThrow(ending);
  });

  test('briefly, in a deep value', () => {
    const deep = numbers(600).reduce((inner) => ({ next: inner }), {});
    expect(thrownBy(() => toObjC(deep)).message).toMatch(/levels deep, at (next\.){7}next…(\.next){8}$/);
  });
});

describe('console.log', () => {
  test('shows all of a small collection', () => {
    expect(inspect(toObjC(numbers(100)))).toMatch(/99\s*\)>$/);
  });

  test.each([
    ['an array', numbers(5000)],
    ['a set', new Set(numbers(5000))],
    ['a dictionary', Object.fromEntries(numbers(5000).map((each) => [`k${each}`, each]))],
    ['a collection inside a small one', { list: [numbers(5000)] }],
  ])('cuts %s short', (_, value) => {
    const text = inspect(toObjC(value));
    expect(text).toContain('... 4900 more items');
    expect(text.length).toBeLessThan(2500);
  });

  test("follows Node's options", () => {
    expect(inspect(toObjC(['a', 2, 3]), { maxArrayLength: 2 })).toMatch(/^<\w+ \[ 'a', 2, \.\.\. 1 more item \]>$/);
    expect(inspect(toObjC(numbers(500)), { maxArrayLength: null })).toMatch(/499\s*\)>$/);
    expect(inspect(toObjC([numbers(500)]), { depth: 0 })).toMatch(/\[ <\w+ of 500> \]>$/);
  });

  test('cuts data and text short', () => {
    expect(inspect(toObjC(Buffer.alloc(1000, 1)))).toMatch(/^<\w+ (01010101 ){25}\.\.\. 900 more bytes>$/);
    expect(inspect(toObjC('x'.repeat(50_000)))).toMatch(/^.{10000}\.\.\. 400\d\d more characters>$/);
  });

  test('ends, for a collection that holds itself', () => {
    const array = NSMutableArray.new();
    array.addObject_(array);
    array.addObject_(array);
    expect(inspect(array, { depth: null })).toMatch(/^<\w+ \[ <\w+ of 2>, <\w+ of 2> \]>$/);
    array.removeAllObjects();
  });
});

test("JavaScript's ways with a class point to ours", () => {
  expect(() => new NSObject()).toThrow('not a JavaScript constructor. Use NSObject.new()');
  expect(() => NSObject()).toThrow('not a function. Use NSObject.new()');
  expect(() => class extends NSObject {}).toThrow("Use defineClass(name, { extends: 'NSObject' })");
});
