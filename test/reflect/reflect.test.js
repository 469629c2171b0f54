const { BridgeError, classes, createDelegate, defineClass, reflect, send } = require('objc-runtime');
const { loadFixtures, outputOf, uniqueName } = require('../helpers');
const { differences } = require('../helpers/differences');

const { NSObject, ORBareRoot, ORIvars, ORUntouched, ORUntouchedChild } = loadFixtures();
const find = (methods, selector) => methods.find((method) => method.selector === selector);
const selectors = (methods) => methods.map(({ selector }) => selector);

describe('the hierarchy', () => {
  test('lists classes and protocols by name', () => {
    expect(reflect.classNames()).toEqual(expect.arrayContaining(['NSObject', 'NSString', 'ORBareRoot']));
    expect(reflect.protocolNames()).toEqual(expect.arrayContaining(['NSCopying', 'ORGreeter']));
  });

  test('lists subclasses, all or direct', () => {
    expect(reflect.subclasses(ORUntouched)).toEqual(['ORUntouchedChild', 'ORUntouchedGrandchild']);
    expect(reflect.subclasses('ORUntouched', { direct: true })).toEqual(['ORUntouchedChild']);
    expect(reflect.subclasses('ORUntouchedGrandchild')).toEqual([]);
  });

  test('gives superclasses, and null above a root', () => {
    expect([reflect.superclassOf('ORUntouchedChild'), reflect.superclassOf(NSObject)]).toEqual([ORUntouched, null]);
  });

  test("gives an object's real class, under KVO and whatever -class says", () => {
    const Disguised = defineClass(uniqueName(), { properties: { total: 'int' } });
    const [object, observer] = [Disguised.new(), createDelegate({ methods: {} })];
    object.addObserver_forKeyPath_options_context_(observer, 'total', 0, null);
    expect(reflect.classOf(object)).toBe(Disguised);
    object.removeObserver_forKeyPath_(observer, 'total');
    const Liar = defineClass(uniqueName(), { methods: { class: () => NSObject } });
    expect(reflect.classOf(Liar.new())).toBe(Liar);
  });
});

describe('methods', () => {
  test('have their selector, kind, owner, encoding and types', () => {
    const methods = reflect.methods(ORUntouched);
    expect(find(methods, 'greet:times:')).toEqual({
      selector: 'greet:times:',
      kind: 'instance',
      owner: 'ORUntouched',
      encoding: 'v28@0:8@16i24',
      returns: 'void',
      args: ['id', 'int'],
    });
    expect(find(methods, 'formatVersion')).toMatchObject({ kind: 'class', returns: 'int', args: [] });
    expect(find(methods, 'frameForRange:error:')).toMatchObject({ returns: 'NSRect', args: ['NSRange', 'id*'] });
    expect(find(methods, 'isEnabled').returns).toBe('BOOL');
  });

  test("are the class's own unless inherited ones are asked for, each under its nearest owner", () => {
    expect(selectors(reflect.methods(ORUntouchedChild))).toEqual(['displayName', 'play']);
    const all = reflect.methods(ORUntouchedChild, { inherited: true });
    const owners = (selector) =>
      all.filter((method) => method.selector === selector && method.kind === 'instance').map(({ owner }) => owner);
    expect(['displayName', 'title', 'copy'].map(owners)).toEqual([['ORUntouchedChild'], ['ORUntouched'], ['NSObject']]);
  });

  test("that shadow an ancestor's are the overrides", () => {
    expect(selectors(reflect.overrides(ORUntouchedChild))).toEqual(['displayName']);
    expect(selectors(reflect.overrides(ORUntouched))).toEqual(['description', 'initialize']);
    expect(reflect.overrides(NSObject)).toEqual([]);
  });
});

test('ivars have the types and offsets that the compiler gave them', () => {
  const ivars = reflect.ivars(ORIvars);
  expect(ivars.map(({ name }) => name).slice(0, 4)).toEqual(['_small', '_ratio', '_object', '_range']);
  expect(ivars[3]).toMatchObject({ type: 'NSRange', size: 16, offset: ORIvars.new().offsetOfRange() });
  expect(reflect.ivars(ORUntouchedChild)).toEqual([]);
  expect(reflect.ivars(ORUntouchedChild, { inherited: true })).toContainEqual(
    expect.objectContaining({ name: '_title', type: 'NSString', owner: 'ORUntouched' }),
  );
});

