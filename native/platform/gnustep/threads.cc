#include <pthread.h>
#include <unistd.h>

#include "platform/gnustep/patches.h"

namespace objcrt::platform {
namespace {

// GNUstep tidies up after a thread that ends in any way.
void exitThread(id cls, SEL selector) {
  if (gettid() != getpid()) pthread_exit(nullptr);
  original<exitThread>(cls, selector);
}

}  // namespace

void guardThreadExit() {
  const id threads = OBJCRT_CLASS("NSThread");
  message(threads, OBJCRT_SEL("currentThread"));
  if (gettid() != getpid()) replaceMethod<exitThread>(object_getClass(threads), "exit");
}

}  // namespace objcrt::platform
