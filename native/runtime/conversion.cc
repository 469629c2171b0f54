// Converts whole trees of values in one call. A tree travels as a tape of (tag, number) pairs, children before their
// parent, with its strings, bigints, bytes and wrappers in a JavaScript array beside it.
#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <variant>

#include "core/binder.h"
#include "platform/messages.h"
#include "runtime/strings.h"

namespace objcrt {
namespace {

enum Tag : uint8_t { kNull, kBoolean, kNumber, kString, kBigInt, kObject, kArray, kSet, kDictionary, kDate, kData };

constexpr double kLargestSafeInteger = 9007199254740991.0;

id booleanObject(bool value) {
  static const std::array<id, 2> kBooleans{
      objc_retain(message(OBJCRT_CLASS("NSNumber"), OBJCRT_SEL("numberWithBool:"), BOOL{NO})),
      objc_retain(message(OBJCRT_CLASS("NSNumber"), OBJCRT_SEL("numberWithBool:"), BOOL{YES}))};
  return kBooleans[value ? 1 : 0];
}

template <typename Number>
id newNumber(SEL factory, Number value) {
  return objc_retain(message(OBJCRT_CLASS("NSNumber"), factory, value));
}

class Builder {
 public:
  Builder(Bridge& bridge, const Napi::Array& extras) : bridge_(bridge), extras_(extras) {}
  ~Builder() { drop(stack_.size()); }
  Builder(const Builder&) = delete;
  Builder& operator=(const Builder&) = delete;

  // Owned.
  id build(const double* tape, size_t length) {
    for (size_t index = 0; index < length; index += 2) {
      const id made = make(static_cast<Tag>(tape[index]), tape[index + 1]);
      stack_.push_back(made);
    }
    return objc_retain(stack_.back());
  }

 private:
  id make(Tag tag, double number) {
    switch (tag) {
      case kNull:
        return objc_retain(message(OBJCRT_CLASS("NSNull"), OBJCRT_SEL("null")));
      case kBoolean:
        return objc_retain(booleanObject(number != 0));
      case kNumber:
        if (std::trunc(number) != number || std::fabs(number) > kLargestSafeInteger ||
            (number == 0 && std::signbit(number))) {
          return newNumber(OBJCRT_SEL("numberWithDouble:"), number);
        }
        return newNumber(OBJCRT_SEL("numberWithLongLong:"), static_cast<int64_t>(number));
      case kString:
        return makeString(extras_.Get(static_cast<uint32_t>(number)));
      case kBigInt:
        return makeBigInteger(extras_.Get(static_cast<uint32_t>(number)).As<Napi::BigInt>());
      case kObject:
        return retainWrapped(bridge_.objects[static_cast<Handle>(number)]);
      case kArray:
        return makeList(OBJCRT_CLASS("NSArray"), static_cast<size_t>(number));
      // These two hash, compare and copy their members.
      case kSet:
        return bridge_.environment.there([&] { return makeList(OBJCRT_CLASS("NSSet"), static_cast<size_t>(number)); });
      case kDictionary:
        return bridge_.environment.there([&] { return makeDictionary(static_cast<size_t>(number)); });
      case kDate:
        return objc_retain(message(OBJCRT_CLASS("NSDate"), OBJCRT_SEL("dateWithTimeIntervalSince1970:"), number));
      case kData:
        return makeData(extras_.Get(static_cast<uint32_t>(number)).As<Napi::Uint8Array>());
    }
    return nil;
  }

  id makeString(napi_value text) const {
    const id string = newString(bridge_.env, text);
    if (string == nil) throw Refusal{"RangeError", "a string has a lone surrogate, which this Foundation cannot hold"};
    return string;
  }

  static id makeData(const Napi::Uint8Array& bytes) {
    return objc_retain(
        message(OBJCRT_CLASS("NSData"), OBJCRT_SEL("dataWithBytes:length:"), bytes.Data(), bytes.ByteLength()));
  }

  static id makeBigInteger(const Napi::BigInt& value) {
    bool fits = false;
    const int64_t asSigned = value.Int64Value(&fits);
    return fits ? newNumber(OBJCRT_SEL("numberWithLongLong:"), asSigned)
                : newNumber(OBJCRT_SEL("numberWithUnsignedLongLong:"), value.Uint64Value(&fits));
  }

  static id retainWrapped(const Entry& entry) {
    if (entry.is(Entry::kReleased))
      throw Refusal{"ERR_OBJC_RELEASED", "A collection cannot hold an object that was released"};
    if (entry.is(Entry::kUninitialized))
      throw Refusal{"ERR_OBJC_UNINITIALIZED", "A collection cannot hold an object that has had no init"};
    if (entry.is(Entry::kBorrowed))
      throw Refusal{"ERR_OBJC_RELEASED", "A collection cannot hold an object that is only borrowed"};
    return objc_retain(entry.object);
  }

