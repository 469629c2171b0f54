const { typeName } = require('../../dist/encoding/print');
const { familyOf, plainSelector } = require('../../dist/encoding/selectors');
const { MOST_ARGUMENTS, Vocabulary } = require('../../dist/encoding/vocabulary');
const { APPLE_ARM64, APPLE_INTEL, GCC } = require('../helpers/abis');

const vocabulary = new Vocabulary(APPLE_ARM64);
const isClass = (name) => name.startsWith('NS');

test.each([
  ['long', 'q'],
  ['NSUInteger', 'Q'],
  ['CGFloat', 'd'],
  ['id*', '^@'],
  ['void*', '^v'],
  ['int * *', '^^i'],
  ['NSString', '@'],
  ['NSString*', '@'],
  ['NSError**', '^@'],
  ['NSRect', '{CGRect={CGPoint=dd}{CGSize=dd}}'],
  ['NSRange*', '^{_NSRange=QQ}'],
  [{ block: {} }, '@?'],
  [{ encoding: '[4i]' }, '[4i]'],
])('the type %j is encoded as %s', (type, encoding) => {
  expect(vocabulary.type(type, isClass).encoding).toBe(encoding);
});

test("BOOL is a boolean with each platform's code, and a char is never one", () => {
  for (const abi of [APPLE_ARM64, APPLE_INTEL, GCC]) {
    const own = new Vocabulary(abi);
    expect(own.type('BOOL')).toMatchObject({ kind: 'bool', encoding: abi.boolCode });
    expect([own.type('char').maybeBool, own.type('uchar').maybeBool]).toEqual([false, false]);
  }
});

test.each(['BOOL', 'ushort', 'double', 'id*', 'NSString', 'NSError**', 'NSRect', 'SEL', 'string', 'void*'])(
  '%s prints as itself',
  (name) => {
    expect(typeName(vocabulary.type(name, isClass), vocabulary)).toBe(name);
  },
);

test.each([['integer'], ['unsigned int'], [''], ['*'], ['int*x'], [7], [null], [{}], [{ blok: {} }]])(
  '%j is no type',
  (type) => {
    expect(() => vocabulary.type(type, isClass)).toThrow(TypeError);
  },
);

test.each([
  [{ args: 'int' }],
  [{ args: ['void'] }],
  [{ return: 'int' }],
  [{ variadic: 'yes' }],
  [{ owned: 1 }],
  ['i'],
  [''],
  [null],
])('%j is no signature', (signature) => {
  expect(() => vocabulary.signature(signature, 'method')).toThrow(TypeError);
});

test('a signature that contains itself, or has too many arguments, is a RangeError', () => {
  const endless = { args: [] };
  endless.args.push({ block: endless });
  expect(() => vocabulary.signature(endless, 'method')).toThrow(/nested more than/);
  expect(() => vocabulary.signature({ args: Array(MOST_ARGUMENTS + 1).fill('int') }, 'method')).toThrow(RangeError);
});

test.each([
  ['setObject_forKey_', 'setObject:forKey:'],
  ['foo__', 'foo::'],
  ['_private_', '_private:'],
  ['snake_case', 'snake_case'],
  ['a_b:', 'a_b:'],
])('the name %s spells %s', (name, selector) => {
  expect(plainSelector(name)).toBe(selector);
});

test.each([
  ['-initWithX:', '@', 'init'],
  ['-_init', '@', 'init'],
  ['-awakeAfterUsingCoder:', '@', 'init'],
  ['+allocWithZone:', '@', 'alloc'],
  ['-mutableCopyWithZone:', '@', 'owned'],
  ['-copy2', '@', 'owned'],
  ['+initFoo', '@', 'unowned'],
  ['-initialValue', '@', 'unowned'],
  ['+newlineCharacterSet', '@', 'unowned'],
  ['-initBar', 'v', 'unowned'],
  ['-copyItemAtPath:', 'B', 'unowned'],
])('%s returning %s is of the family %s', (name, returns, family) => {
  expect(familyOf(name.slice(1), name[0] === '+', { returns: vocabulary.parse(returns), args: [] })).toBe(family);
});
