// Threads for calls that may block for long, so Node's pool of four will not do. A call never waits for a thread: it
// takes an idle one, or starts another.
#pragma once

#include <functional>

namespace objcrt {

// `work` may block. What it returns must not: that runs once the thread is free for another call.
using ThreadWork = std::function<std::function<void()>()>;

// False if the system will not start another thread.
bool runOnIdleThread(ThreadWork work);

}  // namespace objcrt
