const objc = require('objc-runtime');
const { collect, loadFixtures, thrownBy, uniqueName } = require('../helpers');

const { addressOf, cFunction, constant, declareMethod, defineClass, fromPointer, hook, ref, release, toJS, toObjC } =
  objc;
const { NSObject, ORPathProbe, ORProbe, ORShape } = loadFixtures();

const PATH = 'CGPathRef';
const TOKEN = { cfType: 'ORTokenRef', tag: 'ORToken' };
const create = cFunction('ORPathCreate', { returns: PATH });
const createToken = cFunction('ORTokenCreate', { returns: TOKEN });
const retainPath = cFunction('ORPathRetain', { args: [PATH], returns: PATH });
const releasePath = cFunction('ORPathRelease', { args: [PATH] });
const echo = cFunction('ORPathCopyright', { args: [PATH], returns: PATH });

let tally;
beforeEach(() => (tally = ORProbe.startTally()));
afterEach(async () => {
  await collect();
  expect(tally.alive()).toBe(0);
});

describe("a function's result", () => {
  test('is a wrapper that owns one reference, by the Create rule', async () => {
    for (const path of [create(), await create.async()]) {
      expect([path instanceof ORPathProbe, path.retainCount(), echo(path) === path, path.retainCount()]).toEqual([
        true,
        1,
        true,
        1,
      ]);
    }
  });

  test('goes by `owned` where that is given', () => {
    expect(cFunction('ORPathMake', { returns: 'CFTypeRef', owned: true })().retainCount()).toBe(1);
    const path = cFunction('ORPathCreate', { returns: PATH, owned: false })();
    expect(path.retainCount()).toBe(2);
    objc.cFunction('ORPathConsume', { args: ['void*', 'int'] })(path, 0);
  });
});

describe('a method, with no declaration,', () => {
  test('gives an autoreleased object that outlives the send', () => {
    const [source, layer] = [ORShape.new(), ORShape.new()];
    layer.setPath_(source.CGPath());
    expect([tally.alive(), layer.path() instanceof ORPathProbe]).toEqual([1, true]);
  });

  test('goes by its family, and fills an out-parameter', () => {
    const out = ref();
    ORShape.new().getPath_(out);
    expect([ORShape.new().newPath().retainCount(), out.value.retainCount()]).toEqual([1, 1]);
  });

  test('gives a Pointer for a tag that is not known, until it is declared', () => {
    const shape = defineClass(uniqueName(), { extends: ORShape }).new();
    expect(shape.token().$id).toBeUndefined();
    declareMethod(shape.class(), 'token', { returns: 'CFTypeRef' });
    expect(shape.token()).toBeInstanceOf(ORProbe);
  });

  test('is overridden and hooked with wrappers', () => {
    const methods = { CGPath: () => create(), newPath: () => create() };
    const shape = defineClass(uniqueName(), { extends: ORShape, methods }).new();
    const seen = [];
    const handle = hook(shape, 'setPath:', { before: (path) => seen.push(path instanceof ORPathProbe) });
    shape.useOwnPath();
    handle.dispose();
    expect([seen, shape.path().retainCount(), shape.newPath().retainCount()]).toEqual([[true], 2, 1]);
  });
});

test('a property of such a type retains its value', async () => {
  const holder = defineClass(uniqueName(), { properties: { path: PATH } }).new();
  holder.setPath_(create());
  await collect();
  expect(tally.alive()).toBe(1);
});

describe('an out-parameter', () => {
  const copyOut = cFunction('ORPathCopyOut', { args: ['int', { out: PATH, owned: true }], returns: 'int' });

  test('that is owned gives its reference to the wrapper, each time that the ref is used', async () => {
    const out = ref();
    copyOut(1, out);
    copyOut(1, out);
    await copyOut.async(1, out);
    expect([tally.created(), out.value.retainCount()]).toEqual([3, 1]);
    copyOut(0, out);
    expect(out.value).toBeNull();
  });

  test('that is not owned is retained', () => {
    const out = ref();
    cFunction('ORPathGetOut', { args: [{ out: PATH }] })(out);
    expect(out.value.retainCount()).toBe(1);
  });

  test('refuses an array, which nothing would read back', () => {
    expect(() => copyOut(1, [null])).toThrow('expected a ref()');
  });
});

