#pragma once

#include <node_api.h>

#include <array>
#include <functional>

namespace objcrt {

// Notices V8's collections through canaries: objects that nothing holds. A finalizer on every wrapper would notice them
// too, but Node queues each one, which costs more than all the rest of a new object.
class CollectionWatch {
 public:
  // `afterFullCollection` runs from the event loop.
  CollectionWatch(napi_env env, std::function<void()> afterFullCollection);

  // Whether there has been a collection of any kind since this last returned true.
  bool takeHasCollected();

  void close();

 private:
  napi_ref newCanary(uint32_t strength) const;
  void watchOldest();

  napi_env env_;
  std::function<void()> afterFullCollection_;
  napi_ref young_ = nullptr;
  // Each is held through a few collections first. It is old by then, so only a full collection takes it.
  std::array<napi_ref, 3> ageing_{};
  size_t oldest_ = 0;
  bool isClosed_ = false;
};

}  // namespace objcrt
