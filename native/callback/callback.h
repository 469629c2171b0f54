// Calls from native code into JavaScript.
#pragma once

#include <vector>

#include "call/site.h"
#include "core/bridge.h"

namespace objcrt {

struct Callback {
  uint64_t identity() const { return reinterpret_cast<uintptr_t>(bridge) << 16 ^ token; }

  bool isDisposed() const { return route != nullptr && *route != routeWhenCalled; }

  Bridge* bridge;
  const Signature* signature;
  uint32_t token;  // Names the function in JavaScript.
  uint32_t ownership;
  bool hasFallback;  // A hook, whose original can run instead.
  SEL selector;      // Null for a block or a function.
  // For a C function, which may be disposed while a call from another thread is on its way.
  const std::atomic<uint64_t>* route = nullptr;
  uint64_t routeWhenCalled = 0;
};

// What a callback leaves for the thread that called it.
struct Reply {
  enum class Outcome : uint8_t { kNotRun, kReturned, kRaised };

  Outcome outcome = Outcome::kNotRun;
  id exception = nil;    // Retained.
  std::vector<id> kept;  // Retained, and due to the caller's pool.
  std::vector<id> keptBlocks;
  int callersErrno = 0;  // Only `original` and `super` change it.
};

// From any thread. `result` starts as zero. False if JavaScript could not be reached and nothing was done.
// Raises what the callback asked to raise.
bool invoke(const Callback& callback, Word* words, Word* result);

// On the JavaScript thread. `remote` is set while another thread waits, and `background` if that is inside a send.
void runInScript(const Callback& callback, const Word* words, Word* result, Reply& reply, RemoteCall* remote,
                 BackgroundSend* background);

}  // namespace objcrt
