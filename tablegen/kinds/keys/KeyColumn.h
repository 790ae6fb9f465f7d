// One column of a key, from its cells.
#pragma once

#include "kinds/keys/RowKeys.h"

namespace espalier {

struct KeyColumn : RowKeys {
  /// Text or an integer.
  Type Stored = Type::Text;
  std::shared_ptr<const KeyNames> Names;
  std::shared_ptr<const AddressPieces> Addresses;
};

/// With a key or a range for each cell, and no ranks. The last ExceptedRows have no say in the
/// type.
KeyColumn readKeyColumn(const SelectedColumn &Picked, size_t ExceptedRows,
                        const TableOptions &Options, Inputs &Files);

} // namespace espalier
