// Against test/codegen/headers/Library.h.
import { classes, ref, typed } from 'objc-runtime';
import type { ObjCObject, Pointer } from 'objc-runtime';
import { exact } from './exact';
import * as Library from './types/Library';
import {
  ORCoverHard,
  ORGenre,
  ORGenrePoetry,
  ORSearchAuthors,
  ORSearchEverything,
  ORSearchTitles,
} from './types/Library';
import type { NSArray, NSError, NSMutableArray, NSNumber, NSObject, NSString } from './types/Library';
import type { ORBook, ORFormat, ORLibraryDelegate, ORNovel, ORShelf } from './types/Library';

declare const untyped: ObjCObject;
declare const text: NSString;
declare const numbers: NSArray<NSNumber>;
declare const texts: NSMutableArray<NSString>;
const book = classes.ORBook.bookWithTitle_('Emma');
const novel = classes.ORNovel.bookWithTitle_(text);
const library = classes.ORLibrary.new();

// instancetype follows the receiver
exact<ORBook>()(book);
exact<ORNovel>()(novel);
exact<ORNovel | null>()(classes.ORNovel.alloc().initWithPath_error_('a', null));

// Inheritance, categories and protocols
exact<NSString>()(novel.title());
exact<boolean>()(novel.isEqual_(book));
exact<ORBook>()(text.or_book());
exact<number>()(classes.ORNovel.printed());
export const base: NSObject = novel;
export const loose: ObjCObject = novel;
// @ts-expect-error a book is not always a novel
export const narrowed: ORNovel = book;
// @ts-expect-error no such method
book.titel();
// @ts-expect-error a class method
book.printed();
// @ts-expect-error an instance method
classes.ORBook.title();
// @ts-expect-error the bridge counts references
book.retain();
if (base instanceof classes.ORBook) exact<ORBook>()(base);

// Exact selectors
book['setTitle:']('Persuasion');
// @ts-expect-error a wrong argument
book['setTitle:'](1);

// Arguments: the class, a subclass, an object of unknown class, or what converts to the class
book.setTitle_(untyped);
library.lend_error_(novel, null);
library.fileUnder_('a string conforms to NSCopying');
library.fileUnder_(book);
book.isEqual_({ any: ['thing', 1, null] });
// @ts-expect-error a library does not conform to NSCopying
library.fileUnder_(library);
// @ts-expect-error a number does not convert to NSString
book.setTitle_(1);
// @ts-expect-error another class
book.setTitle_(book);
// @ts-expect-error a string does not convert to ORBook
library.lend_error_('Emma', null);
// @ts-expect-error too few
book.setTitle_();
// @ts-expect-error too many
book.setTitle_('a', 'b');

// Nullability
exact<NSString | null>()(book.subtitle());
exact<NSString>()(book.language());
book.setSubtitle_(null);
book.setLanguage_(null);
// @ts-expect-error nonnull
book.setTitle_(null);
// @ts-expect-error undefined is not nil
book.setSubtitle_(undefined);

// Properties
exact<boolean>()(book.isLent());
// @ts-expect-error readonly
book.setLent_(true);

// Generics
exact<ORNovel | null>()(library.novels().items().firstObject());
exact<ORNovel>()(classes.ORNovelShelf.new().items().objectAtIndex_(0n));
exact<NSString>()(texts.objectAtIndex_(0));
exact<NSString[]>()([...texts]);
exact<[NSString, NSArray<NSNumber>][]>()([...library.novels().index()]);
texts.addObject_('converted');
library.novels().setItems_([novel]);
library.novels().setItems_(classes.NSArray.new());
library.novels().setItems_(library.novels().items());
declare const shelf: ORShelf<ORBook>;
shelf.setItems_(library.novels().items());
export const unspecified: NSMutableArray<NSString> = classes.NSMutableArray.new();
// @ts-expect-error a wrong item
texts.addObject_(1);
// @ts-expect-error a wrong item in a JavaScript array
library.novels().setItems_([book]);
// @ts-expect-error a wrong item in an NSArray
library.novels().setItems_(numbers);

