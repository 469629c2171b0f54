// Unusual headers, and the layout of Apple's framework bundles.
const { Readable } = require('node:stream');
const { topLevelDeclarations } = require('../../dist/codegen/headers/ast');
const { APPLE_TARGET, SLOW, temporaryProject } = require('../helpers/project');

jest.setTimeout(SLOW);

const project = temporaryProject();
const dataOf = (name) => project.dataOf(name);

test('names and comments stay text', () => {
  project.write(
    'a (b)/Odd.h',
    String.raw`
    /// */ export const leaked = 1; /* @deprecated ${'\u2028'} end
    __attribute__((objc_root_class)) @interface Promise
    - (void)warn __attribute__((deprecated("*/ export const leaked = 1; /*\n\"two\" lines")));
    - (void)take:(int)function :(int)function2 with:(int)this;
    - (int)new;
    - (int)constructor;
    - (int)__proto__;
    - (int)größe;
    - (void)run:(void (^)(void))done;
    @end
    @interface string : Promise @end
    @interface In<Promise> : string - (Promise)item; @end
    @interface Größe : string @end
    @protocol string @end
    typedef struct { struct { int x; } inner; int class; } Pointer;
    typedef enum { delete = 1, then = 2, __proto__ = 3, constructor = 4, exports = 5, require = 6 } Kind;
    enum stat { statOne = 1 };
    struct Kind { int y; };
    Pointer stat(Kind kind, struct Kind other, enum stat third);
    static const char *const quoted = "\"); process.exit(9); //";`,
  );
  project.generate('a (b)/Odd.h', ...APPLE_TARGET);
  project.write(
    'odd.ts',
    `import { classes } from 'objc-runtime';
     import * as Odd from './types/Odd';
     export const values: number[] = [Odd.delete, Odd.stat(Odd.constructor, { y: 1 }, 1).inner.x];
     export const members = (item: Odd.Promise): [number, number, Promise<void>] => [item.new(), item['größe'](), item.run_()];
     classes.In;
     // @ts-expect-error
     Odd.leaked;`,
  );
  expect(project.typeErrors('odd.ts')).toBe('');
  expect(project.read('types/Odd/index.d.ts')).toContain(String.raw`/* \@deprecated`);
  const seen = project.evaluate(
    `async () => { const odd = await import('./types/Odd/index.js'); return [odd.delete, odd.exports, odd.constructor, odd.quoted]; }`,
    'mjs',
  );
  expect(seen).toEqual([1, 5, 4, '"); process.exit(9); //']);
});

test('C declarators', () => {
  project.write(
    'Shapes.h',
    `typedef unsigned char uuid[16];
     typedef struct Node { struct Node *next; const char *name; } Node, *NodeRef;
     typedef struct { unsigned a : 3, b : 5; } Bits;
     typedef struct __attribute__((packed)) { char c; int i; } Packed;
     typedef union { int i; float f; } Either;
     struct Opaque;
     void arrays(const uuid bytes, int matrix[2][3], char *buffer, const char *text, char **list);
     void (*handlerFor(int signal, void (*handler)(int)))(int);
     void (^nested(int (^outer)(void (^inner)(float))))(double);
     char *nameOf(NodeRef node, struct Opaque *opaque, Packed *packed, Bits bits, long double precise);
     int renamed(void) __asm("_renamed$V2");
     void alert(const char *format, const char *button, ...) __attribute__((format(printf, 1, 3)));
     void byPacked(Packed packed);
     void byUnion(Either either);
     void byComplex(_Complex double number);`,
  );
  project.generate('Shapes.h', ...APPLE_TARGET);
  const { functions, signatures } = dataOf('Shapes');
  const handler = { function: { args: ['int'], returns: 'void' } };
  const block = (returns, ...args) => ({ block: { args, returns } });
  expect(
    Object.fromEntries(Object.entries(functions).map(([name, { signature }]) => [name, signatures[signature]])),
  ).toEqual({
    arrays: { args: [{ pointer: 'uchar', length: 16 }, 'void*', 'char*', 'string', 'char**'], returns: 'void' },
    handlerFor: { args: ['int', handler], returns: handler },
    nested: { args: [block('int', block('void', 'float'))], returns: block('void', 'double') },
    nameOf: {
      args: [{ pointer: { $struct: 'Node' } }, 'void*', 'void*', { encoding: '{?=b3b5}' }, { encoding: 'D' }],
      returns: 'string',
    },
    renamed: { args: [], returns: 'int' },
    // The bridge would take the last fixed argument for the format.
    alert: { args: ['string', 'string'], returns: 'void', variadic: true },
  });
  expect(functions.renamed.symbol).toBe('renamed$V2');
});

