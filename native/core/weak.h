#pragma once

#include "platform/platform.h"

namespace objcrt {

// A zeroing weak reference. The runtime records its address, so it cannot move.
class Weak {
 public:
  explicit Weak(id object) : wasSet_(platform::storeWeak(&slot_, object) != nil) {}
  ~Weak() { objc_destroyWeak(&slot_); }
  Weak(const Weak&) = delete;
  Weak& operator=(const Weak&) = delete;

  id loadRetained() { return platform::loadWeakRetained(&slot_); }

  // False where the object was dying, or its class declines weak references.
  bool wasSet() const { return wasSet_; }

  // Never true of an object that refused the weak reference.
  bool hasDied() {
    const id object = loadRetained();
    objc_release(object);
    return wasSet_ && object == nil;
  }

 private:
  id slot_ = nil;
  bool wasSet_;
};

}  // namespace objcrt
