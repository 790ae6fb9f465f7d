#include "kinds/catalog/Placeholders.h"

#include "kinds/catalog/ClangSyntax.h"
#include "support/Identifiers.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

#include <espalier/brace_directives.h>
#include <espalier/gcc_directives.h>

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
  /// In Clang's syntax a translation may count what the source only prints, or the reverse.
  bool IsCounted = false;

  bool agrees(const Use &Other) const { return Kind == Other.Kind && Size == Other.Size; }
};

struct Usage {
  std::vector<Use> Arguments;
  bool HasAny = false, HasErrno = false, HasHexFloat = false;
  /// In braces: whether one has a colon, and whether some have numbers and some have none.
  bool HasSpecifications = false, MixesNumbers = false;
  /// Without their conversions, as 32 or PTR.
  std::multiset<std::string> MacroSizes;
};

Use useOf(const v1::directive &Directive, StringRef Written, bool IsInBraces) {
  const auto Is = [&](StringRef Letters) { return Letters.contains(Directive.conversion); };
  if (Directive.specifier)
    return {llvm::toLower(Directive.specifier[0]), 0, Written.str()};
  if (Directive.takes_any)
    return {'v', 0, Written.str()};
  if (Is("Z"))
    return {'p', 'Z', Written.str()};
  if (IsInBraces && Is("bBcdoxX"))
    return {'i', 0, Written.str()};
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

/// Each with a comma after it, in the order in which the source first has them.
std::string argumentNamesIn(ArrayRef<Cell> Source) {
  std::string Names;
  for (const Cell &Form : llvm::reverse(Source))
    for (StringRef Rest = Form.text(); !(Rest = Rest.split('{').second).empty();)
      if (const StringRef Name = Rest.take_front(Rest.find_first_of(":}"));
          !Rest.consume_front("{") && Name.size() < Rest.size() && isMacroName(Name) &&
          !llvm::is_contained(llvm::split(Names, ','), Name))
        Names += Name.str() + ",";
  return Names;
}

template <class DirectiveReader>
Expected<Usage> usageWith(DirectiveReader Reader, StringRef Given, const PlaceholderSyntax &Rules) {
  const bool IsInBraces = Rules.Style == v1::placeholder_style::braces;
  const std::string Text = withoutMacros(Given);
  Usage Found;
  const std::vector<StringRef> Pieces = splitAtMacros(Given);
  for (size_t Index = 1; Index < Pieces.size(); Index += 2)
    Found.MacroSizes.insert(Pieces[Index].substr(4).str());
  size_t Start = 0;
  // In braces, a name counts as a number does in printf's syntax.
  bool Numbered = false, Unnumbered = false, HasDigits = false, HasNoDigits = false;
  for (size_t At = 0; At <= Text.size(); ++At) {
    Start = Reader.is_inside() ? Start : At;
    v1::directive Directive;
    const auto Outcome = Reader.feed(Text[At], Directive);
    const StringRef Written = StringRef(Text).slice(Start, At + 1);
    if (Outcome == v1::directive_reader::plain_text || Outcome == v1::directive_reader::unfinished)
      continue;
    const StringRef Argument = Written.slice(1, Written.find_first_of(":}"));
    const bool IsNamed = IsInBraces && endsWith(Written, "}") && isMacroName(Argument);
    if (Outcome == v1::directive_reader::malformed && IsNamed)
      return failure(quoted(Written) + " is no name of the source; use one of those");
    if (Outcome == v1::directive_reader::malformed)
      return failure(
          quoted(Written) +
          " is not a placeholder; double its first character, or declare it with --specifier");
    Found.HasAny = true;
    Found.HasErrno |= Directive.conversion == 'm';
    Found.HasHexFloat |= llvm::toLower(Directive.conversion) == 'a';
    if (Directive.argument != v1::npos && Rules.Style != v1::placeholder_style::numbered) {
      const bool HasNumber = IsInBraces ? IsNamed : Written.contains('$');
      Numbered |= HasNumber;
      Unnumbered |= !HasNumber;
    }
    if (IsInBraces && Directive.argument != v1::npos) {
      HasNoDigits |= Argument.empty();
      HasDigits |= !Argument.empty();
      Found.HasSpecifications |= Written.contains(':');
    }
    const Use Amount{'i', 0, Written.str(), IsInBraces ? "" : std::string{'d', '\0'}};
    for (const auto &[Index, New] : {std::pair(Directive.width_argument, Amount),
                                     {Directive.precision_argument, Amount},
                                     {Directive.argument, useOf(Directive, Written, IsInBraces)}}) {
      if (Index == v1::npos)
        continue;
      if (Index >= MostArguments)
        return failure(quoted(Written) + " passes the limit of " + Twine(MostArguments) +
                       " arguments; split the message");
      Found.Arguments.resize(std::max(Found.Arguments.size(), Index + 1));
      Use &Old = Found.Arguments[Index];
      if (IsInBraces && Old.Kind && New.Kind == 'v')
        continue;
      if (Old.Kind && !Old.agrees(New) && !(IsInBraces && Old.Kind == 'v'))
        return failure(quoted(Old.Written) + " and " + quoted(Written) +
                       " are one argument with two types; make them agree");
      Old = New;
    }
  }
  Found.MixesNumbers = HasDigits && HasNoDigits;
  if (Numbered && Unnumbered)
    return failure(IsInBraces ? "some placeholders have names and some do not; name them all"
                              : "some placeholders are numbered and some are not; number them all");
  return Found;
}

Expected<Usage> usageOf(StringRef Text, const PlaceholderSyntax &Rules, const std::string &Names) {
  using Styles = v1::placeholder_style;
  if (Rules.Style == Styles::gcc)
    return usageWith(v1::gcc_directive_reader(Rules.Style, Rules.Specifiers.c_str()), Text, Rules);
  if (Rules.Style == Styles::braces)
    return usageWith(v1::brace_directive_reader(Rules.Style, Names.c_str()), Text, Rules);
  if (Rules.Style != Styles::clang)
    return usageWith(v1::directive_reader(Rules.Style, Rules.Specifiers.c_str()), Text, Rules);
  Expected<std::string> Kinds = clangArgumentsOf(Text);
  if (!Kinds)
    return Kinds.takeError();
  Usage Found{.Arguments = {}, .HasAny = Text.contains('%'), .MacroSizes = {}};
  for (const char Kind : *Kinds)
    Found.Arguments.push_back(
        {Kind ? 'v' : '\0', 0, "%" + std::to_string(Found.Arguments.size()), "", Kind == 'i'});
  return Found;
}

Error compare(const Usage &Source, const Usage &Translation, bool MayOmit) {
  for (size_t Index = 0; Index < std::max(Source.Arguments.size(), Translation.Arguments.size());
       ++Index) {
    const Use Wanted = Index < Source.Arguments.size() ? Source.Arguments[Index] : Use();
    const Use Given = Index < Translation.Arguments.size() ? Translation.Arguments[Index] : Use();
    if (Given.Kind && !Wanted.Kind)
      return failure(quoted(Given.Written) + " has no argument in the source; remove it");
    const bool IsInBraces = startsWith(Given.Written, "{");
    // {} prints whatever the source does.
    if (Given.Kind && !Given.agrees(Wanted) && !(IsInBraces && Given.Kind == 'v'))
      return failure(quoted(Given.Written) + " stands for the source's " + quoted(Wanted.Written) +
                     "; use that, or reorder by number, as " + (IsInBraces ? "{1}" : "%2$s"));
    if (!Given.Kind && Wanted.Kind && !MayOmit)
      return failure("the source's " + quoted(Wanted.Written) + " is missing; add it");
  }
  return Error::success();
}

/// What `format` copes with, but printf may not. Empty if there is nothing.
std::string doubtAbout(const Usage &Source, const Usage &Translation) {
  if (Translation.MixesNumbers && !Source.MixesNumbers)
    return "it numbers only some of its placeholders, which std::format refuses; number them all";
  if (Translation.HasErrno && !Source.HasErrno)
    return "it has '%m', which only printf can fill in; remove it";
  if (Translation.HasHexFloat && !Source.HasHexFloat)
    return "it has '%a', which only printf can fill in; use the source's conversion";
  for (const auto &[Wanted, Given] : llvm::zip(Source.Arguments, Translation.Arguments))
    if (Given.Kind && Given.Exact != Wanted.Exact && !startsWith(Given.Written, "{"))
      return quoted(Given.Written) + " stands for " + quoted(Wanted.Written) +
             ", which msgfmt -c refuses; use that";
  const bool HasAll =
      Translation.Arguments.size() == Source.Arguments.size() &&
      llvm::all_of(Translation.Arguments, [](const Use &Used) { return Used.Kind; });
  return HasAll && Translation.MacroSizes != Source.MacroSizes
             ? "its PRI macros are others, which msgfmt -c refuses; use the same"
             : "";
}

} // namespace

