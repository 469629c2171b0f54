// A method that its class adds at its first use works everywhere, though nothing has used it yet.
const { addMethods, defineClass, kvc, reflect, send, trace } = require('objc-runtime');
const { createMock, restoreAll, spyOn, stub } = require('objc-runtime/testing');
const { loadFixtures, outputOf, thrownBy, uniqueName } = require('../helpers');

const { ORLazy } = loadFixtures();

/** A selector that nothing has used. */
const fresh = () => `lazy${uniqueName().replace('_', '')}`;
const ask = (object, selector) => String(ORLazy.ask_for_(object, selector));
const selectorsIn = (tracer) => tracer.format().match(/(?<=-\[\w+ )lazy\w+/g);

afterEach(restoreAll);

describe.each([
  ['a compiled class', () => ORLazy],
  [
    'a defined class',
    () =>
      defineClass(uniqueName(), {
        resolve: (name) => (name.startsWith('lazy') ? { returns: 'id', run: () => 'real' } : null),
      }),
  ],
])('of %s', (_, makeClass) => {
  test('in a mock', () => {
    const cls = makeClass();
    const [mock, strict] = [createMock(cls), createMock(cls, { strict: true })];
    const [stubbed, plain, read] = [fresh(), fresh(), fresh()];
    stub(mock, stubbed, 'stubbed');
    expect([ask(mock, stubbed), ask(mock, plain), kvc.get(mock, read)]).toEqual(['stubbed', 'null', null]);
    expect(thrownBy(() => send(strict, fresh())).code).toBe('ERR_OBJC_UNEXPECTED_CALL');
    expect(thrownBy(() => stub(mock, 'eager', 1)).code).toBe('ERR_OBJC_UNKNOWN_SELECTOR');
    expect(ask(cls.new(), stubbed)).toBe('real');
  });

  test('in an override, which takes its signature and calls super', () => {
    const [bare, described, added] = [fresh(), fresh(), fresh()];
    const Child = defineClass(uniqueName(), {
      extends: makeClass(),
      methods: {
        [bare]() {
          return `${super[bare]()}ly`;
        },
        [described]: { run: () => 'described' },
      },
    });
    addMethods(Child, { [added]: () => 'added' });
    expect([bare, described, added].map((name) => ask(Child.new(), name))).toEqual(['really', 'described', 'added']);
  });

  test('in a spy', () => {
    const [cls, selector] = [makeClass(), fresh()];
    const spy = spyOn(cls, selector);
    ask(cls.new(), selector);
    expect(spy.results).toEqual(['real']);
  });

  test.each([
    ['all methods', () => undefined],
    ['a pattern', () => 'lazy*'],
    ['its name', (selector) => selector],
  ])('in a trace of %s', (_, includeFor) => {
    const cls = makeClass();
    const [object, other] = [cls.new(), cls.new()];
    for (const [target, count] of [
      [cls, 3],
      [object, 2],
    ]) {
      const selector = fresh();
      const tracer = trace(target, { include: includeFor(selector) });
      for (const each of [object, other]) ask(each, selector);
      send(object, selector);
      tracer.dispose();
      ask(object, selector);
      ask(object, fresh());
      expect(selectorsIn(tracer)).toEqual(Array(count).fill(selector));
    }
  });
});

test('a trace of a class follows a method that is added to its subclass', () => {
  const [Child, selector] = [defineClass(uniqueName(), { extends: ORLazy }), fresh()];
  const tracer = trace(ORLazy, { include: 'lazy*' });
  ask(Child.new(), selector);
  expect(selectorsIn(tracer)).toEqual([selector]);
});

test('a method with its own signature asks no resolver', () => {
  const selector = fresh();
  defineClass(uniqueName(), { extends: ORLazy, methods: { [selector]: { returns: 'int', run: () => 1 } } });
  expect(reflect.methods(ORLazy).map((method) => method.selector)).not.toContain(selector);
});

describe('+initialize', () => {
  const makeClass = () =>
    defineClass(uniqueName(), { classMethods: { initialize() {} }, methods: { work: { run() {} } } });

  test('is traced when the class is first used', () => {
    const cls = makeClass();
    const tracer = trace(cls, { include: '+initialize' });
    expect(tracer.calls).toEqual([]);
    cls.new();
    expect(tracer.calls.map((call) => call.selector)).toEqual(['+initialize']);
  });

  test('is traced beside other methods', () => {
    const cls = makeClass();
    const tracer = trace(cls, { include: ['work', '+initialize'] });
    cls.new().work();
    expect(tracer.calls.map((call) => call.selector)).toEqual(['+initialize', 'work']);
  });

  test('gives a warning when it has run already', () => {
    const script = () => {
      const { defineClass, trace } = require('objc-runtime');
      process.on('warning', ({ code }) => console.log(code));
      const cls = defineClass('Used', { classMethods: { initialize() {} } });
      cls.new();
      trace(cls, { include: '+initialize' });
    };
    expect(outputOf(script)).toBe('ERR_OBJC_HOOK_MISSES');
  });
});
