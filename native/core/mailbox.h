// Carries work from any thread to one JavaScript thread.
#pragma once

#include <node_api.h>

#include <array>
#include <condition_variable>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <thread>

#include "platform/platform.h"

namespace objcrt {

class Letter {
 public:
  virtual ~Letter() = default;

  // On the JavaScript thread. The lock is the mailbox's, held on entry and on return.
  virtual void deliver(std::unique_lock<std::mutex>& lock) = 0;

  // The JavaScript thread has ended. Called with the mailbox's lock held.
  virtual void bounce() = 0;

  std::thread::id sender = std::this_thread::get_id();
};

class Mailbox {
 public:
  // `turn` runs on the event loop after each wake().
  Mailbox(napi_env env, std::function<void()> turn);

  // ---- Any thread

  void wake();

  // These need the lock. post() is false once the mailbox takes no more letters.
  bool post(std::shared_ptr<Letter> letter);
  void withdraw(const Letter* letter);
  void ringRunLoop();

  bool isRefusing() const { return refusing_; }

  // Grows whenever the JavaScript thread looks in, which shows that it is not stuck.
  uint64_t visits() const { return visits_; }

  std::mutex mutex;
  std::condition_variable changed;  // The JavaScript thread waits on this.

  // ---- The JavaScript thread

  // Lets a Cocoa run loop on this thread deliver letters too.
  void attachToRunLoop();

  // Needs the lock. False if that thread has sent nothing.
  bool deliverOneFrom(std::thread::id sender, std::unique_lock<std::mutex>& lock);

  // The process stays alive while there are more holds than unholds.
  void hold();
  void unhold();
  void holdUntilDelivered();

  void refuseLetters();
  void close();

 private:
  static void onTurn(napi_env env, napi_value, void* mailbox, void*);
  void onRunLoop();
  void deliverWaiting();
  void wakeLocked();

  napi_env env_;
  std::function<void()> turn_;
  napi_threadsafe_function waker_ = nullptr;
  std::deque<std::shared_ptr<Letter>> letters_;
  std::array<int, 2> pipe_{-1, -1};
  std::unique_ptr<platform::ReadWatch> watch_;
  uint64_t visits_ = 0;
  unsigned holds_ = 0;
  bool heldForDelivery_ = false;
  bool woken_ = false;
  bool rung_ = false;
  bool refusing_ = false;
};

}  // namespace objcrt
