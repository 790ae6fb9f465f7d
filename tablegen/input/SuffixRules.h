// Keys that are rules of the Public Suffix List: `co.uk`, `*.ck` and `!www.ck`.
#pragma once

#include "input/Selection.h"

namespace espalier {

/// Takes its mark off Rule, and returns the runtime's suffix_rule for that.
uint32_t takeSuffixMark(StringRef &Rule);
/// The mark that stands for these.
StringRef suffixMarkOf(uint64_t Rules);

/// Checks every rule, and repeats each row whose rule is not ASCII with that in punycode.
void addRulesInPunycode(Selection &Selected, Inputs &Files);

} // namespace espalier
