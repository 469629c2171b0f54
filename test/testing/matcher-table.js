// Every matcher of Jest and Vitest, with what to try it on. matchers.test.js runs this file inside each runner.

/** Each is tried as it is, and as what `toObjC` makes of it. */
// prettier-ignore
const VALUES = [
  'pear', '', 0, 2, 2.5, NaN, 2n ** 63n, true, false, null, new Date(5), Buffer.from('x'),
  [], ['pear', 2], [{ name: 'pear' }], new Set(['pear']), new Map([[2, 'pear']]),
  {}, { name: 'pear' }, { name: 'pear', sizes: [2, { top: 2.5 }] },
];

const NONE = [[]];
const each = (...values) => values.map((value) => [value]);
const named = (names, row) => Object.fromEntries(names.split(' ').map((name) => [name, row]));

const EXPECTED = each('pear', 2, null, ['pear', 2], new Set(['pear']), { name: 'pear' });
const WITH_UNDEFINED = { name: 'pear', more: undefined };
const EQUAL = [...EXPECTED, ...each(new Date(5), new Map([[2, 'pear']]), WITH_UNDEFINED)];
const ITEMS = each('pear', 'ea', 2);
const NUMBERS = each(0, 2, 2.501);
const PATHS = [
  ['name'],
  ['count'],
  ['length'],
  ['0'],
  ['name', 'pear'],
  ['sizes.1.top', 2.5],
  [['sizes', 1], { top: 2.5 }],
];
const KEYS = [['name'], ['count'], ['name', 'pear']];
/** Vitest refuses a wrapper for this list, and says that it wants an array. */
const ALTERNATIVES = ['pear', 2, null, ['pear', 2], { name: 'pear' }];
const SCHEMA = { '~standard': { validate: (value) => (typeof value === 'string' ? { value } : { issues: [{}] }) } };

/** Each matcher's argument lists, for a subject that is the value itself. */
const ON_VALUE = {
  ...named('toEqual toStrictEqual', EQUAL),
  ...named('toBeTruthy toBeFalsy toBeNull toBeNaN toBeDefined toBeUndefined toBeNullable', NONE),
  ...named('toBeCloseTo toBeGreaterThan toBeGreaterThanOrEqual toBeLessThan toBeLessThanOrEqual', NUMBERS),
  toBeInstanceOf: each(Array, Set, Date),
  toBeOneOf: each(ALTERNATIVES),
  toBeTypeOf: each('string', 'number', 'object'),
  toContain: ITEMS,
  toContainEqual: EXPECTED,
  toHaveLength: each(0, 2, 4),
  toHaveProperty: PATHS,
  toMatch: each('ea', /^p/),
  toMatchObject: each({ name: 'pear' }, { sizes: [2, {}] }, [{}]),

  // Chai's, which Vitest has too.
  ...named('ok true false null NaN undefined exist exists empty finite numeric iterable callable', NONE),
  ...named('arguments Arguments', NONE),
  ...named('eql eqls', EXPECTED),
  ...named('include includes contain contains', ITEMS),
  ...named('a an', each('string', 'array')),
  ...named('above gt greaterThan least gte greaterThanOrEqual below lt lessThan most lte lessThanOrEqual', each(2)),
  ...named('closeTo approximately within', [[1, 2]]),
  ...named('instanceof instanceOf', each(Array)),
  ...named('length lengthOf', each(2)),
  ...named('property ownProperty haveOwnProperty', KEYS),
  ...named('ownPropertyDescriptor haveOwnPropertyDescriptor key keys', each('name')),
  ...named('match matches', each(/^p/)),
  string: each('ea'),
  members: each([2, 'pear']),
  oneOf: each(['pear', 2]),
  containSubset: each({ name: 'pear' }),
};

/** For a spy that was called once with the value, and gave it back. */
const ON_SPY = {
  ...named('toHaveBeenCalled toBeCalled toHaveBeenCalledOnce toHaveReturned toReturn toHaveResolved', NONE),
  ...named('toHaveBeenCalledTimes toBeCalledTimes toHaveReturnedTimes toReturnTimes toHaveResolvedTimes', each(1, 2)),
  ...named('toHaveBeenCalledWith toBeCalledWith toHaveBeenLastCalledWith toHaveBeenCalledExactlyOnceWith', EXPECTED),
  ...named(
    'toHaveReturnedWith toReturnWith toHaveLastReturnedWith toHaveResolvedWith toHaveLastResolvedWith',
    EXPECTED,
  ),
  ...named(
    'toHaveBeenNthCalledWith toHaveNthReturnedWith toHaveNthResolvedWith',
    EXPECTED.map((args) => [1, ...args]),
  ),
  ...named('called calledOnce calledTwice calledThrice returned', NONE),
  ...named('callCount returnedTimes', each(1, 2)),
  ...named('calledWith calledOnceWith lastCalledWith returnedWith lastReturnedWith', each(['pear', 2])),
  ...named('nthCalledWith nthReturnedWith', [[1, ['pear', 2]]]),
};

