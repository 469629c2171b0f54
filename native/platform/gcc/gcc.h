// The parts of GCC's runtime (module ABI 8) that its public API does not reach, and what the files here share.
#pragma once

#include <objc/thr.h>

#include "platform/messages.h"

namespace objcrt::platform::gcc {

struct SelectorLayout {
  size_t index;
  const char* types;
};

struct MethodLayout {
  SEL name;
  const char* types;
  IMP implementation;
};

struct ClassLayout {
  Class isa;
  Class superclass;
  const char* name;
  long version;
  unsigned long info;
  long instanceSize;
  void* ivars;
  void* methods;
  void* dispatchTable;
  ClassLayout* firstSubclass;
  ClassLayout* nextSibling;
};

struct ProtocolListLayout {
  ProtocolListLayout* next;
  size_t count;
  Protocol* first;
};

struct ProtocolLayout {
  Class isa;
  const char* name;
  ProtocolListLayout* parents;
  void* instanceMethods;
  void* classMethods;
};

// Makes the root classes report each object's last release and its destruction.
void watchLifetimes();

}  // namespace objcrt::platform::gcc

extern "C" {
extern objc_mutex_t __objc_runtime_mutex;
extern void* __objc_uninstalled_dtable;
void sarray_at_put_safe(void* table, size_t index, void* value);
void __objc_protocols_add_protocol(const char* name, Protocol* protocol);
}
