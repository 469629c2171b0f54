#include "callback/script_entry.h"

namespace objcrt {

void ScriptEntry::openCallbackScope() {
  napi_value resource = nullptr;
  napi_create_object(bridge_.env, &resource);
  napi_open_callback_scope(bridge_.env, resource, environment_.asyncContext(), &callbackScope_);
}

void ScriptEntry::endLoans() {
  while (environment_.loans.size() > outerLoans_) {
    const Loan loan = environment_.loans.back();
    environment_.loans.pop_back();
    loan.bridge->objects.release(loan.handle);
    loan.bridge->objects.unpin(loan.handle);
  }
}

void ScriptEntry::tidy() {
  // A callback leaves its scope open, so that its result outlives the reading of it.
  while (bridge_.temporaries.size() > outerTemporaries_) bridge_.closeScope();
  environment_.level.remote = nullptr;
  environment_.level.keptForCaller = nullptr;
  endLoans();
  if (callbackScope_ != nullptr) {
    napi_close_callback_scope(bridge_.env, callbackScope_);
    endLoans();
    // The callback may have started a timer, so the run loop must ask again how long it may sleep.
    if (environment_.insideRunLoop) environment_.mailbox.wake();
  }
  environment_.level.poolUsers = 0;
  environment_.drainPool();
}

}  // namespace objcrt
