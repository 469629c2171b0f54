#include "callback/gate.h"

#include <map>

#include "core/binder.h"
#include "platform/messages.h"

namespace objcrt {

Gate::Gate(Class cls, SEL name, const Signature& prototype, uint32_t ownership, IMP own, bool isHook)
    : Trampoline(prototype),
      owner(cls),
      covered(own),
      source(this),
      superclass_(class_getSuperclass(cls)),
      ownership_(ownership),
      hasOriginal_(isHook) {
  selector = name;
}

IMP Gate::bypass(id receiver) {
  switch (mode_.load(std::memory_order_acquire)) {
    case Mode::kMethod:
      return nullptr;
    case Mode::kHookMarked: {
      Marks* marks = marks_;
      if (marks == nullptr || !marks->filter.mayHold(receiver) || !marks->has(receiver)) break;
      [[fallthrough]];
    }
    case Mode::kHookAll:
      if (!Quiet::active()) return nullptr;
      break;
    case Mode::kPassOn:
      // A method that a redefinition dropped, with nothing to fall to.
      if (!hasOriginal_ && class_respondsToSelector(superclass_, selector) == NO) {
        message<void>(receiver, OBJCRT_SEL("doesNotRecognizeSelector:"), selector);
      }
      break;
  }
  return original();
}

void Gate::receive(Word* words, Word* result) {
  Callback callback{bridge_, &signature, token_, ownership_, mode_ != Mode::kMethod};
  if (!callback.bridge->environment.isCurrentThread()) {
    const std::lock_guard lock(mutex_);
    callback.bridge = bridge_;
    callback.token = token_;
  }
  const id consumed = (ownership_ & kConsumesLastArgument) != 0 ? objc_autorelease(signature.lastObject(words)) : nil;
  // The last hook may have come off since bypass() let this call in.
  const bool hasRun = callback.token != 0 && invoke(callback, words, result);
  if (!hasRun && callback.hasFallback) {
    objc_retain(consumed);
    words[1] = reinterpret_cast<Word>(selector);
    return signature.call(original(), words, result);
  }
  if (!hasRun && (ownership_ & kConsumesReceiver) != 0) objc_release(reinterpret_cast<id>(words[0]));
  // Nil asks to keep the argument, which GNUstep would then do without a reference to it.
  if (consumed != nil && *result == 0) *result = reinterpret_cast<Word>(objc_retain(consumed));
}

void Gate::route(Bridge* bridge, uint32_t token, Mode mode) {
  const std::lock_guard lock(mutex_);
  bridge_ = bridge;
  token_ = token;
  mode_ = mode;
}

[[gnu::noinline]] bool Gate::Marks::has(id object) {
  const std::lock_guard lock(mutex);
  return objects.count(object) > 0;
}

void Gate::noteMarked(id object) {
  if (marks_ == nullptr) marks_ = new Marks;
  Marks& marks = *marks_;
  const std::lock_guard lock(marks.mutex);
  marks.objects.insert(object);
  marks.filter.add(object);
}

void Gate::noteUnmarked(id object) {
  Marks& marks = *marks_;
  const std::lock_guard lock(marks.mutex);
  marks.objects.erase(marks.objects.find(object));
  marks.filter.remove(object);
}

namespace {

// Every gate of the process, so that other copies of the package and later hooks use them again.
struct Registry {
  using Key = std::pair<Class, std::string>;

