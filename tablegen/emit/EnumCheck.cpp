#include "emit/EnumCheck.h"
#include "support/Strings.h"

#include "llvm/Support/FormatVariadic.h"

namespace espalier {

static std::string withStrictSwitch(const EnumSnapshot &Enum, const std::string &Check) {
  std::string Hiding, Restoring;
  for (const EnumSnapshot::Item &Item : Enum.Items)
    if (Item.IsHidden) {
      Hiding += llvm::formatv("#pragma push_macro(\"{0}\")\n#undef {0}\n", Item.Name);
      Restoring += llvm::formatv("#pragma pop_macro(\"{0}\")\n", Item.Name);
    }
  return Hiding +
         "#ifdef __GNUC__\n#pragma GCC diagnostic push\n#pragma GCC diagnostic error \"-Wswitch\"\n"
         "#pragma GCC diagnostic ignored \"-Wdeprecated-declarations\"\n#endif\n" +
         Check + "#ifdef __GNUC__\n#pragma GCC diagnostic pop\n#endif\n" + Restoring;
}

template <class Snapshot> static std::string bitsOf(const Snapshot &Item) {
  return (Item.IsNegative ? "0 - " + std::to_string(0 - Item.Bits) : std::to_string(Item.Bits)) +
         "ULL";
}

/// Head starts a function of `value`. Empty for an empty enum.
static std::string switchOver(const EnumSnapshot &Enum, StringRef Head, StringRef Qualifier,
                              StringRef Margin) {
  std::set<uint64_t> Seen;
  std::string Cases;
  for (const EnumSnapshot::Item &Item : Enum.Items)
    if (Seen.insert(Item.Bits).second)
      Cases += llvm::formatv("{0}  case {1}{2}:\n", Margin, Qualifier, Item.Name);
  if (Cases.empty())
    return "";
  return llvm::formatv(
      "\n{0}{1} {{\n{0}  switch (value) {{ // An error here: build the table again, with any -D "
      "that adds enumerators.\n{2}{0}    break;\n{0}  }\n{0}}\n",
      Margin, Head, Cases);
}

std::string enumCheckInCpp(const EnumSnapshot &Enum) {
  std::string Asserts;
  for (const EnumSnapshot::Item &Item : Enum.Items)
    Asserts += llvm::formatv(
        "  static_assert(is(type::{0}, {1}), \"{0} is stale; build the table again\");\n",
        Item.Name, bitsOf(Item));
  // GCC 5 warns of `using` with an elaborated name.
  return withStrictSwitch(
      Enum, "struct enum_bits {\n  typedef " + Enum.Type +
                " type;\n  static constexpr bool is(type value, uint64_t bits) { return "
                "static_cast<uint64_t>(value) == bits; }\n};\n\n"
                "struct enum_check : enum_bits {\n" +
                Asserts + switchOver(Enum, "static void has_all(type value)", "type::", "  ") +
                "};\n");
}

std::string enumCheckInC(const EnumSnapshot &Enum, StringRef Prefix, StringRef Linkage) {
  std::string Asserts;
  for (const EnumSnapshot::Item &Item : Enum.Items)
    Asserts += llvm::formatv("typedef char {0}{1}_is_stale_[(uint64_t){1} == {2} ? 1 : -1];\n",
                             Prefix, Item.Name, bitsOf(Item));
  const std::string Head =
      llvm::formatv("{0} void {1}has_all_({2} value)", Linkage, Prefix, Enum.Type);
  return withStrictSwitch(
      Enum, "// An error here means that a value has changed; build the table again.\n" + Asserts +
                switchOver(Enum, Head, "", ""));
}

std::string keyChecksInCpp(ArrayRef<ConstantSnapshot> Keys) {
  std::string Asserts;
  for (const ConstantSnapshot &Key : Keys)
    Asserts +=
        llvm::formatv("static_assert(static_cast<uint64_t>(static_cast<{0}>({1})) == {2}, {3});\n",
                      Key.Type, Key.Expression, bitsOf(Key),
                      stringLiteral(Key.Expression + " is stale; build the table again"));
  return Asserts;
}

std::string keyChecksInC(ArrayRef<ConstantSnapshot> Keys, StringRef Prefix) {
  std::string Asserts =
      Keys.empty() ? ""
                   : "\n// An error here means that a key has changed; build the table again.\n";
  for (const ConstantSnapshot &Key : Keys)
    Asserts += llvm::formatv(
        "typedef char {0}key{1}_is_stale_[(uint64_t)({2})({3}) == {4} ? 1 : -1];\n", Prefix,
        Twine(&Key - Keys.begin() + 1), Key.Type, Key.Expression, bitsOf(Key));
  return Asserts;
}

} // namespace espalier
