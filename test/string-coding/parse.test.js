const path = require('node:path');
const fc = require('fast-check');
const { classes, defineStruct, kvc, stringCoding } = require('objc-runtime');
const { appKitEnums } = require('../../dist/string-coding/data/appkit-enums');
const { loadFixtures } = require('../helpers');

loadFixtures();
const { parse } = stringCoding;
const rect = { origin: { x: 1, y: 2 }, size: { width: 3, height: 4 } };

stringCoding.defineEnum('ORShape', {
  ORShapeSquare: 1,
  ORShapeRoundedSquare: 2,
  ORShapeBigCircle: 3,
  ORShapeSmallCircle: 4,
});
stringCoding.defineEnum('ORSides', { left: 1, right: 2, far: 2n ** 63n }, { mask: true });
stringCoding.defineEnum('ORUnit', { Mb: 1, MB: 2, 1080: 3 });
defineStruct('ORTextTally', { count: 'uchar', share: 'double' });

test.each([
  ['int', ' 42\n', 42],
  ['int', '-0x1F', -31],
  ['int', '+010', 10],
  ['int', '\u22125', -5],
  ['int', '1.5E3', 1500],
  ['int', '1200e-2', 12],
  ['int', '-0', 0],
  ['long', '-9223372036854775808', -(2n ** 63n)],
  ['NSUInteger', '0xFFFFFFFFFFFFFFFF', 2n ** 64n - 1n],
  ['double', '.5', 0.5],
  ['double', '0x10', 16],
  ['CGFloat', '-1e-3', -0.001],
  ['float', '0.1', Math.fround(0.1)],
  ...['YES', 'true', ' On ', '1'].map((text) => ['BOOL', text, true]),
  ...['no', 'FALSE', 'off', '0'].map((text) => ['BOOL', text, false]),
  ['char', 'A', 65],
  ['char', '7', 7],
  ['char', '42', 42],
  ['char', '-1', -1],
  ['char', '0xff', -1],
  ['char', 'yes', 1],
  ['uchar', '0xff', 255],
  ['Class', ' NSString ', classes.NSString],
  ['SEL', ' setObject:forKey: ', 'setObject:forKey:'],
  ['NSString', ' %@ as is ', ' %@ as is '],
  ['NSNumber', '1', 1],
  ['NSNumber*', '2.5', 2.5],
  ['NSNumber', '18446744073709551615', 2n ** 64n - 1n],
  ['NSNumber', 'yes', true],
  ['NSDate', '2024-02-29', new Date('2024-02-29T00:00:00Z')],
  ['NSDate', '2024-03-09t14:30:15.25z', new Date('2024-03-09T14:30:15.250Z')],
  ['NSDate', '2024-03-09 14:30:00 +0530', new Date('2024-03-09T09:00:00Z')],
  ['NSDate', '20240309T1430-08', new Date('2024-03-09T22:30:00Z')],
  ['NSDate', '2024-03-09T14:30', new Date(2024, 2, 9, 14, 30)],
  ['NSURL', ' ', null],
  ['NSRect', '1 2\t3  4', rect],
  ['NSRect', ' { {1, 2}, {3,4} } ', rect],
  ['CGRect', '1, 2, 3, 4', rect],
  ['NSPoint', '{-1.5, 2e1}', { x: -1.5, y: 20 }],
  ['NSSize', '3 4', { width: 3, height: 4 }],
  ['NSRange', '{1, 2}', { location: 1, length: 2 }],
  ['NSEdgeInsets', '1 2 3 4', { top: 1, left: 2, bottom: 3, right: 4 }],
  ['UIEdgeInsets', '{1, 2, 3, 4}', { top: 1, left: 2, bottom: 3, right: 4 }],
  ['UIOffset', '1 2', { horizontal: 1, vertical: 2 }],
  ['ORTextTally', '3 0.5', { count: 3, share: 0.5 }],
  ['ORShape', 'ORShapeRoundedSquare', 2],
  ['ORShape', 'SQUARE', 1],
  ['ORShape', 'small-circle', 4],
  ['ORShape', '3', 3],
  ['ORUnit', 'Mb', 1],
  ['ORUnit', 'MB', 2],
  ['ORUnit', '1080', 3],
  ['ORSides', 'left  RIGHT', 3],
  ['ORSides', 'left | right', 3],
  ['ORSides', 'none', 0],
  ['ORSides', 'all', 2n ** 63n + 3n],
  ['NSLineBreakMode', 'NSLineBreakByTruncatingTail', 4],
  ['NSLineBreakMode', 'truncating middle', 5],
  ['NSLineBreakMode', 'head', 3],
  ['NSImageAlignment', 'left', 4],
  ['NSBorderType', 'none', 0],
  ['NSAutoresizingMaskOptions', 'widthSizable NSViewHeightSizable', 18],
  ['UIViewAutoresizing', 'width height', 18],
  ['UIViewAutoresizing', 'all', 63],
  ['UIViewContentMode', 'aspectFit', 1],
  ['NSEventModifierFlags', 'command shift', 0x120000],
  ['UIControlState', 'selected highlighted', 5],
  ['UIControlEvents', 'touchUpInside valueChanged', 0x1040],
  ['UIBarStyle', 'black', 1],
  ['UITableViewStyle', 'grouped', 1],
])('%s: %p', (type, text, value) => {
  expect(parse(type, text)).toEqual(value);
});