  std::recursive_mutex mutex;
  std::multimap<Key, Gate*> hooks;
  std::map<Key, Gate*> methods;
  std::vector<Gate*> implementations;
};
Registry& registry = *new Registry;

IMP ownImplementation(Class cls, SEL selector) {
  const Method method = ownMethod(cls, selector);
  return method != nullptr ? method_getImplementation(method) : nullptr;
}

// Made before its class is registered, so that a definition can fail without a trace. Null if the method is already
// there with other types or ownership, which a gate cannot change.
Gate* makeMethod(Class cls, SEL selector, const std::string& plan, uint32_t ownership) {
  const std::lock_guard lock(registry.mutex);
  const Signature& signature = Signature::of(plan);
  Gate*& gate = registry.methods[{cls, sel_getName(selector)}];
  if (gate != nullptr && gate->follows(signature, ownership)) return gate;
  if (gate != nullptr && gate->isPlaced) return nullptr;
  return gate = new Gate(cls, selector, signature, ownership, nullptr, false);
}

// No runtime can remove a method, so its gate passes calls on to the superclass.
void dropMethod(Bridge& bridge, Class cls, SEL selector) {
  const std::lock_guard lock(registry.mutex);
  registry.methods.at({cls, sel_getName(selector)})->route(&bridge, 0, Gate::Mode::kPassOn);
}

// A gate that belongs to no method yet.
Gate* makeImplementation(Class cls, const std::string& plan, uint32_t ownership) {
  const std::lock_guard lock(registry.mutex);
  return registry.implementations.emplace_back(new Gate(cls, nullptr, Signature::of(plan), ownership, nullptr, false));
}

IMP gateFunction(Gate* gate) { return gate->function(); }

bool isOutermost(Gate* gate) { return ownImplementation(gate->owner, gate->selector) == gate->function(); }

// Once. Where a hook's gate already stands for a method that the class only inherited, it goes beneath that gate.
void placeMethod(Gate* gate, const std::string& encoding) {
  const std::lock_guard lock(registry.mutex);
  if (std::exchange(gate->isPlaced, true)) return;
  if (addOverride(gate->owner, gate->selector, gate->function(), encoding.c_str())) return;
  for (auto [each, end] = registry.hooks.equal_range({gate->owner, sel_getName(gate->selector)}); each != end; ++each) {
    IMP inherited = nullptr;
    if (each->second->covered.compare_exchange_strong(inherited, gate->function())) return;
  }
  platform::setImplementation(gate->owner, ownMethod(gate->owner, gate->selector), gate->function());
}

// Whether the class's own entry for a selector is only a hook's gate, in front of a method that it inherits.
bool onlyInherits(Class cls, SEL selector) {
  const std::lock_guard lock(registry.mutex);
  const auto [first, end] = registry.hooks.equal_range({cls, sel_getName(selector)});
  return std::any_of(first, end, [](const auto& each) { return each.second->covered == nullptr; });
}

Gate* openHook(Bridge& bridge, Class cls, SEL selector, const std::string& plan, uint32_t ownership,
               const std::string& encoding) {
  const std::lock_guard lock(registry.mutex);
  const Signature& signature = Signature::of(plan);
  const IMP current = ownImplementation(cls, selector);
  const Registry::Key key{cls, sel_getName(selector)};
  Gate* gate = nullptr;
  for (auto [each, end] = registry.hooks.equal_range(key); each != end; ++each) {
    Gate* known = each->second;
    const bool fits = known->function() == current || (current != nullptr && known->covered == current);
    if (fits && known->taker == nullptr && known->follows(signature, ownership)) gate = known;
  }
  if (gate == nullptr)
    gate = registry.hooks.emplace(key, new Gate(cls, selector, signature, ownership, current, true))->second;
  gate->taker = &bridge;
  if (current == nullptr) {
    class_addMethod(cls, selector, gate->function(), encoding.c_str());
  } else if (current != gate->function()) {
    platform::setImplementation(cls, ownMethod(cls, selector), gate->function());
  }
  return gate;
}

// A gate stays in place where its class had no method of its own, or where native code has swizzled on top of it.
void closeHook(Gate* gate) {
  const std::lock_guard lock(registry.mutex);
  gate->route(std::exchange(gate->taker, nullptr), 0, Gate::Mode::kPassOn);
  gate->source = gate;
  if (gate->covered != nullptr && isOutermost(gate)) {
    platform::setImplementation(gate->owner, ownMethod(gate->owner, gate->selector), gate->covered);
  }
}

void routeGate(Bridge& bridge, Gate* gate, uint32_t token, uint8_t mode) {
  bridge.environment.mailbox.attachToRunLoop();
  gate->route(&bridge, token, static_cast<Gate::Mode>(mode));
}

void exchangeOriginals(Gate* first, Gate* second) { first->source = second->source.exchange(first->source); }

}  // namespace

void closeHooksOf(const Bridge& bridge) {
  const std::lock_guard lock(registry.mutex);
  for (const auto& [key, gate] : registry.hooks) {
    if (gate->taker == &bridge) closeHook(gate);
  }
}

void bindGates(Binder& binder) {
  binder.add<makeMethod>("makeMethod");
  binder.add<dropMethod>("dropMethod");
  binder.add<placeMethod>("placeMethod");
  binder.add<onlyInherits>("onlyInherits");
  binder.add<makeImplementation>("makeImplementation");
  binder.add<gateFunction>("gateFunction");
  binder.add<openHook>("openHook");
  binder.add<closeHook>("closeHook");
  binder.add<isOutermost>("isOutermost");
  binder.add<routeGate>("routeGate");
  binder.add<exchangeOriginals>("exchangeOriginals");
}

}  // namespace objcrt
