const { block, cFunction, defineClass, ObjCException, send, sendAsync, sendSuper, toObjC } = require('objc-runtime');
const { loadFixtures, outputOf, thrownBy, uniqueName } = require('../../helpers');

const { NSArray, NSFileManager, NSObject, NSString, ORLetterZ } = loadFixtures();
const firstFrame = (error) => error.stack.split('\n').find((line) => /^\s+at /.test(line));

describe("an error's stack begins at the line that sent", () => {
  const Failing = defineClass(uniqueName(), {
    methods: {
      description() {
        return Symbol('no object');
      },
    },
  });
  test.each(
    Object.entries({
      'an exception on the fast path': () => NSArray.array().objectAtIndex_(1),
      'an exception on the general path': () => toObjC('a').substringWithRange_([5, 5]),
      'a wrong argument': () => NSArray.array().objectAtIndex_('first'),
      'a wrong count': () => NSObject.new().hash(1),
      'a class method': () => NSString.stringWithFormat_('%d'),
      'a refusal': () => NSObject.new().retain(),
      'a guarded comparison': () => NSArray.array().containsObject_(undefined),
      'an NSError': () => NSFileManager.defaultManager().contentsOfDirectoryAtPath_error_('/no/such/folder'),
      "a callback's wrong result": () => toObjC([Failing.new()]).componentsJoinedByString_(''),
      send: () => send(NSObject, 'missing'),
      sendSuper: () => sendSuper(ORLetterZ.new(), ORLetterZ, 'missing'),
      'a C function': () => cFunction('abs', { args: ['int'], returns: 'int' })('one'),
    }),
  )('%s', (_, action) => {
    expect(firstFrame(thrownBy(action))).toContain(__filename);
  });

  test('sendAsync', async () => {
    async function awaiting() {
      await sendAsync(NSArray.array(), 'objectAtIndex:', 1);
    }
    expect(firstFrame(await awaiting().catch((error) => error))).toContain('awaiting');
  });
});

test.each([
  [
    'an error of its own',
    () => {
      throw new Error('mine');
    },
  ],
  [
    'an exception of its own',
    () => {
      throw new ObjCException('Mine');
    },
  ],
  ["an inner send's error", () => NSArray.array().objectAtIndex_(1)],
])('the stack of %s keeps the frame of the callback that threw it', (_, fail) => {
  function comparator() {
    return fail();
  }
  const compare = block({ args: ['id', 'id'], returns: 'NSInteger' }, comparator);
  expect(thrownBy(() => toObjC([1, 2]).sortedArrayUsingComparator_(compare)).stack).toContain('at comparator');
});

test("source maps lead from the package's frames to its TypeScript", () => {
  const script = () => {
    const { defineClass, toObjC } = require('objc-runtime');
    for (const action of [() => toObjC(Symbol()), () => defineClass('NSObject')]) {
      try {
        action();
      } catch (error) {
        console.log(error.stack);
      }
    }
  };
  const output = outputOf(script, { nodeArgs: ['--enable-source-maps'] });
  expect(output).toMatch(/at toObjC .*lib\/bridge\/values\/to-objc\.ts:\d+/);
  expect(output).toMatch(/at defineClass .*lib\/define\/define-class\.ts:\d+/);
});
