// Messages that go through forwardInvocation:.
const { addMethods, declareMethod, defineClass, hook, send, toJS, toObjC } = require('objc-runtime');
const { loadFixtures, outputOf, thrownBy, uniqueName } = require('../../helpers');

const { NSString, ORSwallower } = loadFixtures();

const stringLike = (forwardInvocation_) =>
  defineClass(uniqueName(), {
    methods: {
      methodSignatureForSelector_: (selector) => NSString.instanceMethodSignatureForSelector_(selector),
      forwardInvocation_,
    },
  }).new();

const Relay = defineClass(uniqueName('Relay'), {
  extends: 'NSProxy',
  properties: { inner: 'id' },
  methods: {
    methodSignatureForSelector_(selector) {
      return this.inner().methodSignatureForSelector_(selector);
    },
    forwardInvocation_(invocation) {
      invocation.invokeWithTarget_(this.inner());
    },
  },
});

function relay(inner) {
  const proxy = Relay.alloc();
  proxy.setInner_(inner);
  return proxy;
}

describe.each([
  ['JavaScript', () => stringLike(() => {})],
  ['compiled code', () => ORSwallower.new()],
])('a result that %s never set', (_, make) => {
  test('is zero of every type', () => {
    const sink = make();
    expect([sink.uppercaseString(), sink.length(), sink.doubleValue(), sink.hasPrefix_('a')]).toEqual([
      null,
      0,
      0,
      false,
    ]);
    expect([sink.UTF8String(), sink.rangeOfString_('a')]).toEqual([null, { location: 0, length: 0 }]);
  });

  test('is zero for a native caller too', () => expect(ORSwallower.getsZerosFrom_(make())).toBe(true));
});

test('an error in forwardInvocation: reaches the send, whatever the result', () => {
  const error = new Error('boom');
  const failing = stringLike(() => {
    throw error;
  });
  for (const selector of ['uppercaseString', 'length', 'UTF8String'])
    expect(thrownBy(() => send(failing, selector))).toBe(error);
  expect(thrownBy(() => ORSwallower.getsZerosFrom_(failing))).toBe(error);
});

describe('forwarding that hooks install', () => {
  test('by a target, on one object, lasts as long as the hook', () => {
    const Plain = defineClass(uniqueName());
    const [hooked, other] = [Plain.new(), Plain.new()];
    const handle = hook(hooked, 'forwardingTargetForSelector:', { replace: () => 'four' });
    expect([hooked.length(), other.length]).toEqual([4, undefined]);
    handle.dispose();
    expect(hooked.length).toBeUndefined();
  });

  test('by a resolver', () => {
    const Lazy = defineClass(uniqueName());
    const handle = hook(Lazy, '+resolveInstanceMethod:', {
      replace(original, selector) {
        if (selector !== 'lateAnswer') return original(selector);
        addMethods(Lazy, { lateAnswer: { returns: 'int', run: () => 42 } });
        return true;
      },
    });
    expect(Lazy.new().lateAnswer()).toBe(42);
    handle.dispose();
  });

  test('on NSObject itself', () => {
    const output = outputOf(() => {
      const { classes, hook } = require('objc-runtime');
      hook('NSObject', 'methodSignatureForSelector:', {
        replace: (original, selector) =>
          original(selector) ?? classes.NSString.instanceMethodSignatureForSelector_(selector),
      });
      hook('NSObject', 'forwardInvocation:', { replace: (_, invocation) => invocation.invokeWithTarget_('abc') });
      console.log(String(classes.NSObject.new().uppercaseString()));
    });
    expect(output).toBe('ABC');
  });
});

describe('behind a proxy', () => {
  test('a char is a number, and a BOOL a boolean', () =>
    expect([relay(1).charValue(), relay(1).unsignedCharValue(), relay(1).boolValue()]).toEqual([1, 1, true]));

  test('a block has its type', () =>
    expect(toJS(relay([2, 1]).sortedArrayUsingComparator_((a, b) => a.compare_(b)))).toEqual([1, 2]));

  test('a format is checked, and arguments that would be lost are refused', () => {
    expect(String(relay('a').stringByAppendingFormat_('%%'))).toBe('a%');
    expect(() => relay('a').stringByAppendingFormat_('%@')).toThrow(TypeError);
    expect(thrownBy(() => relay('a').stringByAppendingFormat_('%@', 'b')).code).toBe('ERR_OBJC_VARIADIC');
  });

  test("an unrelated class's declaration refuses no argument", () => {
    const selector = `take${uniqueName()}:`.replace('_', '');
    const methods = (type) => ({ [selector]: { args: [type], returns: 'id', run: (value) => value } });
    const Other = defineClass(uniqueName(), { methods: methods('id') });
    declareMethod(Other, selector, { args: ['NSURL'], returns: 'id' });
    const inner = defineClass(uniqueName(), { methods: methods('NSString') }).new();
    expect(send(relay(inner), selector, toObjC('a')).length()).toBe(1);
    expect(String(send(relay(inner), selector, 'b'))).toBe('b');
  });
});