  id makeList(id cls, size_t count) {
    const id* items = stack_.data() + stack_.size() - count;
    const id list = message(message(cls, OBJCRT_SEL("alloc")), OBJCRT_SEL("initWithObjects:count:"), items, count);
    drop(count);
    return list;
  }

  // All the keys come first, then all the values.
  id makeDictionary(size_t count) {
    const id* keys = stack_.data() + stack_.size() - 2 * count;
    const id dictionary = message(message(OBJCRT_CLASS("NSDictionary"), OBJCRT_SEL("alloc")),
                                  OBJCRT_SEL("initWithObjects:forKeys:count:"), keys + count, keys, count);
    drop(2 * count);
    return dictionary;
  }

  void drop(size_t count) {
    for (; count > 0; count--) {
      objc_release(stack_.back());
      stack_.pop_back();
    }
  }

  Bridge& bridge_;
  Napi::Array extras_;
  std::vector<id> stack_;
};

id build(Bridge& bridge, const Napi::Float64Array& tape, size_t length, const Napi::Array& extras) {
  const HooksOff hooksOff;
  return Builder(bridge, extras).build(tape.Data(), length);
}

Owned buildWrapped(Bridge& bridge, const Napi::Float64Array& tape, size_t length, const Napi::Array& extras) {
  return {build(bridge, tape, length, extras)};
}

Handle buildTemporary(Bridge& bridge, const Napi::Float64Array& tape, size_t length, const Napi::Array& extras) {
  const Handle handle = bridge.objects.addTemporary(build(bridge, tape, length, extras), 0);
  return bridge.temporaries.emplace_back(handle);
}

// JavaScript reads these from their text.
bool isDecimal(Class cls) { return descendsFrom(cls, asClass(OBJCRT_CLASS("NSDecimalNumber"))); }

// A double where one holds the number exactly.
using Number = std::variant<double, bool, int64_t, uint64_t>;

Number readNumber(id number) {
  if (number == booleanObject(false) || number == booleanObject(true)) return number == booleanObject(true);
  const char* encoding = message<const char*>(number, OBJCRT_SEL("objCType"));
  const char type = encoding != nullptr ? *encoding : 'd';
  const auto approximate = message<double>(number, OBJCRT_SEL("doubleValue"));
  if (type == 'f' || type == 'd' || std::fabs(approximate) <= kLargestSafeInteger) return approximate;
  if (approximate > 0) return message<uint64_t>(number, OBJCRT_SEL("unsignedLongLongValue"));
  return message<int64_t>(number, OBJCRT_SEL("longLongValue"));
}

napi_value numberValue(napi_env env, const Number& number) {
  if (const auto* value = std::get_if<double>(&number)) return Napi::Number::New(env, *value);
  if (const auto* value = std::get_if<bool>(&number)) return Napi::Boolean::New(env, *value);
  if (const auto* value = std::get_if<int64_t>(&number)) return Napi::BigInt::New(env, *value);
  return Napi::BigInt::New(env, *std::get_if<uint64_t>(&number));
}

// Where another thread makes the native calls, it leaves a plain copy for the JavaScript thread to read.
id plainString(id string) { return message(OBJCRT_CLASS("NSString"), OBJCRT_SEL("stringWithString:"), string); }

// It only sends messages, so any thread can run it. The extras become JavaScript's values afterwards.
class Flattener {
 public:
  struct Extra {
    Tag tag;
    id object;
    Number number;
  };

  Flattener(bool copiesStrings, size_t mostDepth, size_t mostValues)
      : copiesStrings_(copiesStrings), mostDepth_(mostDepth), mostValues_(mostValues) {}

  void add(id object) {
    if (tape.size() / 2 >= mostValues_)
      throw Refusal{"RangeError", "the value has more than " + std::to_string(mostValues_) + " parts"};
    switch (const Tag tag = mayBeObject(object) ? tagOf(object_getClass(object)) : object != nil ? kObject : kNull) {
      case kNull:
        return put(kNull, 0);
      case kNumber: {
        const Number number = readNumber(object);
        const auto* exact = std::get_if<double>(&number);
        return exact != nullptr ? put(kNumber, *exact) : putExtra({kBigInt, nil, number});
      }
      case kString:
        return putExtra({kString, copiesStrings_ ? plainString(object) : object, {}});
      case kObject:
        return putExtra({kObject, object, {}});
      default:
        return addCollection(tag, object);
    }
  }

  std::vector<Extra> extras;
  std::vector<double> tape;

 private:
  Tag tagOf(Class cls) {
    const auto [found, isNew] = tags_.try_emplace(cls, kObject);
    if (!isNew) return found->second;
    const std::array<std::pair<id, Tag>, 6> kinds{{{OBJCRT_CLASS("NSString"), kString},
                                                   {OBJCRT_CLASS("NSNumber"), kNumber},
                                                   {OBJCRT_CLASS("NSArray"), kArray},
                                                   {OBJCRT_CLASS("NSDictionary"), kDictionary},
                                                   {OBJCRT_CLASS("NSSet"), kSet},
                                                   {OBJCRT_CLASS("NSNull"), kNull}}};
    for (const auto& [ancestor, tag] : kinds) {
      if (descendsFrom(cls, asClass(ancestor)) && !isDecimal(cls)) found->second = tag;
    }
    return found->second;
  }

