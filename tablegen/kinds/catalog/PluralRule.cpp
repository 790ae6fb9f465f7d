#include "kinds/catalog/PluralRule.h"

#include "llvm/ADT/StringSwitch.h"

namespace espalier {

static uint64_t evaluate(const PluralRule::Node &Term, uint64_t N) {
  if (Term.Operands.empty())
    return Term.Operator.empty() ? Term.Value : N;
  const uint64_t A = evaluate(Term.Operands[0], N);
  if (Term.Operator == "!")
    return !A;
  const uint64_t B = evaluate(Term.Operands[Term.Operator == "?" && !A ? 2 : 1], N);
  return llvm::StringSwitch<uint64_t>(Term.Operator)
      .Case("||", A || B)
      .Case("&&", A && B)
      .Case("==", A == B)
      .Case("!=", A != B)
      .Case("<", A < B)
      .Case("<=", A <= B)
      .Case(">", A > B)
      .Case(">=", A >= B)
      .Case("+", A + B)
      .Case("-", A - B)
      .Case("*", A * B)
      .Case("/", B ? A / B : 0)
      .Case("%", B ? A % B : 0)
      .Default(B);
}

size_t PluralRule::formOf(uint64_t N) const {
  const uint64_t Form = evaluate(Root, N);
  return Form < FormCount ? asSize(Form) : 0;
}

static size_t operatorsIn(const PluralRule::Node &Term) {
  size_t Count = !Term.Operands.empty();
  for (const PluralRule::Node &Operand : Term.Operands)
    Count += operatorsIn(Operand);
  return Count;
}

size_t PluralRule::operatorCount() const { return operatorsIn(Root); }

static bool isTruth(const PluralRule::Node &Term) {
  return !Term.Operands.empty() &&
         (Term.Operator.size() == 2 || StringRef("!<>").contains(Term.Operator));
}

/// Converts explicitly between numbers and truths, which compilers warn of mixing.
static std::string codeOf(const PluralRule::Node &Term, bool AsTruth, bool Enclosed = true) {
  const auto Wrap = [](const std::string &Text, bool Needed) {
    return Needed ? "(" + Text + ")" : Text;
  };
  if (AsTruth != isTruth(Term))
    return Wrap(codeOf(Term, !AsTruth) + (AsTruth ? " != 0" : " ? 1ul : 0ul"), Enclosed);
  if (Term.Operands.empty())
    return Term.Operator.empty() ? std::to_string(Term.Value) + "ul" : "n";
  const std::vector<PluralRule::Node> &Operands = Term.Operands;
  if (Term.Operator == "!")
    return "!" + codeOf(Operands[0], /*AsTruth=*/true);
  if (Term.Operator == "?")
    return Wrap(codeOf(Operands[0], /*AsTruth=*/true) + " ? " +
                    codeOf(Operands[1], /*AsTruth=*/false) + " : " +
                    codeOf(Operands[2], /*AsTruth=*/false, /*Enclosed=*/false),
                Enclosed);
  // Rules often say n >= 0, which is a warning for an unsigned n.
  if ((Term.Operator == ">=" || Term.Operator == "<") && Operands[1].Operator.empty() &&
      !Operands[1].Value)
    return Term.Operator == "<" ? "false" : "true";
  const bool Logical = Term.Operator == "&&" || Term.Operator == "||";
  return Wrap(codeOf(Operands[0], Logical) + " " + Term.Operator.str() + " " +
                  codeOf(Operands[1], Logical),
              Enclosed);
}

std::string PluralRule::code() const { return codeOf(Root, /*AsTruth=*/false, /*Enclosed=*/false); }

} // namespace espalier
