const { BridgeError, ObjCError, ObjCException, block, ref, reflect, send, toObjC } = require('objc-runtime');
const { collect, loadFixtures, runScript, thrownBy } = require('../../helpers');
const { differences } = require('../../helpers/differences');

const { NSError, NSException, NSFileManager, NSObject, NSString } = loadFixtures();
const { ORBlockUser, ORFailures, ORProbe, ORSelectors, ORValues } = loadFixtures();
const failures = ORFailures.new();

describe('native exceptions', () => {
  test('an index out of range throws NSRangeException, and the next call works', () => {
    const array = toObjC(['a']);
    const error = thrownBy(() => array.objectAtIndex_(5));
    expect(error).toBeInstanceOf(ObjCException);
    expect(error).toBeInstanceOf(Error);
    expect(error.name).toBe('NSRangeException');
    expect(error.reason).toBe(String(error.exception.reason()));
    expect(error.message).toContain(error.reason);
    expect(error.exception).toBeInstanceOf(NSException);
    expect(error.stack).toContain(__filename);
    expect(String(array.objectAtIndex_(0))).toBe('a');
  });

  test('any object may be thrown', () => {
    for (const thrown of [NSObject.new(), toObjC('just a string')]) {
      const error = thrownBy(() => failures.throwObject_(thrown));
      expect(error).toBeInstanceOf(ObjCException);
      expect(error.exception).toBe(thrown);
    }
  });

  test('an exception without a reason is reported', () => {
    const bare = NSException.exceptionWithName_reason_userInfo_('ORBare', null, null);
    expect(thrownBy(() => bare.raise()).name).toBe('ORBare');
  });

  test('a method with a struct result may raise, many times over', () => {
    for (let i = 0; i < 5_000; i++) thrownBy(() => failures.rectAfterRaising());
    expect(thrownBy(() => failures.rectAfterRaising()).reason).toBe('no rect');
  });

  test('what was thrown dies with its error', async () => {
    const tally = ORProbe.startTally();
    thrownBy(() => failures.throwObject_(ORProbe.new()));
    await collect();
    expect(tally.deallocs()).toBe(1);
  });
});

describe('a left-out NSError argument', () => {
  test('turns failure into an ObjCError, which is readable after a collect', async () => {
    const error = thrownBy(() => failures.flag_setsError_error_(false, true));
    await collect();
    expect(error).toBeInstanceOf(ObjCError);
    expect([error.domain, error.code]).toEqual(['ORDomain', 7]);
    expect(error.message).toContain('It went wrong');
    expect(String(error.error.localizedDescription())).toBe('It went wrong');
  });

  test('counts nil and NO as failure even with no NSError', () => {
    for (const fail of [
      () => failures.flag_setsError_error_(false, false),
      () => failures.object_setsError_error_(null, false),
      () => NSString.stringWithContentsOfFile_encoding_error_('/no/such/file', 4),
    ]) {
      expect(fail).toThrow(ObjCError);
    }
  });

  test('ignores an NSError beside success', () => {
    expect(failures.flag_setsError_error_(true, true)).toBe(true);
    expect(failures.object_setsError_error_(failures, true)).toBe(failures);
    expect(failures.number_setsError_error_(3, true)).toBe(3);
  });

  test('counts zero and void as failure only with an NSError', () => {
    expect(failures.number_setsError_error_(0, false)).toBe(0);
    expect(failures.nothingSetsError_error_(false)).toBeUndefined();
    expect(() => failures.number_setsError_error_(0, true)).toThrow(ObjCError);
    expect(() => failures.nothingSetsError_error_(true)).toThrow(ObjCError);
  });

  test('works for Foundation, and for …AndReturnError:', () => {
    const error = thrownBy(() => NSFileManager.defaultManager().contentsOfDirectoryAtPath_error_('/no/such/folder'));
    expect(error.error).toBeInstanceOf(NSError);
    expect(() => failures.failAndReturnError_()).toThrow(ObjCError);
  });

  test('may be given after all, and then nothing is thrown', () => {
    const out = ref();
    expect(failures.flag_setsError_error_(false, true, out)).toBe(false);
    expect(out.value.code()).toBe(7);
    expect(failures.flag_setsError_error_(false, true, null)).toBe(false);
  });

  test('is not taken for any other last out-parameter', () => {
    expect(() => ORSelectors.new().swap_with_(ref())).toThrow(TypeError);
  });
});

