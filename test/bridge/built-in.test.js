const { BUILT_IN_METHODS, BUILT_IN_PROTOCOLS } = require('../../dist/bridge/built-in');
const { vocabulary } = require('../../dist/bridge/memory');
const { compatibleCalls } = require('../../dist/encoding/compare');
const { whyUncallable } = require('../../dist/encoding/plan');
const { colonCount } = require('../../dist/encoding/selectors');
const { classes } = require('objc-runtime');
const { outputOf } = require('../helpers');
const { differences } = require('../helpers/differences');

const declarations = (table) =>
  Object.entries(table).flatMap(([owner, methods]) =>
    Object.entries(methods).map(([name, signature]) => ({ owner, name, signature })),
  );
const methods = declarations(BUILT_IN_METHODS);
const protocolMethods = declarations(
  Object.fromEntries(
    Object.entries(BUILT_IN_PROTOCOLS).map(([name, { required, optional }]) => [name, { ...required, ...optional }]),
  ),
);

// In a process of its own, to keep AppKit out of the one that runs the other tests.
const runtime = JSON.parse(
  outputOf(() => {
    const { classes, load, reflect } = require('objc-runtime');
    const { BUILT_IN_METHODS, BUILT_IN_PROTOCOLS } = require('../../dist/bridge/built-in');
    load('AppKit');
    const encodings = (list, wanted) =>
      list
        .map(({ kind, selector, encoding }) => [`${kind === 'class' ? '+' : ''}${selector}`, encoding])
        .filter(([name]) => Object.hasOwn(wanted, name))
        .reverse();
    const found = {};
    for (const [name, wanted] of Object.entries(BUILT_IN_METHODS)) {
      if (classes[name])
        found[name] = Object.fromEntries(encodings(reflect.methods(name, { inherited: true }), wanted));
    }
    for (const [name, { required, optional }] of Object.entries(BUILT_IN_PROTOCOLS)) {
      // GNUstep puts some delegate methods on NSObject.
      const known = reflect.methods('NSObject');
      if (reflect.protocolNames().includes(name))
        known.unshift(...reflect.protocol(name).required, ...reflect.protocol(name).optional);
      found[name] = Object.fromEntries(encodings(known, { ...required, ...optional }));
    }
    console.log(JSON.stringify(found));
  }),
);

const label = ({ owner, name }) => `${owner} ${name}`;
const typeOf = ({ signature }) => vocabulary.signature(signature, 'method', (name) => name in classes);

test('every declaration is callable, and has as many arguments as its selector', () => {
  const isWrong = (each) => typeOf(each).args.length !== colonCount(each.name) || whyUncallable(typeOf(each));
  expect([...methods, ...protocolMethods].filter(isWrong).map(label)).toEqual([]);
});

test("every protocol's parents are declared too", () => {
  const parents = Object.values(BUILT_IN_PROTOCOLS).flatMap((protocol) => protocol.extends ?? []);
  expect(Object.keys(BUILT_IN_PROTOCOLS)).toEqual(expect.arrayContaining(parents));
});

test.each([
  ['method', methods, 100],
  ['protocol method', protocolMethods, 20],
])("every %s that the runtime has fits the runtime's encoding", (_, list, atLeast) => {
  const present = list.filter(({ owner, name }) => runtime[owner]?.[name] !== undefined);
  const fits = (each) => compatibleCalls(typeOf(each), vocabulary.parseCall(runtime[each.owner][each.name], 'method'));
  const misfits = present.filter((each) => !fits(each) && !differences.otherSignatures.includes(label(each)));
  expect(misfits.map((each) => `${label(each)} ${runtime[each.owner][each.name]}`)).toEqual([]);
  expect(present.length).toBeGreaterThan(atLeast);
});
