#pragma once

#include <array>
#include <atomic>
#include <cstdint>

namespace objcrt {

// Spreads an address over `bits` bits.
inline size_t hashAddress(const void* address, unsigned bits) {
  return (reinterpret_cast<uintptr_t>(address) * 0x9E3779B97F4A7C15ULL) >> (64 - bits);
}

// Tells without a lock that an address is not in a set, so that only likely members pay for the exact question.
template <unsigned Bits>
class AddressFilter {
 public:
  void add(const void* address) { counts_[hashAddress(address, Bits)]++; }
  void remove(const void* address) { counts_[hashAddress(address, Bits)]--; }
  bool mayHold(const void* address) const { return counts_[hashAddress(address, Bits)] != 0; }

 private:
  std::array<std::atomic<uint32_t>, size_t{1} << Bits> counts_{};
};

}  // namespace objcrt
