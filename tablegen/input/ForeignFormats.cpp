#include "input/ForeignFormats.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

namespace espalier {

std::optional<std::string> foreignFormatOf(StringRef Path, StringRef Bytes) {
  struct Foreign {
    StringRef Name, Extensions;
    std::vector<StringRef> Starts;
    StringRef Mend;
  };
  constexpr StringRef Convert = "convert it to CSV, JSON or .po", Unpack = "unpack it first";
  static const Foreign Known[] = {
      {"a spreadsheet (xlsx, xls or ods)",
       ".xlsx .xlsm .xls .ods",
       {"\xD0\xCF\x11\xE0"},
       "save it as CSV"},
      {"compressed with gzip", ".gz .tgz", {"\x1F\x8B\x08"}, Unpack},
      {"compressed with xz, zstd or bzip2",
       ".xz .zst .bz2",
       {"\xFD\x37zXZ", "\x28\xB5\x2F\xFD", "BZh91AY&SY"},
       Unpack},
      {"a zip archive, or an xlsx file", ".zip", {"PK\x03\x04"}, Unpack},
      {"a compiled gettext catalog (.mo)",
       ".mo .gmo",
       {"\xDE\x12\x04\x95", "\x95\x04\x12\xDE"},
       "make a .po file of it with msgunfmt"},
      {"a gettext catalog (.po)", ".po .pot", {}, "use --kind catalog"},
      {"XML",
       ".xml .xlf .xliff .resx .resw .plist .stringsdict .tmx",
       {"<?xml", "<!DOCTYPE", "<TS ", "<TS>", "<resources"},
       Convert},
      {"YAML", ".yml .yaml", {"%YAML"}, Convert},
      {"TOML or INI", ".toml .ini", {}, Convert},
      {"a Java .properties file", ".properties", {}, Convert},
      {"a Flutter .arb file", ".arb", {}, "read it as JSON with --format json"},
      {"an Apple .strings file", ".strings", {}, Convert},
      {"a Fluent .ftl file", ".ftl", {}, Convert}};
  const std::string Extension = llvm::sys::path::extension(Path).lower();
  // In UTF-16 or UTF-32, the same letters have zeros between them.
  std::string Start = Bytes.take_front(64).str();
  std::erase(Start, '\0');
  const StringRef Visible = StringRef(Start).ltrim("\xEF\xBB\xBF\xFF\xFE \t\r\n");
  for (const Foreign &Item : Known)
    if (llvm::is_contained(llvm::split(Item.Extensions, ' '), Extension) ||
        llvm::any_of(Item.Starts, [&](StringRef Mark) { return startsWith(Visible, Mark); }))
      return ("this file is " + Item.Name + ", which is not read as a table; " + Item.Mend +
              ", or take it as it is with --format lines or --kind blob")
          .str();
  return std::nullopt;
}

bool isSourceCode(StringRef Path) {
  constexpr StringRef Extensions =
      ".c .cc .cpp .cxx .c++ .h .hh .hpp .hxx .inl .ipp .ino .m .mm .py .rs .go .java .js .td";
  return llvm::is_contained(llvm::split(Extensions, ' '), llvm::sys::path::extension(Path).lower());
}

} // namespace espalier
