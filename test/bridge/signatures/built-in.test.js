const { BUILT_IN_METHODS, BUILT_IN_PROTOCOLS } = require('../../../dist/bridge/signatures/built-in');
const { completerFor } = require('../../../dist/bridge/cocoa/conventions');
const { vocabulary } = require('../../../dist/bridge/signatures/vocabulary');
const { compatibleCalls } = require('../../../dist/encoding/compare');
const { whyUncallable } = require('../../../dist/encoding/plan');
const { colonCount } = require('../../../dist/encoding/selectors');
const { classes, createDelegate, ref, release, toJS } = require('objc-runtime');
const { collect, loadFixtures, outputOf } = require('../../helpers');
const { differences } = require('../../helpers/differences');

const declarations = (table) =>
  Object.entries(table).flatMap(([owner, methods]) =>
    Object.entries(methods).map(([name, signature]) => ({ owner, name, signature })),
  );
const methods = declarations(BUILT_IN_METHODS);
const protocolMethods = declarations(
  Object.fromEntries(
    Object.entries(BUILT_IN_PROTOCOLS).map(([name, { required, optional }]) => [name, { ...required, ...optional }]),
  ),
);

// In a process of its own, to keep AppKit out of the one that runs the other tests.
const runtime = JSON.parse(
  outputOf(() => {
    const { classes, load, reflect } = require('objc-runtime');
    const { BUILT_IN_METHODS, BUILT_IN_PROTOCOLS } = require('../../dist/bridge/signatures/built-in');
    load('AppKit');
    const encodings = (list, wanted) =>
      list
        .map(({ kind, selector, encoding }) => [`${kind === 'class' ? '+' : ''}${selector}`, encoding])
        .filter(([name]) => Object.hasOwn(wanted, name))
        .reverse();
    const found = {};
    for (const [name, wanted] of Object.entries(BUILT_IN_METHODS)) {
      if (classes[name])
        found[name] = Object.fromEntries(encodings(reflect.methods(name, { inherited: true }), wanted));
    }
    for (const [name, { required, optional }] of Object.entries(BUILT_IN_PROTOCOLS)) {
      // GNUstep puts some delegate methods on NSObject.
      const known = reflect.methods('NSObject');
      if (reflect.protocolNames().includes(name))
        known.unshift(...reflect.protocol(name).required, ...reflect.protocol(name).optional);
      found[name] = Object.fromEntries(encodings(known, { ...required, ...optional }));
    }
    console.log(JSON.stringify(found));
  }),
);

const label = ({ owner, name }) => `${owner} ${name}`;
const typeOf = ({ signature }) => vocabulary.signature(signature, 'method', (name) => name in classes);

test('every declaration is callable, and has as many arguments as its selector', () => {
  const isWrong = (each) => typeOf(each).args.length !== colonCount(each.name) || whyUncallable(typeOf(each));
  expect([...methods, ...protocolMethods].filter(isWrong).map(label)).toEqual([]);
});

test("every protocol's parents are declared too", () => {
  const parents = Object.values(BUILT_IN_PROTOCOLS).flatMap((protocol) => protocol.extends ?? []);
  expect(Object.keys(BUILT_IN_PROTOCOLS)).toEqual(expect.arrayContaining(parents));
});

test.each([
  ['method', methods, 100],
  ['protocol method', protocolMethods, 20],
])("every %s that the runtime has fits the runtime's encoding", (_, list, atLeast) => {
  const present = list.filter(({ owner, name }) => runtime[owner]?.[name] !== undefined);
  const fits = (each) => compatibleCalls(typeOf(each), vocabulary.parseCall(runtime[each.owner][each.name], 'method'));
  const misfits = present.filter((each) => !fits(each) && !differences.otherSignatures.includes(label(each)));
  expect(misfits.map((each) => `${label(each)} ${runtime[each.owner][each.name]}`)).toEqual([]);
  expect(present.length).toBeGreaterThan(atLeast);
});

