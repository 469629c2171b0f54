// Cocoa does not retain delegates, so a receiver is made to keep those that createDelegate and its relatives made.
#pragma once

namespace objcrt {

// Puts a watcher round every compiled setDelegate:, setDataSource: and setTarget:. That builds every class of the
// process, so it waits until native code gets such a delegate by any other way than JavaScript sending the setter.
void watchDelegateSetters();

}  // namespace objcrt
