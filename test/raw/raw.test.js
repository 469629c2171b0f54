const { classes, defineClass, getAssociated, getIvar, release, setIvar } = require('objc-runtime');
const raw = require('objc-runtime/raw');
const { collect, loadFixtures, uniqueName } = require('../helpers');

const { NSMutableString, NSObject, ORIvars, ORLetterA, ORLetterZ, ORNativeCaller, ORProbe } = loadFixtures();
const OBJECT_GETTER = '@16@0:8';
const returning = (text) => raw.imp_implementationWithFunction({ returns: 'id' }, () => text);
const natively = (object, selector) => String(ORNativeCaller.objectFrom_selector_(object, selector));

/** A registered subclass of ORLetterA with methods that each return their own name. */
function subclassWith(...selectors) {
  const cls = raw.objc_allocateClassPair(ORLetterA, uniqueName(), 0);
  for (const selector of selectors) raw.class_addMethod(cls, selector, returning(selector), OBJECT_GETTER);
  raw.objc_registerClassPair(cls);
  return cls;
}

describe('classes', () => {
  test('are the same wrappers as the facade has, and null where C gives Nil', () => {
    expect([raw.objc_getClass('ORLetterA'), raw.objc_getClass('ORNoSuchClass')]).toEqual([ORLetterA, null]);
    expect([raw.class_getSuperclass(ORLetterZ), raw.class_getSuperclass(NSObject)]).toEqual([ORLetterA, null]);
    expect(raw.objc_copyClassList().includes(ORLetterA)).toBe(true);
    expect([raw.object_getClass(ORLetterZ.new()), raw.object_getClass(null)]).toEqual([ORLetterZ, null]);
    expect(raw.object_getClassName(ORLetterZ.new())).toBe('ORLetterZ');
  });

  test('have metaclasses, which hold their class methods', () => {
    const meta = raw.object_getClass(ORLetterA);
    expect(meta).toBe(raw.objc_getMetaClass('ORLetterA'));
    expect([meta, ORLetterA].map(raw.class_isMetaClass)).toEqual([true, false]);
    expect(raw.class_copyMethodList(meta).map(raw.method_getName).sort()).toEqual(['instance', 'letters']);
    expect(raw.class_getInstanceMethod(meta, 'letters')).toBe(raw.class_getClassMethod(ORLetterA, 'letters'));
  });

  test('are built by allocating, adding and registering', () => {
    const name = uniqueName();
    const cls = raw.objc_allocateClassPair(NSObject, name, 0);
    const add = raw.imp_implementationWithFunction({ args: ['int', 'int'], returns: 'int' }, function (a, b) {
      return getIvar(this, 'base') + a + b;
    });
    expect(raw.class_addIvar(cls, 'base', 4, 2, 'i')).toBe(true);
    expect(raw.class_addMethod(cls, 'add:to:', add, 'i24@0:8i16i20')).toBe(true);
    expect(raw.class_addMethod(raw.object_getClass(cls), 'kind', returning('built'), OBJECT_GETTER)).toBe(true);
    expect(raw.class_addProtocol(cls, 'NSLocking')).toBe(true);
    raw.objc_registerClassPair(cls);

    const object = ORNativeCaller.instanceOfClassNamed_(name);
    setIvar(object, 'base', 100);
    expect(classes[name]).toBe(cls);
    expect([ORNativeCaller.intFrom_selector_with_and_(object, 'add:to:', 1, 2), object.add_to_(3, 4)]).toEqual([
      103, 107,
    ]);
    expect([natively(cls, 'kind'), object.conformsToProtocol_('NSLocking')]).toEqual(['built', true]);
  });

  test("keep C's refusals: a used name, an ivar after registration, a method twice", () => {
    const cls = subclassWith('own');
    expect(raw.objc_allocateClassPair(NSObject, 'NSString', 0)).toBeNull();
    expect(raw.class_addIvar(cls, 'late', 4, 2, 'i')).toBe(false);
    expect(raw.class_addMethod(cls, 'own', returning('again'), OBJECT_GETTER)).toBe(false);
    expect(natively(cls.new(), 'own')).toBe('own');
  });

  test('refuse an ivar or a method twice before registration too', () => {
    const cls = raw.objc_allocateClassPair(NSObject, uniqueName(), 0);
    const twice = (add) => [add(), add()];
    expect(twice(() => raw.class_addIvar(cls, 'value', 4, 2, 'i'))).toEqual([true, false]);
    expect(twice(() => raw.class_addMethod(cls, 'value', returning('x'), OBJECT_GETTER))).toEqual([true, false]);
  });

  test('take no message and no subclass until they are registered', () => {
    const cls = raw.objc_allocateClassPair(NSObject, uniqueName(), 0);
    expect(cls.new).toBeUndefined();
    expect(() => defineClass(uniqueName(), { extends: cls })).toThrow(/registered/);
    expect(() => ORNativeCaller.objectFrom_selector_(cls, 'class')).toThrow(/registered/);
  });

  test('object_setClass gives the old class', () => {
    const object = ORLetterA.new();
    expect(raw.object_setClass(object, ORLetterZ)).toBe(ORLetterA);
    expect(natively(object, 'letters')).toBe('Z');
  });
});

