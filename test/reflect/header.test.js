const { defineClass, reflect } = require('objc-runtime');
const { capture } = require('../../scripts/commands');
const { toolchain } = require('../../scripts/native-config');
const { loadFixtures, uniqueName } = require('../helpers');

loadFixtures();

/** Throws the compiler's messages if it does not accept the text. */
function compile(source) {
  const { compiler, flags } = toolchain();
  return capture([...compiler, ...flags, '-w', '-fsyntax-only', '-x', 'objective-c', '-'], { input: source });
}

test('a header declares the superclass, protocols, ivars and methods', () => {
  const header = reflect.header('ORUntouched');
  for (const line of [
    '@interface ORUntouched : NSObject <ORGreeter> {',
    'int _count;',
    '- (void)greet:(id)arg1 times:(int)arg2;',
    '+ (int)formatVersion;',
  ]) {
    expect(header).toContain(line);
  }
});

test('an array of bytes is no array of BOOLs', () => {
  const cls = defineClass(uniqueName(), { ivars: { bytes: { encoding: '[16C]' }, text: { encoding: '[8c]' } } });
  expect(reflect.header(cls)).toContain('unsigned char bytes[16];\n  char text[8];');
});

test.each([
  ...[
    'NSObject',
    'NSProxy',
    'NSString',
    'NSArray',
    'NSDecimalNumber',
    'NSInvocation',
    'NSThread',
    'NSURL',
    'NSScanner',
  ],
  ...['ORValues', 'ORIvars', 'ORSelectors', 'ORBareRoot', 'ORUntouched', 'ORBlockUser'],
])('the compiler accepts the header of %s', (name) => {
  expect(compile(reflect.header(name))).toBe('');
});

test('the compiler accepts names that C does not, and they stay text', () => {
  const cls = defineClass(uniqueName('Ünusual$'), {
    properties: { default: 'int', title: { type: 'NSString', memory: 'weak' }, frame: 'NSRect' },
    ivars: { struct: 'int' },
    methods: { '*/#error\\': { returns: 'int', run: () => 0 }, 'for:in:': { args: ['int', 'int'], run() {} } },
  });
  expect(compile(reflect.header(cls))).toBe('');
});

test('the check can fail', () => {
  expect(() => compile(`${reflect.header('ORUntouched')}Undeclared value;`)).toThrow(/Undeclared/);
});
