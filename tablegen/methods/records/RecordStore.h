#pragma once

#include "methods/Method.h"
#include "methods/records/Stages.h"

namespace espalier {

/// Records, which are Job's keys or a sample of them, through Code and behind their offsets.
Expected<Store> storeRecords(const RunStage &Records, const CharacterCode &Code,
                             const Request &Job);

} // namespace espalier
