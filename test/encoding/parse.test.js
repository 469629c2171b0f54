const fc = require('fast-check');
const { DEEPEST_TYPE, LONGEST_ENCODING, parseCall, parseType } = require('../../dist/encoding/parse');
const { whyUncallable } = require('../../dist/encoding/plan');
const { encodeCall } = require('../../dist/encoding/print');
const { APPLE_ARM64, APPLE_INTEL, GCC } = require('../helpers/abis');

const parse = (encoding, abi = APPLE_ARM64) => parseType(encoding, abi);
const method = (encoding) => parseCall(encoding, 'method', APPLE_ARM64);
const kinds = (nodes) => nodes.map(({ kind }) => kind);

test.each([
  ['l', { kind: 'integer', size: 4, signed: true }],
  ['L', { kind: 'integer', size: 4, signed: false }],
  ['T', { kind: 'integer', size: 16, alignment: 16 }],
  ['r*', { kind: 'string', isConst: true }],
  ['Vv', { kind: 'void', encoding: 'v' }],
  ['rnNoORV^i', { kind: 'pointer', pointee: { kind: 'integer' }, encoding: '^i' }],
  ['^?', { kind: 'pointer', pointee: { kind: 'unknown' } }],
  ['^{Opaque}', { kind: 'pointer', pointee: { kind: 'struct', name: 'Opaque', fields: [] } }],
  ['[3[2s]]', { kind: 'array', length: 3, size: 12, alignment: 2 }],
  ['(U=[9c]d)', { kind: 'union', size: 16, alignment: 8 }],
  ['Ai', { kind: 'atomic', size: 4 }],
  ['jd', { kind: 'complex', size: 16, alignment: 8 }],
  ['![16,16f]', { kind: 'vector', size: 16, alignment: 16 }],
  ['@"NSString"', { kind: 'object', className: 'NSString', encoding: '@' }],
  ['@"NSObject<A><B>"', { className: 'NSObject', protocols: ['A', 'B'] }],
  ['@?<v@?@"NSError">', { kind: 'block', signature: { returns: { kind: 'void' }, args: [{ className: 'NSError' }] } }],
  ['{pair<int, std::function<void (int)>>=i^v}', { name: 'pair<int, std::function<void (int)>>', size: 16 }],
  ['{Holder<(Kind)1>=c}', { name: 'Holder<(Kind)1>', size: 1 }],
  ['', { kind: 'unknown' }],
])('%j parses', (encoding, expected) => {
  expect(parse(encoding)).toMatchObject(expected);
});

test("a quoted name after an object is its class or the next field's name, by what follows", () => {
  const { fields } = parse('{S="a"@"b"@"NSString""c"i"d"@"NSURL"}');
  expect(fields.map(({ name, type }) => [name, type.className])).toEqual([
    ['a', undefined],
    ['b', 'NSString'],
    ['c', undefined],
    ['d', 'NSURL'],
  ]);
});

test('bitfields lie alike in both spellings', () => {
  const places = (node) => [node.size, ...node.fields.map(({ offset, bit, type }) => [offset * 8 + bit, type.width])];
  const expected = [8, [0, 3], [3, 7], [32, 30]];
  expect(places(parse('{S=b3b7b30}'))).toEqual(expected);
  expect(places(parse('{S=b0I3b3I7b32I30}', GCC))).toEqual(expected);
});

test('the platform decides which char may be a BOOL, and the size of a long double', () => {
  const maybeBool = (abi) => ['c', 'C'].filter((code) => parse(code, abi).maybeBool);
  expect([APPLE_ARM64, APPLE_INTEL, GCC].map(maybeBool)).toEqual([[], ['c'], ['C']]);
  expect([APPLE_ARM64, APPLE_INTEL].map((abi) => parse('D', abi).size)).toEqual([8, 16]);
});

test("GCC's stand-in for a block is a block", () => {
  expect(parse(GCC.blockEncoding, GCC).kind).toBe('block');
});

