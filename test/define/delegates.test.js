const { createDelegate, createForwarder, release, send, toJS, toObjC } = require('objc-runtime');
const { collect, loadFixtures } = require('../helpers');

const { NSKeyedArchiver, NSMutableData, NSXMLParser, ORDelegator, ORNativeCaller, ORProbe, ORValues } = loadFixtures();
const START = 'parser:didStartElement:namespaceURI:qualifiedName:attributes:';
const protocols = ['NSXMLParserDelegate'];
const parserOf = (xml) => NSXMLParser.alloc().initWithData_(Buffer.from(xml));
const answering = (text) => createDelegate({ methods: { answer: { returns: 'id', run: () => text } } });

describe('createDelegate', () => {
  test("an NSXMLParser's inline delegate reports each element after a collect", async () => {
    const seen = [];
    const parser = parserOf('<a><b id="1"/><c/></a>');
    parser.setDelegate_(
      createDelegate({
        protocols,
        methods: { [START]: (_, name, uri, qualified, attributes) => seen.push([String(name), toJS(attributes)]) },
      }),
    );
    await collect();
    expect(parser.parse()).toBe(true);
    expect(seen).toEqual([
      ['a', {}],
      ['b', { id: '1' }],
      ['c', {}],
    ]);
  });

  test('a result reaches Foundation', () => {
    const archiver = NSKeyedArchiver.alloc().initForWritingWithMutableData_(NSMutableData.data());
    const encoded = [];
    archiver.setDelegate_(
      createDelegate({
        protocols: ['NSKeyedArchiverDelegate'],
        methods: {
          archiver_willEncodeObject_: () => 'replaced',
          archiver_didEncodeObject_: (_, object) => encoded.push(String(object)),
        },
      }),
    );
    archiver.encodeObject_forKey_('original', 'key');
    archiver.finishEncoding();
    expect(encoded).toEqual(['replaced']);
  });

  test('two delegates share nothing', () => {
    const [a, b] = [answering('a'), answering('b')];
    const other = createDelegate({ methods: { answer: { returns: 'double', run: () => 2.5 }, extra: { run() {} } } });
    expect([a, b].map((delegate) => String(ORNativeCaller.objectFrom_selector_(delegate, 'answer')))).toEqual([
      'a',
      'b',
    ]);
    expect(other.answer()).toBe(2.5);
    expect([a.respondsToSelector_('extra'), other.respondsToSelector_('extra'), a.extra]).toEqual([
      false,
      true,
      undefined,
    ]);
  });

  test('delegates of different protocols may share methods that use super', () => {
    const methods = {
      isEqual_(other) {
        return !super.isEqual_(other);
      },
    };
    const delegates = [createDelegate({ methods }), createDelegate({ protocols, methods })];
    expect(delegates.map((delegate) => delegate.isEqual_(delegate))).toEqual([false, false]);
  });

  test('this is the delegate, which conforms to its protocols and answers only what it was given', () => {
    let receiver;
    const delegate = createDelegate({
      protocols: ['NSTableViewDataSource'],
      methods: {
        numberOfRowsInTableView_() {
          receiver = this;
          return 3;
        },
      },
    });
    expect(delegate.numberOfRowsInTableView_(null)).toBe(3);
    expect(receiver).toBe(delegate);
    expect(delegate.conformsToProtocol_('NSTableViewDataSource')).toBe(true);
    expect(delegate.respondsToSelector_('tableView:viewForTableColumn:row:')).toBe(false);
  });

  test('a misspelt selector throws at definition, with the right one', () => {
    expect(() => createDelegate({ protocols, methods: { parserDidStartDocumnet_() {} } })).toThrow(
      /parserDidStartDocument:/,
    );
  });

  test("a method's error reaches the caller of parse", () => {
    const parser = parserOf('<a/>');
    const fail = () => {
      throw new Error('from the delegate');
    };
    parser.setDelegate_(createDelegate({ protocols, methods: { [START]: fail } }));
    expect(() => parser.parse()).toThrow('from the delegate');
  });

  test.each(['Delegate', 'DataSource', 'Target'])(
    'a receiver of set%s: keeps it as long as it is set',
    async (role) => {
      const owner = ORDelegator.new();
      const attach = (text) => {
        const run = () => text;
        send(owner, `set${role}:`, createDelegate({ methods: { answer: { returns: 'id', run } } }));
        return new WeakRef(run);
      };
      const [first, second] = [attach('first'), attach('second')];
      await collect();
      expect([String(send(owner, `ask${role}:`, 'answer')), first.deref()]).toEqual(['second', undefined]);
      send(owner, `set${role}:`, null);
      await collect();
      expect(second.deref()).toBeUndefined();
    },
  );

  test('it dies with its receiver', async () => {
    const tally = ORProbe.startTally();
    const owner = ORDelegator.new();
    owner.setDelegate_(answering(ORProbe.new()));
    await collect();
    expect(tally.alive()).toBe(2);
    release(owner);
    await collect();
    expect(tally.alive()).toBe(0);
  });
});

describe('createForwarder', () => {
  test("watches a delegate's calls while the real delegate still gets them all", async () => {
    const [watched, real] = [[], []];
    const parser = parserOf('<a>text<b/></a>');
    (() => {
      const delegate = createDelegate({
        protocols,
        methods: {
          [START]: (_, name) => real.push(String(name)),
          parser_foundCharacters_: (_, text) => real.push(String(text)),
        },
      });
      const watch = (...args) => {
        watched.push(String(args[1]));
        send(delegate, START, ...args);
      };
      parser.setDelegate_(createForwarder({ to: [delegate], protocols, methods: { [START]: watch } }));
    })();
    await collect();
    parser.parse();
    expect([watched, real]).toEqual([
      ['a', 'b'],
      ['a', 'text', 'b'],
    ]);
  });

  test('passes a message to the first target that answers, and respondsToSelector: agrees', () => {
    const forwarder = createForwarder({
      to: [toObjC('four'), answering('first'), answering('second'), ORValues.new()],
    });
    expect([forwarder.length(), String(ORNativeCaller.objectFrom_selector_(forwarder, 'answer'))]).toEqual([
      4,
      'first',
    ]);
    expect(forwarder.echoRange_([1, 2])).toEqual({ location: 1, length: 2 });
    expect(['length', 'answer', 'missing'].map((name) => forwarder.respondsToSelector_(name))).toEqual([
      true,
      true,
      false,
    ]);
    expect(forwarder.missing).toBeUndefined();
  });

  test("conforms to its own protocols and its targets'", () => {
    const forwarder = createForwarder({ to: [toObjC('four')], protocols });
    const asked = [...protocols, 'NSCopying', 'NSLocking', null];
    expect(asked.map((protocol) => forwarder.conformsToProtocol_(protocol))).toEqual([true, true, false, false]);
  });

  test('raises for a native caller when no target answers', () => {
    const raised = ORNativeCaller.catchFrom_selector_(createForwarder({ to: [answering('x')] }), 'missing');
    expect(String(raised.reason())).toContain('missing');
  });

  test.each([[undefined], [[null]], [[{}]]])('refuses the targets %p', (to) => {
    expect(() => createForwarder({ to })).toThrow(TypeError);
  });
});
