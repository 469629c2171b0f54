// The steps of one call from JavaScript, which a synchronous send and sendAsync share.
#pragma once

#include <cerrno>
#include <list>

#include "callback/interceptor.h"
#include "core/bridge.h"
#include "core/weak.h"
#include "platform/block_literal.h"

namespace objcrt {

// Why a call was not made. JavaScript knows the names, so it words the error.
enum SendStatus : int32_t { kSent, kClassChanged, kWasReleased, kNotInitialized, kBadString };
constexpr int32_t kReceiverPosition = -1;

// In an object's slot: the JavaScript argument at that position is a string, to be passed as an NSString.
constexpr int32_t kStringArgument = -1;

class Invocation {
 public:
  // `handles` has room for each parameter.
  Invocation(Bridge& bridge, const Site& site, Word* words, Word* result, int32_t* handles)
      : bridge_(bridge), site_(site), words_(words), result_(result), handles_(handles) {}

  // Copies the arguments out of the frame and pins their objects. False, with the frame's status set, to refuse.
  template <bool kHasReferences = true>
  OBJCRT_INLINE bool load(FrameHeader& frame) {
    const Signature& signature = site_.signature;
    if (site_.kind != Site::Kind::kFunction && !loadReceiver(frame)) return false;
    const auto* slots = reinterpret_cast<const uint8_t*>(&frame);
    int32_t position = 0;
    for (const Value& parameter : signature.parameters) {
      if (!kHasReferences || !parameter.isReference()) {
        parameter.load(slots + parameter.offset, words_ + parameter.word);
      } else if (!loadReference(frame, parameter, position)) {
        return false;
      }
      position++;
    }
    bridge_.objects.pin(receiver_);
    if (kHasReferences) forEachHandle([this](Handle handle) { bridge_.objects.pin(handle); });
    return true;
  }

  // The same for a scalar call in the fast frame.
  OBJCRT_INLINE bool loadFast(FrameHeader& frame) {
    if (site_.kind != Site::Kind::kFunction && !loadReceiver(frame)) return false;
    const uint8_t* slots = reinterpret_cast<const uint8_t*>(&frame + 1) + sizeof(Word);
    const FastArguments& arguments = site_.fastArguments;
    for (size_t index = 0; index < arguments.count; index++)
      words_[arguments.words[index]] = wordInHalves(slots + index * sizeof(Word));
    bridge_.objects.pin(receiver_);
    return true;
  }

  bool hasStrings() const { return hasStrings_; }

  // The position of the first string that Foundation would not take, or -1.
  int32_t makeStrings(napi_callback_info info);

  // On the JavaScript thread, before run().
  void giveWhatIsConsumed() {
    if (site_.has(kConsumesReceiver)) lendReceiverToInit();
    if (site_.has(kConsumesLastArgument)) objc_retain(site_.signature.lastObject(words_));
  }

  // On any thread.
  OBJCRT_INLINE void run() {
    const Signature& signature = site_.signature;
    if (site_.kind == Site::Kind::kMessage)
      return signature.call(platform::messenger(receiverObject_, site_.selector, signature.messenger), words_, result_);
    const IMP function = target();
    int& threadsErrno = errno;
    threadsErrno = errno_;
    signature.call(function, words_, result_);
    errno_ = threadsErrno;
  }

  // On the thread that ran it. Retains an object result, where it can be. True if nothing then needs that thread's
  // pool.
  bool keepResult();

  // On the same thread: whether the result's class is in +initialize, so that any other would wait to retain it.
  bool hasInitializingResult() const;

  // Back on the JavaScript thread, while the pool that run() used is still there, unless the result was kept.
  void claimResult();

  // Lets go of all but the result.
  template <bool kHasReferences = true>
  OBJCRT_INLINE void unload(const Failure& failure) {
    if constexpr (kHasReferences) {
      if (initWatch_ != nullptr) settleInit(failure);
      if (hasStrings_) releaseStrings();
      forEachHandle([this](Handle handle) { bridge_.objects.unpin(handle); });
    }
    bridge_.objects.unpin(receiver_);
  }

