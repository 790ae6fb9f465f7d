// Catalogs from sheets: CSV with a column a language, JSON with a file a language, rows of a spec.
#include "kinds/catalog/Draft.h"

#include "support/Strings.h"

namespace espalier {
namespace {

bool isOneOf(StringRef Name, ArrayRef<StringRef> Names) {
  return llvm::any_of(Names, [&](StringRef Other) { return sameName(Name, Other); });
}

bool namesSourceText(StringRef Name) {
  return isOneOf(Name, {"text", "message", "source", "value"});
}

/// The key, the number, and every column that is named for a language.
std::vector<ColumnSpec> guessColumns(const Sheet &Rows) {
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
  const auto Key = llvm::find_if(Rows.Header, [](const Cell &Title) {
    return isOneOf(Title.text(), {"id", "key", "msgid", "name"});
  });
  const size_t KeyIndex =
      Key == Rows.Header.end() ? 0 : static_cast<size_t>(Key - Rows.Header.begin());
  const std::string KeyLanguage = Key == Rows.Header.end() ? localeName(Rows.Header[0].text()) : "";
  Pick(Specs[0], KeyIndex, "key");
  if (!KeyLanguage.empty())
    Pick(Specs.emplace_back(), 0, KeyLanguage);
  for (size_t Index = 0; Index < Rows.Header.size(); ++Index) {
    const StringRef Title = Rows.Header[Index].text();
    const std::string Name = sameName(Title, "number") ? "number"
                             : namesSourceText(Title)  ? "text"
                                                       : localeName(Title);
    if (Index != KeyIndex && !Name.empty())
      Pick(Specs.emplace_back(), Index, Name);
  }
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
      Options.Columns = guessColumns(Rows);
    selectRows(Rows, true, Options, Out.Files, Selected);
    for (const SelectedColumn &Picked :
         llvm::drop_begin(Selected.Columns, !Selected.Columns.empty())) {
      const std::string Code = localeName(Picked.Spec.Name);
      if (!isExtra(Picked.Spec))
        Languages.emplace_back(&Picked, IsFileOfOneLanguage                 ? localeOfPath(Path)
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
      // A language's file also holds settings, such as whether it is written from the right.
      if (IsFileOfOneLanguage && !Languages.empty() &&
          Languages[0].first->Cells[Row].Spelling != Cell::String)
        continue;
      const std::optional<size_t> Index = Out.message(Key.text(), Key.Where);
      if (!Index)
        continue;
      if (HasExtras)
        Out.Messages[*Index].Row = FirstRow + Row;
      for (const auto &[Column, Name] : Languages)
        if (const Cell &Text = Column->Cells[Row]; Name.empty() || Name == Out.SourceName)
          Out.Messages[*Index].Source = {Text};
        else
          Out.translate(Out.locale(Name, Column->Where), *Index, {Text});
    }
  }

private:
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