// Enumerations and masks
exact<ORGenre>()(book.genre());
book.setGenre_(ORGenrePoetry);
book.setGenre_(ORGenre.ORGenreDrama);
book.setGenre_(10);
shelf.find_passingTest_(ORSearchTitles | ORSearchAuthors, () => true);
shelf.find_passingTest_(ORSearchEverything, () => true);
shelf.find_passingTest_(0, () => true);
// @ts-expect-error not a member
book.setGenre_(7);
// @ts-expect-error a member of another enumeration
book.setGenre_(ORCoverHard);

// Numbers and structs
exact<number | bigint>()(book.serial());
exact<number>()(book.initial());
exact<ORFormat>()(book.place().format);
exact<Library.ORPageFormat>()(book.place().format);
exact<boolean>()(Library.ORIsOpen(true, ref(false)));
book.setPlace_({ format: { width: 1, height: 2 }, corners: [1, 2], lent: true });
book.setPlace_({ ...book.place(), format: [1, 2] });
// @ts-expect-error a missing field
book.setPlace_({ format: { width: 1 }, corners: [1, 2], lent: true });

// Out-parameters
book.getPages_range_author_(ref(), ref({ location: 0, length: 0 }), ref<NSString | null>(null));
book.getPages_range_author_(new BigInt64Array(1), null, null);
// @ts-expect-error a ref of another type
book.getPages_range_author_(ref('ten'), null, null);
// @ts-expect-error not a pointer
book.getPages_range_author_(10, null, null);

// Blocks
shelf.find_passingTest_(0, (title, index, stop) => {
  exact<NSString>()(title);
  exact<number>()(index);
  exact<Pointer<boolean>>()(stop);
  return (stop.value = true);
});
exact<boolean>()(library.filter()('title', 0, ref(false)));
// @ts-expect-error a wrong result
shelf.find_passingTest_(0, () => 'yes');
// @ts-expect-error a wrong parameter
shelf.find_passingTest_(0, (title: number) => title > 0);
// @ts-expect-error nonnull
shelf.find_passingTest_(0, null);

// The last argument left out
exact<ORBook>()(classes.ORBook.alloc().initWithPath_error_('a'));
exact<boolean>()(library.lend_error_(book));
exact<Promise<ORBook | null>>()(library.fetch_completionHandler_('Emma'));
exact<Promise<[number, boolean]>>()(library.countWithCompletion_());
exact<Promise<void>>()(library.closeWithCompletionHandler_());
exact<void>()(library.closeWithCompletionHandler_((error) => exact<NSError | null>()(error)));
// @ts-expect-error this block is not a completion handler
shelf.find_passingTest_(0);

// Variable arguments
book.annotate_('%d %@ %d', 1, book, typed('int', 2));
classes.ORShelf.shelfWithItems_(book, novel);

// Protocols
exact<ORLibraryDelegate | null>()(library.delegate());
library.setDelegate_(untyped);
library.delegate()?.library_shouldLend_(library, book);
library.delegate()?.limit?.();
// @ts-expect-error optional
library.delegate()?.limit();
// @ts-expect-error does not conform
library.setDelegate_(book);

// Availability, and what cannot be passed
exact<never>()(classes.ORBook.alloc().init());
exact<ORNovel>()(classes.ORNovel.alloc().init());
book.moveBy_([1, 2, 3, 4]);

// A class that no imported module declares
exact<ObjCObject>()(book.publisher());
classes.ORUndeclared?.anything(1, 2);

// Constants and functions
exact<NSString>()(Library.ORKeyTitle);
exact<ORFormat>()(Library.ORFormatPocket);
exact<NSString>()(Library.ORCopyLabel(ORGenrePoetry, 'prefix'));
// @ts-expect-error a wrong argument
Library.ORCopyLabel('poetry', null);
// @ts-expect-error an inline function has no symbol
Library.ORTwice(1);
