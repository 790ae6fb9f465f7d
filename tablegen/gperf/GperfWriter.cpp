// Builds edit gperf's output with scripts, so this keeps its lines wherever a script may lean on
// them.
#include "gperf/GperfWriter.h"

#include "gperf/HashInC.h"
#include "support/Strings.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/Support/FormatVariadic.h"

namespace espalier {
namespace {

/// As in gperf, the lookup is not inline: it is exported, and two classes of one name do not link.
/// The hash is always inlined, since a linker would merge two of those.
constexpr StringRef ClassHead = R"(class {0}
{{
private:
#ifdef __GNUC__
  __attribute__ ((__always_inline__))
#endif
  static inline unsigned int {1}{2};
public:
  static {3}{4}{2};
};

inline unsigned int
{0}::)";

class GperfWriter {
public:
  GperfWriter(const GperfFile &File, const GperfSettings &Settings)
      : File(File), Settings(Settings), Const(Settings.ReadOnly ? "const " : ""),
        Prefix("espalier_" +
               digestOf(Settings.ClassName + " " + Settings.HashName + " " + Settings.LookupName)
                   .substr(0, 6)),
        Result(Settings.HasStruct ? Const + File.StructType + " *" : "const char *") {
    for (size_t At = 0; (At = File.Text.find('\n', At)) != StringRef::npos; ++At)
      LineEnds.push_back(File.Text.begin() + At);
  }

  /// Gives each keyword a row, with repeats after the first.
  void arrange(Diagnostics &Report) {
    std::vector<std::vector<const GperfKeyword *>> Groups;
    for (const GperfKeyword &Keyword : File.Keywords) {
      const auto [Entry, IsNew] = Known.try_emplace(
          Settings.IgnoresCase ? StringRef(Keyword.Key).lower() : Keyword.Key, size32(Keys));
      if (IsNew) {
        Keys.push_back(Entry->first());
        Groups.emplace_back();
      } else if (!Settings.HasDuplicates) {
        Report.error(Keyword.Where, "repeated keyword " + quoted(Keyword.Key) +
                                        "; remove one, or use --duplicates");
        Report.note(Groups[Entry->second][0]->Where, "first defined here");
      }
      Groups[Entry->second].push_back(&Keyword);
    }
    std::optional<KeywordHash> Found = findKeywordHash(Keys, Settings.IgnoresCase);
    if (!Found)
      return Report.error(nullptr, "no seed separates the keywords; please report it");
    Hash = std::move(*Found);
    const bool IsMinimal = !Hash.Pilots.empty();
    std::vector<uint32_t> FirstRows(Keys.size());
    for (uint32_t Place = 0; Place < Keys.size(); ++Place) {
      const uint32_t Key = IsMinimal ? Hash.KeyOfSlot[Place] : Place;
      FirstRows[Key] = size32(Rows);
      llvm::append_range(Rows, Groups[Key]);
    }
    if (!IsMinimal || Rows.size() != Keys.size())
      for (const uint32_t Key : Hash.KeyOfSlot)
        RowOfSlot.push_back(FirstRows[Key]);
    std::string Contents;
    for (const GperfKeyword &Keyword : File.Keywords)
      Contents += Keyword.Key + '\n' + Keyword.Rest.str() + '\n';
    Mark = digestOf(Contents).substr(0, 5);
  }

  std::string write() {
    Out << "/* " << Settings.Language << " code produced by gperf version 3.1 */\n"
        << "/* In its place, by Espalier. Do not edit. */\n"
        << "/* A mark on each line of data keeps `diff -D` from mixing two tables. */\n\n";
    for (const StringRef Code : File.Verbatim)
      writeUsersCode(Code);
    // These can be a part of a comment, so nothing goes between them.
    if (Settings.HasStruct && !Settings.OmitsStruct) {
      Out << lineOf(File.StructLines[0].begin());
      for (const StringRef Line : File.StructLines)
        Out << Line << '\n';
    }
    Out << "\n#ifndef NULL\n#include <stddef.h>\n#endif\n"
        << (Settings.HasIncludes ? "#include <string.h>\n\n" : "\n");
    if (!Settings.UsesEnum || Settings.IsGlobal)
      writeConstants("");
    Out << '\n'
        << commonHelpersInC(Prefix, Hash.Shape.fold) << '\n'
        << marked(hashHelpersInC(Prefix, Hash)) << '\n';
    writeHash();
    const bool PoolIsGlobal = Settings.IsGlobal || Settings.HasStruct;
    if (PoolIsGlobal)
      writePool("");
    if (Settings.IsGlobal)
      writeTables("");
    Out << '\n'
        << Result << '\n'
        << (Settings.isCpp() ? Settings.ClassName + "::" : "") << Settings.LookupName << Parameters
        << "\n{\n";
    if (Settings.UsesEnum && !Settings.IsGlobal)
      writeConstants("  ");
    if (!PoolIsGlobal)
      writePool("  ");
    if (!Settings.IsGlobal)
      writeTables("  ");
    writeLookup();
    Out << "}\n#undef " << Prefix << "_inline\n";
    if (!File.Trailer.trim().empty())
      writeUsersCode(File.Trailer);
    return Text;
  }

private:
  static constexpr StringRef Parameters = " (const char *str, size_t len)";

