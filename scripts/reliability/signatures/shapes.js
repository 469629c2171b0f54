// Random C types, with their spellings and values.
const fc = require('fast-check');
const { classes } = require('objc-runtime');

/** @typedef {{ c: string, make(bits: bigint): [literal: string, value: unknown], width?: number, name?: string, lanes?: number }} Leaf */
/** @typedef {{ leaf: Leaf } | { fields: Shape[] } | { element: Shape, length: number }} Shape */
/** @typedef {{ value: unknown, leaves: [path: string, literal: string][] }} Filled */

const narrowed = (/** @type {bigint} */ value) => (Number.isSafeInteger(Number(value)) ? Number(value) : value);

/**
 * @param {string} c
 * @param {number} size in bits
 * @returns {Leaf}
 */
function integer(c, size) {
  return {
    c,
    name: `${c.startsWith('unsigned') ? 'u' : ''}${c.split(' ')[1]}`,
    make(bits) {
      const wrapped = (c.startsWith('unsigned') ? BigInt.asUintN : BigInt.asIntN)(size, bits);
      // A char of 0 or 1 is taken for a BOOL.
      const value = c.endsWith('char') && (wrapped === 0n || wrapped === 1n) ? 2n : wrapped;
      return [`(${c})${BigInt.asUintN(64, value)}ULL`, narrowed(value)];
    },
  };
}

/**
 * @param {string} c
 * @param {number} size the bits of the value, all of which the type holds
 * @returns {Leaf}
 */
function real(c, size) {
  const numerator = (/** @type {bigint} */ bits) => BigInt.asIntN(size, bits);
  return { c, name: c, make: (bits) => [`(${c})(${numerator(bits)}LL / 64.0)`, Number(numerator(bits)) / 64] };
}

const INTEGERS = Object.entries({ char: 8, short: 16, int: 32, 'long long': 64 }).flatMap(([name, size]) => [
  integer(`signed ${name}`, size),
  integer(`unsigned ${name}`, size),
]);
const REALS = [real('float', 24), real('double', 53)];
/** @type {Leaf[]} */
const OTHERS = [
  { c: '_Bool', name: 'bool', make: (bits) => [String(bits & 1n), (bits & 1n) === 1n] },
  {
    c: 'id',
    name: 'id',
    make: (bits) => (bits & 3n ? ['(id)[NSNull null]', classes.NSNull?.null()] : ['(id)nil', null]),
  },
  {
    c: 'Class',
    name: 'Class',
    make: (bits) => (bits & 1n ? ['[NSDate class]', classes.NSDate] : ['[NSSet class]', classes.NSSet]),
  },
];

/** @type {(leaves: Leaf[]) => fc.Arbitrary<Shape>} */
const leafOf = (leaves) => fc.constantFrom(...leaves).map((leaf) => ({ leaf }));
const scalar = fc.oneof(
  { weight: 4, arbitrary: leafOf(INTEGERS) },
  { weight: 4, arbitrary: leafOf(REALS) },
  leafOf(OTHERS),
);
const bitfield = fc
  .integer({ min: 1, max: 32 })
  .map((width) => ({ leaf: { ...integer('unsigned int', width), width } }));

/** @type {(member: fc.Arbitrary<Shape>, most: number) => fc.Arbitrary<Shape>} */
const structOf = (member, most) => fc.array(member, { minLength: 1, maxLength: most }).map((fields) => ({ fields }));
/** @type {(element: fc.Arbitrary<Shape>) => fc.Arbitrary<Shape>} */
const arrayOf = (element) => fc.record({ element, length: fc.integer({ min: 1, max: 4 }) });

// Small structs are where the calling conventions differ, so most are small.
const small = fc.oneof(structOf(scalar, 3), structOf(leafOf(REALS), 4));
const shape = fc.oneof(
  { weight: 10, arbitrary: scalar },
  { weight: 6, arbitrary: small },
  { weight: 2, arbitrary: structOf(fc.oneof(scalar, small, arrayOf(scalar)), 3) },
  structOf(fc.oneof(scalar, structOf(small, 2), arrayOf(small), arrayOf(arrayOf(scalar))), 5),
  structOf(fc.oneof(bitfield, leafOf(INTEGERS)), 5),
  leafOf([real('long double', 53)]),
);

