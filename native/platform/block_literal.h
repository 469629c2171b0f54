// The layout of a block, from clang's Block Implementation Specification and libclosure's Block_private.h.
#pragma once

#include <cstdint>

namespace objcrt::platform {

constexpr int32_t kBlockIsNonEscaping = 1 << 23;
constexpr int32_t kBlockHasHelpers = 1 << 25;
constexpr int32_t kBlockReturnsInMemory = 1 << 29;
constexpr int32_t kBlockHasSignature = 1 << 30;

struct BlockLiteral;

// Other blocks' descriptors may lack the helpers, the signature, or both.
struct BlockDescriptor {
  unsigned long reserved;
  unsigned long size;
  void (*copy)(BlockLiteral* to, const BlockLiteral* from);
  void (*dispose)(const BlockLiteral* block);
  const char* signature;
  const char* layout;  // libclosure takes it to be there whenever the signature is.
};

struct BlockLiteral {
  void* isa;
  int32_t flags;
  int32_t reserved;
  void (*invoke)();
  const BlockDescriptor* descriptor;
  void* capture;  // Only in the blocks that we make.
};

// Null where the compiler recorded none.
inline const char* signatureOf(const BlockLiteral& block) {
  if ((block.flags & kBlockHasSignature) == 0) return nullptr;
  const auto* fields = reinterpret_cast<const char* const*>(block.descriptor);
  return fields[(block.flags & kBlockHasHelpers) != 0 ? 4 : 2];
}

}  // namespace objcrt::platform
