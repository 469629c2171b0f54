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
  const { classes, reflect, toObjC } = require('objc-runtime');
  const text = toObjC('warm, up');
  const list = toObjC([1, 2, 3]);
  const objects = [
    text,
    list,
    toObjC({ a: 1 }),
    toObjC(2.5),
    toObjC(new Date()),
    toObjC(Buffer.from('data')),
    toObjC(new Set([1])),
  ];
  const asks =
    /^(is[A-Z]\w+|\w+Value|\w+case\w*|length|count|hash|description|all(Keys|Values|Objects)|\w+Object|timeInterval\w+|last\w+|path\w+)$/;
  for (const object of objects) {
    const selectors = reflect
      .methods(reflect.classOf(object), { inherited: true })
      .filter(
        ({ kind, owner, selector }) =>
          kind === 'instance' &&
          owner !== 'NSObject' &&
          asks.test(selector) &&
          !/^(pointer|nonretained|point|size|rect|range|edgeInsets)/.test(selector),
      )
      .map(({ selector }) => selector);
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
