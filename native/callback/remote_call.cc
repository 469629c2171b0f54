#include "callback/remote_call.h"

#include <chrono>

#include "core/main_thread.h"
#include "core/native_call.h"
#include "platform/block_literal.h"
#include "platform/messages.h"
#include "platform/threads.h"

namespace objcrt {
namespace {

using std::chrono::milliseconds;

// How long a callback waits for one native call of the JavaScript thread. It is counted in ticks, so time that the
// process spends suspended does not count.
struct Patience {
  milliseconds tick;
  unsigned ticks;
};
constexpr Patience kUntilStalled{milliseconds{100}, 50};
// An observer often runs under a lock of the object that changed, and nothing needs its result.
constexpr Patience kForObserver{milliseconds{10}, 10};
constexpr Patience kForContendedObserver{milliseconds{1}, 2};

bool observesKeys(const Callback& callback) {
  return callback.selector != nullptr &&
         sel_isEqual(callback.selector, OBJCRT_SEL("observeValueForKeyPath:ofObject:change:context:")) != NO;
}

bool isInstance(id object) { return mayBeObject(object) && class_isMetaClass(object_getClass(object)) == NO; }

// With the receiver or the block itself. `visit` gets each one's kind and the index of its word.
template <typename Visit>
void forEachReference(const Signature& signature, Visit visit) {
  if (signature.leading > 0) visit(signature.leading == 1 ? Value::Kind::kBlock : Value::Kind::kObject, 0U);
  for (const Value& parameter : signature.parameters) {
    if (parameter.isReference()) visit(parameter.kind, parameter.word);
  }
}

}  // namespace

bool isObserver(const Callback& callback, const Word* words) {
  const Signature& signature = *callback.signature;
  if (callback.hasFallback || signature.result.kind != Value::Kind::kVoid) return false;
  if (observesKeys(callback)) return true;
  if (signature.parameters.size() != 1 || signature.parameters[0].kind != Value::Kind::kObject) return false;
  const id argument = signature.lastObject(words);
  return mayBeObject(argument) && descendsFrom(object_getClass(argument), asClass(OBJCRT_CLASS("NSNotification")));
}

bool canBeRetained(id object) {
  if (!isInstance(object)) return false;
  const Class cls = object_getClass(object);
  return !descendsFrom(cls, asClass(OBJCRT_CLASS("NSAutoreleasePool"))) &&
         (descendsFrom(cls, asClass(OBJCRT_CLASS("NSObject"))) ||
          inheritedOrOwnMethod(cls, OBJCRT_SEL("retain")) != nullptr);
}

void KeptReferences::keep(Value::Kind kind, Word& word) {
  const id object = reinterpret_cast<id>(word);
  if (object == nil || (kind != Value::Kind::kBlock && !canBeRetained(object))) return;
  const id kept = kind == Value::Kind::kBlock ? static_cast<id>(_Block_copy(object)) : objc_retain(object);
  word = reinterpret_cast<Word>(kept);
  references_.emplace_back(kind, kept);
}

void KeptReferences::release() {
  for (const auto& [kind, object] : std::exchange(references_, {})) {
    kind == Value::Kind::kBlock ? _Block_release(object) : objc_release(object);
  }
}

void KeptReferences::releaseOnMain() {
  for (const auto& [kind, object] : std::exchange(references_, {}))
    releaseOnMainThread(object, kind == Value::Kind::kBlock);
}

RemoteCall::RemoteCall(const Callback& callback, const Word* words)
    : WaitingThread(callback.bridge->environment),
      callback_(callback),
      words_(words, words + callback.signature->argumentWords),
      result_(callback.signature->resultWords),
      deallocating_(platform::deallocatingOnThisThread()),
      isObserver_(isObserver(callback, words)) {
  arrive();
  BackgroundSend* send = BackgroundSend::current();
  if (send != nullptr && send->environment == &environment_) backgroundSend_ = send->shared_from_this();
}

void RemoteCall::make(const Callback& callback, const Word* words, Word* result, Reply& reply) {
  const auto call = std::make_shared<RemoteCall>(callback, words);
  if (const BackgroundSend* background = call->backgroundSend_.get()) {
    if (std::count(background->suppressed.begin(), background->suppressed.end(), callback.identity()) > 0) return;
  }
  call->reply_.callersErrno = reply.callersErrno;
  const bool mayWait = call->mayWait();
  call->keepArguments();
  TaskQueue& tasks = call->environment_.tasks;
  std::unique_lock lock(tasks.mutex);
  if ((mayWait || call->canBeLate_) && tasks.post(call)) {
    if (mayWait && call->await(lock)) {
      std::copy(call->result_.begin(), call->result_.end(), result);
      reply = std::move(call->reply_);
    } else {
      reply.outcome = call->giveUp();
    }
  }
  call->isWaiting_ = false;
  // Where JavaScript has still to run it, or is running it, that thread lets the arguments go.
  const bool isOver = call->state_ == State::kQueued || call->state_ == State::kDone;
  lock.unlock();
  if (isOver) call->kept_.release();
}

bool RemoteCall::mayWait() {
  bool needsClass = false;
  forEachReference(*callback_.signature, [&](Value::Kind kind, uint32_t word) {
    const id object = reinterpret_cast<id>(words_[word]);
    if (kind == Value::Kind::kBlock || !mayBeObject(object) || platform::isTagged(object)) return;
    if (!platform::isInitializing(object_getClass(object))) return;
    isInitializing_ = true;
    // Wrapping a class sends it nothing. But a hook on a class method, such as alloc, would wrap an instance. And
    // JavaScript may already be waiting for the +initialize that it is asked to run.
    const bool isReceiver = word == 0 && callback_.selector != nullptr;
    const bool isInitialize = isReceiver && sel_isEqual(callback_.selector, OBJCRT_SEL("initialize")) != NO;
    needsClass |= isInstance(object) || (isReceiver && callback_.hasFallback != isInitialize);
  });
  return !needsClass && platform::mayWaitForAnotherThread();
}

void RemoteCall::keepArguments() {
  const HooksOff hooksOff;
  const Signature& signature = *callback_.signature;
  // Key-value observing's one pointer is its context, which is compared and not read.
  canBeLate_ =
      isObserver_ || (!callback_.hasFallback && signature.result.kind == Value::Kind::kVoid && !signature.hasPointers);
  if (isObserver_ && observesKeys(callback_)) {
    // Foundation changes the same dictionary for the next change.
    Word& change = words_[signature.parameters[2].word];
    if (change != 0)
      change = reinterpret_cast<Word>(kept_.adopt(message(reinterpret_cast<id>(change), OBJCRT_SEL("copy"))));
  }
  forEachReference(signature, [&](Value::Kind kind, uint32_t word) {
    const id object = reinterpret_cast<id>(words_[word]);
    const bool isBlock = kind == Value::Kind::kBlock;
    if (object == nil || (!isBlock && !isInstance(object))) return;
    // An init may free its receiver outright.
    if (word == 0 && (callback_.ownership & kConsumesReceiver) != 0) return;
    if (isBlock ? platform::canKeepBlock(*reinterpret_cast<platform::BlockLiteral*>(object))
                : canBeRetained(object) && !platform::isDeallocating(object)) {
      kept_.keep(kind, words_[word]);
    } else {
      canBeLate_ = false;
    }
  });
}

bool RemoteCall::await(std::unique_lock<std::mutex>& lock) {
  TaskQueue& tasks = environment_.tasks;
  const Patience patience = !isImpatient()                                           ? kUntilStalled
                            : environment_.contendedObserver == callback_.identity() ? kForContendedObserver
                                                                                     : kForObserver;
  uint64_t polls = tasks.pollCount();
  unsigned ticks = 0;
  while (state_ != State::kDone) {
    if (runErrand(lock)) {
      ranCallerWork_ = true;
      ticks = 0;
      continue;
    }
    // A callback that calls process.exit never returns, and Node then waits for its Workers.
    if (tasks.isRefusing()) return false;
    const uint64_t running = environment_.runningCall;
    if (running != 0 && running != blockingCall_) ticks = 0;
    if (running != 0) blockingCall_ = running;
    if (polls != tasks.pollCount()) ticks = 0;
    polls = tasks.pollCount();
    const uint64_t hopelessCall = isImpatient() ? environment_.outwaitedCall : environment_.stalledCall;
    if (running != 0 && holds_ == 0 && (ticks >= patience.ticks || running == hopelessCall)) return false;
    if (changed_.wait_for(lock, patience.tick) == std::cv_status::timeout) {
      if (running != 0) ticks++;
      // A nested run loop answers this, and so is not taken for a stall.
      tasks.signalRunLoop();
    }
  }
  return true;
}

Reply::Outcome RemoteCall::giveUp() {
  const bool hadStarted = state_ == State::kRunning;
  if (blockingCall_ != 0) {
    isImpatient() ? environment_.contendedObserver = callback_.identity() : environment_.stalledCall = blockingCall_;
    environment_.outwaitedCall = blockingCall_;
  }
  if (canBeLate_ && (!hadStarted || isObserver_)) {
    state_ = State::kLate;
    if (!hadStarted) environment_.tasks.markLate(*this);
    return Reply::Outcome::kReturned;
  }
  if (hadStarted || !callback_.hasFallback) environment_.failedCall = blockingCall_;
  hadStarted ? void(state_ = State::kAbandoned) : environment_.tasks.remove(this);
  // A started callback has taken over an init's receiver, and an original must not run twice.
  const bool isSpent = ranCallerWork_ || (hadStarted && (callback_.ownership & kConsumesReceiver) != 0);
  return isSpent ? Reply::Outcome::kReturned : Reply::Outcome::kNotRun;
}

RemoteCall::State RemoteCall::state() const {
  const std::lock_guard lock(environment_.tasks.mutex);
  return state_;
}

void RemoteCall::run(std::unique_lock<std::mutex>& lock) {
  if (state_ == State::kQueued) state_ = State::kRunning;
  lock.unlock();
  if (!callback_.isDisposed())
    runInScript(callback_, words_.data(), result_.data(), reply_, this, backgroundSend_.get());
  lock.lock();
  if (state_ == State::kRunning) return cancel();
  lock.unlock();
  {
    const NativeCall call(environment_, NativeCall::kHousekeeping);
    environment_.attempt([this] { isMain() ? kept_.releaseOnMain() : kept_.release(); });
  }
  lock.lock();
}

void RemoteCall::cancel() {
  state_ = State::kDone;
  changed_.notify_one();
}

Failure RemoteCall::runOnCaller(const std::function<void()>& work) {
  std::unique_lock lock(environment_.tasks.mutex);
  if (state_ == State::kAbandoned) return stallFailure();
  if (state_ == State::kLate) {
    lock.unlock();
    return guarded(work);
  }
  return run(work, lock);
}

}  // namespace objcrt
