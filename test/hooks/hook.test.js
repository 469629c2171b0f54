const { addMethods, classes, defineClass, hook, kvc, reflect, toJS, toObjC } = require('objc-runtime');
const { restoreAll } = require('objc-runtime/testing');
const { loadFixtures, outputOf, thrownBy, uniqueName } = require('../helpers');
const { appending, implementationOf, wordOf } = require('./helpers');

const { ORHookBase, ORHookCaller, ORHookChild, ORHookSibling, ORHookCallsSuper } = loadFixtures();

afterEach(restoreAll);

describe('handlers', () => {
  test('before, replace and after run in that order, on the receiver, and only replace gives the result', () => {
    const object = ORHookBase.new();
    const log = [];
    hook('ORHookBase', 'twice_', {
      before(number) {
        return log.push(['before', this === object, number]);
      },
      replace(original, number) {
        log.push(['replace', this === object, number]);
        return original(number + 1) + 100;
      },
      after(result, number) {
        return log.push(['after', this === object, result, number]);
      },
    });
    expect(ORHookCaller.count_by_with_(object, 'twice:', 3)).toBe(108);
    expect(log).toEqual([
      ['before', true, 3],
      ['replace', true, 3],
      ['after', true, 108, 3],
    ]);
  });

  test('original may be called twice, or after the call has returned', () => {
    let kept;
    hook(ORHookBase, 'twice:', { replace: (original, number) => (kept = original)(original(number)) });
    expect(ORHookCaller.count_by_with_(ORHookBase.new(), 'twice:', 3)).toBe(12);
    restoreAll();
    expect(kept(5)).toBe(10);
  });

  test('the original sees its own _cmd', () => {
    hook(ORHookChild, 'commandName', appending('!'));
    expect(wordOf(ORHookChild.new(), 'commandName')).toBe('commandName!');
  });

  test("a handler's error reaches the send, and the hook works again after it", () => {
    const error = new Error('from a handler');
    const failures = [error];
    hook(ORHookBase, 'word', {
      replace(original) {
        if (failures.length > 0) throw failures.pop();
        return `${original()}!`;
      },
    });
    expect(thrownBy(() => wordOf(ORHookBase.new()))).toBe(error);
    expect(wordOf(ORHookBase.new())).toBe('v!');
  });

  test('a result of the wrong type names the method', () => {
    hook(ORHookBase, 'twice:', { replace: () => 'four' });
    expect(() => ORHookBase.new().twice_(2)).toThrow(/The result of the hook on -\[ORHookBase twice:\].*"four"/);
  });

  test('a handler that calls its own method without end gets a RangeError', () => {
    const script = () => {
      const { classes, hook } = require('objc-runtime');
      const object = classes.ORHookBase.new();
      const handle = hook(object, 'word', { before: () => object.word() });
      try {
        object.word();
      } catch (error) {
        handle.dispose();
        console.log(error.name, String(object.word()));
      }
    };
    expect(outputOf(script, { fixtures: true })).toBe('RangeError v');
  });

  test('once removes the hook as its first call begins', () => {
    const seen = [];
    hook(ORHookBase, 'factorial:', { before: (number) => seen.push(number) }, { once: true });
    expect([4, 5].map((number) => ORHookBase.new().factorial_(number))).toEqual([24, 120]);
    expect(seen).toEqual([4]);
  });
});

describe('several hooks on one method', () => {
  test.each([
    ['the older', 0, 'vB'],
    ['the newer', 1, 'vA'],
  ])('the newest is outermost, and %s can come off first', (_, first, rest) => {
    const before = implementationOf(ORHookBase, 'word');
    const object = ORHookBase.new();
    const handles = ['A', 'B'].map((letter) => hook(ORHookBase, 'word', appending(letter)));
    expect(wordOf(object)).toBe('vAB');
    handles[first].dispose();
    handles[first].dispose();
    expect(wordOf(object)).toBe(rest);
    handles[1 - first][Symbol.dispose ?? Symbol.for('nodejs.dispose')]();
    expect(wordOf(object)).toBe('v');
    expect(implementationOf(ORHookBase, 'word')).toBe(before);
  });

  test('each sees Objective-C values, whatever the others gave', () => {
    hook(ORHookBase, 'echo:', { replace: (_, text) => `${text.length()} letters` });
    hook(ORHookBase, 'echo:', { replace: (original) => original('abc').uppercaseString() });
    expect(String(ORHookBase.new().echo_('x'))).toBe('3 LETTERS');
  });

  test('a hook that is removed during a call no longer runs, and one that is added waits for the next', () => {
    const inner = hook(ORHookBase, 'word', appending('A'));
    const change = () => {
      inner.dispose();
      hook(ORHookBase, 'word', appending('C'));
    };
    hook(ORHookBase, 'word', { before: change, ...appending('B') }, { once: true });
    const object = ORHookBase.new();
    expect([wordOf(object), wordOf(object)]).toEqual(['vB', 'vC']);
  });
});

