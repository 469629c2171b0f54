// GNUstep's libobjc2, where it differs from Apple's runtime.
#include "platform/gnustep_dealloc.h"
#include "platform/messages.h"

extern "C" {
id objc_storeWeak(id* slot, id object);
size_t object_getRetainCount_np(id object);
}

namespace objcrt::platform {

const char* runtimeName() { return "gnustep"; }

void initialize() { guardDealloc(); }

bool isTagged(id object) { return (reinterpret_cast<uintptr_t>(object) & OBJC_SMALL_OBJECT_MASK) != 0; }

bool isDeallocating(id object) {
  // The count lies before the object, and constant strings have none.
  return !isTagged(object) && object_getClass(object) != asClass(OBJCRT_CLASS("NSConstantString")) &&
         object_getRetainCount_np(object) == 0;
}

id storeWeak(id* slot, id object) { return objc_storeWeak(slot, object); }

void storeIvar(id object, Ivar ivar, id value) {
  // object_setIvar honours ownership that ARC recorded, and otherwise only assigns. Whether it retained tells which.
  const id old = objc_retain(object_getIvar(object, ivar));
  const id probe = message(OBJCRT_CLASS("NSObject"), OBJCRT_SEL("new"));
  object_setIvar(object, ivar, probe);
  const id stored = *reinterpret_cast<id*>(reinterpret_cast<char*>(object) + ivar_getOffset(ivar));
  const bool onlyAssigns = stored == probe && object_getRetainCount_np(probe) == 1;
  object_setIvar(object, ivar, onlyAssigns ? objc_retain(value) : value);
  if (onlyAssigns) objc_release(old);
  objc_release(old);
  objc_release(probe);
}

}  // namespace objcrt::platform
