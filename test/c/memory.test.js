const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const objc = require('objc-runtime');
const { compileLibrary } = require('../../scripts/objc-library');
const { collect, loadFixtures, thrownBy, uniqueName } = require('../helpers');

const { addressOf, allocate, cFunction, load, ref, sizeOf, toJS, toObjC } = objc;
const classes = loadFixtures();
const { NSArray, NSData, NSIndexPath, NSInvocation, NSValue, ORProbe, ORValues } = classes;
const sum = cFunction('ORSum', { args: [{ pointer: 'long', const: true }, 'size_t'], returns: 'long' });

describe('allocate', () => {
  test('gives zeroed or filled memory', () => {
    const numbers = allocate('long', 3);
    numbers.at(2).value = -7;
    expect([numbers.read(3), sum(numbers, 3), allocate('double').value]).toEqual([[0, 0, -7], -7, 0]);
    expect(allocate('NSRange', [[1, 2], { location: 3, length: 4 }]).at(1).value).toEqual({ location: 3, length: 4 });
    expect(allocate('uint8_t', Buffer.from([0, 1, 200])).read(3)).toEqual([0, 1, 200]);
  });

  test('lives as long as any Pointer into it, with what was converted for it', async () => {
    const [texts, objects] = [allocate('string', ['one', 'two']).at(1), allocate('id', ['text', null])];
    objects.at(1).value = [1];
    await collect();
    allocate('string', Array(1000).fill('overwrite'));
    expect([texts.at(-1).read(2), objects.read(2).map(toJS)]).toEqual([
      ['one', 'two'],
      ['text', [1]],
    ]);
  });

  test('lets go of an object that is overwritten', async () => {
    const tally = ORProbe.startTally();
    const slot = allocate('id');
    slot.value = ORProbe.new();
    slot.value = null;
    await collect();
    expect([tally.alive(), slot.value]).toEqual([0, null]);
  });

  test.each(
    Object.entries({
      'an index past the end': (memory) => memory.at(2),
      'an index before the start': (memory) => memory.at(1).at(-2),
      'too many items': (memory) => memory.read(3),
      'too many bytes': (memory) => memory.at(1).bytes(5),
      'a larger type': (memory) => memory.as('NSRange').value,
      'writing a larger type': (memory) => (memory.at(1).as('long').value = 1),
    }),
  )('refuses %s', (_, action) => {
    const memory = allocate('int', [1, 2]);
    expect(thrownBy(() => action(memory))).toMatchObject({
      name: 'RangeError',
      message: expect.stringContaining('8 bytes that were allocated'),
    });
    expect(memory.read(2)).toEqual([1, 2]);
  });

  test('is checked against what a call needs', () => {
    expect(() => sum(allocate('char', 4), 1)).toThrow('at least 8 bytes, got one of 4');
    expect(() => NSData.dataWithBytes_length_(allocate('char', 2), 3)).toThrow('room for 3 bytes, got 2');
    expect(() => NSData.dataWithBytesNoCopy_length_(allocate('char', 2), 2)).toThrow('would free');
  });

  test.each([
    ['void', 1],
    ['int', -1],
    ['int', 1.5],
    ['int', 2 ** 40],
    ['int', 'three'],
    ['int', ['one']],
  ])('refuses %p of %p', (type, count) => {
    expect(() => allocate(type, count)).toThrow(/^allocate/);
  });
});

test('a Pointer is read as another type, and its bytes are a copy', () => {
  const memory = allocate('uint32_t', [0x04030201]);
  const copy = memory.bytes(4);
  copy.fill(0);
  expect([memory.as('uint8_t').read(4), memory.as('void').address]).toEqual([[1, 2, 3, 4], memory.address]);
  expect(() => memory.as('void').at(1)).toThrow('as(type)');
  expect(String(toObjC(Buffer.from('abc')).bytes().bytes(3))).toBe('abc');
});

