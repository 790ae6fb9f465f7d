// Catalogs from sheets: CSV with a column a language, JSON with a file a language, rows of a spec.
#include "kinds/catalog/Draft.h"

#include "input/Accidents.h"
#include "support/Identifiers.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {
namespace {

bool isOneOf(StringRef Name, ArrayRef<StringRef> Names) {
  return llvm::any_of(Names, [&](StringRef Other) { return sameName(Name, Other); });
}

bool namesSourceText(StringRef Name) {
  return isOneOf(Name, {"text", "message", "source", "value"});
}

/// Whether Test holds for every cell of a column that is not empty, and there is one.
bool holdsOnly(const Sheet &Rows, size_t Index, function_ref<bool(StringRef)> Test) {
  bool HasAny = false;
  for (size_t Row = Rows.FirstRow; Row < Rows.size(); ++Row)
    if (const StringRef Text = Index < Rows[Row].size() ? trimmed(Rows[Row][Index].text()) : "";
        !Text.empty()) {
      if (!Test(Text))
        return false;
      HasAny = true;
    }
  return HasAny;
}

bool isNumeral(StringRef Text) { return llvm::all_of(Text, llvm::isDigit); }

/// "id" is also Indonesian, and is taken so after another language, unless it holds what looks like
/// keys.
std::optional<size_t> keyColumnOf(const Sheet &Rows, Diagnostics &Report) {
  std::optional<size_t> Found;
  for (size_t Index = 0; Index < Rows.Header.size(); ++Index) {
    const Cell &Title = Rows.Header[Index];
    if (sameName(Title.text(), "id") && Index && isKnownLocale(localeName(Rows.Header[0].text())) &&
        !holdsOnly(Rows, Index, [](StringRef Text) {
          return isNumeral(Text) ||
                 (!Text.contains(' ') && Text.drop_back().find_first_of("_.") != StringRef::npos);
        }))
      Report.warning(
          Title.Where,
          "this column is taken as Indonesian, and not as the keys; settle it with --columns");
    else if (isOneOf(Title.text(), {"id", "key", "msgid", "name"}) &&
             (!Found ||
              (sameName(Rows.Header[*Found].text(), "id") && !sameName(Title.text(), "name"))))
      Found = Index;
  }
  return Found;
}

/// The name that a column gets, or none if it is left out.
std::string nameOfColumn(const Sheet &Rows, size_t Index, Inputs &Files) {
  const Cell &Title = Rows.Header[Index];
  if (sameName(Title.text(), "number") || namesSourceText(Title.text()))
    return namesSourceText(Title.text()) ? "text" : "number";
  std::string Name = localeName(Title.text());
  if (!Name.empty() && !holdsOnly(Rows, Index, isNumeral) && (Index || Name != "id") &&
      !isOneOf(Name, {"key", "max", "min", "len", "ctx", "ref", "url", "tag", "doc", "src"})) {
    if (!isKnownLocale(Name))
      Files.Report.warning(Title.Where, quoted(Title.text()) +
                                            " is taken as a language; settle it with --columns");
    Files.infer("locale " + Name);
    return Name;
  }

  if (!trimmed(Title.text()).empty() &&
      !isOneOf(Title.text(), {"comment", "comments", "note", "notes", "description"}))
    warnOfLoss(Files.Report, Title.Where,
               "the column " + quoted(Title.text()) + " is not taken as a language",
               "name those to read, as --columns id,en,fr=French");
  return "";
}

/// The key, the number, and every column that is named for a language.
std::vector<ColumnSpec> guessColumns(const Sheet &Rows, Inputs &Files) {
  std::vector<ColumnSpec> Specs(1);
  const auto Pick = [](ColumnSpec &Spec, size_t Index, StringRef Name) {
    Spec.Number = Index + 1;
    Spec.Name = Name.str();
  };
  if (Rows.Header.empty()) {
    Pick(Specs[0], 0, "key");
    if (Rows.size() && Rows[0].size() > 1)
      Pick(Specs.emplace_back(), 1, "text");
    return Specs;
  }
  const std::optional<size_t> Key = keyColumnOf(Rows, Files.Report);
  const size_t KeyIndex = Key.value_or(0);
  const std::string KeyLanguage = Key ? "" : localeName(Rows.Header[0].text());
  Pick(Specs[0], KeyIndex, "key");
  if (!KeyLanguage.empty())
    Pick(Specs.emplace_back(), 0, KeyLanguage);
  for (size_t Index = 0; Index < Rows.Header.size(); ++Index)
    if (const std::string Name = Index == KeyIndex ? "" : nameOfColumn(Rows, Index, Files);
        !Name.empty())
      Pick(Specs.emplace_back(), Index, Name);
  return Specs;
}

bool isExtra(const ColumnSpec &Spec) {
  return sameName(Spec.Name, "number") ||
         (Spec.Declared && (Spec.Declared != Type::Text ||
                            (localeName(Spec.Name).empty() && !namesSourceText(Spec.Name))));
}

class SheetCatalog {
public:
  SheetCatalog(const Sheet &Rows, StringRef Path, Draft &Out)
      : Out(Out), Options(Out.Options), IsFileOfOneLanguage(Rows.Preferred == 1) {
    if (Options.Columns.empty())
      Options.Columns = guessColumns(Rows, Out.Files);
    selectRows(Rows, /*Enabled=*/true, Options, Out.Files, Selected);
    Out.HasLanguageFiles |= IsFileOfOneLanguage;
    for (const SelectedColumn &Picked :
         llvm::drop_begin(Selected.Columns, !Selected.Columns.empty())) {
      const std::string Code = localeName(Picked.Spec.Name);
      if (!isExtra(Picked.Spec))
        Languages.emplace_back(&Picked, IsFileOfOneLanguage
                                            ? Out.localeOfFile(Path, "", Picked.Where)
                                        : namesSourceText(Picked.Spec.Name) ? ""
                                        : Code.empty()                      ? Picked.Spec.Name
                                                                            : Code);
    }
    if (Out.Options.Columns.empty() && Languages.empty() && Rows.Header.size() > 1)
      Out.Files.Report.error(Rows.Header[0].Where,
                             "no column is named for a language, such as en or pt_BR; name them, "
                             "as --columns id,en=English");
  }

