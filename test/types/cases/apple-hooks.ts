// Hooks and delegates, against test/codegen/headers/Library.h.
import { classes, createDelegate, hook } from 'objc-runtime';
import type { ObjCClass, Pointer } from 'objc-runtime';
import { spyOn, stub } from 'objc-runtime/testing';
import { exact } from './exact';
import type { NSError, NSString, ORBook, ORGenre, ORLibrary, ORNovel } from './types/Library';

declare const book: ORBook;
declare const library: ORLibrary;

hook(classes.ORNovel, 'setSubtitle:', {
  before(subtitle) {
    exact<ORNovel>()(this);
    exact<NSString | null>()(subtitle);
  },
  replace: (original, subtitle) => original(subtitle ?? 'None'),
});
hook(book, 'genre', { after: (result) => exact<ORGenre>()(result) });
hook('ORBook', 'title', { replace: () => 'converted' });
hook(classes.ORBook, 'setTitle_', { before: (title) => exact<NSString>()(title) });
hook(classes.ORNovel, '+bookWithTitle:', {
  after(result) {
    exact<typeof classes.ORNovel>()(this);
    exact<ORNovel>()(result);
  },
});
// Handlers get every argument, though callers may leave the last out.
hook(library, 'lend:error:', {
  replace(original, lent, error) {
    exact<Pointer<NSError | null> | null>()(error);
    return original(lent, error);
  },
});
hook(library, 'fetch:completionHandler:', { replace: (_original, _title, handler) => handler(book, null) });
// An override's types win over its parent's.
hook(classes.ORNovel, 'init', { after: (result) => exact<ORNovel>()(result) });
// A method that no header declares
hook(classes.ORBook as ObjCClass, '_private:', { before: (argument) => argument.anything() });

// @ts-expect-error no such selector
hook(classes.ORBook, 'titel', { before() {} });
// @ts-expect-error no such selector, for a class's name
hook('ORBook', 'titel', { before() {} });
// @ts-expect-error a class method needs its plus
hook(classes.ORBook, 'printed', { before() {} });
// @ts-expect-error one object has no class methods
hook(book, '+printed', { before() {} });
// @ts-expect-error a wrong result
hook(classes.ORBook, 'title', { replace: () => 1 });
// @ts-expect-error a wrong parameter
hook(classes.ORBook, 'setTitle:', { before: (title: number) => title });
// @ts-expect-error a wrong argument to the original
hook(classes.ORBook, 'setTitle:', { replace: (original) => original(1) });

spyOn(classes.ORBook, '+printed');
stub(book, 'title', 'converted');
stub(classes.ORBook, 'setTitle:');
stub('ORLibrary', 'lend:error:', function (lent) {
  exact<ORLibrary>()(this);
  return lent.isLent();
});
// @ts-expect-error no such selector
spyOn(book, 'titel');
// @ts-expect-error no such selector
stub(book, 'titel', 'Emma');
// @ts-expect-error a wrong value
stub(book, 'isLent', 'yes');
// @ts-expect-error a wrong result
stub(book, 'isLent', () => 'yes');
// @ts-expect-error no value
stub(book, 'isLent');
// @ts-expect-error a value for a void method
stub(book, 'setTitle:', 'Emma');

library.setDelegate_(
  createDelegate({
    protocols: ['ORLibraryDelegate', 'NSCopying'],
    methods: {
      'library:shouldLend:'(sender, wanted) {
        exact<ORLibrary>()(sender);
        exact<ORBook>()(wanted);
        return true;
      },
      nameOfLibrary_: () => 'Bodleian',
      copyWithZone_() {
        return this;
      },
      description: () => 'a delegate',
      'extra:': { args: ['int'], run: (count) => exact<number>()(count) },
    },
  }),
);
createDelegate({ protocols: ['ORLibraryDelegate', 'Unknown'], methods: { 'whatever:': (value) => value.anything() } });
// @ts-expect-error a misspelt selector
createDelegate({ protocols: ['ORLibraryDelegate'], methods: { 'library:shouldLent:': () => true } });
// @ts-expect-error a wrong result
createDelegate({ protocols: ['ORLibraryDelegate'], methods: { limit: () => 'ten' } });
// @ts-expect-error a wrong parameter
createDelegate({ protocols: ['ORLibraryDelegate'], methods: { nameOfLibrary_: (sender: ORBook) => sender.title() } });
