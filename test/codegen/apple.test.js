// A header in Apple's style, read for Apple's targets. test/types checks its TypeScript side.
const { LIBRARY_HEADER, temporaryProject } = require('../helpers/project');

describe.each(['arm64-apple-macos13', 'x86_64-apple-macos13', 'arm64-apple-ios15'])('%s', (target) => {
  const project = temporaryProject();
  let data, declarations;
  const signature = (cls, selector) => data.signatures[data.classes[cls][selector]];
  const functionSignature = (name) => data.signatures[data.functions[name].signature];
  const commentOn = (member) => {
    const inOneLine = declarations.replace(/\n\s*\*(\/?)/g, (_, slash) => (slash ? ' */' : ''));
    return new RegExp(`(?:/\\*\\* (.*) \\*/)?\\n\\s*${member}\\b`).exec(inOneLine)[1];
  };

  beforeAll(() => {
    project.generate(LIBRARY_HEADER, '--', '-target', target);
    data = project.dataOf('Library');
    declarations = project.read('types/Library/index.d.ts');
  });

  test('blocks, with whether they may be nil', () => {
    expect(signature('ORShelf', 'find:passingTest:').args).toEqual([
      'ulong',
      { block: { args: ['NSString*', 'ulong', 'BOOL*'], returns: 'BOOL' }, nonnull: true },
    ]);
    expect(signature('ORLibrary', 'countWithCompletion:').args).toEqual([
      { block: { args: ['ulong', 'BOOL'], returns: 'void' } },
    ]);
  });

  test('out-parameters, enumerations and structs', () => {
    expect(signature('ORLibrary', 'lend:error:')).toEqual({ args: ['ORBook*', 'NSError**'], returns: 'BOOL' });
    expect(signature('ORBook', 'getPages:range:author:').args).toEqual([
      'long*',
      { pointer: { $struct: 'NSRange' } },
      'NSString**',
    ]);
    expect(['genre', 'cover', 'initial'].map((name) => signature('ORBook', name).returns)).toEqual([
      'long',
      'uchar',
      'char',
    ]);
    const bool = target.startsWith('x86_64') ? 'c' : 'B';
    const { format, ...others } = data.structs[signature('ORBook', 'place').returns.$struct].fields;
    expect([data.structs[format.$struct].fields, others]).toEqual([
      { width: { encoding: 'd' }, height: { encoding: 'd' } },
      { corners: { array: { encoding: 's' }, length: 2 }, lent: { encoding: bool } },
    ]);
    expect(signature('ORBook', 'moveBy:').args).toEqual(['simd_float4']);
  });

  test('ownership and variable arguments', () => {
    const owned = ['summary', 'newEdition', 'copyEditor', 'title'].map((name) => signature('ORBook', name).owned);
    expect(owned).toEqual([true, false, false, undefined]);
    expect(functionSignature('ORCopyLabel')).toEqual({
      args: ['long', 'string'],
      returns: 'NSString*',
      owned: true,
    });
    expect(signature('ORBook', 'annotate:').variadic).toBe('format');
    expect(signature('ORShelf', '+shelfWithItems:').variadic).toBe('nil-terminated');
  });

  test('a consumed argument is marked, and what consumes its receiver is left out, unless the bridge knows of it', () => {
    const known = ['initWithTitle:', 'awakeAfterUsingCoder:', 'unarchiver:didDecodeObject:'];
    expect(known.map((name) => signature('ORBook', name).owned)).toEqual([true, true, true]);
    expect(signature('ORBook', 'unarchiver:didDecodeObject:').args).toEqual(['id', 'id']);
    expect(['revised', 'pulp'].filter((name) => name in data.classes.ORBook)).toEqual([]);
    const args = [{ consumed: 'NSString*' }];
    expect([signature('ORBook', 'proofread:').args, functionSignature('ORDiscard').args]).toEqual([args, args]);
  });

  test('a format that the bridge cannot read takes typed arguments', () => {
    expect(['ORLog', 'ORLogText'].map((name) => functionSignature(name).variadic)).toEqual(['format', true]);
  });

  test("Core Foundation's Boolean is a BOOL", () => {
    expect(functionSignature('ORIsOpen')).toEqual({ args: ['BOOL', 'BOOL*'], returns: 'BOOL' });
  });

  test("members have their enumeration's availability", () => {
    expect([commentOn('ORBindingGlued'), data.values.ORScreenDim]).toEqual(
      target.includes('ios') ? [undefined, 0] : ['@since macOS 10.0 @deprecated Since macos 12.0. Sew it.', undefined],
    );
  });

  test('required and optional protocol methods', () => {
    const { extends: parents, required, optional } = data.protocols.ORLibraryDelegate;
    expect([parents, Object.keys(required), Object.keys(optional)]).toEqual([
      ['NSObject'],
      ['library:shouldLend:', '+prepare'],
      ['nameOfLibrary:', 'limit'],
    ]);
  });

  test('constants', () => {
    expect(data.values).toMatchObject({
      ORGenreUnknown: -1,
      ORGenreFiction: 0,
      ORGenreVerse: 10,
      ORGenreDrama: 11,
      ORSearchEverything: { $bigint: '18446744073709551615' },
      ORNoPage: -11,
      ORFormatPocket: { width: 11, height: 17.5 },
      ORMotto: 'Lies "mehr" Bücher',
    });
    expect(data.variables).toEqual({ ORKeyTitle: 'id', ORVersionNumber: 'double' });
    expect(Object.keys(data.functions)).toEqual(['ORCopyLabel', 'ORLog', 'ORLogText', 'ORIsOpen', 'ORDiscard']);
  });

  test("availability is the target's own", () => {
    expect(['isbn', 'blurb', 'spine', 'vibrate', 'ORGenreVerse'].map(commentOn)).toEqual(
      target.includes('ios')
        ? [undefined, undefined, '@since iOS 2.0 @deprecated Since ios 9.0. Phones have none.', undefined, undefined]
        : [
            '@since macOS 10.0 @deprecated Since macos 10.15. Use serial.',
            '@since macOS 10.0',
            undefined,
            '@deprecated Not available.',
            '@since macOS 10.0 @deprecated Since macos 11.0. Use ORGenrePoetry.',
          ],
    );
  });

  test('documentation comments', () => {
    expect(['interface ORBook', 'ORGenrePoetry', 'ORGenreDrama'].map(commentOn)).toEqual([
      target.includes('ios') ? 'Something to read.' : 'Something to read. @since macOS 12.0',
      'Verse of any kind.',
      undefined,
    ]);
  });
});