describe.each([PATH, 'id'])('a consumed %s', (type) => {
  const consume = cFunction('ORPathConsume', { args: [{ consumed: type }, 'int'] });

  test('leaves the wrapper its own reference', async () => {
    const path = create();
    consume(path, 0);
    await consume.async(path, 0);
    expect(path.retainCount()).toBe(1);
  });

  test('is given no reference by a call that is refused', async () => {
    const path = create();
    expect(() => consume(path, 'wrong')).toThrow(TypeError);
    await expect(consume.async(path, 'wrong')).rejects.toThrow(TypeError);
    expect(path.retainCount()).toBe(1);
  });
});

test('a callback gets wrappers, and gives a reference where its result is owned', () => {
  const use = cFunction('ORPathUseMaker', {
    args: [{ function: { args: [PATH], returns: PATH, owned: true }, noescape: true }],
    returns: 'long',
  });
  let kept;
  use((seed) => (kept = seed));
  expect(kept.retainCount()).toBe(1);
  release(kept);
});

describe('counting by hand', () => {
  test('a release gives back only what a retain took', () => {
    const path = create();
    releasePath(path);
    expect([retainPath(path) === path, path.retainCount()]).toEqual([true, 2]);
    releasePath(path);
    releasePath(path);
    expect(path.retainCount()).toBe(1);
  });

  test("a retain outlasts the object's wrapper", async () => {
    // Not a path: on a Mac, a wrapper that has not crossed as one is checked against Core Graphics' type ID.
    const retainToken = cFunction('ORTokenRetain', { args: [TOKEN], returns: TOKEN });
    const { address } = retainToken(createToken());
    await collect();
    expect(tally.alive()).toBe(1);
    cFunction('ORTokenRelease', { args: [TOKEN] })(fromPointer(address));
  });

  describe('with signatures that say pointers', () => {
    const [retain, giveBack] = [
      cFunction('ORPathRetain', { args: ['void*'], returns: 'void*' }),
      cFunction('ORPathRelease', { args: ['void*'] }),
    ];

    test('Pointers are counted as C counts them', () => {
      const pointer = cFunction('ORPathCreate', { returns: 'void*' })();
      retain(pointer);
      ORShape.new().setPath_(pointer);
      giveBack(pointer);
      giveBack(pointer);
    });

    test("a method's result has an address, passes for a Pointer, and survives its release", () => {
      const path = ORShape.new().newPath();
      expect([path.address, fromPointer(path)]).toEqual([addressOf(path), path]);
      giveBack(retain(path));
      giveBack(path);
      cFunction('ORPathRelease', { args: [{ encoding: '^{CGPath=}' }] })(path);
      expect(path.retainCount()).toBe(1);
    });
  });

  test('leaves alone a function that only has such a name', () => {
    const releaseKey = cFunction('ORKeyRelease', { args: ['id'], returns: 'int' });
    expect(releaseKey(NSObject.new())).toBeGreaterThan(0);
  });
});

test('a toll-free bridged type takes and gives what its class does', () => {
  const length = cFunction('ORTextLength', { args: ['CFStringRef'], returns: 'CFIndex' });
  expect([length('four'), length(toObjC('three')), toJS(constant('ORSharedText', 'CFStringRef'))]).toEqual([
    4,
    5,
    'shared',
  ]);
  expect(() => length([1])).toThrow('expected an instance of NSString, got an array');
  expect(() => length(toObjC([1]))).toThrow('expected a CFStringRef or null');
});

test('an object of another type is refused, and the next call works', () => {
  const token = createToken();
  expect(() => echo(token)).toThrow('ORPathCopyright(), argument 1: expected a CGPathRef or null, got a ORTokenRef');
  for (const wrong of ['text', toObjC('text'), 5, undefined])
    expect(() => echo(wrong)).toThrow('expected a CGPathRef or null');
  const path = create();
  expect(echo(path)).toBe(path);
  release(path);
  expect(thrownBy(() => echo(path)).code).toBe('ERR_OBJC_RELEASED');
});

test('only what has crossed as such a type has an address', () => {
  expect(NSObject.new().address).toBeUndefined();
});