  void read() {
    if (Selected.Enabled.empty())
      return;
    if (!Languages.empty() && Out.SourceName.empty() && Out.Messages.empty())
      Out.SourceName = Languages[0].second;
    const size_t FirstRow = Out.Extras.empty() ? 0 : Out.Extras[0].Cells.size();
    const bool HasExtras = addExtras();
    for (size_t Row = 0; Row < Selected.Enabled.size() && !Out.Files.Report.isFull(); ++Row) {
      const Cell &Key = Selected.Columns[0].Cells[Row];
      if (IsFileOfOneLanguage && !Languages.empty() &&
          !isMessage(Key, Languages[0].first->Cells[Row]))
        continue;
      const std::optional<size_t> Index = Out.message(Key.text(), Key.Where);
      if (!Index)
        continue;
      if (HasExtras)
        Out.Messages[*Index].Row = FirstRow + Row;
      for (const auto &[Column, Name] : Languages)
        if (const Cell &Text = Column->Cells[Row]; Name.empty() || Name == Out.SourceName)
          Out.setSource(*Index, Text);
        else
          Out.translate(Out.locale(Name, Column->Where), *Index, {Text});
    }
  }

private:
  /// Keys with an @ hold notes, and null is a text that is missing.
  bool isMessage(const Cell &Key, const Cell &Text) {
    if (startsWith(Key.text(), "@")) {
      Out.Files.infer("keys with an @ left out");
      return false;
    }
    if (Text.Spelling != Cell::String) {
      if (Text.Size)
        warnOfLoss(Out.Files.Report, Text.Where, "a message is a string",
                   "put it in quotes, or start its name with an @");
      return false;
    }
    const StringRef After = Text.text().split("{{").second, Name = After.split("}}").first;
    if (Options.Messages.Placeholders == v1::placeholder_style::braces && After.contains("}}") &&
        isMacroName(trimmed(Name)))
      Out.Files.Report.error(
          Text.Where,
          quoted("{{" + Name.str() + "}}") +
              " would not be filled in; write it in single braces, or drop --placeholders");
    return true;
  }

  bool addExtras() {
    size_t Count = 0;
    for (const SelectedColumn &Picked : llvm::drop_begin(Selected.Columns)) {
      if (!isExtra(Picked.Spec))
        continue;
      if (Count == Out.Extras.size())
        Out.Extras.push_back({Picked.Spec, Picked.Where, {}});
      llvm::append_range(Out.Extras[Count++].Cells, Picked.Cells);
    }
    return Count;
  }

  Draft &Out;
  TableOptions Options;
  const bool IsFileOfOneLanguage;
  Selection Selected;
  /// A column without a locale's name is the source.
  std::vector<std::pair<const SelectedColumn *, std::string>> Languages;
};

} // namespace

void readCatalogSheet(const Sheet &Rows, StringRef Path, Draft &Out) {
  const unsigned Before = Out.Files.Report.errorCount();
  SheetCatalog Reading(Rows, Path, Out);
  if (Out.Files.Report.errorCount() == Before)
    Reading.read();
}

} // namespace espalier
