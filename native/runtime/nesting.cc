// Foundation describes, compares and serializes collections by recursion, which a cycle would never end.
#include <algorithm>
#include <unordered_map>

#include "core/binder.h"
#include "platform/messages.h"

namespace objcrt {
namespace {

class Nesting {
 public:
  explicit Nesting(size_t mostDepth) : mostDepth_(mostDepth) {}

  // How many levels of collections begin at this object, which lies `depth` levels down.
  size_t heightOf(id object, size_t depth) {
    if (object != nil && !mayBeObject(object))
      throw Refusal{"TypeError", "the collection holds values that are not objects. Iterate over it instead"};
    const Kind kind = object != nil ? kindOf(object_getClass(object)) : Kind::kOther;
    if (kind == Kind::kOther) return 0;
    // Each collection is walked once, however many others share it.
    const auto [known, isNew] = heights_.try_emplace(object, kOnPath);
    size_t& height = known->second;
    if (!isNew && height == kOnPath) throw Refusal{"TypeError", "the value is cyclic: a collection contains itself"};
    if (depth + (isNew ? 1 : height) > mostDepth_)
      throw Refusal{"RangeError", "the value is nested more than " + std::to_string(mostDepth_) + " levels deep"};
    if (!isNew) return height;
    const size_t keys = kind == Kind::kDictionary ? tallestIn(message(object, OBJCRT_SEL("allKeys")), depth) : 0;
    return height = 1 + std::max(keys, tallestIn(membersOf(object, kind), depth));
  }

 private:
  enum class Kind : uint8_t { kOther, kArray, kDictionary, kSet, kOrderedSet };
  static constexpr size_t kOnPath = SIZE_MAX;

  Kind kindOf(Class cls) {
    const auto [found, isNew] = kinds_.try_emplace(cls, Kind::kOther);
    if (!isNew) return found->second;
    if (descendsFrom(cls, asClass(OBJCRT_CLASS("NSArray")))) found->second = Kind::kArray;
    if (descendsFrom(cls, asClass(OBJCRT_CLASS("NSDictionary")))) found->second = Kind::kDictionary;
    if (descendsFrom(cls, asClass(OBJCRT_CLASS("NSSet")))) found->second = Kind::kSet;
    if (descendsFrom(cls, asClass(OBJCRT_CLASS("NSOrderedSet")))) found->second = Kind::kOrderedSet;
    return found->second;
  }

  // Something with -count and -objectAtIndex:. No member is hashed or compared on the way.
  static id membersOf(id collection, Kind kind) {
    if (kind == Kind::kDictionary) return message(collection, OBJCRT_SEL("allValues"));
    return kind == Kind::kSet ? message(collection, OBJCRT_SEL("allObjects")) : collection;
  }

  size_t tallestIn(id list, size_t depth) {
    const size_t count = list != nil ? message<unsigned long>(list, OBJCRT_SEL("count")) : 0;
    size_t tallest = 0;
    for (size_t index = 0; index < count; index++) {
      tallest = std::max(tallest, heightOf(message(list, OBJCRT_SEL("objectAtIndex:"), index), depth + 1));
    }
    return tallest;
  }

  size_t mostDepth_;
  std::unordered_map<id, size_t> heights_;
  std::unordered_map<Class, Kind> kinds_;
};

void checkNesting(id collection, size_t mostDepth) {
  const HooksOff hooksOff;
  Nesting(mostDepth).heightOf(collection, 0);
}

}  // namespace

void bindNesting(Binder& binder) { binder.addSending<checkNesting>("checkNesting"); }

}  // namespace objcrt