test("a typedef inside an @interface takes the class's type parameter for id", () => {
  project.write(
    'Generic.h',
    `__attribute__((objc_root_class)) @interface Root @end
     @interface Bag<Item> : Root
     typedef void (^Visitor)(Item item);
     - (void)visit:(Visitor)visitor;
     @end`,
  );
  project.generate('Generic.h', ...APPLE_TARGET);
  const { classes, signatures } = dataOf('Generic');
  expect(signatures[classes.Bag['visit:']].args).toEqual([{ block: { args: ['id'], returns: 'void' } }]);
});

test('a struct has an encoding only where that gives its real layout', () => {
  const structs = {
    Plain: 'char c; int i;',
    Ints: 'unsigned a : 3; int b : 5;',
    HoldsTime: 'Time start, length;',
    ShiftsTime: 'int flags; Time start;',
    Bytes: 'unsigned char a : 3, b : 5;',
    Longs: 'unsigned long a : 30, b : 30;',
    Realigned: 'char c; Wide wide[2];',
  };
  const names = ['Time', 'Tight', 'Short', ...Object.keys(structs)];
  project.write(
    'Layouts.h',
    `#pragma pack(push, 4)
     typedef struct { long value; int scale; unsigned flags; long epoch; } Time;
     typedef struct { int i; long l; } Tight;
     typedef struct { long l; int i; } Short;
     #pragma pack(pop)
     typedef struct { int i; } Wide[4] __attribute__((aligned(16)));
     ${Object.entries(structs)
       .map(([name, fields]) => `typedef struct { ${fields} } ${name};`)
       .join('\n')}
     ${names.map((name) => `void take${name}(${name} value);`).join('\n')}`,
  );
  project.generate('Layouts.h', ...APPLE_TARGET);
  expect(Object.keys(dataOf('Layouts').functions)).toEqual(['takeTime', 'takePlain', 'takeInts', 'takeHoldsTime']);
});

test('escapes in strings, and a negative zero', () => {
  project.write(
    'Escapes.h',
    String.raw`static const char *const controls = "\a\b\f\n\r\t\v\x1b\0\\\u00e9";
     static const double zero = -0.0;
     void old(void) __attribute__((deprecated("caf\u00e9 \U0001F600")));`,
  );
  project.generate('Escapes.h', ...APPLE_TARGET);
  expect(require(project.path('types/Escapes'))).toMatchObject({ controls: '\x07\b\f\n\r\t\v\x1b\0\\é', zero: -0 });
  expect(project.read('types/Escapes/index.d.ts')).toContain('@deprecated café 😀');
});

test('availability from a pragma, and attributes inside types', () => {
  project.write(
    'Pragma.h',
    `#define BEGIN _Pragma("clang attribute push(__attribute__((availability(macos,deprecated=11_0))),apply_to=any(function,objc_interface))")
     BEGIN
     void old(void);
     __attribute__((objc_root_class)) @interface Old @end
     #pragma clang attribute pop
     void current(void (^__attribute__((swift_attr("@_nonSendable(_assumed)"))) done)(__attribute__((noescape)) void (^)(void)));`,
  );
  project.generate('Pragma.h', ...APPLE_TARGET);
  const deprecated = project
    .read('types/Pragma/index.d.ts')
    .matchAll(/@deprecated Since macos 11\.0\. \*\/\n.*?(old|Old|current)/g);
  expect(new Set([...deprecated].map(([, name]) => name))).toEqual(new Set(['Old', 'old']));
  expect(Object.keys(dataOf('Pragma').functions)).toEqual(['old', 'current']);
});

test('a header with a byte order mark, CRLF and Latin-1 text', () => {
  const text =
    '/** First. */\r\n#define N 2\r\n/** Caf\xe9. */\r\nint first(void);\r\n/** Second. */\r\nenum { second = N };\r\n';
  project.write('Saved.h', Buffer.concat([Buffer.from('\ufeff'), Buffer.from(text, 'latin1')]));
  project.generate('Saved.h', ...APPLE_TARGET);
  expect(dataOf('Saved')).toMatchObject({ values: { second: 2 }, functions: { first: {} } });
  expect(project.read('types/Saved/index.d.ts')).toContain('/** Caf\ufffd. */\nexport declare function first');
});

