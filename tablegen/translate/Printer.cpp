#include "translate/Printer.h"

#include "support/Strings.h"
#include "translate/Simplify.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

namespace espalier::c {

std::string privateName(StringRef Prefix, const Twine &Name) {
  return (Prefix + StringRef(Name.str()).rtrim('_') + "_").str();
}

namespace {

class Printer {
public:
  Printer(const Program &Whole, const PrintOptions &Options)
      : Options(Options), Used(Whole.usedFunctions()) {
    Spelt.CommonPrefix = Options.CommonPrefix;
    Taken = Options.Reserved;
    for (Function *Root : Whole.Exports)
      for (const Function *Fn : reachedFrom(Root)) {
        const std::string &Own = Options.Prefixes.find(Root)->second;
        if (std::string &Prefix = Prefixes.try_emplace(Fn, Own).first->second; Prefix != Own)
          Prefix = Options.CommonPrefix;
      }
  }

  PrintedProgram run() {
    nameFunctions();
    for (const Function *Fn : Used)
      printFunction(*Fn);
    std::string Constants;
    for (const auto &[Name, Digits] : Spelt.Constants)
      Constants += ("#define " + Twine(Name) + " " + Digits + "\n").str();
    return {(Constants.empty() ? "" : "\n") + Constants + Structs, Text};
  }

private:
  std::string unique(function_ref<std::string(const std::string &)> WithNumber) {
    std::string Name = WithNumber("");
    for (int Number = 2; !Taken.insert(Name).second; ++Number)
      Name = WithNumber(std::to_string(Number));
    return Name;
  }

  void nameFunctions() {
    for (const Function *Fn : Used) {
      const bool IsAmbiguous = llvm::any_of(Used, [&](const Function *Other) {
        return Other->Linked != Function::Exported && Other->Name == Fn->Name &&
               Other->Owner != Fn->Owner;
      });
      const std::string Name =
          (IsAmbiguous && !Fn->Owner.empty() ? Fn->Owner + "_" : "") + Fn->Name;
      Spelt.Names[Fn] =
          Fn->Linked == Function::Exported ? Fn->Name : unique([&](const std::string &Number) {
            return privateName(Prefixes[Fn], Name + Number);
          });
    }
  }

  /// Defines the structs that a type needs.
  void require(const Type &Of) {
    if (Of.Element)
      require(*Of.Element);
    const Struct *Members = Of.Members;
    if (!Members || Spelt.Names.count(Members))
      return;
    if (Members->IsExternal) {
      Spelt.Names[Members] = Members->Name;
      return;
    }
    std::string Fields;
    for (const Variable *Field : Members->Fields) {
      require(*Field->Of);
      Fields += wrapped(Spelt.declaration(*Field->Of, Field->Name) + ";", 2);
    }
    const std::string Name = Spelt.Names[Members] = unique([&](const std::string &Number) {
      return privateName(Spelt.Prefix, Members->Name + Number);
    });
    Structs += "\ntypedef struct {\n" + (Fields.empty() ? "  char unused;\n" : Fields) + "} " +
               Name + ";\n";
  }

  std::string declare(const Variable &Named) {
    require(*Named.Of);
    Live.push_back(unique([&](const std::string &Number) { return Named.Name + Number; }));
    return Spelt.Names[&Named] = Live.back();
  }

  void endLives(size_t Kept) {
    for (; Live.size() != Kept; Live.pop_back())
      Taken.erase(Live.back());
  }

  void line(const std::string &Line) { Text += wrapped(Line, 2 * Depth); }

  std::string macro(StringRef Condition) const {
    std::string Spelling = Condition.str();
    for (const auto &[Name, InC] : Options.Macros)
      if (const size_t At = Spelling.find(Name); At != std::string::npos)
        Spelling.replace(At, Name.size(), InC);
    return Spelling;
  }

  /// The runtime's own, unless it speaks of something that is no longer there.
  void printComment(const Function &Fn) {
    llvm::SmallVector<StringRef> Pieces;
    StringRef(Fn.Comment).split(Pieces, '`');
    for (size_t Index = 1; Index < Pieces.size(); Index += 2)
      if (llvm::none_of(Fn.Parameters,
                        [&](const Variable *Named) { return Named->Name == Pieces[Index]; }))
        return;
    Text += proseComment(Fn.Comment);
  }

