// Each send here ended or hung the process before it had a guard.
const { classes, createDelegate, ref, send, toJS, toObjC, typed } = require('objc-runtime');
const { thrownBy, until } = require('../../helpers');

const { NSArray, NSData, NSJSONSerialization, NSMutableArray, NSObject, NSPredicate, NSString } = classes;

function refusal(action) {
  const { name, message } = thrownBy(action);
  return `${name}: ${message}`;
}

describe('a cyclic collection', () => {
  const cyclic = (className = 'NSMutableArray') => {
    const collection = classes[className].new();
    collection.addObject_(collection);
    return collection;
  };

  test.each([
    ['compared', () => cyclic().isEqual_(cyclic())],
    ['compared by send', () => send(cyclic(), 'isEqualToArray:', cyclic())],
    ['looked for', () => toObjC([cyclic()]).containsObject_(cyclic())],
    ['looked for inside an Array', () => cyclic().indexOfObject_([cyclic()])],
    ['formatted', () => NSString.stringWithFormat_('%@', { key: cyclic() })],
    ['joined', () => cyclic().componentsJoinedByString_(',')],
    ['described as an ordered set', () => String(cyclic('NSMutableOrderedSet'))],
    ['asked for a key', () => cyclic().valueForKey_('length')],
    ['written as JSON', () => NSJSONSerialization.dataWithJSONObject_options_error_(cyclic(), 0)],
    [
      'written as a property list',
      () => classes.NSPropertyListSerialization.dataWithPropertyList_format_options_error_(cyclic(), 100, 0),
    ],
  ])('is refused when it is %s', (_, action) => {
    expect(refusal(action)).toMatch(/^TypeError: .*the value is cyclic/);
  });

  test('can still be compared with what is finite, and searched by identity', () => {
    const array = cyclic();
    expect([array.isEqual_([1]), array.containsObject_('a'), array.indexOfObjectIdenticalTo_(array)]).toEqual([
      false,
      false,
      0,
    ]);
  });
});

describe('nested collections', () => {
  const nest = (levels, wrap) => Array.from({ length: levels - 1 }).reduce(wrap, NSArray.new());

  test('may be 512 levels deep, and no more', () => {
    const deepest = nest(512, (inner) => NSArray.arrayWithObject_(inner));
    expect(deepest.isEqual_(deepest)).toBe(true);
    expect(refusal(() => deepest.isEqual_(NSArray.arrayWithObject_(deepest)))).toMatch(/^RangeError: .*512 levels/);
  });

  test('are checked once each, however often they are shared', () => {
    const shared = nest(200, (inner) => NSArray.arrayWithObjects_(inner, inner));
    expect(NSArray.new().isEqual_(shared)).toBe(false);
  });
});

