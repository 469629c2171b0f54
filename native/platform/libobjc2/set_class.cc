// libobjc2 keeps an object's associations in a hidden subclass, which its object_setClass throws away. Key-value
// observing sets classes, so the addon exports its own function, which moves the hidden class beneath the new one.
// Where something else loaded Foundation first, that is bound to the runtime's.
#include <dlfcn.h>

#include <mutex>

#include "platform/helper_class.h"

namespace objcrt::platform {
namespace {

Class& isaOf(void* object) { return *static_cast<Class*>(object); }

// A hidden class borrows its superclass's metaclass, which class_setSuperclass would move too. It moves a spare
// instead.
void moveHiddenClass(id object, Class superclass) {
  // Messages first, so that no +initialize runs under the lock, or sees the spare.
  static const Class kSpare = object_getClass(asObject(makeHelperClass("ObjCRuntimeSpare", 0, {})));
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

}  // namespace
}  // namespace objcrt::platform

__attribute__((visibility("default"))) Class object_setClass(id object, Class cls) {
  using namespace objcrt::platform;
  static const auto kRuntimeSetClass = reinterpret_cast<Class (*)(id, Class)>(dlsym(RTLD_NEXT, "object_setClass"));
  const Class old = object_getClass(object);
  if (object == nil || cls == Nil || isTagged(object) || isaOf(object) == old) return kRuntimeSetClass(object, cls);
  moveHiddenClass(object, cls);
  return old;
}
