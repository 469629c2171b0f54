#pragma once

#include <node_api.h>

#include <cstdint>

namespace objcrt {

class Bridge;

// One handle scope for a run of callbacks from one send. Opening a scope allocates, and within one, the listener and
// the last receiver's wrapper need not be looked up again.
class SharedHandles {
 public:
  explicit SharedHandles(napi_env env) : env_(env) { napi_open_handle_scope(env, &scope_); }
  ~SharedHandles() { napi_close_handle_scope(env_, scope_); }
  SharedHandles(const SharedHandles&) = delete;
  SharedHandles& operator=(const SharedHandles&) = delete;

  // Begins another callback. The scope is renewed now and then, since it keeps alive all that it has seen.
  void use(const Bridge* bridge) {
    if (++uses_ % kUsesPerScope == 0) {
      napi_close_handle_scope(env_, scope_);
      napi_open_handle_scope(env_, &scope_);
    } else if (bridge == bridge_) {
      return;
    }
    bridge_ = bridge;
    listener = nullptr;
    receiver = nullptr;
  }

  napi_value listener = nullptr;
  napi_value receiver = nullptr;
  uint32_t receiverHandle = 0;

 private:
  static constexpr unsigned kUsesPerScope = 64;

  napi_env env_;
  napi_handle_scope scope_ = nullptr;
  const Bridge* bridge_ = nullptr;
  unsigned uses_ = 0;
};

}  // namespace objcrt
