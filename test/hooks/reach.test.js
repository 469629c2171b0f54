// A hook fires where users expect it to, or says why it cannot.
const { addMethods, defineClass, hook, trace } = require('objc-runtime');
const { restoreAll } = require('objc-runtime/testing');
const { loadFixtures, runScript, uniqueName } = require('../helpers');

const { NSExpression, NSPredicate, ORFigure, ORPublicFigure } = loadFixtures();

afterEach(restoreAll);

describe('subclasses that stand in for a class', () => {
  const plusTen = { replace: (original) => original() + 10 };

  test('are found, and public ones and those of users are left alone', () => {
    const Own = defineClass(`_${uniqueName('Concrete')}`, { extends: ORFigure, methods: { corners: () => 5 } });
    hook(ORFigure, 'corners', plusTen);
    const figures = [ORFigure.new(), ORFigure.figure(), ORPublicFigure.new(), Own.new()];
    expect(figures.map((figure) => figure.corners())).toEqual([10, 13, 4, 5]);
  });

  test('are left alone on request', () => {
    hook(ORFigure, 'corners', plusTen, { subclasses: false });
    expect(ORFigure.figure().corners()).toBe(3);
  });

  test('are traced', () => {
    const { calls } = trace(ORFigure, { include: 'corners' });
    ORFigure.figure().corners();
    expect(calls).toHaveLength(1);
  });

  test("are all of Foundation's kinds of predicate and expression", () => {
    const Own = defineClass(uniqueName(), { extends: NSPredicate, methods: { evaluateWithObject_: () => true } });
    hook(NSPredicate, 'evaluateWithObject:', { replace: () => false });
    const predicates = ['SELF == 1', 'TRUEPREDICATE', 'NOT SELF == 2'].map((text) =>
      NSPredicate.predicateWithFormat_(text),
    );
    expect([...predicates, Own.new()].map((each) => each.evaluateWithObject_(1))).toEqual([false, false, false, true]);
    hook(NSExpression, 'expressionValueWithObject:context:', { replace: () => 'hooked' });
    expect(String(NSExpression.expressionForConstantValue_(1).expressionValueWithObject_context_(null, null))).toBe(
      'hooked',
    );
  });
});

test("a resolver's method can be hooked before the class has an instance", () => {
  const Lazy = defineClass(uniqueName(), {
    resolve: (name) => (name === 'lazy' ? { returns: 'int', run: () => 1 } : undefined),
  });
  hook(Lazy, 'lazy', { replace: (original) => original() + 1 });
  expect(Lazy.new().lazy()).toBe(2);
});

test.each([
  ['its own', { initialize() {} }],
  ['an inherited', {}],
])('a hook on %s +initialize fires at the first use', (_, classMethods) => {
  const Lazy = defineClass(uniqueName(), { classMethods });
  const before = jest.fn();
  hook(Lazy, '+initialize', { before });
  expect(before).toHaveBeenCalledTimes(0);
  Lazy.new();
  Lazy.new();
  expect(before).toHaveBeenCalledTimes(1);
});

test('a warning says why a hook will miss calls, and only then', () => {
  const { stderr } = runScript(
    () => {
      const { classes, defineClass, hook } = require('objc-runtime');
      const raw = require('objc-runtime/raw');
      const before = () => {};
      hook(defineClass('Unused'), '+initialize', { before });
      hook(defineClass('Used').new().class(), '+initialize', { before });
      hook(defineClass('Loaded', { classMethods: { load() {} } }), '+load', { before });
      raw.class_addMethod(
        '_OROddFigure',
        'weight',
        raw.imp_implementationWithFunction('d@:', () => 0.5),
        'd@:',
      );
      hook(classes.ORFigure, 'weight', { before });
    },
    { fixtures: true },
  );
  expect(stderr.match(/(?<=\[ERR_OBJC_HOOK_MISSES] Warning: ).*/g)).toEqual([
    expect.stringMatching(/\+\[Used initialize].*has had it already/),
    expect.stringMatching(/\+\[Loaded load].*loaded before/),
    expect.stringMatching(/-\[ORFigure weight].*_OROddFigure.*signature differs/),
  ]);
});

test('+load runs once for its class, before +initialize, and once for a category', () => {
  const events = [];
  const name = uniqueName();
  const definition = () => ({
    redefine: true,
    classMethods: {
      load() {
        events.push(this);
      },
      initialize: () => void events.push('initialize'),
    },
  });
  const Eager = defineClass(name, definition());
  expect(events.length === 1 && events[0] === Eager).toBe(true);
  Eager.new();
  defineClass(name, definition());
  addMethods(Eager, { '+load': () => void events.push('category') });
  expect(events.slice(1)).toEqual(['initialize', 'category']);
});
