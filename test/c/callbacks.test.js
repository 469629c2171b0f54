const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const {
  allocate,
  callback,
  cFunction,
  defineStruct,
  fromPointer,
  load,
  ref,
  sizeOf,
  toJS,
  toObjC,
} = require('objc-runtime');
const raw = require('objc-runtime/raw');
const { collect, loadFixtures, outputOf, runScript, thrownBy } = require('../helpers');

const { NSMutableArray } = loadFixtures();
const UNARY = { args: ['int'], returns: 'int' };
const apply = cFunction('ORApply', { args: [{ function: UNARY, noescape: true }, 'int'], returns: 'int' });
const keep = cFunction('ORKeep', { args: [{ function: UNARY }] });
const callKept = cFunction('ORCallKept', UNARY);
const echo = cFunction('OREchoUnary', { args: [{ function: UNARY }], returns: { function: UNARY } });

describe('libc', () => {
  test('qsort', () => {
    const compare = { function: { args: ['int*', 'int*'], returns: 'int' }, noescape: true };
    const numbers = allocate('int', [3, -1, 2]);
    cFunction('qsort', { args: ['void*', 'size_t', 'size_t', compare] })(
      numbers,
      3,
      sizeOf('int'),
      (a, b) => a.value - b.value,
    );
    expect(numbers.read(3)).toEqual([-1, 2, 3]);
  });

  test('pthread_create, whose thread runs JavaScript while pthread_join waits elsewhere', async () => {
    const start = { function: { args: ['int*'], returns: 'void*' } };
    const create = cFunction('pthread_create', {
      args: [{ out: 'uintptr_t' }, 'void*', start, 'void*'],
      returns: 'int',
    });
    const join = cFunction('pthread_join', { args: ['uintptr_t', 'void*'], returns: 'int' });
    const [thread, result, number] = [ref(), ref(undefined, 'int*'), allocate('int', [20])];
    expect(create(thread, null, (given) => ((given.value += 1), given), number)).toBe(0);
    expect([await join.async(thread.value, result), result.value.value]).toEqual([0, 21]);
    expect(result.value.address).toBe(number.address);
  });

  test('nftw', () => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'walk-'));
    fs.mkdirSync(path.join(folder, 'é'));
    fs.writeFileSync(path.join(folder, 'é/file'), '');
    const visit = { function: { args: ['string', 'void*', 'int', 'int*'], returns: 'int' }, noescape: true };
    const seen = [];
    const record = (name, _, __, place) => (seen.push([path.relative(folder, name).normalize(), place.at(1).value]), 0);
    cFunction('nftw', { args: ['string', visit, 'int', 'int'], returns: 'int' })(folder, record, 4, 0);
    fs.rmSync(folder, { recursive: true });
    expect(seen).toEqual([
      ['', 0],
      ['é', 1],
      ['é/file', 2],
    ]);
  });
});

test('SQLite runs queries, and calls a function that it keeps', async () => {
  load(process.platform === 'darwin' ? 'libsqlite3.dylib' : 'libsqlite3.so');
  const sqlite = (name, returns, ...args) => cFunction(`sqlite3_${name}`, { args, returns });
  const onRow = { function: { args: ['void*', 'int', 'string*', 'string*'], returns: 'int' }, noescape: true };
  const exec = sqlite('exec', 'int', 'void*', 'string', onRow, 'void*', { out: 'string' });
  const define = sqlite(
    'create_function',
    'int',
    'void*',
    'string',
    'int',
    'int',
    'void*',
    { function: { args: ['void*', 'int', 'void**'] } },
    'void*',
    'void*',
  );
  const [valueOf, giveResult] = [sqlite('value_int', 'int', 'void*'), sqlite('result_int', 'void', 'void*', 'int')];
  const database = ref();
  expect(sqlite('open', 'int', 'string', { out: 'void*' })(':memory:', database)).toBe(0);
  define(
    database.value,
    'cube',
    1,
    1,
    null,
    (context, _, values) => giveResult(context, valueOf(values.value) ** 3),
    null,
    null,
  );
  await collect();

  const rows = [];
  const record = (_, count, values, names) => (rows.push([names.read(count), values.read(count)]), 0);
  expect(exec(database.value, "select cube(3) as n, 'ü' as s, null as z", record, null, null)).toBe(0);
  expect(await exec.async(database.value, 'select 1 as n', record, null, null)).toBe(0);
  expect(rows).toEqual([
    [
      ['n', 's', 'z'],
      ['27', 'ü', null],
    ],
    [['n'], ['1']],
  ]);
  expect(sqlite('close', 'int', 'void*')(database.value)).toBe(0);
});

test("Foundation's methods take functions, and an object as their context", () => {
  const byDistance = (a, b, context) => {
    const centre = fromPointer(context).intValue();
    return Math.sign(Math.abs(a.intValue() - centre) - Math.abs(b.intValue() - centre));
  };
  expect(toJS(toObjC([1, 9, 6]).sortedArrayUsingFunction_context_(byDistance, toObjC(7)))).toEqual([6, 9, 1]);
  const list = NSMutableArray.arrayWithArray_([2, 1]);
  list.sortUsingFunction_context_((a, b) => a.compare_(b), null);
  expect(toJS(list)).toEqual([1, 2]);
  expect(() => list.sortUsingFunction_context_(null, null)).toThrow('other than null');
});

