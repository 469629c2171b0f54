#include "runtime/strings.h"

#include <array>

#include "core/guard.h"
#include "platform/messages.h"

namespace objcrt {
namespace {

constexpr size_t kShortLength = 256;
constexpr size_t kLongestScriptString = (size_t{1} << 29) - 24;

id allocString() { return message(OBJCRT_CLASS("NSString"), OBJCRT_SEL("alloc")); }

id newWideString(const char16_t* units, size_t length) {
  return message(allocString(), OBJCRT_SEL("initWithCharacters:length:"), units, length);
}

// May overwrite the units, which end with a NUL.
id newStringFromUnits(char16_t* units, size_t length) {
  char16_t allBits = 0;
  // A NUL wraps round, and so counts as not ASCII.
  for (size_t index = 0; index < length; index++) allBits |= units[index] | static_cast<char16_t>(units[index] - 1);
  if (allBits < 0x80) {
    auto* bytes = reinterpret_cast<char*>(units);
    for (size_t index = 0; index <= length; index++) bytes[index] = static_cast<char>(units[index]);
    return message(allocString(), OBJCRT_SEL("initWithUTF8String:"), bytes);
  }
  if (units[0] != 0xFEFF && units[0] != 0xFFFE) return newWideString(units, length);
  // An initializer would take these for a byte-order mark.
  const std::u16string shielded = u' ' + std::u16string(units, length);
  const id longer = objc_autorelease(newWideString(shielded.data(), shielded.size()));
  return longer != nil ? objc_retain(message(longer, OBJCRT_SEL("substringFromIndex:"), 1UL)) : nil;
}

}  // namespace

id newString(napi_env env, napi_value text) {
  std::array<char16_t, kShortLength + 1> units;
  size_t length = 0;
  napi_get_value_string_utf16(env, text, units.data(), units.size(), &length);
  if (length < kShortLength) return newStringFromUnits(units.data(), length);
  napi_get_value_string_utf16(env, text, nullptr, 0, &length);
  std::u16string longText(length + 1, u'\0');
  napi_get_value_string_utf16(env, text, longText.data(), longText.size(), &length);
  return newStringFromUnits(longText.data(), length);
}

napi_value stringValue(napi_env env, id string) {
  const auto length = message<unsigned long>(string, OBJCRT_SEL("length"));
  if (length > kLongestScriptString)
    throw Refusal{"RangeError", "The NSString is longer than a JavaScript string can be"};
  std::array<char16_t, kShortLength> shortText;
  const std::unique_ptr<char16_t[]> longText(length > kShortLength ? new char16_t[length]
                                                                   : nullptr);  // NOLINT(*-c-arrays)
  char16_t* units = longText != nullptr ? longText.get() : shortText.data();
  message<void>(string, OBJCRT_SEL("getCharacters:range:"), units, Range{0, length});
  napi_value text = nullptr;
  napi_create_string_utf16(env, units, length, &text);
  return text;
}

}  // namespace objcrt
