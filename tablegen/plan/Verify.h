#pragma once

#include "methods/Reader.h"
#include "table/Table.h"

namespace espalier {

/// Checks every entry, and near misses of a sample, through each operation that Source asks for.
/// What is expected comes from Source alone.
Error verify(const Table &Source, const Reader &Decoded);
/// The part of that for tables with ranges.
Error verifyRanges(const Table &Source, const Reader &Decoded);

} // namespace espalier
