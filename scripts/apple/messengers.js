// Compares the addon's choice among objc_msgSend, _stret and _fpret with the call that clang emits for each result type.
const fs = require('node:fs');
const path = require('node:path');
const { ScriptError, capture } = require('../commands');
const { root } = require('../native-config');
const { prepareSdk } = require('./sdk');

const STRUCTS = 'test/fixtures/structs.h';
const MESSENGERS = { kPlain: 'objc_msgSend', kStret: 'objc_msgSend_stret', kFpret: 'objc_msgSend_fpret' };

/** @returns {{ type: string, shape: string }[]} */
function resultTypes() {
  const structs = fs.readFileSync(path.join(root, STRUCTS), 'utf8').match(/(?<=^\} )\w+(?=;)/gm);
  if (!structs) throw new ScriptError(`Found no struct in ${STRUCTS}`);
  return [
    ...structs.map((type) => ({ type, shape: 'kStruct' })),
    ...['char', 'int', 'long', 'float', 'double', 'void*', 'id'].map((type) => ({ type, shape: 'kScalar' })),
    { type: 'long double', shape: 'kLongDouble' },
  ];
}

/**
 * @param {import('./sdk').Target} target
 * @returns {number} how many types were compared
 */
function checkMessengers(target) {
  const types = resultTypes();
  // For each type, one function sends a real message, and another calls a marker that names the addon's choice.
  const probes = types.map(
    ({ type, shape }, index) => `
      @protocol Source${index}\n- (${type})result${index};\n@end
      extern "C" void clang${index}(id<Source${index}> source) { (void)[source result${index}]; }
      extern "C" void addon${index}() { mark<chooseMessenger(kArchitecture, ResultShape::${shape}, sizeof(${type}))>(); }`,
  );
  const markers = Object.entries(MESSENGERS).map(
    ([kind, name]) =>
      `extern "C" void chose_${name}(); template <> void mark<Messenger::${kind}>() { chose_${name}(); }`,
  );
  const source = [
    `#include "${STRUCTS}"`,
    '#include "native/platform/messenger.h"',
    'using namespace objcrt::platform;',
    'template <Messenger> void mark();',
    ...markers,
    ...probes,
  ].join('\n');

  const { sdk, triple, cxxFlags } = prepareSdk(target);
  const options = [`--target=${triple}`, '-isysroot', sdk, ...cxxFlags, '-std=c++17', '-I.', '-O1', '-S', '-emit-llvm'];
  const code = capture(['clang-19', ...options, '-o-', '-xobjective-c++', '-'], { input: source });
  const messengerIn = (/** @type {string} */ name) =>
    /objc_msgSend\w*/.exec(new RegExp(`^define [^\\n]*@${name}\\(.*?^\\}`, 'ms').exec(code)?.[0] ?? '')?.[0];

  const mismatches = types.flatMap(({ type }, index) => {
    const [wanted, chosen] = [messengerIn(`clang${index}`), messengerIn(`addon${index}`)];
    return wanted && wanted === chosen ? [] : [`  ${type}: clang calls ${wanted}, the addon ${chosen}`];
  });
  if (mismatches.length > 0) throw new ScriptError(`Wrong messenger on ${target.name}:\n${mismatches.join('\n')}`);
  return types.length;
}

module.exports = { checkMessengers };
