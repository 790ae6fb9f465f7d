#include "plan/CatalogPlan.h"

#include "support/Strings.h"

#include <numeric>

namespace espalier {
namespace {

StringRef msgidOf(StringRef Key) { return Key.substr(Key.find(ContextEnd) + 1); }

class CatalogPlanner {
public:
  CatalogPlanner(Compiled &Whole, const PlanOptions &Options, Progress &Status)
      : Whole(Whole), Source(Whole.Source), Messages(*Source.Messages), Ops(Source.Shape.Ops),
        Options(Options), Status(Status) {}

  Error plan() {
    Whole.Keys.clear();
    Whole.Plurals.clear();
    Whole.Texts.clear();
    Whole.Slots = {};
    if (Error Problem = planKeys())
      return Problem;
    std::vector<uint32_t> Counted;
    for (size_t Entry = 0; Entry < Source.Entries.size(); ++Entry)
      if (Messages.Messages[Entry].HasPlural)
        Counted.push_back(Whole.Slots.MessageOfEntry[Entry]);
    llvm::sort(Counted);
    if (!Counted.empty()) {
      Compiled &Plurals = Whole.Plurals.emplace_back();
      Plurals.Source = idTable(Counted, Kind::Set, Plurals.OwnText);
      Plurals.Source.Shape.Ops.Get = false;
      if (Error Problem = planPart(Plurals, "plurals", ""))
        return Problem;
    }
    for (size_t Locale = 0; Locale < Messages.Locales.size(); ++Locale)
      if (Error Problem = planLocale(Locale, Counted))
        return Problem;
    return verify();
  }

private:
  Error planPart(Compiled &Own, const Twine &Name, StringRef Method) {
    Own.Source.Shape.Name = Name.str();
    PlanOptions Part = Options.forPart(Method);
    // Keys are for searching, which a dictionary would only slow down.
    if (Own.Source.Shape.TableKind != Kind::List)
      Part.Classes = {};
    return planTable(Own.Source, Part, Status).moveInto(Own.Planned);
  }

  /// Without an enum, messages take the order of their keys, which then needs no array.
  Error planKeys() {
    std::vector<uint32_t> &Numbers = Whole.Slots.MessageOfEntry;
    Numbers.resize(Source.Entries.size());
    std::iota(Numbers.begin(), Numbers.end(), 0);
    if (!Ops.Translate && !Ops.Names)
      return Error::success();
    bool AnyIsKey = false, AnyEmpty = false;
    for (size_t Entry = 0; Entry < Numbers.size(); ++Entry) {
      const StringRef Key = Source.Entries[Entry], Text = Messages.Locales[0].Texts[Entry][0];
      AnyIsKey |= Text == Key;
      AnyEmpty |= Text.empty();
    }
    Whole.Slots.KeysAreSources = Ops.Get && AnyIsKey && !AnyEmpty;
    Compiled &Keys = Whole.Keys.emplace_back();
    Keys.Source.Shape.TableKind = Ops.Get ? Kind::Symbols : Kind::Set;
    Keys.Source.Shape.Ops = {.Find = true, .Get = Ops.Names || Whole.Slots.KeysAreSources};
    Keys.Source.Entries = Source.Entries;
    if (Error Problem = planPart(Keys, "keys", ""))
      return Problem;
    const std::unique_ptr<Reader> Finder = Keys.encoding().reader();
    for (size_t Entry = 0; Entry < Numbers.size(); ++Entry)
      Numbers[Entry] = static_cast<uint32_t>(Finder->find(Source.Entries[Entry]));
    return Error::success();
  }

  /// Whether a source text is at hand without being stored: as the key, or as the caller's msgid.
  bool isImplied(size_t Entry, StringRef Text) const {
    const StringRef Key = Source.Entries[Entry];
    if (Ops.Get)
      return Whole.Slots.KeysAreSources && Text == Key && !Messages.Messages[Entry].HasMacros;
    return Text == msgidOf(Key);
  }

