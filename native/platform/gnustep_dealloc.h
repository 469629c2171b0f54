#pragma once

namespace objcrt::platform {

// Keeps the memory of an object that is sent dealloc while others still hold references to it. Once for the process.
void guardDealloc();

}  // namespace objcrt::platform
