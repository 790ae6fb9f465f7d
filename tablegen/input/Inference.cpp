#include "input/Inference.h"

#include "input/Accidents.h"
#include "input/Addresses.h"
#include "input/Numerals.h"
#include "input/Strays.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {
namespace {

/// Of 32 bits at least, so that the generated types seldom change when a row is added.
constexpr Type InferredIntegers[] = {Type::U32, Type::I32, Type::U64, Type::I64};

/// 1.000 is a thousand in much of the world.
bool mayGroupThousands(const Cell &Given, const Notation &Written) {
  if (!Written.Thousands.empty() || Written.DecimalComma)
    return false;
  const auto [Whole, Fraction] = trimmed(Given.text()).ltrim("-+").split('.');
  return !Whole.empty() && Whole.size() <= 3 && Whole[0] != '0' && Fraction.size() == 3 &&
         llvm::all_of(Fraction, llvm::isDigit);
}

/// Digits of one length, as postal codes are.
bool areCodes(ArrayRef<Cell> Cells) {
  return llvm::all_of(Cells, [&](const Cell &Given) {
    return Given.Size == Cells[0].Size && llvm::all_of(Given.text(), llvm::isDigit);
  });
}

/// Warns of the cells that do not fit, if they are few. Returns whether it did.
bool warnOfMisfits(const SelectedColumn &Picked, StringRef What,
                   function_ref<bool(const Cell &)> Fits, Diagnostics &Report) {
  Strays Misfits;
  for (const Cell &Given : Picked.Cells)
    if (Fits(Given))
      Misfits.affect();
    else
      Misfits.add(Given.Where, trimmed(Given.text()));
  if (!(areCodes(Picked.Cells) ? Misfits.isLone() : Misfits.areOutnumbered()))
    return false;
  Misfits.warn(Report, "the " + What + " of " + quoted(Picked.Spec.Name) + " are read as text",
               "mend it, or give the type with --columns");
  return true;
}

class TypeFinder {
public:
  TypeFinder(const SelectedColumn &Picked, bool IsKey, const ReadOptions &Options,
             Diagnostics &Report)
      : Picked(Picked), IsKey(IsKey), Options(Options), Report(Report) {}

  Type find() {
    std::map<Looks, const Cell *> Firsts;
    bool DotsMayGroup = true;
    for (const Cell &Given : Picked.Cells) {
      const Looks Look = classify(Given, Options);
      if (Look == Looks::Text || Look == Looks::Empty)
        return text();
      Firsts.try_emplace(Look, &Given);
      DotsMayGroup = DotsMayGroup &&
                     (Look != Looks::Float || mayGroupThousands(Given, Given.notation(Options)));
    }
    const auto Has = [&](Looks Look) { return Firsts.count(Look) != 0; };
    if (Has(Looks::Bool) && Firsts.size() == 1 && !IsKey)
      return Type::Bool;
    if (Firsts.empty() || Has(Looks::Bool) || (Has(Looks::Range) && !IsKey))
      return text();
    if (Has(Looks::Separated))
      return refuseAsAmbiguous(*Firsts[Looks::Separated]);
    if (Has(Looks::Float) && Has(Looks::Integer) && DotsMayGroup)
      return refuseAsAmbiguous(*Firsts[Looks::Float]);
    if (Has(Looks::Float))
      return IsKey ? text() : checkReading(Type::F64);
    return integer();
  }

private:
  /// For a column that no other type holds whole.
  Type text() {
    const auto IsNumber = [&](const Cell &Given) {
      const Looks Look = classify(Given, Options);
      return Look == Looks::Integer || Look == Looks::Separated ||
             Look == (IsKey ? Looks::Range : Looks::Float);
    };
    const auto IsBool = [&](const Cell &Given) { return classify(Given, Options) == Looks::Bool; };
    if (warnOfMisfits(Picked, "numbers", IsNumber, Report))
      return Type::Text;
    if (IsKey)
      warnIfRangesAreText(Picked, Options, Report);
    else
      warnOfMisfits(Picked, "truth values", IsBool, Report);
    return Type::Text;
  }

