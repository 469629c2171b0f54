// objc-runtime/testing/setup, and spies in matchers, under the real Jest and Vitest.
const { temporaryProject } = require('../helpers/project');
const { env, runJest, runVitest, SETUP } = require('./runners');

/** `mocks` is `jest` or `vi`. A test whose name starts with "fails" must, and its message is checked outside. */
function suite(
  { test, expect },
  mocks,
  { allocate, classes, createDelegate, createForwarder, defineClass, release, toObjC },
  testing,
) {
  const { NSMutableArray, NSObject, NSOrderedSet, NSProcessInfo, NSURL } = classes;
  const { findLeaks, spyOn, stub } = testing;
  const Person = defineClass('Person', { properties: { name: 'NSString', friend: 'id' } });

  test('toEqual compares content', () => {
    expect(toObjC('a')).toEqual('a');
    expect('a').toEqual(toObjC('a'));
    expect(toObjC('a')).not.toEqual(toObjC('b'));
    expect(toObjC(1)).not.toEqual('1');
    const value = { list: [1, null, new Date(5)], data: Buffer.from('x'), set: new Set([2]) };
    expect(toObjC(value)).toEqual(value);
    expect(toObjC(value)).toStrictEqual(toObjC(value));
    expect(toObjC(value)).not.toEqual({ ...value, set: new Set([3]) });
    expect([toObjC({ a: 'text' })]).toEqual([{ a: expect.stringContaining('ex') }]);
    expect(NSOrderedSet.orderedSetWithArray_([2, 1])).toEqual([2, 1]);
    expect(NSURL.URLWithString_('https://example.com/')).toEqual(new URL('https://example.com'));
    expect(NSURL.URLWithString_('a:b')).toEqual(NSURL.URLWithString_('a:b'));
    expect(NSURL.URLWithString_('a:b')).not.toEqual(NSURL.URLWithString_('a:c'));
    expect(NSObject.new()).not.toEqual(NSObject.new());
  });

  test('a matcher that is about objects still gets them', () => {
    const [text, inner, plain] = [toObjC('some text'), toObjC({ a: 1 }), NSObject.new()];
    const list = toObjC([text, inner, plain]);
    for (const item of [text, inner, plain]) expect(list).toContain(item);
    expect(list).not.toContain(toObjC({ a: 1 }));
    expect(list).toBeInstanceOf(classes.NSArray);
    expect(list).toEqual(expect.any(classes.NSArray));
    expect(list).toEqual([expect.any(classes.NSString), { a: expect.any(Number) }, expect.any(NSObject)]);
    expect(list).not.toEqual([expect.any(classes.NSNumber), inner, plain]);
    expect(toObjC({ list })).toHaveProperty('list.0', expect.any(classes.NSString));
    expect(Object.assign(new Error(), { list })).toHaveProperty('list.1.a', 1);
    expect.extend({ toCount: (given, count) => ({ pass: given.count() === count, message: () => '' }) });
    expect(list).toCount(3);
    expect({ list }).toEqual({ list: expect.toCount(3) });
    expect([inner, list]).not.toStrictEqual([{ a: 1, b: undefined }, expect.toCount(3)]);
  });

  test('a cycle has a twin, and what the test gave is left as it was', () => {
    const list = NSMutableArray.new();
    list.addObject_(list);
    const given = Object.freeze({ list, self: [] });
    given.self.push(given);
    expect(given).toHaveProperty('list.0.0.length', 1);
    expect(given).toEqual(given);
    expect(given.list).toBe(list);
    list.removeAllObjects();
  });

  test("a spy's result is compared with isEqual:, and a Promise's value by content", async () => {
    const made = spyOn(NSURL, '+URLWithString:');
    const url = NSURL.alloc().initWithString_('a:b');
    NSURL.URLWithString_('a:b');
    expect(made).toHaveLastReturnedWith(url);
    expect(made).not.toHaveReturnedWith(new URL('a:c'));
    await expect(Promise.resolve(toObjC(['a']))).resolves.toContain('a');
  });

  test('snapshots hold content', () => {
    const ada = Person.new();
    ada.setName_('Ada');
    ada.setFriend_(ada);
    createDelegate({ methods: { first: { run() {} } } });
    const delegates = [createDelegate({ methods: { second: { run() {} } } }), createForwarder({ to: [] })];
    expect([
      toObjC({ b: [1, 'two'], a: NSObject.new() }),
      ada,
      Person,
      ...delegates,
      allocate('int'),
    ]).toMatchSnapshot();
  });

  test('spies work in matchers', () => {
    const list = NSMutableArray.new();
    const [add, first] = [spyOn(list, 'addObject:'), stub(list, 'firstObject', 'head')];
    expect(add).not.toHaveBeenCalled();
    list.addObject_('a');
    list.addObject_({ b: 1 });
    list.firstObject();
    expect(add).toHaveBeenCalledTimes(2);
    expect(add).toHaveBeenCalledWith('a');
    expect(add).not.toHaveBeenCalledWith('b');
    expect(add).toHaveBeenNthCalledWith(1, toObjC('a'));
    expect(add).toHaveBeenLastCalledWith({ b: 1 });
    expect(first).toHaveReturnedWith('head');
    const raising = spyOn(list, 'objectAtIndex:');
    expect(() => list.objectAtIndex_(9)).toThrow();
    expect(raising).toHaveBeenCalled();
    expect(raising).not.toHaveReturned();
  });

  test('a stub is left on', () => {
    stub(NSProcessInfo, 'processorCount', 640);
    expect(NSProcessInfo.processInfo().processorCount()).toBe(640);
  });

  test('and is gone in the next test', () => expect(NSProcessInfo.processInfo().processorCount()).not.toBe(640));

  test("the runner's own spyOn points to ours", () => {
    // Vitest itself refuses a name that no wrapper has been sent yet.
    NSObject.new().hash();
    expect(() => mocks.spyOn(NSObject.new(), 'hash')).toThrow('objc-runtime/testing');
    expect(() => mocks.spyOn(NSObject, 'new')).toThrow('objc-runtime/testing');
    expect(() => expect(NSObject.new).toHaveBeenCalled()).toThrow('objc-runtime/testing');
  });

  test('findLeaks works under fake timers', async () => {
    mocks.useFakeTimers();
    const leaks = await findLeaks(() => {
      const [person] = [Person.new(), Person.new()];
      person.$state.self = person;
    });
    mocks.useRealTimers();
    expect(leaks.map(({ heldBy }) => heldBy)).toEqual([[expect.stringMatching(/\$state.*suite\.test\.\w+:\d+/)]]);
  });

  test('fails with content', () => expect({ name: toObjC('Ada') }).toEqual({ name: 'Grace' }));

  test('fails with the items of a list', () => expect(toObjC(['pear', 'fig'])).toEqual(['pear', 'plum']));

  test('fails with a wrapper that is not its content', () => expect(toObjC('kiwi')).toBe('kiwi'));

  test('fails with an object in place of text', () => expect(NSURL.URLWithString_('a:b')).toEqual('a:b'));

  test('fails with an expired pointer and a released object', () => {
    const Filler = defineClass('Filler', { methods: { 'fill:with:': { args: ['int*', 'id'], run() {} } } });
    const spy = spyOn(Filler, 'fill:with:');
    const object = NSObject.new();
    Filler.new().fill_with_(allocate('int'), object);
    release(object);
    expect(JSON.stringify(spy.calls)).toContain('Pointer');
    expect(spy.calls).toEqual([[1, 2]]);
  });
}

