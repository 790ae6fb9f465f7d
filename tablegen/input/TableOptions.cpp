#include "input/TableOptions.h"

#include "support/Identifiers.h"
#include "support/Strings.h"

namespace espalier {
namespace {

template <class Enum> Error choose(Enum &Out, StringRef Given, ArrayRef<StringRef> Names) {
  const auto *Found = llvm::find(Names, Given);
  if (Found == Names.end())
    return failure("unknown value " + quoted(Given) + suggestion(Given, Names));
  Out = static_cast<Enum>(Found - Names.begin());
  return Error::success();
}

template <auto Member> Error setFlag(TableOptions &Options, StringRef) {
  Options.*Member = true;
  return Error::success();
}

template <auto Member> Error setText(TableOptions &Options, StringRef Value) {
  Options.*Member = Value.str();
  return Error::success();
}

Error setBudget(TableOptions &Options, StringRef Value) {
  StringRef Digits = Value;
  const uint64_t Unit = Digits.consume_back_insensitive("k") ? 1 << 10
                        : Digits.consume_back("M")           ? 1 << 20
                                                             : 1;
  uint64_t Count = 0;
  if (Digits.getAsInteger(10, Count) || Count > UINT64_MAX / Unit)
    return failure(quoted(Value) + " is not a number of bytes; write 4096, 4K or 1M");
  Options.Budget = Count * Unit;
  return Error::success();
}

constexpr OptionInfo Infos[] = {
    {"name", "NAME", "Namespace of the generated functions (default: from the output's name)",
     [](TableOptions &Options, StringRef Value) -> Error {
       Options.Shape.Name = Value.str();
       if (Error Problem = checkIdentifier(Value))
         return Problem;
       return checkQualifiedName(Value);
     }},
    {"namespace", "A::B", "Namespaces around that one",
     [](TableOptions &Options, StringRef Value) {
       Options.Shape.Namespace = Value.str();
       return Value.empty() ? Error::success() : checkQualifiedName(Value);
     }},
    {"kind", "KIND", "set (default), multiset, symbols or list",
     [](TableOptions &Options, StringRef Value) {
       return choose(Options.Shape.TableKind, Value, kindNames());
     }},
    {"ops", "LIST", "Operations: contains, find, count, get, each, sorted, prefix, suffix",
     setText<&TableOptions::Ops>},
    {"optimize", "GOAL", "size, balanced (default) or speed",
     [](TableOptions &Options, StringRef Value) {
       return choose(Options.Aim, Value, goalNames());
     }},
    {"method", "NAME", "Use this method; `analyze` lists them", setText<&TableOptions::Method>},
    {"budget", "BYTES", "Fail unless data and decoder fit in this", setBudget},
    {"ignore-case", "", "Match ASCII letters in either case",
     [](TableOptions &Options, StringRef) -> Error {
       Options.Shape.IgnoreCase = true;
       return Error::success();
     }},
    {"comment", "TEXT", "Skip lines that start with this", setText<&TableOptions::Comment>},
    {"keep-spaces", "", "Keep the blanks around keys", setFlag<&TableOptions::KeepSpaces>},
    {"escapes", "", "Read C escapes such as \\n, \\0 and \\xff", setFlag<&TableOptions::Escapes>},
};

} // namespace

ArrayRef<OptionInfo> tableOptionInfos() { return Infos; }

Error TableOptions::settle() {
  Expected<Operations> Parsed =
      Ops ? parseOperations(*Ops, Shape.TableKind) : defaultOperations(Shape.TableKind);
  if (!Parsed)
    return Parsed.takeError();
  Shape.Ops = *Parsed;
  return Error::success();
}

} // namespace espalier
