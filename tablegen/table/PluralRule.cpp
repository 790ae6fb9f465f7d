#include "table/PluralRule.h"

#include "llvm/ADT/StringSwitch.h"

namespace espalier {

static uint64_t evaluate(const PluralRule::Node &Own, uint64_t N) {
  if (Own.Operands.empty())
    return Own.Operator.empty() ? Own.Value : N;
  const uint64_t A = evaluate(Own.Operands[0], N);
  if (Own.Operator == "!")
    return !A;
  const uint64_t B = evaluate(Own.Operands[Own.Operator == "?" && !A ? 2 : 1], N);
  return llvm::StringSwitch<uint64_t>(Own.Operator)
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
  return Form < FormCount ? Form : 0;
}

static bool isTruth(const PluralRule::Node &Own) {
  return !Own.Operands.empty() &&
         (Own.Operator.size() == 2 || StringRef("!<>").contains(Own.Operator));
}

/// Converts explicitly between numbers and truths, which compilers warn of mixing.
static std::string codeOf(const PluralRule::Node &Own, bool AsTruth, bool Enclosed = true) {
  const auto Wrap = [](const std::string &Text, bool Needed) {
    return Needed ? "(" + Text + ")" : Text;
  };
  if (AsTruth != isTruth(Own))
    return Wrap(codeOf(Own, !AsTruth) + (AsTruth ? " != 0" : " ? 1ul : 0ul"), Enclosed);
  if (Own.Operands.empty())
    return Own.Operator.empty() ? std::to_string(Own.Value) + "ul" : "n";
  const std::vector<PluralRule::Node> &Operands = Own.Operands;
  if (Own.Operator == "!")
    return "!" + codeOf(Operands[0], true);
  if (Own.Operator == "?")
    return Wrap(codeOf(Operands[0], true) + " ? " + codeOf(Operands[1], false) + " : " +
                    codeOf(Operands[2], false, false),
                Enclosed);
  // Rules often say n >= 0, which is a warning for an unsigned n.
  if ((Own.Operator == ">=" || Own.Operator == "<") && Operands[1].Operator.empty() &&
      !Operands[1].Value)
    return Own.Operator == "<" ? "false" : "true";
  const bool Logical = Own.Operator == "&&" || Own.Operator == "||";
  return Wrap(codeOf(Operands[0], Logical) + " " + Own.Operator.str() + " " +
                  codeOf(Operands[1], Logical),
              Enclosed);
}

std::string PluralRule::code() const { return codeOf(Root, false, false); }

} // namespace espalier