describe('properties', () => {
  (differences.propertyMetadata ? test : test.skip)('of a compiled class have attributes and custom accessors', () => {
    const byName = Object.fromEntries(reflect.properties(ORUntouched).map((property) => [property.name, property]));
    expect(byName).toMatchObject({
      title: { type: 'NSString', memory: 'copy', nonatomic: true, setter: 'setTitle:', ivar: '_title' },
      count: { type: 'int', readonly: true, nonatomic: false, setter: null },
      enabled: { getter: 'isEnabled', setter: 'turn:' },
    });
  });

  test('of a defined class have them on every runtime', () => {
    const Base = defineClass(uniqueName(), { properties: { title: { type: 'NSString', memory: 'copy' } } });
    const Derived = defineClass(uniqueName(), {
      extends: Base,
      properties: { owner: { type: 'id', memory: 'weak' }, total: { type: 'int', readonly: true } },
    });
    const byName = (properties) => Object.fromEntries(properties.map((property) => [property.name, property]));
    expect(Object.keys(byName(reflect.properties(Derived))).sort()).toEqual(['owner', 'total']);
    expect(byName(reflect.properties(Derived, { inherited: true }))).toMatchObject({
      title: { type: 'NSString', memory: 'copy', getter: 'title', setter: 'setTitle:', owner: String(Base) },
      owner: { type: 'id', memory: 'weak', ivar: '_owner' },
      total: { type: 'int', readonly: true, setter: null },
    });
  });
});

describe('protocols', () => {
  test("of a class are its own, or with its ancestors' and their parents", () => {
    expect([reflect.protocols(ORUntouched), reflect.protocols(ORUntouchedChild)]).toEqual([['ORGreeter'], []]);
    expect(reflect.protocols(ORUntouchedChild, { inherited: true })).toEqual(
      expect.arrayContaining(['ORGreeter', 'ORNamed', 'NSObject']),
    );
  });

  test('have parents, and required and optional methods', () => {
    const { parents, required, optional } = reflect.protocol('ORGreeter');
    expect([parents, selectors(required)]).toEqual([['ORNamed'], ['greet:times:']]);
    expect(selectors(optional)).toEqual(differences.optionalProtocolMethods ? ['isPolite'] : []);
    expect(find(reflect.protocol('ORNamed').required, 'formatVersion').kind).toBe('class');
  });

  test('are conformed to through ancestors and parent protocols', () => {
    expect(reflect.conformance(ORUntouchedChild, 'ORNamed')).toEqual({ declared: true, missing: [] });
    const { declared, missing } = reflect.conformance(NSObject, 'ORGreeter');
    expect([declared, missing.toSorted()]).toEqual([false, ['+formatVersion', 'displayName', 'greet:times:']]);
  });
});

test('parseType gives a tree with kinds, sizes and alignments, which is ours to change', () => {
  const tree = reflect.parseType('{Pair=c^d}');
  expect(tree).toMatchObject({
    kind: 'struct',
    size: 16,
    alignment: 8,
    fields: [{ type: { kind: 'integer', size: 1 } }, { offset: 8, type: { pointee: { kind: 'float' } } }],
  });
  reflect.parseType('{_NSRange=QQ}').fields.length = 0;
  expect(reflect.parseType('{_NSRange=QQ}').fields).toHaveLength(2);
  expect(() => reflect.parseType('{Pair=c')).toThrow(TypeError);
});

// In a script, because Jest's matchers look methods up on a class, as a send would.
test.each(['ORUntouched', 'ORBareRoot'])('%s is listed and printed as plain data, and never sent a message', (name) => {
  const script = () => {
    const { isDeepStrictEqual, inspect } = require('node:util');
    const { classes, reflect } = require('objc-runtime');
    const cls = classes[process.argv[2]];
    const results = ['methods', 'properties', 'ivars', 'protocols'].map((list) =>
      reflect[list](cls, { inherited: true }),
    );
    results.push(reflect.overrides(cls), reflect.subclasses(cls), reflect.conformance(cls, 'ORGreeter'));
    results.push(reflect.header(cls), String(reflect.superclassOf(cls)), reflect.classNames());
    const isPlain = isDeepStrictEqual(JSON.parse(JSON.stringify(results)), results);
    console.log(isPlain, inspect(cls), classes.ORIvars.untouchedInitializeCount());
  };
  expect(outputOf(script, { fixtures: true, args: [name] })).toBe(`true [class ${name}] 0`);
});

test('a root class with no methods answers nothing, and can be awaited', async () => {
  expect(ORBareRoot.new).toBeUndefined();
  expect(() => send(ORBareRoot, 'alloc')).toThrow(BridgeError);
  expect(await ORBareRoot).toBe(classes.ORBareRoot);
});

test('a wrong class, protocol or option is refused', () => {
  expect(() => reflect.methods('NSStrng')).toThrow(/NSString/);
  expect(() => reflect.methods(NSObject.new())).toThrow(TypeError);
  expect(() => reflect.methods(NSObject, { inheritted: true })).toThrow(/inherited/);
  expect(() => reflect.protocol('NSCopyng')).toThrow(/NSCopying/);
  expect(() => reflect.classOf({})).toThrow(TypeError);
});
