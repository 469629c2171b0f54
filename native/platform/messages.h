// Foundation is reached by messages and never by its headers, so the addon links for a Mac on any machine.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <vector>

#include "platform/platform.h"

#define OBJCRT_SEL(name)                             \
  ([] {                                              \
    static const SEL kKept = sel_registerName(name); \
    return kKept;                                    \
  }())

#define OBJCRT_CLASS(name)                             \
  ([] {                                                \
    static const Class kKept = objc_lookUpClass(name); \
    return objcrt::asObject(kKept);                    \
  }())

namespace objcrt {

struct Range {
  unsigned long location, length;
};

// For results that come back in registers. The receiver is not nil.
template <typename Result = id, typename... Arguments>
Result message(id receiver, SEL selector, Arguments... arguments) {
  const IMP function = platform::messenger(receiver, selector, platform::Messenger::kPlain);
  return castFunction<Result (*)(id, SEL, Arguments...)>(function)(receiver, selector, arguments...);
}

// Apple's runtime scrambles tagged pointers, unless the program was linked for an old system.
[[gnu::cold]] inline bool hasLowTaggedPointers() {
  static const bool kHasThem = [] {
    const id zero = message(message(OBJCRT_CLASS("NSNumber"), OBJCRT_SEL("alloc")), OBJCRT_SEL("initWithInt:"), 0);
    objc_release(zero);
    return reinterpret_cast<uintptr_t>(zero) < platform::kLowestAddress;
  }();
  return kHasThem;
}

// False for nil, and for the sentinels and small numbers that C declares as objects.
inline bool mayBeObject(id object) {
  const auto bits = reinterpret_cast<uintptr_t>(object);
  if (bits >= platform::kLowestAddress) return bits % sizeof(void*) == 0 || platform::isTagged(object);
  return platform::isTagged(object) && hasLowTaggedPointers();
}

// The items of one of the runtime's `copy…List` functions.
template <typename Copy, typename... Arguments>
auto copiedList(Copy copy, Arguments... arguments) {
  unsigned count = 0;
  auto* items = copy(arguments..., &count);
  std::vector<std::remove_pointer_t<decltype(items)>> list(items, items + count);
  free(static_cast<void*>(items));
  return list;
}

inline std::vector<Class> allClasses() {
  std::vector<Class> classes(static_cast<size_t>(objc_getClassList(nullptr, 0)));
  const int count = objc_getClassList(classes.data(), static_cast<int>(classes.size()));
  classes.resize(std::min(classes.size(), static_cast<size_t>(count)));
  return classes;
}

namespace platform {

// At least the classes that descend from `ancestor` and conform to `protocol`, where each is given. On Apple's runtime
// allClasses() builds every class of every library. This builds none, so those that it gives may be unbuilt.
#ifdef __APPLE__
std::vector<Class> candidateClasses(Class ancestor, Protocol* protocol);
#else
inline std::vector<Class> candidateClasses(Class, Protocol*) { return allClasses(); }
#endif

}  // namespace platform

// Unlike class_getInstanceMethod, these run no resolver and no +initialize.
inline Method ownMethod(Class cls, SEL selector) {
  for (Method method : copiedList(class_copyMethodList, cls)) {
    if (sel_isEqual(method_getName(method), selector)) return method;
  }
  return nullptr;
}

inline Method inheritedOrOwnMethod(Class cls, SEL selector) {
  for (; cls != Nil; cls = class_getSuperclass(cls)) {
    if (Method method = ownMethod(cls, selector)) return method;
  }
  return nullptr;
}

// class_addMethod, for a method that overrides any inherited one. The caller has checked that their types agree.
inline bool addOverride(Class cls, SEL selector, IMP implementation, const char* encoding) {
  if (platform::kDispatchesByEncoding) {
    if (Method method = inheritedOrOwnMethod(class_getSuperclass(cls), selector))
      encoding = method_getTypeEncoding(method);
  }
  return class_addMethod(cls, selector, implementation, encoding) != NO;
}

inline bool descendsFrom(Class cls, Class ancestor) {
  while (cls != Nil && cls != ancestor) cls = class_getSuperclass(cls);
  return cls != Nil;
}

}  // namespace objcrt