test.each([
  ...['', 'abc', '12px', '1 2', '0x', '--1', '.', '1e', '1_000', '١٢'].map((text) => [
    'int',
    text,
    TypeError,
    /expected/,
  ]),
  ['int', '1,5', TypeError, /ambiguous/],
  ['double', '1,234.5', TypeError, /ambiguous/],
  ['double', 'NaN', TypeError, /expected/],
  ['int', '2147483648', RangeError, /2147483647/],
  ['int', '0xffffffff', RangeError, /2147483647/],
  ['int', '1e999999999', RangeError, /2147483647/],
  ['long', '9007199254740993.5', RangeError, /whole/],
  ['uint', '-1', RangeError, /0 to/],
  ['float', '1e39', RangeError, /large/],
  ['double', '1e-400', RangeError, /zero/],
  ['BOOL', '2', TypeError, /yes/],
  ['BOOL', '', TypeError, /yes/],
  ['char', '128', RangeError, /127/],
  ['char', 'é', RangeError, /ASCII/],
  ['char', 'AB', TypeError, /expected/],
  ['Class', 'NSStrng', TypeError, /NSString/],
  ['SEL', 'not a selector', TypeError, /selector/],
  ['NSNumber', '', TypeError, /expected/],
  ['NSDecimalNumber', '1'.repeat(39), RangeError, /more than 38 digits/],
  ['NSDecimalNumber', `0.${'0'.repeat(40)}1`, RangeError, /more than 38 digits/],
  ['NSDecimalNumber', '1,5', TypeError, /ambiguous/],
  ['NSDate', '01/02/2024', TypeError, /ISO 8601/],
  ['NSDate', '2023-02-29', RangeError, /day/],
  ['NSDate', '2023-13-01', RangeError, /day/],
  ['NSDate', '2023-01-01T25:00Z', RangeError, /time/],
  ['NSURL', 'https://exa mple.com', TypeError, /URL/],
  ['NSRect', '1 2 3', TypeError, /4 numbers/],
  ['NSRect', '1,5 2,5', TypeError, /4 numbers/],
  ['NSRect', '{{1,2,3},{4}}', TypeError, /4 numbers/],
  ['NSPoint', '1 x', TypeError, /expected/],
  ['NSRange', '-1 2', RangeError, /0 to/],
  ['ORTextTally', '256 1', RangeError, /255/],
  ['ORShape', 'circle', TypeError, /ORShapeBigCircle or ORShapeSmallCircle/],
  ['ORShape', 'constructor', TypeError, /ORShapeSquare/],
  ['ORShape', '', TypeError, /ORShapeSquare/],
  ['ORShape', '9', RangeError, /among/],
  ['ORUnit', 'mb', TypeError, /Mb or MB/],
  ['ORSides', 'left up', TypeError, /left, right/],
  ['ORSides', '', TypeError, /left, right/],
  ['ORSides', '4', RangeError, /among/],
])('%s refuses %p', (type, text, kind, reason) => {
  for (const expected of [kind, reason, type, JSON.stringify(text)]) {
    expect(() => parse(type, text)).toThrow(expected);
  }
});

test('a type without a conversion says how to add one', () => {
  for (const type of ['NSTimer', 'ORNoSuchType', 'id']) expect(() => parse(type, 'x')).toThrow(/defineType/);
  expect(() => parse('int', 7)).toThrow(TypeError);
});

test('a struct too large for the bridge has no conversion', () => {
  expect(() => parse({ encoding: '{Huge=[999999999i]}' }, '1')).toThrow(/no conversion from text to Huge/);
});

test('decimal numbers keep their digits', () => {
  const record = classes.ORKeyRecord.new();
  kvc.setFromString(record, 'price', '12345678901234567.89');
  expect(
    String(record.valueForKey_('price').decimalNumberBySubtracting_(parse('NSDecimalNumber', '12345678901234567'))),
  ).toBe('0.89');
});

