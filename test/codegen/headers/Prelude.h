// What Apple's SDK would supply, so that the tests' Objective-C parses for an Apple target on any machine.

#if __OBJC_BOOL_IS_BOOL
typedef _Bool BOOL;
#else
typedef signed char BOOL;
#endif
typedef long NSInteger;
typedef unsigned long NSUInteger;
typedef double CGFloat;
typedef unsigned long long uint64_t;

#define NS_ASSUME_NONNULL_BEGIN _Pragma("clang assume_nonnull begin")
#define NS_ASSUME_NONNULL_END _Pragma("clang assume_nonnull end")
#define OR_ENUM(attributes, type, name)            \
  enum __attribute__(attributes) name : type name; \
  enum name : type
#define NS_ENUM(type, name) OR_ENUM((enum_extensibility(open)), type, name)
#define NS_OPTIONS(type, name) OR_ENUM((flag_enum, enum_extensibility(open)), type, name)
#define NS_NOESCAPE __attribute__((noescape))
#define NS_UNAVAILABLE __attribute__((unavailable))
#define NS_RETURNS_RETAINED __attribute__((ns_returns_retained))
#define NS_RETURNS_NOT_RETAINED __attribute__((ns_returns_not_retained))
#define NS_RELEASES_ARGUMENT __attribute__((ns_consumed))
#define NS_CONSUMES_SELF __attribute__((ns_consumes_self))
#define NS_REQUIRES_NIL_TERMINATION __attribute__((sentinel(0, 1)))
#define NS_FORMAT_FUNCTION(text, first) __attribute__((format(__NSString__, text, first)))
#define NS_TYPED_ENUM __attribute__((swift_wrapper(enum)))

#define OR_SINCE_macos(version) macos, introduced = version
#define OR_UNTIL_macos(from, to) macos, introduced = from, deprecated = to
#define OR_UNTIL_ios(from, to) ios, introduced = from, deprecated = to
#define API_TO_BE_DEPRECATED 100000
#define API_AVAILABLE(versions) __attribute__((availability(OR_SINCE_##versions)))
#define API_UNAVAILABLE(platform) __attribute__((availability(platform, unavailable)))
#define API_DEPRECATED(text, versions) __attribute__((availability(OR_UNTIL_##versions, message = text)))
#define API_DEPRECATED_WITH_REPLACEMENT(text, versions) \
  __attribute__((availability(OR_UNTIL_##versions, replacement = text)))

typedef struct _NSRange {
  NSUInteger location;
  NSUInteger length;
} NSRange;

NS_ASSUME_NONNULL_BEGIN

@class NSString;

@protocol NSObject
- (BOOL)isEqual:(nullable id)object;
- (instancetype)retain;
@property(readonly, copy) NSString* description;
@end

@protocol NSCopying
- (id)copyWithZone:(nullable void*)zone;
@end

__attribute__((objc_root_class))
@interface NSObject<NSObject>
+ (instancetype)alloc;
+ (instancetype)new;
- (instancetype)init;
@end

@interface NSString : NSObject <NSCopying>
@property(readonly) NSUInteger length;
@end

@interface NSNumber : NSObject <NSCopying>
@property(readonly) int intValue;
@end

@interface NSError : NSObject
@property(readonly) NSInteger code;
@end

@interface NSArray<__covariant ObjectType> : NSObject
- (ObjectType)objectAtIndex:(NSUInteger)index;
@property(nullable, readonly) ObjectType firstObject;
@end

@interface NSMutableArray<ObjectType> : NSArray <ObjectType>
- (void)addObject:(ObjectType)object;
@end

@interface NSDictionary<__covariant KeyType, __covariant ObjectType> : NSObject
- (nullable ObjectType)objectForKey:(KeyType)key;
@end

NS_ASSUME_NONNULL_END
