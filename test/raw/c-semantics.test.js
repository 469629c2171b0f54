// The raw functions take what C takes.
const { classes, defineClass } = require('objc-runtime');
const raw = require('objc-runtime/raw');
const { outputOf, uniqueName } = require('../helpers');

test('the result of alloc', () => {
  const [Base, Other] = [defineClass(uniqueName()), defineClass(uniqueName())];
  const object = Base.alloc();
  expect([raw.object_getClass(object), raw.object_getClassName(object)]).toEqual([Base, Base.name]);
  raw.objc_setAssociatedObject(object, 'tag', 'early', raw.OBJC_ASSOCIATION_RETAIN);
  expect(String(raw.objc_getAssociatedObject(object, 'tag'))).toBe('early');
  expect(raw.object_setClass(object, Other)).toBe(Base);
  expect(object.init()).toBeInstanceOf(Other);
});

test('nil', () => {
  expect([raw.class_getName(null), raw.class_isMetaClass(null), raw.class_getInstanceSize(null)]).toEqual([
    'nil',
    false,
    0,
  ]);
  for (const name of ['MethodList', 'IvarList', 'PropertyList', 'ProtocolList'])
    expect(raw[`class_copy${name}`](null)).toEqual([]);
  for (const name of [
    'Superclass',
    'InstanceMethod',
    'ClassMethod',
    'MethodImplementation',
    'InstanceVariable',
    'Property',
  ])
    expect(raw[`class_get${name}`](null, 'hash')).toBeNull();
  expect([raw.class_respondsToSelector(null, 'hash'), raw.class_conformsToProtocol(null, 'NSObject')]).toEqual([
    false,
    false,
  ]);
  expect([raw.object_setClass(null, classes.NSObject), raw.objc_getAssociatedObject(null, 'tag')]).toEqual([
    null,
    null,
  ]);
});

test('no superclass, for a root class', () => {
  const output = outputOf(() => {
    const { reflect, send } = require('objc-runtime');
    const raw = require('objc-runtime/raw');
    const Root = raw.objc_allocateClassPair(null, 'Root');
    raw.class_addMethod(
      raw.object_getClass(Root),
      'answer',
      raw.imp_implementationWithFunction('i@:', () => 42),
      'i@:',
    );
    raw.objc_registerClassPair(Root);
    console.log(
      raw.class_getSuperclass(Root),
      send(Root, 'answer'),
      Root.missing,
      Root,
      reflect.methods(Root).some(({ selector }) => selector === 'answer'),
    );
  });
  expect(output).toMatch(/^null 42 undefined .*Root.* true$/);
});
