const { classes, defineClass } = require('objc-runtime');
const { loadFixtures, thrownBy, uniqueName } = require('../helpers');

const { ORLetterA, ORNativeCaller } = loadFixtures();
const letters = (text) => ({ extends: ORLetterA, redefine: true, methods: { letters: () => text } });
const nativeLetters = (object) => String(object.lettersAsSeenNatively());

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
