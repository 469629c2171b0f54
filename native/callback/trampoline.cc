#include "callback/trampoline.h"

#include <array>
#include <atomic>
#include <utility>

#include "core/guard.h"

namespace objcrt {
namespace {

// Compiled entry points for signatures that fit in registers and leave one free, to carry the trampoline. They are
// several times faster than libffi's closures, and need no executable memory. Closures take over when they run out.
template <typename Pair, size_t Count>
class Thunks {
 public:
  static IMP take(Trampoline* trampoline) {
    static const std::array<Thunk, Count> kThunks = list(std::make_index_sequence<Count>{});
    static std::atomic<size_t> taken{0};
    const size_t index = taken++;
    if (index >= Count) return nullptr;
    owners[index] = trampoline;
    return castFunction<IMP>(kThunks[index]);
  }

 private:
#define OBJCRT_FLOAT_PARAMETERS double f0, double f1, double f2, double f3, double f4, double f5, double f6, double f7
#define OBJCRT_FLOATS f0, f1, f2, f3, f4, f5, f6, f7
  using Thunk = Pair (*)(Word, Word, Word, Word, Word, OBJCRT_FLOAT_PARAMETERS);

  [[gnu::noinline]] static Pair enter(Word w0, Word w1, Word w2, Word w3, Word w4, Trampoline* self,
                                      OBJCRT_FLOAT_PARAMETERS) {
    if (const IMP next = self->bypass(reinterpret_cast<id>(w0))) {
      return castFunction<Thunk>(next)(w0, reinterpret_cast<Word>(self->selector), w2, w3, w4, OBJCRT_FLOATS);
    }
    struct {
      std::array<Word, kIntegerRegisters> integers;
      std::array<double, kFloatRegisters> floats;
    } registers{{w0, w1, w2, w3, w4, 0}, {OBJCRT_FLOATS}};
    Pair result{};
    self->receive(reinterpret_cast<Word*>(&registers), reinterpret_cast<Word*>(&result));
    return result;
  }

  template <size_t Index>
  static Pair thunk(Word w0, Word w1, Word w2, Word w3, Word w4, OBJCRT_FLOAT_PARAMETERS) {
    Trampoline::seePublished();
    return enter(w0, w1, w2, w3, w4, owners[Index], OBJCRT_FLOATS);
  }
#undef OBJCRT_FLOAT_PARAMETERS
#undef OBJCRT_FLOATS

  template <size_t... Index>
  static constexpr std::array<Thunk, Count> list(std::index_sequence<Index...>) {
    return {thunk<Index>...};
  }

  static inline std::array<Trampoline*, Count> owners{};
};

void dispatch(Trampoline& self, Word* words, Word* result) {
  self.signature.extendIntegers(words);
  if (const IMP next = self.bypass(reinterpret_cast<id>(words[0]))) {
    words[1] = reinterpret_cast<Word>(self.selector);
    self.signature.call(next, words, result);
  } else {
    self.receive(words, result);
  }
}

void enterClosure(ffi_cif*, void* destination, void** arguments, void* trampoline) {
  Trampoline::seePublished();
  Trampoline& self = *static_cast<Trampoline*>(trampoline);
  const Signature& signature = self.signature;
  Word* words = OBJCRT_STACK_WORDS(signature.argumentWords);
  Word* result = OBJCRT_STACK_WORDS(signature.resultWords);
  signature.gather(arguments, words);
  dispatch(self, words, result);
  signature.giveResult(result, destination);
}

struct EntryOwner {
  Trampoline* trampoline;
  const Placement* placement;
};
std::array<EntryOwner, kEntryCount> entryOwners{};

IMP takeRegisterEntry(Trampoline* trampoline, const Placement& placement) {
  static std::atomic<size_t> taken{0};
  const size_t index = taken++;
  if (index >= kEntryCount) {
    throw Refusal{"ERR_OBJC_LIMIT", "A process can make " + std::to_string(kEntryCount) +
                                        " methods, hooks and callbacks that pass SIMD vectors, and this one has"};
  }
  entryOwners[index] = {trampoline, &placement};
  return reinterpret_cast<IMP>(const_cast<uint8_t*>(kRegisterEntries + index * kEntrySize));
}

IMP takeThunk(Trampoline* trampoline, const Signature& signature) {
  if (!signature.inRegisters || signature.integerRegisters >= kIntegerRegisters) return nullptr;
  return signature.returnsFloats ? Thunks<FloatPair, 256>::take(trampoline)
                                 : Thunks<IntegerPair, 2048>::take(trampoline);
}

IMP makeClosure(Trampoline* trampoline, const Signature& signature) {
  void* code = nullptr;
  auto* closure = static_cast<ffi_closure*>(ffi_closure_alloc(sizeof(ffi_closure), &code));
  const bool isMade =
      closure != nullptr && ffi_prep_closure_loc(closure, &signature.cif, enterClosure, trampoline, code) == FFI_OK;
  return isMade ? reinterpret_cast<IMP>(code) : nullptr;
}

IMP makeEntryPoint(Trampoline* trampoline, const Signature& signature) {
  if (signature.placement) return takeRegisterEntry(trampoline, *signature.placement);
  if (const IMP thunk = takeThunk(trampoline, signature)) return thunk;
  if (const IMP closure = makeClosure(trampoline, signature)) return closure;
  throw Refusal{"ERR_OBJC_CLOSURE",
                "libffi could not make executable memory for a callback. A signed app on an Intel Mac needs the "
                "com.apple.security.cs.allow-unsigned-executable-memory entitlement."};
}

}  // namespace

[[gnu::used]] void receiveRegisters(Registers* registers, const uint8_t* stack, const uint8_t* entry) {
  Trampoline::seePublished();
  const auto [self, placement] = entryOwners[static_cast<size_t>(entry - kRegisterEntries) / kEntrySize];
  Word* words = OBJCRT_STACK_WORDS(self->signature.argumentWords);
  Word* result = OBJCRT_STACK_WORDS(self->signature.resultWords);
  placement->gather(*registers, stack, words);
  dispatch(*self, words, result);
  placement->giveResult(result, *registers);
}

Trampoline::Trampoline(const Signature& prototype) : signature(prototype), function_(makeEntryPoint(this, prototype)) {}

}  // namespace objcrt
