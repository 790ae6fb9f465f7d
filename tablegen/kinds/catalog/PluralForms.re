#include "kinds/catalog/PluralForms.h"

#include "input/Scanner.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {
namespace {

/*!include:re2c "Scanner.re" */

/// Loosest first. The nodes refer to these, not to the input.
constexpr std::pair<StringRef, int> Operators[] = {{"||", 1}, {"&&", 2}, {"==", 3}, {"!=", 3}, {"<", 4},
                                                   {"<=", 4}, {">", 4},  {">=", 4}, {"+", 5},  {"-", 5},
                                                   {"*", 6},  {"/", 6},  {"%", 6}};
/// The longest real rules have about 150 tokens. This bounds the depth too.
constexpr size_t MostTokens = 500, MostForms = 16;

class RuleParser {
public:
  explicit RuleParser(StringRef Text) : In(Text) { advance(); }

  Expected<PluralRule> parse() {
    PluralRule Rule;
    expect("nplurals");
    expect("=");
    if (Next.getAsInteger(10, Rule.FormCount) || !Rule.FormCount || Rule.FormCount > MostForms)
      fail("a count of forms from 1 to " + Twine(MostForms));
    advance();
    for (const StringRef Word : {";", "plural", "="})
      expect(Word);
    Rule.Root = conditional();
    if (!Next.empty() && Next != ";")
      fail("an operator or ';'");
    if (!Problem.empty())
      return failure(Problem);
    return Rule;
  }

private:
  using Node = PluralRule::Node;

  void advance() {
    if (++Tokens > MostTokens)
      fail("a shorter rule");
    for (;;) {
      In.start();
      /*!use:re2c:scanner
        $                                               { break; }
        [ \t\r\n]+                                      { continue; }
        [a-z]+ | [0-9]+ | "||" | "&&" | [=!<>] "=" | [^] { break; }
      */
    }
    Next = Problem.empty() ? In.token() : "";
  }

  void fail(const Twine &Wanted) {
    if (Problem.empty())
      Problem = ("expected " + Wanted + (Next.empty() ? " at its end" : ", not " + quoted(Next))).str();
    Next = "";
  }

  bool consume(StringRef Word) { return Next == Word && (advance(), true); }

  void expect(StringRef Word) {
    if (!consume(Word))
      fail("'" + Word + "'");
  }

  Node operand() {
    Node Term;
    if (consume("!"))
      return {"!", 0, {operand()}};
    if (consume("n"))
      return {"n", 0, {}};
    if (consume("(")) {
      Term = conditional();
      expect(")");
    } else if (!Next.getAsInteger(10, Term.Value) && Term.Value <= UINT32_MAX) {
      advance();
    } else {
      fail("n, a number or '('");
    }
    return Term;
  }

  static bool varies(const Node &Term) { return Term.Operator == "n" || llvm::any_of(Term.Operands, varies); }

  /// Makes it a number, or an expression that is never 0.
  void checkDivisor(Node &Divisor) {
    const PluralRule Alone{UINT32_MAX, Divisor};
    if (!varies(Divisor))
      Divisor = {"", Alone.formOf(0), {}};
    else if (Alone.operatorCount() <= 16)
      Divisor = {"?", 0, {Alone.Root, Alone.Root, {"", 1, {}}}};
    else
      fail("a simpler divisor");
    if (Divisor.Operator.empty() && !Divisor.Value)
      fail("a divisor that is a number above 0");
  }

  Node binary(int Loosest) {
    for (Node Left = operand();;) {
      const auto *Found = llvm::find_if(Operators, [&](const auto &Known) { return Known.first == Next; });
      if (Found == std::end(Operators) || Found->second < Loosest)
        return Left;
      advance();
      Node Joined{Found->first, 0, {}};
      Joined.Operands.push_back(std::move(Left));
      Node &Right = Joined.Operands.emplace_back(binary(Found->second + 1));
      if (StringRef("/%").contains(Found->first))
        checkDivisor(Right);
      Left = std::move(Joined);
    }
  }

  Node conditional() {
    Node Test = binary(1);
    if (!consume("?"))
      return Test;
    Node Then = conditional();
    expect(":");
    return {"?", 0, {std::move(Test), std::move(Then), conditional()}};
  }

  Scanner In;
  StringRef Next;
  size_t Tokens = 0;
  std::string Problem;
};

} // namespace

Expected<PluralRule> parsePluralForms(StringRef Text) { return RuleParser(Text).parse(); }

} // namespace espalier
