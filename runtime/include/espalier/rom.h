// Where data is put, and how it is read.
//
// On most targets `rom` is a plain pointer. AVR has its flash in another address space, and ESP8266
// reads it only in aligned words; there `rom` hides its address, so that no decoder can read except
// through `read_flash`. Define ESPALIER_READ_FLASH(address) to read a byte in a way of your own.
#ifndef ESPALIER_ROM_H
#define ESPALIER_ROM_H

#include "config.h"

// The linker keeps one copy of a shared array, which therefore needs a section to itself.
#if ESPALIER_FLASH && defined(__AVR__) && defined(__clang__)
#define ESPALIER_ROM __attribute__((section(".progmem.data")))
#define ESPALIER_SHARED_ROM(name) __attribute__((section(".progmem.data." name)))
#elif ESPALIER_FLASH && defined(__AVR__)
#define ESPALIER_ROM __attribute__((__progmem__))
#define ESPALIER_SHARED_ROM(name) __attribute__((__progmem__))
#elif ESPALIER_ESP8266
#define ESPALIER_ROM __attribute__((section(".irom.text")))
#define ESPALIER_SHARED_ROM(name) __attribute__((section(".irom.text." name)))
#else
#define ESPALIER_ROM
#define ESPALIER_SHARED_ROM(name)
#endif

// An array or a function that other libraries could see would be reached through a relocation.
#if defined(__GNUC__) && !defined(_WIN32) && !defined(__AVR__)
#define ESPALIER_HIDDEN __attribute__((visibility("hidden")))
#else
#define ESPALIER_HIDDEN
#endif

// An array in a header that constant expressions can read. Before C++17, each file has a copy.
#ifdef __cpp_inline_variables
#define ESPALIER_CONSTANT_DATA ESPALIER_HIDDEN inline constexpr
#else
#define ESPALIER_CONSTANT_DATA static constexpr
#endif

// A pointer reaches 64 KiB of an AVR's flash, and only the linker knows whether data lies below
// that.
#if defined(__AVR_HAVE_ELPMX__) && !defined(__clang__) && !defined(ESPALIER_READ_FLASH) &&         \
    !defined(ESPALIER_NEAR_FLASH)
#define ESPALIER_FAR_FLASH 1
#define ESPALIER_ADDRESS __uint24
#define ESPALIER_ADDRESS_OF(array)                                                                 \
  __extension__({                                                                                  \
    __uint24 far_address;                                                                          \
    __asm__("ldi %A0, lo8(%1)\n\tldi %B0, hi8(%1)\n\tldi %C0, hh8(%1)"                             \
            : "=d"(far_address)                                                                    \
            : "p"(&array));                                                                        \
    far_address;                                                                                   \
  })
#else
#define ESPALIER_FAR_FLASH 0
#define ESPALIER_ADDRESS const void *
#define ESPALIER_ADDRESS_OF(array) array
#endif

namespace espalier {
namespace v1 {

/// Unasked, a compiler may align an array to 32 bytes. On s390, GCC takes an address to be even.
#ifdef __s390__
constexpr size_t data_alignment = 2;
#else
constexpr size_t data_alignment = 1;
#endif

#if ESPALIER_FLASH

ESPALIER_INLINE byte read_flash(const byte *address) {
#if defined(ESPALIER_READ_FLASH)
  return ESPALIER_READ_FLASH(address);
#elif ESPALIER_ESP8266
  const uintptr_t number = reinterpret_cast<uintptr_t>(address);
  uint32_t word;
  // The compiler would narrow a plain load to the byte that is used.
  __asm__("l32i %0, %1, 0" : "=r"(word) : "r"(number & ~uintptr_t{3}));
  return static_cast<byte>(word >> number % 4 * 8);
#else
  // Not through <avr/pgmspace.h>, whose macros for registers would clash with users' enumerators.
  byte value;
#ifdef __AVR_HAVE_LPMX__
  __asm__("lpm %0, Z" : "=r"(value) : "z"(address));
#else
  __asm__("lpm\n\tmov %0, r0" : "=r"(value) : "z"(address) : "r0");
#endif
  return value;
#endif
}

#if ESPALIER_FAR_FLASH
using flash_address = __uint24;

ESPALIER_INLINE byte read_flash(flash_address address) {
  byte value;
  __asm__("out 0x3b, %2\n\telpm %0, Z"
#ifdef __AVR_HAVE_RAMPD__
          // There RAMPZ also extends the addresses of RAM.
          "\n\tout 0x3b, __zero_reg__"
#endif
          : "=r"(value)
          : "z"(static_cast<uint16_t>(address)), "r"(static_cast<byte>(address >> 16)));
  return value;
}
#else
using flash_address = const byte *;
#endif

class rom {
public:
  using is_accessor = void;