const SNAPSHOT = `
[
  {
    "a": <NSObject>,
    "b": [
      1,
      "two",
    ],
  },
  <Person> {
    "friend": [Circular],
    "name": "Ada",
  },
  <class Person>,
  <ObjCRuntimeDelegate>,
  <ObjCRuntimeForwarder>,
  <Pointer>,
]
`;

function expectSuiteToHold(project, file, { tests, output }, released) {
  expect(tests.length >= 9 ? 'ran' : output).toBe('ran');
  const surprises = tests.filter(({ title, status }) => status !== (title.startsWith('fails') ? 'failed' : 'passed'));
  expect(surprises.map(({ title, failureMessages }) => [title, failureMessages])).toEqual([]);
  expect(project.read(`__snapshots__/${file}.snap`)).toContain(SNAPSHOT);
  expect(output).toMatch(/- +"name": "Grace",\n *\+ +"name": "Ada"/);
  expect(output.match(/\+ +"<Pointer 0x\w+>",\n *\+ +(.*),/)?.[1]).toBe(released);
  expect(output).toMatch(/- +"plum",\n *\+ +"fig"/);
  expect(output).not.toMatch(/\$id|value is gone|ERR_OBJC_SHARED_HOOKS/);
}

describe('under Jest', () => {
  const project = temporaryProject();

  test('with no globals', () => {
    project.write(
      'suite.test.js',
      `const globals = require('@jest/globals');
    const { jest } = globals;
    (${suite})(globals, jest, require('objc-runtime'), require('objc-runtime/testing'));
    globals.test('a second copy of the package is compared too', () => {
      jest.resetModules();
      globals.expect(require('objc-runtime').toObjC(['a'])).toEqual(['a']);
      require('objc-runtime/testing').stub('NSProcessInfo', 'processorCount', 640);
    });
    globals.test('and restored', () => {
      globals.expect(require('objc-runtime').classes.NSProcessInfo.processInfo().processorCount()).not.toBe(640);
    });`,
    );
    expectSuiteToHold(project, 'suite.test.js', runJest(project), '"<NSObject: released>"');
  });
});

