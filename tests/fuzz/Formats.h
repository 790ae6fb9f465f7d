#pragma once

/// What this fuzzer takes, separated by spaces. It stands apart, so that a harness is compiled
/// once.
extern const char *const FuzzedFormats;
