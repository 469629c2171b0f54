// The only code that no Linux machine can run. Sources are in apple-oss-distributions.
#include "platform/messages.h"

// CoreFoundation, from its public headers CFBase.h, CFRunLoop.h and CFFileDescriptor.h.
extern "C" {
struct CFFileDescriptorContext {
  long version;
  void* info;
  void* (*retain)(void*);
  void (*release)(void*);
  const void* (*copyDescription)(void*);
};
using CFFileDescriptorCallBack = void (*)(void* descriptor, unsigned long callBackTypes, void* info);
extern const void* const kCFRunLoopCommonModes;
void CFRelease(const void* object);
void* CFRunLoopGetCurrent();
void CFRunLoopAddSource(void* loop, void* source, const void* mode);
void* CFFileDescriptorCreate(const void* allocator, int descriptor, unsigned char closeOnInvalidate,
                             CFFileDescriptorCallBack callback, const CFFileDescriptorContext* context);
void* CFFileDescriptorCreateRunLoopSource(const void* allocator, void* descriptor, long order);
void CFFileDescriptorEnableCallBacks(void* descriptor, unsigned long callBackTypes);
void CFFileDescriptorInvalidate(void* descriptor);

// objc4, runtime/objc-internal.h.
id objc_storeWeakOrNil(id* slot, id object);
}

namespace objcrt::platform {
namespace {

constexpr unsigned long kCFFileDescriptorReadCallBack = 1;

// A CFFileDescriptor disables its callback each time that it fires, which is what ReadWatch promises.
class FileDescriptorWatch final : public ReadWatch {
 public:
  FileDescriptorWatch(int descriptor, std::function<void()> readable) : readable_(std::move(readable)) {
    const CFFileDescriptorContext context{0, this, nullptr, nullptr, nullptr};
    descriptor_ = CFFileDescriptorCreate(nullptr, descriptor, 0, fire, &context);
    void* source = CFFileDescriptorCreateRunLoopSource(nullptr, descriptor_, 0);
    CFRunLoopAddSource(CFRunLoopGetCurrent(), source, kCFRunLoopCommonModes);
    CFRelease(source);
  }

  ~FileDescriptorWatch() override {
    CFFileDescriptorInvalidate(descriptor_);
    CFRelease(descriptor_);
  }

  void arm() override { CFFileDescriptorEnableCallBacks(descriptor_, kCFFileDescriptorReadCallBack); }

 private:
  static void fire(void*, unsigned long, void* watch) { static_cast<FileDescriptorWatch*>(watch)->readable_(); }

  std::function<void()> readable_;
  void* descriptor_;
};

}  // namespace

const char* runtimeName() { return "apple"; }

void initialize() {}

IMP messenger(id, SEL, [[maybe_unused]] Messenger kind) {
#ifdef __x86_64__
  if (kind == Messenger::kStret) return castFunction<IMP>(objc_msgSend_stret);
  if (kind == Messenger::kFpret) return castFunction<IMP>(objc_msgSend_fpret);
#endif
  return castFunction<IMP>(objc_msgSend);
}

bool isTagged(id object) {
  // objc4, runtime/objc-internal.h, _OBJC_TAG_MASK: bit 0 on Intel Macs and bit 63 elsewhere.
  constexpr uintptr_t kTagBit = kArchitecture == Architecture::kX86_64 ? 1UL : 1UL << 63;
  return (reinterpret_cast<uintptr_t>(object) & kTagBit) != 0;
}

bool isDeallocating(id object) {
  // -_isDeallocating may read the runtime's side table without its lock, which forming a weak reference takes (objc4,
  // NSObject.mm). So it only tells a dying object from one whose class refuses weak references.
  id slot = nil;
  const bool isAlive = objc_storeWeakOrNil(&slot, object) != nil;
  objc_destroyWeak(&slot);
  if (isAlive) return false;
  const SEL question = OBJCRT_SEL("_isDeallocating");
  return class_respondsToSelector(object_getClass(object), question) && message<BOOL>(object, question);
}

id storeWeak(id* slot, id object) { return objc_storeWeakOrNil(slot, object); }

void storeIvar(id object, Ivar ivar, id value) { object_setIvarWithStrongDefault(object, ivar, value); }

std::unique_ptr<ReadWatch> ReadWatch::make(int descriptor, std::function<void()> readable) {
  return std::make_unique<FileDescriptorWatch>(descriptor, std::move(readable));
}

}  // namespace objcrt::platform
