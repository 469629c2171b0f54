// Turns a plain C++ function into a function of the addon, with its arguments converted and its failures thrown.
#pragma once

#include <optional>
#include <tuple>

#include "core/bridge.h"
#include "core/native_call.h"

namespace objcrt {

// An object for JavaScript. An `id` result is one that the function does not own.
struct Owned {
  id object;
};

// An argument that is wanted as its handle.
struct PinnedHandle {
  Handle handle;
};

// Objects and classes arrive as handles, and other pointers as bigints.
template <typename T>
T fromScript(Bridge& bridge, const Napi::Value& value) {
  if constexpr (std::is_same_v<T, PinnedHandle>) {
    const Handle handle = value.As<Napi::Number>().Uint32Value();
    if (!bridge.objects.holds(handle) || bridge.objects[handle].is(Entry::kReleased)) {
      throw releasedRefusal();
    }
    bridge.objects.pin(handle);
    bridge.pinned.push_back(handle);
    return {handle};
  } else if constexpr (std::is_same_v<T, id> || std::is_same_v<T, Class>) {
    return reinterpret_cast<T>(bridge.objects[fromScript<PinnedHandle>(bridge, value).handle].object);
  } else if constexpr (std::is_same_v<T, std::string>) {
    return value.As<Napi::String>().Utf8Value();
  } else if constexpr (std::is_same_v<T, SEL>) {
    return sel_registerName(fromScript<std::string>(bridge, value).c_str());
  } else if constexpr (std::is_same_v<T, bool>) {
    return value.As<Napi::Boolean>().Value();
  } else if constexpr (std::is_arithmetic_v<T>) {
    return static_cast<T>(value.As<Napi::Number>().DoubleValue());
  } else if constexpr (std::is_pointer_v<T>) {
    bool lossless = false;
    return reinterpret_cast<T>(value.As<Napi::BigInt>().Uint64Value(&lossless));
  } else {
    return value.As<T>();
  }
}

template <typename T>
napi_value toScript(Bridge& bridge, const T& value);

template <typename T>
napi_value listToScript(Bridge& bridge, const std::vector<T>& items) {
  Napi::Array array = Napi::Array::New(bridge.env, items.size());
  for (uint32_t index = 0; index < items.size(); index++)
    napi_set_element(bridge.env, array, index, toScript(bridge, items[index]));
  return array;
}

// Objects leave as wrappers, classes as handles, and other pointers as bigints.
template <typename T>
napi_value toScript(Bridge& bridge, const T& value) {
  if constexpr (std::is_convertible_v<T, napi_value>) {
    return value;
  } else if constexpr (std::is_same_v<T, id>) {
    return bridge.wrapper(bridge.objects.claim(value, Transfer::kUnowned));
  } else if constexpr (std::is_same_v<T, Owned>) {
    return bridge.wrapper(bridge.objects.claim(value.object, Transfer::kOwned));
  } else if constexpr (std::is_same_v<T, Class>) {
    return toScript(bridge, bridge.objects.claimClass(value));
  } else if constexpr (std::is_same_v<T, const char*>) {
    return value != nullptr ? Napi::String::New(bridge.env, value) : Napi::Env(bridge.env).Null();
  } else if constexpr (std::is_same_v<T, bool> || std::is_same_v<T, BOOL>) {
    return Napi::Boolean::New(bridge.env, static_cast<bool>(value));
  } else if constexpr (std::is_arithmetic_v<T>) {
    return Napi::Number::New(bridge.env, static_cast<double>(value));
  } else if constexpr (std::is_pointer_v<T>) {
    return Napi::BigInt::New(bridge.env, static_cast<uint64_t>(reinterpret_cast<uintptr_t>(value)));
  } else if constexpr (std::is_same_v<T, std::string>) {
    return Napi::String::New(bridge.env, value);
  } else {
    return listToScript(bridge, value);
  }
}

// For functions that are bound by hand.
inline Bridge& bridgeOf(napi_env env, napi_callback_info info, size_t count = 0, napi_value* arguments = nullptr) {
  void* bridge = nullptr;
  napi_get_cb_info(env, info, arguments != nullptr ? &count : nullptr, arguments, nullptr, &bridge);
  return *static_cast<Bridge*>(bridge);
}

class Binder {
 public:
  Binder(Bridge& bridge, Napi::Object target) : bridge_(bridge), target_(target) {}

