// A reader for each format. Each reports what is wrong with Text, and returns what it could read.
#pragma once

#include "input/Sheet.h"

namespace espalier {

Sheet readLines(StringRef Text, const ReadOptions &Options, Inputs &Files);
Sheet readRecords(StringRef Text, const ReadOptions &Options, Inputs &Files);
Sheet readMatches(StringRef Text, const ReadOptions &Options, Inputs &Files);
Sheet readCsv(StringRef Text, const ReadOptions &Options, Inputs &Files);
Sheet readTsv(StringRef Text, const ReadOptions &Options, Inputs &Files);
Sheet readJson(StringRef Text, const ReadOptions &Options, Inputs &Files);
Sheet readJsonLines(StringRef Text, const ReadOptions &Options, Inputs &Files);
Sheet readMacros(StringRef Text, const ReadOptions &Options, Inputs &Files);
Sheet readUnicodeData(StringRef Text, const ReadOptions &Options, Inputs &Files);
Sheet readSuffixList(StringRef Text, const ReadOptions &Options, Inputs &Files);
/// For a file that only looks like one.
Sheet readLikelyUnicodeData(StringRef Text, const ReadOptions &Options, Inputs &Files);

/// For the readers that use forEachLine: one LF in a file of CRs joins all its other lines.
void warnOfStrayLineFeeds(StringRef Text, Diagnostics &Report);

/// Whether the first row starts with code points and a semicolon.
bool looksLikeUnicodeData(StringRef Text);
/// Whether the first row has only code points, and they cannot be decimal.
bool looksLikeCodePoints(StringRef Text);
/// Whether it has the headings of the Public Suffix List.
bool looksLikeSuffixList(StringRef Text);

} // namespace espalier
