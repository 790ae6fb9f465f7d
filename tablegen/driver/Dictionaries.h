// Reading reference dictionaries, and `train`.
#pragma once

#include "driver/Commands.h"
#include "input/Inputs.h"
#include "kinds/UserTable.h"
#include "methods/trained/DataClass.h"

namespace espalier {

/// The classes of a file, or of every dictionary in a folder.
Expected<std::vector<DataClass>> readClasses(StringRef Path, Inputs &Files);

Error train(const Invocation &Call, UserTables Sources, Inputs &Files);

} // namespace espalier
