#pragma once

namespace objcrt::platform {

// Until GNUstep has met the main thread, the end of any NSThread ends the process (NSThread.m, +exit). It never meets
// it where only a Worker loads the addon.
void guardThreadExit();

}  // namespace objcrt::platform
