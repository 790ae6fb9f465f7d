// For a board with no C library: GCC may call these two even in freestanding code.
#include <stddef.h>

extern "C" void *memcpy(void *out, const void *from, size_t length) {
  for (size_t i = 0; i != length; ++i)
    static_cast<volatile char *>(out)[i] = static_cast<const char *>(from)[i];
  return out;
}

extern "C" void *memset(void *out, int value, size_t length) {
  for (size_t i = 0; i != length; ++i)
    static_cast<volatile char *>(out)[i] = static_cast<char>(value);
  return out;
}