describe('methods', () => {
  test('have a name, an encoding and a count of arguments', () => {
    const method = raw.class_getInstanceMethod('ORSelectors', 'foo::');
    const facts = [raw.method_getName, raw.method_getTypeEncoding, raw.method_getNumberOfArguments];
    expect(facts.map((fact) => fact(method))).toEqual(['foo::', 'i24@0:8i16i20', 4]);
  });

  test("are inherited as the superclass's own, and null if missing", () => {
    const cls = subclassWith();
    expect(raw.class_getInstanceMethod(cls, 'letters')).toBe(raw.class_getInstanceMethod(ORLetterA, 'letters'));
    expect([raw.class_copyMethodList(cls), raw.class_getInstanceMethod(cls, 'missing')]).toEqual([[], null]);
    expect(['letters', 'missing'].map((name) => raw.class_respondsToSelector(cls, name))).toEqual([true, false]);
  });

  test('exchange implementations, for native callers and subclasses', () => {
    const cls = subclassWith('first', 'second');
    const heir = defineClass(uniqueName(), { extends: cls }).new();
    const [first, second] = ['first', 'second'].map((name) => raw.class_getInstanceMethod(cls, name));
    const answers = () => [natively(heir, 'first'), String(heir.second())];
    expect(answers()).toEqual(['first', 'second']);
    raw.method_exchangeImplementations(first, second);
    expect(answers()).toEqual(['second', 'first']);
    raw.method_exchangeImplementations(first, second);
    expect(answers()).toEqual(['first', 'second']);
  });

  test('take a native implementation, and give the old one', () => {
    const cls = subclassWith('own');
    const method = raw.class_getInstanceMethod(cls, 'own');
    const original = raw.method_getImplementation(method);
    expect(raw.method_setImplementation(method, raw.class_getMethodImplementation(ORLetterZ, 'letters'))).toBe(
      original,
    );
    expect(natively(cls.new(), 'own')).toBe('Z');
  });

  test('class_replaceMethod overrides an inherited method, and replaces an own one', () => {
    const cls = subclassWith();
    const override = returning('override');
    expect(raw.class_replaceMethod(cls, 'letters', override, OBJECT_GETTER)).toBeNull();
    expect(raw.class_replaceMethod(cls, 'letters', returning('replaced'), OBJECT_GETTER)).toBe(override);
    expect([cls, ORLetterA].map((each) => natively(each.new(), 'letters'))).toEqual(['replaced', 'A']);
  });
});

