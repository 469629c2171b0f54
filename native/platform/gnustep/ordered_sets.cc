// GSOrderedSet.m checks no index, and reads a member after releasing it. All else is built on these few methods.
#include "platform/gnustep/patches.h"

namespace objcrt::platform {
namespace {

using Index = unsigned long;

void checkIndex(id set, SEL selector, Index index, bool mayBeEnd = false) {
  const auto count = message<Index>(set, OBJCRT_SEL("count"));
  if (index < count || (mayBeEnd && index == count)) return;
  raiseException("NSRangeException", set, selector,
                 "index " + std::to_string(index) + " is beyond its " + std::to_string(count) + " members");
}

id memberAt(id set, SEL selector, Index index) {
  checkIndex(set, selector, index);
  return original<memberAt>(set, selector, index);
}

void insertMember(id set, SEL selector, id member, Index index) {
  checkIndex(set, selector, index, true);
  original<insertMember>(set, selector, member, index);
}

// Sorting and exchanging put back what they have removed, so it lasts as long as the pool.
void removeMember(id set, SEL selector, Index index) {
  checkIndex(set, selector, index);
  objc_autorelease(objc_retain(original<memberAt>(set, OBJCRT_SEL("objectAtIndex:"), index)));
  original<removeMember>(set, selector, index);
}

// Foundation's enumerator keeps the count that it began with, even where Foundation itself removes members meanwhile.
id enumerateSnapshot(id set, SEL selector) {
  const id members = message(OBJCRT_CLASS("NSMutableArray"), OBJCRT_SEL("array"));
  for (Index index = 0, count = message<Index>(set, OBJCRT_SEL("count")); index < count; index++) {
    message<void>(members, OBJCRT_SEL("addObject:"), message(set, OBJCRT_SEL("objectAtIndex:"), index));
  }
  return message(members, selector);
}

}  // namespace

void patchOrderedSets() {
  // The mutable class copies the methods that it lacks from the other, in its +initialize.
  replaceMethod<memberAt>(objc_lookUpClass("GSOrderedSet"), "objectAtIndex:");
  if (original<memberAt> == nullptr) return;
  const Class mutableSet = objc_lookUpClass("GSMutableOrderedSet");
  replaceMethod<insertMember>(mutableSet, "insertObject:atIndex:");
  replaceMethod<removeMember>(mutableSet, "removeObjectAtIndex:");
  for (const SEL selector : {OBJCRT_SEL("objectEnumerator"), OBJCRT_SEL("reverseObjectEnumerator")}) {
    addOverride(mutableSet, selector, castFunction<IMP>(enumerateSnapshot), "@@:");
  }
}

}  // namespace objcrt::platform