/** For such a spy and one that was called before it. */
const ON_TWO_SPIES = 'toHaveBeenCalledBefore toHaveBeenCalledAfter calledBefore calledAfter'.split(' ');

/** For a function that throws an error whose `detail` is the value. */
const ON_THROWER = named('toThrow toThrowError throw throws Throw', each('pear', 'fig'));

/** Each is tried at the top, inside an object, on a spy's call and on an error. */
const ASYMMETRIC = {
  any: each(String, Number, Array, Object, Date),
  anything: NONE,
  arrayContaining: each(['pear'], [{ name: 'pear' }]),
  arrayOf: each({ name: 'pear' }),
  closeTo: each(2.501),
  objectContaining: each({ name: 'pear' }, { sizes: [2, { top: 2.5 }] }),
  schemaMatching: each(SCHEMA),
  stringContaining: each('ea'),
  stringMatching: each(/^p/),
  toBeOneOf: each(ALTERNATIVES),
};

/** These are about the object itself, so each must hold for a wrapper with these arguments. */
const ON_WRAPPER = {
  ...named('toBe equal equals eq', (wrapper) => [wrapper]),
  ...named('toSatisfy satisfy satisfies', (wrapper) => [(given) => given === wrapper]),
  ...named('respondTo respondsTo', () => ['count']),
  extensible: () => [],
};

/** The outer test compares what these write. */
const SNAPSHOTS = ['toMatchSnapshot', 'matchSnapshot', 'toMatchInlineSnapshot', 'toMatchFileSnapshot'];

/** Words that join others, settings, and matchers of a function's effects or of JavaScript's own flags. */
const TAKE_NO_VALUE = `to be been is and has have with that which at of same but does still also not deep nested own
  ordered any all itself resolves rejects constructor assert _obj __flags __methods withTest withContext frozen sealed by change
  changes increase increases decrease decreases toThrowErrorMatchingSnapshot toThrowErrorMatchingInlineSnapshot extend
  assertions hasAssertions getState setState addEqualityTesters addSnapshotSerializer extractExpectedAssertionsErrors
  soft poll unreachable fail`.split(/\s+/);

const hasWrapper = (value) =>
  typeof value !== 'function' && !(value instanceof RegExp) && value !== SCHEMA && value !== WITH_UNDEFINED;

/** 'passes', or 'fails' also where the matcher refuses its operands. */
function outcome(assertion, name, args) {
  try {
    const member = assertion[name];
    if (typeof member === 'function') member.apply(assertion, args);
    return 'passes';
  } catch {
    return 'fails';
  }
}

function allNames(expect, chai) {
  const matchers = chai ? Object.getOwnPropertyNames(chai.Assertion.prototype) : Object.keys(expect(0));
  return { matchers, asymmetric: [...Object.keys(expect), ...Object.keys(expect.not)] };
}