describe('inheritance', () => {
  const words = () => [ORHookBase, ORHookChild, ORHookSibling].map((cls) => wordOf(cls.new()));

  test('an inherited method is hooked for that class alone', () => {
    hook(ORHookChild, 'word', appending('C'));
    expect(words()).toEqual(['v', 'vC', 'v']);
  });

  test.each(['before', 'after'])("the parent's hook runs too, if made %s the child's", (when) => {
    const steps = [() => hook(ORHookBase, 'word', appending('P')), () => hook(ORHookChild, 'word', appending('C'))];
    for (const step of when === 'before' ? steps : steps.toReversed()) step();
    expect(words()).toEqual(['vP', 'vPC', 'vP']);
  });

  test('a class method and an instance method of one name are hooked apart', () => {
    hook(ORHookChild, '+word', appending('+'));
    expect([wordOf(ORHookChild), wordOf(ORHookBase), ...words()]).toEqual(['class+', 'class', 'v', 'v', 'v']);
    hook(ORHookChild, '-word', appending('-'));
    expect([wordOf(ORHookChild), wordOf(ORHookChild.new())]).toEqual(['class+', 'v-']);
  });

  test('a JavaScript method keeps its hook when it is redefined, or added beneath it', () => {
    const name = uniqueName();
    const define = (word) => defineClass(name, { extends: ORHookBase, redefine: true, methods: { word: () => word } });
    const cls = define('one');
    hook(cls, 'word', appending('!'));
    hook(cls, 'red', appending('!'));
    define('two');
    addMethods(cls, { red: () => 'rose' });
    expect([wordOf(cls.new()), wordOf(cls.new(), 'red')]).toEqual(['two!', 'rose!']);
    restoreAll();
    expect([wordOf(cls.new()), wordOf(cls.new(), 'red')]).toEqual(['two', 'rose']);
  });

  test('reflection does not take a hooked inherited method for an override', () => {
    const cls = defineClass(uniqueName(), { extends: ORHookBase });
    const declared = () => [reflect.methods(cls), reflect.overrides(cls), reflect.header(cls)];
    const before = declared();
    const handle = hook(cls, 'word', appending('!'));
    expect(declared()).toEqual(before);
    handle.dispose();
    expect(declared()).toEqual(before);
  });
});

