#include "emit/CApi.h"

#include "emit/Functions.h"
#include "support/Strings.h"
#include "table/Catalog.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/FormatVariadic.h"

namespace espalier {
namespace {

using llvm::formatv;

constexpr StringRef
    CBuffer = "char *out, size_t capacity",
    CCallback = "void (*call)(void *context, const char *text, size_t length), void *context",
    CallingBack = "[&](const char *text, size_t count) { call(context, text, count); }";

class CWriter {
public:
  CWriter(const Compiled &Own, CApi &Out, std::vector<std::string> &Names)
      : Own(Own), Source(Own.Source), Shape(Source.Shape), Ops(Shape.Ops),
        Key(passingOf(Shape.KeyType, "key")), Prefix(llvm::join(namespacesOf(Shape), "_") + "_"),
        Scope("::" + llvm::join(namespacesOf(Shape), "::") + "::"), Out(Out), Names(Names) {}

  void write() {
    Out.Header += formatv("\n/* {0}, whose C++ header describes each function. */\n",
                          Scope.substr(2, Scope.size() - 4));
    constant("size", std::to_string(sizeOf(Source)));
    if (!Shape.isBlob())
      constant("max_length", std::to_string(Source.hasTextKeys() ? Source.maxLength() : 0));
    constant("npos", "-1");
    if (!Shape.EnumName.empty())
      enumeration(Shape.EnumName, Source.Enumerators, Source.Ids);
    for (const Column &Next : Source.Columns)
      if (Next.Declared == Type::Enum)
        enumeration(Next.CppType, Next.Palette);
    Shape.isBlob() ? writeBlob() : Source.Messages ? writeCatalog() : writeKeys();
    if (Ops.Lookup)
      writeMap();
  }

private:
  std::string declared(const Twine &Name) { return Names.emplace_back((Prefix + Name).str()); }

  void constant(StringRef Name, StringRef Value) {
    Names.push_back(StringRef(Prefix + Name.str()).upper());
    Out.Header += formatv("#define {0} ((size_t){1})\n", Names.back(), Value);
  }

  void enumeration(StringRef Name, ArrayRef<std::string> Enumerators, ArrayRef<uint32_t> Ids = {}) {
    // C has no empty enums.
    Out.Header += Enumerators.empty() ? "typedef int" : "typedef enum {\n";
    for (size_t Index = 0; Index < Enumerators.size(); ++Index) {
      const auto [Own, Alias] = StringRef(Enumerators[Index]).split(" = ");
      Out.Header += formatv("  {0} = {1}{2}", declared(Name + "_" + Own),
                            Alias.empty() ? std::to_string(Ids.empty() ? Index : Ids[Index])
                                          : (Prefix + Name + "_" + Alias).str(),
                            Index + 1 < Enumerators.size() ? ",\n" : "\n}");
    }
    Out.Header += " " + declared(Name) + ";\n";
  }

  void define(StringRef Result, const Twine &Name, const Twine &Parameters, const Twine &Body) {
    const std::string Signature = (Result + " " + declared(Name) + "(" + Parameters + ")").str();
    Out.Header += Signature + ";\n";
    Out.Definitions += ("\n" + Signature + " {\n  " + Body + "\n}\n").str();
  }

  /// Calls the C++ function of the same name.
  void forward(StringRef Result, const Twine &Name, const Twine &Parameters,
               const Twine &Arguments) {
    const std::string Call = (Scope + Name + "(" + Arguments + ")").str();
    define(Result, Name, Parameters,
           Result == "void" ? Call + ";"
                            : "return static_cast<" + Result.str() + ">(" + Call + ");");
  }

