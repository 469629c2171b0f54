const { classes, declareMethod, hook, release, swizzle, toObjC, trace } = require('objc-runtime');
const { restoreAll, spyOn, stub } = require('objc-runtime/testing');
const { loadFixtures, thrownBy } = require('../helpers');
const { differences } = require('../helpers/differences');
const { implementationOf } = require('./helpers');

const { ORHookBase } = loadFixtures();
const before = () => {};

afterEach(restoreAll);

describe.each([
  ['hook', (target, selector) => hook(target, selector, { before })],
  ['swizzle', (target, selector) => swizzle(target, 'description', selector)],
  ['spyOn', spyOn],
  ['stub', (target, selector) => stub(target, selector, before)],
])('%s refuses, and changes nothing', (_, change) => {
  test.each([
    ['ORHookBase', 'viewDidApear:', 'ERR_OBJC_UNKNOWN_SELECTOR', /Did you mean viewDidAppear:/],
    ['ORHookBase', '+twice:', 'ERR_OBJC_UNKNOWN_SELECTOR', /It is an instance method/],
    ['NSMutableString', 'appendFormat:', 'ERR_OBJC_VARIADIC', /it is variadic/],
    ['NSArray', '+arrayWithObjects:', 'ERR_OBJC_VARIADIC', /it is variadic/],
    ['ORHookBase', 'retain', 'ERR_OBJC_REFUSED', /reference counting/],
    ['ORHookBase', 'release', 'ERR_OBJC_REFUSED', /reference counting/],
    ['ORHookBase', 'autorelease', 'ERR_OBJC_REFUSED', /reference counting/],
    ['ORHookBase', 'retainCount', 'ERR_OBJC_REFUSED', /reference counting/],
    ['ORHookBase', 'dealloc', 'ERR_OBJC_REFUSED', /reference counting/],
    ['NSAutoreleasePool', 'drain', 'ERR_OBJC_REFUSED', /reference counting/],
    ['NSMapTable', 'objectForKey:', 'ERR_OBJC_REFUSED', /values that are not objects/],
    ['ORHookBase', 'performSelector:withObject:', 'ERR_OBJC_REFUSED', /Hook the method it sends/],
  ])('%s %s', (name, selector, code, message) => {
    const implementations = () => ['description', 'retain'].map((each) => implementationOf(classes[name], each));
    const original = implementations();
    expect(thrownBy(() => change(name, selector))).toMatchObject({ code, message: expect.stringMatching(message) });
    expect(implementations()).toEqual(original);
  });

  test('a misspelt class', () => {
    expect(() => change('ORHookBas', 'word')).toThrow(/Did you mean ORHookBase/);
  });
});

test('one map table can be hooked, though its class cannot', () => {
  const table = classes.NSMapTable.strongToStrongObjectsMapTable();
  stub(table, 'objectForKey:', 'found');
  expect(String(table.objectForKey_('key'))).toBe('found');
});

test('a method that is declared variadic', () => {
  declareMethod('ORHookSkipsSuper', 'echo:', { args: ['id'], returns: 'id', variadic: true });
  expect(() => hook('ORHookSkipsSuper', 'echo:', { before })).toThrow(/it is variadic/);
});

(differences.taggedPointers ? test : test.skip)('one tagged pointer, though its class can be hooked', () => {
  const number = toObjC(1234);
  for (const change of [() => hook(number, 'intValue', { before }), () => trace(number)]) {
    expect(thrownBy(change).code).toBe('ERR_OBJC_TAGGED_POINTER');
  }
  hook('NSNumber', 'intValue', { replace: () => 5 });
  expect(number.intValue()).toBe(5);
});

test('an object that is released, or has had no init', () => {
  const released = ORHookBase.new();
  release(released);
  expect(thrownBy(() => hook(released, 'word', { before })).code).toBe('ERR_OBJC_RELEASED');
  expect(thrownBy(() => hook(ORHookBase.alloc(), 'word', { before })).code).toBe('ERR_OBJC_UNINITIALIZED');
});

test.each([
  [() => hook(null, 'word', { before }), /target must be a class, its name or an object, got null/],
  [() => hook({}, 'word', { before }), /target must be/],
  [() => hook(ORHookBase, '', { before }), /selector must be a non-empty string/],
  [() => hook(ORHookBase, 'word'), /handlers must be a plain object/],
  [() => hook(ORHookBase, 'word', before), /handlers must be a plain object, got a function/],
  [() => hook(ORHookBase, 'word', {}), /at least one of before, replace and after/],
  [() => hook(ORHookBase, 'word', { befor: before }), /Did you mean before/],
  [() => hook(ORHookBase, 'word', { after: 1 }), /after handler must be a function/],
  [() => hook(ORHookBase, 'word', { before }, { once: 1 }), /once must be true or false/],
  [() => hook(ORHookBase, 'word', { before }, { subclass: true }), /Did you mean subclasses/],
  [() => hook(ORHookBase.new(), '+word', { before }), /cannot be hooked on one object/],
])('a wrong argument: %s', (action, message) => {
  const original = implementationOf(ORHookBase, 'word');
  expect(action).toThrow(TypeError);
  expect(action).toThrow(message);
  expect(implementationOf(ORHookBase, 'word')).toBe(original);
});
