#include "call/signature.h"

#include <algorithm>
#include <array>
#include <map>
#include <mutex>

#include "core/bridge.h"

namespace objcrt {
namespace {

using Kind = Value::Kind;

uint32_t wordsFor(size_t bytes) { return static_cast<uint32_t>((bytes + sizeof(Word) - 1) / sizeof(Word)); }

bool isFloat(const ffi_type* type) { return type->type == FFI_TYPE_FLOAT || type->type == FFI_TYPE_DOUBLE; }

// What a value of at most two words is made of.
struct Classification {
  explicit Classification(const ffi_type* type) { add(type, 0); }

  void add(const ffi_type* type, size_t offset) {
    if (type->type != FFI_TYPE_STRUCT) {
      hasInteger[offset / sizeof(Word)] |= !isFloat(type);
      hasSingleFloat |= type->type == FFI_TYPE_FLOAT;
      return;
    }
    for (ffi_type** member = type->elements; *member != nullptr; member++) {
      offset = (offset + (*member)->alignment - 1) / (*member)->alignment * (*member)->alignment;
      add(*member, offset);
      offset += (*member)->size;
    }
  }

  std::array<bool, 2> hasInteger{};
  bool hasSingleFloat = false;
};

enum class RegisterKind : uint8_t { kNeither, kInteger, kFloat };

// Only the cases that arm64 and x86-64 treat alike.
RegisterKind registersFor(const Value& value) {
  if (value.kind == Kind::kLongDouble || value.size > 2 * sizeof(Word)) return RegisterKind::kNeither;
  if (value.kind != Kind::kStruct) return isFloat(value.type) ? RegisterKind::kFloat : RegisterKind::kInteger;
  const Classification classes(value.type);
  if (classes.hasSingleFloat || (value.size > sizeof(Word) && classes.hasInteger[0] != classes.hasInteger[1])) {
    return RegisterKind::kNeither;
  }
  return classes.hasInteger[0] ? RegisterKind::kInteger : RegisterKind::kFloat;
}

// Follows the System V registers, to find the struct that libffi before 3.4.7 gets wrong on x86-64: one whose first
// word takes the last integer register, and whose second then overwrites the first float argument.
class RegisterCount {
 public:
  explicit RegisterCount(size_t integers) : integers_(integers) {}

  bool straddles(const Value& value) {
    if (value.kind == Kind::kLongDouble || value.size > 2 * sizeof(Word)) return false;
    const Classification classes(value.type);
    const size_t integers = size_t{classes.hasInteger[0]} + size_t{classes.hasInteger[1]};
    const size_t floats = wordsFor(value.size) - integers;
    if (integers_ + integers > kIntegerRegisters || floats_ + floats > kFloatRegisters) return false;
    integers_ += integers;
    floats_ += floats;
    return platform::kArchitecture == platform::Architecture::kX86_64 && integers_ == kIntegerRegisters &&
           classes.hasInteger[0] && floats == 1;
  }

