#pragma once

#include "platform/platform.h"

namespace objcrt {

// A zeroing weak reference. The runtime records its address, so it cannot move.
class Weak {
 public:
  explicit Weak(id object) { platform::storeWeak(&slot_, object); }
  ~Weak() { objc_destroyWeak(&slot_); }
  Weak(const Weak&) = delete;
  Weak& operator=(const Weak&) = delete;

  id loadRetained() { return objc_loadWeakRetained(&slot_); }

 private:
  id slot_ = nil;
};

}  // namespace objcrt
