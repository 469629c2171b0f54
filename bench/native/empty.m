// An addon that does nothing, to show what loading Foundation costs by itself.
#include <node_api.h>

NAPI_MODULE_INIT() { return exports; }
