const { addMethods, classes, defineClass } = require('objc-runtime');
const { collect, loadFixtures, thrownBy, uniqueName } = require('../helpers');

const { ORLetterA, ORNativeCaller } = loadFixtures();
const letters = (text) => ({ extends: ORLetterA, redefine: true, methods: { letters: () => text } });
const nativeLetters = (object) => String(object.lettersAsSeenNatively());
const only = (method) => (selector) => (selector === 'echo:' ? method : undefined);

test('a taken name throws, and points to redefine', () => {
  const name = uniqueName();
  defineClass(name, {});
  expect(() => defineClass(name, {})).toThrow(/redefine/);
});

test("a native class's name is refused even with redefine", () => {
  expect(() => defineClass('ORLetterZ', letters('mine'))).toThrow(/ORLetterZ/);
  expect(nativeLetters(classes.ORLetterZ.new())).toBe('Z');
});

test('the class stays, and objects that exist get the new methods', () => {
  const name = uniqueName();
  const cls = defineClass(name, letters('old'));
  const object = cls.new();
  expect(nativeLetters(object)).toBe('old');
  expect(defineClass(name, letters('new'))).toBe(cls);
  expect([nativeLetters(object), String(object.letters())]).toEqual(['new', 'new']);
});

test('a dropped method falls to the superclass, and can come back', () => {
  const name = uniqueName();
  const object = defineClass(name, letters('old')).new();
  defineClass(name, { extends: ORLetterA, redefine: true });
  expect(nativeLetters(object)).toBe('A');
  defineClass(name, letters('back'));
  expect(nativeLetters(object)).toBe('back');
});

test('a dropped method that no superclass has raises', () => {
  const name = uniqueName();
  const object = defineClass(name, { methods: { extra: { returns: 'int', run: () => 1 } } }).new();
  defineClass(name, { redefine: true });
  expect(String(ORNativeCaller.catchFrom_selector_(object, 'extra').reason())).toContain('extra');
});

test('stored values and state stay', () => {
  const name = uniqueName();
  const definition = () => ({ redefine: true, properties: { total: 'int' }, state: () => ({ calls: 0 }) });
  const object = defineClass(name, definition()).new();
  object.setTotal_(3);
  object.$state.calls = 2;
  defineClass(name, definition());
  expect([object.total(), object.$state.calls]).toEqual([3, 2]);
});

test.each([
  ['superclass', { extends: 'ORLetterZ' }],
  ['property type', { properties: { total: 'double' } }],
  ['set of properties', { properties: { total: 'int', more: 'int' } }],
  ['set of ivars', { ivars: { flags: 'uint' } }],
])('a changed %s throws ERR_OBJC_REDEFINE, and changes nothing', (_, change) => {
  const name = uniqueName();
  const properties = { total: 'int' };
  const object = defineClass(name, { ...letters('old'), properties }).new();
  expect(thrownBy(() => defineClass(name, { ...letters('new'), properties, ...change })).code).toBe(
    'ERR_OBJC_REDEFINE',
  );
  expect(nativeLetters(object)).toBe('old');
});

test('another copy of the package redefines the class', () => {
  const name = uniqueName();
  const object = defineClass(name, letters('first copy')).new();
  jest.isolateModules(() => {
    require('objc-runtime').defineClass(name, { ...letters('second copy'), extends: 'ORLetterA' });
  });
  expect(nativeLetters(object)).toBe('second copy');
});

test.each([
  ['result type', { args: ['id'], returns: 'double' }],
  ['owner of the result', { args: ['id'], returns: 'id', owned: true }],
  ['kind of reference', { args: [{ block: {} }], returns: 'id' }],
])("a method's changed %s throws ERR_OBJC_REDEFINE, written or resolved", (_, signature) => {
  for (const having of [(method) => ({ methods: { 'echo:': method } }), (method) => ({ resolve: only(method) })]) {
    const name = uniqueName();
    const object = defineClass(name, having({ args: ['id'], returns: 'id', run: () => 'old' })).new();
    expect(String(object.echo_(null))).toBe('old');
    const changed = { ...having({ ...signature, run: () => 'new' }), redefine: true };
    expect(thrownBy(() => defineClass(name, changed)).code).toBe('ERR_OBJC_REDEFINE');
    expect(String(object.echo_(null))).toBe('old');
  }
});

test('a method that addMethods gave cannot be redefined with another owner of its result', () => {
  const name = uniqueName();
  const object = defineClass(name).new();
  addMethods(name, { echo: { returns: 'id', run: () => 'old' } });
  const methods = { echo: { returns: 'id', owned: true, run: () => 'new' } };
  expect(thrownBy(() => defineClass(name, { methods, redefine: true })).code).toBe('ERR_OBJC_REDEFINE');
  expect(String(object.echo())).toBe('old');
});

test('a new resolve is asked about the selectors that the old one answered, and not about inherited ones', () => {
  const name = uniqueName();
  const echo = (text) => ({ args: ['id'], returns: 'id', run: () => text });
  const object = defineClass(name, { ...letters('old'), resolve: only(echo('old')) }).new();
  expect(String(object.echo_(null))).toBe('old');
  const resolve = jest.fn(only(echo('new')));
  defineClass(name, { extends: ORLetterA, redefine: true, resolve });
  expect([String(object.echo_(null)), nativeLetters(object)]).toEqual(['new', 'A']);
  expect(resolve).not.toHaveBeenCalledWith('letters');
});

test('a copy that is made bit by bit still owns its properties after copyWithZone: is dropped', async () => {
  const name = uniqueName();
  const storage = { extends: 'ORBitwise', redefine: true, properties: { held: 'id' } };
  defineClass(name, { ...storage, methods: { copyWithZone_: () => null } });
  const object = defineClass(name, storage).new();
  const tally = classes.ORProbe.startTally();
  object.setHeld_(classes.ORProbe.new());
  const copy = object.copy();
  await collect();
  expect(tally.references()).toBe(2);
  expect(copy.held()).toBe(object.held());
});
