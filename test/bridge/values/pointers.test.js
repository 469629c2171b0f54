const os = require('node:os');
const { addressOf, cFunction, classes, constant, fromPointer, ref, toJS, toObjC, typed } = require('objc-runtime');
const { collect, loadFixtures, thrownBy } = require('../../helpers');

const { NSFileManager, NSInputStream, NSObject, NSScanner, ORFamilies, ORProbe, ORSelectors, ORValues } =
  loadFixtures();
const object = ORSelectors.new();
const values = ORValues.new();

describe('ref', () => {
  test('fileExistsAtPath:isDirectory: fills it with a boolean, or takes null', () => {
    const isDirectory = ref();
    const exists = (path, out) => NSFileManager.defaultManager().fileExistsAtPath_isDirectory_(path, out);
    expect([exists(os.tmpdir(), isDirectory), isDirectory.value]).toEqual([true, true]);
    expect([exists(__filename, isDirectory), isDirectory.value]).toEqual([true, false]);
    expect(exists(__filename, null)).toBe(true);
  });

  test('carries its initial value in', () => {
    const count = ref(41);
    const range = ref({ location: 1, length: 2 });
    object.increment_(count);
    object.widen_(range);
    expect([count.value, range.value]).toEqual([42, { location: 1, length: 3 }]);
  });

  test('starts at zero, and serves again with another type', () => {
    const out = ref();
    object.increment_(out);
    expect(out.value).toBe(1);
    expect(NSScanner.scannerWithString_('2.5').scanDouble_(out)).toBe(true);
    expect(out.value).toBe(2.5);
  });

  test('carries objects both ways', () => {
    const [a, b] = [ref('first'), ref()];
    object.swap_with_(a, b);
    expect([a.value, toJS(b.value)]).toEqual([null, 'first']);
  });

  test('owns the object that it received, once', async () => {
    const tally = ORProbe.startTally();
    const out = ref();
    ORFamilies.getProbe_(out);
    await collect();
    expect(tally.alive()).toBe(1);
    out.value = null;
    await collect();
    expect(tally.deallocs()).toBe(1);
  });

  test('with a value of the wrong type or range is refused', () => {
    expect(() => object.increment_(ref('one'))).toThrow(TypeError);
    expect(() => object.increment_(ref(2 ** 31))).toThrow(RangeError);
  });

  test('is refused where the size of the pointee is unknown', () => {
    expect(() => values.echoPointer_(ref())).toThrow(TypeError);
  });
});

describe('buffers', () => {
  test('a typed array is lent, from its own offset', () => {
    const numbers = new Int32Array([1, 2, 3, 4, 5]);
    object.increment_(numbers.subarray(1));
    expect([...numbers]).toEqual([1, 3, 3, 4, 5]);
  });

  test('an array parameter is a pointer', () => {
    expect(object.sumOfFour_(new Int32Array([1, 2, 3, 4]))).toBe(10);
  });

  test('bytes go in and out', () => {
    const out = Buffer.alloc(3);
    classes.NSData.dataWithBytes_length_(Buffer.from('a\0c'), 3).getBytes_length_(out, 3);
    expect(out).toEqual(Buffer.from('a\0c'));
  });

  test('a method that would free its bytes takes them from malloc, and not from a Buffer', () => {
    const { NSData, NSString } = classes;
    const bytes = Buffer.from('abc');
    for (const adopt of [
      () => NSData.dataWithBytesNoCopy_length_(bytes, 3),
      () => NSData.alloc().initWithBytesNoCopy_length_freeWhenDone_(bytes, 3, true),
      () => NSString.alloc().initWithBytesNoCopy_length_encoding_freeWhenDone_(bytes, 3, 4, true),
    ]) {
      expect(adopt).toThrow(/would free/);
    }
    const calloc = cFunction('calloc', { args: ['ulong', 'ulong'], returns: 'void*' });
    expect(toJS(NSData.dataWithBytesNoCopy_length_(calloc(3, 1), 3))).toEqual(Buffer.alloc(3));
    expect(toJS(NSData.dataWithBytesNoCopy_length_freeWhenDone_(bytes, 3, false))).toEqual(bytes);
  });

  test('a byte pointer, though encoded like a C string, takes a buffer and no string', () => {
    const stream = NSInputStream.inputStreamWithData_(Buffer.from('abc'));
    const out = Buffer.alloc(8);
    stream.open();
    expect(() => stream.read_maxLength_('not writable', 8)).toThrow(TypeError);
    expect(out.toString('utf8', 0, stream.read_maxLength_(out, 8))).toBe('abc');
  });

  test.each([[7], [7n], ['text'], [{}], [undefined]])('%p is no pointer', (value) => {
    expect(() => object.increment_(value)).toThrow(TypeError);
  });
});

