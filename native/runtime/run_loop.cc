// Runs Cocoa's run loop and libuv's on one thread. Where libuv would sleep, Cocoa sleeps instead, for as long as libuv
// allows and with libuv's descriptor among its sources.
#include <dlfcn.h>

#include "core/binder.h"
#include "platform/messages.h"

namespace objcrt {
namespace {

// libuv is looked up and not linked, so that the addon loads in a host without it.
template <typename Result = void, typename... Arguments>
Result libuv(const char* name, Arguments... arguments) {
  return reinterpret_cast<Result (*)(Arguments...)>(dlsym(RTLD_DEFAULT, name))(arguments...);
}

constexpr int kIdleHandle = 6;     // UV_IDLE
constexpr int kPrepareHandle = 9;  // UV_PREPARE
constexpr unsigned long kApplicationDefinedEvent = 15;

struct Point {
  double x, y;
};

id exportedObject(const char* name) {
  const auto* variable = static_cast<const id*>(dlsym(RTLD_DEFAULT, name));
  return variable != nullptr ? *variable : nil;
}

// Asked on every turn, and Apple's dlsym searches hundreds of libraries for a name that is missing.
id sharedApplication() {
  if (objc_lookUpClass("NSApplication") == Nil) return nil;
  static const auto* const kVariable = static_cast<const id*>(dlsym(RTLD_DEFAULT, "NSApp"));
  return kVariable != nullptr ? *kVariable : nil;
}

}  // namespace

class RunLoop {
 public:
  RunLoop(Environment& environment, void* loop)
      : environment_(environment),
        loop_(loop),
        watch_(platform::ReadWatch::make(libuv<int>("uv_backend_fd", loop), [this] { endWait(); })),
        prepare_(makeHandle(kPrepareHandle, "uv_prepare_init")),
        idle_(makeHandle(kIdleHandle, "uv_idle_init")),
        isMainThread_(message<BOOL>(OBJCRT_CLASS("NSThread"), OBJCRT_SEL("isMainThread")) != NO) {
    libuv("uv_unref", idle_);
    napi_add_env_cleanup_hook(environment.env, close, this);
  }

  void configure(bool running, bool keepsAlive) {
    libuv(keepsAlive ? "uv_ref" : "uv_unref", prepare_);
    if (running) {
      libuv("uv_prepare_start", prepare_, beforePoll);
      keepLibuvAwake();
    } else {
      libuv("uv_prepare_stop", prepare_);
      libuv("uv_idle_stop", idle_);
    }
  }

  // Does what is due, without waiting.
  void poll() {
    constexpr unsigned kMostEvents = 100;
    for (unsigned count = 0; count < kMostEvents && turn(0); count++) {
    }
  }

  // Counts over every copy of the package on this thread.
  unsigned users = 0;
  unsigned refs = 0;

 private:
  void* makeHandle(int type, const char* initializer) {
    void* handle = calloc(1, libuv<size_t>("uv_handle_size", type));
    libuv(initializer, loop_, handle);
    libuv("uv_handle_set_data", handle, this);
    return handle;
  }

  // libuv does not sleep while an idle handle is active.
  void keepLibuvAwake() {
    libuv("uv_idle_start", idle_, +[](void*) {});
  }

  static void beforePoll(void* handle) {
    RunLoop& self = *libuv<RunLoop*>("uv_handle_get_data", handle);
    libuv("uv_idle_stop", self.idle_);
    libuv("uv_update_time", self.loop_);
    const int milliseconds = libuv<int>("uv_backend_timeout", self.loop_);
    self.keepLibuvAwake();
    self.turn(milliseconds);
  }

  // True if it dispatched one of AppKit's events.
  bool turn(int milliseconds) {
    environment_.drainPool();
    const bool wasInside = std::exchange(environment_.insideRunLoop, true);
    bool hadEvent = false;
    {
      const Pool pool;
      environment_.attempt([&] { hadEvent = wait(milliseconds); });
    }
    environment_.insideRunLoop = wasInside;
    application_ = nil;
    return hadEvent;
  }

