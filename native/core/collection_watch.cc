#include "core/collection_watch.h"

#include <utility>

namespace objcrt {

CollectionWatch::CollectionWatch(napi_env env, std::function<void()> afterFullCollection)
    : env_(env), afterFullCollection_(std::move(afterFullCollection)), young_(newCanary(0)) {
  for (napi_ref& canary : ageing_) canary = newCanary(1);
  watchOldest();
}

napi_ref CollectionWatch::newCanary(uint32_t strength) const {
  napi_value canary = nullptr;
  napi_ref reference = nullptr;
  napi_create_object(env_, &canary);
  napi_create_reference(env_, canary, strength, &reference);
  return reference;
}

void CollectionWatch::watchOldest() {
  const auto onCollected = [](napi_env, void* watch, void*) {
    auto& self = *static_cast<CollectionWatch*>(watch);
    if (self.isClosed_) return;
    self.watchOldest();
    self.afterFullCollection_();
  };
  // In a scope of its own, so that a collection during the work that follows can take the canary.
  napi_handle_scope scope = nullptr;
  napi_open_handle_scope(env_, &scope);
  napi_ref oldest = std::exchange(ageing_[oldest_], newCanary(1));
  oldest_ = (oldest_ + 1) % ageing_.size();
  napi_value canary = nullptr;
  napi_get_reference_value(env_, oldest, &canary);
  napi_add_finalizer(env_, canary, this, onCollected, nullptr, nullptr);
  napi_delete_reference(env_, oldest);
  napi_close_handle_scope(env_, scope);
}

bool CollectionWatch::takeHasCollected() {
  napi_value canary = nullptr;
  napi_get_reference_value(env_, young_, &canary);
  if (canary != nullptr) return false;
  napi_delete_reference(env_, std::exchange(young_, newCanary(0)));
  return true;
}

void CollectionWatch::close() {
  isClosed_ = true;
  napi_delete_reference(env_, young_);
  for (napi_ref canary : ageing_) napi_delete_reference(env_, canary);
}

}  // namespace objcrt
