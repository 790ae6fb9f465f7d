// Interfaces as the C++ that the translator reads. It is never written to a file.
#pragma once

#include "api/Interface.h"
#include "translate/Library.h"

namespace espalier {

/// An array in C, which the text that is added to the library refers to.
struct CArray {
  std::string Name;
  const Part *Packed = nullptr;
  std::string Section;
};

/// Afterwards, each function of the C header is in the global namespace under its own name.
std::vector<CArray> addTables(c::Library &Source, ArrayRef<Interface> Tables);

} // namespace espalier
