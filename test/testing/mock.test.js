const { addMethods, classes, defineClass, defineProtocol, kvc, toJS, toObjC, weak } = require('objc-runtime');
const { createMock, restoreAll, spyOn, stub } = require('objc-runtime/testing');
const { collect, loadFixtures, thrownBy, uniqueName } = require('../helpers');

const { ORHookBase, ORHookCaller, ORHookChild, ORHookShapes, ORProbe, ORTraced } = loadFixtures();

afterEach(restoreAll);

describe('a mock of a class', () => {
  test('gives zero to native callers, for inherited methods too, and runs none of the real code', async () => {
    const tally = ORProbe.startTally();
    const [child, shapes] = [createMock(ORHookChild), createMock('ORHookShapes')];
    expect([ORHookCaller.count_by_(child, 'numberOfComponents'), child.word()]).toEqual([0, null]);
    expect(ORHookCaller.grow_(shapes)).toEqual({ origin: { x: 0, y: 0 }, size: { width: 0, height: 0 } });
    expect([ORHookCaller.catchFrom_(shapes), shapes.skipFirst_('x'), tally.created()]).toEqual([null, null, 0]);
    expect(await child).toBe(child);
  });

  test('passes for that class, and answers only its selectors', () => {
    const mock = createMock(ORHookChild);
    const kinds = [ORHookChild, ORHookBase, classes.NSObject, ORTraced, null];
    expect(kinds.map((cls) => mock.isKindOfClass_(cls))).toEqual([true, true, true, false, false]);
    expect(['word', 'total:'].map((selector) => mock.respondsToSelector_(selector))).toEqual([true, false]);
    expect(createMock(ORHookShapes).conformsToProtocol_('NSCopying')).toBe(true);
    expect(() => stub(mock, 'numberOfComponent', 1)).toThrow(/Did you mean numberOfComponents/);
  });

  test('takes stubs and spies of its own', () => {
    const [mock, other] = [createMock(ORHookBase), createMock(ORHookBase)];
    stub(mock, 'level', 7);
    const setter = spyOn(mock, 'setLevel:');
    kvc.set(mock, 'level', 3);
    expect([kvc.get(mock, 'level'), kvc.get(other, 'level'), setter.calls]).toEqual([7, 0, [[3]]]);
    expect(mock.class()).toBe(other.class());
    restoreAll();
    expect(mock.level()).toBe(0);
  });

  test.each(['NSString', 'NSMutableArray', 'NSDictionary', 'NSNumber', 'NSDate', 'NSFileManager', 'NSURL', 'NSProxy'])(
    'of %s can be kept in collections, printed and converted',
    (name) => {
      const mock = createMock(name);
      const set = classes.NSSet.setWithObject_(mock);
      expect(set.containsObject_(mock)).toBe(true);
      expect(String(mock)).toContain(`Mock_${name}`);
      expect(toJS(set)).toEqual(new Set([mock]));
    },
  );

  test.each([
    ['NSNumber', {}],
    ['NSNumber', { strict: true }],
    ['NSDecimalNumber', {}],
    ['NSValue', {}],
    ['NSDate', {}],
  ])('of %s, with %j, can be described by Foundation', (name, options) => {
    const mock = createMock(name, options);
    expect(String(classes.NSString.stringWithFormat_('%@', mock))).toBe(String(mock));
    expect(mock.objCType?.() ?? 'i').toBe('i');
  });

  test('of NSNumber can be compared with a real one, and printed in a collection', () => {
    const mock = createMock('NSNumber');
    expect([toObjC(1).isEqual_(mock), toObjC(1.5).compare_(mock), toObjC(-1).compare_(mock)]).toEqual([false, 1, -1]);
    expect(String(toObjC([mock]))).toMatch(/^\([^]+\)$/);
  });

  test('keeps declared types: blocks and variadics', () => {
    const array = createMock('NSArray');
    stub(array, 'enumerateObjectsUsingBlock:', (visit) => visit('only', 0, null));
    const seen = [];
    array.enumerateObjectsUsingBlock_((item) => seen.push(String(item)));
    expect(seen).toEqual(['only']);
    expect(createMock('NSString').stringByAppendingFormat_('%d', 1)).toBeNull();
  });

  test('has the methods that the class has gained since its last mock', () => {
    const cls = defineClass(uniqueName());
    createMock(cls);
    addMethods(cls, { size: { returns: 'int', run: () => 5 }, toJSON: { returns: 'int', run: () => 5 } });
    expect([createMock(cls).size(), createMock(cls).respondsToSelector_('toJSON')]).toEqual([0, false]);
  });

  test('dies like any object', async () => {
    const reference = (() => {
      const mock = createMock(ORHookBase);
      stub(mock, 'word', 'x');
      return weak(mock);
    })();
    await collect();
    expect(reference.deref()).toBeNull();
  });
});

describe('a mock of a protocol', () => {
  test("conforms, and has its required and optional methods and its parents'", () => {
    const [parent, name] = [uniqueName('Parent'), uniqueName('Store')];
    defineProtocol(parent, { required: { isOpen: { returns: 'BOOL' } } });
    defineProtocol(name, { extends: [parent], optional: { 'priceOf:': { args: ['id'], returns: 'double' } } });
    const mock = createMock(name);
    expect([mock.conformsToProtocol_(name), mock.isOpen(), mock.priceOf_('tea')]).toEqual([true, false, 0]);
  });

  test("serves as NSXMLParser's delegate, which keeps it alive", async () => {
    const parser = classes.NSXMLParser.alloc().initWithData_(Buffer.from('<a><b/></a>'));
    parser.setDelegate_(createMock('NSXMLParserDelegate'));
    await collect();
    const started = spyOn(parser.delegate(), 'parser:didStartElement:namespaceURI:qualifiedName:attributes:');
    expect(parser.parse()).toBe(true);
    expect(started.calls.map((args) => args[1])).toEqual(['a', 'b']);
  });
});

test('a strict mock throws for a method without a stub, past any native @catch', () => {
  const mock = createMock(ORHookShapes, { strict: true });
  expect(thrownBy(() => ORHookCaller.catchFrom_(mock))).toMatchObject({
    code: 'ERR_OBJC_UNEXPECTED_CALL',
    message: 'A strict mock got -[ORHookShapes fail], which has no stub',
  });
  stub(mock, 'fail');
  expect(ORHookCaller.catchFrom_(mock)).toBeNull();
  expect([mock.isEqual_(mock), mock.isKindOfClass_(ORProbe)]).toEqual([true, true]);
});

test.each([
  [() => createMock('NSXMLParserDelegat'), /no class or protocol named.*Did you mean NSXMLParserDelegate/],
  [() => createMock(ORHookBase.new()), /must be a class, or the name of a class or a protocol/],
  [() => createMock(ORHookBase, { strict: 'yes' }), /strict must be true or false/],
  [() => createMock(ORHookBase, { strikt: true }), /Did you mean strict/],
])('%s is refused', (action, message) => expect(action).toThrow(message));