  // Returns the date to wait until.
  id prepareWait(int milliseconds) {
    const HooksOff hooksOff;
    watch_->arm();
    watch_->limitWait(milliseconds);
    const id dates = OBJCRT_CLASS("NSDate");
    if (milliseconds < 0) return message(dates, OBJCRT_SEL("distantFuture"));
    if (milliseconds == 0) return message(dates, OBJCRT_SEL("distantPast"));
    return message(dates, OBJCRT_SEL("dateWithTimeIntervalSinceNow:"), milliseconds / 1000.0);
  }

  bool wait(int milliseconds) {
    static const id kDefaultMode = exportedObject("NSDefaultRunLoopMode");
    const id limit = prepareWait(milliseconds);
    const id application = isMainThread_ ? sharedApplication() : nil;
    if (application == nil) {
      const id loop = message(OBJCRT_CLASS("NSRunLoop"), OBJCRT_SEL("currentRunLoop"));
      message<BOOL>(loop, OBJCRT_SEL("runMode:beforeDate:"), kDefaultMode, limit);
      return false;
    }
    application_ = application;
    const id event = message(application, OBJCRT_SEL("nextEventMatchingMask:untilDate:inMode:dequeue:"), ~0UL, limit,
                             kDefaultMode, BOOL{YES});
    application_ = nil;
    if (event == nil || event == wakeEvent_) return false;
    message<void>(application, OBJCRT_SEL("sendEvent:"), event);
    message<void>(application, OBJCRT_SEL("updateWindows"));
    return true;
  }

  // A plain run loop returns after any source. AppKit returns only with an event.
  void endWait() {
    if (application_ == nil) return;
    const id event = message(
        OBJCRT_CLASS("NSEvent"),
        OBJCRT_SEL("otherEventWithType:location:modifierFlags:timestamp:windowNumber:context:subtype:data1:data2:"),
        kApplicationDefinedEvent, Point{0, 0}, 0UL, 0.0, 0L, static_cast<id>(nil), short{0}, 0L, 0L);
    objc_release(std::exchange(wakeEvent_, objc_retain(event)));
    message<void>(application_, OBJCRT_SEL("postEvent:atStart:"), event, BOOL{NO});
  }

  static void close(void* runLoop) {
    const std::unique_ptr<RunLoop> self(static_cast<RunLoop*>(runLoop));
    libuv("uv_close", self->prepare_, free);
    libuv("uv_close", self->idle_, free);
    const Pool pool;
    self->watch_.reset();
  }

  Environment& environment_;
  void* loop_;
  std::unique_ptr<platform::ReadWatch> watch_;
  void* prepare_;
  void* idle_;
  bool isMainThread_;
  id application_ = nil;  // Set while AppKit waits for an event.
  id wakeEvent_ = nil;
};

namespace {

RunLoop& runLoopOf(Bridge& bridge) {
  RunLoop*& runLoop = bridge.environment.runLoop;
  if (runLoop == nullptr) {
    void* loop = nullptr;
    if (dlsym(RTLD_DEFAULT, "uv_backend_fd") != nullptr && dlsym(RTLD_DEFAULT, "napi_get_uv_event_loop") != nullptr) {
      libuv("napi_get_uv_event_loop", bridge.env, &loop);
    }
    if (loop == nullptr)
      throw Refusal{"ERR_OBJC_NO_LIBUV", "runLoop.start() needs libuv, which this host does not have"};
    runLoop = new RunLoop(bridge.environment, loop);
  }
  return *runLoop;
}

// Not a NativeCall, since an error from a callback belongs to no send.
napi_value pollRunLoop(napi_env env, napi_callback_info info) {
  bridgeOf(env, info).environment.runLoop->poll();
  return nullptr;
}

// Each argument is 1, 0 or -1: a change in how many handles want the loop, and in how many keep the process alive.
void useRunLoop(Bridge& bridge, int users, int refs) {
  RunLoop& runLoop = runLoopOf(bridge);
  runLoop.users += static_cast<unsigned>(users);
  runLoop.refs += static_cast<unsigned>(refs);
  runLoop.configure(runLoop.users > 0, runLoop.refs > 0);
}

}  // namespace

void bindRunLoop(Binder& binder) {
  binder.add<useRunLoop>("useRunLoop");
  binder.addRaw("pollRunLoop", pollRunLoop);
}

}  // namespace objcrt
