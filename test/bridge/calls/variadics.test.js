const { declareMethod, toJS, toObjC, typed } = require('objc-runtime');
const { loadFixtures, thrownBy } = require('../../helpers');

const { NSArray, NSDictionary, NSException, NSMutableString, NSPredicate, NSSet, NSString, ORSelectors } =
  loadFixtures();
const format = (...args) => String(NSString.stringWithFormat_(...args));

describe('format methods', () => {
  test.each([
    ['7 x 2.5', '%d %@ %.1f', 7, 'x', 2.5],
    ['100%', '100%%'],
    ['-9223372036854775808 18446744073709551615', '%lld %llu', -(2n ** 63n), 2n ** 64n - 1n],
    ['-4294967296 4294967296', '%ld %zu', -(2 ** 32), 2 ** 32],
    ['00ff|7   |3.000', '%04x|%-4d|%.3f', 255, 7, 3],
    ['   42', '%*d', 5, 42],
    ['A text', '%c %s', 65, 'text'],
    ['b a', '%2$@ %1$@', 'a', 'b'],
    ['(null) 12', '%@ %@', null, 12],
  ])('give %j', (expected, ...args) => {
    expect(format(...args)).toBe(expected);
  });

  test('pass more arguments than there are registers', () => {
    const numbers = Array.from({ length: 24 }, (_, index) => (index % 2 ? index + 0.5 : index));
    expect(format('%d %.1f '.repeat(12), ...numbers).trim()).toBe(numbers.join(' '));
  });

  test('leave a format inside an argument as text', () => {
    expect(format('%@', '%@ %n %s')).toBe('%@ %n %s');
  });

  test('read a format that is an NSString', () => {
    expect(format(toObjC('%d'), 7)).toBe('7');
  });

  test('include initializers, subclasses, and those whose format is not the last fixed argument', () => {
    const text = NSMutableString.stringWithFormat_('%d', 1);
    text.appendFormat_('%d', 2);
    expect(String(text.stringByAppendingFormat_('%d', 3))).toBe('123');
    expect(String(NSString.alloc().initWithFormat_('%d', 4))).toBe('4');
    expect(String(NSString.alloc().initWithFormat_locale_('%d %@', null, 5, 'x'))).toBe('5 x');
    expect(thrownBy(() => NSException.raise_format_('%@ name', 'code %d', 6)).reason).toBe('code 6');
  });

  test.each([
    ['%d'],
    ['%d', 1, 2],
    ['%@ %@', 'a'],
    ['%2$@', 'a'],
    ['%2$@', 'a', 'b'],
    ['%*d', 1],
    ['%n', 0],
    ['%hhn', 0],
  ])('refuse the format %j with these arguments', (...args) => {
    expect(() => format(...args)).toThrow(/stringWithFormat:/);
  });

  test.each([
    ['%d', 'seven', TypeError],
    ['%d', 2 ** 31, RangeError],
    ['%d', 1.5, RangeError],
    ['%f', null, TypeError],
    ['%s', 7, TypeError],
  ])('refuse %j of %p', (text, value, kind) => {
    expect(() => format(text, value)).toThrow(kind);
  });

  test.each([[null], [7]])('refuse the format %p', (text) => {
    expect(() => format(text)).toThrow(TypeError);
  });
});

describe('predicate formats', () => {
  const ada = toObjC({ name: 'Ada', age: 36, note: '%@' });
  const holds = (...args) => NSPredicate.predicateWithFormat_(...args).evaluateWithObject_(ada);

  test('take keys, objects and numbers', () => {
    expect(holds('%K == %@ AND age > %d AND age < %f', 'name', 'Ada', 35, 36.5)).toBe(true);
    expect(holds('age > %d', 36)).toBe(false);
  });

  test('leave a quoted specifier as text', () => {
    expect(holds("note == '%@' AND name == %@", 'Ada')).toBe(true);
  });

  test('refuse a wrong count', () => {
    expect(() => holds('%K == %@', 'name')).toThrow(/predicateWithFormat:/);
  });
});

describe('nil-terminated lists', () => {
  test('get their nil', () => {
    expect(toJS(NSArray.arrayWithObjects_('a'))).toEqual(['a']);
    expect(toJS(NSArray.alloc().initWithObjects_(...Array(20).keys()))).toEqual([...Array(20).keys()]);
    expect(toJS(NSSet.setWithObjects_('a', 'b'))).toEqual(new Set(['a', 'b']));
    expect(toJS(NSDictionary.dictionaryWithObjectsAndKeys_(1, 'a', 2, 'b'))).toEqual({ a: 1, b: 2 });
  });

  test('may end with a nil of their own', () => {
    expect(toJS(NSArray.arrayWithObjects_('a', 'b', null))).toEqual(['a', 'b']);
  });

  test('past the limit are refused', () => {
    expect(() => NSArray.arrayWithObjects_(...Array(50_000).keys())).toThrow(/arrayWithObjects:/);
  });

  test('can be declared', () => {
    declareMethod(ORSelectors, 'countObjects:', { args: ['id'], returns: 'int', variadic: 'nil-terminated' });
    expect(ORSelectors.new().countObjects_('a', 2, [3])).toBe(3);
  });
});

describe('other variadic methods', () => {
  const object = ORSelectors.new();
  beforeAll(() => declareMethod(ORSelectors, 'sum:', { args: ['int'], returns: 'double', variadic: true }));

  test('take typed extras, promoted as C promotes them', () => {
    expect(object.sum_(0)).toBe(0);
    expect(object.sum_(4, typed('int', 1), typed('double', 0.5), typed('short', -4), typed('float', 0.25))).toBe(-2.25);
  });

  test('refuse an extra without a type, or out of its range', () => {
    expect(() => object.sum_(1, 7)).toThrow(/typed/);
    expect(() => object.sum_(1, typed('short', 40_000))).toThrow(RangeError);
  });
});
