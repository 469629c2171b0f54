#include "call/invocation.h"

#include "callback/remote_call.h"
#include "platform/messages.h"
#include "runtime/strings.h"

namespace objcrt {
namespace {

// Such an exception may hold the receiver of the init that raised it, and then its count tells nothing.
bool carriesObjects(id exception) {
  if (exception == nil) return false;
  const HooksOff hooksOff;
  return !descendsFrom(object_getClass(exception), asClass(OBJCRT_CLASS("NSException"))) ||
         message(exception, OBJCRT_SEL("userInfo")) != nil;
}

// A second init overwrites what the first one made, and some overrun the room that the first one chose.
void refuseSecondInit(ObjectTable& objects, Class cls, SEL selector) {
  // A proxy is usable straight from alloc, so nothing tells whether it has had an init.
  if (!objects[objects.claimClass(cls)].is(Entry::kHasInit)) return;
  throw Refusal{"ERR_OBJC_REFUSED", std::string("-[") + class_getName(cls) + " " + sel_getName(selector) +
                                        "] is refused: it is already initialized. Send an init only after alloc"};
}

}  // namespace

template <typename Visit>
void Invocation::forEachString(Visit visit) const {
  size_t reference = 0;
  int32_t position = 0;
  for (const Value& parameter : site_.signature.parameters) {
    if (parameter.isReference() && handles_[reference++] == kStringArgument) {
      visit(*reinterpret_cast<id*>(words_ + parameter.word), position);
    }
    position++;
  }
}

int32_t Invocation::makeStrings(napi_callback_info info) {
  std::array<napi_value, FastArguments::kMost> arguments{};
  size_t count = site_.signature.parameters.size();
  napi_get_cb_info(bridge_.env, info, &count, arguments.data(), nullptr, nullptr);
  const HooksOff hooksOff;
  int32_t refused = -1;
  forEachString([&](id& string, int32_t position) {
    string = newString(bridge_.env, arguments[static_cast<size_t>(position)]);
    if (string == nil && refused < 0) refused = position;
  });
  return refused;
}

void Invocation::releaseStrings() {
  bridge_.environment.attempt([this] { forEachString([](id string, int32_t) { objc_release(string); }); });
}

void Invocation::lendReceiverToInit() {
  ObjectTable& objects = bridge_.objects;
  if (site_.kind == Site::Kind::kMessage && !objects[receiver_].is(Entry::kUninitialized | Entry::kMayTakeInit)) {
    refuseSecondInit(objects, object_getClass(receiverObject_), site_.selector);
  }
  objects.lendToInit(receiver_);
  initWatch_ = new std::list<Weak>;
  initWatch_->emplace_back(receiverObject_);
}

bool Invocation::keepResult() {
  const Value& value = site_.signature.result;
  const id object = value.isReference() ? reinterpret_cast<id>(*result_) : nil;
  if (object == nil || site_.has(kReturnsOwned)) return true;
  if (value.kind == Value::Kind::kBlock) return false;
  const HooksOff hooksOff;
  isResultKept_ = canBeRetained(object) && !platform::isDeallocating(object);
  if (isResultKept_) objc_retain(object);
  return true;
}

bool Invocation::hasInitializingResult() const {
  const id object = site_.signature.result.kind == Value::Kind::kObject ? reinterpret_cast<id>(*result_) : nil;
  return mayBeObject(object) && !platform::isTagged(object) && platform::isInitializing(object_getClass(object));
}

void Invocation::claimResult() {
  ObjectTable& objects = bridge_.objects;
  const id object = reinterpret_cast<id>(*result_);
  const Transfer transfer = site_.has(kAllocates)                       ? Transfer::kAllocated
                            : site_.has(kReturnsOwned) || isResultKept_ ? Transfer::kOwned
                                                                        : Transfer::kUnowned;
  // An init may free its receiver and return a new object that malloc put at the same address.
  if (initWatch_ != nullptr && object == receiverObject_ && objects[receiver_].is(Entry::kLentToInit) &&
      initWatch_->front().hasDied()) {
    objects.release(receiver_);
  }
  if (site_.signature.result.kind == Value::Kind::kBlock) {
    resultHandle_ = objects.claimBlock(object, transfer);
  } else if (transfer == Transfer::kAllocated && site_.kind == Site::Kind::kMessage) {
    resultHandle_ = objects.claimAllocated(object, asClass(receiverObject_));
  } else {
    resultHandle_ = objects.claim(object, transfer);
  }
  objects.pin(resultHandle_);
}

void Invocation::settleInit(const Failure& failure) {
  const std::unique_ptr<std::list<Weak>> watch(initWatch_);
  if (resultHandle_ == receiver_) return;
  if (failure && bridge_.objects[receiver_].is(Entry::kLentToInit)) {
    bridge_.environment.attempt([&] {
      if (!carriesObjects(failure.exception)) bridge_.environment.watchFailedInit(*watch);
    });
  }
  bridge_.objects.release(receiver_);
}

napi_value Invocation::storeReference(FrameHeader& frame) {
  napi_value wrapper = resultHandle_ == 0 ? Napi::Env(bridge_.env).Null() : bridge_.objects.wrapperOf(resultHandle_);
  if (wrapper == nullptr) {
    frame.receiver = resultHandle_;
    frame.detail = bridge_.wrapperKind(resultHandle_);
  }
  bridge_.objects.unpin(resultHandle_);
  return wrapper;
}

void Invocation::discardResult() {
  if (resultHandle_ == 0) return;
  // A wrapper, so that the collector frees it like any other.
  bridge_.wrapper(resultHandle_);
  bridge_.objects.unpin(resultHandle_);
}

}  // namespace objcrt
