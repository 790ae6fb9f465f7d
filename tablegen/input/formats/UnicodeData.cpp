// The Unicode Character Database, by UAX #44: `range ; field ; ... # comment`.
#include "input/formats/Readers.h"
#include "input/formats/UnicodeValues.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"

#include <map>

namespace espalier {
namespace {

using Fields = std::vector<Cell>;
using Span = std::pair<uint32_t, uint32_t>;

Fields fieldsOf(StringRef Line) {
  Fields Row;
  for (const StringRef Field : llvm::split(Line, ';'))
    Row.emplace_back(trimmed(Field), trimmed(Field).begin());
  return Row;
}

std::optional<Span> spanOf(StringRef Text) {
  const auto [From, To] = Text.split("..");
  Span Found;
  if (From.getAsInteger(16, Found.first) ||
      (Text.contains("..") ? To : From).getAsInteger(16, Found.second) ||
      Found.first > Found.second || Found.second > LastCodePoint)
    return std::nullopt;
  return Found;
}

class UnicodeReader {
public:
  UnicodeReader(StringRef Text, bool IsGuess, const ReadOptions &Options, Inputs &Files)
      : Text(Text), IsGuess(IsGuess), Options(Options), Files(Files), Report(Files.Report) {}

  Sheet read() {
    warnOfStrayLineFeeds(Text, Report);
    forEachLine(Text, [&](StringRef Line) { return readLine(Line); });
    if (RangeStart)
      Report.error(RangeStart->begin(), "this range is not closed; add its <..., Last> row next");
    addMissing();
    Values->findLists(Rows);
    Sheet Out(Report);
    Out.Exact = true;
    Out.Preferred = 0;
    Out.HoldsCodePoints = !IsGuess                   ? Sheet::Certainty::Declared
                          : Text.contains("Unicode") ? Sheet::Certainty::Claimed
                                                     : Sheet::Certainty::Likely;
    Out.MayRepeat = Options.Properties.size() > 1 || Options.Where.size() > 1;
    Out.Matches = [Values = Values](size_t Column, StringRef Held, StringRef Wanted) {
      return Values->matches(Column, Held, Wanted);
    };
    for (const Fields &Row : Rows)
      if (hasProperty(Row) &&
          !(llvm::all_of(Row, [&](const Cell &Given) { return Out.add(Given); }) && Out.endRow()))
        break;
    noteProperties();
    for (const Fields &Row : Defaults)
      Out.DefaultRows += hasProperty(Row) &&
                         llvm::all_of(Row, [&](const Cell &Given) { return Out.add(Given); }) &&
                         Out.endRow();
    return Out;
  }

private:
  bool readLine(StringRef Line) {
    auto [Data, Comment] = Line.split('#');
    Data = trimmed(Data);
    Comment = trimmed(Comment);
    if (Data.empty() && Comment.consume_front("@missing:"))
      Missing.push_back(fieldsOf(Comment.split('#').first));
    else if (Data.empty() && Comment.contains('=') && !Comment.contains(' '))
      Heading = Comment.split('=').second;
    // The test files have headings such as @Part0.
    const bool IsDirective = startsWith(Data, "@implicitweights ");
    if (IsDirective)
      Files.infer("skipped the directive @implicitweights");
    if (IsDirective || Data.empty() || (startsWith(Data, "@") && !Data.contains(';')))
      return true;
    Fields Row = fieldsOf(Data);
    StringRef Second = Row.size() > 1 ? Row[1].text() : "";
    if (!Heading.empty() && Row.size() == 2)
      Values->addAlias(std::exchange(Heading, ""), Second);
    // UnicodeData.txt writes a range as two rows, named <..., First> and <..., Last>.
    if (!RangeStart && endsWith(Second, ", First>")) {
      RangeStart = Row[0].text();
      return true;
    }
    if (RangeStart) {
      if (!Second.consume_back(", Last>"))
        return false;
      Row[0] = {Files.save((*RangeStart + ".." + Row[0].text()).str(), Data.begin()),
                RangeStart->begin()};
      Row[1] = {Files.save(Second.str() + ">", Data.begin()), Row[1].Where};
      RangeStart.reset();
    }
    Rows.push_back(std::move(Row));
    return true;
  }

