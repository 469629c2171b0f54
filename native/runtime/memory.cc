// Native memory and loaded libraries.
#include <dlfcn.h>

#include "core/binder.h"

namespace objcrt {
namespace {

// Copies between the shared memory and any other.
void load(Bridge& bridge, size_t offset, const void* address, size_t size) { memcpy(bridge.at(offset), address, size); }
void store(Bridge& bridge, size_t offset, void* address, size_t size) { memcpy(address, bridge.at(offset), size); }

double loadLongDouble(const void* address) {
  long double value = 0;
  memcpy(&value, address, sizeof value);
  return static_cast<double>(value);
}

void storeLongDouble(void* address, double value) {
  const long double wide = value;
  memcpy(address, &wide, sizeof wide);
}

void copyBytes(const Napi::Uint8Array& destination, const void* address) {
  memcpy(Napi::Uint8Array(destination).Data(), address, destination.ByteLength());
}

const char* stringAt(const char* address) { return address; }

void* bytesOf(const Napi::Uint8Array& bytes) { return Napi::Uint8Array(bytes).Data(); }

// The reason if it failed. A library is never closed, since its classes stay registered.
const char* openLibrary(Bridge& bridge, const std::string& path) {
  bridge.environment.call->loadsLibrary = true;
  return bridge.environment.there([&]() -> const char* {
    if (dlopen(path.c_str(), RTLD_LAZY | RTLD_GLOBAL) == nullptr) return dlerror();
    platform::patchLoadedFrameworks();
    return nullptr;
  });
}

size_t stringLength(const char* address, size_t most) { return strnlen(address, most); }

void* findSymbol(const std::string& name) { return dlsym(RTLD_DEFAULT, name.c_str()); }

// The file that holds an address.
const char* libraryAt(const void* address) {
  Dl_info info{};
  return dladdr(address, &info) != 0 ? info.dli_fname : nullptr;
}

}  // namespace

void bindMemory(Binder& binder) {
  binder.add<load>("load");
  binder.add<store>("store");
  binder.add<loadLongDouble>("loadLongDouble");
  binder.add<storeLongDouble>("storeLongDouble");
  binder.add<copyBytes>("copyBytes");
  binder.add<stringAt>("stringAt");
  binder.add<bytesOf>("bytesOf");
  binder.add<openLibrary>("openLibrary");
  binder.add<stringLength>("stringLength");
  binder.add<findSymbol>("findSymbol");
  binder.add<libraryAt>("libraryAt");
}

}  // namespace objcrt
