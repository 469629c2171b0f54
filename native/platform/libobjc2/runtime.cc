// GNUstep's libobjc2, where it differs from Apple's runtime.
#include "platform/gnustep/patches.h"
#include "platform/messages.h"

extern "C" {
id objc_storeWeak(id* slot, id object);
size_t object_getRetainCount_np(id object);
}

namespace objcrt::platform {

const char* runtimeName() { return "gnustep"; }

void initialize() {
  patchFoundation();
  // Protocol shares its metaclass with a subclass (builtin_classes.c), which leaves that metaclass its own superclass.
  // Any walk up from it would never end. A class's second word is its superclass.
  const Class protocol = asClass(OBJCRT_CLASS("Protocol"));
  const Class meta = object_getClass(asObject(protocol));
  if (class_getSuperclass(meta) == meta) {
    reinterpret_cast<Class*>(meta)[1] = object_getClass(asObject(class_getSuperclass(protocol)));
  }
}

// A class's fifth word holds its flags (class.h, objc_class_flag_initialized).
bool isInitialized(Class cls) { return (reinterpret_cast<const unsigned long*>(cls)[4] & 1 << 8) != 0; }

bool isTagged(id object) { return (reinterpret_cast<uintptr_t>(object) & OBJC_SMALL_OBJECT_MASK) != 0; }

bool isDeallocating(id object) {
  // The count lies before the object, and constant strings have none.
  return !isTagged(object) && object_getClass(object) != asClass(OBJCRT_CLASS("NSConstantString")) &&
         object_getRetainCount_np(object) == 0;
}

id storeWeak(id* slot, id object) {
  const id stored = objc_storeWeak(slot, object);
  // The slot holds the object itself where that never dies, and blocks clear their own weak references.
  if (stored == nil || *slot == stored || isBlockClass(object_getClass(stored))) return stored;
  // The last release clears weak references only if the count's top bit is set, and libobjc2 leaves it unset for a
  // class that overrides retain or release (arc.mm, setObjectHasWeakRefs).
  constexpr uintptr_t kHasWeakReferences = 1UL << 63;
  __atomic_fetch_or(reinterpret_cast<uintptr_t*>(stored) - 1, kHasWeakReferences, __ATOMIC_SEQ_CST);
  return stored;
}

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
