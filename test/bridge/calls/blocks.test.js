const { BridgeError, block, classes, declareMethod, defineClass, release, toJS, toObjC } = require('objc-runtime');
const { collect, loadFixtures, thrownBy, uniqueName } = require('../../helpers');
const { differences } = require('../../helpers/differences');

const { NSBlockOperation, NSIndexSet, NSNotificationCenter, NSPredicate, ORBlockMaker, ORBlockUser, ORProbe } =
  loadFixtures();
const intToInt = { args: ['int'], returns: 'int' };

describe("Foundation's methods take plain functions", () => {
  test('enumerateObjectsUsingBlock: stops at its flag', () => {
    const seen = [];
    toObjC(['a', 'b', 'c']).enumerateObjectsUsingBlock_((object, index, stop) => {
      seen.push([String(object), index, stop.value]);
      if (index === 1) stop.value = true;
    });
    expect(seen).toEqual([
      ['a', 0, false],
      ['b', 1, false],
    ]);
  });

  test('the stop flag cannot be written after its call', () => {
    let flag;
    toObjC(['a']).enumerateObjectsUsingBlock_((object, index, stop) => void (flag = stop));
    expect(() => (flag.value = true)).toThrow(BridgeError);
  });

  test('sortedArrayUsingComparator: sorts', () => {
    const sorted = toObjC([3, 1, 2]).sortedArrayUsingComparator_((a, b) => b.compare_(a));
    expect(toJS(sorted)).toEqual([3, 2, 1]);
  });

  test('the caller catches the very error that a comparator throws', () => {
    const error = new Error('cannot compare');
    const comparator = jest.fn(() => {
      throw error;
    });
    expect(thrownBy(() => toObjC([3, 1, 2, 5]).sortedArrayUsingComparator_(comparator))).toBe(error);
    expect(comparator).toHaveBeenCalledTimes(1);
  });

  test('tests and enumerations of other collections work', () => {
    const seen = [];
    toObjC({ key: 'value' }).enumerateKeysAndObjectsUsingBlock_((key, value) => seen.push(`${key}=${value}`));
    NSIndexSet.indexSetWithIndexesInRange_([4, 2]).enumerateIndexesUsingBlock_((index) => seen.push(index));
    expect(seen).toEqual(['key=value', 4, 5]);
    expect(toObjC([1, 2, 3]).indexOfObjectPassingTest_((number) => number.intValue() > 1)).toBe(1);
    expect(toJS(toObjC(new Set([1, 2])).objectsPassingTest_((number) => number.intValue() > 1))).toEqual(new Set([2]));
  });

  test('a predicate, an operation and an observer keep their blocks through a collect', async () => {
    const log = [];
    const center = NSNotificationCenter.new();
    const predicate = NSPredicate.predicateWithBlock_((number) => number.intValue() > 1);
    const operation = NSBlockOperation.blockOperationWithBlock_(() => log.push('ran'));
    const observer = center.addObserverForName_object_queue_usingBlock_('ORNote', null, null, (note) => {
      log.push(String(note.name()));
    });
    await collect();
    operation.start();
    center.postNotificationName_object_('ORNote', null);
    center.removeObserver_(observer);
    expect(toJS(toObjC([1, 2]).filteredArrayUsingPredicate_(predicate))).toEqual([2]);
    expect(log).toEqual(['ran', 'ORNote']);
  });

  test('null is refused where Foundation would call it, and passed elsewhere', () => {
    expect(() => toObjC([1]).enumerateObjectsUsingBlock_(null)).toThrow(TypeError);
    expect(ORBlockUser.isNil_(null)).toBe(true);
  });
});

