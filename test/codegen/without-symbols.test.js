// What has no symbol to look up: macros and inline functions. And frameworks without an umbrella header.
const { fixturesLibrary, thrownBy } = require('../helpers');
const { APPLE_TARGET, SLOW, temporaryProject } = require('../helpers/project');

jest.setTimeout(SLOW);

const project = temporaryProject();

function generated(name, header, ...options) {
  project.generate(project.write(`${name}.h`, header), ...options, ...APPLE_TARGET);
  return require(project.path(`types/${name}`));
}

/** The names that a module lists under a reason. */
function leftOut(name, reason) {
  const sections = project.read(`types/${name}/left-out.txt`).trim().split('\n\n');
  return sections
    .find((section) => section.startsWith(reason))
    ?.split('\n  ')
    .slice(1);
}

describe('macros', () => {
  test('that are strings or constant arithmetic have the values that C gives them', () => {
    const exported = generated(
      'Values',
      String.raw`typedef const struct __CFString *CFStringRef;
       typedef struct { int i; double d; } Pair;
       enum { base = 4 };
       #define CFSTR(text) ((CFStringRef)__builtin___CFStringMakeConstantString("" text ""))
       #define BIT(n) (1ULL << (n))
       #define PLAIN "a;b" "}\"é"
       /// The key.
       #define KEY CFSTR(PLAIN)
       #define OBJECT @"text"
       #define SUM base + \
         LATER
       #define LATER 3
       #define WRAPPED ((unsigned char)300)
       #define ALL (~0ULL)
       #define FLAG BIT(4)
       #define HALF (1 / 2.0f)
       #define CODE 'abcd'
       #define SIZE (sizeof(Pair) * 2)
       #define CHOSEN (base > 3 && !0 ? 10 : 20)
       #define AGAIN 1
       #undef AGAIN
       #define AGAIN 2
       #define base base`,
    );
    expect({ ...exported }).toEqual({
      base: 4,
      PLAIN: 'a;b}"é',
      KEY: 'a;b}"é',
      OBJECT: 'text',
      SUM: 7,
      LATER: 3,
      WRAPPED: 44,
      ALL: 2n ** 64n - 1n,
      FLAG: 16,
      HALF: 0.5,
      CODE: 0x61626364,
      SIZE: 32,
      CHOSEN: 10,
      AGAIN: 2,
      Pair: { name: 'Pair' },
    });
    expect(project.read('types/Values/index.d.ts')).toContain('/** The key. */\nexport declare const KEY: string;');
    expect(project.read('types/Values/index.d.ts')).toContain('const FLAG: number;');
    expect(leftOut('Values', 'a macro with arguments')).toEqual(['CFSTR', 'BIT']);
  });

  test('of any other kind are listed, and spoil none of the rest', () => {
    const others = {
      TYPE: 'unsigned long',
      ATTRIBUTE: '__attribute__((weak))',
      OPEN: 'CALL(',
      BRACE: '{ 1',
      STATEMENTS: '1; int leaked = 2',
      LIST: '1, 2',
      MISSPELT: 'valeu',
      CALLED: 'count()',
      CODE: '(&count)',
      ADDRESS: '((long)"text")',
      ENDLESS: '(1 / 0)',
      TODAY: '__DATE__',
      PRAGMA: '_Pragma("clang assume_nonnull begin")',
    };
    const lines = Object.entries(others).map(([name, body], n) => `#define ${name} ${body}\n#define AFTER_${n} ${n}`);
    const start = '#define GUARD\n#define CALL(x) x\nenum { value }; int count(void);\n#define GONE 1\n#undef GONE';
    const { value, count, ...rest } = generated('Others', [start, ...lines].join('\n'));
    expect(rest).toEqual(Object.fromEntries(lines.map((_, n) => [`AFTER_${n}`, n])));
    expect(leftOut('Others', 'a macro that is no')).toEqual(Object.keys(others));
  });

  test("of the system's headers and of clang's arguments are not the module's", () => {
    project.write('system/limits.h', '#define LIMIT 9');
    project.write('Mine.h', '#include <limits.h>\n#define MINE (LIMIT + LEVEL)');
    project.generate('Mine.h', ...APPLE_TARGET, '-isystem', 'system', '-DLEVEL=1');
    expect(project.dataOf('Mine').values).toEqual({ MINE: 10 });
  });

  test('have their values for both kinds of Mac', () => {
    generated('Pages', '#ifdef __x86_64__\n#define PAGE 4096\n#else\n#define PAGE 16384\n#endif');
    expect(project.dataOf('Pages')).toMatchObject({ values: { PAGE: 16384 }, valuesOn: { x64: { PAGE: 4096 } } });
  });
});