describe('Pointer', () => {
  test('has an address, and a value where the type is known', () => {
    const pointer = object.answerPointer();
    expect(typeof pointer.address).toBe('bigint');
    expect(pointer.value).toBe(42);
    expect(values.echoPointer_(pointer).address).toBe(pointer.address);
  });

  test('can be written through', () => {
    const memory = Buffer.alloc(4096 * 4);
    values.echoIntPointer_(memory).value = -5;
    expect(memory.readInt32LE()).toBe(-5);
  });

  test('NULL is null', () => {
    expect(values.echoPointer_(null)).toBeNull();
  });
});

describe('addresses', () => {
  test('fromPointer gives back the wrapper, from a bigint or from a Buffer that contains the pointer', () => {
    const original = NSObject.new();
    const handle = Buffer.alloc(8);
    handle.writeBigUInt64LE(addressOf(original));
    expect(fromPointer(addressOf(original))).toBe(original);
    expect(fromPointer(handle)).toBe(original);
    expect(fromPointer(addressOf(NSObject))).toBe(NSObject);
    expect(fromPointer(0n)).toBeNull();
  });

  test.each([[12345], ['0x10'], [Buffer.alloc(4)], [-1n], [2n ** 64n]])('fromPointer refuses %p', (value) => {
    expect(['TypeError', 'RangeError']).toContain(thrownBy(() => fromPointer(value)).name);
  });

  test('addressOf takes only wrappers', () => {
    expect(() => addressOf({})).toThrow(TypeError);
  });
});

describe('C functions and constants', () => {
  test('a function takes and returns what methods do', () => {
    expect(cFunction('ORAdd', { args: ['int', 'int'], returns: 'int' })(2, 3)).toBe(5);
    expect(cFunction('NSClassFromString', { args: ['NSString'], returns: 'Class' })('NSObject')).toBe(NSObject);
    const parse = cFunction('NSRangeFromString', { args: ['id'], returns: 'NSRange' });
    const print = cFunction('NSStringFromRange', { args: ['NSRange'], returns: 'id' });
    expect(parse(print([1, 5]))).toEqual({ location: 1, length: 5 });
  });

  test('a function may be variadic', () => {
    const snprintf = cFunction('snprintf', { args: ['char*', 'ulong', 'string'], returns: 'int', variadic: true });
    const out = Buffer.alloc(32);
    const length = snprintf(out, out.length, '%d %.1f', typed('int', 7), typed('float', 2.5));
    expect(out.toString('utf8', 0, length)).toBe('7 2.5');
  });

  test('a function checks its arguments, and what it raises is caught', () => {
    expect(() => cFunction('ORAdd', { args: ['int', 'int'], returns: 'int' })(2)).toThrow(/ORAdd/);
    expect(thrownBy(() => cFunction('ORRaise', { args: ['id'] })('ORNamed')).name).toBe('ORNamed');
  });

  test('a constant is an object unless a type is given', () => {
    expect(String(constant('ORGreeting'))).toBe('hello');
    expect(constant('NSRangeException').isEqual_(toObjC('NSRangeException'))).toBe(true);
    expect(constant('ORAnswer', 'int')).toBe(42);
    expect(constant('ORFirstTen', 'NSRange')).toEqual({ location: 0, length: 10 });
  });

  test('a missing symbol is named', () => {
    expect(() => cFunction('ORNoSuchFunction', {})()).toThrow(/ORNoSuchFunction/);
    expect(() => constant('ORNoSuchConstant')).toThrow(/ORNoSuchConstant/);
  });
});
