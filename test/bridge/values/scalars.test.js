const fc = require('fast-check');
const { NSNotFound, declareMethod, send, toJS, toObjC } = require('objc-runtime');
const { loadFixtures, thrownBy } = require('../../helpers');
const { differences } = require('../../helpers/differences');
const { INTEGERS, MIXED, narrowed, unnamed } = require('../../helpers/samples');

const { NSNumber, NSString, NSMutableArray, ORSelectors, ORValues } = loadFixtures();
const values = ORValues.new();
declareMethod(ORValues, 'echoChar:', { args: ['char'], returns: 'char' });
declareMethod(ORValues, 'echoUChar:', { args: ['uchar'], returns: 'uchar' });

describe('argument lists', () => {
  test.each([...Array(17).keys()])('%i arguments of mixed widths arrive in order', (count) => {
    const args = MIXED.slice(0, count);
    expect(toJS(send(values, unnamed(`mixed${count}`, count), ...args))).toEqual(args);
  });

  test('twelve chars and twelve floats spill to the stack intact', () => {
    const chars = [-1, 2, -3, 4, -5, 6, -7, 8, -9, 10, -128, 127];
    const floats = chars.map((value) => value / 4);
    expect(toJS(send(values, unnamed('chars', 12), ...chars))).toEqual(chars);
    expect(toJS(send(values, unnamed('floats', 12), ...floats))).toEqual(floats);
  });

  test.each([[[]], [[1, 2]]])('the wrong count %j is refused, and the next call works', (args) => {
    const error = thrownBy(() => values.echoInt_(...args));
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toContain('-[ORValues echoInt:]');
    expect(values.echoInt_(1)).toBe(1);
  });

  test('an argument to a method that takes none is refused', () => {
    expect(() => toObjC('abc').length(1)).toThrow(TypeError);
  });

  test('an error names the method, the position, what was wanted and what came', () => {
    const { message } = thrownBy(() => send(values, unnamed('mixed3', 3), 1, 2, 'three'));
    expect(message).toContain('-[ORValues mixed3:::]');
    expect(message).toMatch(/argument 3/i);
    expect(message).toMatch(/short|integer/);
    expect(message).toContain('three');
  });

  test('a refused call does not reach the method', () => {
    const array = NSMutableArray.array();
    expect(() => array.insertObject_atIndex_('x', 0.5)).toThrow(RangeError);
    expect(array.count()).toBe(0);
  });
});

describe.each(INTEGERS)('%s', (name, min, max) => {
  const echo = (value) => send(values, `echo${name}:`, value);

  test('both limits survive, and native code sees them', () => {
    for (const limit of [min, max]) {
      expect(echo(limit)).toBe(narrowed(limit));
      expect(echo(narrowed(limit))).toBe(narrowed(limit));
      expect(String(send(values, `describe${name}:`, limit))).toBe(String(limit));
    }
  });

  test('any value in range survives', () => {
    fc.assert(
      fc.property(fc.bigInt({ min, max }), (value) => echo(value) === narrowed(value)),
      { seed: 1 },
    );
  });

  test('what is out of range or fractional is a RangeError', () => {
    for (const value of [min - 1n, max + 1n, Number(max + 1n), Number(min) * 2 - 1, 0.5, NaN, Infinity, -Infinity]) {
      expect(() => echo(value)).toThrow(RangeError);
    }
  });

  test('what is no number is a TypeError', () => {
    for (const value of ['1', null, undefined, {}, [1], Symbol('one'), () => 1, toObjC(1)]) {
      expect(() => echo(value)).toThrow(TypeError);
    }
  });
});

describe('large integers', () => {
  test('become bigints just outside the safe range', () => {
    const safe = Number.MAX_SAFE_INTEGER;
    expect([safe, -safe].map((value) => values.echoLong_(BigInt(value)))).toEqual([safe, -safe]);
    expect([2n ** 53n, -(2n ** 53n)].map((value) => values.echoLong_(value))).toEqual([2n ** 53n, -(2n ** 53n)]);
  });

  test('rangeOfString: without a match gives NSNotFound exactly, which can be passed back', () => {
    expect(toObjC('abc').rangeOfString_('z').location).toBe(NSNotFound);
    expect(toObjC(['a']).indexOfObject_('z')).toBe(NSNotFound);
    expect(String(values.describeULong_(NSNotFound))).toBe('9223372036854775807');
  });

  test('2^64-1 survives NSNumber', () => {
    const max = 2n ** 64n - 1n;
    expect(NSNumber.numberWithUnsignedLongLong_(max).unsignedLongLongValue()).toBe(max);
    expect(toJS(toObjC(max))).toBe(max);
  });

  test('-1 is no NSUInteger', () => {
    expect(() => toObjC(['a']).objectAtIndex_(-1)).toThrow(RangeError);
  });
});