  /// Builds merge several outputs with `diff -D`. If a line of one table's data is by chance in
  /// another's too, the conditions cross, and the result compiles but lacks keywords. So every line
  /// that depends on the keywords says whose it is.
  std::string marked(StringRef Lines) const {
    std::string Marked;
    for (const StringRef Line : llvm::split(Lines, '\n'))
      if (!Line.empty())
        Marked += (Line + " /* " + Mark + " */\n").str();
    return Marked;
  }

  /// Scripts match whole lines of the pool, so there the number of each member is the mark.
  std::string memberOfPool(size_t Row) const {
    return Settings.PoolName + "_str" +
           std::to_string(std::stoull(Mark, nullptr, 16) * 1000 + 1000 + Row);
  }

  std::string lineOf(const char *Where) const {
    if (Settings.Input == "-")
      return "";
    // A #line takes one literal, and a path is short enough for that.
    return llvm::formatv("#line {0} {1}\n",
                         Twine(llvm::lower_bound(LineEnds, Where) - LineEnds.begin() + 1),
                         stringLiteral(StringRef(Settings.Input).take_back(2000)));
  }

  void writeUsersCode(StringRef Code) {
    Out << lineOf(Code.begin()) << Code << (endsWith(Code, "\n") ? "" : "\n");
  }

  void writeConstants(StringRef Indent) {
    const std::pair<StringRef, size_t> Constants[] = {{"TOTAL_KEYWORDS", Rows.size()},
                                                      {"MIN_WORD_LENGTH", Hash.Shape.min_length},
                                                      {"MAX_WORD_LENGTH", Hash.Shape.max_length},
                                                      {"MIN_HASH_VALUE", 0},
                                                      {"MAX_HASH_VALUE", Rows.size() - 1}};
    std::string Lines;
    for (const auto &[Name, Value] : Constants)
      if (Settings.UsesEnum)
        Lines += llvm::formatv("{0}  {1}{2} = {3}{4}\n", Indent, Settings.ConstantsPrefix, Name,
                               Twine(Value), Name == "MAX_HASH_VALUE" ? "" : ",");
      else
        Lines +=
            llvm::formatv("#define {0}{1} {2}\n", Settings.ConstantsPrefix, Name, Twine(Value));
    if (Settings.UsesEnum)
      Out << Indent << "enum {\n" << marked(Lines) << Indent << "};\n";
    else
      Out << marked(Lines);
  }

  void writeHash() {
    if (Settings.isCpp())
      Out << llvm::formatv(ClassHead.data(), Settings.ClassName, Settings.HashName, Parameters,
                           Result, Settings.LookupName);
    else
      Out << "#ifdef __GNUC__\n__inline\n#endif\nstatic unsigned int\n";
    Out << Settings.HashName << Parameters << "\n{\n"
        << marked(hashBodyInC(Prefix, Hash, Keys, RowOfSlot)) << "}\n\n";
  }

  const char *endOf(size_t Row) const { return Row + 1 == Rows.size() ? "\n" : ",\n"; }

