// Compiles random methods, and checks every value on every way across the bridge.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { inspect } = require('node:util');
const { cFunction, declareMethod, defineClass, getClass, hook, load, send } = require('objc-runtime');
const { findOwner, requireClass, vocabulary } = require('../../../dist/bridge');
const { compileLibrary } = require('../../objc-library');
const { generate } = require('./generate');

/** @typedef {import('./generate').Case} Case */

let lastClass = 0;

/**
 * @param {string} source
 * @param {boolean} clang
 * @returns {void}
 */
function compileAndLoad(source, clang) {
  const directory = fs.mkdtempSync(path.join(os.tmpdir(), 'objc-runtime-signatures-'));
  try {
    const file = path.join(directory, 'methods.m');
    fs.writeFileSync(file, source);
    // Optimised code leaves other rubbish in unused registers, and counts on narrow integers being extended.
    load(compileLibrary({ name: 'methods', sources: [file], directory, clang, flags: ['-O1', '-g0', '-Wno-psabi'] }));
  } finally {
    fs.rmSync(directory, { recursive: true });
  }
}

/**
 * Jest's arrays are of another realm than this module's, which `assert` would take for a difference.
 * @param {unknown} first
 * @param {unknown} second
 * @returns {boolean}
 */
function same(first, second) {
  // A struct whose fields have names comes as an object.
  const items = Object.hasOwn(Object(first), 'f0') ? Object.values(Object(first)) : first;
  if (!Array.isArray(items) || !Array.isArray(second)) return first === second;
  return items.length === second.length && items.every((item, index) => same(item, second[index]));
}

/**
 * @param {import('objc-runtime').ObjCClass} cls
 * @param {Case} method
 * @param {import('objc-runtime').ObjCObject} overrider an instance of a subclass whose methods are JavaScript
 * @param {import('objc-runtime').ObjCObject} heir an instance of a subclass with no methods
 * @param {unknown[][]} received the arguments that JavaScript has been called with
 * @returns {string[]} what went wrong
 */
function checkMethod(cls, { selector, caller, name, args, result, signature: declared }, overrider, heir, received) {
  /** @type {string[]} */
  const faults = [];
  const expect = (/** @type {string} */ what, /** @type {unknown} */ actual, /** @type {unknown} */ wanted) => {
    if (!same(actual, wanted)) faults.push(`${what}: ${inspect({ actual, wanted }, { depth: null })}`);
  };

  expect('sent, result', cls.new()[selector](...args), result);
  expect('sent, native verdict', cls.takeVerdict(), 1);

  send(cls, caller, overrider);
  expect('overridden, arguments', received.splice(0), [args]);
  expect('overridden, native verdict', cls.takeVerdict(), 0);

  const handle = hook(heir.class(), selector, {
    replace(original, ...given) {
      received.push(given);
      const returned = original(...given);
      expect("hooked, the original's result", returned, result);
      return returned;
    },
  });
  send(cls, caller, heir);
  handle.dispose();
  expect('hooked, arguments', received.splice(0), [args]);
  expect('hooked, native verdict', cls.takeVerdict(), 1);

  // The interceptor of an inherited method stays, and passes calls on.
  send(cls, caller, heir);
  expect('unhooked, native verdict', cls.takeVerdict(), 1);

  const type = vocabulary.parseCall(String(findOwner(requireClass(cls, 'A class'), selector)?.encoding), 'method');
  const signature = declared ?? {
    returns: { encoding: type.returns.encoding },
    args: type.args.map(({ encoding }) => ({ encoding })),
  };
  expect('function, result', cFunction(name, signature)(...args), result);
  expect('function, native verdict', cls.takeVerdict(), 1);
  const body = (/** @type {unknown[]} */ ...given) => (received.push(given), result);
  cFunction(`${name}_call`, { args: [{ function: signature, noescape: true }] })(body);
  expect('C callback, arguments', received.splice(0), [args]);
  expect('C callback, native verdict', cls.takeVerdict(), 0);
  return faults;
}

/**
 * @param {number} seed
 * @param {number} count
 * @param {boolean} [withVectors] only clang has Apple's, so it then compiles them
 * @returns {{ checked: number, faults: string[] }}
 */
function checkSignatures(seed, count, withVectors = false) {
  const name = `ORSignatures${Date.now()}_${++lastClass}`;
  const { source, cases } = generate(name, seed, count, withVectors);
  compileAndLoad(source, withVectors);
  for (const { selector, signature } of cases) if (signature) declareMethod(name, selector, signature);
  /** @type {unknown[][]} */
  const received = [];
  const overrides = cases.map(({ selector, result }) => [
    selector,
    (/** @type {unknown[]} */ ...args) => (received.push(args), result),
  ]);
  const overrider = defineClass(`${name}Overrider`, { extends: name, methods: Object.fromEntries(overrides) }).new();
  const heir = defineClass(`${name}Heir`, { extends: name }).new();
  const faults = cases.flatMap((method) =>
    checkMethod(getClass(name), method, overrider, heir, received).map(
      (fault) => `Seed ${seed}:\n${method.declaration}\n${fault}`,
    ),
  );
  return { checked: cases.length, faults };
}

module.exports = { checkSignatures };
