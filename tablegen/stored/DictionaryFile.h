// The file that `espalier train` writes.
//
//   file  = "\x89ESPDICT" version:16 count:16 class* crc32:32
//   class = name profile:8*256 usual_gain+32768:16 phrase_count:32 phrase*
//   phrase = ends_entry:1 code_length:7 text         name and text follow their length, in 8 bits
#pragma once

#include "methods/trained/DataClass.h"

namespace espalier {

constexpr StringRef DictionaryMagic = "\211ESPDICT", DictionaryExtension = ".espd";
constexpr size_t LongestClassName = 100, MostClasses = 1000;

std::string saveDictionary(ArrayRef<DataClass> Classes);

/// Fails with what is wrong, and the mend.
Expected<std::vector<DataClass>> loadDictionary(StringRef Bytes);

} // namespace espalier
