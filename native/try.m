// Plain Objective-C, because @catch crashes in Objective-C++ compiled by GCC.
#include "try.h"

id objc_retain(id object);

bool objcrt_try(void (*body)(void*), void* context, id* exception) {
  @try {
    body(context);
  } @catch (id thrown) {
    // On Apple's runtime the throw may hold the last reference, and gives it up when this block ends.
    *exception = objc_retain(thrown);
    return false;
  }
  return true;
}
