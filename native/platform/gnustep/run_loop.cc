// GNUstep's NSRunLoop, on either of its runtimes.
#include <sys/timerfd.h>
#include <unistd.h>

#include <array>

#include "platform/helper_class.h"

namespace objcrt::platform {
namespace {

constexpr int kReadableEvent = 0;  // ET_RDESC

// GNUstep has no common modes, so these are the ones that Foundation and AppKit wait in.
const std::array<id, 4>& modes() {
  static const std::array<id, 4> kModes = [] {
    const auto named = [](const char* name) {
      return message(message(OBJCRT_CLASS("NSString"), OBJCRT_SEL("alloc")), OBJCRT_SEL("initWithUTF8String:"), name);
    };
    return std::array<id, 4>{named("NSDefaultRunLoopMode"), named("NSModalPanelRunLoopMode"),
                             named("NSEventTrackingRunLoopMode"), named("NSConnectionReplyMode")};
  }();
  return kModes;
}

class EventWatch final : public ReadWatch {
 public:
  EventWatch(int descriptor, std::function<void()> readable)
      : descriptor_(descriptor),
        readable_(std::move(readable)),
        loop_(objc_retain(message(OBJCRT_CLASS("NSRunLoop"), OBJCRT_SEL("currentRunLoop")))) {
    static const Class kWatcher =
        makeHelperClass("ObjCRuntimeWatcher", 1, {{"receivedEvent:type:extra:forMode:", fire, "v@:^vi^v@"}});
    watcher_ = message(asObject(kWatcher), OBJCRT_SEL("new"));
    firstField<EventWatch>(watcher_) = this;
  }

  ~EventWatch() override {
    disarm();
    objc_release(watcher_);
    objc_release(loop_);
    if (timer_ >= 0) close(static_cast<int>(timer_));
  }

  void arm() override {
    if (std::exchange(armed_, true)) return;
    for (id mode : modes()) {
      message<void>(loop_, OBJCRT_SEL("addEvent:type:watcher:forMode:"), descriptor_, kReadableEvent, watcher_, mode);
    }
  }

  void limitWait(int milliseconds) override {
    if (timer_ < 0) timer_ = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC);
    if (timer_ < 0 || milliseconds <= 0) return stopTiming();
    const itimerspec once{{}, {milliseconds / 1000, milliseconds % 1000 * 1000000L}};
    timerfd_settime(static_cast<int>(timer_), 0, &once, nullptr);
    if (std::exchange(isTiming_, true)) return;
    message<void>(loop_, OBJCRT_SEL("addEvent:type:watcher:forMode:"), timer_, kReadableEvent, watcher_, modes()[0]);
  }

 private:
  static void fire(id watcher, SEL, void*, int, void*, id) {
    EventWatch* watch = firstField<EventWatch>(watcher);
    watch->disarm();
    watch->readable_();
  }

  void stopTiming() {
    if (!std::exchange(isTiming_, false)) return;
    message<void>(loop_, OBJCRT_SEL("removeEvent:type:forMode:all:"), timer_, kReadableEvent, modes()[0], BOOL{YES});
  }

  void disarm() {
    stopTiming();
    if (!std::exchange(armed_, false)) return;
    for (id mode : modes()) {
      message<void>(loop_, OBJCRT_SEL("removeEvent:type:forMode:all:"), descriptor_, kReadableEvent, mode, BOOL{YES});
    }
  }

  intptr_t descriptor_;
  std::function<void()> readable_;
  id loop_;
  id watcher_;
  intptr_t timer_ = -1;
  bool armed_ = false;
  bool isTiming_ = false;
};

}  // namespace

std::unique_ptr<ReadWatch> ReadWatch::make(int descriptor, std::function<void()> readable) {
  return std::make_unique<EventWatch>(descriptor, std::move(readable));
}

}  // namespace objcrt::platform
