// Follows scopes, enums, integer constants and aliases of types, and passes over everything else.
#include "input/enums/EnumReader.h"

#include "input/Limits.h"
#include "input/enums/Constants.h"
#include "input/enums/IncludedFiles.h"
#include "support/Cost.h"
#include "support/Strings.h"

#include <map>

namespace espalier {
namespace {

/// Takes tokens up to the first of Ends that is outside all brackets.
ArrayRef<CToken> takeUntil(ArrayRef<CToken> &Tokens, StringRef Ends) {
  size_t Count = 0;
  for (size_t Open = 0; Count < Tokens.size(); ++Count) {
    const CToken &Next = Tokens[Count];
    const char Mark =
        Next.Kind == CToken::Punctuation && Next.Text.size() == 1 ? Next.Text[0] : ' ';
    if (Mark == ';' || (!Open && (Ends.contains(Mark) || StringRef(")]}").contains(Mark))))
      break;
    Open = Open + StringRef("([{").contains(Mark) - StringRef(")]}").contains(Mark);
  }
  return std::exchange(Tokens, Tokens.drop_front(Count)).take_front(Count);
}

void skipUntil(ArrayRef<CToken> &Tokens, StringRef Ends) { std::ignore = takeUntil(Tokens, Ends); }

bool startsWithToken(ArrayRef<CToken> Tokens, StringRef Text) {
  return !Tokens.empty() && Tokens[0].is(Text);
}

/// The name among attributes and macros that we do not know, as in `API Name [[deprecated]] final`.
/// Of several, those in capitals are likely the macros. In `Name other(...) {` it stops before
/// `other`, as that is a function.
std::string takeDeclaredName(ArrayRef<CToken> &Tokens) {
  std::string Name;
  for (;;) {
    const ArrayRef<CToken> Before = Tokens;
    const std::string Text = takeQualifiedName(Tokens);
    if (startsWithToken(Tokens, Text.empty() ? "[" : "(")) {
      Tokens = Tokens.drop_front();
      skipUntil(Tokens, "");
      Tokens = Tokens.drop_front(!Tokens.empty());
      if (!Name.empty() && !Text.empty() && !startsWith(Text, "__") &&
          startsWithToken(Tokens, "{")) {
        Tokens = Before;
        return Name;
      }
    } else if (Text.empty()) {
      return Name;
    } else if (Name.empty() ||
               (Text != "final" && !startsWith(Text, "__") &&
                (StringRef(Text).upper() != Text || StringRef(Name).upper() == Name))) {
      Name = Text;
    }
  }
}

/// Without a fixed type, an enum has only the bits that its enumerators need.
unsigned bitsFor(const DeclaredEnum &Enum) {
  uint64_t All = 0;
  for (const DeclaredEnum::Enumerator &Item : Enum.Enumerators)
    All |= Item.Value.Bits;
  return std::max(widthFor(All), 1U);
}

class EnumReader {
public:
  EnumReader(StringRef Text, const Definitions &Defines, Inputs &Files)
      : In(Text, Defines, {}, Files), Text(Text), Report(Files.Report) {
    In.Skipped = [this](const CToken &Token) {
      if (const Assumption Made = In.assumption()) {
        LastSkipped = {Made, Token.Where};
        SkippedNames[Token.Text] = LastSkipped;
      }
    };
  }

  /// False, if an error has been reported.
  bool read(IncludedFiles *Included) {
    In.Include = [&](StringRef File, const char *Where) {
      return Included ? Included->open(File, Where, In) : std::nullopt;
    };
    for (CToken Next = In.take(); Next.Kind != CToken::End && !Report.isFull(); Next = In.take()) {
      const size_t Missing = Included ? Included->Missing.size() : 0;
      if (In.expand(Next))
        continue;
      if (All.size() == MostEntries)
        Report.fatal(Next.Where,
                     "this passes the limit of " + grouped(MostEntries) + " tokens; split it up");
      All.push_back(Next);
      Doubts.push_back({.Condition = In.unknownCondition(),
                        .MissingFile = Missing > MissingBefore ? Included->Missing.back() : nullptr,
                        .Around = In.assumption(),
                        .InMacro = std::exchange(In.InExpansion, {}),
                        .Skipped = std::exchange(LastSkipped, {})});
      MissingBefore = Missing;
    }
    for (Rest = All; !Rest.empty() && !Report.hasErrors();)
      step();
    In.Include = nullptr;
    for (const auto &[Alias, Tag] : Forward)
      if (Names.count(Tag))
        Names[Alias] = {Names[Tag].Index, false};
    return !Report.hasErrors();
  }