describe('block()', () => {
  test('types a function for a method that nobody declared', () => {
    const double = block(intToInt, (value) => value * 2);
    expect(ORBlockUser.call_withInt_(double, 21)).toBe(42);
  });

  test('takes a raw encoding', () => {
    const negate = block('i@?i', (value) => -value);
    expect(ORBlockUser.call_withInt_(negate, 21)).toBe(-21);
  });

  test('takes and returns structs and objects', () => {
    const flip = block({ args: ['NSRect'], returns: 'NSRect' }, ({ origin, size }) => ({
      origin: { x: size.width, y: size.height },
      size: [origin.x, origin.y],
    }));
    const grow = block({ args: ['NSRange'], returns: 'NSRange' }, ({ location, length }) => [location, length + 1]);
    const wrap = block({ args: ['id'], returns: 'id' }, (object) => ({ wrapped: object }));
    expect(ORBlockUser.call_withRect_(flip, { origin: [1, 2], size: [3, 4] })).toEqual({
      origin: { x: 3, y: 4 },
      size: { width: 1, height: 2 },
    });
    expect(ORBlockUser.call_withRange_(grow, [1, 2])).toEqual({ location: 1, length: 3 });
    expect(toJS(ORBlockUser.call_withObject_(wrap, 'x'))).toEqual({ wrapped: 'x' });
  });

  test('refuses what is no function', () => {
    expect(() => block(intToInt, 7)).toThrow(TypeError);
  });

  test('of another type than the declared one is refused', () => {
    const wrong = block({ args: ['NSRect', 'id'], returns: 'NSRect' }, (rect) => rect);
    expect(() => toObjC([2, 1]).sortedArrayUsingComparator_(wrong)).toThrow(/NSRect.*conflicts/);
  });
});

describe('bad blocks', () => {
  test('a function where the type is unknown points to block() and declareMethod', () => {
    const { message } = thrownBy(() => ORBlockUser.run_(() => {}));
    for (const part of ['+[ORBlockUser run:]', 'block(', 'declareMethod']) expect(message).toContain(part);
  });

  test.each([['text'], [7], [{}], [undefined], [classes.NSObject], [classes.NSObject.new()]])(
    '%p is no block',
    (value) => {
      expect(() => ORBlockUser.run_(value)).toThrow(TypeError);
      expect(() => toObjC([1]).enumerateObjectsUsingBlock_(value)).toThrow(TypeError);
    },
  );

  test.each([
    ['seven', TypeError],
    [undefined, TypeError],
    [Promise.resolve(7), TypeError],
    [2 ** 31, RangeError],
  ])('the result %p is refused', (result, kind) => {
    const wrong = block(intToInt, () => result);
    const error = thrownBy(() => ORBlockUser.call_withInt_(wrong, 1));
    expect(error).toBeInstanceOf(kind);
    expect(error.message).toMatch(/result|return/);
  });
});

test('declareMethod lets a method take a plain function', () => {
  declareMethod(ORBlockUser, '+call:times:log:', { args: [{ block: intToInt }, 'int', 'id'] });
  const log = classes.NSMutableArray.array();
  ORBlockUser.call_times_log_((value) => value * value, 3, log);
  expect(toJS(log)).toEqual([1, 4, 9]);
});

(differences.blockSyntax ? test : test.skip)("a protocol's extended encoding gives a block's type", () => {
  expect(classes.ORTransformer.new().transform_with_(4, (value) => value + 1)).toBe(5);
});