describe('a pointer argument', () => {
  test('takes an array, also of objects', () => {
    expect([sum([1, 2, 3n], 3), sum([], 0), toJS(NSArray.arrayWithObjects_count_(['a', 'b'], 2))]).toEqual([
      6,
      0,
      ['a', 'b'],
    ]);
    expect(() => sum([1, 'two'], 2)).toThrow('ORSum(), argument 1: item 1: expected an integer');
    expect(() => NSArray.arrayWithObjects_count_(['a'], 2)).toThrow('room for 16 bytes');
    expect(() => NSData.dataWithBytes_length_([1], 1)).toThrow('allocate(type, values)');
  });

  test('takes an ArrayBuffer', () => {
    const room = new ArrayBuffer(2);
    toObjC(Buffer.from([7, 8])).getBytes_length_(room, 2);
    expect([...new Uint8Array(room)]).toEqual([7, 8]);
  });

  test('refuses elements that it would misread', () => {
    const modf = cFunction('modf', { args: ['double', 'double*'], returns: 'double' });
    const attempts = [
      () => NSIndexPath.indexPathWithIndexes_length_(new Float64Array([1, 2]), 2),
      () => modf(1.5, new BigInt64Array(1)),
      () => modf(1.5, new Float32Array(2)),
      () => sum(new Int32Array([1, 2]), 1),
    ];
    for (const attempt of attempts) expect(attempt).toThrow('expected an array whose elements are');
    expect([modf(1.5, Buffer.alloc(8)), sum(new BigInt64Array([5n]), 1)]).toEqual([0.5, 5]);
  });

  test('to void takes a wrapper or a bigint, but not as the buffer of a value class', () => {
    const [values, object] = [ORValues.new(), classes.NSObject.new()];
    expect([values.echoPointer_(object).address, values.echoPointer_(5n).address]).toEqual([addressOf(object), 5n]);
    expect(() => values.echoPointer_(-1n)).toThrow(RangeError);
    expect(() => toObjC(Buffer.alloc(64)).getBytes_length_(object, 64)).toThrow('a Buffer, a ref() or a Pointer');
  });
});

describe('ref', () => {
  test('with a type serves for a void *, and must agree with any other', () => {
    const out = ref(undefined, 'int');
    NSValue.valueWithBytes_objCType_(ref(-9, 'int'), 'i').getValue_(out);
    expect(out.value).toBe(-9);
    expect(() => sum(ref(1, 'double'), 1)).toThrow('expected a ref() of long, got one of double');
  });

  test('holds a long double', () => {
    const whole = ref(7);
    expect([cFunction('modfl', 'DD^D')(2.5, whole), whole.value]).toEqual([0.5, 2]);
  });

  test('holds an unsigned char behind a bare *, or a signed one that is negative', () => {
    const [peek, out] = [cFunction('ORPeekByte', 'i*'), ref()];
    cFunction('ORPokeByte', 'v*')(out);
    const negative = ref(-56);
    expect([out.value, peek(ref(200)), peek(negative), negative.value]).toEqual([200, 200, 200, -56]);
  });
});