  bool hasEnum(StringRef Name) const { return Names.count(Name.str()); }
  std::optional<DeclaredEnum> resultFor(StringRef Wanted);

  Preprocessor In;
  Constants Known;

private:
  /// An assumption, and a token that depends on it.
  using Dependent = std::pair<Assumption, const char *>;

  /// Of one token.
  struct Doubt {
    /// Around it, and just before it.
    const char *Condition, *MissingFile;
    /// Of its conditions, and of the macro that it comes from or follows.
    Assumption Around, InMacro;
    /// Just before it.
    Dependent Skipped;
  };
  struct Found {
    DeclaredEnum Enum;
    /// The first thing that keeps it from being read.
    const char *FaultAt = nullptr;
    std::string Fault = {};
    std::vector<Dependent> Assumptions = {};
    /// Of the whole definition.
    Assumption Around = {};

    void fail(const char *Where, const Twine &Message) {
      if (!FaultAt && Where)
        std::tie(FaultAt, Fault) = std::pair(Where, Message.str());
    }
  };
  struct Scope {
    /// Empty if names pass through it.
    std::string Name;
    /// The same with inline namespaces, which users may spell or not.
    std::string FullName;
    /// Why no code outside can name anything in it, or else empty.
    StringRef Barrier = {};
    /// Whether the members that are declared now are private or protected.
    bool HidesMembers = false;

    StringRef barrierNow() const {
      return Barrier.empty() && HidesMembers ? "not public; make it so, or give it a public alias"
                                             : Barrier;
    }
  };

  struct EnumName {
    /// A place in Enums.
    size_t Index = 0;
    bool IsTag = false;
    StringRef Barrier = {};
  };

  bool consume(StringRef Mark) {
    const bool IsThere = startsWithToken(Rest, Mark);
    Rest = Rest.drop_front(IsThere);
    return IsThere;
  }

  void open(const std::string &Name, bool IsInline = false) {
    const std::string Part = Name.empty() ? "" : Name + "::";
    if (Scopes.size() > 10 * MostNesting)
      Report.fatal(Rest.begin()[-1].Where, "this passes the limit of " + Twine(10 * MostNesting) +
                                               " levels of nesting; flatten it");
    Scopes.push_back({Known.Scope + (IsInline ? "" : Part), Scopes.back().FullName + Part,
                      Scopes.back().barrierNow()});
    Known.Scope = Scopes.back().Name;
  }

  void close() {
    Scopes.resize(std::max<size_t>(Scopes.size() - 1, 1));
    Known.Scope = Scopes.back().Name;
  }

  void step() {
    const CToken &First = Rest[0];
    const bool AfterInline = &First != All.data() && (&First)[-1].is("inline");
    Rest = Rest.drop_front();
    IsCpp |= First.Where >= Text.begin() && First.Where < Text.end() &&
             (First.is("namespace") || First.is("template") || First.is("constexpr") ||
              First.is("class") || First.is("using"));
    if (First.is("{") || First.is("}") || First.is(";"))
      AfterTemplate = false;
    if (First.is("template"))
      AfterTemplate = true;
    else if ((First.is("public") || First.is("protected") || First.is("private")) &&
             opensSection(Rest))
      Scopes.back().HidesMembers = !First.is("public");
    else if (First.is("{"))
      open("{");
    else if (First.is("}"))
      close();
    else if (First.is("extern") && Rest.size() > 1 && Rest[0].Kind == CToken::String &&
             Rest[1].is("{"))
      Rest = Rest.drop_front(2), open("");
    else if (First.is("namespace") || First.is("struct") || First.is("class") || First.is("union"))
      readScope(AfterInline && First.is("namespace"), First.is("class"));
    else if (First.is("enum"))
      readEnumeration();
    else if (First.is("typedef") || First.is("using"))
      readAlias(First.is("using"));
    else if (First.is("const") || First.is("constexpr"))
      readConstant();
  }

  /// After `public` and its like: a colon, or Qt's `slots:`.
  static bool opensSection(ArrayRef<CToken> Tokens) {
    return startsWithToken(Tokens, ":") ||
           (Tokens.size() > 2 && Tokens[1].is(":") && !Tokens[2].is(":"));
  }

