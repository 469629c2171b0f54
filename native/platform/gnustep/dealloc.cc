// Several of GNUstep's inits give up with [self dealloc], sure that nobody else has seen the object. But a hook on the
// way, such as one on NSObject's init, leaves a wrapper that holds a reference to it.
#include <algorithm>
#include <array>

#include "platform/gnustep/patches.h"

extern "C" {
unsigned long NSExtraRefCount(id object);
BOOL NSDecrementExtraRefCountWasZero(id object);
}

namespace objcrt::platform {
namespace {

void deallocRoot(id object, SEL selector) {
#ifdef __GNUSTEP_RUNTIME__
  // A first association, made during dealloc, gives the object a hidden class that learns of its own destructor only at
  // the next lookup (dtable.c). Without one the associated values would never be released.
  objc_msg_lookup(object, selector);
#endif
  // Signed, since libobjc2 counts a dying object as -1.
  if (static_cast<long>(NSExtraRefCount(object)) <= 0) return original<deallocRoot>(object, selector);
  // Its subclasses have torn it down. What is left is a plain NSObject, for the last reference to free.
  setClass(object, asClass(OBJCRT_CLASS("NSObject")));
  NSDecrementExtraRefCountWasZero(object);
}

}  // namespace

bool needsInitToDie(id object) {
  const std::array<id, 5> fragile{OBJCRT_CLASS("NSDirectoryEnumerator"), OBJCRT_CLASS("NSNotificationCenter"),
                                  OBJCRT_CLASS("NSNotificationQueue"), OBJCRT_CLASS("NSOperationQueue"),
                                  OBJCRT_CLASS("NSProgress")};
  return std::any_of(fragile.begin(), fragile.end(),
                     [object](id cls) { return descendsFrom(object_getClass(object), asClass(cls)); });
}

void guardDealloc() { replaceMethod<deallocRoot>(asClass(OBJCRT_CLASS("NSObject")), "dealloc"); }

}  // namespace objcrt::platform
