// Keeps the memory of an object that is freed while a wrapper holds it. That happens where an init gives up with
// [self dealloc], sure that nobody else has seen the object, though a hook has. It also happens where a class counts
// its own references, so that nothing showed a callback that the object was already dying.
#pragma once

#include "platform/platform.h"

namespace objcrt::platform {

// Replaces NSObject's dealloc, once for the process.
void guardDealloc();

// For a wrapper's reference that NSObject's own count may not show.
void watchHeldObject(id object);
void unwatchHeldObject(id object);

}  // namespace objcrt::platform
