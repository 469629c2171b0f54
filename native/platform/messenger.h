// Which of Apple's messengers a result needs. Pure, so that it can be checked against clang on any machine.
#pragma once

#include <cstddef>
#include <cstdint>

namespace objcrt::platform {

enum class Architecture : uint8_t { kArm64, kX86_64 };
enum class ResultShape : uint8_t { kScalar, kLongDouble, kStruct };
enum class Messenger : uint8_t { kPlain, kStret, kFpret };

#if defined(__x86_64__)
constexpr Architecture kArchitecture = Architecture::kX86_64;
#elif defined(__aarch64__)
constexpr Architecture kArchitecture = Architecture::kArm64;
#else
#error "objc-runtime supports arm64 and x86-64"
#endif

// objc4, runtime/message.h: arm64 has one messenger. On x86-64, the System V ABI returns a struct of over 16 bytes in
// memory. The structs that it returns there at any size (misaligned members, C++ types) have no encoding.
constexpr Messenger chooseMessenger(Architecture architecture, ResultShape shape, size_t size) {
  if (architecture == Architecture::kArm64) return Messenger::kPlain;
  if (shape == ResultShape::kLongDouble) return Messenger::kFpret;
  return shape == ResultShape::kStruct && size > 16 ? Messenger::kStret : Messenger::kPlain;
}

}  // namespace objcrt::platform
