// Random methods, as Objective-C source and as the JavaScript values that must cross. The compiler is the oracle: each
// method compares every field that it gets with a constant.
const fc = require('fast-check');
const { classes } = require('objc-runtime');

/** @typedef {{ c: string, make(bits: bigint): [literal: string, value: unknown], width?: number }} Leaf */
/** @typedef {{ leaf: Leaf } | { fields: Shape[] } | { element: Shape, length: number }} Shape */
/** @typedef {{ value: unknown, leaves: [path: string, literal: string][] }} Filled */
/** @typedef {{ selector: string, caller: string, name: string, args: unknown[], result: unknown, declaration: string }} Case */

const narrowed = (/** @type {bigint} */ value) => (Number.isSafeInteger(Number(value)) ? Number(value) : value);

/**
 * @param {string} c
 * @param {number} size in bits
 * @returns {Leaf}
 */
function integer(c, size) {
  return {
    c,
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
  return { c, make: (bits) => [`(${c})(${numerator(bits)}LL / 64.0)`, Number(numerator(bits)) / 64] };
}

const INTEGERS = Object.entries({ char: 8, short: 16, int: 32, 'long long': 64 }).flatMap(([name, size]) => [
  integer(`signed ${name}`, size),
  integer(`unsigned ${name}`, size),
]);
const REALS = [real('float', 24), real('double', 53)];
/** @type {Leaf[]} */
const OTHERS = [
  { c: '_Bool', make: (bits) => [String(bits & 1n), (bits & 1n) === 1n] },
  { c: 'id', make: (bits) => (bits & 3n ? ['(id)[NSNull null]', classes.NSNull?.null()] : ['(id)nil', null]) },
  { c: 'Class', make: (bits) => (bits & 1n ? ['[NSDate class]', classes.NSDate] : ['[NSSet class]', classes.NSSet]) },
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
const method = fc.record({
  result: shape,
  args: fc.oneof(fc.array(shape, { maxLength: 4 }), fc.array(shape, { minLength: 5, maxLength: 14 })),
  bits: fc.infiniteStream(fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })),
});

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

const assigning = (/** @type {Filled} */ { leaves }) => leaves.map((leaf) => `${leaf.join(' = ')};`).join(' ');
const comparing = (/** @type {Filled} */ { leaves }) =>
  leaves.map((leaf) => `wrong += ${leaf.join(' != ')};`).join(' ');

/**
 * A class with `count` random methods. For each, a class method sends it to a target and checks its result.
 * Each is also a C function, with another that calls a pointer to such a one.
 * `+takeVerdict` tells how many methods ran since it was last asked, or minus the number of wrong values.
 * @param {string} className
 * @param {number} seed
 * @param {number} count
 * @returns {{ source: string, cases: Case[] }}
 */
function generate(className, seed, count) {
  const methods = fc.sample(method, { seed, numRuns: count, unbiased: true }).map(({ result, args, bits }, index) => {
    const typeOf = (/** @type {string} */ name) => `T${index}_${name}`;
    const parameters = args.map((type, place) => ({ type, name: `a${place}`, ...fill(type, `a${place}`, bits) }));
    const returned = { type: result, name: 'r', ...fill(result, 'r', bits) };
    const spell = (/** @type {(name: string) => string} */ part) =>
      `m${index}${parameters.map(({ name }, place) => `${place > 0 ? ' with' : ''}:${part(name)}`).join('')}`;
    const types = [returned, ...parameters].map(({ type, name }) => `typedef ${declare(type, typeOf(name))};`);
    const heading = `- (${typeOf('r')})${spell((name) => `(${typeOf(name)})${name}`)}`;
    const list = parameters.map(({ name }) => `${typeOf(name)} ${name}`).join(', ') || 'void';
    const prototype = (/** @type {string} */ name) => `${typeOf('r')} ${name}(${list})`;
    const values = parameters.map((each) => `${typeOf(each.name)} ${each.name}; ${assigning(each)}`).join(' ');
    const body = `{
  calls++; ${parameters.map(comparing).join(' ')}
  ${typeOf('r')} r; ${assigning(returned)} return r;
}`;
    return {
      selector: spell(() => '').replaceAll(' ', ''),
      caller: `call${index}:`,
      name: `${className}_f${index}`,
      args: parameters.map(({ value }) => value),
      result: returned.value,
      declaration: `${types.join('\n')}\n${heading}`,
      types: types.join('\n'),
      functions: `${prototype(`${className}_f${index}`)} ${body}
void ${className}_f${index}_call(${prototype('(*target)')}) {
  ${values}
  ${typeOf('r')} r = target(${parameters.map(({ name }) => name).join(', ')}); ${comparing(returned)}
}`,
      code: `${heading} ${body}
+ (void)call${index}:(${className}*)target {
  ${values}
  ${typeOf('r')} r = [target ${spell((name) => name)}]; ${comparing(returned)}
}`,
    };
  });
  const source = `#import <Foundation/Foundation.h>
static int calls, wrong;
${methods.map(({ types }) => types).join('\n')}
${methods.map(({ functions }) => functions).join('\n')}
@interface ${className} : NSObject
@end
@implementation ${className}
+ (int)takeVerdict { int verdict = wrong ? -wrong : calls; calls = wrong = 0; return verdict; }
${methods.map(({ code }) => code).join('\n')}
@end
`;
  return { source, cases: methods };
}

module.exports = { generate };
