// Native loops that call JavaScript: methods, blocks and hooks.
const { addressOf, callback, cFunction, defineClass, getClass, hook } = require('objc-runtime');
const { loadKoffi, loadSubject, warmUp } = require('../contestants');
const { limit, race, ratios, verify } = require('../harness');

const koffi = loadKoffi();
const library = koffi.load(loadSubject());
const callMethod = cFunction('bench_call_method', { args: ['id', 'long'], returns: 'long' });
const callBlock = cFunction('bench_call_block', {
  args: [{ block: { args: ['long'], returns: 'long' } }, 'long'],
  returns: 'long',
});

/**
 * @param {import('objc-runtime').ObjCObject} object
 * @returns {import('../harness').Contestant}
 */
function stepping(object) {
  return (count) => verify(callMethod(object, count), count);
}

/**
 * @param {string} name
 * @returns {import('objc-runtime').ObjCObject}
 */
function instanceOfNewClass(name) {
  return defineClass(name, { extends: 'BenchSubject' }).new();
}

/** @returns {Promise<import('../harness').Row[]>} */
module.exports = async function measure() {
  warmUp();
  const scripted = defineClass('BenchScripted', {
    extends: 'BenchSubject',
    methods: { 'step:': (number) => number + 1 },
  }).new();
  const Step = koffi.proto('int64', ['void*', 'void*', 'int64']);
  const callFunction = library.func('bench_call_function', 'int64', [koffi.pointer(Step), 'void*', 'int64']);
  const step = koffi.register(
    (/** @type {unknown} */ _self, /** @type {unknown} */ _selector, /** @type {number} */ number) => number + 1,
    koffi.pointer(Step),
  );
  const viaKoffi = (/** @type {number} */ count) => verify(callFunction(step, addressOf(scripted), count), count);

  const hooked = instanceOfNewClass('BenchHooked');
  const marked = instanceOfNewClass('BenchMarked');
  const restored = instanceOfNewClass('BenchRestored');
  const sibling = getClass('BenchMarked').new();
  const passThrough = { replace: (/** @type {Function} */ original, /** @type {number} */ number) => original(number) };
  hook('BenchHooked', 'step:', passThrough);
  hook(marked, 'step:', passThrough);
  // The class only inherits the method, so the hook's interceptor cannot be taken out again: the worst case.
  hook('BenchRestored', 'step:', passThrough).dispose();

  const signature = /** @type {const} */ ({ args: ['void*', 'void*', 'long'], returns: 'long' });
  const callPointer = cFunction('bench_call_function', { args: ['void*', 'void*', 'long'], returns: 'long' });
  const pointer = callback(signature, (_self, _selector, number) => Number(number) + 1);
  const plain = { function: { args: ['long'], returns: 'long' } };
  const callPlain = cFunction('bench_call_plain', { args: [plain, 'long'], returns: 'long' });
  const Plain = koffi.pointer(koffi.proto('int64', ['int64']));
  const koffiPlain = library.func('bench_call_plain', 'int64', [Plain, 'int64']);
  const next = (/** @type {number} */ number) => number + 1;
  const registered = koffi.register(next, Plain);
  const medians = await race({
    plain: (count) => verify(callPlain(next, count), count),
    koffiPlain: (count) => verify(koffiPlain(registered, count), count),
    function: (count) => verify(callPointer(pointer, scripted, count), count),
    method: stepping(scripted),
    block: (count) =>
      verify(
        callBlock((/** @type {number} */ number) => number + 1, count),
        count,
      ),
    koffi: viaKoffi,
    hooked: stepping(hooked),
    sibling: stepping(sibling),
    restored: stepping(restored),
    original: stepping(getClass('BenchSubject').new()),
  });
  const { original } = medians;
  /** @type {(work: string, ours: number) => import('../harness').Row} */
  const overhead = (work, ours) => ({
    work,
    unit: 'ns',
    medians: { ours, original },
    checks: [{ what: 'ours - original, ns', value: ours - original, most: 15 }],
  });
  return [
    ratios(
      'a native call to a JavaScript method',
      { ours: medians.method, koffi: medians.koffi },
      { koffi: limit(0.9, 0.7) },
    ),
    ratios(
      'a native call to a JavaScript block',
      { ours: medians.block, koffi: medians.koffi },
      { koffi: limit(0.9, 0.7) },
    ),
    ratios('a native call to a C callback', { ours: medians.plain, koffi: medians.koffiPlain }, { koffi: 0.9 }),
    ratios(
      'the same with two pointers, which we make Pointers of',
      { ours: medians.function, koffi: medians.koffi },
      { koffi: 1.2 },
    ),
    ratios(
      'a native call through a pass-through hook',
      { ours: medians.hooked, 'JavaScript method': medians.method },
      { 'JavaScript method': 2.5 },
    ),
    overhead('a native call on the sibling of a hooked object', medians.sibling),
    overhead('a native call after a hook is removed', medians.restored),
  ];
};
