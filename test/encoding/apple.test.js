// Apple's real encodings, from clang for both Mac targets, through the parser, the declarations and the planner.
const fs = require('node:fs');
const path = require('node:path');
const { BUILT_IN_METHODS } = require('../../dist/bridge/signatures/built-in');
const { asReceived } = require('../../dist/bridge/calls/callbacks');
const { compatibleCalls } = require('../../dist/encoding/compare');
const { planCall, whyUncallable } = require('../../dist/encoding/plan');
const { encodeCall } = require('../../dist/encoding/print');
const { Vocabulary } = require('../../dist/encoding/vocabulary');
const { capture, findProgram } = require('../../scripts/commands');
const { APPLE_ARM64, APPLE_INTEL } = require('../helpers/abis');

const read = (file) => fs.readFileSync(path.join(__dirname, file), 'utf8');
const structs = read('../fixtures/structs.h');

// Foundation's types, written out, because its headers are only on a Mac.
const PRELUDE = `${read('../codegen/headers/Prelude.h')}
  ${structs}
  typedef struct CGPoint { double x, y; } NSPoint;
  typedef struct CGSize { double width, height; } NSSize;
  typedef struct CGRect { NSPoint origin; NSSize size; } NSRect;
  typedef struct { int exponent : 8; unsigned length : 4, negative : 1, compact : 1, reserved : 18; unsigned short mantissa[8]; } NSDecimal;
  typedef union { char bytes[9]; double number; } Union;
  typedef float Float4 __attribute__((vector_size(16)));
  @class Protocol;`;

const TYPES = [
  ...structs.match(/(?<=^\} )\w+(?=;)/gm),
  ...['BOOL', 'BOOL *', 'long', 'long double', '__int128', '_Complex double', '_Atomic(short)', '__builtin_va_list'],
  ...['NSRange', 'NSRect', 'NSDecimal', 'Union', 'void (^)(int)', 'int (*)(void)'],
];

/** Compiles for a Mac, and gives the text of LLVM's constants by name, and their numbers. */
function compile(triple, source) {
  const flags = [`--target=${triple}`, '-fblocks', '-w', '-S', '-emit-llvm', '-o-', '-xobjective-c', '-'];
  const code = capture([findProgram('clang-19', 'clang') ?? 'clang', ...flags], { input: `${PRELUDE}\n${source}` });
  const lineOf = (name) => code.split('\n').find((line) => line.startsWith(`${name} = `));
  const unescape = (text) => text.replace(/\\(..)/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  return {
    code,
    lineOf,
    text: (name) => unescape(/c"(.*)\\00"/.exec(lineOf(name))[1]),
    number: (name) => Number(/ i64 (\d+)/.exec(lineOf(name))[1]),
  };
}

/** The encoding of each method, by selector. */
function methodEncodings(triple, prototypes) {
  const { code, text } = compile(triple, `@implementation Probe\n${prototypes.join(' {}\n')} {}\n@end`);
  // Only a method's record has braces. LLVM's list of used constants names a shared encoding just once.
  const pairs = code.matchAll(/(@OBJC_METH_VAR_NAME_[.\d]*),[^{}]*?(@OBJC_METH_VAR_TYPE_[.\d]*),[^{}\n]*\}/g);
  return new Map([...pairs].map(([, name, type]) => [text(name), text(type)]));
}

// A method, its prototype, and the plan of a call to it.
const DECLARED = [
  ['NSFileManager', '(BOOL)fileExistsAtPath:(NSString *)a isDirectory:(BOOL *)b', 'mC@^'],
  ['NSNumber', '(char)charValue', 'mc'],
  ['NSNumber', '(id)initWithUnsignedChar:(unsigned char)a', 'm@C'],
  ['NSObject', '(BOOL)conformsToProtocol:(Protocol *)a', 'mC@'],
  ['NSArray', '(void)enumerateObjectsUsingBlock:(void (^)(id, NSUInteger, BOOL *))a', 'mv?'],
  ['NSArray', '(id)initWithObjects:(id)a, ...', 'm@@'],
  ['NSString', '(BOOL)getCString:(char *)a maxLength:(NSUInteger)b encoding:(NSUInteger)c', 'mC^QQ'],
  [
    'NSString',
    '(void)enumerateSubstringsInRange:(NSRange)a options:(NSUInteger)b usingBlock:(void (^)())c',
    'mv{QQ}Q?',
  ],
  ['NSInputStream', '(NSInteger)read:(unsigned char *)a maxLength:(NSUInteger)b', 'mq^Q'],
  ['NSCoder', '(const unsigned char *)decodeBytesForKey:(id)a returnedLength:(NSUInteger *)b', 'm^@^'],
  ['NSTimer', '(id)initWithFireDate:(id)a interval:(double)b repeats:(BOOL)c block:(void (^)(id))d', 'm@@dC?'],
  ['NSInputStream', '(BOOL)getBuffer:(unsigned char **)a length:(NSUInteger *)b', 'mC^^'],
  ['NSBitmapImageRep', '(void)getBitmapDataPlanes:(unsigned char **)a', 'mv^'],
  ['NSLayoutManager', '(unsigned short)CGGlyphAtIndex:(NSUInteger)a isValidIndex:(BOOL *)b', 'mSQ^'],
  ['NSAppleEventDescriptor', '(id)descriptorWithBoolean:(unsigned char)a', 'm@C'],
  ['NSAppleScript', '(id)executeAndReturnError:(id *)a', 'm@^'],
];