test('ivars and properties are listed', () => {
  const range = raw.class_getInstanceVariable(defineClass(uniqueName(), { extends: ORIvars }), '_range');
  expect(raw.class_copyIvarList(ORIvars)).toContain(range);
  expect([raw.ivar_getName(range), raw.ivar_getOffset(range)]).toEqual(['_range', ORIvars.new().offsetOfRange()]);
  expect(raw.ivar_getTypeEncoding(range)).toMatch(/^\{_NSRange=/);
  expect(raw.class_getInstanceSize(ORIvars)).toBeGreaterThan(raw.ivar_getOffset(range));

  const cls = defineClass(uniqueName(), { properties: { title: { type: 'NSString', memory: 'copy' } } });
  expect(raw.class_copyPropertyList(cls).map(raw.property_getName)).toEqual(['title']);
  expect(raw.property_getAttributes(raw.class_getProperty(cls, 'title'))).toBe('T@"NSString",C,V_title');
});

test('protocols are objects', () => {
  const greeter = raw.objc_getProtocol('ORGreeter');
  expect([raw.protocol_getName(greeter), raw.objc_getProtocol('ORNoSuchProtocol')]).toEqual(['ORGreeter', null]);
  expect(raw.objc_copyProtocolList().includes(greeter)).toBe(true);
  expect(raw.class_copyProtocolList('ORUntouched')).toEqual([greeter]);
  expect(raw.protocol_copyProtocolList(greeter).map(raw.protocol_getName)).toEqual(['ORNamed']);
  expect(raw.protocol_conformsToProtocol(greeter, 'ORNamed')).toBe(true);
  expect(raw.protocol_copyMethodDescriptionList(greeter, true, true).map(({ name }) => name)).toEqual(['greet:times:']);
  const conforms = (cls) => raw.class_conformsToProtocol(cls, greeter);
  expect(['ORUntouched', 'ORUntouchedChild'].map(conforms)).toEqual([true, false]);
  expect(NSObject.new().conformsToProtocol_(raw.objc_getProtocol('NSObject'))).toBe(true);
});

describe('associated objects', () => {
  test("stay wrapped, under the facade's keys", () => {
    const [owner, text] = [NSObject.new(), NSMutableString.stringWithString_('before')];
    raw.objc_setAssociatedObject(owner, 'kept', text, raw.OBJC_ASSOCIATION_RETAIN);
    raw.objc_setAssociatedObject(owner, 'copied', text, raw.OBJC_ASSOCIATION_COPY_NONATOMIC);
    text.setString_('after');
    expect(raw.objc_getAssociatedObject(owner, 'kept')).toBe(text);
    expect([getAssociated(owner, 'copied'), raw.objc_getAssociatedObject(owner, 'unset')]).toEqual(['before', null]);
  });

  test('are not retained under OBJC_ASSOCIATION_ASSIGN', async () => {
    const tally = ORProbe.startTally();
    const [owner, value] = [NSObject.new(), ORProbe.new()];
    raw.objc_setAssociatedObject(owner, 'key', value, raw.OBJC_ASSOCIATION_ASSIGN);
    expect(raw.objc_getAssociatedObject(owner, 'key')).toBe(value);
    release(owner);
    await collect();
    expect(tally.references()).toBe(1);
    expect(value.class()).toBe(ORProbe);
  });
});

test('a handle of the wrong kind is a TypeError', () => {
  const method = raw.class_getInstanceMethod(ORLetterA, 'letters');
  const ivar = raw.class_getInstanceVariable(ORIvars, '_range');
  for (const misuse of [
    () => raw.method_getName(ivar),
    () => raw.method_getName(null),
    () => raw.method_getName({ ...method }),
    () => raw.ivar_getOffset(method),
    () => raw.property_getName(ivar),
    () => raw.method_setImplementation(method, method),
    () => raw.method_setImplementation(method, () => {}),
    () => raw.method_exchangeImplementations(method, ivar),
    () => raw.class_copyMethodList(method),
    () => raw.class_getName(NSObject.new()),
    () => raw.protocol_getName(NSObject),
    () => raw.objc_setAssociatedObject(NSObject.new(), 'key', null, 2),
  ]) {
    expect(misuse).toThrow(TypeError);
  }
  expect(natively(ORLetterA.new(), 'letters')).toBe('A');
});

test('every function refuses nonsense without crashing', () => {
  const functions = Object.values(raw).filter((value) => typeof value === 'function');
  expect(functions.length).toBeGreaterThan(35);
  for (const run of functions.filter(({ length }) => length > 0)) {
    expect(() => run(7, 7, 7, 7, 7)).toThrow(TypeError);
  }
});
