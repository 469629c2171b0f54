const { inspect } = require('node:util');
const {
  addressOf,
  BridgeError,
  createDelegate,
  declareMethod,
  defineClass,
  hook,
  release,
  send,
  sendAsync,
  toObjC,
  weak,
} = require('objc-runtime');
const { collect, loadFixtures, thrownBy, uniqueName } = require('../../helpers');

const { NSArray, NSAutoreleasePool, NSMutableArray, NSNull, NSObject, NSString } = loadFixtures();
const { ORFamilies, ORKeeper, ORLastWords, ORProbe, ORValues } = loadFixtures();

let tally;
beforeEach(() => {
  tally = ORProbe.startTally();
});

/** Checks that what `make` returns lives while it is held, and that every probe then dies exactly once. */
async function expectOneOwner(make) {
  const holder = { object: make() };
  await collect();
  expect([tally.alive(), tally.references()]).toEqual([1, 1]);
  holder.object = null;
  await collect();
  expect([tally.alive(), tally.references()]).toEqual([0, 0]);
}

describe('a wrapper owns one reference', () => {
  test.each([
    ['new', () => ORProbe.new()],
    ['alloc', () => ORProbe.alloc()],
    ['alloc and init', () => ORProbe.alloc().init()],
    ['allocWithZone: and init', () => ORProbe.allocWithZone_(null).init()],
    ['copy', () => ORProbe.new().copy()],
    ['mutableCopy', () => ORProbe.new().mutableCopy()],
    ['a factory', () => ORProbe.probe()],
    ['+initFoo', () => ORFamilies.initFoo()],
    ['performSelector:', () => ORProbe.performSelector_('new')],
    ['an init that returns another object', () => ORFamilies.alloc().initReturningOther()],
  ])('to the result of %s', (_, make) => expectOneOwner(make));

  test.each([
    ...['newThing', 'new_x', '_copyFoo', 'copy2', 'mutableCopyOfThing'],
    ...['newlineCharacterSet', 'copyright', 'initialValue', 'allocation', 'createFoo'],
  ])('to the result of %s', (selector) => expectOneOwner(() => send(ORFamilies.new(), selector)));

  test.each([
    ['takeOwned', true],
    ['newButAutoreleased', false],
  ])('to the result of %s, declared with owned: %s', (selector, owned) => {
    declareMethod(ORFamilies, selector, { returns: 'id', owned });
    return expectOneOwner(() => send(ORFamilies.new(), selector));
  });

  test('however often the object is returned', () => {
    return expectOneOwner(() => {
      const probe = ORProbe.new();
      for (let i = 0; i < 100; i++) ORValues.new().echoObject_(probe).self();
      return probe;
    });
  });

  test('after a void init or an integer copy, which belong to no family', () => {
    return expectOneOwner(() => {
      const object = ORFamilies.new();
      object.initBar();
      expect(object.copyCount()).toBe(3);
      return object;
    });
  });

  test('when copy returns the receiver', () => {
    return expectOneOwner(() => NSArray.arrayWithObject_(ORProbe.new()).copy().copy());
  });
});

describe('initializers', () => {
  test('one that returns nil leaks nothing', async () => {
    expect(ORFamilies.alloc().initReturningNil()).toBeNull();
    await collect();
    expect([tally.deallocs(), tally.references()]).toEqual([1, 0]);
  });

  test.each(['initThrowing', 'initReleasingAndThrowing'])('%s leaks nothing and frees nothing twice', async (name) => {
    expect(thrownBy(() => send(ORFamilies.alloc(), name)).name).toBe('ORInitException');
    await collect();
    expect([tally.deallocs(), tally.references()]).toEqual([1, 0]);
  });

  test('one whose argument is refused leaves the receiver usable', () => {
    const blank = NSMutableArray.alloc();
    expect(() => blank.initWithCapacity_(-1)).toThrow(RangeError);
    expect(blank.initWithCapacity_(1).count()).toBe(0);
  });

  test('two NSString allocs held at once initialise separately', () => {
    const [a, b] = [NSString.alloc(), NSString.alloc()];
    expect([a.initWithString_('first'), b.initWithString_('second')].map(String)).toEqual(['first', 'second']);
  });

  test.each(['initReturningOther', 'initReturningNil'])('an alloc result cannot be used after %s', (name) => {
    const blank = ORFamilies.alloc();
    send(blank, name);
    expect(thrownBy(() => blank.hash()).code).toBe('ERR_OBJC_RELEASED');
  });

  test.each([[['a']], [new Set(['a'])], [{ a: 1 }]])('a second one is refused for the collection %p', (value) => {
    const collection = toObjC(value).mutableCopy();
    expect(() => collection.initWithCapacity_(3)).toThrow(/already initialized/);
    expect(collection.count()).toBe(1);
  });

  test('an alloc result can be printed', () => {
    expect(inspect(NSString.alloc())).toMatch(/String/);
  });
});

