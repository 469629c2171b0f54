#include "core/idle_threads.h"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <utility>
#include <vector>

#include "platform/threads.h"

namespace objcrt {
namespace {

constexpr auto kLongestIdleTime = std::chrono::seconds(1);

struct IdleThread {
  std::condition_variable wakes;
  ThreadWork work;
};

struct IdleThreads {
  std::mutex mutex;
  std::vector<IdleThread*> all;  // The last is taken first, so that those not needed run out their time.
};
IdleThreads& idleThreads = *new IdleThreads;

void serveCalls(ThreadWork work) {
  IdleThread self;
  while (work) {
    std::function<void()> finish = std::exchange(work, nullptr)();
    std::unique_lock lock(idleThreads.mutex);
    idleThreads.all.push_back(&self);
    lock.unlock();
    if (finish) std::exchange(finish, nullptr)();
    lock.lock();
    if (!self.wakes.wait_for(lock, kLongestIdleTime, [&] { return self.work != nullptr; }))
      idleThreads.all.erase(std::find(idleThreads.all.begin(), idleThreads.all.end(), &self));
    work = std::exchange(self.work, nullptr);
  }
}

}  // namespace

bool runOnIdleThread(ThreadWork work) {
  std::unique_lock lock(idleThreads.mutex);
  if (idleThreads.all.empty()) {
    lock.unlock();
    return platform::startThread([work = std::move(work)]() mutable { serveCalls(std::exchange(work, nullptr)); });
  }
  IdleThread& thread = *idleThreads.all.back();
  idleThreads.all.pop_back();
  thread.work = std::move(work);
  thread.wakes.notify_one();
  return true;
}

}  // namespace objcrt