const UNDECLARED = [
  '(BOOL)flag:(BOOL)a',
  '(void)stop:(BOOL *)a text:(const char *)b',
  '(NSRect)rect:(NSRect)a',
  '(NSDecimal)decimal',
  '(long double)wide',
  '(oneway void)send:(in bycopy id)a error:(out NSError **)b',
  '(void)uuid:(unsigned char[16])a',
  '(void)vector:(Float4)a count:(int)b',
  '(void)variant:(Union)a',
];

describe.each([
  ['arm64', 'arm64-apple-macos13', APPLE_ARM64],
  ['Intel', 'x86_64-apple-macos13', APPLE_INTEL],
])('on %s', (name, triple, abi) => {
  const isIntel = name === 'Intel';
  const vocabulary = new Vocabulary(abi);
  const prototypes = [...DECLARED.map(([, prototype]) => prototype), ...UNDECLARED];
  const encodings = methodEncodings(
    triple,
    prototypes.map((prototype) => `- ${prototype}`),
  );
  const encoded = (selector) => vocabulary.parseCall(encodings.get(selector), 'method');
  const planOf = (call) => planCall(call, 'method').text;

  test('every type has the size and alignment that clang gives it', () => {
    const facts = (type, i) =>
      `char e${i}[] = @encode(${type}); long s${i} = sizeof(${type}), a${i} = _Alignof(${type});`;
    const { text, number } = compile(triple, TYPES.map(facts).join('\n'));
    const parsed = TYPES.map((_, i) => vocabulary.parse(text(`@e${i}`)));
    expect(TYPES.map((type, i) => [type, parsed[i].size, parsed[i].alignment])).toEqual(
      TYPES.map((type, i) => [type, number(`@s${i}`), number(`@a${i}`)]),
    );
  });

  test.each(DECLARED)('the declaration of %s %s fits', (className, prototype, plan) => {
    const selector = prototype.match(/\w+:/g)?.join('') ?? /\w+$/.exec(prototype)[0];
    const methods = BUILT_IN_METHODS[className];
    const declared = vocabulary.signature(methods[selector] ?? methods[`+${selector}`], 'method');
    expect(compatibleCalls(declared, encoded(selector))).toBe(true);
    expect(planOf(declared)).toBe(plan);
  });

  test('BOOL is a bool on arm64, and a signed char that may be one on Intel', () => {
    const expected = isIntel ? { kind: 'integer', signed: true, maybeBool: true } : { kind: 'bool' };
    expect(encoded('flag:')).toMatchObject({ returns: expected, args: [expected] });
    expect(encoded('charValue').returns.maybeBool).toBe(isIntel ? true : undefined);
  });

  test('BOOL * looks like a C string on Intel, and a callback never reads it as one', () => {
    expect(encoded('stop:text:').args.map(({ kind }) => kind)).toEqual([isIntel ? 'string' : 'pointer', 'string']);
    expect(asReceived(encoded('stop:text:'), 'stop:text:').args).toMatchObject([
      { kind: 'pointer', pointee: { size: 1 } },
      { kind: 'string' },
    ]);
  });

  test.each([
    ['rect:', 'm{{dd}{dd}}{{dd}{dd}}'],
    ['decimal', 'm{5I}'],
    ['wide', isIntel ? 'mD' : 'md'],
    ['send:error:', 'mv@^'],
    ['uuid:', 'mv^'],
  ])('%s is planned as %s', (selector, plan) => {
    expect([whyUncallable(encoded(selector)), planOf(encoded(selector))]).toEqual([undefined, plan]);
  });

  test('a SIMD argument is missing from its encoding, and a union is refused', () => {
    expect(encoded('vector:count:').args).toHaveLength(1);
    expect(whyUncallable(encoded('variant:'))).toMatch(/union/);
  });

  test("Foundation's structs get their field names", () => {
    const { fields } = encoded('rect:').returns;
    expect(fields.flatMap((field) => [field.name, ...field.type.fields.map((inner) => inner.name)])).toEqual(
      'origin x y size width height'.split(' '),
    );
  });

  test('a method defined in JavaScript gets the encoding that clang would give it', () => {
    const encode = (signature) => encodeCall(vocabulary.signature(signature, 'method'), 'method');
    expect(encode({ args: ['BOOL'], returns: 'BOOL' })).toBe(encodings.get('flag:'));
    expect(encode({ args: ['NSRect'], returns: 'NSRect' })).toBe(encodings.get('rect:'));
  });

  test("a protocol's extended encoding gives classes and a block's signature", () => {
    const { lineOf, text } = compile(
      triple,
      `@protocol Visiting\n- (void)visit:(NSString *)a with:(BOOL (^)(NSError *, NSRange, BOOL *))b;\n@end
       id use(void) { return @protocol(Visiting); }`,
    );
    const [type] = /@OBJC_METH_VAR_TYPE_[.\d]*/.exec(lineOf('@"_OBJC_$_PROTOCOL_METHOD_TYPES_Visiting"'));
    const [string, visitor] = vocabulary.parseCall(text(type), 'method').args;
    expect(string.className).toBe('NSString');
    expect(asReceived(visitor.signature).args).toMatchObject([
      { className: 'NSError' },
      { fields: [{ name: 'location' }, { name: 'length' }] },
      { kind: 'pointer', pointee: { size: 1 } },
    ]);
    expect(planCall(visitor.signature, 'block').text).toBe(`b${isIntel ? 'c' : 'C'}@{QQ}^`);
  });
});
