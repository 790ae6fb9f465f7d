#pragma once

#include "driver/Products.h"
#include "support/LLVM.h"

namespace espalier {

struct OutputFile {
  std::string Path, Text;
  /// Write it even if it would not change, for a build tool that watches its time.
  bool Always = false;
};

struct OutputPlace {
  std::string Path;
  Product Holds;
};

/// Fails if an output is one of the inputs, or the same file as another output. If the run Writes,
/// it also fails if an output would replace a file that Espalier did not write.
Error checkOutputs(ArrayRef<OutputPlace> Outputs, ArrayRef<std::string> Inputs, bool Writes = true);
/// The same for the one output of writeStream, where "-" names no file.
Error checkStream(const OutputPlace &Output, ArrayRef<std::string> Inputs);

bool isUpToDate(const OutputFile &File);
bool differsInLineEndsOnly(const OutputFile &File);

/// Calls Update while no other process is updating Path. Signals wait for it, so it has to be
/// quick.
Error whileLocked(StringRef Path, function_ref<Error()> Update);

/// Calls the function that it is given with each piece of a file.
using Producer = function_ref<Error(function_ref<Error(StringRef)>)>;

/// Replaces Path once Produce has succeeded, or for "-" writes to standard output as it goes.
/// A new file is no more open to others than Origin.
Error writeStream(StringRef Path, Producer Produce, StringRef Origin = "");

/// Replaces the files that would change, and none of them until all are written in full.
Error writeOutputs(ArrayRef<OutputFile> Files);

} // namespace espalier
