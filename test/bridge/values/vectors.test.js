// SIMD types, by hand. The random signatures cover where they travel, and test/codegen their modules.
const path = require('node:path');
const {
  allocate,
  cFunction,
  declareMethod,
  defineClass,
  getClass,
  hook,
  load,
  ObjCException,
  ref,
  sendAsync,
  sizeOf,
  toObjC,
  typed,
} = require('objc-runtime');
const { compileLibrary } = require('../../../scripts/objc-library');
const { thrownBy, uniqueName } = require('../../helpers');

load(compileLibrary({ name: 'vectors', sources: [path.join(__dirname, 'vectors.m')], clang: true }));

/** A subclass, so that no declaration outlives its test. */
function nodeWith(declarations, definition) {
  const cls = defineClass(uniqueName(), { extends: 'ORNode' });
  for (const [selector, signature] of Object.entries(declarations)) declareMethod(cls, selector, signature);
  return (definition ? defineClass(uniqueName(), { extends: cls, ...definition }) : cls).new();
}

const mapping = (type) => ({ args: [type], returns: type });
const SCALE = { 'scale:by:': { args: ['simd_float3', 'float'], returns: 'simd_float3' } };

test.each([
  ['scale_by_', [[1, 2, 3], 2]],
  ['transpose_', [{}]],
  ['conjugate_', [{}]],
  ['scaleSample', []],
])('%s says that it needs a declaration', (name, args) => {
  const node = getClass('ORNode').new();
  expect(thrownBy(() => node[name](...args))).toMatchObject({
    code: 'ERR_OBJC_UNSUPPORTED_TYPE',
    message: expect.stringContaining('import a generated module, or call declareMethod'),
  });
});

test('a vector is an array, and also takes a typed array', async () => {
  const node = nodeWith({ ...SCALE, 'halve:': mapping('simd_double3') });
  expect(node.scale_by_(new Float32Array([1, 2, 3]), 0.5)).toEqual([0.5, 1, 1.5]);
  expect(await sendAsync(node, 'halve:', [1, 2, 3])).toEqual([0.5, 1, 1.5]);
});

test.each([[[1, 2]], [[1, 2, 3, 4]], [[1, 2, '3']], [7]])('%j is no vector of three', (value) => {
  expect(() => nodeWith(SCALE).scale_by_(value, 1)).toThrow(TypeError);
});

test('a matrix and a quaternion are objects', () => {
  const node = nodeWith({ 'transpose:': mapping('simd_float4x4'), 'conjugate:': mapping('simd_quatf') });
  const columns = [0, 1, 2, 3].map((column) => [0, 1, 2, 3].map((row) => 4 * column + row));
  expect(node.transpose_({ columns }).columns).toEqual(columns.map((_, row) => columns.map((column) => column[row])));
  expect(node.conjugate_({ vector: [1, 2, 3, 4] })).toEqual({ vector: [-1, -2, -3, 4] });
});

test('they lie in memory as C has them', () => {
  const origin = ref();
  nodeWith({ 'getOrigin:': { args: ['simd_float3*'] } }).getOrigin_(origin);
  expect(origin.value).toEqual([7, 8, 9]);
  expect(['simd_float3', 'simd_float3x3', 'simd_double4x2', 'simd_quatd'].map(sizeOf)).toEqual([16, 48, 64, 32]);
  expect(
    allocate('simd_float3', [
      [1, 2, 3],
      [4, 5, 6],
    ])
      .as('float')
      .read(8),
  ).toEqual([1, 2, 3, 0, 4, 5, 6, 0]);
});

test('a block takes and gives one', () => {
  const apply = cFunction('ORApplyBlock', {
    args: [{ block: mapping('simd_float4') }, 'simd_float4'],
    returns: 'simd_float4',
  });
  expect(apply((vector) => vector.reverse(), [1, 2, 3, 4])).toEqual([4, 3, 2, 1]);
});

test('an override and a hook get them, also from another thread', async () => {
  const node = nodeWith(
    { ...SCALE, scaleSample: { returns: 'simd_float3' } },
    { methods: { 'scale:by:': ([x, y, z], by) => [z, y, x + by] } },
  );
  const handle = hook(node, 'scale:by:', { replace: (original, vector, by) => original(vector, 10 * by) });
  expect([node.scaleSample(), await sendAsync(node, 'scaleSample')]).toEqual([
    [3, 2, 21],
    [3, 2, 21],
  ]);
  handle.dispose();
});

test('an exception unwinds through such a call, and through a hook on it', () => {
  const node = nodeWith({ 'raise:': mapping('simd_float3') });
  expect(() => node.raise_([1, 2, 3])).toThrow(ObjCException);
  const handle = hook(node, 'raise:', { before() {} });
  expect(() => node.raise_([1, 2, 3])).toThrow(ObjCException);
  handle.dispose();
});

test('a declaration must still fit what the encoding shows', () => {
  expect(() => nodeWith({ 'scale:by:': { args: ['simd_float3', 'id'], returns: 'simd_float3' } })).toThrow('conflicts');
});

test.each([
  ['a vector of four bytes', () => sizeOf('simd_uchar4'), '8 or 16 bytes'],
  ['a boxed vector', () => toObjC(typed('simd_float2', [1, 2])), 'cannot hold a SIMD vector'],
  ['a property', () => defineClass(uniqueName(), { properties: { at: 'simd_float2' } }), '$state'],
  [
    'a variadic vector',
    () => cFunction('printf', { args: ['string'], variadic: true })('', typed('simd_float2', [1, 2])),
    'variable arguments',
  ],
])('%s is refused', (_, action, reason) => expect(action).toThrow(reason));