test("NSAppleScript's error is a dictionary, so it cannot be left out as an NSError can", () => {
  const takesError = (each) => completerFor(label(each), each.name, typeOf(each)) !== undefined;
  const named = methods.filter(({ name, signature }) => /error:$/i.test(name) && !signature.variadic);
  const owners = (list) => [...new Set(list.map(({ owner }) => owner))];
  expect(owners(named.filter(takesError))).toEqual(['NSURL']);
  expect(owners(named.filter((each) => !takesError(each)))).toEqual(['NSAppleScript']);
});

test("a stream's buffer is a Pointer, and is not read as text", () => {
  const stream = loadFixtures().ORBufferStream.new();
  const [buffer, length] = [ref(), ref()];
  expect(stream.getBuffer_length_(buffer, length)).toBe(true);
  expect([buffer.value.value, length.value]).toEqual([200, 2]);
});

test("a ref() has room for all of a bitmap's planes", () => {
  const output = outputOf(() => {
    const { classes, load, ref, send } = require('objc-runtime');
    load('AppKit');
    const bitmap = send(
      classes.NSBitmapImageRep.alloc(),
      'initWithBitmapDataPlanes:pixelsWide:pixelsHigh:bitsPerSample:samplesPerPixel:hasAlpha:isPlanar:colorSpaceName:bytesPerRow:bitsPerPixel:',
      ...[null, 2, 2, 8, 3, false, true, 'NSDeviceRGBColorSpace', 0, 0],
    );
    const planes = ref();
    bitmap.getBitmapDataPlanes_(planes);
    const addresses = planes.value.slice(0, 3).map(({ address }) => address);
    console.log(planes.value.length, new Set(addresses).size, addresses[0] === bitmap.bitmapData().address);
  });
  expect(output).toBe('5 3 true');
});

test('an object that replaces a decoded one is handed over with a reference', () => {
  const output = outputOf(async () => {
    const { classes, createDelegate, defineClass, release, weak } = require('objc-runtime');
    const { setTimeout: sleep } = require('node:timers/promises');
    const replacement = classes.NSObject.new();
    const decode = (root, delegate) => {
      const data = classes.NSKeyedArchiver.archivedDataWithRootObject_(root);
      const unarchiver = classes.NSKeyedUnarchiver.alloc().initForReadingWithData_(data);
      unarchiver.setDelegate_(delegate);
      const result = unarchiver.decodeObjectForKey_('root');
      unarchiver.finishDecoding();
      release(unarchiver);
      return result === replacement;
    };
    const Replaced = defineClass('ORReplacedOnWaking', {
      protocols: ['NSCoding'],
      methods: {
        encodeWithCoder_() {},
        initWithCoder_() {
          return super.init();
        },
        awakeAfterUsingCoder_: () => replacement,
      },
    });
    let decoded;
    const delegate = createDelegate({
      protocols: ['NSKeyedUnarchiverDelegate'],
      methods: {
        'unarchiver:didDecodeObject:'(_, object) {
          decoded = weak(object);
          return replacement;
        },
      },
    });
    for (const [root, asked] of [
      [Replaced.new(), null],
      [classes.NSMutableArray.new(), delegate],
    ]) {
      const isReplaced = decode(root, asked);
      for (let round = 0; round < 4; round++) await sleep(1).then(() => globalThis.gc());
      await sleep(1);
      console.log(isReplaced, replacement.retainCount(), decoded?.deref() ?? null);
    }
  });
  expect(output).toBe(`true 1 null\ntrue ${differences.leaksDecodedReplacement ? 2 : 1} null`);
});

test("null from an unarchiver's delegate keeps the decoded object", async () => {
  const data = classes.NSKeyedArchiver.archivedDataWithRootObject_(['long enough to be on the heap']);
  const unarchiver = classes.NSKeyedUnarchiver.alloc().initForReadingWithData_(data);
  const methods = { 'unarchiver:didDecodeObject:': () => null };
  unarchiver.setDelegate_(createDelegate({ protocols: ['NSKeyedUnarchiverDelegate'], methods }));
  const root = unarchiver.decodeObjectForKey_('root');
  unarchiver.finishDecoding();
  release(unarchiver);
  await collect();
  expect(toJS(root)).toEqual(['long enough to be on the heap']);
});