  void readScope(bool IsInline, bool IsClass) {
    const bool IsTypedef = Rest.begin() - All.data() > 1 && Rest.begin()[-2].is("typedef");
    std::string Name = takeDeclaredName(Rest);
    if (consume(":"))
      skipUntil(Rest, "{");
    if (!consume("{"))
      return;
    open(Name.empty() && IsTypedef ? "{" : Name, IsInline);
    Scopes.back().HidesMembers = IsClass;
    if (std::exchange(AfterTemplate, false))
      Scopes.back().Barrier = "in a class template; move it to a base class that is no template";
  }

  void name(const std::string &Name, size_t Index, bool IsTag) {
    // A typedef of the tag's own name is the better way to spell it.
    for (const std::string &Outer : {Scopes.back().Name, Scopes.back().FullName})
      Names[Outer + Name] = {Index, IsTag, Scopes.back().barrierNow()};
  }

  /// Returns its place in Enums, if it is defined here or has been.
  std::optional<size_t> readEnumeration(CType *Converts = nullptr) {
    const char *Where = Rest.begin()[-1].Where;
    const bool IsScoped = consume("class") || consume("struct");
    // Once an enum is defined, its tag can only start the declaration of something else.
    if (ArrayRef<CToken> After = Rest;
        !IsScoped && enumNamed(After) && !After.empty() && After[0].Kind == CToken::Name)
      return std::nullopt;
    const std::string Tag = takeDeclaredName(Rest);
    std::optional<CType> Underlying;
    const bool IsFixed = consume(":");
    if (IsFixed) {
      ArrayRef<CToken> Base = takeUntil(Rest, "{");
      Underlying = Known.takeType(Base);
    } else if (IsScoped) {
      Underlying = CType();
    }
    if (!consume("{"))
      return std::nullopt;
    Found Added{{{}, Where, false, !IsScoped && !IsFixed && Known.Scope.empty()}};
    const CType Type = readEnumerators(Tag, IsScoped, Underlying, Added);
    Added.Enum.Bits = Type.Bits;
    Added.Enum.ValueBits =
        IsFixed || IsScoped ? Type.Bits : std::min(Type.Bits, bitsFor(Added.Enum));
    if (!Tag.empty()) {
      name(Tag, Enums.size(), /*IsTag=*/true);
      Known.addType(Tag, Type);
    }
    if (Converts)
      *Converts = Type;
    Enums.push_back(std::move(Added));
    return Enums.size() - 1;
  }

