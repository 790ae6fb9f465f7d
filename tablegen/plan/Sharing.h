#pragma once

#include "plan/PlannedTable.h"

namespace espalier {

/// Joins the lists of text among Tables, where one dictionary for several is smaller. They should
/// have one goal. What is shared gets a name made from Owner.
Error shareDictionaries(ArrayRef<PlannedTable *> Tables, const Twine &Owner, OptimizeFor Goal,
                        Processor Target, Progress &Status);

} // namespace espalier
