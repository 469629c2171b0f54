// Single methods of Foundation's value classes that overrun or free memory, whoever sends them.
#include <cctype>
#include <climits>

#include "platform/gnustep/patches.h"

namespace objcrt::platform {
namespace {

constexpr size_t kMostDecimalDigits = 38;

// NSDecimal.m copies each digit, zeros too, into a buffer of that size. It skips what comes before the first.
id readDecimal(id number, SEL selector, id text, id locale) {
  const char* each = text != nil ? message<const char*>(text, OBJCRT_SEL("lossyCString")) : "";
  size_t digits = 0;
  size_t exponentDigits = 0;
  for (bool isExponent = false; *each != '\0'; each++) {
    if (isdigit(static_cast<unsigned char>(*each)) != 0) {
      digits++;
      if (isExponent) exponentDigits++;
    } else if (*each != '-' && *each != '+') {
      // Only an exponent that ends the text is left out, since a separator after it makes Foundation read on.
      isExponent = digits > 0 && tolower(static_cast<unsigned char>(*each)) == 'e';
      exponentDigits = 0;
    }
  }
  if (digits - exponentDigits > kMostDecimalDigits) {
    raiseException("NSDecimalNumberOverflowException", objc_autorelease(number), selector,
                   "GNUstep reads at most " + std::to_string(kMostDecimalDigits) + " digits, zeros included");
  }
  return original<readDecimal>(number, selector, text, locale);
}

constexpr unsigned long kNotFound = LONG_MAX;

unsigned long findInRange(id array, SEL selector, id wanted, Range range) {
  return wanted != nil ? original<findInRange>(array, selector, wanted, range) : kNotFound;
}

unsigned long findInSortedRange(id array, SEL selector, id wanted, Range range, unsigned long options, id comparator) {
  const auto count = message<unsigned long>(array, OBJCRT_SEL("count"));
  if (range.location > count || range.length > count - range.location) {
    raiseException("NSRangeException", array, selector,
                   "the range is beyond its " + std::to_string(count) + " members");
  }
  return original<findInSortedRange>(array, selector, wanted, range, options, comparator);
}

// Null means that the number is only skipped. The parameter makes a function, with its own original, for each method.
template <int Copy>
BOOL scanUnsigned(id scanner, SEL selector, unsigned* result) {
  unsigned skipped = 0;
  return original<scanUnsigned<Copy>>(scanner, selector, result != nullptr ? result : &skipped);
}

// NSPredicate copies bit by bit, without a reference to the block. The predicate never changes, so it can be shared.
id shareAsCopy(id predicate, SEL, void*) { return objc_retain(predicate); }

}  // namespace

void patchValues() {
  replaceMethod<readDecimal>(objc_lookUpClass("NSDecimalNumber"), "initWithString:locale:");
  replaceMethod<findInRange>(objc_lookUpClass("NSArray"), "indexOfObject:inRange:");
  replaceMethod<findInSortedRange>(objc_lookUpClass("NSArray"), "indexOfObject:inSortedRange:options:usingComparator:");
  replaceMethod<scanUnsigned<0>>(objc_lookUpClass("NSScanner"), "scanHexInt:");
  replaceMethod<scanUnsigned<1>>(objc_lookUpClass("NSScanner"), "scanRadixUnsignedInt:");
  if (const Class predicate = objc_lookUpClass("GSBlockPredicate")) {
    addOverride(predicate, OBJCRT_SEL("copyWithZone:"), castFunction<IMP>(shareAsCopy), "@@:^v");
  }
}

}  // namespace objcrt::platform
