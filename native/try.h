#pragma once

#include <objc/runtime.h>
#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

// Runs body(context). False if it raised, with the thrown object, retained or nil, in *exception.
bool objcrt_try(void (*body)(void*), void* context, id* exception);

#ifdef __cplusplus
}
#endif
