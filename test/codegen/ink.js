// What a module generated from test/fixtures/codegen.cf.h must do, whichever release generated it.
const { addressOf, classes, ref, release } = require('objc-runtime');
const { collect } = require('../helpers');

/** Checks that the ink that `make` gives lives while its wrapper does, whatever `use` does with it, and no longer. */
async function expectOneReference(make, use = () => {}) {
  const tally = classes.ORProbe.startTally();
  const ink = make();
  use(ink);
  await collect();
  expect(tally.deallocs()).toBe(0);
  release(ink);
  await collect();
  expect(tally.deallocs()).toBe(1);
}

/** What a call stores in its out-parameter. */
function storedBy(call) {
  const out = ref();
  call(out);
  return out.value;
}

/** `exported` gives the module, once it is imported. */
function testInk(exported) {
  const create = () => exported().ORInkCreate();
  const well = () => classes.ORInkwell.new();

  test.each([
    ["a Create function's result", create],
    ["a new method's result", () => well().newInk()],
    ["a Copy function's out-parameter", () => storedBy(exported().ORInkCopyRefill)],
    ["a copy method's out-parameter", () => storedBy((out) => well().copyRefill_(out))],
  ])('%s dies with its wrapper', (_, make) => expectOneReference(make));

  test.each([
    ["a Get function's result", (ink) => exported().ORInkGetSame(ink)],
    ["a method's result", (ink) => well().sameInk_(ink)],
    ["a Get function's out-parameter", (ink) => storedBy((out) => exported().ORInkGetInto(ink, out))],
  ])('%s is the same wrapper, and takes no reference', (_, get) =>
    expectOneReference(create, (ink) => expect(get(ink)).toBe(ink)),
  );

  test('a wrapper keeps its reference where a call consumes one', () =>
    expectOneReference(create, (ink) => {
      exported().ORInkUseUp(ink);
      well().useUp_(ink);
    }));

  test('counting by hand neither frees nor leaks', () =>
    expectOneReference(create, (ink) => {
      expect(ink.address).toBe(addressOf(ink));
      exported().ORInkRelease(exported().ORInkRetain(ink));
      exported().ORInkRelease(ink);
    }));

  test('a bridged type takes a macro or a constant, and gives a string', () => {
    const { kORInkBlack, kORInkBrand, ORInkCopyLabel } = exported();
    expect([kORInkBlack, kORInkBrand].map((text) => String(ORInkCopyLabel(text)))).toEqual(['black ink', 'Quill ink']);
  });

  test("an inline function's struct is passed by pointer", () => {
    expect(exported().ORInkMeasure(exported().ORInkSpotMake(2, 3.5))).toBe(7);
  });

  test('a function serves as a callback, also in a struct', () => {
    const ink = create();
    const press = (given, force) => (given === ink ? force * 2 : -1);
    expect([exported().ORInkApply(ink, press), exported().ORInkWrite({ ink, press })]).toEqual([6, 10]);
  });

  test('a function runs on another thread', async () => {
    expect(String(await exported().ORInkCopyLabel.async('red'))).toBe('red ink');
    await expect(exported().ORInkCopyLabel.async(1, 2)).rejects.toThrow('ORInkCopyLabel()');
  });
}

module.exports = { testInk };