describe('a call', () => {
  test.each(['i24@0:8@16', 'i@:@', 'i24@+0:+8@-16'])('%s has no self, _cmd or offsets', (encoding) => {
    const { returns, args } = method(encoding);
    expect(kinds([returns, ...args])).toEqual(['integer', 'object']);
  });

  test("of a block leaves out the block, and a function's leaves out nothing", () => {
    expect(kinds(parseCall('v12@?0i8', 'block', APPLE_ARM64).args)).toEqual(['integer']);
    expect(kinds(parseCall('v@?i', 'function', APPLE_ARM64).args)).toEqual(['block', 'integer']);
  });

  test.each([
    ['', /result/],
    ['16@0:8', /SIMD/],
    ['v24@0:8(U=id)16', /argument 1 is a union/],
    ['t16@0:8', /128-bit/],
    ['v32@0:8jd16', /complex/],
    ['v24@0:8{Opaque}16', /not known/],
    ['{Big=[5000c]}16@0:8', /4096 bytes/],
  ])('%j parses but cannot be made', (encoding, reason) => {
    expect(whyUncallable(method(encoding))).toMatch(reason);
  });
});

describe('bad encodings', () => {
  test.each(['{S=i', '[3i', '[i]', '(U=i}', '@"open', 'ii', 'z', 'b', 'r', '@?<v'])('%j is a TypeError', (encoding) => {
    expect(() => parse(encoding)).toThrow(TypeError);
  });

  test('one past the limit of depth or length is a RangeError', () => {
    expect(parse(`${'^'.repeat(DEEPEST_TYPE - 1)}i`).kind).toBe('pointer');
    for (const opener of ['^', '[1', '{S=', 'A', '@?<']) {
      expect(() => parse(`${opener.repeat(100_000)}i`)).toThrow(/nested more than/);
    }
    expect(() => parse(`{S=${'i'.repeat(LONGEST_ENCODING)}}`)).toThrow(RangeError);
  });

  test('any text parses or is refused as an encoding', () => {
    const text = fc.string({ unit: fc.constantFrom(...'cilqdB@#:*?^[]{}()<>="b0139jAr!, S'), maxLength: 24 });
    const property = fc.property(text, (encoding) => {
      try {
        return parse(encoding).size >= 0;
      } catch (error) {
        return /encoding/.test(error.message);
      }
    });
    fc.assert(property, { seed: 6, numRuns: 5_000 });
  });
});

describe('any well-formed type', () => {
  const { type } = fc.letrec((tie) => ({
    type: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...'cCsSiIlLqQfdDB@#:*', '@?'),
      tie('type').map((pointee) => `^${pointee}`),
      fc.tuple(fc.integer({ min: 1, max: 9 }), tie('type')).map(([length, element]) => `[${length}${element}]`),
      fc.array(tie('type'), { minLength: 1, maxLength: 5 }).map((fields) => `{S=${fields.join('')}}`),
      fc.array(tie('type'), { minLength: 1, maxLength: 3 }).map((fields) => `(?=${fields.join('')})`),
    ),
  }));

  test('prints as it was written, alone and in a call', () => {
    const property = fc.property(fc.array(type, { minLength: 1, maxLength: 6 }), (encodings) => {
      const [returns, ...args] = encodings.map((encoding) => parse(encoding));
      expect([returns, ...args].map(({ encoding }) => encoding)).toEqual(encodings);
      for (const kind of ['method', 'block']) {
        expect(parseCall(encodeCall({ returns, args }, kind), kind, APPLE_ARM64)).toEqual({ returns, args });
      }
    });
    fc.assert(property, { seed: 7, numRuns: 300 });
  });

  test('has aligned fields that do not overlap', () => {
    const property = fc.property(fc.array(type, { minLength: 1, maxLength: 6 }), (members) => {
      const { fields, size, alignment } = parse(`{S=${members.join('')}}`);
      fields.forEach((field, index) => {
        expect(field.offset % field.type.alignment).toBe(0);
        expect(field.offset + field.type.size).toBeLessThanOrEqual(fields[index + 1]?.offset ?? size);
      });
      expect(size % alignment).toBe(0);
    });
    fc.assert(property, { seed: 8, numRuns: 300 });
  });
});
