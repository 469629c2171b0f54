// GCC's runtime has no block class, yet Foundation retains some blocks as objects and copies others with a _Block_copy
// that does not retain. So our blocks are real objects, and the addon exports the two functions to count them.
#include <dlfcn.h>

#include <atomic>
#include <mutex>

#include "platform/block_literal.h"
#include "platform/helper_class.h"

extern "C" void* _NSConcreteStackBlock;

namespace objcrt::platform {
namespace {

// What Foundation's own _Block_copy asks of a block before it moves it to the heap.
constexpr int32_t kFoundationCopiesBlock = 1 << 29;

std::atomic<Class> blockClass{Nil};
std::atomic<bool> copyWasCalled{false};
std::atomic<bool> foundationCounts{false};

bool isOurs(const void* block) { return static_cast<const BlockLiteral*>(block)->isa == blockClass; }

void deallocBlock(id block, SEL selector) {
  // Where Foundation may hold the block without a reference, it is safer never freed.
  if (!foundationCounts) return;
  const auto* literal = reinterpret_cast<const BlockLiteral*>(block);
  literal->descriptor->dispose(literal);
  deallocHelper(block, selector);
}

id copyBlock(id block, SEL, void*) { return objc_retain(block); }

id newBlock() { return message(asObject(blockClass), OBJCRT_SEL("new")); }

// Where something else loaded Foundation first, it is bound to its own _Block_copy.
void setUp() {
  blockClass = makeHelperClass("ObjCRuntimeBlock", sizeof(BlockLiteral) / sizeof(void*) - 1,
                               {{"dealloc", deallocBlock, "v@:"}, {"copyWithZone:", copyBlock, "@@:^v"}});
  static const id kProbe = message(OBJCRT_CLASS("NSBlockOperation"), OBJCRT_SEL("new"));
  message<void>(kProbe, OBJCRT_SEL("addExecutionBlock:"), newBlock());
  foundationCounts = copyWasCalled.load();
}

template <typename Function>
Function foundationFunction(const char* name) {
  return reinterpret_cast<Function>(dlsym(RTLD_NEXT, name));
}

void deallocKeeper(id keeper, SEL selector) {
  _Block_release(firstField<void>(keeper));
  deallocHelper(keeper, selector);
}

}  // namespace

id makeBlock(const BlockLiteral& literal) {
  static std::once_flag once;
  std::call_once(once, setUp);
  const id block = newBlock();
  auto* made = reinterpret_cast<BlockLiteral*>(block);
  *made = literal;
  made->isa = blockClass;
  return block;
}

bool isBlockClass(Class cls) { return cls == blockClass; }

bool canKeepBlock(const BlockLiteral& block) {
  if (isOurs(&block)) return true;
  if ((block.flags & kBlockIsNonEscaping) != 0) return false;
  return block.isa == &_NSConcreteStackBlock && (block.flags & kFoundationCopiesBlock) != 0;
}

void autoreleaseBlock(id block) {
  static const Class kKeeper = makeHelperClass("ObjCRuntimeBlockKeeper", 1, {{"dealloc", deallocKeeper, "v@:"}});
  firstField<void>(objc_autorelease(message(asObject(kKeeper), OBJCRT_SEL("new")))) = block;
}

}  // namespace objcrt::platform

using objcrt::platform::foundationFunction;
using objcrt::platform::isOurs;

__attribute__((visibility("default"))) void* _Block_copy(const void* block) {
  static const auto kFoundationCopy = foundationFunction<void* (*)(const void*)>("_Block_copy");
  if (block == nullptr) return nullptr;
  if (!isOurs(block)) return kFoundationCopy(block);
  objcrt::platform::copyWasCalled = true;
  return objc_retain(static_cast<id>(const_cast<void*>(block)));
}

__attribute__((visibility("default"))) void _Block_release(const void* block) {
  static const auto kFoundationRelease = foundationFunction<void (*)(const void*)>("_Block_release");
  if (block == nullptr) return;
  if (isOurs(block)) {
    objc_release(static_cast<id>(const_cast<void*>(block)));
  } else {
    kFoundationRelease(block);
  }
}
