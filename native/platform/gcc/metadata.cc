// Protocols made at run time, and properties, which GCC's runtime has no functions or no room for.
#include <cstddef>
#include <cstring>
#include <map>
#include <mutex>
#include <tuple>

#include "platform/gcc/gcc.h"

namespace objcrt::platform {
namespace {

struct Tables {
  std::mutex mutex;
  std::map<std::tuple<Protocol*, bool, bool>, std::vector<MethodDescription>> protocolMethods;
  std::map<Class, std::vector<Property>> properties;
};
Tables& tables = *new Tables;

struct MethodListLayout {
  int count;
  objc_method_description first;
};

// Required methods also go where the runtime's own functions find them.
void appendToMethodList(void*& list, SEL name, const char* types) {
  const int count = list != nullptr ? static_cast<MethodListLayout*>(list)->count : 0;
  auto* grown = static_cast<MethodListLayout*>(
      objc_realloc(list, sizeof(MethodListLayout) + static_cast<size_t>(count) * sizeof(objc_method_description)));
  auto* methods =
      reinterpret_cast<objc_method_description*>(reinterpret_cast<char*>(grown) + offsetof(MethodListLayout, first));
  methods[count] = {name, strdup(types)};
  grown->count = count + 1;
  list = grown;
}

gcc::ProtocolLayout& layoutOf(Protocol* protocol) { return *reinterpret_cast<gcc::ProtocolLayout*>(protocol); }

}  // namespace

std::vector<MethodDescription> protocolMethods(Protocol* protocol, bool required, bool instance) {
  std::vector<MethodDescription> methods;
  for (const auto& method : copiedList(protocol_copyMethodDescriptionList, protocol, required, instance)) {
    methods.push_back({sel_getName(method.name), method.types});
  }
  const std::lock_guard lock(tables.mutex);
  const auto optional = tables.protocolMethods.find({protocol, required, instance});
  return optional != tables.protocolMethods.end() ? optional->second : methods;
}

void addProperty(Class cls, const std::string& name, const Attributes& attributes) {
  std::string text;
  for (const auto& [key, value] : attributes) text.append(text.empty() ? "" : ",").append(key).append(value);
  const std::lock_guard lock(tables.mutex);
  tables.properties[cls].push_back({name, text});
}

std::vector<Property> properties(Class cls) {
  const std::lock_guard lock(tables.mutex);
  const auto found = tables.properties.find(cls);
  return found != tables.properties.end() ? found->second : std::vector<Property>{};
}

}  // namespace objcrt::platform

using objcrt::platform::layoutOf;
namespace gcc = objcrt::platform::gcc;

Protocol* objc_allocateProtocol(const char* name) {
  if (objc_getProtocol(name) != nullptr) return nullptr;
  return reinterpret_cast<Protocol*>(
      new gcc::ProtocolLayout{objc_lookUpClass("Protocol"), strdup(name), nullptr, nullptr, nullptr});
}

void objc_registerProtocol(Protocol* protocol) { __objc_protocols_add_protocol(layoutOf(protocol).name, protocol); }

void protocol_addProtocol(Protocol* protocol, Protocol* parent) {
  layoutOf(protocol).parents = new gcc::ProtocolListLayout{layoutOf(protocol).parents, 1, parent};
}

void protocol_addMethodDescription(Protocol* protocol, SEL name, const char* types, BOOL required, BOOL instance) {
  using objcrt::platform::tables;
  const std::lock_guard lock(tables.mutex);
  if (required == NO) {
    tables.protocolMethods[{protocol, false, instance != NO}].push_back({sel_getName(name), types});
    return;
  }
  auto& layout = layoutOf(protocol);
  objcrt::platform::appendToMethodList(instance != NO ? layout.instanceMethods : layout.classMethods, name, types);
}