describe('subclasses', () => {
  const CONTROLLERS = ['ORHookBase', 'ORHookChild', 'ORHookCallsSuper', 'ORHookCallsSuperToo', 'ORHookSkipsSuper'];

  function shown(options, names = () => CONTROLLERS) {
    const log = [];
    const after = function () {
      log.push(String(this.class()));
    };
    hook(ORHookBase, 'viewDidAppear:', { after }, options);
    for (const name of names()) ORHookCaller.show_(classes[name].new());
    return log;
  }

  test('each controller is logged once, whether or not it calls super', () => {
    expect(shown({ subclasses: true })).toEqual(CONTROLLERS);
  });

  test('without the option, an override that does not call super is missed', () => {
    expect(shown()).toEqual(CONTROLLERS.slice(0, -1));
  });

  test('once means once for all the classes', () => {
    expect(shown({ subclasses: true, once: true })).toEqual(['ORHookBase']);
  });

  test('a class that is defined later is covered', () => {
    const name = uniqueName('Late');
    const define = () => [String(defineClass(name, { extends: ORHookBase, methods: { viewDidAppear_() {} } }))];
    expect(shown({ subclasses: true }, define)).toEqual([name]);
  });

  test('the hook is outside the override, and a recursive message is a new call', () => {
    const seen = [];
    hook(ORHookBase, 'word', appending('!'), { subclasses: true });
    hook(ORHookBase, 'factorial:', { before: (number) => seen.push(number) }, { subclasses: true });
    expect(wordOf(ORHookCallsSuper.new())).toBe('vs!');
    ORHookCallsSuper.new().factorial_(3);
    expect(seen).toEqual([3, 2, 1]);
  });

  test('a hook that has come and gone on a subclass does not change the order of later ones', () => {
    hook(ORHookChild, 'word', appending('gone')).dispose();
    hook(ORHookBase, 'word', appending('A'), { subclasses: true });
    hook(ORHookBase, 'word', appending('B'));
    expect(wordOf(ORHookChild.new())).toBe('vAB');
  });

  test.each(['init', '+alloc', '+allocWithZone:', '+new', 'class', 'respondsToSelector:', 'hash', 'isEqual:', 'copy'])(
    "NSObject's %s can be hooked for every class",
    (selector) => {
      const script = () => {
        const { classes, hook, toJS, toObjC } = require('objc-runtime');
        let calls = 0;
        const handle = hook('NSObject', process.argv[2], { before: () => calls++ }, { subclasses: true });
        const archive = classes.NSKeyedArchiver.archivedDataWithRootObject_(toObjC({ list: ['a', 1, new Date(0)] }));
        const object = classes.NSObject.new();
        const answers = [object.isEqual_(object), object.hash() > 0, object.respondsToSelector_('self')];
        const copy = toJS(classes.NSKeyedUnarchiver.unarchiveObjectWithData_(archive).copy());
        handle.dispose();
        gc();
        setTimeout(() => console.log(JSON.stringify([calls > 0, answers, copy])), 5);
      };
      expect(JSON.parse(outputOf(script, { args: [selector] }))).toEqual([
        true,
        [true, true, true],
        { list: ['a', 1, '1970-01-01T00:00:00.000Z'] },
      ]);
    },
  );
});

describe("Foundation's class clusters", () => {
  test("a hook on NSMutableString's appendString: fires once", () => {
    const text = classes.NSMutableString.stringWithString_('a');
    const seen = [];
    hook('NSMutableString', 'appendString:', { before: (more) => seen.push(String(more)) });
    ORHookCaller.tell_to_with_(text, 'appendString:', 'b');
    expect([String(text), seen]).toEqual(['ab', ['b']]);
  });

  test('with subclasses: false, the private classes that override the method are left out', () => {
    hook('NSArray', 'count', { replace: () => 0 }, { subclasses: false });
    expect(toObjC([1, 2]).count()).toBe(2);
  });

  test('a nil insertion is reported with a JavaScript stack', () => {
    let stack;
    hook('NSMutableDictionary', 'setObject:forKey:', {
      replace(original, value, key) {
        if (value === null) stack = new Error(`nil for ${key}`).stack;
        else original(value, key);
      },
    });
    (function fillSettings() {
      ORHookCaller.insertNilInto_(classes.NSMutableDictionary.new());
    })();
    expect(stack).toMatch(/nil for key[^]*fillSettings/);
  });

  test("a hook on NSString's length does not recurse when it reads the string", () => {
    const text = toObjC('a string that is too long to be tagged');
    const seen = [];
    hook('NSString', 'length', {
      before() {
        seen.push(String(this));
      },
    });
    expect(ORHookCaller.count_by_(text, 'length')).toBe(38);
    expect(seen).toEqual([String(text)]);
  });

  test("the bridge's own messages fire no hook", () => {
    const fired = [];
    const watched = { NSString: ['length', 'hash'], NSArray: ['count'], NSNumber: ['objCType'], NSData: ['length'] };
    for (const [cls, selectors] of Object.entries(watched)) {
      for (const selector of selectors) hook(cls, selector, { before: () => fired.push(`${cls} ${selector}`) });
    }
    const value = { list: ['a', 1.5, Buffer.from('hi')] };
    const object = toObjC(value);
    expect(toJS(object)).toEqual(value);
    expect([...object]).toHaveLength(1);
    expect(require('node:util').inspect(object)).toContain('list');
    expect(fired).toEqual([]);
  });

  test('processorCount can be replaced, for key-value coding too', () => {
    hook(classes.NSProcessInfo, 'processorCount', { replace: () => 64 });
    expect(kvc.get(classes.NSProcessInfo.processInfo(), 'processorCount')).toBe(64);
  });
});