describe("Foundation's values and collections", () => {
  const text = () => toObjC('one two');

  test.each([
    ['-getCharacters:', () => text().getCharacters_(null)],
    ['-getCharacters:range:', () => text().getCharacters_range_(null, [0, 1])],
    ['-getCString:maxLength:', () => text().getCString_maxLength_(null, 4)],
    ['-initWithFormat:arguments:', () => NSString.alloc().initWithFormat_arguments_('%d', null)],
    ['+predicateWithFormat:arguments:', () => NSPredicate.predicateWithFormat_arguments_('a == %d', null)],
    ['+arrayWithObjects:count:', () => NSArray.arrayWithObjects_count_(null, 1)],
  ])('refuse null for %s', (_, action) => {
    expect(refusal(action)).toMatch(/^TypeError: .*argument \d: expected a value other than null/);
  });

  test.each([
    ['NSIndexSet', (value) => toObjC([1]).objectsAtIndexes_(value)],
    ['NSIndexSet', (value) => classes.NSMutableIndexSet.new().addIndexes_(value)],
    ['NSCoder', (value) => NSArray.alloc().initWithCoder_(value)],
    ['NSCoder', (value) => toObjC({ a: 1 }).encodeWithCoder_(value)],
    ['NSNumber', (value) => classes.NSDecimalNumber.one().decimalNumberByAdding_(value)],
    ['NSString', (value) => classes.NSDecimalNumber.decimalNumberWithString_(value)],
    ['NSString', (value) => NSPredicate.predicateWithFormat_arguments_(value, Buffer.alloc(24))],
    ['NSIndexPath', (value) => classes.NSIndexPath.indexPathWithIndex_(1).compare_(value)],
    [
      'NSCharacterSet',
      (value) => classes.NSScanner.scannerWithString_('a').scanCharactersFromSet_intoString_(value, null),
    ],
    ['NSSet', (value) => classes.NSCountedSet.setWithSet_(value)],
  ])('refuse anything else where they read an %s unchecked (%#)', (className, action) => {
    for (const value of [null, [0], NSObject.new()]) {
      expect(refusal(() => action(value))).toMatch(`argument 1: expected an instance of ${className}, got`);
    }
  });

  test('refuse attributes that are no dictionary', () => {
    const attributed = (attributes) => classes.NSAttributedString.alloc().initWithString_attributes_('a', attributes);
    expect(refusal(() => attributed('bold'))).toMatch('argument 2: expected an instance of NSDictionary, got');
    expect([attributed(null).length(), attributed({ key: 1 }).length()]).toEqual([1, 1]);
  });

  test('take null where no item is wanted', () => {
    expect(NSData.dataWithBytes_length_(null, 0).length()).toBe(0);
  });

  test.each([
    ['bytes', () => NSData.dataWithBytes_length_(Buffer.alloc(4), 5), 5, 4],
    ['characters', () => text().getCharacters_range_(new Uint16Array(2), { location: 0, length: 3 }), 6, 4],
    ['a C string', () => NSString.stringWithCString_length_('abc', 2 ** 40), 2 ** 40, 4],
    ['a ref()', () => NSArray.arrayWithObjects_count_(ref('a'), 2), 16, 8],
  ])('refuse a length beyond %s', (_, action, needed, lent) => {
    expect(refusal(action)).toMatch(new RegExp(`^RangeError: .*expected room for ${needed} bytes, got ${lent}$`));
  });

  test('take a length that just fits', () => {
    expect(toJS(NSArray.arrayWithObjects_count_(ref('a'), 1))).toEqual(['a']);
    expect(NSData.dataWithBytes_length_(Buffer.alloc(4), 4).length()).toBe(4);
  });

  test('refuse a range that wraps around', () => {
    const replace = () =>
      text().stringByReplacingOccurrencesOfString_withString_options_range_('o', 'a', 0, [2, 2n ** 64n - 1n]);
    expect(refusal(replace)).toMatch(/^RangeError: .*argument 4: expected a range that lies within/);
    expect(refusal(() => classes.NSCharacterSet.characterSetWithRange_([2, 2n ** 64n - 1n]))).toMatch(/lies within/);
  });

  test('refuse to make more than 2^30 characters of padding', () => {
    const pad = (length) => text().stringByPaddingToLength_withString_startingAtIndex_(length, '.', 0);
    expect(refusal(() => pad(2 ** 30 + 1))).toMatch(/^RangeError: .*argument 1: expected at most 1073741824/);
    expect(String(pad(9))).toBe('one two..');
  });
});

describe('formats', () => {
  test('take a width of 960, and no more', () => {
    expect(String(NSString.stringWithFormat_('%960x', 255))).toBe('ff'.padStart(960));
    expect(refusal(() => NSString.stringWithFormat_('%65536X', 1))).toMatch(/width or precision over 960/);
    expect(refusal(() => NSString.stringWithFormat_('%.*d', 961, 1))).toMatch(/a width of at most 960/);
  });

  test.each(['(', 'NOT ', '1+', '-', 'a.'])('refuse a predicate with 100,000 times %j', (piece) => {
    const format = `${piece.repeat(100_000)}a == 1`;
    expect(refusal(() => NSPredicate.predicateWithFormat_(format))).toMatch(/^RangeError: .*1000 operators/);
    expect(refusal(() => NSPredicate.predicateWithFormat_argumentArray_(format, []))).toMatch(/1000 operators/);
  });

  test("do not count what is in a predicate's literals", () => {
    const literal = '(-'.repeat(2000);
    expect(NSPredicate.predicateWithFormat_(`SELF == '${literal}'`).evaluateWithObject_(literal)).toBe(true);
  });
});

