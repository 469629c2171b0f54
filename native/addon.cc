#include "core/binder.h"

namespace objcrt {
namespace {

void listen(Bridge& bridge, uint8_t listener, const Napi::Function& function) {
  bridge.listen(static_cast<Bridge::Listener>(listener), function);
}

void setRooted(Bridge& bridge, bool isRooted) { isRooted ? void(bridge.root()) : bridge.unroot(); }

// Each evaluation of lib/ connects once. Jest evaluates it again for every test file, over one loaded addon.
Napi::Value connect(const Napi::CallbackInfo& info) {
  const Napi::Object functions = Napi::Object::New(info.Env());
  auto* bridge = new Bridge(Environment::of(info.Env()), info[0].As<Napi::ArrayBuffer>(), functions);
  Binder binder(*bridge, functions);
  binder.add<listen>("listen");
  binder.add<setRooted>("setRooted");
  for (const auto bind : {bindSends, bindAsyncSends, bindOtherThreads, bindInterceptors, bindBlocks, bindFunctions,
                          bindStorage, bindObjects, bindAttachments, bindKeeping, bindAllocations, bindBoxes,
                          bindConversion, bindNesting, bindMetadata, bindMemory, bindRunLoop, bindTermination}) {
    bind(binder);
  }
  return functions;
}

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  exports.Set("runtime", platform::runtimeName());
  exports.Set("connect", Napi::Function::New<connect>(env, "connect"));
  return exports;
}

}  // namespace
}  // namespace objcrt

using objcrt::initialize;
NODE_API_MODULE(objc_runtime, initialize)
