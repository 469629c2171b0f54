#include "core/mailbox.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>

#include "core/guard.h"

namespace objcrt {

Mailbox::Mailbox(napi_env env, std::function<void()> turn) : env_(env), turn_(std::move(turn)) {
  napi_value name = nullptr;
  napi_create_string_utf8(env, "objc-runtime", NAPI_AUTO_LENGTH, &name);
  napi_create_threadsafe_function(env, nullptr, nullptr, name, 0, 1, nullptr, nullptr, this, onTurn, &waker_);
  napi_unref_threadsafe_function(env, waker_);
}

void Mailbox::wake() {
  const std::lock_guard lock(mutex);
  wakeLocked();
}

void Mailbox::wakeLocked() {
  if (waker_ == nullptr || std::exchange(woken_, true)) return;
  napi_call_threadsafe_function(waker_, nullptr, napi_tsfn_nonblocking);
}

bool Mailbox::post(std::shared_ptr<Letter> letter) {
  if (refusing_) return false;
  letters_.push_back(std::move(letter));
  wakeLocked();
  ringRunLoop();
  changed.notify_one();
  return true;
}

void Mailbox::withdraw(const Letter* letter) {
  const auto found =
      std::find_if(letters_.begin(), letters_.end(), [&](const auto& each) { return each.get() == letter; });
  if (found != letters_.end()) letters_.erase(found);
}

void Mailbox::ringRunLoop() {
  if (pipe_[1] >= 0 && !rung_) rung_ = write(pipe_[1], "", 1) == 1;
}

void Mailbox::attachToRunLoop() {
  if (watch_ != nullptr) return;
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw Refusal{"ERR_OBJC_LIMIT", "the process has no file descriptor left for callbacks"};
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  const Quiet quiet;
  watch_ = platform::ReadWatch::make(ends[0], [this] { onRunLoop(); });
  watch_->arm();
  const std::lock_guard lock(mutex);
  pipe_ = ends;
}

void Mailbox::onRunLoop() {
  {
    const std::lock_guard lock(mutex);
    char bell = 0;
    // NOLINTNEXTLINE(clang-analyzer-unix.BlockInCriticalSection): once rung, the pipe holds a byte.
    if (rung_) rung_ = read(pipe_[0], &bell, 1) != 1;
  }
  {
    // First, because a callback may run a nested loop.
    const Quiet quiet;
    watch_->arm();
  }
  deliverWaiting();
}

void Mailbox::onTurn(napi_env env, napi_value, void* mailbox, void*) {
  if (env == nullptr) return;
  auto& self = *static_cast<Mailbox*>(mailbox);
  {
    const std::lock_guard lock(self.mutex);
    self.woken_ = false;
  }
  self.deliverWaiting();
  self.turn_();
  if (std::exchange(self.heldForDelivery_, false)) self.unhold();
}

void Mailbox::deliverWaiting() {
  std::unique_lock lock(mutex);
  visits_++;
  // Later letters have woken the loop again, so timers and I/O get their turn in between.
  for (size_t left = letters_.size(); left > 0 && !letters_.empty(); left--) {
    const std::shared_ptr<Letter> letter = std::move(letters_.front());
    letters_.pop_front();
    letter->deliver(lock);
  }
}

bool Mailbox::deliverOneFrom(std::thread::id sender, std::unique_lock<std::mutex>& lock) {
  const auto found =
      std::find_if(letters_.begin(), letters_.end(), [&](const auto& each) { return each->sender == sender; });
  if (found == letters_.end()) return false;
  const std::shared_ptr<Letter> letter = std::move(*found);
  letters_.erase(found);
  letter->deliver(lock);
  return true;
}

void Mailbox::hold() {
  if (holds_++ == 0 && waker_ != nullptr) napi_ref_threadsafe_function(env_, waker_);
}

void Mailbox::unhold() {
  if (--holds_ == 0 && waker_ != nullptr) napi_unref_threadsafe_function(env_, waker_);
}

void Mailbox::holdUntilDelivered() {
  if (!std::exchange(heldForDelivery_, true)) hold();
  wake();
}

void Mailbox::refuseLetters() {
  const std::lock_guard lock(mutex);
  refusing_ = true;
  for (const auto& letter : letters_) letter->bounce();
  letters_.clear();
}

void Mailbox::close() {
  refuseLetters();
  watch_.reset();
  const std::lock_guard lock(mutex);
  waker_ = nullptr;
  for (int& end : pipe_) {
    if (end >= 0) ::close(std::exchange(end, -1));
  }
}

}  // namespace objcrt