  /// Returns a type that holds them all.
  CType readEnumerators(const std::string &Tag, bool IsScoped, std::optional<CType> Underlying,
                        Found &Out) {
    const CToken *First = Rest.begin();
    open(Tag.empty() ? "{" : Tag);
    bool IsLong = false, IsUnsigned = false;
    for (std::optional<CInteger> Value = CInteger();
         !Rest.empty() && !startsWithToken(Rest, "}");) {
      ArrayRef<CToken> Tokens = takeUntil(Rest, ",");
      if (Tokens.empty() || Tokens[0].Kind != CToken::Name ||
          (Tokens.size() > 1 && Tokens[1].is("("))) {
        Out.fail(Tokens.empty() ? Rest[0].Where : Tokens[0].Where,
                 Tokens.size() > 1 && Tokens[0].Kind == CToken::Name
                     ? "the macro " + quoted(Tokens[0].Text) +
                           " is not defined; name its folder with --include-dir"
                     : "this is no enumerator; write NAME or NAME = VALUE");
        skipUntil(Rest, "");
        break;
      }
      const CToken &Name = Tokens[0];
      skipUntil(Tokens, "=");
      if (std::string Unknown;
          !Tokens.empty() && !(Value = Known.evaluate(Tokens.drop_front(), Unknown)))
        Out.fail(Name.Where,
                 "the value of " + quoted(Name.Text) + " cannot be worked out" +
                     (Unknown.empty()
                          ? "; write it with integers, operators, casts and earlier constants"
                          : ", as " + quoted(Unknown) +
                                " is unknown; define it with -D, or name its folder with "
                                "--include-dir"));
      if (Value) {
        Value = Underlying ? Underlying->convert(Value->Bits) : Value;
        Known.addValue(Name.Text, *Value);
        const CMacro *Macro = In.macroNamed(Name.Text);
        Out.Enum.Enumerators.push_back(
            {Name.Text, Name.Where, *Value,
             Macro && !Macro->Parameters && spellingOf(Macro->Body) != Name.Text});
        IsLong |= Value->IsLong;
        IsUnsigned |= Value->IsUnsigned;
        Value->IsLong |= ++Value->Bits == (Value->IsUnsigned ? 1ULL << 32 : 1ULL << 31);
      }
      consume(",");
    }
    close();
    if (!startsWithToken(Rest, "}"))
      Out.fail(Out.Enum.Where, "this enum does not end; add its '}'");
    else
      Rest = Rest.drop_front();
    Out.Around = Doubts[static_cast<size_t>(First - 1 - All.data())].Around;
    bool IsInValue = false;
    for (const CToken *Next = First; Next != Rest.begin(); ++Next) {
      const Doubt &Own = Doubts[static_cast<size_t>(Next - All.data())];
      if (Own.Condition != Doubts[static_cast<size_t>(First - 1 - All.data())].Condition)
        Out.fail(
            Own.Condition,
            "only a compiler can tell this condition; simplify it, or define its names with -D");
      if (Own.Around.Where != Out.Around.Where)
        Out.Assumptions.emplace_back(Own.Around, Next->Where);
      Out.Assumptions.push_back(Own.Skipped);
      // Attributes often depend on the compiler, and change no value.
      if (IsInValue)
        Out.Assumptions.emplace_back(Own.InMacro, Next->Where);
      IsInValue = Next->is("=") || (IsInValue && !Next->is(","));
      if (Own.MissingFile)
        std::tie(Out.FaultAt, Out.Fault) = std::pair(
            Own.MissingFile, "this file is not found; name its folder with --include-dir");
    }
    if (!IsScoped)
      for (const DeclaredEnum::Enumerator &Item : Out.Enum.Enumerators)
        Known.addValue(Item.Name, Item.Value);
    return Underlying.value_or(CType{IsLong ? 64U : 32U, IsUnsigned});
  }

  std::optional<size_t> enumNamed(ArrayRef<CToken> &Tokens) const {
    Tokens = Tokens.drop_front(startsWithToken(Tokens, "enum"));
    const std::string Name = takeQualifiedName(Tokens);
    for (const Scope &Outer : llvm::reverse(Scopes))
      if (const auto Entry =
              Names.find(startsWith(Name, "::") ? Name.substr(2) : Outer.Name + Name);
          Entry != Names.end())
        return Entry->second.Index;
    return std::nullopt;
  }

  void readAlias(bool IsUsing) {
    std::string Name = IsUsing ? takeDeclaredName(Rest) : "";
    if (IsUsing && !consume("="))
      return;
    ArrayRef<CToken> AfterEnum = Rest, AfterType = Rest;
    std::optional<size_t> Index = enumNamed(AfterEnum);
    std::optional<CType> Type = Known.takeType(AfterType);
    if (const bool HasTag = consume("enum"); HasTag && Rest.size() > 1) {
      const ArrayRef<CToken> Head = Rest;
      CType Defined;
      if (const std::optional<size_t> New = readEnumeration(&Defined)) {
        std::tie(Index, Type, AfterType) = std::tuple(New, Defined, Rest);
      } else if (!Index) {
        // C compilers let the typedef come first.
        Forward.emplace_back(Known.Scope + Head[1].Text.str(), Known.Scope + Head[0].Text.str());
      }
    }
    if (!Type)
      return;
    Name = IsUsing ? Name : takeDeclaredName(AfterType);
    if (Name.empty() || !(startsWithToken(AfterType, ";") || startsWithToken(AfterType, ",")))
      return;
    Known.addType(Name, *Type);
    if (Index)
      name(Name, *Index, /*IsTag=*/false);
  }

