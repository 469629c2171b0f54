// GNUstep's NSTask takes SIGCHLD from libuv, and then collects every child of the process, Node's among them. Here
// libuv keeps the signal, and a thread waits for each task alone.
#ifdef __linux__
#include <sys/wait.h>

#include <cerrno>
#include <csignal>
#include <thread>

#include "core/guard.h"
#include "platform/gnustep/patches.h"

namespace objcrt::platform {
namespace {

void initializeKeepingSignal(id cls, SEL selector) {
  struct sigaction earlier{};
  sigaction(SIGCHLD, nullptr, &earlier);
  original<initializeKeepingSignal>(cls, selector);
  sigaction(SIGCHLD, &earlier, nullptr);
  // In case a child ended in between.
  (void)raise(SIGCHLD);
}

// Asking a task whether it runs makes it collect its own child, and post its notification. Takes a reference.
void awaitExit(id task, pid_t child, bool isFromMainThread) {
  siginfo_t status{};
  while (waitid(P_PID, static_cast<id_t>(child), &status, WEXITED | WNOWAIT) != 0 && errno == EINTR) continue;
  void* pool = objc_autoreleasePoolPush();
  guarded([&] {
    const HooksOff hooksOff;
    if (isFromMainThread) {
      message<void>(task, OBJCRT_SEL("performSelectorOnMainThread:withObject:waitUntilDone:"), OBJCRT_SEL("isRunning"),
                    id{nil}, BOOL{NO});
    } else {
      message<BOOL>(task, OBJCRT_SEL("isRunning"));
    }
    objc_release(task);
  }).discard();
  objc_autoreleasePoolPop(pool);
}

void watchTask(id task) {
  const HooksOff hooksOff;
  const auto child = message<int>(task, OBJCRT_SEL("processIdentifier"));
  const bool isMainThread = message<BOOL>(OBJCRT_CLASS("NSThread"), OBJCRT_SEL("isMainThread")) != NO;
  if (child > 0) std::thread(awaitExit, objc_retain(task), child, isMainThread).detach();
}

void launchAndWatch(id task, SEL selector) {
  original<launchAndWatch>(task, selector);
  watchTask(task);
}

BOOL launchOrFailAndWatch(id task, SEL selector, id* error) {
  const BOOL hasLaunched = original<launchOrFailAndWatch>(task, selector, error);
  if (hasLaunched != NO) watchTask(task);
  return hasLaunched;
}

}  // namespace

void patchTasks() {
  const Class concrete = asClass(OBJCRT_CLASS("NSConcreteUnixTask"));
  if (concrete == Nil) return;
  replaceMethod<initializeKeepingSignal>(object_getClass(OBJCRT_CLASS("NSTask")), "initialize");
  replaceMethod<launchAndWatch>(concrete, "launch");
  replaceMethod<launchOrFailAndWatch>(concrete, "launchAndReturnError:");
}

}  // namespace objcrt::platform
#endif
