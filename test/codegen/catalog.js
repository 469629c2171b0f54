// What a module generated from test/fixtures/codegen.h must do, whichever release generated it.
const { classes, createDelegate, ObjCError, release } = require('objc-runtime');
const { collect, thrownBy } = require('../helpers');

/** `exported` gives the module, once it is imported. */
function testCatalog(exported) {
  const catalog = () => classes.ORCatalog.new();

  test('a function serves as a block, with its stop flag', () => {
    const mapper = (value, stop) => {
      stop.value = value === 3;
      return value * 10;
    };
    expect(catalog().sumTo_mapper_(100, mapper)).toBe(60);
  });

  test('a completion handler that is left out gives a Promise', async () => {
    expect(String(await catalog().titleAt_reply_(0))).toBe('Emma');
    await expect(catalog().titleAt_reply_(4)).rejects.toMatchObject({ domain: 'ORCatalog', code: 4 });
  });

  test('an NSError** of any name may be left out', () => {
    expect(catalog().check_problem_(0)).toBe(true);
    expect(thrownBy(() => catalog().check_problem_(5))).toBeInstanceOf(ObjCError);
  });

  test('variable arguments follow a format, or end with nil', () => {
    expect(String(catalog().label_('%d %@ %.1f', 7, 'x', 2.5))).toBe('7 x 2.5');
    expect(catalog().count_('a', 'b', 'c')).toBe(3);
  });

  test('a result marked as retained dies with its wrapper', async () => {
    const tally = classes.ORProbe.startTally();
    release(catalog().probe());
    await collect();
    expect(tally.deallocs()).toBe(1);
  });

  test('a char is a number, though BOOL shares its code', () => {
    expect([catalog().signedOne(), catalog().unsignedOne()]).toEqual([1, 1]);
  });

  test('a struct without a tag has its field names', () => {
    expect(catalog().crate()).toEqual({ weight: 2.5, owner: null, shelves: [3, 4] });
  });

  test('a delegate takes its signatures from a protocol that only the header has', () => {
    const watcher = createDelegate({
      protocols: ['ORCatalogWatcher'],
      methods: { gradeOfCrate_: ({ shelves }) => -shelves[1] },
    });
    expect(catalog().ask_(watcher)).toBe(-4);
  });

  test('enumerations and static constants have their values', () => {
    const { ORCatalogLarge, ORCatalogSize, ORCatalogEverything, ORCatalogEndless } = exported();
    expect([ORCatalogLarge, ORCatalogEverything, ORCatalogEndless]).toEqual([7, 2n ** 64n - 1n, Infinity]);
    expect({ ...ORCatalogSize }).toEqual({
      ORCatalogSmall: -1,
      ORCatalogLarge: 7,
      '-1': 'ORCatalogSmall',
      7: 'ORCatalogLarge',
    });
  });

  test('variables are read when they are asked for, and functions are called', () => {
    const before = exported().ORCatalogCalls;
    expect(exported().ORCatalogCount(5)).toBe(before + 5);
    expect(exported().ORCatalogCalls).toBe(before + 5);
    expect(String(exported().ORCatalogName)).toBe('catalog');
  });

  test('a symbol that the library lacks fails only where it is used', () => {
    const { ORCatalogUnimplemented } = exported();
    expect(thrownBy(ORCatalogUnimplemented).code).toBe('ERR_OBJC_UNKNOWN_SYMBOL');
    expect(thrownBy(() => exported().ORCatalogMissing).code).toBe('ERR_OBJC_UNKNOWN_SYMBOL');
  });
}

module.exports = { testCatalog };
