// GNUstep's NSRunLoop, on either of its runtimes.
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
  }

  void arm() override {
    if (std::exchange(armed_, true)) return;
    for (id mode : modes()) {
      message<void>(loop_, OBJCRT_SEL("addEvent:type:watcher:forMode:"), descriptor_, kReadableEvent, watcher_, mode);
    }
  }

 private:
  static void fire(id watcher, SEL, void*, int, void*, id) {
    EventWatch* watch = firstField<EventWatch>(watcher);
    watch->disarm();
    watch->readable_();
  }

  void disarm() {
    if (!std::exchange(armed_, false)) return;
    for (id mode : modes()) {
      message<void>(loop_, OBJCRT_SEL("removeEvent:type:forMode:all:"), descriptor_, kReadableEvent, mode, BOOL{YES});
    }
  }

  intptr_t descriptor_;
  std::function<void()> readable_;
  id loop_;
  id watcher_;
  bool armed_ = false;
};

}  // namespace

std::unique_ptr<ReadWatch> ReadWatch::make(int descriptor, std::function<void()> readable) {
  return std::make_unique<EventWatch>(descriptor, std::move(readable));
}

}  // namespace objcrt::platform
