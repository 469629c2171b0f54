// What differs between the dumps of clang's versions, and the report that keeps a further difference from passing unseen.
const fs = require('node:fs');
const { findClang } = require('../../dist/codegen/headers/clang');
const { APPLE_TARGET, temporaryProject } = require('../helpers/project');

const project = temporaryProject();

/** Generates with the installed clang, whose dump a function first edits. That function uses nothing around it. */
function generateWithDump(edit, header) {
  project.write(
    'clang.cjs',
    `const { status, stdout, stderr } = require('node:child_process').spawnSync(
       ${JSON.stringify(findClang())}, process.argv.slice(2), { stdio: ['inherit', 'pipe', 'pipe'] });
     process.stdout.write(process.argv.includes('-ast-dump=json') ? (${edit})(String(stdout)) : stdout);
     process.stderr.write(stderr);
     process.exitCode = status;`,
  );
  project.write('clang', `#!/bin/sh\nexec '${process.execPath}' clang.cjs "$@"\n`);
  fs.chmodSync(project.path('clang'), 0o755);
  return project.generate(project.write('Sizes.h', header), '--clang', './clang', ...APPLE_TARGET);
}

const HEADER = `
  typedef struct { int width; } Box;
  typedef enum { small, large } Size;
  Box boxOf(Size size);
  unsigned long lengthOf(Box box);`;

test("clang 22's dump, without ownedTagDecl and with names of its own for size types", () => {
  const asClang22 = (dump) =>
    dump.replaceAll('"ownedTagDecl"', '"gone"').replaceAll('"unsigned long (Box)"', '"__size_t (Box)"');
  expect(generateWithDump(asClang22, HEADER).stderr).not.toContain('Left out');
  const { functions, signatures, enumerations, structs } = project.dataOf('Sizes');
  const box = { $struct: 'Box' };
  expect(structs.Box.fields).toEqual({ width: { encoding: 'i' } });
  expect([signatures[functions.boxOf.signature], signatures[functions.lengthOf.signature], enumerations]).toEqual([
    { args: ['uint'], returns: box },
    { args: [box], returns: 'ulong' },
    { Size: ['small', 'large'] },
  ]);
  expect(project.read('types/Sizes/left-out.txt')).toBe('Nothing was left out.\n');
});

test.each([
  [(dump) => dump.replaceAll('"decl"', '"gone"'), /2 {2}a struct whose definition was not found: boxOf, lengthOf\n/],
  [(dump) => dump.replaceAll('"unsigned long (Box)"', '"__new_t (Box)"'), /1 {2}a type .* too new: lengthOf\n/],
  [(dump) => dump.replaceAll('"Box (Size)"', '"Box (Size) -> new"'), /1 {2}a type .* too new: boxOf\n/],
])('a dump that changes again is reported: %#', (edit, report) => {
  expect(generateWithDump(edit, HEADER).stderr).toMatch(report);
});

test('what is left out is counted by reason, and listed in the module', () => {
  project.write(
    'Mixed.h',
    `typedef union { int i; float f; } Either;
     typedef struct __attribute__((packed)) { char c; int i; } Packed;
     void one(Either), two(Either), three(void (^)(Either)), four(Either), packed(Packed), kept(Either *);
     _Complex double root(void);
     extern const char version[];
     extern _Thread_local int mine;
     static const int pair[2] = { 1, 2 }, *const nowhere = pair;
     static inline int twice(int value) { return 2 * value; }
     enum { then, phone __attribute__((availability(macos, unavailable))) };
     __attribute__((objc_root_class)) @interface Thing
     + (Either)either;
     @end`,
  );
  expect(project.generate('Mixed.h', ...APPLE_TARGET).stderr).toContain(
    `Left out of Mixed, and listed in types/Mixed/left-out.txt:
     1  a struct whose layout no encoding gives: packed
     5  a union by value: one, two, three, …\n`,
  );
  const sections = project.read('types/Mixed/left-out.txt').trim().split('\n\n');
  expect(sections.map((section) => section.replaceAll('\n  ', ' '))).toEqual([
    'a struct whose layout no encoding gives (1): packed',
    'a union by value (5): one two three four +[Thing either]',
    'a complex number, a vector of an odd size or another type that cannot be passed (1): root',
    'an inline function that needs code (1): twice',
    'a value that could not be worked out (2): pair nowhere',
    'an array of unknown length (1): version',
    'a thread-local variable (1): mine',
    'a name that a module cannot export (1): then',
    'unavailable on this platform (1): phone',
  ]);
});