  /// `@missing` gives a value to the code points that no row has. Later lines override earlier
  /// ones.
  void addMissing() {
    if (Rows.empty() || !spanOf(Rows[0][0].text()))
      return;
    const bool IsFiltered = !Options.Properties.empty() || !Options.Where.empty();
    // By property, in a file of several; each has the rows' spans, by their first code point.
    std::map<StringRef, std::map<uint32_t, uint32_t>> Covered;
    std::vector<Fields> Added;
    for (const Fields &Line : llvm::reverse(Missing)) {
      const std::optional<Span> Range = spanOf(Line[0].text());
      if (!Range || Line.size() < 2)
        continue;
      const StringRef Value = Line.back().text(), Property = Line.size() > 2 ? Line[1].text() : "";
      if (Options.Needs.WantsDefault && *Range == Span(0, LastCodePoint) && Value != "<script>") {
        Defaults.emplace_back(Line).back() = {Value == "<none>" ? "" : Values->asInRows(Value),
                                              Line.back().Where, Cell::Default};
        Files.infer("the default from @missing");
        continue;
      }
      if (Value == "<script>" && IsFiltered)
        Report.warning(Line.back().Where,
                       "a code point that is not listed here has its own Script, which this file "
                       "does not give; add Scripts.txt's");
      // With --property alone, a file of several is asked for those that it lists.
      if (startsWith(Value, "<") || (!Property.empty() && Options.Where.empty() && IsFiltered))
        continue;
      if (!IsFiltered && *Range == Span(0, LastCodePoint)) {
        Files.infer("no entries for the code points that have the default, " + quoted(Value));
        continue;
      }
      const auto [Known, IsNew] = Covered.try_emplace(Property);
      for (const Fields &Row : IsNew ? ArrayRef<Fields>(Rows) : ArrayRef<Fields>())
        if (const std::optional<Span> Listed = spanOf(Row[0].text());
            Listed && (Property.empty() || (Row.size() > 1 && sameName(Row[1].text(), Property))))
          Known->second[Listed->first] = std::max(Known->second[Listed->first], Listed->second);
      fillGaps(*Range, Line, Known->second, Added);
    }
    if (Added.empty())
      return;
    Files.infer("values from @missing for the code points in no row");
    llvm::stable_sort(Added, [](const Fields &A, const Fields &B) {
      return spanOf(A[0].text()) < spanOf(B[0].text());
    });
    llvm::append_range(Rows, Added);
  }

  void fillGaps(Span Range, Fields Line, std::map<uint32_t, uint32_t> &Covered,
                std::vector<Fields> &Added) {
    Line.back() = {Values->asInRows(Line.back().text()), Line.back().Where, Cell::Default};
    uint32_t Next = Range.first;
    const auto FillUpTo = [&](uint32_t End) {
      if (Next < (End = std::min(End, Range.second + 1)))
        Added.emplace_back(Line)[0] = {
            Files.save(llvm::utohexstr(Next) + ".." + llvm::utohexstr(End - 1), Line[0].Where),
            Line[0].Where, Cell::Hex};
    };
    for (const auto &[First, Last] : Covered) {
      FillUpTo(First);
      Next = std::max(Next, Last + 1);
    }
    FillUpTo(LastCodePoint + 1);
    Covered[Range.first] = std::max(Covered[Range.first], Range.second);
  }

  bool hasProperty(const Fields &Row) {
    bool Found = Options.Properties.empty();
    for (const std::string &Wanted : Options.Properties)
      if (Row.size() > 1 && Values->matches(1, Row[1].text(), Wanted))
        Found = Matched[Wanted] = true;
    return Found;
  }

  void noteProperties() {
    for (const std::string &Wanted : Options.Properties) {
      std::vector<StringRef> Known;
      for (const Fields &Row :
           ArrayRef<Fields>(Rows).take_front(Matched.count(Wanted) ? 0 : SIZE_MAX))
        if (Row.size() > 1 && Known.size() < 200 && !llvm::is_contained(Known, Row[1].text()))
          Known.push_back(Row[1].text());
      Files.Sought.add(
          {.Option = "--property",
           .Value = Wanted,
           .IsFound = Matched.count(Wanted) != 0,
           .Where = Text.begin(),
           .Complaint = "no row has the property " + quoted(Wanted) + suggestion(Wanted, Known),
           .IsNeeded = true});
    }
  }

  StringRef Text;
  const bool IsGuess;
  const ReadOptions &Options;
  Inputs &Files;
  Diagnostics &Report;
  std::vector<Fields> Rows, Missing, Defaults;
  const std::shared_ptr<UnicodeValues> Values = std::make_shared<UnicodeValues>();
  /// The long name of the next rows' value, from a comment such as `# Bidi_Class=Left_To_Right`.
  StringRef Heading;
  std::optional<StringRef> RangeStart;
  std::map<StringRef, bool> Matched;
};

} // namespace

static StringRef firstRowOf(StringRef Text) {
  StringRef First;
  forEachLine(Text, [&](StringRef Line) {
    return (First = trimmed(Line.split('#').first)).empty() || startsWith(First, "@Part");
  });
  return First;
}

bool looksLikeCodePoints(StringRef Text) {
  const StringRef First = firstRowOf(Text);
  return First.split("..").first.size() >= 4 && spanOf(First) &&
         (First[0] == '0' || llvm::any_of(First, llvm::isAlpha));
}

bool looksLikeUnicodeData(StringRef Text) {
  const StringRef First = firstRowOf(Text);
  const StringRef Rest = First.ltrim("0123456789ABCDEF. ");
  return (First.take_front(4).find_first_not_of("0123456789ABCDEF.") == StringRef::npos &&
          First.size() - Rest.size() >= 4 && startsWith(Rest.ltrim(), ";") &&
          (First[0] == '0' || startsWith(Text, "#"))) ||
         (First.contains(';') && startsWith(Text, "#") &&
          Text.take_front(1000).contains("Unicode®, Inc."));
}

Sheet readUnicodeData(StringRef Text, const ReadOptions &Options, Inputs &Files) {
  return UnicodeReader(Text, /*IsGuess=*/false, Options, Files).read();
}

Sheet readLikelyUnicodeData(StringRef Text, const ReadOptions &Options, Inputs &Files) {
  return UnicodeReader(Text, /*IsGuess=*/true, Options, Files).read();
}

} // namespace espalier
