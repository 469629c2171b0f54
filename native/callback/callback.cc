#include "callback/callback.h"

#include <cerrno>

#include "callback/remote_call.h"
#include "callback/script_entry.h"
#include "platform/messages.h"

namespace objcrt {
namespace {

// A frame's status: on entry, whether an exception may be raised; on return, that its receiver is one to raise.
constexpr int32_t kMayRaise = 1;
constexpr int32_t kRaise = 2;
// After a throw: the callback serves many listeners, so it is to run again.
constexpr int32_t kRunAgain = 3;

Handle claimArgument(Bridge& bridge, Value::Kind kind, Word word, Transfer transfer) {
  const id object = reinterpret_cast<id>(word);
  Handle handle = 0;
  bridge.environment.attempt([&] {
    handle = kind == Value::Kind::kBlock ? bridge.objects.claimBlock(object, transfer)
                                         : bridge.objects.claim(object, transfer);
  });
  // Only the receiver of an init arrives owned, and that init may hand it on to another.
  if (transfer == Transfer::kOwned && handle != 0) bridge.objects[handle].flags |= Entry::kMayTakeInit;
  return handle;
}

napi_value wrapArgument(Bridge& bridge, Value::Kind kind, Word word, Transfer transfer) {
  return bridge.wrapper(claimArgument(bridge, kind, word, transfer));
}

OBJCRT_INLINE napi_value wrapReceiver(const Callback& callback, Word word, SharedHandles* shared) {
  Bridge& bridge = *callback.bridge;
  const bool isConsumed = (callback.ownership & kConsumesReceiver) != 0;
  if (shared == nullptr || isConsumed) {
    return wrapArgument(bridge, Value::Kind::kObject, word, isConsumed ? Transfer::kOwned : Transfer::kUnowned);
  }
  const Entry& last = bridge.objects[shared->receiver != nullptr ? shared->receiverHandle : 0];
  if (last.object != reinterpret_cast<id>(word) || !last.is(Entry::kLinked)) {
    shared->receiverHandle = claimArgument(bridge, Value::Kind::kObject, word, Transfer::kUnowned);
    shared->receiver = bridge.wrapper(shared->receiverHandle);
  }
  return shared->receiver;
}

enum class Listened : uint8_t { kReturned, kThrew, kSkipped };

// Objects go as the listener's own arguments, and the rest through the frame.
OBJCRT_INLINE Listened callListener(const Callback& callback, const ScriptEntry& entry, const Word* words,
                                    bool mayRaise, SharedHandles* shared) {
  Bridge& bridge = *callback.bridge;
  const Signature& signature = *callback.signature;
  FrameHeader& frame = *entry.frame();
  napi_value receiver = nullptr;
  if (signature.leading != 2) {
    napi_get_undefined(bridge.env, &receiver);
  } else {
    receiver = wrapReceiver(callback, words[0], shared);
    if (receiver == nullptr) return Listened::kThrew;
  }
  auto* objects = static_cast<napi_value*>(__builtin_alloca((signature.parameters.size() + 1) * sizeof(napi_value)));
  size_t count = 0;
  for (const Value& parameter : signature.parameters) {
    if (!parameter.isReference()) {
      parameter.store(words + parameter.word, reinterpret_cast<uint8_t*>(&frame) + parameter.offset);
    } else {
      objects[count] = wrapArgument(bridge, parameter.kind, words[parameter.word], Transfer::kUnowned);
      if (objects[count++] == nullptr) return Listened::kThrew;
    }
  }
  // Wrapping may have waited for a lock of the caller's, until the caller gave up.
  const RemoteCall* remote = bridge.environment.level.remote;
  if (remote != nullptr && remote->isAbandoned()) return Listened::kSkipped;
  frame = {callback.token, 0, mayRaise ? kMayRaise : 0, 0};
  entry.publishFrame();
  napi_value listener =
      shared != nullptr && shared->listener != nullptr ? shared->listener : bridge.listener(Bridge::kCallback);
  if (shared != nullptr) shared->listener = listener;
  napi_value kept = nullptr;
  return napi_call_function(bridge.env, receiver, listener, count, objects, &kept) == napi_ok ? Listened::kReturned
                                                                                              : Listened::kThrew;
}

OBJCRT_INLINE void takeResult(const Callback& callback, const FrameHeader& frame, Word* result, Reply& reply) {
  ObjectTable& objects = callback.bridge->objects;
  if (frame.status == kRaise) {
    reply.outcome = Reply::Outcome::kRaised;
    reply.exception = objc_retain(objects[frame.receiver].object);
    return;
  }
  const Value& value = callback.signature->result;
  const uint8_t* slot = reinterpret_cast<const uint8_t*>(&frame) + value.offset;
  if (!value.isReference()) return value.load(slot, result);
  const Handle handle = *reinterpret_cast<const Handle*>(slot);
  const Entry entry = objects[handle];
  *result = reinterpret_cast<Word>(entry.object);
  // An override of alloc passes it on, to a caller that sees it for the first time.
  objects[handle].flags &= ~Entry::kFromAlloc;
  if (!entry.is(Entry::kOwned | Entry::kLentToInit)) return;
  // The init that follows a hooked alloc may free or move its receiver, so no wrapper may go on holding it. The caller
  // takes the wrapper's own reference, since a subclass may not be ready for -retain until its own alloc has ended.
  if (callback.hasFallback && (callback.ownership & kAllocates) != 0 && entry.is(Entry::kUninitialized)) {
    objects[handle].flags &= ~Entry::kOwned;
    return objects.release(handle);
  }
  const bool isBlock = entry.is(Entry::kBlock);
  const auto keep = [&] { return isBlock ? static_cast<id>(_Block_copy(entry.object)) : objc_retain(entry.object); };
  const id kept = callback.bridge->environment.there(keep);
  if ((callback.ownership & kReturnsOwned) == 0) (isBlock ? reply.keptBlocks : reply.kept).push_back(kept);
}

// A background send has its thread to itself, so any loop that runs there is that send's own.
bool isFromLoop(const NativeCall* call, const BackgroundSend* background, RemoteCall* remote) {
  if (call != nullptr) return call->runsLoop;
  bool isRunning = background->runsLoop;
  const auto ask = [&] {
    const HooksOff hooksOff;
    isRunning =
        message(message(OBJCRT_CLASS("NSRunLoop"), OBJCRT_SEL("currentRunLoop")), OBJCRT_SEL("currentMode")) != nil;
  };
  if (background->hasOwnThread) remote->runOnCaller(ask).discard();
  return isRunning;
}

void reportError(const Callback& callback, NativeCall* call, BackgroundSend* background, RemoteCall* remote,
                 bool runsAgain) {
  napi_env env = callback.bridge->env;
  if (call == nullptr && background == nullptr) return reportUncaught(env);
  napi_value error = nullptr;
  napi_get_and_clear_last_exception(env, &error);
  // A loop may run for as long as the user likes, so its errors do not wait to be seen.
  if (isFromLoop(call, background, remote)) {
    runsAgain = true;
    callback.bridge->notify(Bridge::kLoopError, {error});
    reportUncaught(env);
  }
  const uint64_t suppressed = runsAgain ? 0 : callback.identity();
  if (call != nullptr) return call->noteCallbackError(suppressed, error);
  if (background->error == nullptr) background->error = keepValue(env, error);
  if (!runsAgain) background->suppressed.push_back(suppressed);
}

// A callback that comes out of a call that was made on its thread makes its own calls there too.
void serve(Environment& environment, RemoteCall& remote) {
  Level& level = environment.level;
  level.remote = &remote;
  level.wrapsForMain = remote.isMain();
  const WaitingThread* outer = level.outer->away;
  const bool staysThere = remote.isInitializing() || (outer != nullptr && outer->isSameThread(remote));
  if (staysThere && remote.hold()) environment.goAway(remote);
}

OBJCRT_INLINE void runHere(const Callback& callback, const Word* words, Word* result, Reply& reply, RemoteCall* remote,
                           BackgroundSend* background, bool isFromThisThread) {
  Environment& environment = callback.bridge->environment;
  if (!callback.bridge->root()) return void(reply.outcome = Reply::Outcome::kNotRun);
  const bool isLoading = environment.call != nullptr && environment.call->loadsLibrary;
  const bool aboveScript = environment.call != nullptr && environment.call->isFromScript();
  NativeCall* call = aboveScript && isFromThisThread ? environment.call : nullptr;
  if (call != nullptr && call->isSuppressed(callback.identity())) return;

  SharedHandles* shared = call != nullptr ? call->sharedHandles() : nullptr;
  const ScriptEntry entry(*callback.bridge, callback.signature->frameSize,
                          aboveScript ? ScriptEntry::kAboveScript : ScriptEntry::kOutermost, shared);
  if (remote != nullptr) serve(environment, *remote);
  environment.level.keptForCaller = &reply.kept;
  environment.level.callersErrno = &reply.callersErrno;
  if (callback.signature->leading == 2) environment.level.receiver = reinterpret_cast<id>(words[0]);
  // An exception would end a loop, which has to go on, and cannot unwind the system's loader.
  const bool mayRaise =
      !isLoading && (call != nullptr ? !call->runsLoop : background != nullptr && !background->runsLoop);
  reply.outcome = Reply::Outcome::kReturned;
  if (entry.frame() == nullptr) {
    napi_throw_range_error(environment.env, nullptr, "Maximum call stack size exceeded");
  } else if (const Listened listened = callListener(callback, entry, words, mayRaise, shared);
             listened != Listened::kThrew) {
    if (listened == Listened::kSkipped) return;
    const bool sendsMessages = callback.signature->result.isReference() || entry.frame()->status == kRaise;
    const auto take = [&] { takeResult(callback, *entry.frame(), result, reply); };
    return sendsMessages ? environment.attempt(take) : take();
  }
  // Such a send may have settled already.
  if (remote != nullptr && remote->isCallerGone()) background = nullptr;
  reportError(callback, call, background, remote, entry.frame() != nullptr && entry.frame()->status == kRunAgain);
}

}  // namespace

void runInScript(const Callback& callback, const Word* words, Word* result, Reply& reply, RemoteCall* remote,
                 BackgroundSend* background) {
  runHere(callback, words, result, reply, remote, background, false);
}

bool invoke(const Callback& callback, Word* words, Word* result) {
  Environment& environment = callback.bridge->environment;
  if (!environment.canRunScript()) return false;
  Reply reply;
  reply.callersErrno = errno;
  if (environment.isCurrentThread()) {
    // Earlier changes from other threads come first.
    if (environment.tasks.hasLateTasks() && isObserver(callback, words)) environment.tasks.runLateTasks();
    runHere(callback, words, result, reply, nullptr, nullptr, true);
  } else {
    RemoteCall::make(callback, words, result, reply);
  }
  for (id object : reply.kept) objc_autorelease(object);
  for (id block : reply.keptBlocks) platform::autoreleaseBlock(block);
  errno = reply.callersErrno;
  if (reply.outcome == Reply::Outcome::kRaised) objc_exception_throw(objc_autorelease(reply.exception));
  return reply.outcome != Reply::Outcome::kNotRun;
}

}  // namespace objcrt
