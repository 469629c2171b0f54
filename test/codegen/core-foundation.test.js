// What is stored for Core Foundation types and C callbacks. test/types checks the TypeScript side.
const path = require('node:path');
const { followsCreateRule } = require('../../dist/codegen/core-foundation');
const { APPLE_TARGET, temporaryProject } = require('../helpers/project');

const project = temporaryProject();
let data;
const fn = (name) => data.signatures[data.functions[name].signature];
const method = (selector) => data.signatures[data.classes.ORLayer[selector]];

const STRING = { cfType: 'CFStringRef', typeID: 'CFStringGetTypeID', bridged: 'NSString', tag: '__CFString' };
const COLOR = { cfType: 'ORColorRef', typeID: 'ORColorGetTypeID', tag: 'ORColor' };
const PATH = { cfType: 'ORPathRef', typeID: 'ORPathGetTypeID', tag: 'ORPath' };

beforeAll(() => {
  project.generate(path.join(__dirname, 'headers/Paint.h'), ...APPLE_TARGET);
  data = project.dataOf('Paint');
});

describe('a Core Foundation type', () => {
  test('is known by an attribute or a GetTypeID function, and not by its name', () => {
    expect(fn('ORCopyPalette').returns).toEqual({ cfType: 'CFArrayRef', bridged: 'NSArray', tag: '__CFArray' });
    expect(fn('ORPathCreateCopy').returns).toEqual(PATH);
    expect(fn('ORStreamCreate')).toEqual({ args: [], returns: 'void*' });
  });

  test('is the same through a typedef, or as a bare struct pointer', () => {
    expect([fn('ORColorCreate').args[0], data.variables.kORColorWhite]).toEqual([STRING, STRING]);
    expect(fn('ORCopyAttribute').args[0]).toEqual(COLOR);
    expect(fn('ORCopyPreference').returns).toBe('CFTypeRef');
  });

  test('that is mutable has its own class, and the type ID of the immutable one', () => {
    expect(fn('ORAppendText').args).toEqual([
      { ...STRING, cfType: 'CFMutableStringRef', bridged: 'NSMutableString' },
      STRING,
    ]);
    expect(fn('ORPathCreateMutable').returns).toEqual({ ...PATH, cfType: 'ORMutablePathRef' });
  });

  test('for which C takes another type too has no type ID', () => {
    expect(fn('ORCodeCheck').args.map(({ typeID }) => typeID)).toEqual(['ORCodeGetTypeID', undefined]);
  });
});

describe('ownership', () => {
  test('the Create rule goes by words', () => {
    const owning = ['CFStringCreate', 'CFCopyDescription', 'create_thing', 'sec_copy_name', 'CreateX', 'XCopy2'];
    const others = ['CFGetName', 'Copyright', 'recreateX', 'Scopy', 'XCreated', 'XCOPY'];
    expect([...owning, ...others].filter(followsCreateRule)).toEqual(owning);
  });

  test("a function's result goes by that rule, unless an attribute says otherwise", () => {
    const owned = {
      ORColorCreate: true,
      ORColorCopyName: true,
      ORColorGetDefault: false,
      ORCopyright: false,
      ORColorCopyShared: false,
      ORColorNamed: true,
    };
    expect(Object.fromEntries(Object.keys(owned).map((name) => [name, fn(name).owned]))).toEqual(owned);
  });

  test("a method's result goes by its family", () => {
    const selectors = ['color', 'copyPath', 'createPath', 'outline', 'newPath'];
    expect(selectors.map((selector) => method(selector).owned)).toEqual([false, true, false, true, false]);
  });

  test('an out-parameter goes by its attribute, or else by the name', () => {
    expect(fn('ORCopyAttribute').args[1]).toEqual({ out: 'CFTypeRef', owned: true });
    expect(fn('ORGetAttribute').args).toEqual([
      { out: COLOR, owned: false },
      { out: STRING, owned: true },
    ]);
    expect([...method('getColor:').args, ...method('copyColor:').args]).toEqual([
      { out: COLOR, owned: false },
      { out: COLOR, owned: true },
    ]);
  });

  test('neither an array nor an NSError is taken for an owned out-parameter', () => {
    expect(fn('ORCopyParts').args).toEqual([
      { out: COLOR, owned: false },
      { pointer: COLOR, const: true },
      { pointer: COLOR },
      'NSError**',
    ]);
  });

  test('consumed arguments', () => {
    expect(fn('ORAdopt').args).toEqual([{ consumed: expect.objectContaining({ cfType: 'CFDictionaryRef' }) }]);
    expect(method('adopt:').args).toEqual([{ consumed: COLOR }]);
  });

  test('functions that count by hand are plain, whatever their attributes', () => {
    expect(['CFRetain', 'CFAutorelease', 'ORColorRetain', 'ORColorRelease'].map(fn)).toEqual([
      { args: ['CFTypeRef'], returns: 'CFTypeRef', owned: false },
      { args: ['CFTypeRef'], returns: 'CFTypeRef', owned: false },
      { args: [COLOR], returns: COLOR, owned: false },
      { args: [COLOR], returns: 'void' },
    ]);
  });
});

describe('function pointers', () => {
  const shader = {
    args: [PATH, { pointer: { $struct: 'ORPoint' }, const: true }, 'void*'],
    returns: COLOR,
    owned: false,
  };

  test('have their signatures, unless they are variadic', () => {
    expect(fn('ORPathShade').args[1]).toEqual({ function: shader, noescape: true });
    expect(fn('ORSetShader')).toEqual({ args: [{ function: shader }, 'void*'], returns: { function: shader } });
  });

  test('are fields of a struct, also of one that they take', () => {
    const brush = { $struct: 'ORBrush' };
    const copyDescription = { function: { args: [{ pointer: brush, lenient: true }], returns: STRING, owned: true } };
    expect(fn('ORPathStroke')).toEqual({ args: [PATH, { pointer: brush, const: true }], returns: brush });
    expect(Object.entries(data.structs.ORBrush.fields)).toEqual(
      Object.entries({ version: { encoding: 'q' }, color: COLOR, copyDescription }),
    );
  });
});

test('a name has the version in which it appeared', () => {
  const noted = project.read('types/Paint/index.d.ts').matchAll(/@since (.*) \*\/\n\s*(?:export declare \w+ )?(\w+)/g);
  expect(Array.from(noted, ([, version, name]) => `${name}: ${version}`)).toEqual([
    'castShadow: macOS 11.0',
    'kORColorWhite: macOS 10.5',
    'ORColorCreate: macOS 10.15',
  ]);
});
