// Linked last into a library that clang compiles for GCC's runtime. clang sets a flag on each class that this runtime
// takes to mean "under construction", and then it gives no superclass.
#include <objc/runtime.h>
#include <stdlib.h>

__attribute__((constructor)) static void clearFlags(void) {
  const int most = objc_getClassList(NULL, 0);
  Class* classes = (Class*)malloc(sizeof(Class) * (size_t)most);
  for (int index = objc_getClassList(classes, most); index-- > 0;) {
    // The flags are a class's fifth word.
    ((unsigned long*)classes[index])[4] &= ~0x10UL;
    ((unsigned long*)object_getClass((id)classes[index]))[4] &= ~0x10UL;
  }
  free(classes);
}
