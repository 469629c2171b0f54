// All that differs between Apple's runtime, GNUstep's libobjc2 and GCC's runtime, beyond runtime.h.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "platform/messenger.h"
#include "platform/runtime.h"

namespace objcrt::platform {

const char* runtimeName();

// Called once, before any other function here.
void initialize();

// Called after a library has been loaded.
#ifdef __APPLE__
inline void patchLoadedFrameworks() {}
#else
void patchLoadedFrameworks();
#endif

// ---- Dispatch

#ifdef __APPLE__
IMP messenger(id receiver, SEL selector, Messenger kind);
#else
// The function to call with (receiver, selector, ...) to send a message.
inline IMP messenger(id receiver, SEL selector, Messenger) { return objc_msg_lookup(receiver, selector); }
#endif

// Replaces the implementation of a method that `cls` itself has, for its subclasses too.
void setImplementation(Class cls, Method method, IMP implementation);

#ifdef __GNUSTEP_RUNTIME__
// libobjc2 leaves +resolveInstanceMethod: and +resolveClassMethod: to Foundation's forwarding.
constexpr bool kLookupRunsResolvers = false;
// To it, a method whose encoding is spelled otherwise than the inherited one is no override.
constexpr bool kDispatchesByEncoding = true;
#else
constexpr bool kLookupRunsResolvers = true;
constexpr bool kDispatchesByEncoding = false;
#endif

#ifdef __APPLE__
// objc4, runtime/objc-exception.mm.
constexpr bool kThrowsCxxExceptions = true;
#else
constexpr bool kThrowsCxxExceptions = false;
#endif

// False while this thread holds a lock that every other thread needs to send a first message.
bool mayWaitForAnotherThread();

#ifdef __APPLE__
// While a class's +initialize runs, any other thread that sends it or an instance a message waits, even for -retain.
bool isInitializing(Class cls);
#else
inline bool isInitializing(Class) { return false; }
#endif

// Whether +initialize has run.
bool isInitialized(Class cls);

// ---- Lifetime

#ifdef __GNU_LIBOBJC__
// Making a pool costs more than a send here, so one stays open between sends, and is emptied if it holds anything.
constexpr bool kReusesPool = true;
bool isPoolEmpty(void* pool);
void emptyPool(void* pool);
#else
// A host such as Electron enters JavaScript inside its own pool, and popping ours after theirs is fatal.
constexpr bool kReusesPool = false;
inline bool isPoolEmpty(void*) { return false; }
inline void emptyPool(void*) {}
#endif

// No object lies lower. Apple's systems map nothing in the first 4 GB, and Linux loads a program at 4 MB or above.
#ifdef __MACH__
constexpr uintptr_t kLowestAddress = uintptr_t{1} << 32;
#else
constexpr uintptr_t kLowestAddress = uintptr_t{1} << 22;
#endif

bool isTagged(id object);
bool isDeallocating(id object);

// Whether its dealloc reads what only an init sets up, so that without one it is better leaked.
#ifdef __APPLE__
inline bool needsInitToDie(id) { return false; }
#else
bool needsInitToDie(id object);
#endif

// For dealloc_guard.cc. The references that NSObject counts for an object that is sent dealloc, beyond the sender's.
long otherReferences(id object);
// Leaves a plain NSObject of one whose subclasses have torn it down.
void makePlain(id object);

#ifdef __APPLE__
// An association that is first made while the runtime destroys its object stays behind, for the next at that address.
constexpr bool kLeaksLateAssociations = true;
bool allowsAssociations(Class cls);
id loadWeakRetained(id* slot);
bool isWeakIvar(id object, Ivar ivar);
#else
constexpr bool kLeaksLateAssociations = false;
inline bool allowsAssociations(Class) { return true; }
inline id loadWeakRetained(id* slot) { return objc_loadWeakRetained(slot); }
// The runtime's own accessors are safe for these.
inline bool isWeakIvar(id, Ivar) { return false; }
#endif

// object_setClass, which keeps the object's associations.
#ifdef __GNUSTEP_RUNTIME__
Class setClass(id object, Class cls);
#else
inline Class setClass(id object, Class cls) { return object_setClass(object, cls); }
#endif

// The objects that this thread is deallocating, where another thread cannot tell with isDeallocating.
std::vector<id> deallocatingOnThisThread();

// objc_storeWeak, but stores nil where Apple's would abort. The slot starts as nil and must not move.
id storeWeak(id* slot, id object);

// Reads and writes an object ivar. One of unknown ownership is taken to be strong, as key-value coding takes it.
id loadIvar(id object, Ivar ivar);
void storeIvar(id object, Ivar ivar, id value);

// ---- Metadata

#ifdef __APPLE__
// A constant object or a tagged pointer can show a class that has had no message yet, and so has no method list to
// read. Older runtimes read one all the same (objc4-906, class_copyMethodList). Looking the class up builds it.
inline void realize(Class cls) { objc_lookUpClass(class_getName(cls)); }
#else
inline void realize(Class) {}
#endif

struct MethodDescription {
  std::string selector;
  std::string encoding;
};

// With extended encodings, where the runtime has them.
std::vector<MethodDescription> protocolMethods(Protocol* protocol, bool required, bool instance);

// Pairs of name and value, in the order of a property's attribute string.
using Attributes = std::vector<std::pair<std::string, std::string>>;

struct Property {
  std::string name;
  std::string attributes;
};

void addProperty(Class cls, const std::string& name, const Attributes& attributes);
std::vector<Property> properties(Class cls);

// ---- Blocks

struct BlockLiteral;

// A heap block that the caller owns, made from a literal whose isa is still unset.
id makeBlock(const BlockLiteral& literal);

// Whether `object`, whose class is `cls`, is a block.
bool isBlockClass(Class cls);

// Whether _Block_copy makes this block outlive the call that passed it.
bool canKeepBlock(const BlockLiteral& block);

// Like objc_autorelease, for a reference that came from _Block_copy.
void autoreleaseBlock(id block);

// ---- Run loop

#ifdef __APPLE__
constexpr bool kPerformerHoldsUpOthers = false;
#else
// GNUstep takes a batch of selectors to perform. If one runs a loop, the rest wait, AppKit's redrawing too.
constexpr bool kPerformerHoldsUpOthers = true;
#endif

// Each of these three belongs to the run loop of the thread that made it, in that loop's common modes.

// Calls back once when a descriptor is readable.
class ReadWatch {
 public:
  static std::unique_ptr<ReadWatch> make(int descriptor, std::function<void()> readable);
  virtual ~ReadWatch() = default;

  // Asks for the next callback. Harmless when it is already asked for.
  virtual void arm() = 0;
};

// Calls back once after a time. It uses none of NSDate's methods, which may be hooked.
class Alarm {
 public:
  static std::unique_ptr<Alarm> make(std::function<void()> due);
  virtual ~Alarm() = default;

  // In place of any earlier time. A negative one never comes.
  virtual void set(int milliseconds) = 0;
};

// Calls back whenever the loop is entered, before it delivers anything.
class EntryWatch {
 public:
  static std::unique_ptr<EntryWatch> make(std::function<void()> entered);
  virtual ~EntryWatch() = default;
};

// An NSArray of their names.
id commonModes();

}  // namespace objcrt::platform
