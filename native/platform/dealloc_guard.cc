#include "platform/dealloc_guard.h"

#include <atomic>
#include <mutex>
#include <unordered_set>

#include "platform/address_filter.h"
#include "platform/messages.h"

namespace objcrt::platform {
namespace {

struct HeldObjects {
  // How many wrappers held it. They are forgotten, since NSObject counts them from here on.
  size_t take(id object) {
    if (!filter.mayHold(object)) return 0;
    const std::lock_guard lock(mutex);
    const size_t count = objects.erase(object);
    for (size_t index = 0; index < count; index++) filter.remove(object);
    return count;
  }

  AddressFilter<12> filter;
  std::mutex mutex;
  std::unordered_multiset<id> objects;
};
HeldObjects& heldObjects = *new HeldObjects;

std::atomic<void (*)(id, SEL)> unguardedDealloc{nullptr};

void guardedDealloc(id object, SEL selector) {
  const bool isCounted = otherReferences(object) > 0;
  const size_t wrappers = heldObjects.take(object);
  if (!isCounted && wrappers == 0) return unguardedDealloc.load()(object, selector);
  // What is left is for the last reference to free.
  makePlain(object);
  if (isCounted) return objc_release(object);
  for (size_t index = 1; index < wrappers; index++) objc_retain(object);
}

}  // namespace

void guardDealloc() {
  static std::once_flag once;
  std::call_once(once, [] {
    const Class root = asClass(OBJCRT_CLASS("NSObject"));
    const Method method = ownMethod(root, OBJCRT_SEL("dealloc"));
    unguardedDealloc = castFunction<void (*)(id, SEL)>(method_getImplementation(method));
    setImplementation(root, method, castFunction<IMP>(guardedDealloc));
  });
}

void watchHeldObject(id object) {
  guardDealloc();
  const std::lock_guard lock(heldObjects.mutex);
  heldObjects.objects.insert(object);
  heldObjects.filter.add(object);
}

void unwatchHeldObject(id object) {
  const std::lock_guard lock(heldObjects.mutex);
  const auto found = heldObjects.objects.find(object);
  if (found == heldObjects.objects.end()) return;
  heldObjects.objects.erase(found);
  heldObjects.filter.remove(object);
}

}  // namespace objcrt::platform
