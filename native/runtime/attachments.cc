// What rides on an object and dies with it: associated values, weak references, and tokens of JavaScript's.
#include "runtime/attachments.h"

#include <set>

#include "callback/gate.h"
#include "core/binder.h"
#include "runtime/holder.h"

namespace objcrt {
namespace {

// Dies on any thread, and never sends its owner a message.
struct Attachment {
  ~Attachment() {
    if (gate != nullptr) gate->noteUnmarked(owner);
    bridge.noteDeath(token);
  }

  Bridge& bridge;
  uint32_t token;
  Gate* gate;
  id owner;
};

// With a gate, an attachment marks the object for its hooks. Without, it stands for the object's $state.
const void* keyFor(Bridge& bridge, Gate* gate) { return gate != nullptr ? static_cast<void*>(gate) : &bridge; }

Attachment* find(Bridge& bridge, id object, Gate* gate) {
  return Holder<Attachment>::contentOf(objc_getAssociatedObject(object, keyFor(bridge, gate)));
}

void attach(Bridge& bridge, id object, Gate* gate, uint32_t token) {
  Attachment* known = find(bridge, object, gate);
  if (known != nullptr && &known->bridge == &bridge) {
    known->token = token;
    return;
  }
  const Quiet quiet;
  if (gate != nullptr) gate->noteMarked(object);
  const id holder = Holder<Attachment>::make(new Attachment{bridge, token, gate, object});
  objc_setAssociatedObject(object, keyFor(bridge, gate), holder, kAssociateRetaining);
  objc_release(holder);
}

uint32_t attached(Bridge& bridge, id object, Gate* gate) {
  const Attachment* known = find(bridge, object, gate);
  return known != nullptr && &known->bridge == &bridge ? known->token : 0;
}

void detachFromWeak(id holder, Gate* gate) {
  const id object = Holder<Weak>::contentOf(holder)->loadRetained();
  if (object == nil) return;
  objc_setAssociatedObject(object, gate, nil, kAssociateRetaining);
  objc_release(object);
}

// Keys are compared by address, so equal names must give the same one, in every copy of the package.
const void* associationKey(const std::string& name) {
  static auto& mutex = *new std::mutex;
  static auto& names = *new std::set<std::string>;
  const std::lock_guard lock(mutex);
  return &*names.insert(name).first;
}

void setAssociated(id object, const void* key, id value, uintptr_t policy) {
  objc_setAssociatedObject(object, key, value, static_cast<objc_AssociationPolicy>(policy));
}

Owned makeWeak(id object) {
  const Quiet quiet;
  return {Holder<Weak>::make(new Weak(object))};
}

// What a holder from makeWeak refers to. Any other object is itself.
napi_value strengthen(Bridge& bridge, id object) {
  Weak* weak = Holder<Weak>::contentOf(object);
  return weak != nullptr ? toScript(bridge, Owned{weak->loadRetained()}) : toScript(bridge, object);
}

napi_value getAssociated(Bridge& bridge, id object, const void* key) {
  return strengthen(bridge, objc_getAssociatedObject(object, key));
}

}  // namespace

void reportDeathOf(id object, Bridge& bridge, uint32_t token) {
  if (find(bridge, object, nullptr) == nullptr) attach(bridge, object, nullptr, token);
}

void bindAttachments(Binder& binder) {
  binder.add<attach>("attach");
  binder.add<attached>("attached");
  binder.add<detachFromWeak>("detachFromWeak");
  binder.add<associationKey>("associationKey");
  binder.add<setAssociated>("setAssociated");
  binder.add<getAssociated>("getAssociated");
  binder.add<makeWeak>("makeWeak");
  binder.add<strengthen>("strengthen");
}

}  // namespace objcrt
