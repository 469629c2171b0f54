const { ObjCError, declareMethod, toJS } = require('objc-runtime');
const { loadFixtures, runScript, thrownBy } = require('../../helpers');

const { NSArray, NSError, ORBlockUser, ORCompleter } = loadFixtures();
const failure = NSError.errorWithDomain_code_userInfo_('ORDomain', 9, null);

describe.each(['giveNow', 'giveFromThread', 'giveFromRunLoop'])('%s: without its completion handler', (name) => {
  const selector = `${name}:completionHandler:`;

  function give(args, values) {
    declareMethod(ORCompleter, selector, { args: ['id', { block: { args } }] });
    return ORCompleter.new()[selector](values);
  }

  test('resolves to nothing, one value or an array of several', async () => {
    expect(await give([], [])).toBeUndefined();
    expect(String(await give(['id'], ['one']))).toBe('one');
    expect((await give(['id', 'id'], ['one', 2])).map((value) => toJS(value))).toEqual(['one', 2]);
  });

  test('leaves a nil NSError out of the value', async () => {
    expect(await give(['NSError'], [null])).toBeUndefined();
    expect(String(await give(['id', 'NSError'], ['one', null]))).toBe('one');
    expect((await give(['id', 'NSError', 'id'], ['a', null, 'b'])).map(String)).toEqual(['a', 'b']);
  });

  test('rejects with an NSError', async () => {
    const error = await give(['id', 'NSError'], [null, failure]).catch((reason) => reason);
    expect(error).toBeInstanceOf(ObjCError);
    expect([error.domain, error.code, error.error]).toEqual(['ORDomain', 9, failure]);
  });

  test('keeps a script alive until the result, and no longer', () => {
    const source = `
      const { classes, declareMethod } = require('objc-runtime');
      declareMethod('ORCompleter', '${selector}', { args: ['id', { block: { args: ['id'] } }] });
      classes.ORCompleter.new()['${selector}'](['done']).then((value) => console.log(String(value)));`;
    expect(runScript(source, { fixtures: true })).toMatchObject({ stdout: 'done\n', status: 0 });
  });
});

test('a handler may be given after all', async () => {
  declareMethod(ORCompleter, 'giveFromThread:completionHandler:', { args: ['id', { block: { args: ['id'] } }] });
  let result;
  const value = await new Promise((resolve) => {
    result = ORCompleter.new().giveFromThread_completionHandler_(['given'], resolve);
  });
  expect([result, String(value)]).toEqual([undefined, 'given']);
});

test('a method that raises at once fails the call, and does not keep the process alive', () => {
  const script = async () => {
    const { classes, declareMethod } = require('objc-runtime');
    declareMethod('ORCompleter', 'raiseWithCompletionHandler:', { args: [{ block: {} }] });
    try {
      await classes.ORCompleter.new().raiseWithCompletionHandler_();
    } catch (error) {
      console.log(error.name);
    }
  };
  expect(runScript(script, { fixtures: true })).toMatchObject({ stdout: 'ORCompleterException\n', status: 0 });
});

test('a handler that is let go without a call rejects the Promise', async () => {
  declareMethod(ORBlockUser, 'keep:', { args: [{ block: {} }] });
  const user = ORBlockUser.new();
  const pending = user.keep_();
  user.drop();
  await expect(pending).rejects.toMatchObject({ code: 'ERR_OBJC_NEVER_COMPLETED' });
});

test('a block that is no completion handler cannot be left out', () => {
  expect(thrownBy(() => NSArray.array().enumerateObjectsUsingBlock_())).toBeInstanceOf(TypeError);
});
