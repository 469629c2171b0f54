#include "core/binder.h"

namespace objcrt {

napi_value Binder::run(napi_env env, napi_callback_info rawInfo, Invoker invoke) {
  const Napi::CallbackInfo info(env, rawInfo);
  Bridge& bridge = *static_cast<Bridge*>(info.Data());
  NativeCall call(bridge.environment, NativeCall::kFromScript);
  const size_t alreadyPinned = bridge.pinned.size();
  napi_value result = nullptr;
  Failure failure = guarded([&] { result = invoke(bridge, info); });
  while (bridge.pinned.size() > alreadyPinned) {
    const Handle handle = bridge.pinned.back();
    bridge.pinned.pop_back();
    bridge.objects.unpin(handle);
  }
  return call.finish(bridge, failure) ? result : nullptr;
}

}  // namespace objcrt
