#include "callback/remote_call.h"

#include <chrono>

#include "core/native_call.h"
#include "platform/block_literal.h"
#include "platform/threads.h"

namespace objcrt {
namespace {

// The wait is counted in ticks, so time that the process spends suspended does not count.
constexpr std::chrono::milliseconds kTick{100};
constexpr unsigned kTicksUntilStalled = 50;

}  // namespace

void KeptReferences::keep(Value::Kind kind, Word& word) {
  const id object = reinterpret_cast<id>(word);
  if (object == nil) return;
  const id kept = kind == Value::Kind::kBlock ? static_cast<id>(_Block_copy(object)) : objc_retain(object);
  word = reinterpret_cast<Word>(kept);
  references_.emplace_back(kind, kept);
}

void KeptReferences::release() {
  for (const auto& [kind, object] : std::exchange(references_, {})) {
    kind == Value::Kind::kBlock ? _Block_release(object) : objc_release(object);
  }
}

RemoteCall::RemoteCall(const Callback& callback, const Word* words)
    : callback_(callback),
      environment_(callback.bridge->environment),
      words_(words, words + callback.signature->argumentWords),
      result_(callback.signature->resultWords),
      deallocating_(platform::deallocatingOnThisThread()) {
  BackgroundSend* send = BackgroundSend::current();
  if (send != nullptr && send->environment == &environment_) backgroundSend_ = send->shared_from_this();
}

void RemoteCall::make(const Callback& callback, const Word* words, Word* result, Reply& reply) {
  if (!platform::mayWaitForAnotherThread()) return;
  const auto call = std::make_shared<RemoteCall>(callback, words);
  if (const BackgroundSend* background = call->backgroundSend_.get()) {
    if (std::count(background->suppressed.begin(), background->suppressed.end(), callback.identity()) > 0) return;
  }
  TaskQueue& tasks = call->environment_.tasks;
  std::unique_lock lock(tasks.mutex);
  if (!tasks.post(call)) return;
  if (call->await(lock)) {
    std::copy(call->result_.begin(), call->result_.end(), result);
    reply = std::move(call->reply_);
  } else {
    reply.outcome = call->giveUp(call, lock);
  }
}

bool RemoteCall::await(std::unique_lock<std::mutex>& lock) {
  TaskQueue& tasks = environment_.tasks;
  uint64_t polls = tasks.pollCount();
  unsigned ticks = 0;
  while (state_ != State::kDone) {
    if (callerWork_ != nullptr) {
      runCallerWork(lock);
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
    if (running != 0 && (ticks >= kTicksUntilStalled || running == environment_.stalledCall)) return false;
    if (changed_.wait_for(lock, kTick) == std::cv_status::timeout) {
      if (running != 0) ticks++;
      // A nested run loop answers this, and so is not taken for a stall.
      tasks.signalRunLoop();
    }
  }
  return true;
}

void RemoteCall::runCallerWork(std::unique_lock<std::mutex>& lock) {
  lock.unlock();
  BackgroundSend* outer = std::exchange(BackgroundSend::current(), callerSend_.get());
  const Failure failure = guarded([this] {
    // JavaScript's own limit does not see this thread's stack, which may be the smaller.
    if (platform::isStackNearlyFull()) throw Refusal{"RangeError", "Maximum call stack size exceeded"};
    (*callerWork_)();
  });
  BackgroundSend::current() = outer;
  lock.lock();
  callerFailure_ = failure;
  callerWork_ = nullptr;
  ranCallerWork_ = true;
  environment_.tasks.changed.notify_one();
}

bool RemoteCall::canBeLate() const {
  const Signature& signature = *callback_.signature;
  if (state_ != State::kQueued || callback_.hasFallback || signature.result.kind != Value::Kind::kVoid ||
      signature.hasPointers) {
    return false;
  }
  const auto canBeKept = [](Value::Kind kind, Word word) {
    const id object = reinterpret_cast<id>(word);
    if (object == nil) return true;
    if (kind == Value::Kind::kBlock) return platform::canKeepBlock(*reinterpret_cast<platform::BlockLiteral*>(object));
    return class_isMetaClass(object_getClass(object)) != NO || !platform::isDeallocating(object);
  };
  return canBeKept(signature.leading == 1 ? Value::Kind::kBlock : Value::Kind::kObject, words_[0]) &&
         std::all_of(signature.parameters.begin(), signature.parameters.end(), [&](const Value& parameter) {
           return !parameter.isReference() || canBeKept(parameter.kind, words_[parameter.word]);
         });
}

Reply::Outcome RemoteCall::giveUp(const std::shared_ptr<RemoteCall>& self, std::unique_lock<std::mutex>& lock) {
  TaskQueue& tasks = environment_.tasks;
  environment_.stalledCall = blockingCall_;
  tasks.remove(this);
  if (!canBeLate()) {
    const bool hadStarted = state_ == State::kRunning;
    if (hadStarted || !callback_.hasFallback) environment_.failedCall = blockingCall_;
    state_ = State::kAbandoned;
    // A started callback has taken over an init's receiver, and an original must not run twice.
    const bool isSpent = ranCallerWork_ || (hadStarted && (callback_.ownership & kConsumesReceiver) != 0);
    return isSpent ? Reply::Outcome::kReturned : Reply::Outcome::kNotRun;
  }
  state_ = State::kLate;
  backgroundSend_ = nullptr;
  lock.unlock();
  const Signature& signature = *callback_.signature;
  kept_.keep(signature.leading == 1 ? Value::Kind::kBlock : Value::Kind::kObject, words_[0]);
  for (const Value& parameter : signature.parameters) {
    if (parameter.isReference()) kept_.keep(parameter.kind, words_[parameter.word]);
  }
  lock.lock();
  tasks.post(self);
  return Reply::Outcome::kReturned;
}

void RemoteCall::run(std::unique_lock<std::mutex>& lock) {
  const bool isLate = state_ == State::kLate;
  state_ = State::kRunning;
  lock.unlock();
  runInScript(callback_, words_.data(), result_.data(), reply_, isLate ? nullptr : this, backgroundSend_.get());
  if (isLate) {
    const NativeCall call(environment_, NativeCall::kHousekeeping);
    environment_.attempt([this] { kept_.release(); });
  }
  lock.lock();
  cancel();
}

void RemoteCall::cancel() {
  state_ = State::kDone;
  changed_.notify_one();
}

Failure RemoteCall::runOnCaller(const std::function<void()>& work) {
  TaskQueue& tasks = environment_.tasks;
  std::unique_lock lock(tasks.mutex);
  if (state_ == State::kAbandoned) return stallFailure();
  callerSend_ = std::make_shared<BackgroundSend>(environment_);
  callerWork_ = &work;
  changed_.notify_one();
  // Other threads' callbacks wait: served from here, one of them could need a lock that this caller holds.
  while (callerWork_ != nullptr) {
    if (!tasks.runOneFrom(sender, lock)) tasks.changed.wait(lock);
  }
  if (napi_ref error = callerSend_->error) {
    const uint64_t suppressed = callerSend_->suppressed.empty() ? 0 : callerSend_->suppressed.front();
    environment_.call->noteCallbackError(suppressed, keptValue(environment_.env, error));
    napi_delete_reference(environment_.env, error);
  }
  return callerFailure_;
}

}  // namespace objcrt
