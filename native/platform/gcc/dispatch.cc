#include "platform/gcc/gcc.h"
#include "platform/gnustep/patches.h"

namespace objcrt::platform {
namespace {

void updateDispatchTables(gcc::ClassLayout* cls, SEL selector, IMP implementation) {
  // Every class without a table yet shares one empty table, which must stay empty.
  if (cls->dispatchTable != __objc_uninstalled_dtable) {
    const size_t index = reinterpret_cast<const gcc::SelectorLayout*>(selector)->index;
    sarray_at_put_safe(cls->dispatchTable, index, reinterpret_cast<void*>(implementation));
  }
  for (gcc::ClassLayout* subclass = cls->firstSubclass; subclass != nullptr; subclass = subclass->nextSibling) {
    // Tables share their pages, so an overriding subclass is given its own implementation again.
    const Method own = ownMethod(reinterpret_cast<Class>(subclass), selector);
    updateDispatchTables(subclass, selector, own != nullptr ? method_getImplementation(own) : implementation);
  }
}

}  // namespace

const char* runtimeName() { return "gcc"; }

void initialize() {
  // Unless it counts two threads, the runtime frees dispatch tables that another thread may be reading.
  objc_thread_add();
  gcc::watchLifetimes();
  patchFoundation();
}

// The runtime's method_setImplementation misses subclasses, and writes into the shared empty table.
void setImplementation(Class cls, Method method, IMP implementation) {
  objc_mutex_lock(__objc_runtime_mutex);
  reinterpret_cast<gcc::MethodLayout*>(method)->implementation = implementation;
  updateDispatchTables(reinterpret_cast<gcc::ClassLayout*>(cls), method_getName(method), implementation);
  objc_mutex_unlock(__objc_runtime_mutex);
}

// +initialize runs under the runtime's one lock.
bool mayWaitForAnotherThread() { return __objc_runtime_mutex->owner != objc_thread_id(); }

bool isInitialized(Class cls) {
  constexpr unsigned long kInitialized = 1 << 2;  // _CLS_INITIALIZED
  return (reinterpret_cast<gcc::ClassLayout*>(cls)->info & kInitialized) != 0;
}

bool isTagged(id) { return false; }

}  // namespace objcrt::platform
