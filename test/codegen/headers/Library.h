// A header in the style of Apple's current SDKs.

#import "Prelude.h"

NS_ASSUME_NONNULL_BEGIN

@class ORShelf, ORUndeclared;
@protocol ORLibraryDelegate;

typedef NS_ENUM(NSInteger, ORGenre) {
  ORGenreUnknown = -1,
  ORGenreFiction,
  /// Verse of any kind.
  ORGenrePoetry = 10,
  ORGenreVerse API_DEPRECATED_WITH_REPLACEMENT("ORGenrePoetry", macos(10.0, 11.0)) = ORGenrePoetry,
  ORGenreDrama,
};

typedef NS_ENUM(unsigned char, ORCover) { ORCoverSoft = 100, ORCoverHard };

typedef NS_OPTIONS(NSUInteger, ORSearch) {
  ORSearchTitles = 1 << 0,
  ORSearchAuthors = 1 << 1,
  ORSearchEverything = ~0UL,
};

typedef struct {
  CGFloat width, height;
} ORFormat;

typedef struct ORPlace {
  ORFormat format;
  short corners[2];
  BOOL lent;
} ORPlace;

typedef ORFormat ORPageFormat;
typedef unsigned char Boolean;
typedef const struct __CFString* CFStringRef;

typedef NS_ENUM(int, ORBinding) { ORBindingGlued } API_DEPRECATED("Sew it.", macos(10.0, 12.0));
typedef NS_ENUM(int, ORScreen) { ORScreenDim } API_UNAVAILABLE(macos);

typedef float ORVector __attribute__((ext_vector_type(4)));
typedef NSString* ORKey NS_TYPED_ENUM;
typedef BOOL (^ORFilter)(NSString* title, NSUInteger index, BOOL* stop);

extern ORKey const ORKeyTitle API_AVAILABLE(macos(12.0));
extern double ORVersionNumber;
static const NSInteger ORNoPage = -1 - ORGenrePoetry;
static const ORFormat ORFormatPocket = {11, 35.0 / 2};
static NSString* const ORMotto = @"Lies \"mehr\" Bücher";

extern NSString* ORCopyLabel(ORGenre genre, const char* _Nullable prefix) NS_RETURNS_RETAINED;
extern void ORLog(NSString* format, ...) NS_FORMAT_FUNCTION(1, 2);
extern void ORLogText(CFStringRef format, ...) __attribute__((format(CFString, 1, 2)));
extern Boolean ORIsOpen(Boolean today, Boolean* _Nullable late);
extern void ORDiscard(NSString* NS_RELEASES_ARGUMENT label);
static inline int ORTwice(int value) { return 2 * value; }

/**
 * Something to read.
 */
API_AVAILABLE(macos(12.0))
@interface ORBook : NSObject <NSCopying>
+ (instancetype)bookWithTitle:(NSString*)title;
- (instancetype)init NS_UNAVAILABLE;
- (nullable instancetype)initWithPath:(NSString*)path error:(NSError**)error;
@property(class, readonly) NSUInteger printed;
@property(copy) NSString* title;
@property(nullable, copy) NSString* subtitle;
@property(null_resettable, copy) NSString* language;
@property(readonly, getter=isLent) BOOL lent;
@property ORGenre genre;
@property ORCover cover;
@property ORPlace place;
@property(readonly) uint64_t serial;
@property(readonly) char initial;
@property(readonly) NSString* isbn API_DEPRECATED("Use "
                                                  "serial.",
                                                  macos(10.0, 10.15));
@property(readonly) NSString* blurb API_DEPRECATED("Soon.", macos(10.0, API_TO_BE_DEPRECATED));
@property(readonly) NSString* spine API_DEPRECATED("Phones have none.", ios(2.0, 9.0));
- (void)vibrate API_UNAVAILABLE(macos);
- (void)moveBy:(ORVector)vector;
- (NSString*)summary NS_RETURNS_RETAINED;
- (NSString*)newEdition NS_RETURNS_NOT_RETAINED;
- (NSString*)copyEditor __attribute__((objc_method_family(none)));
- (ORBook*)revised NS_CONSUMES_SELF NS_RETURNS_RETAINED;
- (NSString*)proofread:(NSString*)NS_RELEASES_ARGUMENT text NS_RETURNS_RETAINED;
- (instancetype)initWithTitle:(NSString*)title NS_CONSUMES_SELF NS_RETURNS_RETAINED;
- (id)awakeAfterUsingCoder:(id)coder NS_CONSUMES_SELF NS_RETURNS_RETAINED;
- (id)unarchiver:(id)unarchiver didDecodeObject:(id)NS_RELEASES_ARGUMENT object NS_RETURNS_RETAINED;
- (void)pulp NS_CONSUMES_SELF;
- (void)annotate:(NSString*)format, ... NS_FORMAT_FUNCTION(1, 2);
- (void)getPages:(NSInteger*)pages range:(nullable NSRange*)range author:(NSString* _Nullable* _Nullable)author;
- (ORUndeclared*)publisher;
@end

@interface ORNovel : ORBook
- (instancetype)init;
@end

@interface ORShelf<__covariant Item : ORBook*> : NSObject
+ (instancetype)shelfWithItems:(Item)first, ... NS_REQUIRES_NIL_TERMINATION;
@property(copy) NSArray<Item>* items;
@property(readonly) NSDictionary<ORKey, NSArray<NSNumber*>*>* index;
@end

@interface ORShelf <Element>(Searching)
- (nullable Element)find:(ORSearch)search passingTest:(NS_NOESCAPE ORFilter)test;
@end

@interface ORNovelShelf : ORShelf <ORNovel*>
@end

@interface ORLibrary : NSObject
@property(nullable, assign) id<ORLibraryDelegate> delegate;
@property(readonly) __kindof ORBook* featured;
@property(readonly) ORShelf<ORNovel*>* novels;
- (BOOL)lend:(ORBook*)book error:(NSError**)error;
- (void)fetch:(NSString*)title completionHandler:(void (^)(ORBook* _Nullable book, NSError* _Nullable error))handler;
- (void)countWithCompletion:(nullable void (^)(NSUInteger books, BOOL exact))completion;
- (void)closeWithCompletionHandler:(void (^)(NSError* _Nullable))handler;
- (void)fileUnder:(id<NSCopying>)key;
- (ORFilter)filter;
@end

@protocol ORLibraryDelegate <NSObject>
- (BOOL)library:(ORLibrary*)library shouldLend:(ORBook*)book;
@optional
- (nullable NSString*)nameOfLibrary:(ORLibrary*)library;
@property(readonly) NSInteger limit;
@required
+ (void)prepare;
@end

@interface NSString (ORTitles)
- (ORBook*)or_book;
@end

NS_ASSUME_NONNULL_END
