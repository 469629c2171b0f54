// Tells findLeaks of the objects that native code allocates. No runtime can remove a method, so this adds none: it
// stands in for the +allocWithZone: that each class already has or inherits, and puts that back. No thread waits for
// JavaScript here.
#include "runtime/allocations.h"

#include <list>
#include <map>

#include "callback/script_entry.h"
#include "callback/trampoline.h"
#include "core/binder.h"
#include "runtime/holder.h"

namespace objcrt {
namespace {

struct Allocation {
  std::unique_ptr<Weak> object;
  uint32_t place;  // JavaScript's number for the line that was running, or zero.
};

using Allocations = std::list<Allocation>;

// Under no lock, since a look at a weak reference may end in a dealloc.
void dropDead(Allocations& allocations) {
  const HooksOff hooksOff;
  allocations.remove_if([](const Allocation& each) { return each.object->hasDied(); });
}

uint32_t runningPlace(Bridge& bridge) {
  Environment& environment = bridge.environment;
  if (!environment.isCurrentThread() || !environment.canRunScript() || environment.call == nullptr) return 0;
  if (Napi::Env(bridge.env).IsExceptionPending()) return 0;
  const ScriptEntry entry(bridge, 0, ScriptEntry::kAboveScript);
  uint32_t place = 0;
  napi_value result = bridge.notify(Bridge::kAllocated, {});
  // It fails only where the stack is full or the Worker is ending.
  if (result != nullptr)
    napi_get_value_uint32(bridge.env, result, &place);
  else
    napi_get_and_clear_last_exception(bridge.env, &result);
  return place;
}

// One run of findLeaks.
class AllocationWatch {
 public:
  AllocationWatch(Bridge& owner, std::vector<Class> classes) : bridge(owner), classes_(std::move(classes)) {}

  bool wants(id object) const {
    const Class cls = object_getClass(object);
    return !descendsFrom(cls, asClass(OBJCRT_CLASS("NSAutoreleasePool"))) &&
           std::any_of(classes_.begin(), classes_.end(), [cls](Class each) { return descendsFrom(cls, each); });
  }

  void add(id object) {
    const uint32_t place = runningPlace(bridge);
    const HooksOff hooksOff;
    Allocations added;
    added.push_back({std::make_unique<Weak>(object), place});
    if (!added.back().object->wasSet()) return;
    if (append(added) < sweepAt_) return;
    Allocations all = take();
    dropDead(all);
    const std::lock_guard lock(mutex_);
    allocations_.splice(allocations_.begin(), all);
    sweepAt_ = kFirstSweep + 2 * allocations_.size();
  }

  Allocations take() {
    const std::lock_guard lock(mutex_);
    return std::exchange(allocations_, {});
  }

  Bridge& bridge;
  std::vector<Class> tapped;

 private:
  static constexpr size_t kFirstSweep = 4096;

  size_t append(Allocations& added) {
    const std::lock_guard lock(mutex_);
    allocations_.splice(allocations_.end(), added);
    return allocations_.size();
  }

  std::vector<Class> const classes_;
  std::mutex mutex_;
  Allocations allocations_;
  std::atomic<size_t> sweepAt_{kFirstSweep};
};

// Nothing else is locked while this mutex is, since an allocation may come from under any of the runtime's locks.
struct AllocationWatches {
  std::vector<std::shared_ptr<AllocationWatch>> now() {
    const std::lock_guard lock(mutex);
    return all;
  }

  std::shared_ptr<AllocationWatch> remove(const Bridge& bridge) {
    const std::lock_guard lock(mutex);
    const auto found = std::find_if(all.begin(), all.end(), [&](const auto& each) { return &each->bridge == &bridge; });
    if (found == all.end()) return nullptr;
    auto watch = std::move(*found);
    all.erase(found);
    return watch;
  }

  std::mutex mutex;
  std::vector<std::shared_ptr<AllocationWatch>> all;
};
AllocationWatches& allocationWatches = *new AllocationWatches;

// An override may give a singleton or a class cluster's placeholder, which somebody held before.
bool isNewlyAllocated(id object) {
  const HooksOff hooksOff;
  return message<unsigned long>(object, OBJCRT_SEL("retainCount")) == 1;
}

class AllocationTap final : public Trampoline {
 public:
  AllocationTap(const Signature& prototype, IMP own, bool isOnRoot)
      : Trampoline(prototype), replaced(own), isOnRoot_(isOnRoot) {
    selector = OBJCRT_SEL("allocWithZone:");
  }

