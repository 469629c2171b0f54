// A delegate lives as long as its receiver points at it, however the setter was reached.
const {
  createDelegate,
  createForwarder,
  defineClass,
  defineProtocol,
  hook,
  kvc,
  reflect,
  toObjC,
  weak,
} = require('objc-runtime');
const { createMock } = require('objc-runtime/testing');
const { collect, loadFixtures, outputOf, thrownBy, uniqueName } = require('../helpers');

const { ORSpeaker } = loadFixtures();

const MAKERS = {
  createDelegate: () => createDelegate({ methods: {} }),
  createForwarder: () => createForwarder({ to: [toObjC([])] }),
  createMock: () => createMock('NSXMLParserDelegate'),
};

/** Apart from the test, so that nothing there holds the delegate. */
function give(way, receiver, make = MAKERS.createDelegate) {
  const delegate = make();
  way(receiver, delegate);
  return weak(delegate);
}

async function isAlive(reference) {
  await collect();
  return reference.deref() !== null;
}

const direct = (speaker, delegate) => speaker.setDelegate_(delegate);
const WAYS = {
  'a send': direct,
  'kvc.set': (speaker, delegate) => kvc.set(speaker, 'delegate', delegate),
  'a key path': (speaker, delegate) => toObjC({ speaker }).setValue_forKeyPath_(delegate, 'speaker.delegate'),
  'a dictionary': (speaker, delegate) => speaker.setValuesForKeysWithDictionary_({ delegate }),
  'compiled code': (speaker, delegate) => speaker.adopt_([delegate]),
};

test('each kind, set in each way, lasts until it is replaced', async () => {
  const cases = Object.entries(MAKERS).flatMap(([kind, make]) =>
    Object.entries(WAYS).map(([name, way]) => {
      const speaker = ORSpeaker.new();
      return { title: `${kind} by ${name}`, speaker, delegate: give(way, speaker, make) };
    }),
  );
  await collect();
  expect(cases.filter(({ delegate }) => delegate.deref() === null).map(({ title }) => title)).toEqual([]);
  for (const { speaker } of cases) speaker.adopt_([]);
  await collect();
  expect(cases.filter(({ delegate }) => delegate.deref() !== null).map(({ title }) => title)).toEqual([]);
});

// In a process of its own, each is the first time that native code gets a delegate.
test.each([
  'speaker = ORSpeaker.speakerWithDelegate_(delegate)',
  'speaker.adopt_([delegate])',
  "speaker.adoptFrom_(createDelegate({ methods: { delegate: { returns: 'id', run: () => box.pop() } } }))",
])('it is kept after %s', (statement) => {
  const output = outputOf(
    `const { classes: { ORSpeaker }, createDelegate, weak } = require('objc-runtime');
    let speaker = ORSpeaker.new();
    const box = [];
    const reference = ((delegate) => { box.push(delegate); ${statement}; box.pop(); return weak(delegate); })(createDelegate({ methods: {} }));
    require('../../test/helpers').collect().then(() => console.log(reference.deref() !== null && speaker !== null));`,
    { fixtures: true },
  );
  expect(output).toBe('true');
});

test('it dies with its receiver', async () => {
  expect(await isAlive(give(WAYS['compiled code'], ORSpeaker.new()))).toBe(false);
});

test.each(['a send', 'compiled code'])('a setter that turns the next one down keeps the first, by %s', async (way) => {
  const speaker = ORSpeaker.new();
  const first = give(WAYS[way], speaker);
  speaker.lock();
  give(WAYS[way], speaker);
  expect(await isAlive(first)).toBe(true);
});

describe('what is passed on in its place is kept', () => {
  const made = [];
  function wrap(delegate) {
    const forwarder = delegate && createForwarder({ to: [delegate] });
    made.push(forwarder && weak(forwarder));
    return forwarder;
  }

  async function expectKeptUntilCleared(speaker) {
    give(direct, speaker);
    const forwarder = made.at(-1);
    expect(await isAlive(forwarder)).toBe(true);
    speaker.setDelegate_(null);
    expect(await isAlive(forwarder)).toBe(false);
  }

  test('by a hook', async () => {
    const handle = hook(ORSpeaker, 'setDelegate:', { replace: (original, delegate) => original(wrap(delegate)) });
    await expectKeptUntilCleared(ORSpeaker.new());
    handle.dispose();
  });

  test('by an override', () => {
    const methods = {
      setDelegate_(delegate) {
        super.setDelegate_(wrap(delegate));
      },
    };
    return expectKeptUntilCleared(defineClass(uniqueName(), { extends: ORSpeaker, methods }).new());
  });
});

test.each(['delegate', 'dataSource', 'target'])('a later class keeps its weak %s', async (key) => {
  give(WAYS['compiled code'], ORSpeaker.new());
  const owner = defineClass(uniqueName(), { properties: { [key]: { type: 'id', memory: 'weak' } } }).new();
  expect(await isAlive(give((receiver, delegate) => receiver.setValue_forKey_(delegate, key), owner))).toBe(true);
  expect(kvc.get(owner, key)).not.toBeNull();
});

describe('a protocol that the runtime lacks', () => {
  const methods = () => ({ ping: { returns: 'int', run: () => 1 } });

  test('can be adopted where every signature is given, and defined later', () => {
    const name = uniqueName('Protocol');
    expect(createDelegate({ protocols: [name], methods: methods() }).conformsToProtocol_(name)).toBe(true);
    const Adopter = defineClass(uniqueName(), { protocols: [name], methods: methods() });
    defineProtocol(name, { required: { pong: {} } });
    expect(reflect.conformance(Adopter, name)).toEqual({ declared: true, missing: ['pong'] });
  });

  test('is refused where a method needs it', () => {
    const definition = { protocols: ['NSXMLParserDelegat'], methods: { ...methods(), 'parserDidEndDocument:'() {} } };
    expect(thrownBy(() => createDelegate(definition))).toMatchObject({
      code: 'ERR_OBJC_UNKNOWN_PROTOCOL',
      message: expect.stringContaining('NSXMLParserDelegate'),
    });
  });
});
