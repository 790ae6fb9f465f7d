// Keys of the type expr(TYPE): the values that the user's headers give them.
#pragma once

#include "input/Sheet.h"
#include "input/enums/IncludedFiles.h"
#include "table/KeyNames.h"

namespace espalier {

struct UserHeaders {
  /// With their quotes or angle brackets.
  ArrayRef<std::string> Includes;
  HeaderFolders Folders;
  Definitions Defines;
  bool AreReadAsC = false;
};

struct NamedKeys {
  KeyNames Names;
  /// I64, or U64 if a value needs that.
  Type Stored = Type::I64;
  /// The first and last ordinals of each cell.
  std::vector<std::pair<uint64_t, uint64_t>> Ranges = {};
};

/// With -D, a header is read as the compiler of the generated code sees it.
Definitions asCompiled(Definitions Defines, bool IsC);

/// A cell is a constant expression, or a range of two. What is wrong is reported.
NamedKeys readNamedKeys(ArrayRef<Cell> Cells, StringRef CppType, const UserHeaders &Headers,
                        Inputs &Files);

} // namespace espalier
