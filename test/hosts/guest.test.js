// What the package changes in a process that is not its own.
const path = require('node:path');
const { platform } = require('objc-runtime');
const { compileLibrary } = require('../../scripts/objc-library');
const { fixturesLibrary, outputOf } = require('../helpers');
const { temporaryProject } = require('../helpers/project');

const project = temporaryProject();

/** The methods of compiled classes that are the package's after a program that uses each feature. */
function changedMethods(...extraHook) {
  const script = async () => {
    const fs = require('node:fs');
    const [library, file, ...extra] = process.argv.slice(2);
    const fixtures = require('koffi').load(library, { global: true });
    const libraryAt = fixtures.func('const char *ORLibraryAt(unsigned long)');
    const list = () => {
      fixtures.func('void ORListImplementations(const char *)')(file);
      return fs.readFileSync(file, 'utf8').trim().split('\n');
    };
    const before = new Set(list());

    const objc = require('objc-runtime');
    const testing = require('objc-runtime/testing');
    const Dial = objc.defineClass('Dial', {
      properties: { level: 'int', other: 'id' },
      state: () => ({}),
      dealloc() {},
    });
    const dial = Dial.new();
    const parser = objc.classes.NSXMLParser.alloc().initWithData_(Buffer.from('<a/>'));
    parser.setDelegate_(objc.createDelegate({ methods: { parserDidStartDocument_() {} } }));
    objc.classes.NSArray.arrayWithObject_(objc.createForwarder({ to: [testing.createMock('NSXMLParserDelegate')] }));
    const handles = [
      objc.observe(dial, 'level', () => {}),
      objc.onNotification('Turned', () => {}),
      objc.hook('OROwnCount', 'willDie', { before() {} }),
      objc.hook(dial, 'level', { before() {} }),
      objc.trace(Dial),
      objc.runLoop.start(),
    ];
    parser.parse();
    objc.classes.OROwnCount.makeAndRelease();
    objc.kvc.assign(dial, { level: '3' });
    objc.setAssociated(dial, 'note', objc.weak(dial).deref().description());
    objc.toObjC([1]).enumerateObjectsUsingBlock_(() => {});
    await objc.sendAsync(dial, 'level');
    await objc.runLoop.send(dial, 'level');
    if (extra.length > 0) objc.hook(...extra, { before() {} }).dispose();

    // Foundation itself adds methods as it initializes classes.
    const isOurs = (address) => /^$|\.node$/.test(libraryAt(BigInt(address)));
    const changed = list().flatMap((line) => (before.has(line) ? [] : [line.split('\t')]));
    console.log(JSON.stringify(changed.filter(([, address]) => isOurs(address)).map(([name]) => name)));
    for (const handle of handles) handle.dispose();
  };
  return JSON.parse(outputOf(script, { args: [fixturesLibrary(), project.path('methods.txt'), ...extraHook] }));
}

/** docs/architecture.md gives the reasons. On a Mac, none applies. */
const PATCHES = [
  ...(process.platform === 'linux' ? [/^.\[(GSFFIInvocation|NSTask|NSConcreteUnixTask) /] : []),
  ...(platform.runtime === 'apple'
    ? []
    : [
        /^-\[NSObject dealloc\]$/,
        /^-\[(NS|GS)(Mutable)?OrderedSet /,
        /^-\[(NSDecimalNumber|NSArray|NSScanner|GSBlockPredicate) /,
      ]),
  ...(platform.runtime === 'gcc' ? [/^-\[NS(Object|Proxy) (release|\.cxx_destruct)\]$/] : []),
];
const unpatched = (methods) => methods.filter((name) => !PATCHES.some((patch) => patch.test(name)));

test('only the method that a program names is changed', () => {
  expect(unpatched(changedMethods())).toEqual(['-[OROwnCount willDie]']);
});

test("a hook on an init also guards NSObject's dealloc", () => {
  expect(changedMethods('NSObject', 'init')).toContain('-[NSObject dealloc]');
});

(platform.runtime === 'apple' ? test : test.skip)(
  'a hook on subclasses, a stub, a clock and a misspelt name build no other class',
  () => {
    const script = () => {
      const { cFunction, getClass, hook } = require('objc-runtime');
      const { freezeTime, stub } = require('objc-runtime/testing');
      const isBuilt = cFunction('ORIsUnusedClassBuilt', { returns: 'bool' });
      hook('ORProbe', 'description', { before() {} }, { subclasses: true });
      stub('NSProcessInfo', 'processorCount', 1);
      freezeTime(0);
      try {
        getClass('ORUnusd');
      } catch {
        console.log(isBuilt(), String(getClass('ORUnused')), isBuilt());
      }
    };
    expect(outputOf(script, { fixtures: true })).toBe('false ORUnused true');
  },
);

test('an exception that a hook throws during a +load is thrown by load, and the library is loaded', () => {
  const library = compileLibrary({ name: 'late', sources: [path.join(__dirname, 'late.m')] });
  const script = () => {
    const { classes, hook, load, ObjCException } = require('objc-runtime');
    const replace = () => {
      throw new ObjCException('Mine', 'no');
    };
    hook('NSProcessInfo', 'processorCount', { replace });
    try {
      load(process.argv[2]);
    } catch (error) {
      console.log(error.name, String(classes.ORLate));
    }
  };
  expect(outputOf(script, { args: [library] })).toBe('Mine ORLate');
});

test('jest.spyOn can replace every function that the package exports', () => {
  for (const entry of ['', '/testing', '/raw', '/inspector']) {
    const exported = require(`objc-runtime${entry}`);
    const names = Object.keys(exported).filter((name) => typeof exported[name] === 'function');
    expect(names).not.toEqual([]);
    for (const name of names) {
      const original = exported[name];
      const spy = jest.spyOn(exported, name);
      expect(exported[name]).toBe(spy);
      spy.mockRestore();
      expect(exported[name]).toBe(original);
    }
  }
});
