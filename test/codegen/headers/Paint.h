// A C framework in the style of Core Foundation and Core Graphics.

#import "Prelude.h"

#define BRIDGED(type) __attribute__((objc_bridge(type)))
#define BRIDGED_MUTABLE(type) __attribute__((objc_bridge_mutable(type)))
#define RETAINED __attribute__((cf_returns_retained))
#define NOT_RETAINED __attribute__((cf_returns_not_retained))
#define CONSUMED __attribute__((cf_consumed))
#define CFSTR(text) ((CFStringRef)__builtin___CFStringMakeConstantString("" text ""))

typedef unsigned long CFTypeID;
typedef const BRIDGED(id) void* CFTypeRef;
typedef CFTypeRef CFPropertyListRef;
typedef const struct BRIDGED(NSString) __CFString* CFStringRef;
typedef struct BRIDGED_MUTABLE(NSMutableString) __CFString* CFMutableStringRef;
typedef const struct BRIDGED(NSArray) __CFArray* CFArrayRef;
typedef const struct BRIDGED(NSDictionary) __CFDictionary* CFDictionaryRef;
typedef CFStringRef ORColorName;

typedef struct BRIDGED(id) ORColor* ORColorRef;
// Known only by its GetTypeID function, which comes last.
typedef struct ORPath* ORMutablePathRef;
typedef const struct ORPath* ORPathRef;
// Two types of one struct.
typedef struct ORCode* ORCodeRef;
typedef const struct ORCode* ORStaticCodeRef;
// Plain memory, despite its name.
typedef struct ORStream* ORStreamRef;

typedef struct {
  double x, y;
} ORPoint;

typedef ORColorRef (*ORShader)(ORPathRef path, const ORPoint* point, void* info);

typedef struct ORBrush {
  long version;
  ORColorRef color;
  CFStringRef (*copyDescription)(const struct ORBrush* brush);
} ORBrush;

extern const ORColorName kORColorWhite API_AVAILABLE(macos(10.5));
#define kORTitleKey CFSTR("Title")

CFTypeRef CFRetain(CFTypeRef object);
CFTypeRef CFAutorelease(CFTypeRef CONSUMED object);
void ORColorRelease(ORColorRef CONSUMED color);
ORColorRef ORColorRetain(ORColorRef color) RETAINED;

ORColorRef ORColorCreate(ORColorName name, const double* components) API_AVAILABLE(macos(10_15));
ORColorRef ORColorGetDefault(void);
CFStringRef ORColorCopyName(ORColorRef color);
CFStringRef ORCopyright(void);
CFStringRef ORColorCopyShared(void) NOT_RETAINED;
ORColorRef ORColorNamed(CFStringRef name) RETAINED;
CFPropertyListRef ORCopyPreference(CFDictionaryRef query);
CFArrayRef ORCopyPalette(CFArrayRef names);
CFMutableStringRef ORCreateText(void);
void ORAppendText(CFMutableStringRef text, CFStringRef more);

int ORCopyAttribute(struct ORColor* color, CFTypeRef* value);
int ORGetAttribute(ORColorRef* color, CFStringRef* RETAINED problem);
int ORCopyParts(ORColorRef* NOT_RETAINED shared, const ORColorRef* given, ORColorRef list[], NSError** error);
void ORAdopt(CFDictionaryRef CONSUMED matching);

ORMutablePathRef ORPathCreateMutable(void);
ORPathRef ORPathCreateCopy(ORPathRef path);
void ORPathAddPoint(ORMutablePathRef path, const ORPoint* point);
void ORPathShade(ORPathRef path, ORShader NS_NOESCAPE shader, void* info);
ORShader ORSetShader(ORShader shader, void (*log)(const char* format, ...));
ORBrush ORPathStroke(ORPathRef path, const ORBrush* brush);
void ORCodeCheck(ORCodeRef running, ORStaticCodeRef any);
ORStreamRef ORStreamCreate(void);

@interface ORLayer : NSObject
@property ORColorRef color;
- (ORPathRef)copyPath;
- (ORPathRef)createPath;
- (ORPathRef)outline RETAINED;
- (ORPathRef)newPath NOT_RETAINED;
- (void)getColor:(ORColorRef*)color;
- (void)copyColor:(ORColorRef*)color;
- (void)adopt:(ORColorRef)CONSUMED color;
- (void)setTitle:(NSString*)title;
- (NSString*)title;
@end

API_AVAILABLE(macos(11.0))
@interface ORLayer (Shadows)
- (void)castShadow;
@end

CFTypeID CFStringGetTypeID(void);
CFTypeID ORColorGetTypeID(void);
CFTypeID ORPathGetTypeID(void);
CFTypeID ORCodeGetTypeID(void);
CFTypeID ORStaticCodeGetTypeID(void);