describe('counting references by hand', () => {
  test.each(['retain', 'release', 'autorelease', 'dealloc'])('%s is refused, with the reason', (selector) => {
    const probe = ORProbe.new();
    for (const attempt of [() => probe[selector](), () => send(probe, selector)]) {
      const error = thrownBy(attempt);
      expect(error).toBeInstanceOf(BridgeError);
      expect(error.message).toMatch(/reference/);
    }
    expect(tally.references()).toBe(1);
  });

  test.each(['new', 'alloc'])('+[NSAutoreleasePool %s] is refused', (selector) => {
    expect(() => send(NSAutoreleasePool, selector)).toThrow(BridgeError);
  });

  test('10,000 autoreleased probes die with no pool of ours', async () => {
    ORFamilies.autoreleaseProbes_(10_000);
    await collect();
    expect(tally.deallocs()).toBe(10_000);
  });
});

describe('release', () => {
  test('gives the reference up now, and twice is harmless', () => {
    const probe = ORProbe.new();
    release(probe);
    release(probe);
    expect([tally.deallocs(), tally.references()]).toEqual([1, 0]);
  });

  test('makes every later use throw', () => {
    const probe = ORProbe.new();
    probe.hash();
    release(probe);
    for (const use of [
      () => probe.hash(),
      () => probe.isProxy(),
      () => send(probe, 'hash'),
      () => NSArray.arrayWithObject_(probe),
      () => toObjC([probe]),
      () => addressOf(probe),
      () => weak(probe),
    ]) {
      expect(thrownBy(use).code).toBe('ERR_OBJC_RELEASED');
    }
  });

  test('leaves a wrapper that can be printed and awaited', async () => {
    const probe = ORProbe.new();
    release(probe);
    expect(inspect(probe)).toMatch(/released/);
    expect(await probe).toBe(probe);
  });

  test('does not touch an object that takes its place', () => {
    const old = ORProbe.new();
    release(old);
    const others = Array.from({ length: 100 }, () => ORProbe.new());
    release(old);
    expect(tally.alive()).toBe(others.length);
    expect(thrownBy(() => old.hash()).code).toBe('ERR_OBJC_RELEASED');
  });

  test('lets a later result get a fresh wrapper', () => {
    const keeper = ORKeeper.new();
    const probe = ORProbe.new();
    keeper.keep_(probe);
    release(probe);
    expect(keeper.kept() === probe).toBe(false);
    expect(keeper.kept().class()).toBe(ORProbe);
  });

  test('does nothing to classes and shared constants', () => {
    for (const shared of [NSObject, NSNull.null(), toObjC(true)]) {
      release(shared);
      expect(shared.self()).toBe(shared);
    }
  });

  test('of a receiver, from a callback of its own method, does not free it under that method', () => {
    const array = NSMutableArray.new();
    for (let i = 0; i < 3; i++) array.addObject_(ORProbe.new());
    const seen = [];
    array.enumerateObjectsUsingBlock_((probe) => {
      release(array);
      release(probe);
      seen.push(tally.deallocs());
    });
    expect(seen).toEqual([0, 0, 0]);
  });

  test('of an argument, by a getter of a later one, does not pass a freed object', () => {
    const probe = ORProbe.new();
    const treacherous = {
      get key() {
        release(probe);
        return tally.deallocs();
      },
    };
    let deallocsBeforeTheCall = 0;
    try {
      deallocsBeforeTheCall = NSArray.arrayWithObjects_(probe, treacherous)
        .lastObject()
        .objectForKey_('key')
        .intValue();
    } catch (error) {
      expect(error.code).toBe('ERR_OBJC_RELEASED');
    }
    expect(deallocsBeforeTheCall).toBe(0);
  });
});