describe('a native block', () => {
  test('is a function, typed by its own signature', () => {
    const maker = ORBlockMaker.new();
    expect(maker.adder_(10)(5)).toBe(15);
    expect(maker.reverser()([1, 2, 3, 4])).toEqual([4, 3, 2, 1]);
    expect(thrownBy(maker.raiser()).name).toBe('ORBlockException');
  });

  test('checks its arguments', () => {
    const add = ORBlockMaker.new().adder_(10);
    expect(() => add()).toThrow(TypeError);
    expect(() => add('five')).toThrow(TypeError);
  });

  test('can be passed back, and nil is null', () => {
    expect(ORBlockUser.call_withInt_(ORBlockMaker.new().adder_(1), 2)).toBe(3);
    expect(ORBlockUser.new().kept()).toBeNull();
  });

  test('without a signature can be called only once it is declared', () => {
    const maker = ORBlockMaker.new();
    expect(() => maker.adderWithoutSignature_(1)(2)).toThrow(BridgeError);
    declareMethod(ORBlockMaker, 'adderWithoutSignature:', { args: ['int'], returns: { block: intToInt } });
    expect(maker.adderWithoutSignature_(1)(2)).toBe(3);
  });

  test('lives, with what it captured, as long as its function', async () => {
    const tally = ORProbe.startTally();
    const holder = { add: ORBlockMaker.new().adder_(10) };
    await collect();
    expect([holder.add(1), tally.alive()]).toEqual([11, 1]);
    holder.add = null;
    await collect();
    expect([tally.deallocs(), tally.references()]).toEqual([1, 0]);
  });

  test('can be released at once', () => {
    const maker = ORBlockMaker.new();
    const add = maker.adder_(1);
    release(add);
    expect(thrownBy(() => add(1)).code).toBe('ERR_OBJC_RELEASED');
    expect(maker.callKept_(1)).toBe(2);
  });

  test('on the stack is copied for a callback that keeps it', async () => {
    const tally = ORProbe.startTally();
    const holder = {};
    const keep = block({ args: [{ block: intToInt }] }, (add) => void (holder.add = add));
    ORBlockMaker.lendAdder_to_(7, keep);
    await collect();
    expect([holder.add(1), tally.alive()]).toEqual([8, 1]);
  });

  test('that does not escape works during its call, and is refused afterwards', () => {
    let kept, during;
    const keep = block({ args: [{ block: intToInt }] }, (add) => {
      kept = add;
      during = add(1);
    });
    ORBlockMaker.lendNonEscapingAdder_to_(7, keep);
    expect(during).toBe(8);
    expect(thrownBy(() => kept(1))).toBeInstanceOf(BridgeError);
    expect(thrownBy(() => kept(1)).message).toMatch(/escap/);
    expect(() => ORBlockUser.call_withInt_(kept, 1)).toThrow(BridgeError);
  });
});

describe('a JavaScript block', () => {
  test('held only natively survives a collect, and is collectable once the block dies', async () => {
    const user = ORBlockUser.new();
    const reference = (() => {
      const increment = (value) => value + 1;
      user.keep_(block(intToInt, increment));
      return new WeakRef(increment);
    })();
    await collect();
    expect(user.callKept_(1)).toBe(2);
    user.drop();
    await collect();
    expect(reference.deref()).toBeUndefined();
  });

  test('that nobody kept is collectable after the call', async () => {
    const reference = (() => {
      const visit = () => {};
      toObjC([1]).enumerateObjectsUsingBlock_(visit);
      return new WeakRef(visit);
    })();
    await collect();
    expect(reference.deref()).toBeUndefined();
  });

  test('comes back as a function', () => {
    const user = ORBlockUser.new();
    user.keep_(block(intToInt, (value) => value + 1));
    expect(user.kept()(1)).toBe(2);
  });

  test('may drop itself while it runs', async () => {
    const user = ORBlockUser.new();
    user.keep_(
      block(intToInt, (value) => {
        user.drop();
        globalThis.gc();
        return value + 1;
      }),
    );
    await collect();
    expect(user.callKept_(1)).toBe(2);
  });

  test('gives its object result away unowned', async () => {
    const tally = ORProbe.startTally();
    const make = block({ args: ['id'], returns: 'id' }, () => ORProbe.new());
    expect(ORBlockUser.call_withObject_(make, null).class()).toBe(ORProbe);
    await collect();
    expect([tally.deallocs(), tally.references()]).toEqual([1, 0]);
  });

  test('can be the result of a JavaScript method', () => {
    const Factory = defineClass(uniqueName(), {
      methods: {
        'adder:': { args: ['int'], returns: { block: intToInt }, run: (amount) => (value) => value + amount },
      },
    });
    expect(ORBlockUser.call_withInt_(Factory.new().adder_(2), 3)).toBe(5);
  });
});
