// GNUstep's NSApplication can be quit only from inside -run, which would stop Node's loop.
#include <atomic>
#include <csignal>

#include "platform/gnustep/patches.h"

namespace objcrt::platform {
namespace {

class KeptSignalHandler {
 public:
  explicit KeptSignalHandler(int number) : number_(number) { sigaction(number_, nullptr, &action_); }
  ~KeptSignalHandler() { sigaction(number_, &action_, nullptr); }
  KeptSignalHandler(const KeptSignalHandler&) = delete;
  KeptSignalHandler& operator=(const KeptSignalHandler&) = delete;

 private:
  int number_;
  struct sigaction action_{};
};

// The display's backend takes these signals from Node, and sends terminate: from inside its handler.
id initApplication(id application, SEL selector) {
  const KeptSignalHandler interruption(SIGINT);
  const KeptSignalHandler termination(SIGTERM);
  return original<initApplication>(application, selector);
}

// Without this flag it ignores terminate:, and the closing of the last window.
void markRunning(id application) {
  const Ivar isRunning = class_getInstanceVariable(object_getClass(application), "_app_is_running");
  if (isRunning != nullptr) *(reinterpret_cast<BOOL*>(application) + ivar_getOffset(isRunning)) = YES;
}

void finishLaunching(id application, SEL selector) {
  markRunning(application);
  original<finishLaunching>(application, selector);
}

// For an application that was never launched. Only once, since GNUstep clears the flag so that the windows that it
// then closes cannot quit again.
void replyToTerminate(id application, SEL selector, BOOL shouldTerminate) {
  static bool isTerminating = false;
  if (shouldTerminate != NO && !std::exchange(isTerminating, true)) markRunning(application);
  original<replyToTerminate>(application, selector, shouldTerminate);
}

}  // namespace

void patchLoadedFrameworks() {
  static std::atomic<bool> isPatched = false;
  const Class applications = objc_lookUpClass("NSApplication");
  if (applications == Nil || isPatched.exchange(true)) return;
  replaceMethod<initApplication>(applications, "init");
  replaceMethod<finishLaunching>(applications, "finishLaunching");
  replaceMethod<replyToTerminate>(applications, "replyToApplicationShouldTerminate:");
}

}  // namespace objcrt::platform
