// The state of one JavaScript thread, shared by every copy of the package that it has loaded.
#pragma once

#include <node_api.h>

#include <atomic>
#include <list>
#include <vector>

#include "core/guard.h"
#include "core/peers.h"
#include "core/task_queue.h"
#include "core/waiting_thread.h"
#include "core/weak.h"

namespace objcrt {

class Bridge;
class NativeCall;
class RemoteCall;

// One level of the JavaScript stack: the outermost, one callback, or a body that onMainThread or onCallerThread runs.
// Each has its own autorelease pool.
struct Level {
  // For such a body, which is still inside this level's callback.
  Level inner() const {
    Level level;
    level.isCallback = isCallback;
    level.remote = remote;
    level.keptForCaller = keptForCaller;
    level.callersErrno = callersErrno;
    level.outer = this;
    return level;
  }

  bool involvesAnotherThread() const { return remote != nullptr || away != nullptr; }

  void* pool = nullptr;
  unsigned poolUsers = 0;      // Calls and scopes that are using the pool now.
  bool mustClosePool = false;  // Even where it could be emptied and kept.
  bool isCallback = false;
  bool wrapsForMain = false;      // What is wrapped now came from the main thread, and is to be released there.
  RemoteCall* remote = nullptr;   // Set while another thread waits for this callback.
  WaitingThread* away = nullptr;  // Set while another thread makes this level's native calls...
  void* awayPool = nullptr;       // ...where this pool stands for the level's own.
  std::vector<id>* keptForCaller = nullptr;
  int* callersErrno = nullptr;
  id receiver = nil;  // Of a method or a hook.
  const Level* outer = nullptr;
};

// A wrapper that owns nothing, and is released when its callback returns.
struct Borrow {
  Bridge* bridge;
  uint32_t handle;
  std::vector<const void*> associationKeys;  // Of those that must go before the object does.
};

// Never freed, since blocks and methods that outlive a Worker still ask whether it is there.
class Environment {
 public:
  static Environment& of(napi_env env);

  // Whether JavaScript is on the stack, beneath the native code that asks.
  bool isRunningScript();

  // Lets a Cocoa run loop on this thread run tasks, and tells the running call of such a loop.
  void attachToRunLoop();

  bool isCurrentThread() const { return std::this_thread::get_id() == thread_; }
  bool canRunScript() const { return !closed_ && !exiting_; }

  OBJCRT_INLINE void usePool() {
    if (level.poolUsers++ > 0 || level.pool != nullptr) return;
    level.pool = objc_autoreleasePoolPush();
    if (platform::kReusesPool && reusesPool_) scheduleDrain();
  }

  // What a send autoreleased dies when that send returns.
  OBJCRT_INLINE void leavePool() {
    if (--level.poolUsers > 0) return;
    if (!platform::kReusesPool || !reusesPool_ || level.mustClosePool) return drainPool();
    if (level.pool != nullptr && !platform::isPoolEmpty(level.pool)) emptyPool();
  }

  // Closes the pool, unless it is in use.
  OBJCRT_INLINE void drainPool() {
    if (level.poolUsers > 0 || level.pool == nullptr) return;
    level.mustClosePool = false;
    void* pool = std::exchange(level.pool, nullptr);
    if (!failedInits_.empty() || level.awayPool != nullptr) return drainWithCare(pool);
    attempt([pool] { objc_autoreleasePoolPop(pool); });
  }

  // From now on `held` makes this level's native calls. comeBack() ends that, and closes the level's pool.
  void goAway(WaitingThread& held);
  void comeBack();

  // Runs `body`, which sends messages, on the thread that makes this level's native calls. It belongs inside a guard.
  template <typename Body>
  OBJCRT_INLINE auto there(Body&& body) {
    using Result = decltype(body());
    if (level.away == nullptr) return body();
    if constexpr (std::is_void_v<Result>) {
      rethrow(runAway(body));
    } else {
      Result result{};
      rethrow(runAway([&] { result = body(); }));
      return result;
    }
  }

  // The same, where `level.away` is set.
  Failure runAway(const std::function<void()>& work);

  // Runs native code whose failure nobody asked about, such as a dealloc. It may block, so it counts as a running call.
  template <typename Body>
  OBJCRT_INLINE void attempt(Body&& body) {
    const uint64_t serial = runningCall.load(std::memory_order_relaxed) == 0 ? ++callCount : 0;
    if (serial != 0) runningCall.store(serial, std::memory_order_relaxed);
    Failure failure = guarded(body);
    if (serial != 0) {
      runningCall.store(0, std::memory_order_relaxed);
      noticeLateCallbacks(serial);
    }
    if (failure) warnOf(failure);
  }

  // After a call, in case another thread gave up waiting for it.
  OBJCRT_INLINE void noticeLateCallbacks(uint64_t serial) {
    if (outwaitedCall.load(std::memory_order_relaxed) == serial) reportLateCallbacks(serial);
  }

  // An init that raised may or may not have released its receiver. Once the pool has drained, its count tells.
  void watchFailedInit(std::list<Weak>& watch);

  napi_async_context asyncContext();

  napi_env const env;
  TaskQueue tasks;
  Level level;
  NativeCall* call = nullptr;
  std::vector<Bridge*> bridges;
  std::vector<Borrow> borrows;
  Peer peer;

  // Other threads read these to tell a busy JavaScript thread from one that is stuck in native code.
  uint64_t callCount = 0;
  std::atomic<uint64_t> runningCall{0};        // Zero while JavaScript runs.
  std::atomic<uint64_t> outwaitedCall{0};      // A callback gave up waiting for this one...
  std::atomic<uint64_t> stalledCall{0};        // ...after so long that it deserves a warning...
  std::atomic<uint64_t> failedCall{0};         // ...and had to yield zero.
  std::atomic<uint64_t> contendedObserver{0};  // The identity of the last observer that gave up.

 private:
  explicit Environment(napi_env nodeEnv);
  bool isRunningOwnScript() const { return call != nullptr || level.isCallback; }
  void stopReusingPool();
  void scheduleDrain();
  void drainWithCare(void* pool);
  void emptyPool();
  void reportLateCallbacks(uint64_t serial);
  void warnOf(Failure& failure);
  void onWake();
  void close();

  static std::atomic<bool> exiting_;
  std::thread::id const thread_ = std::this_thread::get_id();
  bool reusesPool_;
  std::atomic<bool> closed_{false};
  std::list<Weak> failedInits_;
  std::unique_ptr<platform::EntryWatch> entryWatch_;
  napi_async_context asyncContext_ = nullptr;
  bool drainIsScheduled_ = false;
};

}  // namespace objcrt
