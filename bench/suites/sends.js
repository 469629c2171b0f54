// Messages from JavaScript. Each contestant has a loop of its own, so that none shares V8's feedback with another.
const { addressOf, declareMethod, defineClass, getClass, toJS, toObjC } = require('objc-runtime');
const { loadHandWritten, loadKoffi, loadSubject, warmUp } = require('../contestants');
const { collect, limit, race, ratios, verify } = require('../harness');

/** @typedef {import('../harness').Row} Row */
/** @typedef {import('objc-runtime').ObjCObject} ObjCObject */
/** @typedef {Function & ((...args: any[]) => any)} Loose */
/** @typedef {Parameters<typeof koffi.pointer>[1]} KoffiType */

const koffi = loadKoffi();
loadSubject();
const hand =
  /** @type {Record<string, Loose> & { fromAddress: Loose, newObject: Loose, share: Loose, floorLength: Loose }} */ (
    loadHandWritten()
  );
const TEXT = 'twenty characters...';
const string = toObjC(TEXT);
const subject = getClass('BenchSubject').new();
const friend = subject.friend();
const [handString, handSubject, handFriend] = [string, subject, friend].map((object) =>
  hand.fromAddress(addressOf(object)),
);

const selectorNamed = koffi.load(null).func('void* sel_registerName(const char*)');
const Range = koffi.struct({ location: 'uint64', length: 'uint64' });
const Rect = koffi.struct({
  origin: koffi.struct({ x: 'double', y: 'double' }),
  size: koffi.struct({ width: 'double', height: 'double' }),
});

/**
 * With the implementation looked up beforehand.
 * @param {ObjCObject} object
 * @param {string} selector
 * @param {KoffiType} result
 * @param {KoffiType[]} args
 * @returns {[call: Loose, receiver: bigint, selector: unknown]}
 */
function throughKoffi(object, selector, result, ...args) {
  const prototype = koffi.proto(result, ['void*', 'void*', ...args]);
  return [
    koffi.decode(object.methodForSelector_(selector).address, prototype),
    addressOf(object),
    selectorNamed(selector),
  ];
}

/** @returns {Promise<Row>} */
async function scalarResult() {
  const [length, receiver, selector] = throughKoffi(string, 'length', 'uint64');
  const shared = new ArrayBuffer(16);
  const words = new Int32Array(shared);
  const { floorLength } = hand;
  hand.share(shared);
  new BigUint64Array(shared)[0] = addressOf(string);
  const medians = await race({
    ours(count) {
      for (let call = 0; call < count; call++) verify(string.length(), 20);
    },
    'hand-written'(count) {
      for (let call = 0; call < count; call++) verify(handString.length(), 20);
    },
    koffi(count) {
      for (let call = 0; call < count; call++) verify(length(receiver, selector), 20);
    },
    floor(count) {
      for (let call = 0; call < count; call++) verify((floorLength(), words[2]), 20);
    },
  });
  return ratios('scalar result: string.length()', medians, {
    'hand-written': limit(0.7, 0.6),
    koffi: limit(undefined, 1),
    floor: undefined,
  });
}

/** @returns {Promise<Row>} */
async function scalarArguments() {
  const [add, receiver, selector] = throughKoffi(subject, 'add:to:', 'int64', 'int64', 'int64');
  const medians = await race({
    ours(count) {
      for (let call = 0; call < count; call++) verify(subject.add_to_(call, 1), call + 1);
    },
    'hand-written'(count) {
      for (let call = 0; call < count; call++) verify(handSubject.add(call, 1), call + 1);
    },
    koffi(count) {
      for (let call = 0; call < count; call++) verify(add(receiver, selector, call, 1), call + 1);
    },
  });
  return ratios('two scalar arguments', medians, { 'hand-written': limit(0.7, 0.6), koffi: limit(undefined, 1) });
}

/** @returns {Promise<Row>} */
async function objectArgument() {
  const [isFriend, receiver, selector] = throughKoffi(subject, 'isFriend:', 'bool', 'void*');
  const other = addressOf(friend);
  const medians = await race({
    ours(count) {
      for (let call = 0; call < count; call++) verify(subject.isFriend_(friend), true);
    },
    'hand-written'(count) {
      for (let call = 0; call < count; call++) verify(handSubject.isFriend(handFriend), true);
    },
    koffi(count) {
      for (let call = 0; call < count; call++) verify(isFriend(receiver, selector, other), true);
    },
  });
  return ratios('object argument', medians, { 'hand-written': 0.5, koffi: limit(undefined, 1) });
}

