#pragma once

#include "call/signature.h"

namespace objcrt {

// A C function of a given signature, made at run time. Never freed, since native code may keep its address.
class Trampoline {
 public:
  explicit Trampoline(const Signature& prototype);
  virtual ~Trampoline() = default;
  Trampoline(const Trampoline&) = delete;
  Trampoline& operator=(const Trampoline&) = delete;

  // A method to call in place of receive(), with this trampoline's own selector, or null.
  virtual IMP bypass(id /*receiver*/) { return nullptr; }

  // `result` starts as zero.
  virtual void receive(Word* words, Word* result) = 0;

  const Signature& signature;
  SEL selector = nullptr;
  IMP const function;
};

}  // namespace objcrt
