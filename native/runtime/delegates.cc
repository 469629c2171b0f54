#include "runtime/delegates.h"

#include <mutex>
#include <unordered_set>

#include "callback/interceptor.h"
#include "core/binder.h"
#include "platform/messages.h"

namespace objcrt {
namespace {

struct DelegateKey {
  SEL setter;
  SEL getter;
};

// The address of each is the key under which JavaScript's own sends keep a delegate.
const std::array<DelegateKey, 3>& delegateKeys() {
  static const std::array<DelegateKey, 3> kKeys{{{OBJCRT_SEL("setDelegate:"), OBJCRT_SEL("delegate")},
                                                 {OBJCRT_SEL("setDataSource:"), OBJCRT_SEL("dataSource")},
                                                 {OBJCRT_SEL("setTarget:"), OBJCRT_SEL("target")}}};
  return kKeys;
}

struct KeptClasses {
  std::mutex mutex;
  std::unordered_set<Class> all;
};
KeptClasses& keptClasses = *new KeptClasses;

bool isKept(id object) {
  if (object == nil || platform::isTagged(object)) return false;
  const std::lock_guard lock(keptClasses.mutex);
  for (Class cls = object_getClass(object); cls != Nil; cls = class_getSuperclass(cls)) {
    if (keptClasses.all.count(cls) > 0) return true;
  }
  return false;
}

bool hasTypes(Method method, char result, unsigned objects) {
  const char* encoding = method != nullptr ? method_getTypeEncoding(method) : nullptr;
  if (encoding == nullptr) return false;
  std::string codes;
  for (; *encoding != '\0'; encoding++) {
    if (strchr("0123456789+-rnNoORV", *encoding) == nullptr) codes += *encoding;
  }
  return codes == result + std::string("@:") + std::string(objects, '@');
}

// A setter may have turned the new delegate down.
bool stillPointsAt(id receiver, const DelegateKey& key, id delegate) {
  if (platform::isDeallocating(receiver)) return false;
  const HooksOff hooksOff;
  return hasTypes(inheritedOrOwnMethod(object_getClass(receiver), key.getter), '@', 0) &&
         message(receiver, key.getter) == delegate;
}

// After the setter has run, since it may still speak to the old delegate.
void keepUnder(const void* place, id receiver, const DelegateKey& key, id delegate) {
  if (platform::isTagged(receiver) || !platform::allowsAssociations(object_getClass(receiver))) return;
  const id earlier = objc_getAssociatedObject(receiver, place);
  const id kept = isKept(delegate) && !platform::isDeallocating(delegate) ? delegate : nil;
  if (earlier == kept || (earlier != nil && stillPointsAt(receiver, key, earlier))) return;
  // A delegate may replace itself from inside one of its own methods.
  objc_autorelease(objc_retain(earlier));
  objc_setAssociatedObject(receiver, place, kept, kAssociateRetaining);
}

// Each keeps what its own implementation was given, since an override or a hook may pass another object on.
class SetterWatcher final : public Trampoline {
 public:
  SetterWatcher(const DelegateKey& key, IMP setter)
      : Trampoline(Signature::of("mv@"), Trampoline::kRarelyCalled), key_(key), setter_(setter) {}

  void receive(Word* words, Word*) override {
    const id receiver = reinterpret_cast<id>(words[0]);
    const id delegate = reinterpret_cast<id>(words[2]);
    // Such a setter may let go of the last reference to its receiver.
    const bool keepsAny = isKept(delegate) || holds(receiver, this) || holds(receiver, &key_);
    if (keepsAny && !platform::isDeallocating(receiver)) objc_autorelease(objc_retain(receiver));
    castFunction<void (*)(id, SEL, id)>(setter_)(receiver, reinterpret_cast<SEL>(words[1]), delegate);
    if (!keepsAny) return;
    keepUnder(this, receiver, key_, delegate);
    keepUnder(&key_, receiver, key_, nil);
  }

 private:
  static bool holds(id receiver, const void* place) {
    return !platform::isTagged(receiver) && objc_getAssociatedObject(receiver, place) != nil;
  }

  const DelegateKey& key_;
  IMP const setter_;
};

struct WatchedSetters {
  std::mutex mutex;
  std::atomic<bool> hasStarted{false};
  std::unordered_set<Class> seen;
};
WatchedSetters& watchedSetters = *new WatchedSetters;

void watchSettersOf(Class cls) {
  // Every forwarded message sets an invocation's target.
  if (descendsFrom(cls, asClass(OBJCRT_CLASS("NSInvocation")))) return;
  // Only what counts references can keep anything.
  if (!descendsFrom(cls, asClass(OBJCRT_CLASS("NSObject"))) && !descendsFrom(cls, asClass(OBJCRT_CLASS("NSProxy"))))
    return;
  for (Method method : copiedList(class_copyMethodList, cls)) {
    for (const DelegateKey& key : delegateKeys()) {
      if (sel_isEqual(method_getName(method), key.setter) == NO || !hasTypes(method, 'v', 1)) continue;
      // Without executable memory, the setter stays as it is.
      guarded([&] {
        wrapCompiledMethod(cls, key.setter,
                           [&key](IMP setter) { return (new SetterWatcher(key, setter))->function(); });
      }).discard();
    }
  }
}

void watchNewClasses() {
  if (!watchedSetters.hasStarted) return;
  const std::lock_guard lock(watchedSetters.mutex);
  for (Class cls : allClasses()) {
    if (watchedSetters.seen.insert(cls).second) watchSettersOf(cls);
  }
}

void markKeptClass(Bridge& bridge, Class cls) {
  bridge.objects[bridge.objects.claimClass(cls)].flags |= Entry::kMakesKept;
  const std::lock_guard lock(keptClasses.mutex);
  keptClasses.all.insert(cls);
}

void keepDelegate(id receiver, SEL setter, id delegate) {
  for (const DelegateKey& key : delegateKeys()) {
    if (sel_isEqual(setter, key.setter) != NO) keepUnder(&key, receiver, key, delegate);
  }
}

}  // namespace

void watchDelegateSetters() {
  if (!watchedSetters.hasStarted.exchange(true)) watchNewClasses();
}

void bindDelegates(Binder& binder) {
  binder.add<markKeptClass>("markKeptClass");
  binder.add<keepDelegate>("keepDelegate");
  binder.add<watchNewClasses>("watchNewClasses");
}

}  // namespace objcrt
