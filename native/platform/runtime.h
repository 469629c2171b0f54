// Apple's runtime API, on every platform. What GCC's runtime lacks of it is supplied in gcc/.
#pragma once

#include <objc/runtime.h>
// libobjc2's message.h needs runtime.h first.
#include <objc/message.h>

#include <cstdint>

#ifdef __APPLE__
#include <ffi/ffi.h>
#else
#include <ffi.h>
#endif

// Apple exports these but declares them in private headers (objc4, runtime/objc-internal.h).
extern "C" {
id objc_retain(id object);
void objc_release(id object);
id objc_autorelease(id object);
void* objc_autoreleasePoolPush();
void objc_autoreleasePoolPop(void* pool);
id objc_loadWeakRetained(id* slot);
void objc_destroyWeak(id* slot);
void* _Block_copy(const void* block);
void _Block_release(const void* block);

// Public, but each runtime has it in another header.
void objc_exception_throw(id exception);

#ifdef __GNU_LIBOBJC__
using objc_AssociationPolicy = uintptr_t;
void objc_setAssociatedObject(id object, const void* key, id value, objc_AssociationPolicy policy);
id objc_getAssociatedObject(id object, const void* key);
void objc_removeAssociatedObjects(id object);
Protocol* objc_allocateProtocol(const char* name);
void objc_registerProtocol(Protocol* protocol);
void protocol_addProtocol(Protocol* protocol, Protocol* parent);
void protocol_addMethodDescription(Protocol* protocol, SEL name, const char* types, BOOL required, BOOL instance);
#endif
}

// For the steps of a send and of a callback. Not gnu::flatten on the whole: with all the sources in one unit, that
// inlines most of the addon, and compiling takes many minutes.
#define OBJCRT_INLINE [[gnu::always_inline]] inline

namespace objcrt {

// OBJC_ASSOCIATION_RETAIN_NONATOMIC, which GCC's headers lack.
constexpr auto kAssociateRetaining = static_cast<objc_AssociationPolicy>(1);

inline id asObject(Class cls) { return reinterpret_cast<id>(cls); }
inline Class asClass(id object) { return reinterpret_cast<Class>(object); }

// Goes through a neutral function type, which compilers accept without a warning.
template <typename To, typename From>
To castFunction(From function) {
  return reinterpret_cast<To>(reinterpret_cast<void (*)()>(function));
}

}  // namespace objcrt
