// Random methods, as Objective-C source and as the JavaScript values that must cross. The compiler is the oracle: each
// method compares every field that it gets with a constant.
const { VECTOR_TYPEDEFS, bridgeTypeOf, declare, fill, sampleMethods } = require('./shapes');

/** @typedef {import('./shapes').Filled} Filled */
/**
 * @typedef {object} Case
 * @property {string} selector
 * @property {string} caller
 * @property {string} name
 * @property {unknown[]} args
 * @property {unknown} result
 * @property {string} declaration
 * @property {import('objc-runtime').Signature | undefined} signature where the encoding omits vectors
 */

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
 * @param {boolean} withVectors
 * @returns {{ source: string, cases: Case[] }}
 */
function generate(className, seed, count, withVectors) {
  const methods = sampleMethods(seed, count, withVectors).map(({ result, args, bits }, index) => {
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
      signature: withVectors ? { args: args.map(bridgeTypeOf), returns: bridgeTypeOf(result) } : undefined,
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
${withVectors ? VECTOR_TYPEDEFS : ''}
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