  void writeBlob() {
    constexpr StringRef Parameters = "size_t offset, void *out, size_t length";
    if (Own.encoding().LinkName.empty())
      return forward("size_t", "read", Parameters, "offset, out, length");
    // With room to align it, and for the C++ type's other member.
    constant("workspace_size", std::to_string(Own.encoding().WorkspaceBytes + 48));
    Out.Header += "/* `workspace` has that many bytes, which are zero before the first call. */\n";
    define("size_t", "read", Parameters + ", void *workspace",
           "const uintptr_t aligned = (reinterpret_cast<uintptr_t>(workspace) + 15) / 16 * 16;\n  "
           "return " +
               Scope + "read(offset, out, length, *reinterpret_cast<" + Scope +
               "Workspace *>(aligned));");
  }

  void writeKeys() {
    const std::tuple<bool, StringRef, StringRef> Searches[] = {
        {Ops.MayContain, "bool", "may_contain"},
        {Ops.Contains, "bool", "contains"},
        {Ops.Count, "size_t", "count"},
        {Ops.Find && Shape.EnumName.empty(), "size_t", "find"},
        {Ops.Prefix, "size_t", "longest_prefix"},
        {Ops.Suffix, "size_t", "longest_suffix"}};
    for (const auto &[Wanted, Result, Name] : Searches)
      if (Wanted)
        forward(Result, Name, Key.Parameters, Key.Arguments);
    if (Ops.Find && !Shape.EnumName.empty())
      define("size_t", "find", Key.Parameters,
             formatv("const size_t id = static_cast<size_t>({0}find(key, length));\n"
                     "  return id < {0}size ? id : {0}npos;",
                     Scope));
    if (!Source.hasTextKeys()) {
      const std::string Value = cppNameOf(Shape.KeyType);
      if (Ops.Get)
        forward(Value, "get", "size_t id", "id");
      if (Ops.Each)
        forward("void", "for_each",
                "void (*call)(void *context, " + Value + " value), void *context",
                "[&](" + Value + " value) { call(context, value); }");
      return;
    }
    if (Ops.Get) {
      forward("size_t", "get", "size_t id, " + CBuffer, "id, out, capacity");
      forward("void", "write", "size_t id, " + CCallback, "id, " + CallingBack);
    }
    if (Ops.Each)
      forward("void", "for_each", CCallback, CallingBack);
    if (Ops.Prefix)
      forward("void", "for_each_with_prefix", Key.Parameters + ", " + CCallback,
              "key, length, " + CallingBack);
  }

  std::string typeInC(const Column &Next) const {
    return Next.Declared == Type::Enum ? Prefix + Next.CppType : cppTypeOf(Next, 0);
  }

  void writeColumnReaders(StringRef Suffix, const Twine &Parameter, const Twine &Argument) {
    for (const Column &Next : Source.Columns)
      if (Next.Declared == Type::Expr)
        Out.Header +=
            "/* `" + Next.Name + "` is made of C++ expressions, and only there for C++. */\n";
      else if (Next.Declared == Type::Text)
        forward("size_t", Next.Name + Suffix, Parameter + ", " + CBuffer,
                Argument + ", out, capacity");
      else
        forward(typeInC(Next), Next.Name + Suffix, Parameter, Argument);
  }

  void writeMap() {
    writeColumnReaders("_at", "size_t id", "id");
    std::string Members, Reads;
    for (const auto &[Next, Values] : llvm::zip(Source.Columns, Own.Columns)) {
      const std::string Member = Next.Name == "restrict" ? "restrict_" : Next.Name;
      if (Next.Declared == Type::Text) {
        Members += formatv("  struct {{\n    size_t length;\n    char text[{0}];\n  } {1};\n",
                           Twine(Values.Source.maxLength() + 1), Member);
        Reads +=
            formatv("row->{0}.length = {1}{2}_at(id, row->{0}.text, sizeof row->{0}.text);\n  ",
                    Member, Prefix, Next.Name);
      } else if (Next.Declared != Type::Expr) {
        Members += formatv("  {0} {1};\n", typeInC(Next), Member);
        Reads += formatv("row->{0} = {1}{2}_at(id);\n  ", Member, Prefix, Next.Name);
      }
      if (Next.Reverse && Next.Declared == Type::Enum)
        forward("size_t", "find_by_" + Next.Name, typeInC(Next) + " value",
                castTo(Next.CppType, "value"));
      else if (const Passing Value = passingOf(Next.Stored, "value"); Next.Reverse)
        forward("size_t", "find_by_" + Next.Name, Value.Parameters, Value.Arguments);
    }
    if (Members.empty())
      return;
    const std::string Row = declared("Row");
    Out.Header += "typedef struct {\n" + Members + "} " + Row + ";\n";
    define("bool", "read_row", "size_t id, " + Row + " *row",
           "if (id >= " + Scope + "size)\n    return false;\n  " + Reads + "return true;");
    define("bool", "lookup", Key.Parameters + ", " + Row + " *row",
           formatv("return {0}read_row({0}find({1}), row);", Prefix, Key.Arguments));
  }