  IMP bypass(id) override { return HooksOff::active() ? replaced : nullptr; }

  void receive(Word* words, Word* result) override {
    signature.call(replaced, words, result);
    const id object = reinterpret_cast<id>(*result);
    if (object == nil) return;
    for (const auto& watch : allocationWatches.now()) {
      if (watch->wants(object) && (isOnRoot_ || isNewlyAllocated(object))) watch->add(object);
    }
  }

  IMP const replaced;

 private:
  bool const isOnRoot_;
};

// By metaclass. Each JavaScript thread may have a watch, and they share these.
class AllocationTaps {
 public:
  void open(Class owner, const Signature& signature) {
    const std::lock_guard lock(mutex_);
    Use& use = uses_[owner];
    if (use.watches++ > 0) return;
    const Method method = ownMethod(owner, OBJCRT_SEL("allocWithZone:"));
    const IMP current = method_getImplementation(method);
    if (use.tap != nullptr && use.tap->function() == current) return;
    if (use.tap == nullptr || use.tap->replaced != current)
      use.tap = &made_.emplace_back(signature, current, class_isMetaClass(class_getSuperclass(owner)) == NO);
    platform::setImplementation(owner, method, use.tap->function());
  }

  // A tap stays, and only passes calls on, where something else has been put on top of it meanwhile.
  void close(Class owner) {
    const std::lock_guard lock(mutex_);
    Use& use = uses_[owner];
    const Method method = ownMethod(owner, OBJCRT_SEL("allocWithZone:"));
    if (--use.watches == 0 && method_getImplementation(method) == use.tap->function())
      platform::setImplementation(owner, method, use.tap->replaced);
  }

 private:
  struct Use {
    AllocationTap* tap = nullptr;
    int watches = 0;
  };

  std::mutex mutex_;
  std::map<Class, Use> uses_;
  std::list<AllocationTap> made_;  // Native code may keep a tap's function for good.
};
AllocationTaps& allocationTaps = *new AllocationTaps;

std::vector<Class> classesIn(Bridge& bridge, const Napi::Array& handles) {
  std::vector<Class> classes;
  classes.reserve(handles.Length());
  for (uint32_t index = 0; index < handles.Length(); index++)
    classes.push_back(fromScript<Class>(bridge, handles.Get(index)));
  return classes;
}

// `owners` are the metaclasses whose own +allocWithZone: makes instances of `classes`.
void watchAllocations(Bridge& bridge, const Napi::Array& classes, const Napi::Array& owners, const std::string& plan) {
  const Signature& signature = Signature::of(plan);
  const auto watch = std::make_shared<AllocationWatch>(bridge, classesIn(bridge, classes));
  const std::vector<Class> wanted = classesIn(bridge, owners);
  {
    const std::lock_guard lock(allocationWatches.mutex);
    allocationWatches.all.push_back(watch);
  }
  for (Class owner : wanted) {
    allocationTaps.open(owner, signature);
    watch->tapped.push_back(owner);
  }
}

Allocations endWatch(const Bridge& bridge) {
  const auto watch = allocationWatches.remove(bridge);
  if (watch == nullptr) return {};
  for (Class owner : watch->tapped) allocationTaps.close(owner);
  return watch->take();
}

// For each object that still lives, a holder such as makeWeak gives, and its place.
std::vector<std::vector<napi_value>> takeAllocations(Bridge& bridge) {
  Allocations allocations = endWatch(bridge);
  dropDead(allocations);
  const HooksOff hooksOff;
  std::vector<std::vector<napi_value>> pairs;
  for (Allocation& each : allocations)
    pairs.push_back({toScript(bridge, Owned{Holder<Weak>::make(each.object.release())}), toScript(bridge, each.place)});
  return pairs;
}

}  // namespace

void endAllocationWatchOf(const Bridge& bridge) { endWatch(bridge); }

void bindAllocations(Binder& binder) {
  binder.add<watchAllocations>("watchAllocations");
  binder.add<takeAllocations>("takeAllocations");
}

}  // namespace objcrt
