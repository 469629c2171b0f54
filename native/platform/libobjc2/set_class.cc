// libobjc2 keeps an object's associations in a hidden subclass, which its object_setClass throws away. Here the hidden
// class moves beneath the new one instead.
#include <dlfcn.h>

#include <cstring>
#include <mutex>
#include <unordered_set>

#include "platform/helper_class.h"

// class_setSuperclass has no successor.
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

namespace objcrt::platform {
namespace {

Class& isaOf(void* object) { return *static_cast<Class*>(object); }

Class setClassPlainly(id object, Class cls) {
  static const auto kRuntimeSetClass = reinterpret_cast<Class (*)(id, Class)>(dlsym(RTLD_NEXT, "object_setClass"));
  return kRuntimeSetClass(object, cls);
}

// A hidden class borrows its superclass's metaclass, which class_setSuperclass would move too. It moves a spare
// instead.
void moveHiddenClass(id object, Class superclass) {
  static const Class kSpare = object_getClass(asObject(makeHelperClass("ObjCRuntimeSpare", 0, {})));
  // Lookups first, so that no +initialize runs under the lock, or sees the spare.
  objc_msg_lookup(object, OBJCRT_SEL("class"));
  objc_msg_lookup(asObject(superclass), OBJCRT_SEL("class"));

  static auto& mutex = *new std::mutex;
  const std::lock_guard lock(mutex);
  const Class hidden = isaOf(object);
  const Class home = class_getSuperclass(kSpare);
  isaOf(hidden) = kSpare;
  class_setSuperclass(hidden, superclass);
  isaOf(hidden) = isaOf(superclass);
  class_setSuperclass(kSpare, home);
}

// Foundation also gives classes to raw memory, so nothing but its address may be read of any other object.
bool startsOrEndsObserving(id object, Class cls) {
  static auto& mutex = *new std::mutex;
  static auto& observed = *new std::unordered_set<id>;
  const std::lock_guard lock(mutex);
  if (strncmp(class_getName(cls), "GSKVO", strlen("GSKVO")) != 0) return observed.erase(object) > 0;
  observed.insert(object);
  return true;
}

}  // namespace

Class setClass(id object, Class cls) {
  const Class old = object_getClass(object);
  if (isTagged(object) || isaOf(object) == old) return setClassPlainly(object, cls);
  moveHiddenClass(object, cls);
  return old;
}

}  // namespace objcrt::platform

// For key-value observing. Where something else loaded Foundation first, that is bound to the runtime's own.
__attribute__((visibility("default"))) Class object_setClass(id object, Class cls) {
  using namespace objcrt::platform;
  return startsOrEndsObserving(object, cls) ? setClass(object, cls) : setClassPlainly(object, cls);
}