/** Every vector that the bridge passes. Each has its element's `make`. */
const VECTORS = Object.entries({
  char: [8, 16],
  short: [3, 4, 8],
  int: [2, 3, 4],
  long: [2],
  float: [2, 3, 4],
  double: [2, 3, 4],
})
  .flatMap(([stem, counts]) =>
    [...INTEGERS, ...REALS].filter(({ name }) => name?.endsWith(stem)).map((element) => ({ element, counts })),
  )
  .flatMap(({ element, counts }) =>
    counts.map((lanes) => {
      const name = `simd_${element.name}${lanes}`;
      const aligned = element.c === 'double' && lanes > 2 ? ', aligned(16)' : '';
      return {
        ...element,
        c: name,
        name,
        lanes,
        typedef: `typedef __attribute__((ext_vector_type(${lanes})${aligned})) ${element.c} ${name};`,
      };
    }),
  );
/** As <simd/simd.h> has them. */
const VECTOR_TYPEDEFS = VECTORS.map(({ typedef }) => typedef).join('\n');

const vector = fc.oneof(leafOf(VECTORS), leafOf(VECTORS.filter(({ name }) => /float|double/.test(name))));
const holdingVectors = fc.oneof(
  { weight: 4, arbitrary: vector },
  { weight: 2, arbitrary: structOf(arrayOf(vector), 1) },
  structOf(vector, 5),
  fc
    .tuple(scalar, vector)
    .chain((fields) => fc.shuffledSubarray(fields, { minLength: 2 }).map((mixed) => ({ fields: mixed }))),
);
const besideVectors = fc.oneof(
  { weight: 5, arbitrary: holdingVectors },
  { weight: 4, arbitrary: scalar },
  { weight: 2, arbitrary: small },
);

/**
 * @param {number} seed
 * @param {number} count
 * @param {boolean} withVectors whether each is to pass one at least
 * @returns {{ result: Shape, args: Shape[], bits: Iterator<bigint> }[]}
 */
function sampleMethods(seed, count, withVectors) {
  const part = withVectors ? besideVectors : shape;
  const method = fc
    .record({
      result: part,
      args: fc.oneof(
        fc.array(part, { maxLength: 4 }),
        fc.array(part, { minLength: 5, maxLength: withVectors ? 24 : 14, size: 'max' }),
      ),
      bits: fc.infiniteStream(fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })),
    })
    .filter(
      ({ result, args }) => !withVectors || [result, ...args].some((type) => declare(type, '').includes('simd_')),
    );
  return fc.sample(method, { seed, numRuns: count, unbiased: true });
}

/**
 * The type that a user would give for it, where it has neither a bit field nor a long double.
 * @param {Shape} type
 * @returns {import('objc-runtime').Type}
 */
function bridgeTypeOf(type) {
  if ('leaf' in type) return type.leaf.name ?? '';
  if ('fields' in type)
    return {
      struct: '?',
      fields: Object.fromEntries(type.fields.map((field, index) => [`f${index}`, bridgeTypeOf(field)])),
    };
  return `${/** @type {string} */ (bridgeTypeOf(type.element))}[${type.length}]`;
}

/**
 * @param {Shape} type
 * @param {string} name
 * @returns {string}
 */
function declare(type, name) {
  if ('leaf' in type) return `${type.leaf.c} ${name}${type.leaf.width ? `:${type.leaf.width}` : ''}`;
  if ('element' in type) return declare(type.element, `${name}[${type.length}]`);
  return `struct { ${type.fields.map((field, index) => `${declare(field, `f${index}`)}; `).join('')}} ${name}`;
}

/**
 * @param {Shape} type
 * @param {string} path
 * @param {Iterator<bigint>} bits
 * @returns {Filled}
 */
function fill(type, path, bits) {
  if ('leaf' in type && type.leaf.lanes) {
    const { lanes, ...leaf } = type.leaf;
    return fill({ element: { leaf }, length: lanes }, path, bits);
  }
  if ('leaf' in type) {
    const [literal, value] = type.leaf.make(bits.next().value);
    return { value, leaves: [[path, literal]] };
  }
  const parts =
    'element' in type
      ? Array.from({ length: type.length }, (_, index) => fill(type.element, `${path}[${index}]`, bits))
      : type.fields.map((field, index) => fill(field, `${path}.f${index}`, bits));
  return { value: parts.map(({ value }) => value), leaves: parts.flatMap(({ leaves }) => leaves) };
}

module.exports = { VECTOR_TYPEDEFS, bridgeTypeOf, declare, fill, sampleMethods };