  void addCollection(Tag tag, id collection) {
    if (std::count(path_.begin(), path_.end(), collection) > 0)
      throw Refusal{"TypeError", "the value is cyclic: a collection contains itself"};
    if (path_.size() >= mostDepth_)
      throw Refusal{"RangeError", "the value is nested more than " + std::to_string(mostDepth_) + " levels deep"};
    path_.push_back(collection);
    const id list = tag == kArray ? collection
                                  : message(collection, tag == kSet ? OBJCRT_SEL("allObjects") : OBJCRT_SEL("allKeys"));
    const size_t count = list != nil ? message<unsigned long>(list, OBJCRT_SEL("count")) : 0;
    const auto item = [list](size_t index) { return message(list, OBJCRT_SEL("objectAtIndex:"), index); };
    for (size_t index = 0; index < count; index++) add(item(index));
    if (tag == kDictionary) {
      for (size_t index = 0; index < count; index++) add(message(collection, OBJCRT_SEL("objectForKey:"), item(index)));
    }
    path_.pop_back();
    put(tag, static_cast<double>(count));
  }

  void put(Tag tag, double number) { tape.insert(tape.end(), {static_cast<double>(tag), number}); }

  void putExtra(const Extra& extra) {
    put(extra.tag, static_cast<double>(extras.size()));
    extras.push_back(extra);
  }

  bool copiesStrings_;
  size_t mostDepth_;
  size_t mostValues_;
  std::vector<id> path_;
  std::unordered_map<Class, Tag> tags_;
};

// Returns the tape's bytes, and fills `extras`.
napi_value flatten(Bridge& bridge, id object, const Napi::Array& extras, size_t mostDepth, size_t mostValues) {
  const HooksOff hooksOff;
  Flattener flattener(bridge.environment.level.away != nullptr, mostDepth, mostValues);
  bridge.environment.there([&] { flattener.add(object); });
  uint32_t index = 0;
  for (const auto& [tag, each, number] : flattener.extras) {
    napi_value value = tag == kString   ? stringValue(bridge.env, each)
                       : tag == kObject ? toScript(bridge, each)
                                        : numberValue(bridge.env, number);
    napi_set_element(bridge.env, extras, index++, value);
  }
  void* bytes = nullptr;
  napi_value buffer = nullptr;
  const size_t size = flattener.tape.size() * sizeof(double);
  if (napi_create_arraybuffer(bridge.env, size, &bytes, &buffer) == napi_ok) memcpy(bytes, flattener.tape.data(), size);
  return buffer;
}

// All at once, since what the state points to may last only as long as the pool.
std::vector<id> enumerate(id collection, size_t mostValues) {
  struct {
    unsigned long state;
    id* items;
    unsigned long* mutations;
    std::array<unsigned long, 5> extra;
  } state{};
  std::array<id, 16> buffer{};
  const HooksOff hooksOff;
  std::vector<id> found;
  while (const auto count = message<unsigned long>(collection, OBJCRT_SEL("countByEnumeratingWithState:objects:count:"),
                                                   &state, buffer.data(), buffer.size())) {
    if (count > mostValues - found.size())
      throw Refusal{"RangeError", "The collection has more than " + std::to_string(mostValues) + " items"};
    if (state.items == nullptr) throw Refusal{"TypeError", "The collection counted items, but left itemsPtr null"};
    for (size_t index = 0; index < count; index++) {
      const id item = state.items[index];
      found.push_back(mayBeObject(item) ? objc_autorelease(objc_retain(item)) : item);
    }
  }
  return found;
}

napi_value unboxString(Bridge& bridge, id string) {
  const HooksOff hooksOff;
  if (bridge.environment.level.away != nullptr) string = bridge.environment.there([&] { return plainString(string); });
  return stringValue(bridge.env, string);
}

// For a decimal, its text.
napi_value unboxNumber(Bridge& bridge, id number) {
  const HooksOff hooksOff;
  Environment& environment = bridge.environment;
  if (!isDecimal(object_getClass(number)))
    return numberValue(bridge.env, environment.there([&] { return readNumber(number); }));
  return stringValue(bridge.env,
                     environment.there([&] { return message(number, OBJCRT_SEL("descriptionWithLocale:"), id{nil}); }));
}

}  // namespace

void bindConversion(Binder& binder) {
  binder.add<buildWrapped>("build");
  binder.add<buildTemporary>("buildTemporary");
  binder.add<flatten>("flatten");
  binder.addSending<enumerate>("enumerate");
  binder.addFast<unboxString>("unboxString");
  binder.addFast<unboxNumber>("unboxNumber");
}

}  // namespace objcrt
