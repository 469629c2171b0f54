const { toObjC } = require('objc-runtime');
const { loadFixtures } = require('../../helpers');

const { NSHashTable, NSMapTable, NSMutableIndexSet, NSObject, NSPointerArray, ORCountdown } = loadFixtures();
const INTEGERS = 2 | (5 << 8);

test.each([0, 1, 16, 50])("a class's own NSFastEnumeration gives its %i items", (limit) => {
  const countdown = ORCountdown.new();
  countdown.setLimit_(limit);
  expect([...countdown].map(String)).toEqual(Array.from({ length: limit }, (_, index) => String(index)));
});

test('a hash table gives its members, and may be changed meanwhile', () => {
  const table = NSHashTable.hashTableWithOptions_(0);
  for (const text of ['a', 'b']) table.addObject_(text);
  const seen = [];
  for (const member of table) {
    table.removeAllObjects();
    seen.push(String(member));
  }
  expect(seen.sort()).toEqual(['a', 'b']);
});

test('a map table gives entries, as a dictionary does', () => {
  const table = NSMapTable.strongToStrongObjectsMapTable();
  const [key, value] = [NSObject.new(), NSObject.new()];
  table.setObject_forKey_(value, key);
  expect(new Map(table).get(key)).toBe(value);
});

test('a pointer array gives null for a gap', () => {
  const array = NSPointerArray.strongObjectsPointerArray();
  array.addPointer_(toObjC('a'));
  array.addPointer_(null);
  expect([...array].map((item) => item && String(item))).toEqual(['a', null]);
});

test('a collection whose items are not objects is refused', () => {
  const array = NSPointerArray.pointerArrayWithOptions_(INTEGERS);
  array.addPointer_(8n);
  const tables = [
    NSHashTable.hashTableWithOptions_(INTEGERS),
    NSMapTable.mapTableWithKeyOptions_valueOptions_(0, INTEGERS),
  ];
  for (const each of [array, ...tables]) expect(() => [...each]).toThrow('its items are not objects');
});

test('an index set gives its indexes, one at a time', () => {
  const set = NSMutableIndexSet.indexSetWithIndex_(1);
  expect([...set]).toEqual([1]);
  set.addIndexesInRange_([5, 2 ** 40]);
  const [first, second, third] = set;
  expect([first, second, third]).toEqual([1, 5, 6]);
});

test('other objects are not iterable', () => expect(NSObject.new()[Symbol.iterator]).toBeUndefined());