 private:
  size_t integers_;
  size_t floats_ = 0;
};

// Apple's libffi refuses a float or a narrow integer even among the fixed arguments. So they are widened while it
// prepares, which reserves the same room, and put back for the call.
ffi_status prepareVariadic(ffi_cif& cif, size_t fixed, ffi_type* result, std::vector<ffi_type*>& types) {
  const std::vector<ffi_type*> exact = types;
  for (size_t index = 0; index < fixed; index++) {
    ffi_type*& type = types[index];
    if (type->type != FFI_TYPE_STRUCT && type->size < sizeof(Word))
      type = isFloat(type) ? &ffi_type_double : &ffi_type_sint64;
  }
  const ffi_status status = ffi_prep_cif_var(&cif, FFI_DEFAULT_ABI, static_cast<unsigned>(fixed),
                                             static_cast<unsigned>(types.size()), result, types.data());
  std::copy(exact.begin(), exact.end(), types.begin());
  return status;
}

struct Scalar {
  char code;
  Kind kind;
  ffi_type* type;
};

const Scalar& scalarFor(char code) {
  static const std::array<Scalar, 15> kScalars{{
      {'v', Kind::kVoid, &ffi_type_void},
      {'c', Kind::kSigned, &ffi_type_sint8},
      {'C', Kind::kUnsigned, &ffi_type_uint8},
      {'s', Kind::kSigned, &ffi_type_sint16},
      {'S', Kind::kUnsigned, &ffi_type_uint16},
      {'i', Kind::kSigned, &ffi_type_sint32},
      {'I', Kind::kUnsigned, &ffi_type_uint32},
      {'q', Kind::kWord, &ffi_type_sint64},
      {'Q', Kind::kWord, &ffi_type_uint64},
      {'f', Kind::kWord, &ffi_type_float},
      {'d', Kind::kWord, &ffi_type_double},
      {'D', Kind::kLongDouble, &ffi_type_longdouble},
      {'^', Kind::kPointer, &ffi_type_pointer},
      {'@', Kind::kObject, &ffi_type_pointer},
      {'?', Kind::kBlock, &ffi_type_pointer},
  }};
  for (const Scalar& scalar : kScalars) {
    if (scalar.code == code) return scalar;
  }
  throw Refusal{"ERR_OBJC_UNSUPPORTED_TYPE", "A call plan holds an unknown type"};
}

}  // namespace

void Value::loadWide(const uint8_t* slot, Word* words) const {
  if (kind == Kind::kStruct) {
    memcpy(words, slot, size);
  } else {
    *reinterpret_cast<long double*>(words) = *reinterpret_cast<const double*>(slot);
  }
}

void Value::storeWide(const Word* words, uint8_t* slot) const {
  if (kind == Kind::kStruct) {
    memcpy(slot, words, size);
  } else {
    *reinterpret_cast<double*>(slot) = static_cast<double>(*reinterpret_cast<const long double*>(words));
  }
}

const Signature& Signature::of(const std::string& plan) {
  static auto& mutex = *new std::mutex;
  static auto& known = *new std::map<std::string, const Signature*>;
  const std::lock_guard lock(mutex);
  const Signature*& signature = known[plan];
  if (signature == nullptr) signature = new Signature(plan);
  return *signature;
}

Signature::Signature(const std::string& plan)
    : leading(plan[0] == 'm'   ? 2
              : plan[0] == 'b' ? 1
                               : 0),
      frameSize(sizeof(FrameHeader)) {
  const char* cursor = plan.c_str() + 1;
  result = parseValue(cursor);
  resultWords = std::max(resultWords, wordsFor(result.size));
  resultHasPointers = std::exchange(hasPointers, false);
  std::optional<size_t> fixedParameters;
  while (*cursor != '\0' && *cursor != '|') {
    if (*cursor == '.') {
      fixedParameters = parameters.size();
      cursor++;
      continue;
    }
    parameters.push_back(parseValue(cursor));
    hasReferences |= parameters.back().isReference();
  }
  if (*cursor == '|') {
    assignWords(true);
    parsePlacement(cursor + 1);
    return;
  }
  using platform::ResultShape;
  const ResultShape shape = result.kind == Kind::kStruct       ? ResultShape::kStruct
                            : result.kind == Kind::kLongDouble ? ResultShape::kLongDouble
                                                               : ResultShape::kScalar;
  messenger = platform::chooseMessenger(platform::kArchitecture, shape, result.size);
  inRegisters = !fixedParameters && assignRegisters();
  if (!inRegisters) assignWords(false);
  prepareLibffi(fixedParameters.value_or(parameters.size()), fixedParameters.has_value());
}

Value Signature::parseValue(const char*& cursor) {
  Value value;
  value.kind = *cursor == '{' ? Kind::kStruct : scalarFor(*cursor).kind;
  value.type = parseType(cursor);
  value.size = value.kind == Kind::kVoid ? 0 : static_cast<uint32_t>(value.type->size);
  value.offset = frameSize;
  frameSize += static_cast<uint32_t>(sizeof(Word)) * (value.kind == Kind::kStruct ? wordsFor(value.size) : 1);
  return value;
}

ffi_type* Signature::parseType(const char*& cursor) {
  hasPointers |= *cursor == '^';
  if (*cursor != '{') return scalarFor(*cursor++).type;
  std::vector<ffi_type*>& members = members_.emplace_back();
  for (cursor++; *cursor != '}';) {
    char* afterCount = nullptr;
    const size_t count = std::max(1UL, strtoul(cursor, &afterCount, 10));
    cursor = afterCount;
    ffi_type* member = parseType(cursor);
    members.insert(members.end(), count, member);
  }
  cursor++;
  members.push_back(nullptr);
  ffi_type& type = structs_.emplace_back(ffi_type{0, 0, FFI_TYPE_STRUCT, members.data()});
  // Preparing any call with the struct lays it out.
  ffi_cif layout;
  if (ffi_prep_cif(&layout, FFI_DEFAULT_ABI, 0, &type, nullptr) != FFI_OK) {
    throw Refusal{"ERR_OBJC_UNSUPPORTED_TYPE", "libffi cannot lay out this struct"};
  }
  return &type;
}

bool Signature::assignRegisters() {
  const RegisterKind returned = registersFor(result);
  if (returned == RegisterKind::kNeither) return false;
  returnsFloats = returned == RegisterKind::kFloat;
  integerRegisters = leading;
  uint32_t nextFloat = kIntegerRegisters;
  for (Value& parameter : parameters) {
    const RegisterKind registers = registersFor(parameter);
    if (registers == RegisterKind::kNeither) return false;
    uint32_t& next = registers == RegisterKind::kFloat ? nextFloat : integerRegisters;
    parameter.word = next;
    next += wordsFor(parameter.size);
  }
  return integerRegisters <= kIntegerRegisters && nextFloat <= kRegisterWords;
}

void Signature::assignWords(bool alignsStructs) {
  uint32_t next = leading;
  for (Value& parameter : parameters) {
    if (parameter.kind == Kind::kLongDouble || (alignsStructs && parameter.kind == Kind::kStruct)) next += next % 2;
    parameter.word = next;
    next += wordsFor(parameter.size);
  }
  argumentWords = std::max(argumentWords, next);
}

// The size of the stack, and then five numbers for each move. The first is 0 for the result, or an argument's position.
void Signature::parsePlacement(const char* cursor) {
  const auto next = [&cursor] {
    char* end = nullptr;
    const auto number = static_cast<uint32_t>(strtoul(cursor, &end, 10));
    cursor = end;
    return number;
  };
  Placement& placed = placement.emplace();
  placed.stackSize = next();
  while (*cursor != '\0') {
    const uint32_t position = next();
    Placement::Move move{next(), next(), next(), next() != 0};
    if (position > 0) {
      const uint32_t word = position > leading ? parameters[position - leading - 1].word : position - 1;
      move.offset += word * static_cast<uint32_t>(sizeof(Word));
    }
    (position > 0 ? placed.arguments : placed.results).push_back(move);
  }
  const auto shape = placed.returnsInMemory() ? platform::ResultShape::kStruct : platform::ResultShape::kScalar;
  messenger = platform::chooseMessenger(platform::kArchitecture, shape, result.size);
}

// On arm64 a struct on the stack takes whole words, unless it is up to four floats, and so does the pointer that stands
// for a large one. On Apple's platforms libffi packs both by the struct's own alignment instead.
ffi_type* Signature::inWholeWords(const Value& value) {
  if (platform::kArchitecture != platform::Architecture::kArm64 || value.kind != Kind::kStruct) return value.type;
  const bool isSmall = value.size <= 2 * sizeof(Word);
  if (isSmall && Classification(value.type).hasInteger == std::array{false, false}) return value.type;
  ffi_type& type = structs_.emplace_back(*value.type);
  type.alignment = sizeof(Word);
  if (isSmall) type.size = wordsFor(value.size) * sizeof(Word);
  return &type;
}

void Signature::prepareLibffi(size_t fixedParameters, bool variadic) {
  const auto add = [this](ffi_type* type, uint32_t word) {
    libffiTypes_.push_back(type);
    libffiWords_.push_back(word);
  };
  for (uint32_t word = 0; word < leading; word++) add(&ffi_type_pointer, word);
  size_t fixed = leading;
  RegisterCount registers(leading + (messenger == platform::Messenger::kStret ? 1 : 0));
  for (size_t index = 0; index < parameters.size(); index++) {
    const Value& parameter = parameters[index];
    if (registers.straddles(parameter)) {
      add(&ffi_type_uint64, parameter.word);
      add(&ffi_type_double, parameter.word + 1);
    } else {
      add(inWholeWords(parameter), parameter.word);
    }
    if (index < fixedParameters) fixed = libffiTypes_.size();
  }
  const auto count = static_cast<unsigned>(libffiTypes_.size());
  const ffi_status status = variadic ? prepareVariadic(cif, fixed, result.type, libffiTypes_)
                                     : ffi_prep_cif(&cif, FFI_DEFAULT_ABI, count, result.type, libffiTypes_.data());
  if (status != FFI_OK) throw Refusal{"ERR_OBJC_UNSUPPORTED_TYPE", "libffi cannot pass these arguments"};
}

void Signature::callOutOfLine(IMP function, Word* words, Word* resultWordsOut) const {
  if (placement) return placement->call(function, words, resultWordsOut);
  auto** arguments = static_cast<void**>(__builtin_alloca((libffiWords_.size() + 1) * sizeof(void*)));
  for (size_t index = 0; index < libffiWords_.size(); index++) arguments[index] = words + libffiWords_[index];
  ffi_call(&cif, castFunction<void (*)()>(function), resultWordsOut, arguments);
}

void Signature::gather(void** arguments, Word* words) const {
  for (size_t index = 0; index < libffiWords_.size(); index++) {
    memcpy(words + libffiWords_[index], arguments[index], libffiTypes_[index]->size);
  }
}

void Signature::extendIntegers(Word* words) const {
  for (const Value& parameter : parameters) {
    if (parameter.kind == Kind::kSigned || parameter.kind == Kind::kUnsigned)
      words[parameter.word] = parameter.extend(words[parameter.word]);
  }
}

void Signature::giveResult(const Word* words, void* destination) const {
  const bool isNarrow = result.kind == Kind::kSigned || result.kind == Kind::kUnsigned;
  if (isNarrow) {
    *static_cast<ffi_arg*>(destination) = result.extend(*words);
  } else if (result.size > 0) {
    memcpy(destination, words, result.size);
  }
}

}  // namespace objcrt
