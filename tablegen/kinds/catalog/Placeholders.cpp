#include "kinds/catalog/Placeholders.h"

#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"

#include <set>

namespace espalier {
namespace {

constexpr size_t MostArguments = 64;

struct Use {
  /// A letter of the runtime's takes_kinds, or 0 if the argument is not used.
  char Kind = 0;
  /// printf's size, which matters to callers who hand the text to printf themselves.
  char Size = 0;
  std::string Written;
  /// What gettext tells apart besides: the sign and the exact size.
  std::string Exact = {};

  bool agrees(const Use &Other) const { return Kind == Other.Kind && Size == Other.Size; }
};

struct Usage {
  std::vector<Use> Arguments;
  bool HasAny = false, HasErrno = false, HasHexFloat = false;
  /// Without their conversions, as 32 or PTR.
  std::multiset<std::string> MacroSizes;
};

Use useOf(const v1::directive &Directive, StringRef Written) {
  const auto Is = [&](StringRef Letters) { return Letters.contains(Directive.conversion); };
  if (Directive.specifier)
    return {Directive.specifier[0], 0, Written.str()};
  if (Is("fFeEgGaA"))
    return {'f', Directive.size == 'L' ? 'L' : '\0', Written.str()};
  if (Is("nCS") || (Is("sc") && Directive.size))
    return {'?', llvm::toLower(Directive.conversion), Written.str()};
  const char Size = Directive.size == 'L' ? 'q' : Directive.size == 'Z' ? 'z' : Directive.size;
  // Anything shorter is passed as an int.
  return {Is("spv") ? Directive.conversion : 'i',
          Size == 'h' || Size == 'H' ? '\0' : Size,
          Written.str(),
          {Is("uoxX") ? 'u'
           : Is("di") ? 'd'
                      : Directive.conversion,
           Size}};
}

/// %<PRIu64> as %ju, and so on: only its kind and its rough size matter here.
std::string withoutMacros(StringRef Text) {
  const std::vector<StringRef> Pieces = splitAtMacros(Text);
  std::string Plain;
  for (size_t Index = 0; Index < Pieces.size(); ++Index)
    Plain += Index % 2 == 0
                 ? Pieces[Index].str()
                 : (endsWith(Pieces[Index], "64") || endsWith(Pieces[Index], "MAX") ? "j" : "") +
                       Pieces[Index].substr(3, 1).str();
  return Plain;
}

Expected<Usage> usageOf(StringRef Given, const Catalog &Rules) {
  const std::string Text = withoutMacros(Given);
  v1::directive_reader Reader(Rules.Style, Rules.Specifiers.c_str());
  Usage Found;
  const std::vector<StringRef> Pieces = splitAtMacros(Given);
  for (size_t Index = 1; Index < Pieces.size(); Index += 2)
    Found.MacroSizes.insert(Pieces[Index].substr(4).str());
  size_t Start = 0;
  bool Numbered = false, Unnumbered = false;
  for (size_t At = 0; At <= Text.size(); ++At) {
    Start = Reader.is_inside() ? Start : At;
    v1::directive Directive;
    const auto Outcome = Reader.feed(Text[At], Directive);
    const StringRef Written = StringRef(Text).slice(Start, At + 1);
    if (Outcome == v1::directive_reader::malformed)
      return failure(
          quoted(Written) +
          " is not a placeholder; double its first character, or declare it with --specifier");
    if (Outcome != v1::directive_reader::finished)
      continue;
    Found.HasAny = true;
    Found.HasErrno |= Directive.conversion == 'm';
    Found.HasHexFloat |= llvm::toLower(Directive.conversion) == 'a';
    if (Directive.argument != v1::npos && Rules.Style == v1::placeholder_style::printf)
      (Written.contains('$') ? Numbered : Unnumbered) = true;
    const Use Amount{'i', 0, Written.str(), {'d', '\0'}};
    for (const auto &[Index, New] : {std::pair(Directive.width_argument, Amount),
                                     {Directive.precision_argument, Amount},
                                     {Directive.argument, useOf(Directive, Written)}}) {
      if (Index == v1::npos)
        continue;
      if (Index >= MostArguments)
        return failure(quoted(Written) + " passes the limit of " + Twine(MostArguments) +
                       " arguments; split the message");
      Found.Arguments.resize(std::max(Found.Arguments.size(), Index + 1));
      Use &Old = Found.Arguments[Index];
      if (Old.Kind && !Old.agrees(New))
        return failure(quoted(Old.Written) + " and " + quoted(Written) +
                       " are one argument with two types; make them agree");
      Old = New;
    }
  }
  if (Numbered && Unnumbered)
    return failure("some placeholders are numbered and some are not; number them all");
  return Found;
}

Error compare(const Usage &Source, const Usage &Translation, bool MayOmit) {
  for (size_t Index = 0; Index < std::max(Source.Arguments.size(), Translation.Arguments.size());
       ++Index) {
    const Use Wanted = Index < Source.Arguments.size() ? Source.Arguments[Index] : Use();
    const Use Given = Index < Translation.Arguments.size() ? Translation.Arguments[Index] : Use();
    if (Given.Kind && !Wanted.Kind)
      return failure(quoted(Given.Written) + " has no argument in the source; remove it");
    if (Given.Kind && !Given.agrees(Wanted))
      return failure(quoted(Given.Written) + " stands for the source's " + quoted(Wanted.Written) +
                     "; use that, or reorder by number, as %2$s");
    if (!Given.Kind && Wanted.Kind && !MayOmit)
      return failure("the source's " + quoted(Wanted.Written) + " is missing; add it");
  }
  return Error::success();
}

/// What `format` copes with, but printf may not. Empty if there is nothing.
std::string doubtAbout(const Usage &Source, const Usage &Translation) {
  if (Translation.HasErrno && !Source.HasErrno)
    return "it has '%m', which only printf can fill in; remove it";
  if (Translation.HasHexFloat && !Source.HasHexFloat)
    return "it has '%a', which only printf can fill in; use the source's conversion";
  for (const auto &[Wanted, Given] : llvm::zip(Source.Arguments, Translation.Arguments))
    if (Given.Kind && Given.Exact != Wanted.Exact)
      return quoted(Given.Written) + " stands for " + quoted(Wanted.Written) +
             ", which msgfmt -c refuses; use that";
  const bool HasAll =
      Translation.Arguments.size() == Source.Arguments.size() &&
      llvm::all_of(Translation.Arguments, [](const Use &Next) { return Next.Kind; });
  return HasAll && Translation.MacroSizes != Source.MacroSizes
             ? "its PRI macros are others, which msgfmt -c refuses; use the same"
             : "";
}

} // namespace

std::optional<std::string> checkPlaceholders(const DraftMessage &Message,
                                             ArrayRef<const std::vector<Cell> *> Translations,
                                             const Catalog &Rules, Diagnostics &Report) {
  // A singular may say "one" in place of the number, so the plural counts too.
  Usage Source;
  for (const Cell &Form : llvm::reverse(Message.Source)) {
    Expected<Usage> Used = usageOf(Form.text(), Rules);
    if (!Used) {
      const std::string Problem = toString(Used.takeError());
      // xgettext guesses its marks, and what it cannot be is left alone.
      Message.IsFormat ? Report.warning(Form.Where, Problem) : Report.error(Form.Where, Problem);
      return std::nullopt;
    }
    Source.Arguments.resize(std::max(Source.Arguments.size(), Used->Arguments.size()));
    for (size_t Index = 0; Index < Used->Arguments.size(); ++Index)
      if (Use &Known = Source.Arguments[Index]; !Known.Kind)
        Known = Used->Arguments[Index];
    Source.HasAny |= Used->HasAny;
    Source.HasErrno |= Used->HasErrno;
    Source.HasHexFloat |= Used->HasHexFloat;
    if (&Form == &Message.Source.back())
      Source.MacroSizes = Used->MacroSizes;
  }
  const bool HasPlural = Message.Source.size() > 1;
  std::vector<const std::vector<Cell> *> All = Translations.vec();
  All.push_back(&Message.Source);
  for (const std::vector<Cell> *Forms : All)
    for (const Cell &Form : *Forms) {
      Expected<Usage> Used = usageOf(Form.text(), Rules);
      Source.HasAny |= Used && Used->HasAny;
      if (Error Problem = Used ? compare(Source, *Used, HasPlural) : Used.takeError()) {
        Report.error(Form.Where, "this does not match its source: " + toString(std::move(Problem)));
        Report.note(Message.Source.back().Where, "the source is here");
      } else if (const std::string Doubt = doubtAbout(Source, *Used);
                 !Doubt.empty() && Forms != &Message.Source) {
        Report.warning(Form.Where, "this differs from its source: " + Doubt);
      }
    }
  std::string Takes(Source.HasErrno || Source.HasHexFloat, '?');
  for (const Use &Next : Source.Arguments)
    Takes += Next.Kind ? Next.Kind : 'v';
  return Source.HasAny ? std::optional(Takes) : std::nullopt;
}

Error addSpecifier(std::string &Specifiers, StringRef Declaration) {
  static constexpr StringRef Types[] = {"none", "int", "text", "pointer", "float", "any"};
  StringRef Name = Declaration.rsplit(':').first;
  const StringRef TypeName = Declaration.rsplit(':').second;
  Name.consume_front("%");
  const auto *Found = llvm::find(Types, TypeName);
  if (Found == std::end(Types))
    return failure(quoted(Declaration) + " is not NAME:TYPE" + suggestion(TypeName, Types));
  if (Name.empty() || Name.size() > 20 || llvm::isDigit(Name[0]) || Name.contains('%') ||
      !llvm::all_of(Name, llvm::isPrint))
    return failure(quoted(Name) +
                   " cannot be a specifier; give the few characters after the %, as qs");
  // A placeholder ends as soon as it is whole, so none can be the start of another.
  v1::directive_reader Reader(v1::placeholder_style::printf, Specifiers.c_str());
  v1::directive Directive;
  bool Clashes = llvm::any_of(llvm::split(Specifiers, '\0'),
                              [&](StringRef Old) { return startsWith(Old.substr(1), Name); });
  for (const char Next : "%" + Name.drop_back().str())
    Clashes |= Reader.feed(Next, Directive) == v1::directive_reader::finished;
  if (Clashes)
    return failure(quoted("%" + Name.str()) +
                   " starts with another placeholder, or starts one; rename it");
  Specifiers += "-ispfv"[Found - Types] + Name.str() + '\0';
  return Error::success();
}

} // namespace espalier