describe('a plain function', () => {
  test('is kept for good, with one pointer', async () => {
    keep((value) => value + 1);
    await collect();
    const same = () => 0;
    const again = cFunction('OREchoUnary', { args: [{ function: { ...UNARY } }], returns: 'void*' });
    expect([callKept(1), echo(same).address]).toEqual([2, again(same).address]);
  });

  test('that does not escape is let go after its call, and calls may nest', async () => {
    const watched = (() => {
      const body = (value) => apply((inner) => inner * 10, value) + 1;
      expect(apply(body, 2)).toBe(21);
      return new WeakRef(body);
    })();
    await collect();
    expect(watched.deref()).toBeUndefined();
  });

  test('draws one warning past 10,000', () => {
    const script = () => {
      const keepOne = require('objc-runtime').cFunction('ORKeep', { args: [{ function: {} }] });
      for (let count = 0; count < Number(process.argv[2]); count++) keepOne(() => count);
    };
    const warnings = (count) => runScript(script, { fixtures: true, args: [count] }).stderr.match(/callback\(\)/g);
    expect([warnings('10000'), warnings('10100')]).toEqual([null, ['callback()']]);
  });

  test('is refused where the type is not known, with the cure', () => {
    const untyped = cFunction('ORApply', 'i^?i');
    expect(() => untyped(() => 1, 1)).toThrow('a callback(signature, function)');
    expect(
      untyped(
        callback(UNARY, (value) => -value),
        4,
      ),
    ).toBe(-4);
  });
});

describe('callback()', () => {
  test('yields zero once it is disposed, and never reaches another function', () => {
    const handle = callback(UNARY, () => 1);
    keep(handle);
    expect(callKept(0)).toBe(1);
    handle.dispose();
    const others = Array.from({ length: 5 }, () => callback(UNARY, () => 2));
    expect([callKept(0), apply(others[0], 0)]).toEqual([0, 2]);
    expect(thrownBy(() => keep(handle))).toMatchObject({
      code: 'ERR_OBJC_RELEASED',
      message: 'ORKeep(), argument 1: this callback was disposed',
    });
  });

  test('is not run for a call from another thread that was waiting when it was disposed', async () => {
    const handle = callback(UNARY, () => 1);
    keep(handle);
    const pending = callKept.async(0);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
    handle.dispose();
    callback(UNARY, () => 2);
    expect(await pending).toBe(0);
  });

  test('is refused for a function pointer of another signature', () => {
    expect(thrownBy(() => keep(callback({ args: ['double'], returns: 'double' }, () => 1))).code).toBe(
      'ERR_OBJC_SIGNATURE',
    );
  });

  test("of a Worker runs there, and yields zero after the Worker's end", () => {
    const script = () => {
      const { Worker, isMainThread, parentPort, threadId } = require('node:worker_threads');
      const { callback, cFunction } = require('objc-runtime');
      if (!isMainThread)
        return parentPort.on('message', () => {}).postMessage(callback({ returns: 'int' }, () => threadId).address);
      const worker = new Worker(__filename).on('message', async (address) => {
        const ask = cFunction(address, { returns: 'int' });
        const isThere = ask() === worker.threadId;
        await worker.terminate();
        console.log(isThere, ask());
      });
    };
    expect(outputOf(script)).toBe('true 0');
  });
});

test('an error or a wrong result is thrown by the call, and the next call works', async () => {
  const error = new Error('mine');
  const fail = () => {
    throw error;
  };
  expect(thrownBy(() => apply(fail, 1))).toBe(error);
  await expect(apply.async(fail, 1)).rejects.toBe(error);
  expect(() => apply(() => 'one', 1)).toThrow('The result of a callback: expected an integer');
  expect(apply((value) => value, 1)).toBe(1);
});

test('a struct holds callbacks, by value and behind a pointer', () => {
  const fields = { version: 'long', info: 'void*', first: { function: UNARY }, second: { function: UNARY } };
  defineStruct('ORUnaryTable', fields);
  const table = { version: 3, info: null, first: (value) => value + 1, second: cFunction('ORDouble', UNARY) };
  const byPointer = cFunction('ORApplyTable', {
    args: [{ pointer: { struct: 'ORUnaryTable', fields }, const: true }],
    returns: 'int',
  });
  const byValue = cFunction('ORApplyTableValue', { args: ['ORUnaryTable'], returns: 'int' });
  expect([byPointer(table), byPointer(allocate('ORUnaryTable', [table])), byValue(table)]).toEqual([8, 8, 8]);
});

describe('calling a function pointer', () => {
  test('that C gave, as a Pointer or an address', async () => {
    const pointer = cFunction('ORGetDouble', { returns: { function: UNARY } })();
    expect([cFunction(pointer, UNARY)(4), await cFunction(pointer.address, UNARY).async(5), apply(pointer, 6)]).toEqual(
      [8, 10, 12],
    );
  });

  test('that is an IMP', () => {
    const list = toObjC([1, 2]);
    const count = raw.class_getMethodImplementation(raw.object_getClass(list), 'count');
    for (const implementation of [count, list.methodForSelector_('count')])
      expect(cFunction(implementation, { args: ['id', 'SEL'], returns: 'NSUInteger' })(list, 'count')).toBe(2);
  });

  test.each([[null], [0n], [12], [{}], [-1n]])('refuses %p', (value) => {
    expect(() => cFunction(value, UNARY)).toThrow("cFunction's first argument");
  });
});

test('a variadic function runs on another thread too', async () => {
  const snprintf = cFunction('snprintf', { args: ['char*', 'size_t', 'string'], returns: 'int', variadic: 'format' });
  const out = allocate('char', 8);
  expect([await snprintf.async(out, 8, '%d!', 12), String(out.bytes(3))]).toEqual([3, '12!']);
});
