// Tells an error that the package meant to throw from one that escaped from its insides.
const { types } = require('node:util');

/** What V8, Node and Node-API say when code has used a value without checking it. */
const ACCIDENTS = new RegExp(
  [
    'Cannot (read|set) properties of',
    'Cannot (convert|destructure|mix BigInt|read private member|use .in. operator|create property)',
    'is not (a function|iterable|a constructor)(?!\\.)( |$)',
    'called on (non-object|null or undefined|incompatible receiver)',
    'Invalid (array|typed array|string) length',
    'Invalid (value used|count value|time value)',
    'cannot be converted to a BigInt',
    'Maximum call stack',
    'outside the bounds of the DataView',
    'detached ArrayBuffer',
    '^An? \\w+ was expected',
    '^Invalid argument$',
  ].join('|'),
);

/**
 * @param {unknown} error
 * @returns {boolean}
 */
function isProperError(error) {
  if (!types.isNativeError(error)) return false;
  const code = String(Reflect.get(error, 'code') ?? '');
  if (code.startsWith('ERR_OBJC_') || 'exception' in error || error.name === 'ObjCError') return true;
  const isAboutAValue = ['TypeError', 'RangeError', 'SyntaxError'].includes(error.name);
  return isAboutAValue && !code.startsWith('ERR_') && !ACCIDENTS.test(error.message);
}

module.exports = { isProperError };