  // Writes the result into the frame. An object's wrapper is returned; if it has none, the frame tells how to make it.
  template <bool kHasReferences = true>
  OBJCRT_INLINE napi_value storeResult(FrameHeader& frame) {
    const Value& value = site_.signature.result;
    frame.status = kSent;
    if (site_.kind == Site::Kind::kFunction) bridge_.words[memory::kErrno] = errno_;
    if (callersErrno_ != nullptr) *callersErrno_ = errno_;
    if (kHasReferences && value.isReference()) return storeReference(frame);
    value.store(result_, reinterpret_cast<uint8_t*>(&frame) + value.offset);
    return nullptr;
  }

  void discardResult();

 private:
  // What any other kind of site than a message calls.
  IMP target() const {
    if (site_.kind == Site::Kind::kOriginal) return static_cast<const Interceptor*>(site_.target)->original();
    if (site_.kind == Site::Kind::kSuper) return class_getMethodImplementation(site_.cls, site_.selector);
    if (site_.kind == Site::Kind::kFunction) return reinterpret_cast<IMP>(site_.target);
    return castFunction<IMP>(reinterpret_cast<platform::BlockLiteral*>(receiverObject_)->invoke);
  }

  OBJCRT_INLINE bool isUsable(FrameHeader& frame, const Entry& entry, int32_t position) const {
    constexpr uint32_t kUnusable = Entry::kReleased | Entry::kUninitialized;
    if (!entry.is(kUnusable | Entry::kUncounted | Entry::kDelegate | Entry::kCarrier)) return true;
    const bool isReceiver = position == kReceiverPosition;
    if (!entry.is(kUnusable)) {
      // Only the general path follows delegates, and knows which methods would retain an argument that has no -retain.
      const bool isFast = reinterpret_cast<int32_t*>(&frame) == bridge_.words + memory::kFastFrame;
      if (!isFast || (isReceiver && !entry.is(Entry::kCarrier))) return true;
    } else if (!entry.is(Entry::kReleased) && isReceiver && site_.has(Site::kTakesUninitialized)) {
      return true;
    }
    frame.status = entry.is(Entry::kReleased) ? kWasReleased : kNotInitialized;
    frame.detail = position;
    return false;
  }

  OBJCRT_INLINE bool loadReceiver(FrameHeader& frame) {
    receiver_ = frame.receiver;
    const Entry& entry = bridge_.objects[receiver_];
    if (!isUsable(frame, entry, kReceiverPosition)) return false;
    receiverObject_ = entry.object;
    if (site_.kind == Site::Kind::kMessage && site_.cls != Nil && object_getClass(entry.object) != site_.cls) {
      frame.status = kClassChanged;
      return false;
    }
    if (site_.continuesCallersCall() && bridge_.environment.level.callersErrno != nullptr) {
      callersErrno_ = bridge_.environment.level.callersErrno;
      errno_ = *callersErrno_;
    }
    words_[0] = reinterpret_cast<Word>(entry.object);
    if (site_.kind != Site::Kind::kBlock) words_[1] = reinterpret_cast<Word>(site_.selector);
    return true;
  }

  OBJCRT_INLINE bool loadReference(FrameHeader& frame, const Value& parameter, int32_t position) {
    const int32_t handle =
        *reinterpret_cast<const int32_t*>(reinterpret_cast<const uint8_t*>(&frame) + parameter.offset);
    handles_[references_++] = handle;
    if (handle == kStringArgument) {
      words_[parameter.word] = 0;
      hasStrings_ = true;
      return true;
    }
    const Entry& entry = bridge_.objects[static_cast<Handle>(handle)];
    words_[parameter.word] = reinterpret_cast<Word>(entry.object);
    return isUsable(frame, entry, position);
  }

  template <typename Visit>
  void forEachHandle(Visit visit) const {
    for (size_t index = 0; index < references_; index++) {
      if (handles_[index] > 0) visit(static_cast<Handle>(handles_[index]));
    }
  }

  template <typename Visit>
  void forEachString(Visit visit) const;
  void releaseStrings();
  void lendReceiverToInit();
  void settleInit(const Failure& failure);
  napi_value storeReference(FrameHeader& frame);

  Bridge& bridge_;
  const Site& site_;
  Word* words_;
  Word* result_;
  int32_t* handles_;
  size_t references_ = 0;
  id receiverObject_ = nil;
  Handle receiver_ = 0;
  Handle resultHandle_ = 0;
  int errno_ = 0;
  int* callersErrno_ = nullptr;
  bool hasStrings_ = false;
  bool isResultKept_ = false;
  std::list<Weak>* initWatch_ = nullptr;
};

}  // namespace objcrt
