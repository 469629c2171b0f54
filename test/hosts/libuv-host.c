// An addon whose one function gives libuv a turn, as Electron does.
#include <node_api.h>

int uv_run(struct uv_loop_s* loop, int mode);

enum { kRunNoWait = 2 };

// Whether anything keeps the loop alive.
static napi_value turn(napi_env env, napi_callback_info info) {
  struct uv_loop_s* loop;
  napi_value isAlive;
  napi_get_uv_event_loop(env, &loop);
  napi_get_boolean(env, uv_run(loop, kRunNoWait) != 0, &isAlive);
  return isAlive;
}

NAPI_MODULE_INIT() {
  napi_value function;
  napi_create_function(env, "turn", NAPI_AUTO_LENGTH, turn, NULL, &function);
  return function;
}