  void printFunction(const Function &Fn) {
    Spelt.Prefix = Prefixes[&Fn];
    Uses = usagesIn(Fn.Body);
    require(*Fn.Result);
    Text += '\n';
    printComment(Fn);
    std::string Parameters;
    for (const Variable *Named : Fn.Parameters) {
      const std::string Name = declare(*Named);
      Parameters +=
          (Parameters.empty() ? "" : Speller::separator()) + Spelt.declaration(*Named->Of, Name);
    }
    const std::string Linkages[] = {"static ", macro("ESPALIER_INLINE "),
                                    macro("ESPALIER_OUTLINE "), Options.Linkage};
    line(Linkages[Fn.Linked] +
         Spelt.declaration(*Fn.Result, Spelt.Names[&Fn] + "(" +
                                           (Parameters.empty() ? "void" : Parameters) + ")") +
         " {");
    for (const Variable *Named : Fn.Parameters)
      if (countMentions(Fn.Body, Named) == 0)
        Text += "  (void)" + Spelt.Names[Named] + ";\n";
    printBlock(Fn.Body);
    Text += "}\n";
    endLives(0);
  }

  /// Without its type, unless IsFirst.
  std::string declarator(const Statement &Item, bool IsFirst, bool MayBeConst) {
    const Variable &Named = *Item.Declared;
    const Usage Use = Uses.lookup(&Named);
    const bool IsConst = MayBeConst && Item.Value && Use.Writes == 0 && !Use.IsExposed &&
                         (Named.Of->Is == Type::Integer || Named.Of->Is == Type::Record);
    const std::string Name = declare(Named);
    return (IsConst ? "const " : "") + (IsFirst ? Spelt.declaration(*Named.Of, Name) : Name) +
           (Item.Value ? " = " + Spelt.loose(Item.Value, OfAssignment) : "");
  }

  std::string declarators(ArrayRef<Statement> Declarations) {
    std::string Joined;
    for (const Statement &Item : Declarations)
      Joined += (Joined.empty() ? "" : Speller::separator()) +
                declarator(Item, Joined.empty(), /*MayBeConst=*/false);
    return Joined;
  }

  /// How many integers of one type at the start of Statements begin as constants.
  static size_t countersOf(ArrayRef<Statement> Statements) {
    return Statements
        .take_while([&](const Statement &Item) {
          return Item.Declared && !Item.Declared->StartsLoop && Item.Value &&
                 Item.Value->Is == Expr::Constant && Item.Value->Of->Is == Type::Integer &&
                 isSame(Item.Declared->Of, Statements[0].Declared->Of);
        })
        .size();
  }

  /// How many declarations at the start of Statements belong in the head of the loop after them.
  static size_t loopHeadOf(ArrayRef<Statement> Statements) {
    const auto Belongs = [&](const Statement &Item) {
      return Item.Declared && Item.Declared->StartsLoop &&
             isSame(Item.Declared->Of, Statements[0].Declared->Of);
    };
    const size_t Count = Statements.take_while(Belongs).size();
    if (Count == 0 || Count == Statements.size() || Statements[Count].Is != Statement::Loop ||
        (Count > 1 && Statements[0].Declared->Of->Is != Type::Integer))
      return 0;
    const bool Outlives = llvm::any_of(Statements.take_front(Count), [&](const Statement &Item) {
      return countMentions(Statements.drop_front(Count + 1), Item.Declared) != 0;
    });
    return Outlives ? 0 : Count;
  }

  void printStatements(ArrayRef<Statement> Statements) {
    const size_t Outer = Live.size();
    while (!Statements.empty()) {
      const size_t Head = loopHeadOf(Statements);
      if (const size_t Alike = countersOf(Statements); Head == 0 && Alike > 1) {
        line(declarators(Statements.take_front(Alike)) + ";");
        Statements = Statements.drop_front(Alike);
        continue;
      }
      if (Statements[Head].Is == Statement::Loop)
        printLoop(Statements.take_front(Head), Statements[Head]);
      else
        printStatement(Statements[0]);
      Statements = Statements.drop_front(Head + 1);
    }
    endLives(Outer);
  }

  void printBlock(ArrayRef<Statement> Statements) {
    ++Depth;
    printStatements(Statements);
    --Depth;
  }

  static bool needsBraces(ArrayRef<Statement> Body) {
    return Body.size() != 1 || !Body[0].Body.empty() || !Body[0].Otherwise.empty() ||
           Body[0].Is == Statement::Loop || Body[0].Is == Statement::Declare;
  }

  void printControlled(const std::string &Head, ArrayRef<Statement> Body) {
    line(Head + (needsBraces(Body) ? " {" : ""));
    printBlock(Body);
    if (needsBraces(Body))
      line("}");
  }

