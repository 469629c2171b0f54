// Wherever Foundation's key-value coding is safe and succeeds, kvc gives the same.
const fc = require('fast-check');
const { classes, defineClass, hook, kvc, ObjCException, toJS, toObjC } = require('objc-runtime');
const { restoreAll } = require('objc-runtime/testing');
const { thrownBy, uniqueName } = require('../helpers');

afterEach(restoreAll);

const properties = { a: 'id', b: 'id', size: 'int' };
const KINDS = {
  plain: defineClass(uniqueName(), { properties }),
  ivars: defineClass(uniqueName(), { ivars: { _a: 'id', b: 'id', _size: 'int' } }),
  fallback: defineClass(uniqueName(), {
    properties,
    methods: { valueForUndefinedKey_: (key) => `no ${key}`, setValue_forUndefinedKey_() {} },
  }),
  aliasing: defineClass(uniqueName(), {
    properties,
    methods: {
      valueForKeyPath_(path) {
        return super.valueForKeyPath_(String(path).replace(/^missing/, 'a'));
      },
      setValue_forKeyPath_(value, path) {
        super.setValue_forKeyPath_(value, String(path).replace(/^missing/, 'a'));
      },
    },
  }),
};

const { node: graphs } = fc.letrec((tie) => {
  const fields = { a: tie('value'), b: tie('value'), size: fc.nat(9) };
  return {
    value: fc.oneof(
      { maxDepth: 3, depthSize: 'large' },
      fc.nat(9),
      { arbitrary: tie('node'), weight: 8 },
      fc.constantFrom('text', null),
    ),
    node: fc.oneof(
      fc.record({ kind: fc.constantFrom('dictionary', ...Object.keys(KINDS)), ...fields }),
      fc.record({ kind: fc.constantFrom('array', 'array', 'set'), items: fc.array(tie('value'), { maxLength: 3 }) }),
    ),
  };
});

/** Gives the root, and every object that has keys, in an order that is the same for equal plans. */
function build(plan, all = []) {
  if (plan === null || typeof plan !== 'object') return { root: toObjC(plan), all };
  if (plan.items) {
    const items = plan.items.map((item) => build(item, all).root);
    return { root: toObjC(plan.kind === 'set' ? new Set(items) : items), all };
  }
  const root = (KINDS[plan.kind] ?? classes.NSMutableDictionary).new();
  if (plan.kind === 'dictionary') root.setObject_forKey_(all.length, 'release');
  all.push(root);
  for (const key of Object.keys(properties)) root.setValue_forKey_(build(plan[key], all).root, key);
  return { root, all };
}

const KEYS = ['a', 'a', 'a', 'b', 'b', 'size', 'size', 'self', 'missing', 'release', 'length'];
const OPERATORS = [
  '@count',
  '@sum',
  '@avg',
  '@unionOfObjects',
  '@distinctUnionOfObjects',
  '@unionOfArrays',
  '@allKeys',
];
const paths = (keys) =>
  fc.array(fc.constantFrom(...keys), { minLength: 1, maxLength: 4 }).map((list) => list.join('.'));

const endings = fc.constantFrom('', '', '', '.@max.size', '.@min.size');

/** Undefined where Foundation raises, or the send is refused as unsafe. */
function attempt(send) {
  try {
    return { value: send() };
  } catch (error) {
    if (error instanceof ObjCException || error.code === 'ERR_OBJC_REFUSED') return undefined;
    throw error;
  }
}

test('reading', () => {
  let compared = 0;
  const agrees = (plan, start, ending) => {
    const { root } = build(plan);
    const path = start + ending;
    // Foundation orders anything but numbers by address.
    const sizes = ending && toJS(attempt(() => root.valueForKeyPath_(`${start}.@unionOfObjects.size`))?.value);
    if (ending && !(Array.isArray(sizes) && sizes.every(Number.isInteger))) return;
    const expected = attempt(() => root.valueForKeyPath_(path));
    if (expected === undefined) return;
    if (expected.value !== null) compared++;
    expect(toJS(kvc.get(root, path))).toEqual(toJS(expected.value));
  };
  fc.assert(fc.property(graphs, paths([...KEYS, ...OPERATORS]), endings, agrees), {
    seed: 15,
    numRuns: Number(process.env.RUNS ?? 2000),
  });
  expect(compared).toBeGreaterThan(200);
});

test('writing', () => {
  let compared = 0;
  const contents = (all) =>
    all.map((object) =>
      [...Object.keys(properties), 'missing'].map((key) => attempt(() => toJS(object.valueForKey_(key)) === 77)?.value),
    );
  const agrees = (plan, path) => {
    const [theirs, ours] = [build(plan), build(plan)];
    if (attempt(() => theirs.root.setValue_forKeyPath_(77, path)) === undefined) return;
    try {
      kvc.set(ours.root, path, 77);
    } catch (error) {
      // Where Foundation writes nothing through a nil, kvc says so.
      if (error.code === 'ERR_OBJC_NIL_PATH' && !contents(theirs.all).flat().includes(true)) return;
      throw error;
    }
    compared++;
    expect(contents(ours.all)).toEqual(contents(theirs.all));
  };
  fc.assert(fc.property(graphs, paths(KEYS), agrees), { seed: 15, numRuns: Number(process.env.RUNS ?? 1000) });
  expect(compared).toBeGreaterThan(100);
});

describe('hooks count as overrides do', () => {
  const thing = () => defineClass(uniqueName(), { properties }).new();

  test.each(['valueForKey:', 'valueForUndefinedKey:', 'valueForKeyPath:'])('on %s', (selector) => {
    const object = thing();
    const handle = hook(object, selector, { replace: () => 'stubbed' });
    expect(kvc.get(object, 'anything')).toBe('stubbed');
    handle.dispose();
    expect(kvc.describe(object, 'anything').readable).toBe(false);
  });

  test.each(['setValue:forKey:', 'setValue:forUndefinedKey:', 'setValue:forKeyPath:'])('on %s', (selector) => {
    const object = thing();
    const seen = [];
    hook(object, selector, { replace: (_, value, key) => void seen.push(`${key}=${value}`) });
    kvc.set(object, 'anything', 1);
    expect(seen).toEqual(['anything=1']);
  });

  test("whatever the key's own type is", () => {
    const object = thing();
    hook(object, 'setValue:forKey:', { replace: (original, value, key) => original(value?.length() ?? -1, key) });
    kvc.set(object, 'size', 'four');
    expect(object.size()).toBe(4);
    kvc.set(object, 'size', null);
    expect(object.size()).toBe(-1);
    hook(object, 'valueForKey:', { replace: () => 2.5 });
    expect(kvc.get(object, 'size')).toBe(2.5);
  });

  test('and may use kvc themselves', () => {
    const object = thing();
    hook(object, 'valueForKeyPath:', { replace: (_, path) => kvc.get(object, String(path)) + 1 });
    expect(kvc.get(object, 'size')).toBe(1);
  });
});

test.each(['a.release', 'a.@release', 'b.@sum.release', 'b.release'])(
  '%s is still refused where it would count',
  (path) => {
    const root = KINDS.aliasing.new();
    root.setA_(classes.NSObject.new());
    root.setB_([{ release: 1 }, classes.NSObject.new()]);
    expect(thrownBy(() => root.valueForKeyPath_(path)).code).toBe('ERR_OBJC_REFUSED');
    expect(thrownBy(() => kvc.get(root, path)).code).toBe('ERR_OBJC_REFUSED');
  },
);
