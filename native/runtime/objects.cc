// Questions about one object, and changes to its wrapper.
#include "core/binder.h"
#include "platform/messages.h"

namespace objcrt {
namespace {

// Bound by hand, since many a lookup begins with it.
napi_value classOf(napi_env env, napi_callback_info info) {
  napi_value value = nullptr;
  Bridge& bridge = bridgeOf(env, info, 1, &value);
  Handle handle = 0;
  napi_get_value_uint32(env, value, &handle);
  if (bridge.objects[handle].is(Entry::kReleased)) return bridge.throwReleased();
  napi_create_uint32(env, bridge.objects.claimClass(object_getClass(bridge.objects[handle].object)), &value);
  return value;
}
void* addressOf(id object) { return object; }
id objectAt(void* address) { return static_cast<id>(address); }

napi_value objectIn(Bridge& bridge, size_t offset, bool takesReference) {
  const id object = *reinterpret_cast<id*>(bridge.at(offset));
  if (object != nil && (!mayBeObject(object) || object_getClass(object) == Nil)) return nullptr;
  return takesReference ? toScript(bridge, Owned{object}) : toScript(bridge, object);
}

napi_value wrapperAt(Bridge& bridge, void* address) {
  const Handle handle = bridge.objects.find(static_cast<id>(address));
  if (handle == 0) return nullptr;
  return bridge.objects[handle].is(Entry::kClass) ? bridge.wrapper(handle) : bridge.objects.wrapperOf(handle);
}

napi_value liveWrappers(Bridge& bridge) {
  napi_value list = nullptr;
  napi_create_array(bridge.env, &list);
  uint32_t count = 0;
  for (Handle handle = 1; bridge.objects.holds(handle); handle++) {
    if (!bridge.objects[handle].is(Entry::kOwned)) continue;
    if (napi_value wrapper = bridge.objects.wrapperOf(handle)) napi_set_element(bridge.env, list, count++, wrapper);
  }
  return list;
}

void retainAt(void* address) { objc_retain(static_cast<id>(address)); }
void releaseAt(void* address) { objc_release(static_cast<id>(address)); }

bool hasTypeID(id object, unsigned long (*getTypeID)(id), unsigned long (*getWantedID)()) {
  const HooksOff hooksOff;
  return getTypeID(object) == getWantedID();
}

// For a getter of Core Foundation's kind, which gives a size or another object.
void* askFunction(void* (*function)(void*), void* object) { return function(object); }

// Asked before many a send, so it is bound by hand.
napi_value flagsOf(napi_env env, napi_callback_info info) {
  napi_value value = nullptr;
  Bridge& bridge = bridgeOf(env, info, 1, &value);
  Handle handle = 0;
  napi_get_value_uint32(env, value, &handle);
  const Entry& entry = bridge.objects[handle];
  napi_create_uint32(env, entry.flags | (platform::isTagged(entry.object) ? Entry::kTagged : 0U), &value);
  return value;
}

bool mayHoldObject(void* address) { return mayBeObject(static_cast<id>(address)); }

napi_value blockAt(Bridge& bridge, void* address) {
  return bridge.wrapper(bridge.objects.claimBlock(static_cast<id>(address), Transfer::kUnowned));
}

// An address for memory that native code reads, good until the open scope ends.
void* retainForScope(Bridge& bridge, PinnedHandle pinned) {
  const Entry entry = bridge.objects[pinned.handle];
  if (!entry.is(Entry::kOwned)) return entry.object;
  if (entry.is(Entry::kBlock)) {
    platform::autoreleaseBlock(static_cast<id>(_Block_copy(entry.object)));
    return entry.object;
  }
  return objc_autorelease(objc_retain(entry.object));
}

// Keeps an object alive until the pool of the native code that made this callback drains.
void keepForCaller(Bridge& bridge, PinnedHandle pinned) {
  const Entry entry = bridge.objects[pinned.handle];
  std::vector<id>* kept = bridge.environment.level.keptForCaller;
  if (kept != nullptr && entry.is(Entry::kOwned) && !entry.is(Entry::kBlock))
    kept->push_back(objc_retain(entry.object));
}

void release(Bridge& bridge, PinnedHandle pinned) { bridge.objects.release(pinned.handle); }

void reportMemory(Bridge& bridge, PinnedHandle pinned, double bytes) {
  bridge.objects.reportMemory(pinned.handle, bytes);
  bridge.objects.sweepIfDue();
}

// V8 starts a full collection when external memory has grown by 64 MB.
void suggestCollection(Bridge& bridge) {
  constexpr int64_t kPressure = int64_t{256} << 20;
  int64_t total = 0;
  for (const int64_t change : {kPressure, -kPressure}) napi_adjust_external_memory(bridge.env, change, &total);
}

// For an NSString or NSData. On the path of every such result, so it is bound by hand.
napi_value reportLengthAsMemory(napi_env env, napi_callback_info info) {
  constexpr unsigned long kLightBytes = 4096;
  Bridge& bridge = bridgeOf(env, info);
  const PinnedHandle pinned{static_cast<Handle>(bridge.words[memory::kOperand])};
  const Entry& entry = bridge.objects[pinned.handle];
  if (!entry.is(Entry::kOwned) || entry.is(Entry::kUninitialized | Entry::kReleased)) return nullptr;
  const id object = entry.object;
  const NativeCall call(bridge.environment, NativeCall::kHousekeeping);
  unsigned long length = 0;
  // An abstract class raises, and holds nothing.
  guarded([&] {
    const HooksOff hooksOff;
    length = bridge.environment.there([&] { return message<unsigned long>(object, OBJCRT_SEL("length")); });
  }).discard();
  if (length > kLightBytes) reportMemory(bridge, pinned, static_cast<double>(length));
  return nullptr;
}

// Constant strings and singletons report a count that no counted object reaches.
bool isImmortal(id object) {
  const HooksOff hooksOff;
  return platform::isTagged(object) || message<unsigned long>(object, OBJCRT_SEL("retainCount")) >= INT32_MAX;
}

// A typed array, since setting an array's elements one by one costs more than making a block.
napi_value takeFinalizers(Bridge& bridge) {
  const std::vector<uint32_t> tokens = bridge.takeFinalizers();
  Napi::Uint32Array array = Napi::Uint32Array::New(bridge.env, tokens.size());
  if (!array.IsEmpty()) std::copy(tokens.begin(), tokens.end(), array.Data());
  return array;
}

}  // namespace

void bindObjects(Binder& binder) {
  binder.addRaw("classOf", classOf);
  binder.add<platform::setClass>("setClass");
  binder.add<addressOf>("addressOf");
  binder.addRaw("flagsOf", flagsOf);
  binder.add<objectAt>("objectAt");
  binder.add<objectIn>("objectIn");
  binder.add<wrapperAt>("wrapperAt");
  binder.add<liveWrappers>("liveWrappers");
  binder.add<retainAt>("retainAt");
  binder.addSending<releaseAt>("releaseAt");
  binder.addSending<hasTypeID>("hasTypeID");
  binder.add<mayHoldObject>("mayBeObject");
  binder.add<blockAt>("blockAt");
  binder.add<retainForScope>("retainForScope");
  binder.add<keepForCaller>("keepForCaller");
  binder.add<release>("release");
  binder.addSending<askFunction>("askFunction");
  binder.add<suggestCollection>("suggestCollection");
  binder.add<reportMemory>("reportMemory");
  binder.addRaw("reportLengthAsMemory", reportLengthAsMemory);
  binder.addSending<isImmortal>("isImmortal");
  binder.add<takeFinalizers>("takeFinalizers");
}

}  // namespace objcrt
