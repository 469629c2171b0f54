#pragma once

#include "core/bridge.h"

namespace objcrt {

// For a copy of the package that ends while findLeaks runs.
void endAllocationWatchOf(const Bridge& bridge);

}  // namespace objcrt
