#include "call/placement.h"

#include <cstring>

#if defined(__x86_64__)
#include "call/registers/x86_64.h"
#else
#include "call/registers/arm64.h"
#endif

namespace objcrt {
namespace {

uint8_t* bytesAt(void* start, size_t offset) { return static_cast<uint8_t*>(start) + offset; }
const uint8_t* bytesAt(const void* start, size_t offset) { return static_cast<const uint8_t*>(start) + offset; }

void* addressIn(const uint8_t* place) {
  void* address = nullptr;
  memcpy(static_cast<void*>(&address), place, sizeof address);
  return address;
}

void put(const Placement::Move& move, uint64_t* words, uint8_t* image) {
  const uint8_t* part = bytesAt(words, move.offset);
  if (move.isByAddress) {
    memcpy(image + move.place, static_cast<const void*>(&part), sizeof part);
  } else {
    memcpy(image + move.place, part, move.size);
  }
}

}  // namespace

void Placement::call(IMP function, uint64_t* words, uint64_t* result) const {
  auto* image = static_cast<uint8_t*>(__builtin_alloca(sizeof(Registers) + stackSize));
  auto* registers = new (image) Registers{};
  registers->returnsX87 = returnsX87() ? 1 : 0;
  for (const Move& move : arguments) put(move, words, image);
  if (returnsInMemory()) put(results[0], result, image);
  callWithRegisters(registers, function, image + sizeof(Registers), stackSize);
  if (returnsInMemory()) return;
  for (const Move& move : results) memcpy(bytesAt(result, move.offset), image + move.place, move.size);
}

void Placement::gather(const Registers& registers, const uint8_t* stack, uint64_t* words) const {
  for (const Move& move : arguments) {
    const uint8_t* place =
        move.place < sizeof registers ? bytesAt(&registers, move.place) : stack + (move.place - sizeof registers);
    memcpy(bytesAt(words, move.offset), move.isByAddress ? addressIn(place) : place, move.size);
  }
}

void Placement::giveResult(const uint64_t* result, Registers& registers) const {
  registers.returnsX87 = returnsX87() ? 1 : 0;
  // On x86-64 the address of a result in memory is returned too, and is in its place already.
  for (const Move& move : results) {
    uint8_t* place = bytesAt(&registers, move.place);
    memcpy(move.isByAddress ? addressIn(place) : place, bytesAt(result, move.offset), move.size);
  }
}

}  // namespace objcrt
