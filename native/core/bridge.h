// The native half of one loaded copy of the package. lib/native.ts describes the same surface from the other side.
#pragma once

#include <napi.h>

#include <array>
#include <deque>

#include "call/site.h"
#include "core/controller_ties.h"
#include "core/object_table.h"

namespace objcrt {

// Scalars and structs cross in memory that V8 allocated. These are indices of its 32-bit words.
namespace memory {
constexpr size_t kTop = 0;        // The first free byte. Frames are stacked, since callbacks re-enter.
constexpr size_t kFrame = 1;      // Where the send or callback that is being entered has its frame.
constexpr size_t kOperand = 2;    // The handle that a function bound by hand works on.
constexpr size_t kErrno = 3;      // As the latest C function left it.
constexpr size_t kFastFrame = 4;  // For sends that cannot be re-entered while their arguments are written.
}  // namespace memory

// A frame is this header, then the result, then the arguments, each in whole 8-byte words.
struct FrameHeader {
  uint32_t target;  // A site or a callback.
  Handle receiver;
  int32_t status;
  int32_t detail;
};

// What JavaScript needs to make a wrapper: its class's handle, or one of these.
constexpr int32_t kWrapAsClass = -1;
constexpr int32_t kWrapAsBlock = -2;
constexpr int32_t kWrapAsPointer = -3;

// Never freed, like its Environment. It is closed when that ends, or when V8 has collected this copy of the package.
class Bridge {
 public:
  enum Listener : uint8_t {
    kWrap,
    kCallback,
    kError,
    kWarn,
    kFinalize,
    kSettle,
    kLoopError,
    kCollected,
    kAllocated,
    kListenerCount
  };

  // `functions` is the object through which this copy reaches the addon, and so lives as long as the copy does.
  Bridge(Environment& owner, const Napi::ArrayBuffer& buffer, napi_value functions);

  void listen(Listener which, napi_value function);

  // Keeps V8 from collecting the copy, until unroot(). False if that is too late.
  bool root() { return isRooted_ || rootIfAlive(); }
  void unroot();

  napi_value listener(Listener which) const;

  // Null, with the error left pending, if the listener threw.
  napi_value notify(Listener which, std::initializer_list<napi_value> arguments);

  // The entry's wrapper, made if need be.
  napi_value wrapper(Handle handle);
  int32_t wrapperKind(Handle handle);

  napi_value errorFor(const Failure& failure);
  // For a function that is bound by hand.
  napi_value throwReleased();
  void warn(const Failure& failure);

  // A token stands for something in JavaScript that a native object needs. That object may die on any thread.
  void scheduleFinalizer(uint32_t token);
  std::vector<uint32_t> takeFinalizers();
  void notifyOfFinalizers();

  // Ends the innermost scope, with its temporaries.
  void closeScope();

  void close(bool releaseObjects);

  uint8_t* at(size_t offset) const { return reinterpret_cast<uint8_t*>(words) + offset; }

  Environment& environment;
  napi_env const env;
  int32_t* const words;
  size_t const memorySize;
  ObjectTable objects;
  ControllerTies controllerTies;
  std::vector<Site*> sites;
  std::vector<Handle> temporaries;  // A zero begins each scope.
  std::vector<Handle> pinned;

 private:
  bool rootIfAlive();
  void closeAfterCollection();

  bool isRooted_ = false;
  napi_ref functions_ = nullptr;  // Null once it is closed.
  napi_ref buffer_ = nullptr;
  std::array<napi_ref, kListenerCount> listeners_{};  // Weak. The object of functions holds them.
  std::mutex finalizersMutex_;
  std::vector<uint32_t> finalizers_;
};

// Reports the pending JavaScript error, if any, as an uncaught exception.
void reportUncaught(napi_env env);

}  // namespace objcrt