void checkPlaceholders(const DraftMessage &Message,
                       llvm::MutableArrayRef<std::vector<Cell>> Translations,
                       const PlaceholderSyntax &Rules, Diagnostics::Tolerance OfTranslations,
                       Diagnostics &Report, MessageTraits &Out) {
  if (Rules.Style == v1::placeholder_style::braces)
    Out.ArgumentNames = argumentNamesIn(Message.Source);
  // A singular may say "one" in place of the number, so the plural counts too.
  Usage Source;
  for (const Cell &Form : llvm::reverse(Message.Source)) {
    Expected<Usage> Used = usageOf(Form.text(), Rules, Out.ArgumentNames);
    if (!Used) {
      const std::string Problem = toString(Used.takeError());
      // xgettext guesses its marks, and what it cannot be is left alone.
      if (Message.IsFormat || Message.HasBraces)
        Report.warning(Form.Where, Problem);
      else
        Report.error(Form.Where, Problem);
      return;
    }
    Source.Arguments.resize(std::max(Source.Arguments.size(), Used->Arguments.size()));
    for (size_t Index = 0; Index < Used->Arguments.size(); ++Index)
      if (Use &Known = Source.Arguments[Index];
          !Known.Kind || (Known.Kind == 'v' && Used->Arguments[Index].Kind &&
                          Rules.Style == v1::placeholder_style::braces))
        Known = Used->Arguments[Index];
    Source.HasAny |= Used->HasAny;
    Source.MixesNumbers |= Used->MixesNumbers;
    Source.HasErrno |= Used->HasErrno;
    Source.HasHexFloat |= Used->HasHexFloat;
    if (&Form == &Message.Source.back())
      Source.MacroSizes = Used->MacroSizes;
  }
  // A %select needs no text for a choice that a language does not make.
  const bool MayOmit = Message.Source.size() > 1 || Rules.Style == v1::placeholder_style::clang;
  bool IsDisowned = false;
  const auto IsSound = [&](const Cell &Form, bool IsTranslation) {
    Expected<Usage> Used = usageOf(Form.text(), Rules, Out.ArgumentNames);
    if (Error Problem = Used ? compare(Source, *Used, MayOmit || IsDisowned) : Used.takeError()) {
      Report.error(Form.Where, "this does not match its source: " + toString(std::move(Problem)));
      Report.note(Message.Source.back().Where, "the source is here");
      return false;
    }
    Source.HasAny |= Used->HasAny;
    Out.HasSpecifications |= Used->HasSpecifications;
    for (auto [Known, Given] : llvm::zip(Source.Arguments, Used->Arguments))
      Known.IsCounted |= Given.IsCounted;
    if (const std::string Doubt = doubtAbout(Source, *Used); !Doubt.empty() && IsTranslation)
      Report.warning(Form.Where, "this differs from its source: " + Doubt);
    return true;
  };
  for (std::vector<Cell> &Forms : Translations) {
    // msgfmt does not check such a translation, so it has only to be safe.
    IsDisowned = !Forms.empty() && llvm::is_contained(Message.MarkedAsPlain, Forms[0].Where);
    const llvm::SaveAndRestore<Diagnostics::Tolerance> Scope(
        Report.Tolerated, IsDisowned ? Diagnostics::Tolerance::Warns : OfTranslations);
    if (llvm::count_if(Forms, [&](const Cell &Form) { return !IsSound(Form, true); }))
      Forms.clear();
  }
  IsDisowned = false;
  for (const Cell &Form : Message.Source)
    IsSound(Form, false);

  std::string Takes(Source.HasErrno || Source.HasHexFloat, '?');
  for (const Use &Used : Source.Arguments)
    Takes += Used.IsCounted ? 'i' : Used.Kind ? Used.Kind : 'v';
  if (Source.HasAny)
    Out.Takes = Takes;
}

} // namespace espalier
