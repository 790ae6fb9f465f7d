// A block of packed data, with the layout that tells its decoder where everything is.
#pragma once

#include "methods/Calls.h"
#include "support/BitWriter.h"
#include "support/Cost.h"
#include "support/LLVM.h"

#include <memory>
#include <tuple>

namespace espalier {

/// MSVC's limit, with the final NUL. Data that has a zero byte this often compiles much faster.
constexpr size_t LongestLiteral = 65535;

struct Field {
  std::string Name;
  uint64_t Value = 0;
  bool Wide = false;
};

struct Section {
  std::string Name;
  uint32_t Offset = 0, Size = 0;
};

struct Part;
using PartRef = std::shared_ptr<const Part>;

struct Part {
  Part() = default;
  // Layouts point into Bytes, which a move keeps in place and a copy would not.
  Part(Part &&) = default;
  Part &operator=(Part &&) = default;

  /// The runtime's class template, and the stem of its header.
  std::string Decoder;
  std::vector<uint8_t> Bytes;
  std::vector<Section> Sections;
  std::vector<Field> Fields;
  /// The decoders that are the template's further arguments.
  struct Child {
    std::string Role;
    PartRef Packed;
  };
  std::vector<Child> Children;
  /// A last argument that other tables have too, so that it is emitted once, with Role as its name;
  /// and how many of its bytes are counted here.
  Child Shared;
  uint64_t SharedBytes = 0;
  /// Whether a program keeps one copy of Bytes, however many of its files have them.
  bool LinkedOnce = false;
  /// Set by the encoder of every part but a table's root, whose code its Encoding has.
  CodeCounter CountCode;

  void countCode(Tally &Code, const Calls &Called) const {
    assert(CountCode && "an encoder has to say which code its decoder links");
    CountCode(Code, Called);
  }
  /// Tells equal data from any other, whichever release made it.
  std::string digest() const;
  /// With the children's.
  uint64_t dataBytes() const;
  /// Children first. Path is the roles from the root down, joined by underscores.
  void forEach(function_ref<void(const Part &, const std::string &Path)> Visit,
               const std::string &Path = "") const;
};

/// The base of the plain structs that stand, in the generator, for generated layouts.
struct Layout {
  const uint8_t *Data = nullptr;
  const uint8_t *data() const { return Data; }
};

std::vector<Field> nameFields(StringRef Names, ArrayRef<uint32_t> Values,
                              std::vector<Field> Inherited = {});
std::vector<Field> nameWideFields(StringRef Names, ArrayRef<uint64_t> Values);

/// Declares a layout's fields, under the names that its decoder reads, with `fields()` to list them
/// and `slots()` to set them.
#define ESPALIER_FIELDS(...)                                                                       \
  uint32_t __VA_ARGS__;                                                                            \
  auto slots() { return std::tie(__VA_ARGS__); }                                                   \
  std::vector<Field> fields(std::vector<Field> Inherited = {}) const {                             \
    return nameFields(#__VA_ARGS__, {__VA_ARGS__}, std::move(Inherited));                          \
  }

/// The same for fields of 64 bits, with `wideFields()` to list them.
#define ESPALIER_WIDE_FIELDS(...)                                                                  \
  uint64_t __VA_ARGS__;                                                                            \
  std::vector<Field> wideFields() const { return nameWideFields(#__VA_ARGS__, {__VA_ARGS__}); }

/// The fields that the runtime's offset_at reads.
struct OffsetFields {
  ESPALIER_FIELDS(offset_block_log, offset_bases, offset_base_bits, offset_steps, offset_step_bits)

  void countOffsetReads(Tally &Code, uint64_t Copies) const {
    countArrayReads(Code, offset_base_bits, Copies);
    countArrayReads(Code, offset_step_bits, Copies);
  }
};

/// Lays sections out one after another. Each `add` returns the section's offset.
class Packer {
public:
  uint32_t add(StringRef Name, ArrayRef<uint8_t> Bytes);
  uint32_t add(StringRef Name, StringRef Bytes);
  uint32_t add(StringRef Name, const BitWriter &Bits) { return add(Name, Bits.bytes()); }
  template <class Range> uint32_t addArray(StringRef Name, const Range &Values, uint32_t Width) {
    BitWriter Bits;
    assert(Width <= 64);
    for (const uint64_t Value : Values)
      Bits.write(Value, Width);
    return add(Name, Bits);
  }
  /// Adds a rising sequence in the block size that makes it smallest.
  OffsetFields addOffsets(ArrayRef<uint32_t> Offsets);

  /// The decoder may read every byte before End.
  void keepReadable(uint64_t End) { Readable = std::max(Readable, End); }
  uint32_t size() const { return size32(Result.Bytes); }

  /// Pads the data, by default for a word load at its last byte, and points Target at it.
  /// If the layout has a member `countCode`, that becomes the part's.
  template <class DecoderLayout>
  Part finish(StringRef Decoder, DecoderLayout &Target, const std::vector<Field> &Fields,
              uint32_t Padding = 8) {
    Part Packed = seal(Decoder, Target, Fields, Padding);
    if constexpr (CountsCode<DecoderLayout>::value)
      Packed.CountCode = [Target](Tally &Code, const Calls &Called) {
        Target.countCode(Code, Called);
      };
    return Packed;
  }

private:
  template <class, class = void> struct CountsCode : std::false_type {};
  template <class DecoderLayout>
  struct CountsCode<DecoderLayout, std::void_t<decltype(&DecoderLayout::countCode)>>
      : std::true_type {};

  Part seal(StringRef Decoder, Layout &Target, std::vector<Field> Fields, uint32_t Padding);

  Part Result;
  uint64_t Readable = 0;
};

uint32_t widthFor(ArrayRef<uint32_t> Values);

/// Only one entry in 2^log has an offset, and a read skips those between. This is the first log, up
/// to MostLog, at which twice as many would make a read skip MostSkipped on average.
inline uint32_t sampleLogFor(uint64_t EntryLength, uint64_t MostSkipped, uint32_t MostLog) {
  uint32_t Log = 0;
  while (Log < MostLog && EntryLength * ((2U << Log) - 1) / 2 < MostSkipped)
    ++Log;
  return Log;
}

/// What the runtime's element_at may read past the end of an array.
inline uint32_t paddingOfArray(uint32_t Width) { return Width % 8 || Width > 16 ? 8 : 0; }

/// Width rounded up to whole bytes, which load faster, if that adds at most Slack bits.
inline uint32_t roundedWidth(uint32_t Width, uint32_t Slack) {
  const uint32_t Rounded = (Width + 7) / 8 * 8;
  return Rounded - Width <= Slack ? Rounded : Width;
}

} // namespace espalier