// A zombie keeps its address for good.
(process.env.NSZombieEnabled ? test.skip : test)(
  "an address that malloc reuses never brings back the dead object's wrapper",
  () => {
    const dead = new Map();
    let reuses = 0;
    for (let i = 0; i < 1_000; i++) {
      const object = (i % 2 ? ORProbe : ORFamilies).new();
      const address = addressOf(object);
      if (dead.has(address)) reuses++;
      expect(object === dead.get(address)).toBe(false);
      expect(object.class()).toBe(i % 2 ? ORProbe : ORFamilies);
      dead.set(address, object);
      release(object);
    }
    expect(reuses).toBeGreaterThan(0);
  },
);

test('an object whose wrapper was collected gets a new one, even before the sweep', () => {
  const keeper = ORKeeper.new();
  keeper.keepNew_(ORProbe);
  for (let i = 0; i < 5; i++) {
    expect(keeper.kept().isProxy()).toBe(false);
    globalThis.gc();
  }
  release(keeper.kept());
  expect(tally.references()).toBe(1);
});

describe('weak', () => {
  test('gives the object while anyone holds it, and then null', async () => {
    const keeper = ORKeeper.new();
    keeper.keepNew_(ORProbe);
    const reference = weak(keeper.kept());
    await collect();
    expect(reference.deref() === keeper.kept()).toBe(true);
    keeper.drop();
    await collect();
    expect([reference.deref(), tally.deallocs()]).toEqual([null, 1]);
  });

  test('holds a class for good, and refuses what is no object', () => {
    expect(weak(NSObject).deref()).toBe(NSObject);
    expect(() => weak({})).toThrow(TypeError);
  });
});

test('an object that reaches a callback from its dealloc is only borrowed', async () => {
  const seen = [];
  const Witness = defineClass(uniqueName(), {
    methods: { 'witness:': { args: ['id'], returns: 'id', run: (dying) => (seen.push(dying, dying.answer()), null) } },
  });
  ORLastWords.new().setWitness_(Witness.new());
  await collect();
  expect([seen[1], tally.deallocs()]).toEqual([42, 1]);
  expect(thrownBy(() => seen[0].answer()).code).toBe('ERR_OBJC_RELEASED');
});

describe('unarchiver:didDecodeObject:, which consumes its argument', () => {
  const SELECTOR = 'unarchiver:didDecodeObject:';
  const delegateThat = (run) => createDelegate({ methods: { [SELECTOR]: { args: ['id', 'id'], returns: 'id', run } } });

  test.each([
    ['keeps it', () => delegateThat((_, object) => object)],
    ['replaces it', () => delegateThat(() => ORProbe.new())],
    [
      'is hooked',
      () => {
        const delegate = delegateThat((_, object) => object);
        hook(delegate, SELECTOR, { replace: (original, ...args) => original(...args) });
        return delegate;
      },
    ],
  ])('leaves each object to die once where the delegate %s', async (_, makeDelegate) => {
    const tally = ORProbe.startTally();
    await (async () => {
      const delegate = makeDelegate();
      const results = [send(delegate, SELECTOR, null, ORProbe.new())];
      results.push(await sendAsync(delegate, SELECTOR, null, ORProbe.new()));
      await collect();
      expect([results.map((result) => result.retainCount()), tally.references()]).toEqual([[1, 1], 2]);
    })();
    await collect();
    expect(tally.references()).toBe(0);
  });
});
