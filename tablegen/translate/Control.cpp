#include "translate/Simplify.h"

namespace espalier::c {

static bool returnsTruth(ArrayRef<Statement> Statements) {
  return Statements.size() == 1 && Statements[0].Is == Statement::Return && Statements[0].Value &&
         Statements[0].Value->Is == Expr::Constant && Statements[0].Value->Of->isBool();
}

/// After an #if that leaves, the rest is only for the other targets.
static void moveRestIntoElse(Block &Statements) {
  const auto Test = llvm::find_if(Statements, [](const Statement &Item) {
    return Item.Is == Statement::IfTarget && leaves(Item.Body);
  });
  if (Test == Statements.end())
    return;
  Test->Otherwise.insert(Test->Otherwise.end(), Test + 1, Statements.end());
  Statements.erase(Test + 1, Statements.end());
}

namespace {

class BlockCleaner {
public:
  /// Ending is the statement that the end of the block amounts to, if there is one.
  static Block cleaned(Block Statements, std::optional<Statement::Kind> Ending) {
    BlockCleaner Cleaner;
    for (Statement &Item : Statements) {
      const bool IsLast = &Item == &Statements.back();
      Cleaner.add(std::move(Item), IsLast ? Ending : std::nullopt);
    }
    Block &Kept = Cleaner.Kept;
    moveRestIntoElse(Kept);
    if (!Kept.empty() && Kept.back().Is == Ending && !Kept.back().Value)
      Kept.pop_back();
    return std::move(Kept);
  }

private:
  void addAll(Block Statements) {
    for (Statement &Item : Statements)
      add(std::move(Item), std::nullopt);
  }

  void addEffects(const ExprRef &Value) {
    const ExprRef Effects = effectsOf(Value);
    const Expr &Node = *Effects;
    if (Node.is(Expr::Binary, ",")) {
      addEffects(Node[0]);
      addEffects(Node[1]);
    } else if (Node.Is == Expr::Choice || Node.is(Expr::Binary, "&&") ||
               Node.is(Expr::Binary, "||")) {
      Statement Test{.Is = Statement::If,
                     .Value = Node.is(Expr::Binary, "||") ? unary("!", Node[0]) : Node[0],
                     .Body = {{.Value = Node[1]}}};
      if (Node.Is == Expr::Choice)
        Test.Otherwise = {{.Value = Node[2]}};
      add(std::move(Test), std::nullopt);
    } else if (Node.Is != Expr::Nothing) {
      Kept.push_back({.Is = Statement::Evaluate, .Value = Effects});
    }
  }

  void add(Statement Item, std::optional<Statement::Kind> Ending) {
    if (leaves(Kept))
      return;
    if (Item.Is != Statement::Loop && Item.Value && Item.Value->is(Expr::Binary, ",")) {
      addEffects((*Item.Value)[0]);
      Item.Value = (*Item.Value)[1];
    }
    if (Item.Is == Statement::Evaluate)
      return addEffects(Item.Value);
    if (Item.Is == Statement::Loop)
      return addLoop(std::move(Item));
    if (Item.Is == Statement::Switch)
      return addSwitch(std::move(Item));
    Item.Body = cleaned(std::move(Item.Body), Ending);
    Item.Otherwise = cleaned(std::move(Item.Otherwise), Ending);
    if (Item.Is == Statement::If)
      return addIf(std::move(Item));
    if (Item.Is == Statement::Return && Item.Value)
      return addReturn(std::move(Item));
    const bool IsIdle =
        Item.Is == Statement::Refuse
            ? Item.Value->equals(0)
            : Item.Is == Statement::IfTarget && Item.Body.empty() && Item.Otherwise.empty();
    if (!IsIdle)
      Kept.push_back(std::move(Item));
  }

  void addIf(Statement Test) {
    if (Test.Value->Is == Expr::Constant)
      return addAll(std::move(Test.Value->Value ? Test.Body : Test.Otherwise));
    if (Test.Body.empty() && Test.Otherwise.empty())
      return addEffects(Test.Value);
    if (Test.Body.empty()) {
      Test.Value = unary("!", Test.Value);
      std::swap(Test.Body, Test.Otherwise);
    }
    if (Statement &Inner = Test.Body[0]; Test.Body.size() == 1 && Inner.Is == Statement::If &&
                                         Inner.Otherwise.empty() && Test.Otherwise.empty()) {
      Test.Value = binary("&&", Test.Value, Inner.Value);
      Test.Body = std::exchange(Inner.Body, {});
    }
    Block After = leaves(Test.Body) ? std::exchange(Test.Otherwise, {}) : Block();
    Kept.push_back(std::move(Test));
    addAll(std::move(After));
  }

  /// if (a) return false; return true;
  void addReturn(Statement Item) {
    if (returnsTruth(Item) && !Kept.empty() && Kept.back().Is == Statement::If &&
        returnsTruth(Kept.back().Body)) {
      Item.Value = choice(Kept.back().Value, Kept.back().Body[0].Value, Item.Value);
      Kept.pop_back();
    }
    Kept.push_back(std::move(Item));
  }

  void addLoop(Statement Loop) {
    if (Loop.Value && Loop.Value->equals(0))
      return;
    if (Loop.Value && Loop.Value->Is == Expr::Constant)
      Loop.Value = nullptr;
    Loop.Step = Loop.Step && !isPure(Loop.Step) ? effectsOf(Loop.Step) : nullptr;
    Loop.Body = cleaned(std::move(Loop.Body), Statement::Continue);
    const bool EndsWithBreak = !Loop.Body.empty() && Loop.Body.back().Is == Statement::Break;
    const ArrayRef<Statement> Before =
        ArrayRef<Statement>(Loop.Body).drop_back(EndsWithBreak ? 1 : 0);
    if (!leaves(Loop.Body) || hasJump(Before, Statement::Break) ||
        hasJump(Before, Statement::Continue)) {
      Kept.push_back(std::move(Loop));
      return;
    }
    // It never repeats.
    if (EndsWithBreak)
      Loop.Body.pop_back();
    addIf({.Is = Statement::If,
           .Value = Loop.Value ? Loop.Value : truth(true),
           .Body = std::move(Loop.Body)});
  }

  void addSwitch(Statement Switch) {
    const auto IsDefault = [](const Statement &Case) { return !Case.Value; };
    if (Switch.Value->Is == Expr::Constant || llvm::all_of(Switch.Body, IsDefault)) {
      addEffects(Switch.Value);
      auto Taken = llvm::find_if(Switch.Body, [&](const Statement &Case) {
        return Case.Value && Case.Value->equals(Switch.Value->Value);
      });
      Taken = Taken != Switch.Body.end() ? Taken : llvm::find_if(Switch.Body, IsDefault);
      if (Taken != Switch.Body.end())
        addAll(std::move(Taken->Body));
      return;
    }
    for (Statement &Case : Switch.Body)
      Case.Body = cleaned(std::move(Case.Body), std::nullopt);
    Kept.push_back(std::move(Switch));
  }

  Block Kept;
};

} // namespace

void simplifyControl(Function &Fn) {
  Fn.Body = BlockCleaner::cleaned(std::move(Fn.Body), Statement::Return);
}

} // namespace espalier::c