describe('URLs', () => {
  test('an absolute path is a file URL', () => {
    const url = parse('NSURL', '/tmp/a b#1.txt');
    expect([url.isFileURL(), String(url.path())]).toEqual([true, '/tmp/a b#1.txt']);
  });

  test("a relative path is among the main bundle's resources", () => {
    const resources = String(classes.NSBundle.mainBundle().resourcePath());
    expect(String(parse('NSURL', 'help/index.html').path())).toBe(path.join(resources, 'help/index.html'));
  });

  test.each([
    [' https://example.com/a?b=c%20d#e ', 'https://example.com/a?b=c%20d#e'],
    ['https://example.com', 'https://example.com'],
    ['https://example.com/é f?g=|100%', 'https://example.com/%C3%A9%20f?g=%7C100%25'],
    ['mailto:ada@example.com', 'mailto:ada@example.com'],
  ])('%p', (text, expected) => {
    expect(String(parse('NSURL', text).absoluteString())).toBe(expected);
  });

  test.each([
    ['https://example.com/', 'GET'],
    ['post  https://example.com/', 'POST'],
    ['PROPFIND https://example.com/', 'PROPFIND'],
  ])('the request %p', (text, method) => {
    const request = parse('NSURLRequest', text);
    expect([request.HTTPMethod(), request.URL().absoluteString()].map(String)).toEqual([
      method,
      'https://example.com/',
    ]);
  });

  test('a space in a file name is not a method', () => {
    expect(String(parse('NSURLRequest', 'read me.html').URL().lastPathComponent())).toBe('read me.html');
  });
});

test('centre and right swap between architectures', () => {
  const values = (centerAlignmentIsOne) => appKitEnums({ centerAlignmentIsOne }).NSTextAlignment.values;
  expect(values(true)).toMatchObject({ Center: 1, Right: 2 });
  expect(values(false)).toMatchObject({ Center: 2, Right: 1 });
});

describe('round trips', () => {
  const settings = { seed: 20240309, numRuns: 200 };
  const double = fc.double({ noNaN: true, noDefaultInfinity: true });
  const float = fc.float({ noNaN: true, noDefaultInfinity: true });
  const print = (number) => (Object.is(number, -0) ? '-0' : String(number));
  const through = (key, text) => {
    const record = classes.ORKeyRecord.new();
    kvc.setFromString(record, key, text);
    return kvc.get(record, key);
  };

  test.each([
    ['small', 16n, true],
    ['usmall', 16n, false],
    ['age', 32n, true],
    ['uage', 32n, false],
    ['big', 64n, true],
    ['ubig', 64n, false],
  ])('the integer %s, in decimal and hexadecimal; nothing outside its range', (key, bits, signed) => {
    const [min, max] = signed ? [-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n] : [0n, 2n ** bits - 1n];
    const property = fc.property(fc.bigInt({ min, max }), (value) => {
      expect(BigInt(through(key, String(value)))).toBe(value);
      expect(BigInt(through(key, value.toString(16).replace(/^-?/, '$&0x')))).toBe(value);
    });
    fc.assert(property, { ...settings, examples: [[min], [max]] });
    for (const outside of [min - 1n, max + 1n]) expect(() => through(key, String(outside))).toThrow(RangeError);
  });

  test('floats and doubles', () => {
    const property = fc.property(float, double, (single, wide) => {
      expect([through('ratio', print(single)), through('score', print(wide))]).toEqual([single, wide]);
    });
    fc.assert(property, settings);
  });

  test('structs, in both spellings', () => {
    const rects = fc.property(double, double, double, double, (x, y, width, height) => {
      const [a, b, c, d] = [x, y, width, height].map(print);
      const expected = { origin: { x, y }, size: { width, height } };
      expect(through('rect', `${a} ${b} ${c} ${d}`)).toEqual(expected);
      expect(through('rect', `{{${a}, ${b}}, {${c}, ${d}}}`)).toEqual(expected);
    });
    const mixed = fc.property(
      fc.integer({ min: -32768, max: 32767 }),
      float,
      fc.integer(),
      fc.integer(),
      (a, b, c, d) => {
        expect(through('mixed', `${a} ${print(b)} ${c} ${d}`)).toEqual([a, b, [c, d]]);
        expect(through('mixed', `{${a}, ${print(b)}, {${c}, ${d}}}`)).toEqual([a, b, [c, d]]);
      },
    );
    fc.assert(rects, settings);
    fc.assert(mixed, settings);
  });

  test('dates', () => {
    const dates = fc.date({ min: new Date('1600-01-01'), max: new Date('3999-12-31'), noInvalidDate: true });
    fc.assert(
      fc.property(dates, (date) => void expect(through('born', date.toISOString())).toEqual(date)),
      settings,
    );
  });
});