describe('inline functions', () => {
  let exported;

  beforeAll(() => {
    exported = generated(
      'Inline',
      `#define INLINE static inline
       typedef struct { double x, y; } Point;
       typedef struct { Point origin, size; } Rect;
       typedef struct { unsigned long location, length; } Range;
       enum { x = 9 };
       extern int ORCatalogCalls, ORCatalogMissing;
       static int hidden;
       void raiseRangeError(void), count(void);

       INLINE Rect rect(double x, double y, double width, double height);
       INLINE Rect rect(double x, double y, double width, double height) {
         Rect r;
         r.origin.x = x; r.origin.y = y;
         r.size = (Point){width, height};
         return r;
       }
       INLINE Rect tall(double height) { return (Rect){.size = {x / 2.0, height}}; }
       INLINE Range range(unsigned long location, unsigned long length) {
         Range r = {location, length};
         unsigned long end = location + length;
         if (end < location) { raiseRangeError(); }
         return r;
       }
       INLINE int *calls(void) { return &ORCatalogCalls; }
       INLINE int *missing(void) { return &ORCatalogMissing; }

       INLINE Point doubled(double x) { return (Point){x * 2, 0}; }
       INLINE Point partial(double x) { Point p; p.x = x; return p; }
       INLINE Point clamped(double x) { Point p = {x, 0}; if (x < 0) p.x = 0; return p; }
       INLINE Point early(double x) { if (x < 0) return (Point){0, 0}; return (Point){x, 0}; }
       INLINE Point counted(double x) { count(); return (Point){x, 0}; }
       INLINE Point added(double x) { Point p = {x, 1}; p.y += x; return p; }
       INLINE Range narrowed(double x) { return (Range){x, 0}; }
       INLINE int *unreachable(void) { return &hidden; }`,
      '--load',
      fixturesLibrary(),
    );
  });

  test('build their structs', async () => {
    expect(exported.rect(1, 2, 3, 4.5)).toEqual({ origin: { x: 1, y: 2 }, size: { x: 3, y: 4.5 } });
    expect(exported.tall(7)).toEqual({ origin: { x: 0, y: 0 }, size: { x: 4.5, y: 7 } });
    expect(await exported.range.async(2n ** 63n, 2n)).toEqual({ location: 2n ** 63n, length: 2 });
  });

  test('refuse wrong arguments', async () => {
    expect(() => exported.rect(1, 2, 3)).toThrow('rect() takes 4 arguments, got 3');
    expect(() => exported.tall('7')).toThrow('Argument 1 of tall() must be a number');
    await expect(exported.range.async(0, 0.5)).rejects.toThrow('Argument 2 of range() must be an integer');
  });

  test("give a variable's address", () => {
    exported.calls().value = 41;
    expect(exported.ORCatalogCalls).toBe(41);
    expect(thrownBy(exported.missing).code).toBe('ERR_OBJC_UNKNOWN_SYMBOL');
  });

  test('that do more are listed', () => {
    const others = ['doubled', 'partial', 'clamped', 'early', 'counted', 'added', 'narrowed', 'unreachable'];
    expect(leftOut('Inline', 'an inline function')).toEqual(others);
  });
});

test('a framework without an umbrella header is read from those of its headers that compile together', () => {
  const headers = {
    'DevicesLib.h': '#import <Devices/Types.h>\nDevice deviceAt(int index);',
    'Types.h': 'typedef unsigned Device;',
    'Early.h': 'Watts drawOf(Device device);',
    'power/Power.h': 'typedef float Watts;\n#define kSleepKey "Sleep"',
    'video/Stream.h': 'class Stream { public: int rate(); };',
    'video/Kernel.h': '#include <kernel/absent.h>',
  };
  for (const [file, text] of Object.entries(headers)) project.write(`sdk/Devices.framework/Headers/${file}`, text);
  project.generate('Devices', ...APPLE_TARGET, '-iframework', 'sdk');
  const { libraries, functions, values } = project.dataOf('Devices');
  expect([libraries, Object.keys(functions), values]).toEqual([
    ['Devices'],
    ['deviceAt', 'drawOf'],
    { kSleepKey: 'Sleep' },
  ]);
  expect(leftOut('Devices', 'a header')).toEqual(['video/Kernel.h', 'video/Stream.h']);
});
