#pragma once

#include "core/bridge.h"

namespace objcrt {

// Makes sure that the object's death is reported: with its own token if it has one, and otherwise with this one.
void reportDeathOf(id object, Bridge& bridge, uint32_t token);

}  // namespace objcrt
