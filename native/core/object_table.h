// Gives each object that JavaScript holds a small integer, and finds its one wrapper by address.
#pragma once

#include <node_api.h>

#include <unordered_map>
#include <vector>

#include "core/collection_watch.h"
#include "core/death_watch.h"
#include "core/environment.h"

namespace objcrt {

using Handle = uint32_t;  // Zero is nil.

struct Entry {
  enum Flag : uint32_t {
    kClass = 1 << 0,          // Lives for good, and JavaScript keeps its wrapper.
    kBlock = 1 << 1,          // Counted with _Block_copy and _Block_release.
    kOwned = 1 << 2,          // The entry holds one reference.
    kLinked = 1 << 3,         // Found by address.
    kReleased = 1 << 4,       // Stays until its wrapper is collected, so that a handle never names another object.
    kUninitialized = 1 << 5,  // Came from alloc, and has had no init.
    kLentToInit = 1 << 6,     // A running init has its reference.
    kBorrowed = 1 << 7,       // Valid until a callback returns.
    // Of a class, about its instances:
    kMakesClasses = 1 << 8,
    kMakesBlocks = 1 << 9,
    kCountsReferences = 1 << 10,
    kHasInit = 1 << 11,
    // Of an object again: it is no longer taken for uninitialized, yet JavaScript may still owe it an init.
    kMayTakeInit = 1 << 12,
    kFromAlloc = 1 << 13,  // A script's own alloc gave it, so another alloc that gives it shows a shared placeholder.
    kUncounted = 1 << 14,  // Its root class has no -retain.
    kWatched = 1 << 15,    // It has a DeathWatch.
    // Of a class again:
    kOverridesRelease = 1 << 16,
    kMakesPools = 1 << 17,
    kMakesDelegates = 1 << 18,
    // Of an object. JavaScript follows where these go, so the fast path turns them away.
    kDelegate = 1 << 19,
    kCarrier = 1 << 21,   // It holds a delegate.
    kFromMain = 1 << 22,  // Its dealloc may need the main thread, so it is released there.
    kNoObject = 1 << 23,  // It was declared as an object, and cannot be one.
    kTagged = 1 << 20,    // Only in what JavaScript is told.
  };

  bool is(unsigned mask) const { return (flags & mask) != 0; }

  id object = nil;
  napi_ref wrapper = nullptr;  // Weak.
  Handle next = 0;             // In its bucket, or in the free list.
  uint32_t pins = 0;           // Calls that are using it now.
  uint32_t kilobytes = 0;
  uint32_t flags = 0;
};

// How an object reaches the table.
enum class Transfer : uint8_t { kUnowned, kOwned, kAllocated };

class ObjectTable {
 public:
  explicit ObjectTable(Bridge& bridge, Environment& environment);

  // The reference is good only until the table is next changed.
  Entry& operator[](Handle handle) { return entries_[handle]; }
  bool holds(Handle handle) const { return handle < entries_.size(); }

  // Zero if the address has no entry.
  Handle find(id object) const;

  // These give an object an entry if it has none. They send messages, so they belong inside a guard.
  Handle claim(id object, Transfer transfer);
  Handle claimAllocated(id object, Class receiver);
  Handle claimBlock(id block, Transfer transfer);
  Handle claimClass(Class cls);

  // An entry with no wrapper and no identity, for a value that is needed during one call. Takes the reference.
  Handle addTemporary(id object, uint32_t kind);
  void removeTemporary(Handle handle) { remove(handle); }

  // Null if the entry has no wrapper yet, or if it was collected.
  napi_value wrapperOf(Handle handle);
  void adopt(Handle handle, napi_value wrapper);

  // Tells V8 how much memory the wrapper keeps alive.
  void reportMemory(Handle handle, double bytes);

  // Makes the entry the one that its address finds, unless another is.
  void link(Handle handle);

  // The entry's reference passes to an init.
  void lendToInit(Handle handle);

  // Gives up the reference, as soon as no call is using it.
  void release(Handle handle);

  void pin(Handle handle) { entries_[handle].pins++; }
  void unpin(Handle handle) {
    Entry& entry = entries_[handle];
    if (--entry.pins == 0 && entry.is(Entry::kReleased)) dropReference(handle);
  }

  // Releases what was collected, if enough has been added since the last time. A synchronous loop never reaches
  // the event loop, where a full collection is followed by a sweep anyway.
  void sweepIfDue() {
    if (used_ >= sweepAtCount_ || kilobytes_ >= sweepAtKilobytes_) sweepIfCollected();
  }

  void close(bool releaseObjects);

 private:
  Handle add(id object, uint32_t flags);
  Handle addBorrowed(id object, uint32_t kind);
  uint32_t flagsForClass(Class cls);
  void watch(Handle handle);
  bool releaseIfDead(Handle handle);
  void unwatch(Handle handle);
  void unlink(Handle handle);
  void dropReference(Handle handle);
  void releaseElsewhere(const Entry& entry);
  void remove(Handle handle);
  void growBuckets();
  bool isCollected(Handle handle);
  void sweepIfCollected();
  void afterFullCollection();
  void sweep();

  Bridge& bridge_;
  Environment& environment_;
  CollectionWatch collections_;
  std::vector<Entry> entries_;
  std::vector<Handle> buckets_;
  std::unordered_map<Handle, DeathWatch> watches_;
  unsigned bucketBits_;
  Handle firstFree_ = 0;
  size_t used_ = 0;
  size_t sweepAtCount_;
  uint64_t kilobytes_ = 0;
  uint64_t sweepAtKilobytes_;
};

}  // namespace objcrt