test('a list of keys may not count references', () => {
  for (const keys of [['hash', 'dealloc'], toObjC(['release'])]) {
    expect(thrownBy(() => NSMutableArray.new().dictionaryWithValuesForKeys_(keys)).code).toBe('ERR_OBJC_REFUSED');
  }
});

test('dictionaries and user defaults may have a key named release, and other objects cannot be sorted by it', () => {
  const byRelease = classes.NSSortDescriptor.sortDescriptorWithKey_ascending_('release', true);
  const rows = toObjC([{ release: 2 }, { release: 1 }]);
  expect(JSON.stringify(rows.sortedArrayUsingDescriptors_([byRelease]))).toBe('[{"release":1},{"release":2}]');
  expect(byRelease.compareObject_toObject_({ release: 2 }, { release: 1 })).toBe(1);
  expect(classes.NSUserDefaults.standardUserDefaults().valueForKey_('release')).toBeNull();

  const mixed = NSMutableArray.arrayWithArray_([{ release: 2 }, NSObject.new()]);
  const byPath = classes.NSSortDescriptor.alloc().initWithKey_ascending_('owner.release', true);
  for (const sort of [
    () => mixed.sortedArrayUsingDescriptors_([byRelease]),
    () => mixed.sortUsingDescriptors_(toObjC([byRelease])),
    () => classes.NSSet.setWithArray_(mixed).sortedArrayUsingDescriptors_([byRelease]),
    () => byRelease.compareObject_toObject_(NSObject.new(), NSObject.new()),
    () => toObjC([{ owner: NSObject.new() }, {}]).sortedArrayUsingDescriptors_([byPath]),
    () => classes.NSUserDefaults.standardUserDefaults().valueForKey_('@release'),
  ]) {
    expect(thrownBy(sort)).toMatchObject({ code: 'ERR_OBJC_REFUSED', message: expect.stringContaining('release"') });
  }
});

test("GNUstep's -error:, which aborts, cannot be sent", () => {
  expect(thrownBy(() => send(NSObject.new(), 'error:', 'text')).code).toMatch(/^ERR_OBJC_(REFUSED|UNKNOWN_SELECTOR)$/);
});

test.each([
  (target, name) => classes.NSThread.detachNewThreadSelector_toTarget_withObject_(name, target, null),
  (target, name) => classes.NSThread.alloc().initWithTarget_selector_object_(target, name, null).start(),
  (target, name) => target.performSelectorInBackground_withObject_(name, null),
])('a thread starts only with a selector that its target answers (%#)', async (start) => {
  const calls = [];
  const target = createDelegate({ methods: { 'work:': { args: ['id'], run: (value) => calls.push(value) } } });
  expect(thrownBy(() => start(target, 'wrok:'))).toMatchObject({
    code: 'ERR_OBJC_UNKNOWN_SELECTOR',
    message: expect.stringContaining('work:'),
  });
  expect(refusal(() => start(target, null))).toMatch(/^TypeError: The selector for .* null/);
  start(target, 'work:');
  await until(() => calls.length > 0);
  expect(calls).toEqual([null]);
});

test('a list of types needs a pointer for each', () => {
  const data = classes.NSMutableData.new();
  const archiver = classes.NSArchiver.alloc().initForWritingWithMutableData_(data);
  const pointer = typed('int*', ref(1));
  expect(() => archiver.encodeValuesOfObjCTypes_('ii', pointer)).toThrow(/takes 3 arguments, got 2/);
  const before = data.length();
  archiver.encodeValuesOfObjCTypes_('ii', pointer, pointer);
  expect(data.length()).toBeGreaterThan(before);
});