  void readConstant() {
    ArrayRef<CToken> Tokens = Rest.drop_while(
        [](const CToken &Token) { return Token.is("static") || Token.is("inline"); });
    const bool IsAuto = startsWithToken(Tokens, "auto");
    Tokens = Tokens.drop_front(IsAuto);
    const std::optional<CType> Type = IsAuto ? std::nullopt : Known.takeType(Tokens);
    while ((Type || IsAuto) && Tokens.size() > 2 && Tokens[0].Kind == CToken::Name &&
           (Tokens[1].is("=") || Tokens[1].is("{"))) {
      const StringRef Name = Tokens[0].Text;
      Tokens = Tokens.drop_front(Tokens[1].is("=") ? 2 : 1);
      std::string Unknown;
      const std::optional<CInteger> Value = Known.evaluate(takeUntil(Tokens, ","), Unknown);
      // What a ')' ends is a parameter.
      if (Value && !startsWithToken(Tokens, ")"))
        Known.addValue(Name, Type ? Type->convert(Value->Bits) : *Value);
      Tokens = Tokens.drop_front(startsWithToken(Tokens, ","));
    }
  }

  const StringRef Text;
  Diagnostics &Report;
  std::vector<CToken> All;
  std::vector<Doubt> Doubts;
  size_t MissingBefore = 0;
  ArrayRef<CToken> Rest;
  std::vector<Scope> Scopes = {{}};
  std::vector<Found> Enums;
  std::map<std::string, EnumName> Names;
  Dependent LastSkipped;
  llvm::StringMap<Dependent> SkippedNames;
  bool AfterTemplate = false;
  std::vector<std::pair<std::string, std::string>> Forward;
  bool IsCpp = false;
};

std::optional<DeclaredEnum> EnumReader::resultFor(StringRef Wanted) {
  const auto Entry = Names.find(Wanted.str());
  if (Entry == Names.end()) {
    std::vector<StringRef> Own, Alike;
    for (const auto &[Name, Place] : Names) {
      const char *Where = Enums[Place.Index].Enum.Where;
      if (StringRef(Name).contains('{'))
        continue;
      if (endsWith("::" + Name, "::" + Wanted.substr(Wanted.rfind(':') + 1).str()))
        Alike.push_back(Name);
      if (Where >= Text.begin() && Where < Text.end() && Own.size() < 20)
        Own.push_back(Name);
    }
    Report.error(Text.begin(), "no enum is named " + quoted(Wanted) +
                                   (!Alike.empty() ? "; did you mean " + quoted(Alike[0]) + "?"
                                    : Own.empty()  ? "; give the header that defines it, and with "
                                                     "-D the names that its conditions need"
                                                   : suggestion(Wanted, Own)));
    return std::nullopt;
  }
  Found &Result = Enums[Entry->second.Index];
  if (!Entry->second.Barrier.empty())
    Result.fail(Result.Enum.Where, "generated code cannot name " + quoted(Wanted) + ", as it is " +
                                       Entry->second.Barrier);
  if (Result.FaultAt) {
    Report.error(Result.FaultAt, Result.Fault);
    return std::nullopt;
  }
  // Another branch may have another definition.
  if (Result.Around)
    Result.Assumptions.push_back(SkippedNames.lookup(Wanted.substr(Wanted.rfind(':') + 1)));
  for (const auto &[Made, Affected] : Result.Assumptions)
    In.warnOf(Made, Affected);
  Result.Enum.IsTag = Entry->second.IsTag;
  Result.Enum.IsC &= !IsCpp;
  return std::move(Result.Enum);
}

} // namespace

std::optional<DeclaredEnum> readEnum(StringRef Path, StringRef Text, StringRef Name,
                                     const Definitions &Defines,
                                     std::optional<ArrayRef<std::string>> Folders, Inputs &Files) {
  EnumReader Reader(Text, Defines, Files);
  std::optional<IncludedFiles> Included;
  if (Folders)
    Included.emplace(Path, Text, HeaderFolders{*Folders}, Files);
  std::optional<DeclaredEnum> Enum =
      Reader.read(Included ? &*Included : nullptr) ? Reader.resultFor(Name) : std::nullopt;
  if (Included && Included->count())
    Files.infer("followed " + counted(Included->count(), "included file", "included files"));
  return Enum;
}

HeaderConstants readConstants(StringRef Text, StringRef EnumName, const Definitions &Defines,
                              const HeaderFolders &Folders, Inputs &Files) {
  const auto Reader = std::make_shared<EnumReader>(Text, Defines, Files);
  IncludedFiles Included("", Text, Folders, Files);
  const bool HasEnum = Reader->read(&Included) && Reader->hasEnum(EnumName);
  return {.Macros = {Reader, &Reader->In},
          .Known = Reader->Known,
          .Enum = HasEnum ? Reader->resultFor(EnumName) : std::nullopt,
          .Missing = Included.Missing};
}

} // namespace espalier
