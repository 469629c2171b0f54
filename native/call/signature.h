// How the arguments of one C prototype travel. JavaScript parses encodings; this only reads the plan that it sends.
#pragma once

#include <cstring>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "call/placement.h"

namespace objcrt {

using Word = uint64_t;

// Arguments are gathered in an array of words. Where all fit in registers, its first words stand for those.
constexpr size_t kIntegerRegisters = 6;
constexpr size_t kFloatRegisters = 8;
constexpr size_t kRegisterWords = kIntegerRegisters + kFloatRegisters;

struct IntegerPair {
  Word first, second;
};
struct FloatPair {
  double first, second;
};

// JavaScript has just written the halves apart, and one load across two such stores stalls the processor.
OBJCRT_INLINE Word wordInHalves(const uint8_t* slot) {
  const auto* halves = reinterpret_cast<const volatile uint32_t*>(slot);
  return halves[0] | Word{halves[1]} << 32;
}

struct Value {
  enum class Kind : uint8_t { kVoid, kSigned, kUnsigned, kWord, kPointer, kLongDouble, kObject, kBlock, kStruct };

  bool isReference() const { return kind == Kind::kObject || kind == Kind::kBlock; }

  // Callers extend narrow integers on Apple's arm64, and libffi wants that of results.
  Word extend(Word raw) const {
    const unsigned spare = 64 - 8 * size;
    return kind == Kind::kSigned ? static_cast<Word>(static_cast<int64_t>(raw << spare) >> spare)
                                 : raw << spare >> spare;
  }

  // From and to a frame, for all but references. JavaScript sees a long double as a double.
  OBJCRT_INLINE void load(const uint8_t* slot, Word* words) const {
    if (kind == Kind::kStruct || kind == Kind::kLongDouble) return loadWide(slot, words);
    const Word raw = wordInHalves(slot);
    *words = kind == Kind::kSigned || kind == Kind::kUnsigned ? extend(raw) : raw;
  }

  OBJCRT_INLINE void store(const Word* words, uint8_t* slot) const {
    if (kind == Kind::kStruct || kind == Kind::kLongDouble) return storeWide(words, slot);
    memcpy(slot, words, sizeof(Word));
  }

  void loadWide(const uint8_t* slot, Word* words) const;
  void storeWide(const Word* words, uint8_t* slot) const;

  Kind kind = Kind::kVoid;
  uint32_t size = 0;
  uint32_t offset = 0;  // In a frame, in bytes.
  uint32_t word = 0;    // In the array of words.
  ffi_type* type = nullptr;
};

// Interned, and never freed.
class Signature {
 public:
  // A plan is `m`, `b` or `f` (a method, a block or a function), the result, then the arguments that JavaScript sees.
  // Codes are Objective-C's, with `^` for any pointer and `?` for a block. In a struct a count may come before a code.
  // A `.` comes before the first variadic argument. A plan with vectors ends in a `|` and their placement.
  static const Signature& of(const std::string& plan);

  // `result` has resultWords words. The callee may overwrite `words`.
  OBJCRT_INLINE void call(IMP function, Word* words, Word* result) const {
    if (!inRegisters) return callOutOfLine(function, words, result);
    if (returnsFloats) {
      callInRegisters<FloatPair>(function, words, result);
    } else {
      callInRegisters<IntegerPair>(function, words, result);
    }
  }

  id lastObject(const Word* words) const { return reinterpret_cast<id>(words[parameters.back().word]); }

  // Between a libffi closure's arguments and result, and words.
  void gather(void** arguments, Word* words) const;
  void giveResult(const Word* words, void* destination) const;

  // The words may be passed on in registers, where clang's code takes a narrow integer to be extended.
  void extendIntegers(Word* words) const;

  Value result;
  std::vector<Value> parameters;  // Without the leading ones.
  uint32_t leading = 0;           // self and _cmd, or the block. They are the first words.
  uint32_t frameSize = 0;
  uint32_t argumentWords = kRegisterWords;
  uint32_t resultWords = 2;
  uint32_t integerRegisters = 0;
  bool inRegisters = false;
  bool returnsFloats = false;
  bool hasReferences = false;
  bool hasPointers = false;  // Among the parameters.
  bool resultHasPointers = false;
  platform::Messenger messenger = platform::Messenger::kPlain;
  mutable ffi_cif cif{};
  std::optional<Placement> placement;  // In the place of `cif`, where there are vectors.

 private:
  explicit Signature(const std::string& plan);
  Value parseValue(const char*& cursor);
  ffi_type* parseType(const char*& cursor);
  bool assignRegisters();
  void assignWords(bool alignsStructs);
  void parsePlacement(const char* cursor);
  ffi_type* inWholeWords(const Value& value);
  void prepareLibffi(size_t fixedParameters, bool variadic);
  void callOutOfLine(IMP function, Word* words, Word* result) const;

  // Both ABIs fill integer and float registers apart, so one prototype serves every order of arguments.
  template <typename Pair>
  OBJCRT_INLINE static void callInRegisters(IMP function, const Word* words, Word* result) {
    using Function =
        Pair (*)(Word, Word, Word, Word, Word, Word, double, double, double, double, double, double, double, double);
    const auto* floats = reinterpret_cast<const double*>(words + kIntegerRegisters);
    const Pair pair =
        castFunction<Function>(function)(words[0], words[1], words[2], words[3], words[4], words[5], floats[0],
                                         floats[1], floats[2], floats[3], floats[4], floats[5], floats[6], floats[7]);
    memcpy(result, &pair, sizeof pair);
  }

  std::deque<ffi_type> structs_;
  std::deque<std::vector<ffi_type*>> members_;
  std::vector<ffi_type*> libffiTypes_;
  std::vector<uint32_t> libffiWords_;
};

}  // namespace objcrt

// Zeroed words in the calling function's own frame, aligned for any type.
#define OBJCRT_STACK_WORDS(count) \
  (static_cast<objcrt::Word*>(    \
      memset(__builtin_alloca_with_align((count) * sizeof(objcrt::Word), 128), 0, (count) * sizeof(objcrt::Word))))
