// What GNUstep's NSObject needs around dealloc, on either of its runtimes.
#include <algorithm>
#include <array>

#include "platform/messages.h"

extern "C" unsigned long NSExtraRefCount(id object);

namespace objcrt::platform {

long otherReferences(id object) {
#ifdef __GNUSTEP_RUNTIME__
  // A first association, made during dealloc, gives the object a hidden class that learns of its own destructor only at
  // the next lookup (dtable.c). Without one the associated values would never be released.
  objc_msg_lookup(object, OBJCRT_SEL("dealloc"));
#endif
  // Signed, since libobjc2 counts a dying object as -1.
  return static_cast<long>(NSExtraRefCount(object));
}

void makePlain(id object) { setClass(object, asClass(OBJCRT_CLASS("NSObject"))); }

bool needsInitToDie(id object) {
  const std::array<id, 5> fragile{OBJCRT_CLASS("NSDirectoryEnumerator"), OBJCRT_CLASS("NSNotificationCenter"),
                                  OBJCRT_CLASS("NSNotificationQueue"), OBJCRT_CLASS("NSOperationQueue"),
                                  OBJCRT_CLASS("NSProgress")};
  return std::any_of(fragile.begin(), fragile.end(),
                     [object](id cls) { return descendsFrom(object_getClass(object), asClass(cls)); });
}

}  // namespace objcrt::platform
