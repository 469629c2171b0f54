// Pointers that would dangle or be misread, and objects that are none.
const { inspect } = require('node:util');
const { allocate, cFunction, ref, sizeOf, toJS, toObjC } = require('objc-runtime');
const { collect, loadFixtures, outputOf } = require('../helpers');

const { ORNumberList, ORProbe } = loadFixtures();

test('a collection of values that cannot be objects gives Pointers', () => {
  const list = ORNumberList.new();
  for (const items of [[...list], toJS(list), [list.objectAtIndex_(0), list.objectAtIndex_(1)]])
    expect(items.map(({ address }) => address)).toEqual([0x3a8n, 20480n]);
  expect(inspect(list)).toContain('<Pointer 0x3a8>');
  expect(() => String(list)).toThrow('values that are not objects');
});

test("a function's Pointer keeps the objects that were passed, through later Pointers too", async () => {
  const into = cFunction('ORPathCopyright', { args: ['CFTypeRef'], returns: 'void*' });
  const further = cFunction('ORPathCopyright', { args: ['void*'], returns: 'void*' });
  const tally = ORProbe.startTally();
  const held = [further(into(ORProbe.new()))];
  await collect();
  expect(tally.alive()).toBe(1);
  held.pop();
  await collect();
  expect(tally.alive()).toBe(0);
});

test('it keeps what was converted for the call, and a Buffer that it points into', async () => {
  const string = cFunction('ORPathCopyright', { args: ['CFStringRef'], returns: 'void*' })(
    'too long to be a tagged pointer',
  );
  const rest = cFunction('memchr', { args: ['void*', 'int', 'size_t'], returns: 'char*' })(
    Buffer.from('a=b;c').subarray(0, 3),
    61,
    3,
  );
  await collect();
  const others = Array.from({ length: 50 }, () => toObjC('another string of about that length'));
  expect([String(require('objc-runtime').fromPointer(string)), rest.text(), others.length]).toEqual([
    'too long to be a tagged pointer',
    '=b',
    50,
  ]);
});

describe('memory of another element type', () => {
  const copyTo = (type) => (memory) =>
    cFunction('memset', { args: [type, 'int', 'size_t'], returns: 'void*' })(memory, 0, 0);

  test.each([
    ['NSUInteger*', new Uint32Array(2)],
    ['double*', allocate('float', 2)],
    ['NSRect*', new Float32Array(8)],
    ['NSRange*', allocate('double', 2)],
  ])('is refused for %s', (type, memory) => expect(() => copyTo(type)(memory)).toThrow(TypeError));

  test.each([
    ['NSRect*', new Float64Array(4)],
    ['NSRect*', allocate('uchar', 32)],
    ['NSRange*', allocate('NSRect')],
    ['double*', allocate('float', 2).as('double')],
    ['uchar*', allocate('double')],
  ])('is taken for %s where C would take it', (type, memory) => expect(copyTo(type)(memory)).not.toBeNull());
});

test('an array of fixed length is a type, and one of char is text', () => {
  const name = allocate('char[4]', ['né', 'full']);
  expect([sizeOf('int[2][3]'), name.read(2), allocate('int[2][3]').value.length]).toEqual([24, ['né', 'full'], 2]);
  expect([name.text(), name.at(1).text(), name.text(1)]).toEqual(['né', 'full', 'n']);
  expect(() => (name.value = 'longer')).toThrow('at most 4 bytes');
  expect(() => sizeOf('void[2]')).toThrow('no size');
});

test('a Pointer is a variadic argument as it is', () => {
  const number = allocate('int');
  cFunction('sscanf', { args: ['string', 'string'], returns: 'int', variadic: true })('42', '%d', number);
  expect(number.value).toBe(42);
});

test('a ref() for a void * can own the object that it is given', () => {
  const path = ref(null, { out: 'CGPathRef', owned: true });
  cFunction('ORPathCopyOut', { args: ['int', 'void*'], returns: 'int' })(1, path);
  expect(path.value.retainCount()).toBe(1);
});

test('disposing of a wrapper releases it', () => {
  const script = () => {
    const { ORProbe } = require('objc-runtime').classes;
    const [tally, probe] = [ORProbe.startTally(), ORProbe.new()];
    probe[Symbol.dispose]();
    console.log(tally.alive(), probe);
  };
  expect(outputOf(script, { fixtures: true })).toBe('0 <ORProbe: released>');
});
