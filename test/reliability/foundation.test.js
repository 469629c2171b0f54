// Each of these ends the process in GNUstep's Foundation as it comes. The addon mends the method, or the bridge refuses it.
const { classes, defineClass, NSNotFound, ref, release, send, toJS, toObjC } = require('objc-runtime');
const { collect, thrownBy, uniqueName } = require('../helpers');
const { differences } = require('../helpers/differences');

const { NSDecimalNumber, NSMutableOrderedSet, NSOrderedSet, NSPredicate, NSScanner } = classes;

describe('an ordered set whose members nothing else holds', () => {
  const [a, b, c] = ['a', 'b', 'c'].map((letter) => letter.repeat(20));
  const make = (cls = NSMutableOrderedSet) => cls.orderedSetWithArray_([a, b, c]);

  test.each([
    ['removeObjectAtIndex:', [1], [a, c]],
    ['removeObject:', [a], [b, c]],
    ['removeAllObjects', [], []],
    ['replaceObjectAtIndex:withObject:', [0, 'new'], ['new', b, c]],
    ['exchangeObjectAtIndex:withObjectAtIndex:', [0, 2], [c, b, a]],
    ['intersectSet:', [new Set([c])], [c]],
    ['minusSet:', [new Set([a, c])], [b]],
    ['sortUsingComparator:', [(left, right) => right.compare_(left)], [c, b, a]],
  ])('takes %s', async (selector, args, members) => {
    const set = make();
    await collect();
    send(set, selector, ...args);
    await collect();
    expect(toJS(set.array())).toEqual(members);
  });

  test.each([
    ['objectAtIndex:', [3], NSOrderedSet],
    ['objectAtIndex:', [2 ** 32], NSMutableOrderedSet],
    ['removeObjectAtIndex:', [3], NSMutableOrderedSet],
    ['insertObject:atIndex:', ['new', 4], NSMutableOrderedSet],
    ['replaceObjectAtIndex:withObject:', [3, 'new'], NSMutableOrderedSet],
  ])('raises for %s %j, and stays as it was', (selector, args, cls) => {
    const set = make(cls);
    expect(thrownBy(() => send(set, selector, ...args)).name).toBe('NSRangeException');
    expect(toJS(set.array())).toEqual([a, b, c]);
  });

  test('enumerates both ways', () => {
    const members = (enumerator) => [...enumerator].map(String);
    expect([members(make().objectEnumerator()), members(make().reverseObjectEnumerator())]).toEqual([
      [a, b, c],
      [c, b, a],
    ]);
  });
});

test('a binary search raises for a range past the end', () => {
  const find = (range) =>
    toObjC([1, 2, 3]).indexOfObject_inSortedRange_options_usingComparator_(3, range, 0, (x, y) => x.compare_(y));
  expect([find([0, 3]), thrownBy(() => find([2, 500])).name]).toEqual([2, 'NSRangeException']);
});

test('a scanner skips a hexadecimal number for null', () => {
  const [scanner, number] = [NSScanner.scannerWithString_('ff 1a'), ref()];
  expect([scanner.scanHexInt_(null), scanner.scanHexInt_(number), number.value]).toEqual([true, true, 26]);
});

test('a copy of a block predicate outlives the original', async () => {
  const copy = (() => {
    const original = NSPredicate.predicateWithBlock_((value) => toJS(value) > 1);
    return toObjC([original.copy()]);
  })();
  await collect();
  await collect();
  expect([1, 2].map((value) => copy.firstObject().evaluateWithObject_(value))).toEqual([false, true]);
});

test('a decimal number takes 38 digits and an exponent', () => {
  expect(NSDecimalNumber.decimalNumberWithString_(`-${'1'.repeat(38)}e-37`).doubleValue()).toBeCloseTo(-10 / 9);
});

(differences.mendedFoundation ? describe : describe.skip)('on GNUstep', () => {
  test.each(['1'.repeat(39), `0.${'0'.repeat(400)}1`, `x ${'9'.repeat(5000)}`, `1e.${'1'.repeat(400)}`])(
    'longer decimal text raises (%#)',
    (text) => {
      const raised = { name: 'NSDecimalNumberOverflowException', reason: expect.stringContaining('38 digits') };
      expect(thrownBy(() => NSDecimalNumber.decimalNumberWithString_(text))).toMatchObject(raised);
      expect(thrownBy(() => NSDecimalNumber.alloc().initWithString_locale_(text, null))).toMatchObject(raised);
    },
  );

  test('null is in no range of an array', () => {
    expect(toObjC([1]).indexOfObject_inRange_(null, [0, 1])).toBe(NSNotFound);
  });

  test('null is refused where only a Mac takes it', () => {
    const formatter = classes.NSNumberFormatter.new();
    expect(() => formatter.setRoundingIncrement_(null)).toThrow(/argument 1: expected a value other than null/);
    expect(formatter.getObjectValue_forString_errorDescription_(ref(), '12', null)).toBe(true);
  });

  test.each([
    ['range:copyItems:', () => NSMutableOrderedSet.orderedSetWithArray_range_copyItems_([1, 2], [0, 1], false)],
    ['unique:', () => classes.NSCountedSet.setWithArray_(['a']).unique_('a')],
    ['deserializeInts:', () => toObjC(Buffer.alloc(8)).deserializeInts_count_atIndex_(Buffer.alloc(8), 2, 0)],
    ['NSProgress new', () => classes.NSProgress.new()],
    ['NSDirectoryEnumerator init', () => classes.NSDirectoryEnumerator.alloc().init()],
  ])('%s is refused', (_, action) => {
    expect(thrownBy(action)).toMatchObject({ code: 'ERR_OBJC_REFUSED', message: expect.stringContaining('GNUstep') });
  });

  test("a subclass's own version of a refused method works", () => {
    const methods = {
      init() {
        return super.initWithParent_userInfo_(null, null);
      },
    };
    const progress = defineClass(uniqueName(), { extends: 'NSProgress', methods }).new();
    expect(progress.totalUnitCount()).toBe(0);
    release(progress);
  });
});
