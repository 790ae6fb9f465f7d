// `dump` and `query`: what the runtime's decoders say of a compiled table.
#pragma once

#include "driver/Commands.h"
#include "input/Inputs.h"
#include "plan/Compile.h"

namespace espalier {

void dump(raw_ostream &Out, const Compiled &Own, const TableOptions &Options);

ExitStatus query(raw_ostream &Out, const Compiled &Own, const TableOptions &Options,
                 ArrayRef<std::string> Keys, Diagnostics &Report);

} // namespace espalier
