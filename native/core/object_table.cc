#include "core/object_table.h"

#include "callback/remote_call.h"
#include "core/main_thread.h"
#include "core/native_call.h"
#include "platform/block_literal.h"
#include "platform/messages.h"
#include "platform/private_api.h"

namespace objcrt {
namespace {

constexpr unsigned kFirstBucketBits = 10;
constexpr size_t kPrefetchDistance = 8;
constexpr size_t kCountBetweenSweeps = 2048;
constexpr uint64_t kKilobytesBetweenSweeps = uint64_t{16} * 1024;

// Objects that are made one after another lie close together, and so do their buckets, which spares the cache.
size_t bucketOf(id object, unsigned bits) {
  const uintptr_t address = reinterpret_cast<uintptr_t>(object) >> 4;
  return (address + ((address >> bits) * 0x9E3779B97F4A7C15ULL >> 32)) & ((size_t{1} << bits) - 1);
}

void releaseReference(const Entry& entry) {
  entry.is(Entry::kBlock) ? _Block_release(entry.object) : objc_release(entry.object);
}

bool isDying(Environment& environment, id object) {
  const Level& level = environment.level;
  if (!level.isCallback) return false;
  const auto ask = [object] { return platform::isDeallocating(object); };
  // Only the thread that initializes a class can send its instances a message meanwhile.
  if (level.away != nullptr && platform::isInitializing(object_getClass(object))) return environment.there(ask);
  return ask() || (level.remote != nullptr && level.remote->isDeallocating(object));
}

}  // namespace

ObjectTable::ObjectTable(Bridge& bridge, Environment& environment)
    : bridge_(bridge),
      environment_(environment),
      collections_(environment.env, [this] { afterFullCollection(); }),
      entries_(1),
      buckets_(size_t{1} << kFirstBucketBits),
      bucketBits_(kFirstBucketBits),
      sweepAtCount_(kCountBetweenSweeps),
      sweepAtKilobytes_(kKilobytesBetweenSweeps) {}

Handle ObjectTable::find(id object) const {
  Handle handle = buckets_[bucketOf(object, bucketBits_)];
  while (handle != 0 && entries_[handle].object != object) handle = entries_[handle].next;
  return handle;
}

Handle ObjectTable::add(id object, uint32_t flags) {
  Handle handle = firstFree_;
  if (handle != 0) {
    firstFree_ = entries_[handle].next;
  } else {
    handle = static_cast<Handle>(entries_.size());
    entries_.emplace_back();
  }
  if (environment_.level.wrapsForMain) flags |= Entry::kFromMain;
  entries_[handle] = {object, nullptr, 0, 0, 0, static_cast<uint32_t>(flags & ~Entry::kLinked)};
  if (++used_ > buckets_.size()) growBuckets();
  if ((flags & Entry::kLinked) != 0) link(handle);
  return handle;
}

void ObjectTable::link(Handle handle) {
  Entry& entry = entries_[handle];
  if (find(entry.object) != 0) return;
  entry.next = std::exchange(buckets_[bucketOf(entry.object, bucketBits_)], handle);
  entry.flags |= Entry::kLinked;
}

void ObjectTable::unlink(Handle handle) {
  Entry& entry = entries_[handle];
  if (!entry.is(Entry::kLinked)) return;
  Handle* place = &buckets_[bucketOf(entry.object, bucketBits_)];
  while (*place != handle) place = &entries_[*place].next;
  *place = entry.next;
  entry.flags &= ~Entry::kLinked;
}

void ObjectTable::growBuckets() {
  buckets_.assign(size_t{1} << ++bucketBits_, 0);
  for (Handle handle = 1; handle < entries_.size(); handle++) {
    Entry& entry = entries_[handle];
    if (entry.is(Entry::kLinked)) entry.next = std::exchange(buckets_[bucketOf(entry.object, bucketBits_)], handle);
  }
}

uint32_t ObjectTable::flagsForClass(Class cls) {
  if (class_isMetaClass(cls) != NO) return Entry::kMakesClasses;
  constexpr uint32_t kInherited = Entry::kCountsReferences | Entry::kHasInit | Entry::kOverridesRelease |
                                  Entry::kMakesPools | Entry::kMakesDelegates;
  const Class superclass = class_getSuperclass(cls);
  uint32_t flags = superclass != Nil ? entries_[claimClass(superclass)].flags & kInherited : 0;
  for (Method method : copiedList(class_copyMethodList, cls)) {
    const auto is = [name = method_getName(method)](SEL selector) { return sel_isEqual(name, selector) != NO; };
    // A root class need have no methods at all, and then must never be sent one.
    if (is(OBJCRT_SEL("retain"))) flags |= Entry::kCountsReferences;
    if (superclass != Nil && is(OBJCRT_SEL("release"))) flags |= Entry::kOverridesRelease;
    if (superclass == Nil && is(OBJCRT_SEL("init")) && cls != asClass(OBJCRT_CLASS("NSProxy")))
      flags |= Entry::kHasInit;
  }
  // Such a class says when an instance is dying, as Core Foundation's do.
  static const SEL kIsDying = platform::findSelector(OBJCRT_PRIVATE("_isDeallocating"));
  if ((flags & Entry::kOverridesRelease) != 0 && kIsDying != nullptr && ownMethod(cls, kIsDying) != nullptr)
    flags &= ~Entry::kOverridesRelease;
  if (cls == asClass(OBJCRT_CLASS("NSAutoreleasePool"))) flags |= Entry::kMakesPools;
  return platform::isBlockClass(cls) ? flags | Entry::kMakesBlocks : flags;
}

Handle ObjectTable::claimClass(Class cls) {
  if (cls == Nil) return 0;
  if (const Handle known = find(asObject(cls))) return known;
  platform::realize(cls);
  return add(asObject(cls), Entry::kClass | Entry::kLinked | flagsForClass(cls));
}

Handle ObjectTable::claim(id object, Transfer transfer) {
  if (object == nil) return 0;
  if (const Handle known = find(object); known != 0 && !(entries_[known].is(Entry::kWatched) && releaseIfDead(known))) {
    Entry& entry = entries_[known];
    if (transfer == Transfer::kAllocated || entry.is(Entry::kUninitialized)) entry.flags |= Entry::kMayTakeInit;
    // Native code that hands an object back has taken charge of initializing it.
    if (transfer != Transfer::kAllocated) entry.flags &= ~Entry::kUninitialized;
    if (transfer == Transfer::kUnowned) return known;
    if (entry.is(Entry::kLentToInit)) {
      entry.flags = (entry.flags & ~Entry::kLentToInit) | Entry::kOwned;
    } else if (entry.is(Entry::kOwned)) {
      objc_release(object);
    }
    return known;
  }

  if (!mayBeObject(object)) return add(object, Entry::kNoObject);
  const Entry cls = entries_[claimClass(object_getClass(object))];
  if (cls.is(Entry::kMakesClasses)) return claimClass(asClass(object));
  if (cls.is(Entry::kMakesBlocks)) return claimBlock(object, transfer);
  if (!cls.is(Entry::kCountsReferences)) return add(object, Entry::kLinked | Entry::kUncounted);
  const bool isCallback = environment_.level.isCallback;
  if (cls.is(Entry::kMakesPools)) {
    // A pool raises if it is retained.
    if (isCallback) return addBorrowed(object, Entry::kUncounted);
    throw Refusal{"ERR_OBJC_REFUSED", "An autorelease pool cannot be held: the bridge makes and drains them itself"};
  }
  if (isDying(environment_, object)) return addBorrowed(object, 0);
  uint32_t flags = Entry::kLinked | Entry::kOwned;
  if (cls.is(Entry::kMakesDelegates)) flags |= Entry::kDelegate;
  if (transfer == Transfer::kAllocated && cls.is(Entry::kHasInit)) flags |= Entry::kUninitialized;
  if (transfer != Transfer::kUnowned) return add(object, flags);
  objc_retain(object);
  const Handle handle = add(object, flags);
  if (isCallback && cls.is(Entry::kOverridesRelease)) watch(handle);
  return handle;
}

Handle ObjectTable::claimAllocated(id object, Class receiver) {
  if (object == nil) return 0;
  // A placeholder is shared, so each alloc gets an entry of its own, which the address does not find. Most are of
  // another class than the one asked. Apple's NSURL is not, and shows only by being given twice.
  const Entry& known = entries_[find(object)];
  const bool isGivenTwice = known.is(Entry::kFromAlloc) && known.is(Entry::kUninitialized | Entry::kLentToInit);
  if (isGivenTwice || object_getClass(object) != receiver || platform::isTagged(object)) {
    return add(object, Entry::kOwned | Entry::kUninitialized);
  }
  const Handle handle = claim(object, Transfer::kAllocated);
  entries_[handle].flags |= Entry::kFromAlloc;
  return handle;
}

[[gnu::noinline]] void ObjectTable::watch(Handle handle) {
  const id object = entries_[handle].object;
  if (platform::isTagged(object) || !platform::allowsAssociations(object_getClass(object))) return;
  const auto died = [this, handle] {
    if (environment_.isCurrentThread() && watches_.count(handle) > 0) releaseIfDead(handle);
  };
  DeathWatch made(object, this, died);
  watches_.emplace(handle, std::move(made));
  entries_[handle].flags |= Entry::kWatched;
}

[[gnu::noinline]] bool ObjectTable::releaseIfDead(Handle handle) {
  if (!watches_.at(handle).hasDied()) return false;
  unwatch(handle);
  release(handle);
  return true;
}

void ObjectTable::unwatch(Handle handle) {
  Entry& entry = entries_[handle];
  if (!entry.is(Entry::kWatched)) return;
  if (watches_.at(handle).hasDied()) entry.flags &= ~Entry::kOwned;
  entry.flags &= ~Entry::kWatched;
  watches_.erase(handle);
}

void ObjectTable::lendToInit(Handle handle) {
  Entry& entry = entries_[handle];
  unwatch(handle);
  entry.flags &= ~(Entry::kUninitialized | Entry::kMayTakeInit);
  // The wrapper's own reference goes, since an init may free its receiver outright instead of releasing it.
  if (entry.is(Entry::kOwned)) {
    entry.flags = (entry.flags & ~Entry::kOwned) | Entry::kLentToInit;
  } else if (entry.is(Entry::kLentToInit | Entry::kBorrowed)) {
    objc_retain(entry.object);
  }
  link(handle);
}

Handle ObjectTable::claimBlock(id block, Transfer transfer) {
  if (block == nil) return 0;
  Handle handle = find(block);
  if (handle == 0) {
    if (platform::canKeepBlock(*reinterpret_cast<platform::BlockLiteral*>(block))) {
      handle = add(static_cast<id>(_Block_copy(block)), Entry::kBlock | Entry::kLinked | Entry::kOwned);
    } else {
      handle = environment_.level.isCallback ? addBorrowed(block, Entry::kBlock)
                                             : add(block, Entry::kBlock | Entry::kLinked);
    }
  }
  if (transfer != Transfer::kUnowned) _Block_release(block);
  return handle;
}

Handle ObjectTable::addBorrowed(id object, uint32_t kind) {
  const Handle handle = add(object, kind | Entry::kLinked | Entry::kBorrowed);
  pin(handle);
  environment_.borrows.push_back({&bridge_, handle, {}});
  return handle;
}

Handle ObjectTable::addTemporary(id object, uint32_t kind) { return add(object, kind | Entry::kOwned); }

napi_value ObjectTable::wrapperOf(Handle handle) {
  napi_value wrapper = nullptr;
  if (napi_ref reference = entries_[handle].wrapper) napi_get_reference_value(environment_.env, reference, &wrapper);
  return wrapper;
}

void ObjectTable::adopt(Handle handle, napi_value wrapper) {
  Entry& entry = entries_[handle];
  if (entry.wrapper != nullptr) napi_delete_reference(environment_.env, std::exchange(entry.wrapper, nullptr));
  napi_create_reference(environment_.env, wrapper, 0, &entry.wrapper);
}

void ObjectTable::reportMemory(Handle handle, double bytes) {
  const auto kilobytes = static_cast<uint32_t>(std::min(bytes / 1024, 4e9));
  const int64_t change = int64_t{kilobytes} - std::exchange(entries_[handle].kilobytes, kilobytes);
  kilobytes_ += static_cast<uint64_t>(change);
  int64_t total = 0;
  if (environment_.canRunScript()) napi_adjust_external_memory(environment_.env, change * 1024, &total);
}

void ObjectTable::release(Handle handle) {
  unlink(handle);
  entries_[handle].flags |= Entry::kReleased;
  if (entries_[handle].pins == 0) dropReference(handle);
}

void ObjectTable::dropReference(Handle handle) {
  unwatch(handle);
  const Entry entry = entries_[handle];
  entries_[handle].object = nil;
  entries_[handle].flags = Entry::kReleased;
  if (entry.kilobytes != 0) reportMemory(handle, 0);
  if (!entry.is(Entry::kOwned) || (entry.is(Entry::kUninitialized) && platform::needsInitToDie(entry.object))) return;
  if (entry.is(Entry::kFromMain) || environment_.level.away != nullptr) return releaseElsewhere(entry);
  environment_.attempt([&] { releaseReference(entry); });
}

[[gnu::noinline]] void ObjectTable::releaseElsewhere(const Entry& entry) {
  const Level& level = environment_.level;
  const auto release = [&] { releaseReference(entry); };
  environment_.attempt([&] {
    if (!entry.is(Entry::kFromMain) || (level.away != nullptr && level.away->isMain()))
      return environment_.there(release);
    // At once where the main thread is waiting, since the object may hold another that is valid only until it goes on.
    WaitingThread* caller = level.remote;
    if (caller == nullptr || !caller->isMain() || !caller->hold())
      return releaseOnMainThread(entry.object, entry.is(Entry::kBlock));
    const Failure failure = caller->run(release);
    caller->letGo();
    rethrow(failure);
  });
}

void ObjectTable::remove(Handle handle) {
  if (napi_ref wrapper = std::exchange(entries_[handle].wrapper, nullptr))
    napi_delete_reference(environment_.env, wrapper);
  release(handle);
  entries_[handle].next = std::exchange(firstFree_, handle);
  used_--;
}

bool ObjectTable::isCollected(Handle handle) {
  return entries_[handle].wrapper != nullptr && entries_[handle].pins == 0 && wrapperOf(handle) == nullptr;
}

void ObjectTable::sweepIfCollected() {
  if (collections_.takeHasCollected()) return sweep();
  sweepAtCount_ = used_ + kCountBetweenSweeps;
  sweepAtKilobytes_ = kilobytes_ + kKilobytesBetweenSweeps;
}

void ObjectTable::afterFullCollection() {
  if (!environment_.canRunScript()) return;
  sweep();
  bridge_.notify(Bridge::kCollected, {});
  reportUncaught(environment_.env);
}

void ObjectTable::sweep() {
  if (!environment_.canRunScript()) return;
  // No sweep may start inside this one, as it could where a dealloc calls back into JavaScript.
  sweepAtCount_ = SIZE_MAX;
  sweepAtKilobytes_ = UINT64_MAX;
  {
    const NativeCall call(environment_, NativeCall::kHousekeeping);
    for (Handle start = 1; start < entries_.size(); start += kCountBetweenSweeps) {
      napi_handle_scope scope = nullptr;
      napi_open_handle_scope(environment_.env, &scope);
      for (Handle handle = start; handle < std::min(start + kCountBetweenSweeps, entries_.size()); handle++) {
        // Prefetched, since most references and objects have left the processor's cache by now.
        const Entry& ahead = entries_[std::min<size_t>(handle + kPrefetchDistance, entries_.size() - 1)];
        __builtin_prefetch(ahead.wrapper);
        __builtin_prefetch(ahead.object);
        if (isCollected(handle)) remove(handle);
      }
      napi_close_handle_scope(environment_.env, scope);
    }
  }
  // In proportion to the table, so that each object pays for a constant share of the sweeps.
  sweepAtCount_ = used_ + std::max({kCountBetweenSweeps, used_ / 2, entries_.size() / 4});
  sweepAtKilobytes_ = kilobytes_ + std::max<uint64_t>(kKilobytesBetweenSweeps, entries_.size() / 4);
}

void ObjectTable::close(bool releaseObjects) {
  collections_.close();
  for (Handle handle = 1; handle < entries_.size(); handle++) {
    // A Worker that is terminated may leave an object pinned, or still without its wrapper.
    if (entries_[handle].wrapper == nullptr && !entries_[handle].is(Entry::kOwned)) continue;
    entries_[handle].pins = 0;
    if (!releaseObjects) entries_[handle].flags &= ~Entry::kOwned;
    remove(handle);
  }
  if (!releaseObjects) return;
  entries_ = {};
  buckets_ = {};
  entries_.shrink_to_fit();
  buckets_.shrink_to_fit();
}

}  // namespace objcrt
