// The installed frameworks' headers against the encodings in their binaries.
const { load } = require('objc-runtime');
const { findClassInfo, findOwner, vocabulary } = require('../../dist/bridge');
const { planFromHeaders } = require('../../dist/codegen');
const { recordType, signatureOf, StructReference } = require('../../dist/codegen/signatures');
const { compatibleCalls } = require('../../dist/encoding/compare');
const { differences } = require('../helpers/differences');
const { SLOW } = require('../helpers/project');

/** With each struct written out. A field's pointer may lead back to its struct, so it loses its type. */
function spelledOut(signature) {
  const expand = (_, part) =>
    part instanceof StructReference ? recordType(part.record) : part?.lenient ? 'void*' : part;
  return signature && JSON.parse(JSON.stringify(signature, expand));
}

/** Beyond what the bridge asks, which is the same layout: integers must have the same sign too. */
function agrees(signature, encoding) {
  const [declared, encoded] = [vocabulary.signature(signature, 'method'), vocabulary.parseCall(encoding, 'method')];
  const integers = ({ returns, args }) =>
    [returns, ...args].map((type) => /integer|bool/.test(type.kind) && type.encoding);
  const isEnum = (code, actual) => differences.unsignedEnumsEncodeSigned && code === 'I' && actual === 'i';
  const actuals = integers(encoded);
  const fits = (code, index) => code === actuals[index] || isEnum(code, actuals[index]);
  return compatibleCalls(declared, encoded) && integers(declared).every(fits);
}

function compare(plan) {
  return [...plan.classes.values()].flatMap(({ cls, methods }) =>
    methods.flatMap((method) => {
      const info = findClassInfo(cls.name);
      const found = info && findOwner(method.isClassMethod ? info.meta : info, method.name);
      const signature = spelledOut(signatureOf(method));
      if (!found || !signature || method.unavailable) return [];
      return { name: `${cls.name} ${method.name} ${found.encoding}`, agrees: agrees(signature, found.encoding) };
    }),
  );
}

test('the comparison notices another width, sign or count', () => {
  const signature = { args: ['int'], returns: 'long' };
  const encodings = ['q@:i', 'i@:i', 'Q@:i', 'q@:f', 'q@:ii'];
  expect(encodings.map((encoding) => agrees(signature, encoding))).toEqual([true, false, false, false, false]);
});

test(
  'every generated method that the runtime has agrees with its encoding',
  async () => {
    load('AppKit');
    const plans = await planFromHeaders('AppKit', { libraries: [], clangFlags: [], onProgress() {} });
    expect(plans.map(({ name }) => name)).toEqual(['Foundation', 'AppKit']);
    for (const compared of plans.map(compare)) {
      expect(compared.length).toBeGreaterThan(3000);
      const unlike = compared.filter((method) => !method.agrees).map(({ name }) => name);
      expect(unlike.slice(Math.floor(compared.length * differences.headersUnlikeBinaries))).toEqual([]);
    }
  },
  SLOW,
);
