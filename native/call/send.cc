// Calls from JavaScript on its own thread.
#include "call/invocation.h"
#include "callback/remote_call.h"
#include "core/binder.h"

namespace objcrt {
namespace {

// What `original` or `super` autoreleases, such as a setter's old value, must live until the native caller's pool
// drains. An init keeps a pool of its own, whose draining tells whether one that raised has released its receiver.
class CallersPool {
 public:
  OBJCRT_INLINE CallersPool(Environment& environment, const Site& site)
      : level_(environment.level),
        isUsed_(site.continuesCallersCall() && level_.isCallback && level_.remote == nullptr &&
                !site.has(kConsumesReceiver)) {
    if (!isUsed_) return;
    if (level_.pool != nullptr) environment.drainPool();
    level_.poolUsers++;
  }
  ~CallersPool() {
    if (isUsed_) level_.poolUsers--;
  }
  CallersPool(const CallersPool&) = delete;
  CallersPool& operator=(const CallersPool&) = delete;

 private:
  Level& level_;
  bool const isUsed_;
};

// `original` and `super` carry on the caller's work, so they run on its thread, under its locks.
Failure runOnCaller(Environment& environment, Invocation& invocation) {
  RemoteCall& caller = *environment.level.remote;
  bool mustStay = false;
  const Failure failure = caller.runOnCaller([&] {
    invocation.run();
    mustStay = invocation.hasInitializingResult();
    if (mustStay) invocation.keepResult();
  });
  if (mustStay && environment.level.away == nullptr && caller.hold()) environment.goAway(caller);
  return failure;
}

Failure runAway(Environment& environment, const Site& site, Invocation& invocation) {
  const HooksOff hooksOff(site.has(Site::kUnhooked));
  const auto run = [&] {
    invocation.run();
    invocation.keepResult();
  };
  const Level& level = environment.level;
  const bool needsPoolLater =
      level.poolUsers > 1 || site.has(kConsumesReceiver) || site.signature.result.kind == Value::Kind::kBlock;
  if (needsPoolLater) return environment.runAway(run);
  // One trip does it all. The guard is inside, since the pool may hold an exception.
  Failure failure;
  const Failure outer = level.away->run([&] {
    const Pool pool;
    failure = guarded(run);
  });
  return outer ? outer : failure;
}

Failure runWhereItBelongs(Environment& environment, const Site& site, Invocation& invocation) {
  const Level& level = environment.level;
  if (level.remote != nullptr && site.continuesCallersCall() &&
      (level.away == nullptr || level.away->isSameThread(*level.remote)))
    return runOnCaller(environment, invocation);
  if (level.away != nullptr) return runAway(environment, site, invocation);
  if (!site.has(Site::kUnhooked)) {
    invocation.run();
  } else {
    const HooksOff hooksOff;
    invocation.run();
  }
  return {};
}

// The parameters let the compiler drop all that the commonest sites cannot need.
template <bool kIsPlain, bool kHasReferences, bool kIsFast = false>
OBJCRT_INLINE napi_value send(Bridge& bridge, const Site& site, FrameHeader& frame, napi_callback_info info) {
  const Signature& signature = site.signature;
  alignas(16) std::array<Word, kRegisterWords + 2> registers;
  std::array<int32_t, kIntegerRegisters> registerHandles;
  Word* words = registers.data();
  Word* result = words + kRegisterWords;
  int32_t* handles = registerHandles.data();
  if constexpr (!kIsPlain) {
    if (!signature.inRegisters) {
      words = OBJCRT_STACK_WORDS(signature.argumentWords);
      result = OBJCRT_STACK_WORDS(signature.resultWords);
      handles = reinterpret_cast<int32_t*>(OBJCRT_STACK_WORDS(signature.parameters.size() + 1));
    }
  }

  Invocation invocation(bridge, site, words, result, handles);
  if (!(kIsFast ? invocation.loadFast(frame) : invocation.load<kHasReferences>(frame))) return nullptr;
  const CallersPool pool(bridge.environment, site);
  NativeCall call(bridge.environment, NativeCall::kSend);
  int32_t badString = -1;
  Failure onCaller;
  Failure failure = guarded([&] {
    if (kHasReferences && invocation.hasStrings()) badString = invocation.makeStrings(info);
    if (kHasReferences && badString >= 0) return;
    if constexpr (kIsPlain) {
      invocation.run();
    } else {
      invocation.giveWhatIsConsumed();
      onCaller = runWhereItBelongs(bridge.environment, site, invocation);
      if (onCaller) return;
    }
    if (kHasReferences && signature.result.isReference()) invocation.claimResult();
  });
  call.endSend();
  if (!kIsPlain && onCaller) failure = onCaller;
  invocation.unload<kHasReferences>(failure);
  call.leavePool();

  if (call.hasFailed(failure)) {
    invocation.discardResult();
    call.throwFailure(bridge, failure);
    return nullptr;
  }
  call.noticeLateCallbacks();
  if (!kHasReferences || badString < 0) return invocation.storeResult<kHasReferences>(frame);
  frame.status = kBadString;
  frame.detail = badString;
  return nullptr;
}

[[gnu::noinline]] napi_value sendAt(Bridge& bridge, FrameHeader& frame, napi_callback_info info) {
  const Site& site = *bridge.sites[frame.target];
  if (!site.isPlain || bridge.environment.level.involvesAnotherThread())
    return send<false, true>(bridge, site, frame, info);
  return site.isScalar ? send<true, false>(bridge, site, frame, info) : send<true, true>(bridge, site, frame, info);
}

napi_value sendFast(napi_env env, napi_callback_info info) {
  Bridge& bridge = bridgeOf(env, info);
  auto& frame = *reinterpret_cast<FrameHeader*>(bridge.words + memory::kFastFrame);
  const Site& site = *bridge.sites[frame.target];
  if (!site.isPlain || !site.isScalar || bridge.environment.level.involvesAnotherThread())
    return sendAt(bridge, frame, info);
  return send<true, false, true>(bridge, site, frame, info);
}

napi_value sendFrame(napi_env env, napi_callback_info info) {
  Bridge& bridge = bridgeOf(env, info);
  return sendAt(bridge, *reinterpret_cast<FrameHeader*>(bridge.at(static_cast<size_t>(bridge.words[memory::kFrame]))),
                info);
}

// Takes the wrapper that JavaScript made for the handle in memory.
napi_value adopt(napi_env env, napi_callback_info info) {
  napi_value wrapper = nullptr;
  Bridge& bridge = bridgeOf(env, info, 1, &wrapper);
  bridge.objects.adopt(static_cast<Handle>(bridge.words[memory::kOperand]), wrapper);
  bridge.objects.sweepIfDue();
  return nullptr;
}

// A scope keeps the pool, and temporary objects, until JavaScript has read what a call left in memory.
napi_value openScope(napi_env env, napi_callback_info info) {
  Bridge& bridge = bridgeOf(env, info);
  bridge.environment.usePool();
  bridge.temporaries.push_back(0);
  return nullptr;
}

// For a call that fills its caller's out-parameters, or returns it a pointer: what that autoreleases must outlive the
// callback, so it goes into the caller's own pool.
napi_value openCallerScope(napi_env env, napi_callback_info info) {
  Bridge& bridge = bridgeOf(env, info);
  Level& level = bridge.environment.level;
  if (!level.isCallback || level.remote != nullptr) return openScope(env, info);
  bridge.environment.drainPool();
  level.poolUsers++;
  bridge.temporaries.push_back(0);
  return nullptr;
}

napi_value closeScope(napi_env env, napi_callback_info info) {
  Bridge& bridge = bridgeOf(env, info);
  NativeCall call(bridge.environment, NativeCall::kHousekeeping);
  bridge.closeScope();
  return nullptr;
}

uint32_t makeSite(Bridge& bridge, const std::string& plan, uint8_t kind, uint32_t flags, SEL selector, Class cls,
                  void* target) {
  bridge.sites.push_back(new Site{Signature::of(plan), static_cast<Site::Kind>(kind), flags, selector, cls, target});
  return static_cast<uint32_t>(bridge.sites.size() - 1);
}

}  // namespace

void bindSends(Binder& binder) {
  binder.addRaw("sendFast", sendFast);
  binder.addRaw("sendFrame", sendFrame);
  binder.addRaw("adopt", adopt);
  binder.addRaw("openScope", openScope);
  binder.addRaw("openCallerScope", openCallerScope);
  binder.addRaw("closeScope", closeScope);
  binder.add<makeSite>("makeSite");
}

}  // namespace objcrt