  void printLoop(ArrayRef<Statement> Declarations, const Statement &Loop) {
    const size_t Outer = Live.size();
    const std::string Start = declarators(Declarations);
    if (!Loop.Text.empty())
      line(macro(Loop.Text));
    const std::string Condition = Loop.Value ? Spelt.loose(Loop.Value) : "";
    const auto Clause = [](const std::string &Text) {
      return Text.empty() ? ";" : Speller::separator(';') + Text;
    };
    printControlled(Loop.Value && !Loop.Step && Start.empty()
                        ? "while (" + Condition + ")"
                        : "for (" + Start + Clause(Condition) +
                              Clause(Loop.Step ? Spelt.loose(Loop.Step, OfComma) : "") + ")",
                    Loop.Body);
    endLives(Outer);
  }

  void printIf(const Statement &First) {
    const auto IsChain = [](const Statement &Test) {
      return Test.Otherwise.size() == 1 && Test.Otherwise[0].Is == Statement::If;
    };
    std::vector<const Statement *> Chain = {&First};
    while (IsChain(*Chain.back()))
      Chain.push_back(&Chain.back()->Otherwise[0]);
    const Block &Last = Chain.back()->Otherwise;
    const bool HasBraces =
        (!Last.empty() && needsBraces(Last)) ||
        llvm::any_of(Chain, [](const Statement *Test) { return needsBraces(Test->Body); });
    const std::string Open = HasBraces ? " {" : "", Else = HasBraces ? "} else" : "else";
    for (const Statement *Test : Chain) {
      const std::string Start = Test == &First ? "if (" : Else + " if (";
      line((Twine(Start) + Spelt.loose(Test->Value) + ")" + Open).str());
      printBlock(Test->Body);
    }
    if (!Last.empty())
      line(Else + Open);
    printBlock(Last);
    if (HasBraces)
      line("}");
  }

  void printSwitch(const Statement &Switch) {
    line("switch (" + Spelt.loose(Switch.Value) + ") {");
    for (const Statement &Case : Switch.Body) {
      const bool Declares =
          llvm::any_of(Case.Body, [](const Statement &Item) { return Item.Declared; });
      line((Case.Value ? "case " + Spelt.loose(Case.Value) : "default") + (Declares ? ": {" : ":"));
      printBlock(Case.Body);
      if (Declares)
        line("}");
    }
    line("}");
  }

  void printTargetTest(const Statement &Test) {
    Text += "#if " + macro(Test.Text) + "\n";
    for (const Block *Branch : {&Test.Body, &Test.Otherwise}) {
      Text += Branch == &Test.Body || Branch->empty() ? "" : "#else\n";
      printStatements(*Branch);
    }
    Text += "#endif\n";
    // The names stay taken, since no brace ends their scope.
    forEachStatement(Test, [&](const Statement &Item) {
      if (Item.Declared && Taken.insert(Spelt.Names[Item.Declared]).second)
        Live.push_back(Spelt.Names[Item.Declared]);
    });
  }

  void printStatement(const Statement &Item) {
    forEachNode(Item.Value, [&](const Expr &Node) {
      if (Node.Is == Expr::Cast)
        require(*Node.Of);
    });
    switch (Item.Is) {
    case Statement::Declare:
      return line(declarator(Item, /*IsFirst=*/true, /*MayBeConst=*/true) + ";");
    case Statement::Evaluate:
      return line(Spelt.loose(Item.Value, OfComma) + ";");
    case Statement::If:
      return printIf(Item);
    case Statement::Switch:
      return printSwitch(Item);
    case Statement::Return:
      return line(Item.Value ? "return " + Spelt.loose(Item.Value, OfAssignment) + ";" : "return;");
    case Statement::Break:
      return line("break;");
    case Statement::Continue:
      return line("continue;");
    case Statement::IfTarget:
      return printTargetTest(Item);
    case Statement::Refuse:
      Text += "#if " + Spelt.loose(Item.Value) + "\n#error " + Item.Text + "\n#endif\n";
      return;
    case Statement::Loop:
    case Statement::Case:
      llvm_unreachable("these are printed with what is around them");
    }
  }

  const PrintOptions &Options;
  const std::vector<Function *> Used;
  llvm::DenseMap<const Function *, std::string> Prefixes;
  Speller Spelt;
  /// The names in use, and those of them that are variables, innermost last.
  llvm::StringSet<> Taken;
  std::vector<std::string> Live;
  Usages Uses;
  size_t Depth = 0;
  std::string Structs, Text;
};

} // namespace

PrintedProgram print(Program &Whole, const PrintOptions &Options) {
  lowerAggregates(Whole);
  return Printer(Whole, Options).run();
}

} // namespace espalier::c