test('framework bundles: each module has its own part, and they add up in any combination', () => {
  const bundle = (name, text) => project.write(`sdk/${name}.framework/Headers/${name}.h`, text);
  project.write(
    'sdk/objc/NSObject.h',
    '__attribute__((objc_root_class)) @interface NSObject\n+ (instancetype)new;\n@end',
  );
  bundle('Foundation', '#import <objc/NSObject.h>\n@interface NSString : NSObject\n@end\nenum { NSOne = 1 };');
  bundle(
    'Kit',
    `#import <Foundation/Foundation.h>
     @class WebView;
     @interface View : NSObject - (int)tag; - (WebView *)web; @end
     @interface Window : NSObject @end
     @interface NSObject (Kit) - (int)title; @end`,
  );
  bundle('Web', '#import <Kit/Kit.h>\n@interface WebView : View - (NSString *)title; - (Window *)window; @end');
  const sdk = [...APPLE_TARGET, '-isystem', 'sdk', '-iframework', 'sdk'];
  expect(project.generate('Web', ...sdk).stdout).toBe('types/Foundation\ntypes/Web\n');
  project.generate('sdk/Kit.framework', ...sdk);

  const outline = (name) => [
    dataOf(name).libraries,
    Object.keys(dataOf(name).classes),
    Object.keys(dataOf(name).values),
  ];
  expect(outline('Foundation')).toEqual([['Foundation'], ['NSObject', 'NSString'], ['NSOne']]);
  expect(outline('Web')).toEqual([['Web'], ['View', 'WebView'], []]);
  expect(outline('Kit')).toEqual([[project.path('sdk/Kit.framework')], ['NSObject', 'View', 'Window'], []]);

  const start = "import { classes } from 'objc-runtime';\nimport './types/Web';\n";
  project.write('alone.ts', `${start}classes.WebView.new().window().anything(classes.WebView.new().tag().toFixed());`);
  project.write(
    'together.ts',
    `${start}import './types/Kit';
     classes.NSString.new().title().toFixed();
     classes.View.new().web().window();
     // @ts-expect-error
     classes.WebView.new().window().anything();`,
  );
  expect(project.typeErrors('alone.ts') + project.typeErrors('together.ts')).toBe('');
});

test("a plain folder of an Apple SDK's headers has no framework to load", () => {
  project.write('system/queues/queues.h', 'int queueCount(void);');
  project.generate('queues', ...APPLE_TARGET, '-isystem', 'system');
  expect(dataOf('queues')).toMatchObject({ libraries: [], functions: { queueCount: {} } });
  expect(Object.keys(require(project.path('types/queues')))).toEqual(['queueCount']);
});

describe('constants that differ between the two kinds of Mac', () => {
  const isIntel = process.arch === 'x64';

  test.each([
    ['Silicon', ['-target', 'arm64-apple-macos13']],
    ['Intel', ['-target', 'x86_64-apple-macos13']],
    ['Chosen', ['-target', 'x86_64-apple-macos13', '-arch', 'arm64']],
  ])('have the values of the one that imports them: %s', (name, flags) => {
    project.write(
      'Sides.h',
      `#ifdef __x86_64__
       enum Side { SideLeft, SideRight, SideMiddle };
       #else
       enum Side { SideLeft, SideMiddle, SideRight };
       #endif
       static const double half = SideMiddle / 2.0;`,
    );
    project.generate('Sides.h', '--name', name, '--', ...flags);
    const { Side, SideLeft, SideMiddle, half } = require(project.path(`types/${name}`));
    expect([SideLeft, SideMiddle, Side.SideRight, Side[1], half]).toEqual(
      isIntel ? [0, 2, 1, 'SideRight', 1] : [0, 1, 2, 'SideMiddle', 0.5],
    );
    expect(Object.values(dataOf(name).valuesOn).flatMap(Object.keys).sort()).toEqual([
      'SideMiddle',
      'SideRight',
      'half',
    ]);
  });

  test('a header for one kind alone is read, with a warning', () => {
    project.write('Narrow.h', '#ifdef __x86_64__\n#error Apple silicon only\n#endif\nenum { lanes = 4 };');
    expect(project.generate('Narrow.h', ...APPLE_TARGET).stderr).toMatch(/wrong on x64.*\n.*Apple silicon only/);
    expect(require(project.path('types/Narrow')).lanes).toBe(4);
  });
});

test('the dump is split alike wherever its chunks end', async () => {
  const inner = [{ kind: 'A', inner: [{ name: 'é\n    }' }] }, { kind: 'B' }, { kind: 'C', range: { begin: {} } }];
  const dump = Buffer.from(
    JSON.stringify({ kind: 'TranslationUnitDecl', range: { begin: {}, end: {} }, inner }, null, 2),
  );
  for (let size = 1; size <= 20; size++) {
    const chunks = Array.from({ length: Math.ceil(dump.length / size) }, (_, n) =>
      dump.subarray(n * size, (n + 1) * size),
    );
    const found = [];
    for await (const node of topLevelDeclarations(Readable.from(chunks))) found.push(node);
    expect(found).toEqual(inner);
  }
});
