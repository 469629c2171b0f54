#include "core/bridge.h"

#include "callback/interceptor.h"
#include "core/native_call.h"
#include "runtime/allocations.h"

namespace objcrt {

Bridge::Bridge(Environment& owner, const Napi::ArrayBuffer& buffer, napi_value functions)
    : environment(owner),
      env(owner.env),
      words(static_cast<int32_t*>(Napi::ArrayBuffer(buffer).Data())),
      memorySize(Napi::ArrayBuffer(buffer).ByteLength()),
      objects(*this, owner) {
  napi_create_reference(env, buffer, 1, &buffer_);
  napi_create_reference(env, functions, 0, &functions_);
  const auto onCollected = [](napi_env, void* self, void*) { static_cast<Bridge*>(self)->closeAfterCollection(); };
  napi_add_finalizer(env, functions, this, onCollected, nullptr, nullptr);
  owner.bridges.push_back(this);
}

void Bridge::listen(Listener which, napi_value function) {
  napi_value functions = nullptr;
  napi_get_reference_value(env, functions_, &functions);
  napi_set_element(env, functions, which, function);
  napi_create_reference(env, function, 0, &listeners_[which]);
}

bool Bridge::rootIfAlive() {
  if (functions_ == nullptr) return false;
  const Napi::HandleScope scope(env);
  napi_value functions = nullptr;
  napi_get_reference_value(env, functions_, &functions);
  if (functions != nullptr) napi_reference_ref(env, functions_, nullptr);
  return isRooted_ = functions != nullptr;
}

void Bridge::unroot() {
  if (std::exchange(isRooted_, false)) napi_reference_unref(env, functions_, nullptr);
}

napi_value Bridge::listener(Listener which) const {
  napi_value function = nullptr;
  napi_get_reference_value(env, listeners_[which], &function);
  return function;
}

napi_value Bridge::notify(Listener which, std::initializer_list<napi_value> arguments) {
  for (napi_value argument : arguments) {
    if (argument == nullptr) return nullptr;
  }
  if (listeners_[which] == nullptr) return nullptr;
  napi_value function = listener(which);
  if (function == nullptr) return nullptr;
  napi_value result = nullptr;
  return napi_call_function(env, function, function, arguments.size(), arguments.begin(), &result) == napi_ok ? result
                                                                                                              : nullptr;
}

int32_t Bridge::wrapperKind(Handle handle) {
  const Entry& entry = objects[handle];
  if (entry.is(Entry::kClass)) return kWrapAsClass;
  if (entry.is(Entry::kBlock)) return kWrapAsBlock;
  if (entry.is(Entry::kNoObject)) return kWrapAsPointer;
  return static_cast<int32_t>(objects.claimClass(object_getClass(entry.object)));
}

napi_value Bridge::wrapper(Handle handle) {
  if (handle == 0) return Napi::Env(env).Null();
  if (napi_value known = objects.wrapperOf(handle)) return known;
  objects.pin(handle);
  napi_value made = notify(kWrap, {Napi::Number::New(env, handle), Napi::Number::New(env, wrapperKind(handle))});
  objects.unpin(handle);
  return made;
}

napi_value Bridge::errorFor(const Failure& failure) {
  if (failure.kind == Failure::Kind::kRaised)
    return notify(kError, {wrapper(objects.claim(failure.exception, Transfer::kUnowned))});
  return notify(kError,
                {Napi::String::New(env, failure.refusal->code), Napi::String::New(env, failure.refusal->message)});
}

napi_value Bridge::throwReleased() {
  Refusal refusal = releasedRefusal();
  if (napi_value error = errorFor({Failure::Kind::kRefused, nil, &refusal})) napi_throw(env, error);
  return nullptr;
}

void Bridge::warn(const Failure& failure) {
  const Napi::HandleScope scope(env);
  notify(kWarn, {errorFor(failure)});
  reportUncaught(env);
}

void Bridge::scheduleFinalizer(uint32_t token) {
  if (!environment.canRunScript()) return;
  {
    const std::lock_guard lock(finalizersMutex_);
    finalizers_.push_back(token);
    if (finalizers_.size() > 1) return;
  }
  environment.tasks.wake();
}

std::vector<uint32_t> Bridge::takeFinalizers() {
  const std::lock_guard lock(finalizersMutex_);
  return std::exchange(finalizers_, {});
}

void Bridge::notifyOfFinalizers() {
  {
    const std::lock_guard lock(finalizersMutex_);
    if (finalizers_.empty()) return;
  }
  notify(kFinalize, {});
  reportUncaught(env);
}

void Bridge::closeScope() {
  while (!temporaries.empty()) {
    const Handle handle = temporaries.back();
    temporaries.pop_back();
    if (handle == 0) break;
    objects.removeTemporary(handle);
  }
  environment.leavePool();
}

void Bridge::closeAfterCollection() {
  if (!environment.canRunScript()) return;
  auto& bridges = environment.bridges;
  bridges.erase(std::find(bridges.begin(), bridges.end(), this));
  const NativeCall call(environment, NativeCall::kHousekeeping);
  close(true);
}

void Bridge::close(bool releaseObjects) {
  isRooted_ = false;
  napi_delete_reference(env, std::exchange(functions_, nullptr));
  closeHooksOf(*this);
  endAllocationWatchOf(*this);
  objects.close(releaseObjects);
  for (napi_ref& each : listeners_) {
    if (each != nullptr) napi_delete_reference(env, std::exchange(each, nullptr));
  }
  napi_delete_reference(env, buffer_);
  environment.attempt([this] { controllerTies.end(); });
  for (const Site* site : sites) delete site;
  sites = std::vector<Site*>();
}

void reportUncaught(napi_env env) {
  bool pending = false;
  napi_is_exception_pending(env, &pending);
  if (!pending) return;
  napi_value error = nullptr;
  napi_get_and_clear_last_exception(env, &error);
  napi_fatal_exception(env, error);
}

}  // namespace objcrt
