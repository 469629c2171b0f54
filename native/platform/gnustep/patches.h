// Faults of GNUstep's Foundation that end the process, on either of its runtimes. Each is patched once, for the
// process.
#pragma once

#include <string>

#include "platform/dealloc_guard.h"
#include "platform/messages.h"

namespace objcrt::platform {

// Until GNUstep has met the main thread, the end of any NSThread ends the process (NSThread.m, +exit). It never meets
// it where only a Worker loads the addon.
void guardThreadExit();

void patchOrderedSets();
void patchValues();

void patchForwarding();
void patchTasks();

// On Linux, Foundation is GNUstep's whatever the runtime is, Apple's too.
inline void patchOnAnyRuntime() {
#ifdef __linux__
  patchForwarding();
  patchTasks();
#endif
}

inline void patchFoundation() {
  guardDealloc();
  guardThreadExit();
  patchOrderedSets();
  patchValues();
  patchLoadedFrameworks();
}

// Foundation's own implementation of the method that `Patch` replaced.
template <auto Patch>
inline decltype(Patch) original = nullptr;

// Does nothing where another version of Foundation lacks the method.
template <auto Patch>
void replaceMethod(Class cls, const char* name) {
  const Method method = cls != Nil ? ownMethod(cls, sel_registerName(name)) : nullptr;
  if (method == nullptr) return;
  original<Patch> = castFunction<decltype(Patch)>(method_getImplementation(method));
  setImplementation(cls, method, castFunction<IMP>(Patch));
}

inline void raiseException(const char* name, id receiver, SEL selector, const std::string& cause) {
  const auto string = [](const std::string& text) {
    return message(OBJCRT_CLASS("NSString"), OBJCRT_SEL("stringWithUTF8String:"), text.c_str());
  };
  const std::string method = std::string("-[") + object_getClassName(receiver) + " " + sel_getName(selector) + "]: ";
  objc_exception_throw(message(OBJCRT_CLASS("NSException"), OBJCRT_SEL("exceptionWithName:reason:userInfo:"),
                               string(name), string(method + cause), id{nil}));
}

}  // namespace objcrt::platform