  // The function may take the Bridge as its first parameter.
  template <auto Function>
  void add(const char* name) {
    addRaw(name, call<Function>);
  }

  // For a function that sends messages, and so belongs on the thread that makes the native calls. It must use neither
  // Node-API nor the object table.
  template <auto Function>
  void addSending(const char* name) {
    addRaw(name, call<Function, true>);
  }

  // For a hot function of one object, whose handle is in memory. An object that cannot be used gives undefined.
  template <napi_value (*Function)(Bridge&, id)>
  void addFast(const char* name) {
    addRaw(name, [](napi_env env, napi_callback_info info) -> napi_value {
      Bridge& bridge = bridgeOf(env, info);
      const auto handle = static_cast<Handle>(bridge.words[memory::kOperand]);
      const id object = bridge.objects[handle].object;
      if (bridge.objects[handle].is(Entry::kReleased | Entry::kUninitialized)) return nullptr;
      NativeCall call(bridge.environment, NativeCall::kFromScript);
      napi_value result = nullptr;
      bridge.objects.pin(handle);
      Failure failure = guarded([&] { result = Function(bridge, object); });
      bridge.objects.unpin(handle);
      return call.finish(bridge, failure) ? result : nullptr;
    });
  }

  // For hot paths, which find the Bridge in the callback's data.
  void addRaw(const char* name, napi_callback callback) {
    napi_value function = nullptr;
    napi_create_function(bridge_.env, name, NAPI_AUTO_LENGTH, callback, &bridge_, &function);
    target_.Set(name, function);
  }

 private:
  using Invoker = napi_value (*)(Bridge&, const Napi::CallbackInfo&);

  template <typename... Arguments, size_t... Index>
  static auto convert([[maybe_unused]] Bridge& bridge, [[maybe_unused]] const Napi::CallbackInfo& info,
                      std::index_sequence<Index...>) {
    return std::tuple<std::decay_t<Arguments>...>{fromScript<std::decay_t<Arguments>>(bridge, info[Index])...};
  }

  template <typename Result, typename... Arguments>
  static auto argumentsFor(Result (*)(Arguments...), Bridge& bridge, const Napi::CallbackInfo& info) {
    return convert<Arguments...>(bridge, info, std::index_sequence_for<Arguments...>{});
  }

  template <typename Result, typename... Arguments>
  static auto argumentsFor(Result (*)(Bridge&, Arguments...), Bridge& bridge, const Napi::CallbackInfo& info) {
    return std::tuple_cat(std::tie(bridge),
                          convert<Arguments...>(bridge, info, std::index_sequence_for<Arguments...>{}));
  }

  template <auto Function, bool kSends = false>
  static napi_value call(napi_env env, napi_callback_info rawInfo) {
    return run(env, rawInfo, [](Bridge& bridge, const Napi::CallbackInfo& info) -> napi_value {
      auto arguments = argumentsFor(Function, bridge, info);
      if (info.Env().IsExceptionPending()) return nullptr;
      const auto apply = [&] { return std::apply(Function, arguments); };
      const auto perform = [&] {
        if constexpr (kSends)
          return bridge.environment.there(apply);
        else
          return apply();
      };
      if constexpr (std::is_void_v<decltype(apply())>) {
        perform();
        return nullptr;
      } else {
        return toScript(bridge, perform());
      }
    });
  }

  static napi_value run(napi_env env, napi_callback_info rawInfo, Invoker invoke);

  Bridge& bridge_;
  Napi::Object target_;
};

// Each part of the addon adds its functions.
void bindSends(Binder& binder);
void bindAsyncSends(Binder& binder);
void bindOtherThreads(Binder& binder);
void bindInterceptors(Binder& binder);
void bindBlocks(Binder& binder);
void bindFunctions(Binder& binder);
void bindStorage(Binder& binder);
void bindObjects(Binder& binder);
void bindAttachments(Binder& binder);
void bindKeeping(Binder& binder);
void bindAllocations(Binder& binder);
void bindBoxes(Binder& binder);
void bindConversion(Binder& binder);
void bindNesting(Binder& binder);
void bindMetadata(Binder& binder);
void bindMemory(Binder& binder);
void bindRunLoop(Binder& binder);
void bindTermination(Binder& binder);

}  // namespace objcrt
