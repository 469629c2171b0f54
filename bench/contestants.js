// Builds and loads what the benchmarks call, and the bindings that ours is measured against.
const path = require('node:path');
const { nodeApiIncludes } = require('../scripts/native-config');
const { compileLibrary } = require('../scripts/objc-library');

/**
 * @param {string} name
 * @returns {string} the path of a Node addon made from bench/native/<name>.m
 */
function compileAddon(name) {
  return compileLibrary({
    name: `bench-${name}`,
    sources: [`bench/native/${name}.m`],
    flags: ['-O3', ...nodeApiIncludes().map((folder) => `-I${folder}`)],
    linkFlags: process.platform === 'darwin' ? ['-undefined', 'dynamic_lookup'] : [],
  });
}

/** @returns {string} the library's path */
function loadSubject() {
  const library = compileLibrary({ name: 'bench-subject', sources: ['bench/native/subject.m'] });
  require('objc-runtime').load(library);
  return library;
}

/** @returns {Record<string, Function>} */
function loadHandWritten() {
  const addon = { exports: {} };
  process.dlopen(addon, path.resolve(compileAddon('handwritten')));
  return addon.exports;
}

/**
 * A real program has sent many other messages first, which leaves V8's feedback mixed.
 * @returns {void}
 */
function warmUp() {
  const { classes, toObjC } = require('objc-runtime');
  const text = toObjC('warm, up');
  const list = toObjC([1, 2, 3]);
  const numeric = 'boolValue doubleValue floatValue intValue integerValue longLongValue';
  const unsigned = ['Char', 'Short', 'Int', 'Integer', 'Long', 'LongLong'].map((type) => `unsigned${type}Value`);
  // Named, and not found by reflection, since Apple's classes have private methods that raise.
  const asks = new Map([
    [
      text,
      `${numeric} length isAbsolutePath lastPathComponent pathComponents pathExtension lowercaseString uppercaseString`,
    ],
    [list, 'count firstObject lastObject'],
    [toObjC({ a: 1 }), 'count allKeys allValues'],
    [toObjC(2.5), `${numeric} ${unsigned.join(' ')} charValue shortValue longValue decimalValue stringValue`],
    [toObjC(new Date()), 'timeIntervalSince1970 timeIntervalSinceNow timeIntervalSinceReferenceDate'],
    [toObjC(Buffer.from('data')), 'length'],
    [toObjC(new Set([1])), 'count allObjects anyObject'],
  ]);
  for (const [object, names] of asks) {
    const selectors = `${names} hash description`.split(' ');
    for (let round = 0; round < 200; round++) for (const selector of selectors) object[selector]();
  }
  for (let round = 0; round < 5000; round++) {
    text.characterAtIndex_(1);
    text.substringWithRange_(text.rangeOfString_('up'));
    text.stringByPaddingToLength_withString_startingAtIndex_(12, '.', 0);
    list.containsObject_(list.objectAtIndex_(1));
    list.enumerateObjectsUsingBlock_(() => undefined);
    classes.NSNumber?.numberWithDouble_(round / 3).compare_(round);
    classes.NSNumber?.numberWithBool_(true);
  }
}

/**
 * Its types describe an ES module only, though it can be required.
 * @returns {typeof import('koffi', { with: { 'resolution-mode': 'import' } })}
 */
function loadKoffi() {
  return require(require.resolve('koffi'));
}

module.exports = { compileAddon, loadKoffi, loadHandWritten, loadSubject, warmUp };
