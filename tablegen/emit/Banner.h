// The comment that opens every generated file.
#pragma once

#include "api/Interface.h"

namespace espalier {

/// What makes the files again. It has no folders, so that the files are the same wherever they are
/// built.
struct Origin {
  std::vector<std::string> Inputs, Options;
};

/// The file that has the tables' data gives Listed, to have their keys listed.
std::string bannerOf(const Origin &From, ArrayRef<Interface> Listed = {});

} // namespace espalier