describe('errors in callbacks', () => {
  const throwing = (error) =>
    block({}, () => {
      throw error;
    });

  test('an ObjCException is raised natively', () => {
    const raised = ORBlockUser.catchFrom_(throwing(new ObjCException('ORCustom', '100%@ text')));
    expect([String(raised.name()), String(raised.reason())]).toEqual(['ORCustom', '100%@ text']);
  });

  test('an ObjCException that native code does not catch reaches the sender', () => {
    const error = thrownBy(() => ORBlockUser.run_(throwing(new ObjCException('ORCustom', 'why'))));
    expect([error.name, error.reason]).toEqual(['ORCustom', 'why']);
  });

  test("a nested send's exception passes through as the same object", () => {
    const thrown = NSObject.new();
    expect(ORBlockUser.catchFrom_(block({}, () => failures.throwObject_(thrown)))).toBe(thrown);
  });

  test.each([[new Error('mine')], ['a string'], [undefined]])(
    '%p does not unwind native frames, and the send rethrows it',
    (error) => {
      expect(thrownBy(() => ORBlockUser.catchFrom_(throwing(error)))).toBe(error);
    },
  );

  test('the callback yields zero and is not run again during that send', () => {
    const log = toObjC([]).mutableCopy();
    const callback = jest.fn((value) => {
      if (value === 2) throw new Error('second');
      return value * 10;
    });
    const tenfold = block({ args: ['int'], returns: 'int' }, callback);
    expect(() => ORBlockUser.call_times_log_(tenfold, 4, log)).toThrow('second');
    expect([...log].map((number) => number.intValue())).toEqual([10, 0, 0, 0]);
    expect(callback).toHaveBeenCalledTimes(2);
    expect(ORBlockUser.call_withInt_(tenfold, 3)).toBe(30);
  });

  test('an error caught inside a callback does not reach the outer send', () => {
    const careful = block({ args: ['int'], returns: 'int' }, (value) => {
      thrownBy(() => ORBlockUser.run_(throwing(new Error('inner'))));
      return value;
    });
    expect(ORBlockUser.call_withInt_(careful, 5)).toBe(5);
  });

  test('endless recursion through native code is an error, not a crash', () => {
    const { stdout, status } = runScript(
      () => {
        const { block, classes } = require('objc-runtime');
        const again = block({}, () => classes.ORBlockUser.run_(again));
        try {
          classes.ORBlockUser.run_(again);
        } catch (error) {
          console.log(error instanceof Error, classes.NSArray.array().count());
        }
      },
      { fixtures: true },
    );
    expect([stdout, status]).toEqual(['true 0\n', 0]);
  });

  test.each(['new Error("nobody below")', 'new ObjCException("ORCustom", "nobody below")'])(
    'with no send beneath it, %s is an uncaught exception',
    (error) => {
      const source = `
        const { ObjCException, block, classes } = require('objc-runtime');
        process.on('uncaughtException', (error) => console.log(error.message));
        const failing = block({ args: ['long'], returns: 'long' }, () => { throw ${error}; });
        const work = classes.ORBackground.call_times_threads_(failing, 1, 1);
        const poll = setInterval(() => {
          if (!work.isFinished()) return;
          console.log(work.total(), work.raised());
          clearInterval(poll);
        }, 20);`;
      expect(runScript(source, { fixtures: true }).stdout).toMatch(/^.*nobody below\n0 null\n$/);
    },
  );
});

describe('a method that cannot be called', () => {
  const stamp = Date.now();

  test.each([
    ...(differences.takesEmptyEncodings ? [['empty', '', 0]] : []),
    ['simd', 'v36@0:816i32', 2],
    ['opaque', 'v24@0:8{Opaque}16', 1],
    ['unknown', '?16@0:8', 0],
    ['wide', 't16@0:8', 0],
    ['unbalanced', 'v24@0:8{Open=i', 1],
  ])('for its %s encoding is listed, and refused when called', (stem, encoding, count) => {
    const selector = `${stem}${stamp}${':'.repeat(count)}`;
    ORSelectors.addMethodNamed_encoding_(selector, encoding);
    expect(reflect.methods(ORSelectors).find((method) => method.selector === selector)).toMatchObject({ encoding });
    const error = thrownBy(() => send(ORSelectors.new(), selector, ...Array(count).fill(0)));
    expect(error).toBeInstanceOf(BridgeError);
    expect(error.message).toContain(selector);
  });

  test('for its union is refused', () => {
    expect(() => ORValues.new().echoUnion_([0])).toThrow(BridgeError);
  });
});
