// GNUstep returns whatever lay on the stack from a forwarded message whose result was never set.
#ifdef __linux__
#include <vector>

#include "core/guard.h"
#include "platform/gnustep/patches.h"

namespace objcrt::platform {
namespace {

id startWithZeroResult(id allocated, SEL selector, void* prototype, void** values, void* frame, id signature) {
  const id invocation = original<startWithZeroResult>(allocated, selector, prototype, values, frame, signature);
  const HooksOff hooksOff;
  // A whole word at least, since a narrow result is widened in place.
  std::vector<uint64_t> zero(message<unsigned long>(signature, OBJCRT_SEL("methodReturnLength")) / 8 + 1);
  message<void>(invocation, OBJCRT_SEL("setReturnValue:"), zero.data());
  return invocation;
}

}  // namespace

void patchForwarding() {
  replaceMethod<startWithZeroResult>(asClass(OBJCRT_CLASS("GSFFIInvocation")),
                                     "initWithCallback:values:frame:signature:");
}

}  // namespace objcrt::platform
#endif
