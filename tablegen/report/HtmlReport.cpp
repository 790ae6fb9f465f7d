// One page with no scripts, which loads nothing.
#include "report/Chart.h"
#include "report/Report.h"
#include "report/Wording.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

namespace espalier {
namespace {

constexpr StringRef PageHead = R"(<!DOCTYPE html>
<html lang=en>
<meta charset=utf-8>
<meta name=viewport content="width=device-width">
<meta http-equiv=Content-Security-Policy content="default-src 'none'; style-src 'unsafe-inline'">
<style>
:root { color-scheme: light dark; --accent: #2f8a4c; --faint: #8884; --soft: #888 }
body { font: 15px/1.5 system-ui, sans-serif; max-width: 60em; margin: 2em auto; padding: 0 1em }
h2 { margin-top: 2em; border-bottom: 1px solid var(--faint) }
.scroll { overflow-x: auto }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; font-size: 14px }
th, td { padding: .15em .6em; text-align: right; border-bottom: 1px solid var(--faint) }
td { white-space: nowrap }
th:first-child, td:first-child, td[colspan] { text-align: left }
td[colspan] { white-space: normal }
tr.chosen, .chosen text { font-weight: bold; color: var(--accent); fill: var(--accent) }
code { white-space: pre-wrap; background: #8882; overflow-wrap: anywhere }
.bar { height: .9em; background: var(--accent); min-width: 1px }
td:has(.bar) { width: 20em }
svg { width: 100%; font-size: 12px; fill: currentColor }
svg path { stroke: var(--soft); stroke-width: .5 }
svg .grid { stroke: var(--faint); stroke-width: 1 }
.other circle { fill: var(--soft) }
.chosen circle { fill: var(--accent) }
details details, details p { margin: 0 0 0 1.2em }
details p { padding-left: 1em }
summary { cursor: pointer }
small { color: var(--soft); font-size: inherit }
</style>
)";

/// Text that cannot be taken for markup.
std::string htmlText(StringRef Text) {
  std::string Markup;
  llvm::raw_string_ostream Out(Markup);
  llvm::printHTMLEscaped(Text, Out);
  return Markup;
}

void printRow(raw_ostream &Out, ArrayRef<std::string> Cells, StringRef Tag = "td",
              bool Chosen = false) {
  Out << (Chosen ? "<tr class=chosen>" : "<tr>");
  for (const std::string &Text : Cells)
    Out << '<' << Tag << '>' << Text;
  Out << '\n';
}

void printTable(raw_ostream &Out, ArrayRef<std::string> Heads, function_ref<void()> Rows) {
  Out << "<div class=scroll><table>\n";
  printRow(Out, Heads, "th");
  Rows();
  Out << "</table></div>\n";
}

void printBars(raw_ostream &Out, StringRef What, ArrayRef<std::pair<std::string, uint64_t>> Bars) {
  uint64_t Most = 1;
  for (const auto &[Name, Bytes] : Bars)
    Most = std::max(Most, Bytes);
  printTable(Out, {What.str(), "bytes", ""}, [&] {
    for (const auto &[Name, Bytes] : Bars)
      printRow(Out,
               {Name, grouped(Bytes),
                "<div class=bar style=width:" + std::to_string(100 * Bytes / Most) + "%></div>"});
  });
}

void printMethodTable(raw_ostream &Out, const Plan &Planned, const Measurer &Measuring,
                      const ReportOptions &Options) {
  const std::vector<const Candidate *> Shown = methodsShown(Planned, Options);
  std::vector<std::string> Heads = {"method", "data", "decoder", "model ns"};
  if (Options.showsMeasures())
    llvm::append_range(Heads, measureHeads(Options));
  printTable(Out, Heads, [&] {
    for (const Candidate &Tried : llvm::make_pointee_range(Shown)) {
      if (!Tried.Result) {
        Out << "<tr><td>" << Tried.Method << "<td colspan=" << Heads.size() - 1
            << ">not possible: " << htmlText(Tried.Refusal) << '\n';
        continue;
      }
      std::vector<std::string> Cells = {Tried.title(), grouped(Tried.Result->dataBytes()),
                                        grouped(Tried.Result->DecoderBytes),
                                        grouped(Tried.Result->accessTime())};
      if (Options.showsMeasures())
        llvm::append_range(Cells, measureCells(Measuring.measure(Tried), Options));
      printRow(Out, Cells, "td", &Tried == &Planned.chosen());
    }
  });
  Out << "<p>" << methodsLeftOut(Planned, Options);
}

void printSections(raw_ostream &Out, const Encoding &Chosen) {
  std::vector<std::pair<std::string, uint64_t>> Bars = {
      {"decoder, predicted", Chosen.DecoderBytes}};
  Chosen.Root->forEach([&](const Part &Packed, const std::string &) {
    for (const Section &Region : Packed.Sections)
      Bars.emplace_back(Packed.Decoder + ": " + Region.Name, Region.Size);
    if (Packed.SharedBytes)
      Bars.emplace_back("its part of a shared list", Packed.SharedBytes);
  });
  llvm::stable_sort(Bars, [](const auto &A, const auto &B) { return A.second > B.second; });
  printBars(Out << "<h3>Where the bytes go</h3>\n", "section", Bars);
}

void printReference(raw_ostream &Out, const PlannedTable &Shown) {
  const Bound Least = lowerBound(*Shown.Source);
  Out << "<h3>Against a reference</h3>\n<p>" << htmlText(describe(Least))
      << ". A method that finds more structure takes less.\n";
  printBars(Out, "",
            {{"as it is", Shown.Source->plainBytes()},
             {"reference", Least.bytes()},
             {"data", Shown.encoding().dataBytes()}});
}

void printPhrases(raw_ostream &Out, const Plan &Planned) {
  const Candidate *From = methodWith(&Insight::Phrases, Planned);
  if (!From)
    return;
  Out << "<h3>The most valuable phrases</h3>\n<p>As " << From->title()
      << " found them. A phrase is worth the text that it stands for, less its own; &para; ends an "
         "entry.\n";
  printTable(Out, {"phrase", "uses", "worth in bytes"}, [&] {
    for (const PhraseUse &Phrase : From->Result->Learned.Phrases)
      printRow(Out, {"<code>" + htmlText(Phrase.Text) + "</code>", grouped(Phrase.Uses),
                     grouped(Phrase.worth())});
  });
}

void printNode(raw_ostream &Out, ArrayRef<OutlineNode> Tree, ArrayRef<std::vector<size_t>> Children,
               size_t Index) {
  const OutlineNode &Node = Tree[Index];
  Out << (Children[Index].empty() ? "<p>"
          : Index                 ? "<details><summary>"
                                  : "<details open><summary>")
      << "<b>" << htmlText(Node.Exit) << "</b> " << counted(Node.KeyCount, "key", "keys")
      << (Node.Test.empty() ? "" : ", tested on " + htmlText(Node.Test))
      << (Children[Index].empty() && !Node.Test.empty() ? " (not shown)" : "") << " <small>"
      << htmlText(keyRangeOf(Node)) << "</small>"
      << (Children[Index].empty() ? "</p>\n" : "</summary>\n");
  for (const size_t Child : Children[Index])
    printNode(Out, Tree, Children, Child);
  Out << (Children[Index].empty() ? "" : "</details>\n");
}

void printTree(raw_ostream &Out, const Plan &Planned) {
  const Candidate *From = methodWith(&Insight::Tree, Planned);
  if (!From)
    return;
  const ArrayRef<OutlineNode> Tree = From->Result->Learned.Tree;
  std::vector<std::vector<size_t>> Children(Tree.size());
  for (size_t Index = 1; Index < Tree.size(); ++Index)
    Children[Tree[Index].Parent].push_back(Index);
  Out << "<h3>The inferred tree</h3>\n<p>As " << From->title()
      << " found it. Of a large tree, the branches with the most keys are shown.</p>\n";
  printNode(Out, Tree, Children, 0);
}

void printPart(raw_ostream &Out, const UserTable &Whole, const PlannedTable &Shown,
               const ReportOptions &Options) {
  const Measurer Measuring(*Shown.Source, Options);
  Out << "<h2>" << htmlText(&Shown == Whole.mainPart() ? "Entries" : titleOfPart(Shown))
      << "</h2>\n<p>" << htmlText(describe(Whole, Shown)) << ".\n";
  if (Options.ShowsAll && Measuring.Class)
    Out << describe(*Measuring.Class) << ".\n";
  Out << "<p>The choice is <b>" << Shown.Planned.chosen().title()
      << "</b>: " << htmlText(Shown.Planned.Reason) << ".\n<h3>Size against access</h3>\n";
  printChart(Out, methodsShown(Shown.Planned, Options), Shown.Planned.chosen());
  printMethodTable(Out, Shown.Planned, Measuring, Options);
  printSections(Out, Shown.encoding());
  if (Options.ShowsAll)
    printReference(Out, Shown);
  printPhrases(Out, Shown.Planned);
  printTree(Out, Shown.Planned);
}

} // namespace

std::string htmlReport(UserTables Tables, const ReportOptions &Options) {
  std::string Page;
  llvm::raw_string_ostream Out(Page);
  Out << PageHead << "<title>Espalier: " << Tables[0]->Options.Schema.Name << "</title>\n";
  for (const auto &Whole : Tables) {
    std::string Summary;
    llvm::raw_string_ostream Line(Summary);
    printSummary(Line, *Whole);
    Out << "<h1>" << Whole->Options.Schema.Name << "</h1>\n<p>" << htmlText(Summary);
    for (const PlannedTable &Planned : Whole->parts())
      printPart(Out, *Whole, Planned, Options);
  }
  return Page;
}

} // namespace espalier