  void writePool(StringRef Indent) {
    if (!Settings.IsPic)
      return;
    const std::string &Pool = Settings.PoolName;
    Out << Indent << "struct " << Pool << "_t\n" << Indent << "  {\n";
    for (size_t Row = 0; Row < Rows.size(); ++Row)
      Out << Indent << "    char " << memberOfPool(Row) << "[sizeof("
          << stringLiteral(Rows[Row]->Key) << ")];\n";
    Out << Indent << "  };\n"
        << Indent << "static " << Const << "struct " << Pool << "_t " << Pool << "_contents =\n"
        << Indent << "  {\n";
    for (size_t Row = 0; Row < Rows.size(); ++Row)
      Out << Indent << "    " << marked(stringLiteral(Rows[Row]->Key) + endOf(Row));
    Out << Indent << "  };\n#define " << Pool << " ((const char *) &" << Pool << "_contents)\n";
  }

  /// Only a file that asked for the lengths expects gperf's name for them.
  std::string lengthsName() const {
    return Settings.ComparesLengths ? Settings.LengthsName : Prefix + "_lengths";
  }

  void writeTables(StringRef Indent) {
    std::vector<uint32_t> Lengths;
    for (const GperfKeyword *Keyword : Rows)
      Lengths.push_back(size32(Keyword->Key));
    Out << marked(arrayInC(Prefix, lengthsName(), Lengths, Indent)) << Indent << "static "
        << (Settings.HasStruct ? Const + File.StructType + " "
            : Settings.IsPic   ? Const + "int "
                               : "const char * " + Const)
        << Settings.WordsName << "[] =\n"
        << Indent << "  {\n";
    for (size_t Row = 0; Row < Rows.size(); ++Row) {
      const GperfKeyword &Keyword = *Rows[Row];
      const std::string Name = Settings.IsPic ? "(int)(size_t)&((struct " + Settings.PoolName +
                                                    "_t *)0)->" + memberOfPool(Row)
                                              : stringLiteral(Keyword.Key);
      const std::string Element =
          Settings.HasStruct ? "{" + Name + (Keyword.Rest.empty() ? "" : ",") + Keyword.Rest.str() +
                                   (Keyword.Rest.contains("//") ? "\n}" : "}")
                             : Name;
      Out << (Settings.HasStruct ? marked(lineOf(Keyword.Where)) : "") << Indent << "    "
          << (Settings.IsPic ? Element + endOf(Row) : marked(Element + endOf(Row)));
    }
    Out << Indent << "  };\n";
  }

  void writeLookup() {
    const std::string Row = Settings.WordsName + "[key]";
    // Without either option gperf compares with strcmp, which also wants the key to end there.
    const bool WantsNul = !Settings.ComparesLengths && !Settings.UsesStrncmp;
    Out << llvm::formatv(R"(
  if (len <= {1}MAX_WORD_LENGTH && len >= {1}MIN_WORD_LENGTH)
    {{
      unsigned int key = {2} (str, len);

      if (len == {3}[key])
        {{
          const char *s = {4};

          if ({5} && {0}_same (str, s, len){6})
            return {7};
        }
    }
  return 0;
)",
                         Prefix, Settings.ConstantsPrefix, Settings.HashName, lengthsName(),
                         Row + (Settings.HasStruct ? "." + Settings.SlotName : "") +
                             (Settings.IsPic ? " + " + Settings.PoolName : ""),
                         Settings.IgnoresCase ? "((*str ^ *s) & 223) == 0" : "*str == *s",
                         WantsNul ? " && str[len] == '\\0'" : "",
                         Settings.HasStruct ? "&" + Row : "s");
  }

  const GperfFile &File;
  const GperfSettings &Settings;
  /// Prefix starts the names of the helpers, and Result is what the lookup returns.
  const std::string Const, Prefix, Result;
  std::vector<const char *> LineEnds;
  /// Distinct, and in lower case if that is ignored; Known owns them.
  llvm::StringMap<uint32_t> Known;
  std::vector<StringRef> Keys;
  KeywordHash Hash;
  /// Hexadecimal digits that differ when the keywords do.
  std::string Mark;
  std::vector<const GperfKeyword *> Rows;
  /// Empty if the slots are the rows.
  std::vector<uint32_t> RowOfSlot;
  std::string Text;
  llvm::raw_string_ostream Out{Text};
};

} // namespace

std::string writeGperfCode(const GperfFile &File, const GperfSettings &Settings,
                           Diagnostics &Report) {
  GperfWriter Writer(File, Settings);
  Writer.arrange(Report);
  return Report.hasErrors() ? "" : Writer.write();
}

} // namespace espalier
