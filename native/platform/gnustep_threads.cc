#include "platform/gnustep_threads.h"

#include <pthread.h>
#include <unistd.h>

#include "platform/messages.h"

namespace objcrt::platform {
namespace {

IMP foundationExit = nullptr;

// GNUstep tidies up after a thread that ends in any way.
void exitThread(id cls, SEL selector) {
  if (gettid() != getpid()) pthread_exit(nullptr);
  castFunction<void (*)(id, SEL)>(foundationExit)(cls, selector);
}

}  // namespace

void guardThreadExit() {
  const id threads = OBJCRT_CLASS("NSThread");
  message(threads, OBJCRT_SEL("currentThread"));
  if (gettid() == getpid()) return;
  const Class meta = object_getClass(threads);
  const Method exit = ownMethod(meta, OBJCRT_SEL("exit"));
  foundationExit = method_getImplementation(exit);
  setImplementation(meta, exit, castFunction<IMP>(exitThread));
}

}  // namespace objcrt::platform
