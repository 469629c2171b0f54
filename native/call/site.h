#pragma once

#include <algorithm>
#include <array>

#include "call/signature.h"

namespace objcrt {

class Interceptor;

// What a method does with references, by its family. Shared by sites and callbacks.
enum Ownership : uint32_t {
  kReturnsOwned = 1 << 0,
  kConsumesReceiver = 1 << 1,
  kAllocates = 1 << 2,
  kConsumesLastArgument = 1 << 3,
};

// Where the arguments of the fast frame go. JavaScript has written each as a whole, extended word, so this is all that
// a scalar call needs, and it lies in the site itself.
struct FastArguments {
  static constexpr size_t kMost = 4;

  explicit FastArguments(const Signature& signature)
      : count(static_cast<uint8_t>(std::min(signature.parameters.size(), kMost))) {
    for (size_t index = 0; index < count; index++)
      words[index] = static_cast<uint8_t>(signature.parameters[index].word);
  }

  uint8_t count;
  std::array<uint8_t, kMost> words{};
};

// One thing that JavaScript can call, prepared once.
struct Site {
  enum class Kind : uint8_t { kMessage, kSuper, kOriginal, kBlock, kFunction };
  enum Flag : uint32_t {
    kUnhooked = 1 << 4,            // The bridge's own message, which fires no hook.
    kTakesUninitialized = 1 << 5,  // Safe between alloc and init.
    kNeedsPoolAfterCall = 1 << 6,  // JavaScript then reads something that the call autoreleased.
  };

  bool has(uint32_t mask) const { return (flags & mask) != 0; }
  bool continuesCallersCall() const { return kind == Kind::kSuper || kind == Kind::kOriginal; }

  const Signature& signature;
  Kind kind;
  uint32_t flags;
  SEL selector;
  // For a message, the receiver's class when its signature was found, or Nil for any. For super, where lookup starts.
  Class cls;
  void* target;  // The Interceptor whose original this is, or the function.
  bool isPlain = signature.inRegisters && !has(kConsumesReceiver | kConsumesLastArgument | kUnhooked);
  bool isScalar = !signature.hasReferences && !signature.result.isReference();
  FastArguments fastArguments{signature};
};

}  // namespace objcrt
