// Showing users' text and numbers to people.
#pragma once

#include "support/LLVM.h"

namespace espalier {

/// Text with backslashes, control bytes and invalid UTF-8 as C escapes, which --escapes reads back.
std::string escaped(StringRef Text);

/// Text as a C++ string literal, in ASCII.
std::string stringLiteral(StringRef Text);

/// Text as one word for a shell, which is also safe in a comment of C.
std::string shellWord(StringRef Text);

/// Lines of at most 100 columns that start with Marker. A word is never split.
std::string commentLines(ArrayRef<std::string> Words, StringRef Marker = "//");
/// The same for our own prose, which may break at any blank.
std::string proseComment(StringRef Text);

/// Text in quotes for a message, escaped and cut short if it is long.
std::string quoteForMessage(StringRef Text);
/// Not a function, which for a std::string would lose to std::quoted.
constexpr auto *quoted = quoteForMessage; // NOLINT(readability-identifier-naming)

/// 1234567 as "1,234,567".
std::string grouped(uint64_t Value);

/// "1 entry", "2,000 entries".
std::string counted(uint64_t Count, StringRef One, StringRef Many);

/// "; did you mean 'x'?" for a near miss, else the list of choices.
std::string suggestion(StringRef Given, ArrayRef<StringRef> Choices);

constexpr uint32_t LastCodePoint = 0x10FFFF;

/// The length of the UTF-8 character that starts Text, or 0 if it is malformed.
size_t decodeCharacter(StringRef Text, uint32_t &Character);

/// Whether a character shows nothing, looks like a plain space, or reorders its neighbours.
bool isInvisible(uint32_t Character);

/// The first letter outside ASCII that has another case; empty if there is none.
StringRef firstCasedBeyondAscii(StringRef Text);

/// Sixteen hexadecimal digits, for names that have to differ when Text does.
std::string digestOf(StringRef Text);

size_t commonPrefix(StringRef A, StringRef B);

} // namespace espalier
