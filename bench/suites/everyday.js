// What programs do besides plain sends.
const objc = require('objc-runtime');
const { loadHandWritten, loadKoffi, loadSubject, warmUp } = require('../contestants');
const { collect, limit, race, ratios, verify } = require('../harness');

const { addressOf, cFunction, declareMethod, getAssociated, getClass, kvc, sendAsync, setAssociated, toJS, toObjC } =
  objc;

/** @typedef {import('../harness').Row} Row */

const koffi = loadKoffi();
const library = koffi.load(loadSubject());
const hand = /** @type {Record<'fromAddress' | 'format' | 'newObject', Function>} */ (loadHandWritten());
const subject = getClass('BenchSubject').new();
const add = cFunction('bench_add', { args: ['int', 'int'], returns: 'int' });
const koffiAdd = library.func('int bench_add(int, int)');

/** Each round ends with a collection, so that every release is paid for. */
const WITH_RELEASES = { count: 50_000, rounds: 9 };

/** @returns {Promise<Row>} */
async function scalarFunction() {
  const medians = await race({
    ours(count) {
      for (let call = 0; call < count; call++) verify(add(call, 1), call + 1);
    },
    koffi(count) {
      for (let call = 0; call < count; call++) verify(koffiAdd(call, 1), call + 1);
    },
  });
  return ratios('a C function with scalars', medians, { koffi: 1 });
}

/** @returns {Promise<Row[]>} */
async function keys() {
  subject.setLevel_(7);
  const read = await race({
    ours(count) {
      for (let call = 0; call < count; call++) verify(kvc.get(subject, 'level'), 7);
    },
    'sent by hand'(count) {
      for (let call = 0; call < count; call++) verify(subject.valueForKey_('level').intValue(), 7);
    },
  });
  const written = await race({
    ours(count) {
      for (let call = 0; call < count; call++) kvc.set(subject, 'level', call);
      verify(subject.level(), count - 1);
    },
    'sent by hand'(count) {
      for (let call = 0; call < count; call++) subject.setValue_forKey_(call, 'level');
      verify(subject.level(), count - 1);
    },
  });
  return [
    ratios('kvc.get of a scalar key', read, { 'sent by hand': 1 }),
    ratios('kvc.set', written, { 'sent by hand': 1.2 }),
  ];
}

/** @returns {Promise<Row>} */
async function freshBlock() {
  declareMethod('BenchSubject', 'callOnce:', {
    args: [{ block: { args: ['long'], returns: 'long' } }],
    returns: 'long',
  });
  const Step = koffi.proto('int64', ['void*', 'void*', 'int64']);
  const callFunction = library.func('bench_call_function', 'int64', [koffi.pointer(Step), 'void*', 'int64']);
  const medians = await race({
    ours(count) {
      for (let call = 0; call < count; call++)
        verify(
          subject.callOnce_(() => call),
          call,
        );
    },
    koffi(count) {
      for (let call = 0; call < count; call++)
        verify(
          callFunction(() => call, null, 1),
          call,
        );
    },
  });
  return ratios('a send with a fresh function as its block', medians, { koffi: limit(1.3, 2.5) });
}

/** @returns {Promise<Row[]>} */
async function otherThreads() {
  const koffiAsync = require('node:util').promisify(koffiAdd.async);
  const medians = await race({
    async send(count) {
      for (let call = 0; call < count; call++) verify(await sendAsync(subject, 'add:to:', call, 1), call + 1);
    },
    async function(count) {
      for (let call = 0; call < count; call++) verify(await add.async(call, 1), call + 1);
    },
    async koffi(count) {
      for (let call = 0; call < count; call++) verify(await koffiAsync(call, 1), call + 1);
    },
  });
  return [
    ratios('await sendAsync', { ours: medians.send, koffi: medians.koffi }, { koffi: 1.5 }),
    ratios("a C function's async", { ours: medians.function, koffi: medians.koffi }, { koffi: 1.5 }),
  ];
}

/** @returns {Promise<Row>} */
async function asString() {
  const medians = await race({
    ours(count) {
      for (let call = 0; call < count; call++) verify(String(subject.name()).length, 20);
    },
    toJS(count) {
      for (let call = 0; call < count; call++) verify(toJS(subject.name()).length, 20);
    },
  });
  return ratios('String(object.name())', medians, { toJS: undefined });
}

/** @returns {Promise<Row>} */
async function iteration() {
  const LENGTH = 100;
  const array = getClass('NSMutableArray').new();
  for (let index = 0; index < LENGTH; index++) array.addObject_(getClass('NSObject').new());
  const handArray = hand.fromAddress(addressOf(array));
  const medians = await race(
    {
      ours(count) {
        let seen = 0;
        while (seen < count) for (const item of array) seen += Number(item !== null);
        verify(seen, count);
        return collect();
      },
      'hand-written'(count) {
        let seen = 0;
        while (seen < count) for (const item of handArray.items()) seen += Number(item !== null);
        verify(seen, count);
        return collect();
      },
      'objectAtIndex:'(count) {
        for (let call = 0; call < count; call++) verify(array.objectAtIndex_(call % LENGTH) !== null, true);
        return collect();
      },
    },
    WITH_RELEASES,
  );
  return ratios('iterating an array, for each item', medians, {
    'hand-written': undefined,
    'objectAtIndex:': undefined,
  });
}

/** @returns {Promise<Row>} */
async function formats() {
  const NSString = getClass('NSString');
  const word = toObjC('word');
  const handWord = hand.fromAddress(addressOf(word));
  const medians = await race(
    {
      ours(count) {
        for (let call = 0; call < count; call++) verify(NSString.stringWithFormat_('%d %@', 7, word).length(), 6);
        return collect();
      },
      'hand-written'(count) {
        for (let call = 0; call < count; call++) verify(hand.format(7, handWord).length(), 6);
        return collect();
      },
    },
    { ...WITH_RELEASES, count: 20_000 },
  );
  return ratios('stringWithFormat:', medians, { 'hand-written': 1.4 });
}

/** @returns {Promise<Row>} */
async function associations() {
  const [friend, key, dictionary] = [subject.friend(), toObjC('key'), getClass('NSMutableDictionary').new()];
  const medians = await race({
    ours(count) {
      for (let call = 0; call < count; call++) {
        setAssociated(subject, 'key', friend);
        verify(getAssociated(subject, 'key'), friend);
      }
    },
    'a dictionary'(count) {
      for (let call = 0; call < count; call++) {
        dictionary.setObject_forKey_(friend, key);
        verify(dictionary.objectForKey_(key), friend);
      }
    },
  });
  return ratios('an associated object, set and read', medians, { 'a dictionary': undefined });
}

/** @returns {Promise<Row>} */
async function createCall() {
  const create = cFunction('BenchThingCreate', { returns: 'CFTypeRef' });
  const medians = await race(
    {
      ours(count) {
        for (let call = 0; call < count; call++) create();
        return collect();
      },
      'hand-written'(count) {
        for (let call = 0; call < count; call++) hand.newObject();
        return collect();
      },
    },
    WITH_RELEASES,
  );
  return ratios('a Core Foundation Create call, with its release', medians, { 'hand-written': undefined });
}

/** @returns {Promise<Row[]>} */
module.exports = async function measure() {
  warmUp();
  const rows = [];
  for (const work of [
    scalarFunction,
    keys,
    freshBlock,
    otherThreads,
    asString,
    iteration,
    formats,
    associations,
    createCall,
  ])
    rows.push(await work());
  return rows.flat();
};
