// Tells the files that Espalier writes from all others, which it must not replace.
#pragma once

#include "support/LLVM.h"

namespace espalier {

enum class Product {
  Code,
  Depfile,
  HtmlReport,
  DotReport,
  Dictionary,
  PackedFile,
  GperfCode,
  /// It may hold anything, so nothing tells it from a file of the user's.
  UnpackedFile
};

/// Whether Contents are empty, or are what any release writes as that product.
bool isProduct(StringRef Contents, Product Expected);

} // namespace espalier
