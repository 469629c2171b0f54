// The shapes of what docs/c-recipes.md uses from Apple's frameworks. The values are made up.

#define BRIDGED(type) __attribute__((objc_bridge(type)))

typedef const BRIDGED(id) void* CFTypeRef;
typedef const struct BRIDGED(id) __CFAllocator* CFAllocatorRef;
typedef const struct BRIDGED(NSString) __CFString* CFStringRef;
typedef const struct BRIDGED(NSArray) __CFArray* CFArrayRef;
typedef const struct BRIDGED(NSDictionary) __CFDictionary* CFDictionaryRef;
typedef struct BRIDGED(id) __CFRunLoop* CFRunLoopRef;
typedef struct BRIDGED(id) __CFRunLoopSource* CFRunLoopSourceRef;
typedef struct BRIDGED(id) __CFMachPort* CFMachPortRef;
typedef const struct BRIDGED(id) __AXUIElement* AXUIElementRef;
typedef struct BRIDGED(id) __CGEvent* CGEventRef;
typedef struct __FSEventStream* FSEventStreamRef;

#pragma clang assume_nonnull begin

extern const CFStringRef kCFRunLoopCommonModes;
CFRunLoopRef CFRunLoopGetMain(void);
void CFRunLoopAddSource(CFRunLoopRef, CFRunLoopSourceRef, CFStringRef);
CFRunLoopSourceRef CFMachPortCreateRunLoopSource(CFAllocatorRef _Nullable, CFMachPortRef, long);

#define kAXFocusedApplicationAttribute "application"
#define kAXFocusedWindowAttribute "window"
#define kAXChildrenAttribute "children"
#define kAXTitleAttribute "title"
#define kAXPressAction "press"
AXUIElementRef AXUIElementCreateSystemWide(void);
AXUIElementRef AXUIElementCreateApplication(int);
int AXUIElementCopyAttributeValue(AXUIElementRef, CFStringRef, CFTypeRef _Nullable* _Nonnull);
int AXUIElementPerformAction(AXUIElementRef, CFStringRef);

enum { kCGSessionEventTap, kCGHeadInsertEventTap, kCGEventTapOptionDefault };
enum { kCGEventKeyDown, kCGKeyboardEventKeycode, kCGEventTapDisabledByTimeout, kVK_Escape, kVK_F1 };
typedef CGEventRef _Nullable (*CGEventTapCallBack)(void*, int, CGEventRef, void* _Nullable);
CFMachPortRef _Nullable CGEventTapCreate(int, int, int, unsigned long long, CGEventTapCallBack, void* _Nullable);
long long CGEventGetIntegerValueField(CGEventRef, int);
void CGEventTapEnable(CFMachPortRef, _Bool);
CGEventRef _Nullable CGEventCreateKeyboardEvent(void* _Nullable, unsigned short, _Bool);

enum { kAudioObjectSystemObject, kAudioObjectPropertyScopeGlobal };
enum { kAudioHardwarePropertyDefaultOutputDevice, kAudioObjectPropertyName };
typedef struct {
  unsigned mSelector, mScope, mElement;
} AudioObjectPropertyAddress;
int AudioObjectGetPropertyData(unsigned, const AudioObjectPropertyAddress*, unsigned, const void* _Nullable, unsigned*,
                               void*);

enum { errSecSuccess };
extern const CFStringRef kSecClass, kSecClassGenericPassword, kSecAttrService, kSecAttrAccount;
extern const CFStringRef kSecValueData, kSecReturnData;
int SecItemAdd(CFDictionaryRef, CFTypeRef _Nullable* _Nullable);
int SecItemCopyMatching(CFDictionaryRef, CFTypeRef _Nullable* _Nullable);

#define kIOPMAssertPreventUserIdleSystemSleep "awake"
enum { kIOPMAssertionLevelOn };
int IOPMAssertionCreateWithName(CFStringRef, unsigned, CFStringRef, unsigned*);

enum { kFSEventStreamEventIdSinceNow = ~0ULL, kFSEventStreamCreateFlagFileEvents = 1 };
typedef void (*FSEventStreamCallback)(FSEventStreamRef, void* _Nullable, unsigned long, void*, const unsigned*);
FSEventStreamRef _Nullable FSEventStreamCreate(CFAllocatorRef _Nullable, FSEventStreamCallback, void* _Nullable,
                                               CFArrayRef, unsigned long long, double, unsigned);
void FSEventStreamSetDispatchQueue(FSEventStreamRef, id);
_Bool FSEventStreamStart(FSEventStreamRef);
id dispatch_get_main_queue(void);

#pragma clang assume_nonnull end
