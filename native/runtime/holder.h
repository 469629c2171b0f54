// An Objective-C object that owns a C++ one, so that the runtime's lifetimes govern it.
#pragma once

#include "platform/helper_class.h"

namespace objcrt {

template <typename Content>
class Holder {
 public:
  // Owned.
  static id make(Content* content) {
    const id holder = message(asObject(cls()), OBJCRT_SEL("new"));
    firstField<Content>(holder) = content;
    return holder;
  }

  // Null for any other object.
  static Content* contentOf(id object) {
    return object != nil && object_getClass(object) == cls() ? firstField<Content>(object) : nullptr;
  }

 private:
  static Class cls() {
    static const Class kClass = makeHelperClass("ObjCRuntimeHolder", 1, {{"dealloc", dealloc, "v@:"}});
    return kClass;
  }

  static void dealloc(id holder, SEL selector) {
    delete firstField<Content>(holder);
    deallocHelper(holder, selector);
  }
};

}  // namespace objcrt
