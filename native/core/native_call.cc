#include "core/native_call.h"

#include "core/bridge.h"

namespace objcrt {

napi_ref keepValue(napi_env env, napi_value value) {
  napi_value holder = nullptr;
  napi_ref kept = nullptr;
  napi_create_array(env, &holder);
  napi_set_element(env, holder, 0, value);
  napi_create_reference(env, holder, 1, &kept);
  return kept;
}

napi_value keptValue(napi_env env, napi_ref kept) {
  napi_value holder = nullptr;
  napi_value value = nullptr;
  napi_get_reference_value(env, kept, &holder);
  napi_get_element(env, holder, 0, &value);
  return value;
}

void NativeCall::noteCallbackError(uint64_t callback, napi_value error) {
  if (callbackFailure_ == nullptr) callbackFailure_ = new CallbackFailure{keepValue(environment_.env, error), {}};
  if (callback != 0) callbackFailure_->suppressed.push_back(callback);
}

void NativeCall::clearCallbackFailure() {
  napi_delete_reference(environment_.env, callbackFailure_->error);
  delete callbackFailure_;
}

void NativeCall::throwFailure(Bridge& bridge, Failure& failure) {
  noticeLateCallbacks();
  if (!failure) failure = stallFailure();
  // A callback's error comes first: an exception after it is likely the effect of the zero that it yielded.
  napi_value error =
      callbackFailure_ != nullptr ? keptValue(environment_.env, callbackFailure_->error) : bridge.errorFor(failure);
  failure.discard();
  if (error != nullptr) napi_throw(environment_.env, error);
}

Failure stallFailure() {
  return {Failure::Kind::kRefused, nil,
          new Refusal{"ERR_OBJC_DEADLOCK",
                      "A callback from another thread gave up after waiting 5 s for the JavaScript thread, which was "
                      "inside one native call. Make that call with sendAsync."}};
}

}  // namespace objcrt