function defineTests({ test, expect, chai }, mocks, { classes, defineClass, toObjC }, { spyOn }) {
  const { inspect } = require('node:util');
  const Echo = defineClass('Echo', { methods: { 'echo:': { args: ['id'], returns: 'id', run: (value) => value } } });
  const wrap = (value) => toObjC(value) ?? classes.NSNull.null();
  const wrapArgument = (value) => (value === ALTERNATIVES ? value.map(wrap) : hasWrapper(value) ? wrap(value) : value);
  const { matchers, asymmetric } = allNames(expect, chai);
  const rowsOf = (table, names) => Object.entries(table).filter(([name]) => names.includes(name));

  /** The runner's own spy is the twin of ours. */
  function spyThatGot(value, isWrapped) {
    if (!isWrapped) {
      const spy = mocks.fn((given) => given);
      spy(value);
      return spy;
    }
    const echo = Echo.new();
    const spy = spyOn(echo, 'echo:');
    echo.echo_(wrap(value));
    return spy;
  }

  const itself = (value, isWrapped) => (isWrapped ? wrap(value) : value);
  const inObject = (value, isWrapped) => ({ detail: itself(value, isWrapped) });
  const thrower = (value, isWrapped) => () => {
    throw Object.assign(new Error('pear'), inObject(value, isWrapped));
  };

  /** Each of `argumentLists` makes arguments with a conversion, or nothing where the runner refuses a wrapper by name. */
  function compare(name, subjectFor, argumentLists) {
    const disagreements = [];
    const seen = new Set();
    for (const value of VALUES) {
      const [twin, wrapper] = [false, true].map((isWrapped) => subjectFor(value, isWrapped));
      for (const argsFor of argumentLists) {
        for (const isNegated of [false, true]) {
          const run = (subject, args) => outcome(isNegated ? expect(subject).not : expect(subject), name, args);
          const plain = argsFor((arg) => arg);
          const wanted = run(twin, plain);
          seen.add(wanted);
          for (const args of [plain, argsFor(wrapArgument)]) {
            if (args === undefined || run(wrapper, args) === wanted) continue;
            disagreements.push(
              `${inspect(value)} ${isNegated ? 'not.' : ''}${name} ${inspect(args)}: the twin ${wanted}`,
            );
          }
        }
      }
    }
    // A runner's report would cut the list short.
    if (disagreements.length > 0) throw new Error(disagreements.join('\n'));
    expect([...seen].sort()).toEqual(['fails', 'passes']);
  }

  const converted = (lists) => lists.map((args) => (convert) => args.map(convert));

  test('the table has every matcher', () => {
    const known = [ON_VALUE, ON_SPY, ON_THROWER, ON_WRAPPER].flatMap(Object.keys);
    const lacking = (names, listed) => names.filter((name) => ![...listed, ...TAKE_NO_VALUE].includes(name));
    expect(matchers).toContain('toContain');
    expect(lacking(matchers, [...known, ...ON_TWO_SPIES, ...SNAPSHOTS]).join()).toBe('');
    expect(asymmetric).toContain('objectContaining');
    expect(lacking(asymmetric, [...Object.keys(ASYMMETRIC), ...SNAPSHOTS, 'toSatisfy']).join()).toBe('');
  });

  for (const [table, subjectFor] of [
    [ON_VALUE, itself],
    [ON_SPY, spyThatGot],
    [ON_THROWER, thrower],
  ]) {
    for (const [name, lists] of rowsOf(table, matchers)) test(name, () => compare(name, subjectFor, converted(lists)));
  }

  for (const name of ON_TWO_SPIES.filter((each) => matchers.includes(each))) {
    test(name, () => {
      const earlier = [false, true].map((isWrapped) => spyThatGot([2], isWrapped));
      const later = [false, true].map((isWrapped) => spyThatGot([2], isWrapped));
      const [twin, wrapper] = [0, 1].map((side) => outcome(expect(later[side]), name, [earlier[side]]));
      expect([twin, wrapper]).toEqual(Array(2).fill(name.endsWith('After') ? 'passes' : 'fails'));
    });
  }

  for (const [name, lists] of rowsOf(ASYMMETRIC, asymmetric)) {
    test(`expect.${name}`, () => {
      const making = (place) =>
        [expect, expect.not]
          .filter((makers) => name in makers)
          .flatMap((makers) =>
            lists.map((args) => (convert) => {
              try {
                return [place(makers[name](...args.map(convert)))];
              } catch (error) {
                expect(error.message).toMatch(/^Expected is not a (string|number)/i);
                return undefined;
              }
            }),
          );
      compare(
        'toEqual',
        itself,
        making((matcher) => matcher),
      );
      compare(
        'toMatchObject',
        inObject,
        making((detail) => ({ detail })),
      );
      compare(
        'toHaveBeenCalledWith',
        spyThatGot,
        making((matcher) => matcher),
      );
      compare(
        'toThrow',
        thrower,
        making((detail) => expect.objectContaining({ detail })),
      );
    });
  }

  for (const [name, argsFor] of rowsOf(ON_WRAPPER, matchers)) {
    test(`${name} is about the wrapper`, () => {
      const wrapper = toObjC(['pear']);
      const outcomes = [expect(wrapper), expect(wrapper).not].map((assertion) =>
        outcome(assertion, name, argsFor(wrapper)),
      );
      expect(outcomes).toEqual(['passes', 'fails']);
      if (argsFor(wrapper)[0] === wrapper) expect(outcome(expect(wrapper), name, [toObjC(['pear'])])).toBe('fails');
    });
  }

  for (const [side, isWrapped] of [
    ['twin', false],
    ['wrapper', true],
  ]) {
    test(`snapshots of a ${side}`, async () => {
      const fruit = itself({ name: 'pear', size: 2 }, isWrapped);
      for (const name of ['toMatchSnapshot', 'matchSnapshot'].filter((each) => matchers.includes(each))) {
        for (const value of VALUES) expect(itself(value, isWrapped))[name]();
        expect(fruit)[name]({ size: expect.any(Number) });
      }
      expect(itself({ size: 2 }, isWrapped)).toMatchInlineSnapshot(
        { size: expect.any(Number) },
        `\n{\n  "size": Any<Number>,\n}\n`,
      );
      if (chai) await expect(itself('pear', isWrapped)).toMatchFileSnapshot(`${side}.txt`);
    });
  }
}

module.exports = { defineTests };