  Error planLocale(size_t Index, ArrayRef<uint32_t> Counted) {
    const Locale &Own = Messages.Locales[Index];
    const size_t Count = Source.Entries.size();
    std::vector<StringRef> Slots(Count + (Own.Rule.FormCount - 1) * Counted.size());
    for (size_t Entry = 0; Entry < Count; ++Entry) {
      const uint32_t Message = Whole.Slots.MessageOfEntry[Entry];
      const auto Plural =
          static_cast<size_t>(llvm::lower_bound(Counted, Message) - Counted.begin());
      for (size_t Form = 0; Form < Own.Texts[Entry].size(); ++Form) {
        const StringRef Text = Own.Texts[Entry][Form];
        const size_t Slot = Form ? Count + (Form - 1) * Counted.size() + Plural : Message;
        if (Index == 0 && Form == 0 && isImplied(Entry, Text))
          continue;
        if (Messages.Messages[Entry].HasMacros && splitAtMacros(Text).size() > 1)
          Whole.Slots.Literals[{Index, Slot}] = Text;
        else
          Slots[Slot] = Text;
      }
    }
    const auto IsEmpty = [](StringRef Text) { return Text.empty(); };
    while (!Slots.empty() && Slots.back().empty())
      Slots.pop_back();
    const ArrayRef<StringRef> Stored = ArrayRef<StringRef>(Slots).drop_while(IsEmpty);
    Whole.Slots.First.push_back(static_cast<uint32_t>(Slots.size() - Stored.size()));
    Compiled &Texts = Whole.Texts.emplace_back();
    Texts.Source.Shape.TableKind = Kind::List;
    Texts.Source.Shape.Ops.Get = true;
    Texts.Source.Entries = Stored.vec();
    return planPart(Texts, "locale" + Twine(Index), Options.Method);
  }

  Error verify() const {
    static constexpr unsigned long Samples[] = {1, 0, 2, 3, 5, 11, 21, 100};
    const CatalogReader Decoded(Whole);
    for (size_t Locale = 0; Locale < Messages.Locales.size(); ++Locale)
      for (size_t Entry = 0; Entry < Source.Entries.size(); ++Entry) {
        const bool HasPlural = Messages.Messages[Entry].HasPlural;
        for (const unsigned long N :
             ArrayRef<unsigned long>(Samples).take_front(HasPlural ? std::size(Samples) : 1)) {
          StringRef Expected;
          for (size_t At = Locale, Last = 1; Expected.empty() && Last;
               At = Messages.Locales[Last = At].Fallback)
            if (const std::vector<StringRef> &Forms = Messages.Locales[At].Texts[Entry];
                !Forms.empty())
              Expected = Forms[HasPlural ? Messages.Locales[At].Rule.formOf(N) : 0];
          if (!Expected.empty() && Decoded.text(Locale, Entry, {true, N}) != Expected)
            return failure("internal error: the catalog is wrong for " +
                           quoted(Source.Entries[Entry]) + "; please report it");
        }
      }
    return Error::success();
  }

  Compiled &Whole;
  const Table &Source;
  const Catalog &Messages;
  const Operations &Ops;
  const PlanOptions &Options;
  Progress &Status;
};

} // namespace

Error planCatalog(Compiled &Whole, const PlanOptions &Options, Progress &Status) {
  return CatalogPlanner(Whole, Options, Status).plan();
}

CatalogReader::CatalogReader(const Compiled &Whole)
    : message_count(Whole.Source.Entries.size()),
      plural_count(Whole.Plurals.empty() ? 0 : Whole.Plurals[0].Source.Entries.size()),
      Whole(Whole), Source(*Whole.Source.Messages) {
  for (const Compiled &Next : Whole.Keys)
    Keys = Next.encoding().reader();
  for (const Compiled &Next : Whole.Plurals)
    Plurals = Next.encoding().reader();
  for (const Compiled &Next : Whole.Texts)
    Texts.push_back(Next.encoding().reader());
}

void CatalogReader::write_key(size_t Message, v1::sink_ref Sink) const {
  if (Whole.Slots.KeysAreSources)
    Keys->write(Message, [&](StringRef Piece) { Sink(Piece.data(), Piece.size()); });
}

size_t CatalogReader::plural_index(size_t Message) const {
  return Plurals ? Plurals->find(ordinalBytes(Message)) : v1::npos;
}

void CatalogReader::write_slot(size_t Locale, size_t Slot, v1::sink_ref Sink) const {
  const auto Pass = [&](StringRef Piece) { Sink(Piece.data(), Piece.size()); };
  if (const auto Found = Whole.Slots.Literals.find({Locale, Slot});
      Found != Whole.Slots.Literals.end())
    return Pass(Found->second);
  Texts[Locale]->write(Slot - Whole.Slots.First[Locale], Pass);
}

std::string CatalogReader::text(size_t Locale, size_t Entry, v1::quantity Amount) const {
  const v1::catalog<const CatalogReader &> Runtime{*this};
  std::string Text;
  auto Append = [&](const char *Piece, size_t Length) { Text.append(Piece, Length); };
  Runtime.write(Locale, Whole.Slots.MessageOfEntry[Entry], Amount, Append);
  // Without an enum, the source is the msgid that the caller passed.
  return Text.empty() && !Whole.Source.Shape.Ops.Get ? msgidOf(Whole.Source.Entries[Entry]).str()
                                                     : Text;
}

} // namespace espalier