describe('NSInvocation', () => {
  function invocationOf(target, selector) {
    const invocation = NSInvocation.invocationWithMethodSignature_(target.methodSignatureForSelector_(selector));
    invocation.setSelector_(selector);
    invocation.setTarget_(target);
    return invocation;
  }
  const read = (get) => {
    const out = ref('stale');
    get(out);
    return out.value;
  };

  test('takes and gives values in plain refs, and keeps what they were converted to', async () => {
    const text = toObjC('a long enough text');
    const invocation = invocationOf(text, 'stringByReplacingCharactersInRange:withString:');
    invocation.setArgument_atIndex_(ref([0, 1]), 2);
    invocation.setArgument_atIndex_(ref('one that is converted, a'), 3);
    await collect();
    invocation.invoke();
    await collect();
    expect(read((out) => invocation.getArgument_atIndex_(out, 2))).toEqual({ location: 0, length: 1 });
    expect(String(read((out) => invocation.getReturnValue_(out)))).toBe('one that is converted, a long enough text');
    expect(read((out) => invocation.getArgument_atIndex_(out, 0))).toBe(text);
  });

  test('takes a C string, and a function for a declared block', async () => {
    const make = invocationOf(classes.NSString, 'stringWithUTF8String:');
    make.setArgument_atIndex_(ref('text'), 2);
    const list = toObjC([1, 2]);
    const sort = invocationOf(list, 'sortedArrayUsingComparator:');
    sort.setArgument_atIndex_(
      ref((a, b) => b.compare_(a)),
      2,
    );
    await collect();
    const results = [make, sort].map(
      (invocation) => (invocation.invoke(), read((out) => invocation.getReturnValue_(out))),
    );
    expect([results.map(toJS), list.count()]).toEqual([['text', [2, 1]], 2]);
  });

  test('refuses what it would misread', () => {
    const text = toObjC('text');
    const invocation = invocationOf(text, 'substringWithRange:');
    expect(() => invocation.setArgument_atIndex_(text, 2)).toThrow('a ref() that holds the value');
    expect(() => invocation.getArgument_atIndex_(Buffer.alloc(8), 2)).toThrow('room for 16 bytes');
    expect(() => invocation.setArgument_atIndex_(ref(1, 'int'), 2)).toThrow('a ref() of NSRange');
    expect(thrownBy(() => invocation.getArgument_atIndex_(ref(), 3)).name).toBe('NSInvalidArgumentException');
  });
});

describe('type names', () => {
  test("C's have their sizes", () => {
    const names =
      'int8_t uint16_t int32_t uint64_t size_t ssize_t intptr_t uintptr_t unichar pid_t CFIndex Boolean OSStatus NSRect CFTypeRef';
    expect(names.split(' ').map((name) => sizeOf(name))).toEqual([1, 2, 4, 8, 8, 8, 8, 8, 2, 4, 8, 1, 4, 32, 8]);
    expect(() => sizeOf('void')).toThrow('has no size');
  });

  test.each([
    ['number', "'double'"],
    ['boolean', "'BOOL'"],
    ['unsigned int', "'uint'"],
    ['const char*', "'string'"],
    ['FSEventStreamRef', "'void*'"],
  ])('%s gets advice', (name, advice) => {
    expect(() => sizeOf(name)).toThrow(advice);
  });
});

describe('load takes a bundle', () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'bundles-'));
  afterAll(() => fs.rmSync(folder, { recursive: true }));

  test.each([
    ['Tests.xctest', 'Contents/MacOS/Tests', undefined],
    ['Plugin.bundle', 'Contents/MacOS/Other', 'Contents/Info.plist'],
    ['Flat.bundle', 'Flat', undefined],
  ])('%s', (name, executable, info) => {
    const [className, source] = [uniqueName(), path.join(folder, `${name}.m`)];
    fs.writeFileSync(
      source,
      `#import <Foundation/Foundation.h>\n@interface ${className} : NSObject\n@end\n@implementation ${className}\n@end\n`,
    );
    const inBundle = (file) => path.join(folder, name, file);
    fs.mkdirSync(path.dirname(inBundle(executable)), { recursive: true });
    fs.renameSync(compileLibrary({ name: className, sources: [source], directory: folder }), inBundle(executable));
    if (info) toObjC({ CFBundleExecutable: 'Other' }).writeToFile_atomically_(inBundle(info), false);
    load(path.join(folder, name));
    expect(String(classes[className])).toBe(className);
  });

  test('and names the executable that one lacks', () => {
    fs.mkdirSync(path.join(folder, 'Empty.bundle'));
    expect(() => load(path.join(folder, 'Empty.bundle'))).toThrow('Contents/MacOS/Empty');
  });
});
