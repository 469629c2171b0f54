// Calls that pass SIMD vectors, which libffi cannot. JavaScript works out where each part of a value goes
// (lib/encoding/placement.ts), and this moves it there.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "platform/platform.h"

namespace objcrt {

// The registers of arguments and results. The code in call/registers/ knows this layout.
struct Registers {
  std::array<uint64_t, 9> integers;  // rdi to r9, and as results rax and rdx; or x0 to x8.
  double x87;
  std::array<std::array<uint64_t, 2>, 8> vectors;
  uint64_t returnsX87;
  uint64_t padding;
};
static_assert(offsetof(Registers, vectors) == 80 && offsetof(Registers, returnsX87) == 208 && sizeof(Registers) == 224);

constexpr size_t kEntryCount = 4096;
constexpr size_t kEntrySize = 16;

#pragma GCC visibility push(hidden)
extern "C" {
void callWithRegisters(Registers* registers, IMP function, const void* stack, size_t stackSize) asm("objcrt_call");
// Entry points, each of which passes its own address to receiveRegisters.
extern const uint8_t kRegisterEntries[] asm("objcrt_entries");
void receiveRegisters(Registers* registers, const uint8_t* stack, const uint8_t* entry) asm("objcrt_receive");
}
#pragma GCC visibility pop

class Placement {
 public:
  struct Move {
    uint32_t offset;  // In the words of the arguments, or of the result, in bytes.
    uint32_t size;
    uint32_t place;  // In Registers, or past their end, on the stack.
    bool isByAddress;
  };

  void call(IMP function, uint64_t* words, uint64_t* result) const;

  // For a callback. Both take the registers as they came.
  void gather(const Registers& registers, const uint8_t* stack, uint64_t* words) const;
  void giveResult(const uint64_t* result, Registers& registers) const;

  bool returnsInMemory() const { return !results.empty() && results[0].isByAddress; }

  std::vector<Move> arguments;
  std::vector<Move> results;
  size_t stackSize = 0;

 private:
  bool returnsX87() const { return !results.empty() && results.back().place == offsetof(Registers, x87); }
};

}  // namespace objcrt