  Type integer() {
    const IntegerParser Parser(Picked.Cells, Options);
    const auto Fits = [&](Type Wanted) {
      return [&Parser, Wanted](const Cell &Given) {
        return !llvm::errorToBool(Parser.parse(Given, Wanted).takeError());
      };
    };
    for (const Type Choice : InferredIntegers)
      if (llvm::all_of(Picked.Cells, Fits(Choice)))
        return checkReading(Choice);
    // Reading it then says which code point is at fault.
    if (Picked.Cells[0].isHex())
      return Type::U32;
    if (!warnOfMisfits(Picked, "numbers", Fits(Type::I64), Report))
      warnOfMisfits(Picked, "numbers", Fits(Type::U64), Report);
    return Type::Text;
  }

  Type refuseAsAmbiguous(const Cell &Given) {
    Report.error(Given.Where,
                 quoted(trimmed(Given.text())) +
                     " could be thousands, a fraction or text; settle it with "
                     "--thousands or --decimal-comma, or give the type, as --columns " +
                     Picked.Spec.Name + ":text");
    return Type::Text;
  }

  /// Numbers that would not come back as they are written may be meant as text. They are text for
  /// sure if reading changes a whole number.
  Type checkReading(Type Inferred) {
    const Cell *First = nullptr;
    std::string Printed;
    bool IsLossy = false;
    for (const Cell &Given : Picked.Cells)
      if (const std::optional<std::string> Other =
              changedByReading(Given, isFloat(Inferred), Options)) {
        const bool IsWhole = isFloat(Inferred) && classify(Given, Options) == Looks::Integer &&
                             Given.text().size() > 15;
        if (!First || (IsWhole && !IsLossy))
          std::tie(First, Printed) = std::pair(&Given, *Other);
        IsLossy |= IsWhole;
      }
    if (!First)
      return Inferred;
    const std::string Effect =
        IsLossy ? " would come back as " + Printed + ", so its column is read as text"
                : " comes back as " + Printed + ", since its column is read as numbers";
    Report.warning(First->Where, quoted(trimmed(First->text())) + Effect +
                                     "; settle it with the type, as --columns " + Picked.Spec.Name +
                                     ":text or " + Picked.Spec.Name + ":" + nameOf(Inferred));
    return IsLossy ? Type::Text : Inferred;
  }

  const SelectedColumn &Picked;
  const bool IsKey;
  const ReadOptions &Options;
  Diagnostics &Report;
};

} // namespace

Type inferType(const SelectedColumn &Picked, bool IsKey, const ReadOptions &Options,
               Inputs &Files) {
  const Type Inferred = TypeFinder(Picked, IsKey, Options, Files.Report).find();
  if (!Picked.Cells.empty())
    Files.infer(Picked.Spec.Name + " as " + nameOf(Inferred));
  return Inferred;
}

std::optional<Type> typeOfAddresses(const SelectedColumn &Picked, Inputs &Files) {
  const auto IsLong = [](const Cell &Given) { return looksLikeLongAddress(Given.text()); };
  const auto IsAddress = [&](const Cell &Given) {
    return looksLikeAddress(Given.text()) || IsLong(Given);
  };
  const auto HasSeveral = [](const Cell &Given) {
    return Given.text().find_first_of("/-") != StringRef::npos || Given.text().contains("..");
  };
  const bool HasLong = llvm::any_of(Picked.Cells, IsLong);
  const StringRef Version = HasLong ? "IPv6 addresses" : "IPv4 addresses";
  if (Picked.Cells.empty() || !llvm::all_of(Picked.Cells, IsAddress)) {
    warnOfMisfits(Picked, Version, IsAddress, Files.Report);
    return std::nullopt;
  }
  // Without any block, they serve as text too, and programs look them up so.
  if (HasLong && !Picked.Spec.isPair() && llvm::none_of(Picked.Cells, HasSeveral)) {
    Files.infer("single IPv6 addresses as text, without the type ipv6");
    return std::nullopt;
  }
  Strays Long;
  for (const Cell &Given : Picked.Cells)
    if (IsLong(Given))
      Long.add(Given.Where, Given.text());
    else
      Long.affect();
  if (Long.isLone())
    Long.warn(Files.Report,
              "the functions take IPv6 addresses, with those of IPv4 under ::ffff:0:0/96",
              "leave it out, or give the key the type ipv6");
  Files.infer(Picked.Spec.Name + " as " + Version);
  return HasLong ? Type::Address : Type::U32;
}

} // namespace espalier
