// Plain Objective-C, because @catch crashes in Objective-C++ compiled by GCC.
#include "try.h"

bool objcrt_try(void (*body)(void*), void* context, id* exception) {
  @try {
    body(context);
  } @catch (id thrown) {
    *exception = thrown;
    return false;
  }
  return true;
}
