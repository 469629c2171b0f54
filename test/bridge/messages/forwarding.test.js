const { inspect } = require('node:util');
const { addMethods, defineClass, send, toObjC } = require('objc-runtime');
const { loadFixtures, uniqueName } = require('../../helpers');

const { NSObject, ORForwardingProxy, OROtherTypes, ORParrot, ORRedirector, ORSelectors, ORValues } = loadFixtures();

describe.each([
  ['an NSProxy', (real) => ORForwardingProxy.proxyFor_(real)],
  ['an object with forwardingTargetForSelector:', (real) => ORRedirector.redirectorTo_(real)],
])('%s', (_, standIn) => {
  test('answers length', () => {
    const object = standIn(toObjC('four'));
    expect([object.length(), send(object, 'length')]).toEqual([4, 4]);
  });

  test('passes structs on', () => {
    const rect = { origin: { x: 1, y: 2 }, size: { width: 3, height: 4 } };
    expect(standIn(ORValues.new()).echoRect_(rect)).toEqual(rect);
  });

  test('answers for its own target, not for that of another of its class', () => {
    expect(standIn(toObjC('four')).length()).toBe(4);
    expect(String(standIn(OROtherTypes.new()).length())).toBe('long');
    expect(standIn(NSObject.new()).length).toBeUndefined();
  });

  test('does not answer what its target does not', async () => {
    const object = standIn(toObjC('four'));
    expect(object.noSuchThing).toBeUndefined();
    expect(() => send(object, 'noSuchThing')).toThrow(/noSuchThing/);
    expect(await object).toBe(object);
  });
});

test("forwardingTargetForSelector: keeps the declarations of the target's methods", () => {
  expect(String(ORRedirector.redirectorTo_(toObjC('n=')).stringByAppendingFormat_('%d', 7))).toBe('n=7');
});

test('an object that answers everything is still no promise, matcher or element', async () => {
  const parrot = ORParrot.new();
  expect(String(parrot.whatever())).toBe('whatever');
  for (const name of ['then', 'asymmetricMatch', '$$typeof']) expect(parrot[name]).toBeUndefined();
  expect(parrot.toJSON()).toBe(String(parrot));
  expect(await parrot).toBe(parrot);
  expect(inspect(parrot)).toContain('ORParrot');
});

test('a method that native code adds later is found', () => {
  const object = ORSelectors.new();
  const name = `late${Date.now()}`;
  expect(object[name]).toBeUndefined();
  ORSelectors.addMethodNamed_encoding_(name, 'v16@0:8');
  expect(object[name]).toBeInstanceOf(Function);
  expect(object[name]()).toBeUndefined();
});

test('a real method named then is found', () => {
  const cls = defineClass(uniqueName(), {});
  addMethods(cls, { then: { returns: 'int', run: () => 5 } });
  expect(cls.new().then()).toBe(5);
});
