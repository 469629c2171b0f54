#include "callback/script_entry.h"

namespace objcrt {

void ScriptEntry::openCallbackScope() {
  napi_value resource = nullptr;
  napi_create_object(bridge_.env, &resource);
  napi_open_callback_scope(bridge_.env, resource, environment_.asyncContext(), &callbackScope_);
}

void ScriptEntry::endBorrows() {
  while (environment_.borrows.size() > outerBorrows_) {
    const Borrow borrow = std::move(environment_.borrows.back());
    environment_.borrows.pop_back();
    const id object = borrow.bridge->objects[borrow.handle].object;
    for (const void* key : borrow.associationKeys) {
      const NativeCall call(environment_, NativeCall::kHousekeeping);
      environment_.attempt([&] { objc_setAssociatedObject(object, key, nil, kAssociateRetaining); });
    }
    borrow.bridge->objects.release(borrow.handle);
    borrow.bridge->objects.unpin(borrow.handle);
  }
}

void ScriptEntry::unwind() {
  // A callback leaves its scope open, so that its result outlives the reading of it.
  while (bridge_.temporaries.size() > outerTemporaries_) bridge_.closeScope();
  if (environment_.level.away != nullptr) environment_.comeBack();
  environment_.level.wrapsForMain = false;
  environment_.level.remote = nullptr;
  environment_.level.keptForCaller = nullptr;
  environment_.level.callersErrno = nullptr;
  endBorrows();
  if (callbackScope_ != nullptr) {
    napi_close_callback_scope(bridge_.env, callbackScope_);
    endBorrows();
    if (const Peer* driver = environment_.peer.find([](const Peer& each) { return each.afterCallback != nullptr; }))
      driver->afterCallback(driver->runLoop);
  }
  environment_.level.poolUsers = 0;
  environment_.drainPool();
}

}  // namespace objcrt