/** @returns {Promise<Row>} */
async function eightClasses() {
  const ours = Array.from({ length: 8 }, (_, index) =>
    defineClass(`BenchSubject${index}`, { extends: 'BenchSubject' }).new(),
  );
  const theirs = ours.map((object) => hand.fromAddress(addressOf(object)));
  const medians = await race({
    ours(count) {
      for (let call = 0; call < count; call++) verify(/** @type {(typeof ours)[0]} */ (ours[call & 7]).value(), 7);
    },
    'hand-written'(count) {
      for (let call = 0; call < count; call++) verify(theirs[call & 7].value(), 7);
    },
  });
  return ratios('one selector over eight classes', medians, { 'hand-written': 1 });
}

/** @returns {Promise<Row[]>} */
async function wrappers() {
  const NSObject = getClass('NSObject');
  const options = { count: 200_000, rounds: 9 };
  // Each round ends with a collection and the finalizers, so every release is paid for.
  const made = await race(
    {
      ours(count) {
        for (let call = 0; call < count; call++) NSObject.new();
        return collect();
      },
      'hand-written'(count) {
        for (let call = 0; call < count; call++) hand.newObject();
        return collect();
      },
    },
    options,
  );
  const found = await race(
    {
      ours(count) {
        for (let call = 0; call < count; call++) verify(subject.friend(), friend);
        return collect();
      },
      'hand-written'(count) {
        for (let call = 0; call < count; call++) handSubject.friend();
        return collect();
      },
    },
    options,
  );
  return [
    ratios('new object, with its release: NSObject.new()', made, { 'hand-written': 0.6 }),
    ratios('an object that already has a wrapper', found, { 'hand-written': 0.3 }),
  ];
}

/** @returns {Promise<Row[]>} */
async function structs() {
  const [shift, receiver, shiftSelector] = throughKoffi(subject, 'shift:', Range, Range);
  const [inset, , insetSelector] = throughKoffi(subject, 'inset:', Rect, Rect);
  const range = { location: 1, length: 2 };
  const rect = { origin: { x: 0.5, y: 0.5 }, size: { width: 9.5, height: 9.5 } };
  const ranges = await race({
    ours(count) {
      for (let call = 0; call < count; call++) verify(subject.shift_(range).location, 2);
    },
    koffi(count) {
      for (let call = 0; call < count; call++) verify(shift(receiver, shiftSelector, range).location, 2);
    },
  });
  const rects = await race({
    ours(count) {
      for (let call = 0; call < count; call++) verify(subject.inset_(rect).size.width, 7.5);
    },
    koffi(count) {
      for (let call = 0; call < count; call++) verify(inset(receiver, insetSelector, rect).size.width, 7.5);
    },
  });
  return [ratios('NSRange in and out', ranges, { koffi: 0.5 }), ratios('NSRect in and out', rects, { koffi: 0.5 })];
}

/** @returns {Promise<Row>} */
async function matrices() {
  declareMethod('BenchSubject', 'twice:', { args: ['simd_float4x4'], returns: 'simd_float4x4' });
  const matrix = { columns: [0, 1, 2, 3].map((column) => [0.5, 1.5, 2.5, column]) };
  const medians = await race({
    ours(count) {
      for (let call = 0; call < count; call++) verify(subject.twice_(matrix).columns[3][3], 6);
    },
    'hand-written'(count) {
      for (let call = 0; call < count; call++) verify(handSubject.twice(matrix).columns[3][3], 6);
    },
  });
  return ratios('simd_float4x4 in and out', medians, { 'hand-written': 1 });
}

/** @returns {Promise<Row[]>} */
async function strings() {
  const passed = await race({
    ours(count) {
      for (let call = 0; call < count; call++) verify(subject.lengthOf_(TEXT), 20);
    },
    'hand-written'(count) {
      for (let call = 0; call < count; call++) verify(handSubject.lengthOf(TEXT), 20);
    },
  });
  const read = await race({
    ours(count) {
      for (let call = 0; call < count; call++) verify(toJS(string).length, 20);
    },
    'hand-written'(count) {
      for (let call = 0; call < count; call++) verify(handString.toString().length, 20);
    },
  });
  const returned = await race({
    ours(count) {
      for (let call = 0; call < count; call++) verify(toJS(subject.name()).length, 20);
    },
    'hand-written'(count) {
      for (let call = 0; call < count; call++) verify(handSubject.nameText().length, 20);
    },
  });
  return [
    ratios('a 20-character string in', passed, { 'hand-written': 1 }),
    ratios('a 20-character string out: toJS(string)', read, { 'hand-written': 1 }),
    ratios('a send, then its string out: toJS(object.name())', returned, { 'hand-written': 1 }),
  ];
}

/** @returns {Promise<Row[]>} */
module.exports = async function measure() {
  warmUp();
  const rows = [];
  for (const work of [
    scalarResult,
    scalarArguments,
    objectArgument,
    eightClasses,
    structs,
    matrices,
    strings,
    wrappers,
  ])
    rows.push(await work());
  return rows.flat();
};
