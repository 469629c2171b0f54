const vm = require('node:vm');
const fc = require('fast-check');
const { toJS, toObjC } = require('objc-runtime');
const { loadFixtures, thrownBy } = require('../../helpers');

const { NSArray, NSData, NSDate, NSDictionary, NSMutableArray, NSMutableDictionary } = loadFixtures();
const { NSNull, NSNumber, NSObject, NSSet, NSString, ORValues } = loadFixtures();
const roundTrip = (value) => toJS(toObjC(value));

describe('strings', () => {
  const awkward = ['', 'a\0b', '\0', '🎉 naïve', '\uFEFFmarked', '\uFEFF', '\uFFFEswapped', 'ÿ\x80', 'x'.repeat(1e6)];

  test.each(awkward.map((text) => [JSON.stringify(text.slice(0, 12)), text]))('%s survives', (_, text) => {
    expect(toObjC(text).length()).toBe(text.length);
    expect(roundTrip(text)).toBe(text);
    expect(roundTrip({ [text]: text })).toEqual({ [text]: text });
  });

  test('any well-formed text has the same code units on both sides', () => {
    const property = fc.property(fc.string({ unit: 'binary', minLength: 1 }), (text) => {
      const string = toObjC(text);
      expect(string.characterAtIndex_(text.length - 1)).toBe(text.charCodeAt(text.length - 1));
      expect(toJS(string)).toBe(text);
    });
    fc.assert(property, { seed: 4 });
  });

  test.each(['\uD83C', 'a\uDF89b'])('the lone surrogate in %j survives or throws', (text) => {
    let outcome;
    try {
      outcome = roundTrip(text);
    } catch (error) {
      outcome = error.message;
    }
    expect(outcome === text || /surrogate/.test(outcome)).toBe(true);
  });

  test('a result stays an object until it is converted', () => {
    const upper = toObjC('abc').uppercaseString();
    expect(upper).toBeInstanceOf(NSString);
    expect(toJS(upper)).toBe('ABC');
  });
});

describe('toObjC', () => {
  test.each([
    ['text', NSString],
    [1.5, NSNumber],
    [7n, NSNumber],
    [true, NSNumber],
    [new Date(0), NSDate],
    [Buffer.from('x'), NSData],
    [[], NSArray],
    [new Set(), NSSet],
    [{}, NSDictionary],
    [Object.create(null), NSDictionary],
    [new Map(), NSDictionary],
  ])('gives %p its class', (value, cls) => {
    expect(toObjC(value).isKindOfClass_(cls)).toBe(true);
  });

  test('null is nil alone, and NSNull in a collection', () => {
    expect(toObjC(null)).toBeNull();
    expect(toJS(null)).toBeNull();
    expect(toObjC([null]).objectAtIndex_(0)).toBe(NSNull.null());
    expect(toObjC({ key: null }).objectForKey_('key')).toBe(NSNull.null());
  });

  test('a wrapper is itself, alone or nested', () => {
    const object = NSObject.new();
    expect(toObjC(object)).toBe(object);
    expect(roundTrip({ list: [object] }).list[0]).toBe(object);
  });

  test('native code sees the values', () => {
    expect(toObjC(new Date(1_500)).timeIntervalSince1970()).toBe(1.5);
    expect(toObjC(Buffer.from('..abc').subarray(2)).isEqual_(toObjC('abc').dataUsingEncoding_(4))).toBe(true);
    expect(String(toObjC([1, 'b', 2.5]).componentsJoinedByString_('|'))).toBe('1|b|2.5');
  });

  test('an object argument takes whatever toObjC takes', () => {
    expect(toJS(ORValues.new().echoObject_({ a: [1, new Set(['b'])] }))).toEqual({ a: [1, new Set(['b'])] });
  });

  test('values from another realm convert', () => {
    const foreign = vm.runInNewContext('({ list: [new Date(5), new Set([1]), new Map([["k", 2]])] })');
    expect(roundTrip(foreign)).toEqual({ list: [new Date(5), new Set([1]), { k: 2 }] });
  });

  test.each([[Symbol('s')], [() => {}], [/x/], [new (class Point {})()], [Promise.resolve()], [[Symbol('nested')]]])(
    '%p is refused',
    (value) => {
      expect(() => toObjC(value)).toThrow(TypeError);
    },
  );

  test.each([[2n ** 64n], [-(2n ** 63n) - 1n], [new Date(NaN)]])('%p is out of range', (value) => {
    expect(() => toObjC(value)).toThrow(RangeError);
  });

  test('undefined, which is usually a slip, is no object argument', () => {
    expect(() => ORValues.new().echoObject_(undefined)).toThrow(TypeError);
  });
});