describe('under Vitest', () => {
  const project = temporaryProject();
  const IMPORTS = `import * as vitest from 'vitest';
    import * as objc from 'objc-runtime';
    import * as testing from 'objc-runtime/testing';`;

  test('in its default pool', () => {
    project.write('suite.test.mjs', `${IMPORTS}(${suite})(vitest, vitest.vi, objc, testing);`);
    expectSuiteToHold(project, 'suite.test.mjs', runVitest(project, 'suite'), '<NSObject: released>');
  });

  test('a file that hooks on a thread is warned, once', () => {
    const stubbing = "testing.stub(objc.classes.NSObject.new(), 'hash', 1);";
    project.write('hooks.test.mjs', `${IMPORTS}vitest.test('stubs', () => { ${stubbing} ${stubbing} });`);
    const { status, output } = runVitest(project, 'hooks', '--pool=threads', '--maxWorkers=2');
    expect(output.match(/ERR_OBJC_SHARED_HOOKS.*pool 'forks'/g)).toHaveLength(1);
    expect(status).toBe(0);
  });
});

describe('under node:test', () => {
  const project = temporaryProject();

  test.each(['--require', '--import'])('%s of the setup says what to do instead', (flag) => {
    expect(project.node([flag, SETUP, '--eval', '0'], { env }).stderr).toContain('call restoreAll');
  });

  test("a failed assertion prints a spy's calls, with an expired pointer", () => {
    project.write(
      'spy.test.js',
      `const { allocate, defineClass } = require('objc-runtime');
      require('node:test').test('prints', () => {
        const Filler = defineClass('Filler', { methods: { 'fill:': { args: ['int*'], run() {} } } });
        const spy = require('objc-runtime/testing').spyOn(Filler, 'fill:');
        Filler.new().fill_(allocate('int'));
        require('node:assert').deepStrictEqual(spy.calls, []);
      });`,
    );
    const { stdout } = project.node(['--test', '--test-reporter=tap'], { env });
    expect(stdout).toMatch(/ERR_ASSERTION/);
    expect(stdout).toMatch(/\+ +\w*Pointer/);
  });
});