  rom() = default;
  ESPALIER_INLINE explicit rom(flash_address address) : address_(address) {}
#if ESPALIER_FAR_FLASH
  ESPALIER_INLINE explicit rom(const byte *address)
      : address_(reinterpret_cast<uintptr_t>(address)) {}
#endif

  template <class Index> ESPALIER_INLINE byte operator[](Index index) const {
    return read_flash((*this + index).address_);
  }
  template <class Index> ESPALIER_INLINE rom operator+(Index index) const {
#if ESPALIER_FAR_FLASH
    // In two steps, or GCC 5 warns of the sign.
    const flash_address step = static_cast<flash_address>(index);
    return rom(static_cast<flash_address>(address_ + step));
#else
    return rom(address_ + index);
#endif
  }

  /// For the program's own routines that read flash. Null if a pointer does not reach so far.
  ESPALIER_INLINE const char *pointer(size_t length) const {
#if ESPALIER_FAR_FLASH
    const bool is_near = (*this + length).address_ >> 16 == 0;
    return is_near ? reinterpret_cast<const char *>(static_cast<uintptr_t>(address_)) : nullptr;
#else
    static_cast<void>(length);
    return reinterpret_cast<const char *>(address_);
#endif
  }

private:
  flash_address address_;
};

template <class Value> ESPALIER_INLINE Value rom_value(const Value *address) {
  Value value;
  for (size_t i = 0; i != sizeof value; ++i)
    reinterpret_cast<byte *>(&value)[i] = read_flash(reinterpret_cast<const byte *>(address) + i);
  return value;
}

#else

using rom = const byte *;

template <class Value> ESPALIER_INLINE Value rom_value(const Value *address) { return *address; }

#endif

ESPALIER_RUNTIME_INLINE rom as_rom(const void *data) {
  return rom(static_cast<const byte *>(data));
}

#if ESPALIER_FAR_FLASH
ESPALIER_INLINE rom as_rom(flash_address data) { return rom(data); }
#endif

/// An element of the array at `values`.
template <class Value> ESPALIER_INLINE Value rom_element(ESPALIER_ADDRESS values, size_t place) {
#if ESPALIER_FAR_FLASH
  Value value;
  for (size_t i = 0; i != sizeof value; ++i)
    reinterpret_cast<byte *>(&value)[i] = as_rom(values)[place * sizeof value + i];
  return value;
#else
  return rom_value(static_cast<const Value *>(values) + place);
#endif
}

/// The data of a table for constant expressions is `char`, since they cannot cast a pointer to it.
struct char_rom {
  const char *text;

  template <class Index> ESPALIER_INLINE byte operator[](Index index) const {
    return static_cast<byte>(text[index]);
  }
  template <class Index> ESPALIER_INLINE char_rom operator+(Index index) const {
    return {text + index};
  }
};

#if ESPALIER_FLASH
using constant_rom = rom;
ESPALIER_INLINE rom as_constant_rom(ESPALIER_ADDRESS data) { return as_rom(data); }
template <class Value>
ESPALIER_INLINE Value constant_element(ESPALIER_ADDRESS values, size_t place) {
  return rom_element<Value>(values, place);
}
#else
using constant_rom = char_rom;
ESPALIER_INLINE char_rom as_constant_rom(const char *data) { return {data}; }
template <class Value> ESPALIER_INLINE Value constant_element(const Value *values, size_t place) {
  return values[place];
}
#endif

template <class Type> const Type &some();

/// What a layout reads through: `rom`, or in format 1 a plain pointer on every target.
template <class Layout> using bytes_of = decltype(some<Layout>().data());

template <class Bytes> struct is_addressable { using type = flag<false>; };
template <> struct is_addressable<const byte *> { using type = flag<true>; };
template <> struct is_addressable<char_rom> { using type = flag<true>; };

/// Whether the target can count to `size`, and address so much data, the largest array included.
constexpr bool in_reach(uint64_t size, uint64_t data_bytes, uint64_t largest_array) {
  return size < npos && largest_array <= npos / 2 &&
         data_bytes <= (ESPALIER_ESP8266 ? uint64_t{1} << 20 : uint64_t{npos});
}

} // namespace v1
} // namespace espalier

#endif