describe('floating point', () => {
  test.each([0, -0, NaN, Infinity, -Infinity, 1.5])('%d survives as a float and a double', (value) => {
    expect(values.echoFloat_(value)).toBe(value);
    expect(values.echoDouble_(value)).toBe(value);
  });

  test('any double survives, and a float is rounded as C rounds it', () => {
    fc.assert(
      fc.property(fc.double(), (value) => Object.is(values.echoDouble_(value), value)),
      { seed: 2 },
    );
    expect(values.echoFloat_(0.1)).toBe(Math.fround(0.1));
  });

  test.each(['1.5', null, undefined, true, {}])('%p is no double', (value) => {
    expect(() => values.echoDouble_(value)).toThrow(TypeError);
  });
});

describe('BOOL', () => {
  test('results are booleans', () => {
    expect(toObjC('a').isEqual_('a')).toBe(true);
    expect(toObjC('a').isEqual_('b')).toBe(false);
  });

  test.each(['echoBOOL_', 'echoBool_'])('%s takes a boolean, 0 or 1, and no other kind of value', (name) => {
    expect([true, false, 1, 0].map((value) => values[name](value))).toEqual([true, false, true, false]);
    for (const value of ['yes', null, undefined, {}]) expect(() => values[name](value)).toThrow(TypeError);
    for (const value of [256, 0.5]) expect(() => values[name](value)).toThrow(RangeError);
  });

  test('a value other than 0 or 1 comes back as a number where BOOL is a char', () => {
    expect(ORSelectors.new().oddBool()).toBe(differences.boolEncoding === 'B' ? true : 7);
  });

  test('the char methods of NSNumber deal in numbers', () => {
    expect(NSNumber.numberWithChar_(1).charValue()).toBe(1);
    expect(NSNumber.numberWithChar_(-100).charValue()).toBe(-100);
    expect(NSNumber.numberWithUnsignedChar_(0).unsignedCharValue()).toBe(0);
    expect(NSNumber.numberWithBool_(true).boolValue()).toBe(true);
  });

  test('a declaration says that a char is no BOOL, even after the method was used', () => {
    const object = ORSelectors.new();
    object.signedOne();
    object.unsignedOne();
    declareMethod(ORSelectors, 'signedOne', { returns: 'char' });
    declareMethod('ORSelectors', 'unsignedOne', { returns: 'uchar' });
    expect([object.signedOne(), object.unsignedOne()]).toEqual([1, 1]);
  });
});

describe('selectors, C strings and classes', () => {
  test('a selector is a string, and NULL is null', () => {
    expect(values.echoSelector_('neverSeen:before:')).toBe('neverSeen:before:');
    expect(values.echoSelector_(null)).toBeNull();
    expect(() => values.echoSelector_(7)).toThrow(TypeError);
  });

  test('a C string is UTF-8, of any length, and NULL is null', () => {
    for (const text of ['', 'plain', 'naïve 🎉', 'x'.repeat(300_000)]) expect(values.echoString_(text)).toBe(text);
    expect(values.echoString_(null)).toBeNull();
    expect(NSString.stringWithUTF8String_('naïve 🎉').UTF8String()).toBe('naïve 🎉');
  });

  test('a NUL, which would cut a C string or a selector short, is refused', () => {
    expect(() => values.echoString_('a\0b')).toThrow(/NUL/);
    expect(() => values.echoSelector_('a\0b')).toThrow(/NUL/);
  });

  test('a class is its wrapper or its name, and Nil is null', () => {
    expect(values.echoClass_(NSString)).toBe(NSString);
    expect(values.echoClass_('NSString')).toBe(NSString);
    expect(values.echoClass_(null)).toBeNull();
    expect(values.echoObject_(NSString)).toBe(NSString);
  });

  test('an instance or an unknown name is no class', () => {
    expect(() => values.echoClass_(values)).toThrow(TypeError);
    expect(() => values.echoClass_('NSStrnig')).toThrow(/NSStrnig/);
  });
});
