#include "Formats.h"

const char *const FuzzedFormats = ESPALIER_FUZZED_FORMATS;