describe('a round trip', () => {
  test('keeps booleans and numbers apart', () => {
    expect(roundTrip([true, 1, false, 0, 1.5, -0, NaN])).toEqual([true, 1, false, 0, 1.5, -0, NaN]);
    expect(toJS(NSNumber.numberWithBool_(true))).toBe(true);
    expect(toJS(NSNumber.numberWithInt_(1))).toBe(1);
  });

  test('gives a Map only when a key is no string', () => {
    const mixed = new Map().set(1, 'one').set('two', 2);
    expect(roundTrip(mixed)).toEqual(mixed);
    expect(roundTrip(new Map().set('two', 2))).toStrictEqual({ two: 2 });
  });

  test('treats __proto__ as a key like any other', () => {
    const result = roundTrip(JSON.parse('{"__proto__": {"polluted": true}}'));
    expect(Object.keys(result)).toEqual(['__proto__']);
    expect(result.polluted).toBeUndefined();
  });

  test('copies data', () => {
    const bytes = Buffer.from([1, 2, 3]);
    const data = toObjC(bytes);
    bytes[0] = 9;
    toJS(data)[1] = 9;
    expect(toJS(data)).toEqual(Buffer.from([1, 2, 3]));
    expect(roundTrip(Buffer.alloc(0))).toEqual(Buffer.alloc(0));
  });

  test('keeps any tree of values', () => {
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 4 },
        fc.string({ unit: 'binary' }),
        fc.double(),
        fc.integer(),
        fc.bigInt({ min: 2n ** 53n, max: 2n ** 64n - 1n }),
        fc.bigInt({ min: -(2n ** 63n), max: -(2n ** 53n) }),
        fc.boolean(),
        fc.constant(null),
        fc.date({ min: new Date('1900-01-01'), max: new Date('2200-01-01'), noInvalidDate: true }),
        fc.uint8Array().map((bytes) => Buffer.from(bytes)),
        fc.uniqueArray(fc.integer()).map((members) => new Set(members)),
        fc.array(tie('value')),
        fc.dictionary(fc.string(), tie('value'), { noNullPrototype: true }),
      ),
    }));
    fc.assert(
      fc.property(value, (tree) => void expect(roundTrip(tree)).toEqual(tree)),
      { seed: 5, numRuns: 300 },
    );
  });

  test('keeps a large collection', () => {
    const numbers = Array.from({ length: 200_000 }, (_, index) => index);
    expect(roundTrip(numbers)).toEqual(numbers);
  });
});

describe('cycles and depth', () => {
  test('a JavaScript cycle throws', () => {
    const cycle = { list: [] };
    cycle.list.push(cycle);
    expect(() => toObjC(cycle)).toThrow(/cycl|circular|itself/i);
  });

  test('a native cycle throws', () => {
    const array = NSMutableArray.array();
    array.addObject_(NSMutableDictionary.dictionaryWithObject_forKey_(array, 'back'));
    expect(() => toJS(array)).toThrow(/cycl|circular|itself/i);
    expect(() => String(array)).toThrow(/cyclic/);
    expect(() => NSString.stringWithFormat_('%@', array)).toThrow(/argument 2.*cyclic/);
    array.removeAllObjects();
  });

  test('a value that appears twice is no cycle', () => {
    const shared = [1];
    expect(roundTrip([shared, shared])).toEqual([[1], [1]]);
  });

  test('too deep a value is refused with the limit, in both directions', () => {
    let deep = [];
    let nativeDeep = NSArray.array();
    for (let level = 0; level < 100_000; level++) deep = [deep];
    for (let level = 0; level < 2_000; level++) nativeDeep = NSArray.arrayWithObject_(nativeDeep);
    expect(thrownBy(() => toObjC(deep)).message).toMatch(/\d+ (levels|deep)/);
    expect(thrownBy(() => toJS(nativeDeep)).message).toMatch(/\d+ (levels|deep)/);
    expect(roundTrip([[1]])).toEqual([[1]]);
  });
});