  std::string castTo(StringRef Enum, StringRef Value) const {
    return formatv("static_cast<{0}{1}>({2})", Scope, Enum, Value);
  }

  void writeCatalog() {
    enumeration("Locale", localeEnumerators(*Source.Messages));
    const std::string Locale = Prefix + "Locale locale, ",
                      InLocale = castTo("Locale", "locale") + ", ";
    if (Ops.Translate) {
      Out.Header += "/* `context` may be null. */\n";
      const std::string Head = Locale + "const char *context, const char *msgid, ";
      forward("size_t", "translate", Head + CBuffer, InLocale + "context, msgid, out, capacity");
      forward("size_t", "translate_plural", Head + "unsigned long n, " + CBuffer,
              InLocale + "context, msgid, n, out, capacity");
    }
    if (!Ops.Get)
      return;
    const std::string Message = Prefix + Shape.EnumName + " message",
                      Which = castTo(Shape.EnumName, "message");
    forward("size_t", "get", Locale + Message + ", " + CBuffer,
            InLocale + Which + ", out, capacity");
    forward("size_t", "get_plural", Locale + Message + ", unsigned long n, " + CBuffer,
            InLocale + Which + ", n, out, capacity");
    forward("void", "write", Locale + Message + ", " + CCallback,
            InLocale + Which + ", " + CallingBack);
    writeColumnReaders("_of", Message, Which);
    if (!Ops.Names)
      return;
    forward("size_t", "name_of", Message + ", " + CBuffer, Which + ", out, capacity");
    define("bool", "find", Key.Parameters + ", " + Prefix + Shape.EnumName + " *message",
           formatv("{0}{1} found{{};\n  if (!{0}find(key, length, found))\n    return false;\n"
                   "  *message = static_cast<{2}{1}>(found);\n  return true;",
                   Scope, Shape.EnumName, Prefix));
  }

  const Compiled &Own;
  const Table &Source;
  const Schema &Shape;
  const Operations &Ops;
  const Passing Key;
  const std::string Prefix, Scope;
  CApi &Out;
  std::vector<std::string> &Names;
};

} // namespace

Expected<CApi> emitCApi(ArrayRef<Compiled> Tables) {
  CApi Out;
  Out.Header =
      formatv("/* Generated by Espalier. Do not edit. */\n#ifndef {0}\n#define {0}\n\n"
              "#include <stdbool.h>\n#include <stddef.h>\n#include <stdint.h>\n\n"
              "#ifdef __cplusplus\nextern \"C\" {{\n#endif\n",
              "ESPALIER_C_" + llvm::join(namespacesOf(Tables[0].Source.Shape), "_") + "_H");
  std::vector<std::string> Names;
  for (const Compiled &Own : Tables)
    CWriter(Own, Out, Names).write();
  Out.Header += "\n#ifdef __cplusplus\n}\n#endif\n\n#endif\n";
  llvm::StringSet<> Taken;
  for (const Compiled &Own : Tables)
    Taken.insert(namespacesOf(Own.Source.Shape)[0]);
  for (const std::string &Name : Names)
    if (!Taken.insert(Name).second)
      return failure("two things would be named " + quoted(Name) + " in C; rename one");
  return Out;
}

} // namespace espalier
