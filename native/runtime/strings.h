// Between JavaScript strings and NSString, without losing a code unit.
#pragma once

#include <node_api.h>

#include "platform/platform.h"

namespace objcrt {

// Owned. Nil if Foundation will not take the text, as GNUstep's will not a lone surrogate.
id newString(napi_env env, napi_value text);

napi_value stringValue(napi_env env, id string);

}  // namespace objcrt
