#include "emit/CLibrary.h"

#include "emit/CHeader.h"
#include "emit/Cpp.h"
#include "emit/Literals.h"
#include "translate/Printer.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

namespace espalier {

namespace {

using llvm::formatv;

class LibraryWriter {
public:
  explicit LibraryWriter(c::Library &Source) : Source(Source) {}

  std::vector<CArray> add(ArrayRef<Interface> Tables) {
    for (const Interface &Table : Tables) {
      Api = &Table;
      for (const std::string &Header :
           llvm::concat<const std::string>(Api->HeaderNeeds, Api->SourceNeeds))
        Source.include(Header);
      const std::string Members = members();
      for (const std::string &Name : Api->Namespaces)
        Global += "namespace " + Name + " {\n";
      Global += Members + std::string(Api->Namespaces.size(), '}') + "\n";
      for (const CFunction &Fn : functionsInC(*Api))
        addEntry(Fn);
    }
    Source.add(std::move(Global));
    return std::move(Arrays);
  }

private:
  std::string aliasOf(StringRef Spelling) {
    std::string Alias = Api->inBodies(ApiType::users(Spelling));
    if (Aliases.insert(Alias).second)
      Global += formatv("extern \"{0}\" struct {1};\n", Spelling, Alias);
    return Alias;
  }

  std::string declarationOf(Parameter Declared) {
    if (Declared.Type.Passed == ApiType::Passing::Users)
      Declared.Type.Spelling = aliasOf(Declared.Type.Spelling);
    return Declared.declaration();
  }

  std::string members() {
    std::string Text, Detail;
    for (const Constant &Item : Api->Constants)
      (Item.Defined == Constant::Place::Detail ? Detail : Text) +=
          "constexpr size_t " + Item.Name + " = " + Item.Value + ";\n";
    for (const auto &Item : Api->Types)
      std::visit([&](const auto &Definition) { Text += typeOf(Definition); }, Item);
    for (const Decoder &Named : Api->Decoders)
      Text += decoderOf(*Named.Root, Named.Name);
    for (const CppText &Definition : llvm::concat<const CppText>(Api->Helpers, Api->LateTypes))
      Text += Definition.Text;
    for (const Palette &Choices : Api->Palettes)
      Text += formatv("extern \"{0}\" {1} {2}(size_t place);\n",
                      c::privateName(Api->prefixInC(), Choices.Name), aliasOf(Choices.Type),
                      Choices.Name);
    for (const Function &Fn : Api->Functions)
      if (Fn.Defined == Function::Place::Detail)
        Detail += functionOf(Fn);
      else if (Fn.Defined == Function::Place::Source || Fn.Defined == Function::Place::Header)
        Text += functionOf(Fn);
    return Text + "namespace detail {\n" + Detail + "}\n";
  }

  std::string typeOf(const CppText &) { return ""; }

  std::string typeOf(const EnumType &Enum) {
    Global += formatv("extern \"{0}{1}\" struct {0}{1};\n", Api->prefixInC(), Enum.Name);
    return formatv("using {1} = ::{0}{1};\n", Api->prefixInC(), Enum.Name);
  }

  std::string typeOf(const StructType &Struct) {
    std::string Fields;
    for (const Member &Held : Struct.Members) {
      Parameter Field = Held.Declared;
      if (Field.Type.Passed == ApiType::Passing::Declared)
        Field.Type.Spelling = "::" + typeInC(Field.Type, *Api);
      if (Held.Room) {
        Field.Type.Spelling = "__" + Api->prefixInC() + Field.Name + "_cell";
        Global += formatv("extern \"struct\" struct {0} {{ size_t length; {1} {2}[{3}]; };\n",
                          Field.Type.Spelling, Held.Room->Element, Held.Room->Name,
                          Twine(Held.Room->Count));
      }
      Fields += formatv("extern \"{0}\" {1};\n", memberNameInC(Field.Name), declarationOf(Field));
    }
    Global += formatv("extern \"{0}{1}\" struct {0}{1} {{\n{2}};\n", Api->prefixInC(), Struct.Name,
                      Fields);
    return Struct.IsOnlyInC
               ? ""
               : formatv("using {1} = ::{0}{1};\n", Api->prefixInC(), Struct.Name).str();
  }

  std::string arrayOf(const Part &Packed, const std::string &Path) {
    const auto IsSame = [&](const CArray &Known) {
      return Packed.LinkedOnce && Known.Packed->Bytes == Packed.Bytes &&
             Known.Section == Api->Style.Section;
    };
    if (const auto Known = llvm::find_if(Arrays, IsSame); Known != Arrays.end())
      return Known->Name;
    size_t Count = 0;
    for (const Decoder &Named : Api->Decoders)
      Named.Root->forEach([&](const Part &Other, const std::string &) {
        Count += (Other.Bytes.empty() ? 0 : 1) + (Other.Shared.Packed ? 2 : 0);
      });
    const bool IsSole = Count == 1 && !Packed.Bytes.empty();
    return Arrays
        .emplace_back(CArray{c::privateName(Api->prefixInC(), IsSole ? "data" : Path), &Packed,
                             Api->Style.Section})
        .Name;
  }

  /// Stem names its arrays, if Name is too long for that.
  std::string decoderOf(const Part &Root, const std::string &Name, const std::string &Stem = "") {
    std::string Text;
    Root.forEach(
        [&](const Part &Packed, const std::string &Path) {
          Source.include(Packed.Decoder);
          if (const auto &[Role, List] = Packed.Shared; List && SharedLists.insert(Role).second) {
            const std::string Shared =
                decoderOf(*List, Role, "shared" + std::to_string(SharedLists.size()));
            Global += Shared;
          }
          const std::string Array =
              arrayOf(Packed, Stem.empty() ? Path : Stem + Path.substr(Name.size()));
          Text += formatv("extern \"{1}\" const espalier::v1::rom {0}_data;\nstruct {0}_layout {{\n"
                          "static ESPALIER_INLINE espalier::v1::rom data() {{ return {0}_data; }\n",
                          Path, Array);
          for (const Field &Item : Packed.Fields)
            Text += formatv("static constexpr uint{0}_t {1} = {2}U;\n", Item.Wide ? "64" : "32",
                            Item.Name, std::to_string(Item.Value));
          Text += "};\n";
        },
        Name);
    return Text + "using " + Name + " = " + decoderTypeOf(Root, Name) + ";\n";
  }

  std::string functionOf(const Function &Fn) {
    std::vector<std::string> Taken;
    for (const Parameter &Param : Fn.Takes) {
      Taken.push_back(declarationOf(Param));
      for (const ApiType &Delivered : Param.Type.Delivers)
        declarationOf({Delivered, ""});
    }
    const std::string Head = Fn.TemplateParameters.empty()
                                 ? ""
                                 : "template <" + declarationsOf(Fn.TemplateParameters) + "> ";
    return Head + declarationOf({Fn.Result, Fn.Name}) + "(" + llvm::join(Taken, ", ") + ") {\n" +
           Fn.Body + "\n}\n";
  }

  void addEntry(const CFunction &Fn) {
    std::string Body;
    std::vector<std::string> Arguments;
    for (const Parameter &Param : Fn.takes()) {
      if (Param.Type.isVisitor())
        Body += "auto " + Param.Name + " = " + Fn.lambdaFor(Param, *Api, /*TakesAddresses=*/false) +
                ";\n";
      else if (Param.Type.Passed == ApiType::Passing::Callback)
        Body += "espalier::v1::sink_ref " + Param.Name + "(context, call);\n";
      Arguments.push_back((Param.Type.IsReference ? "*" : "") + Param.argument());
    }
    Body += Fn.Original.Defined == Function::Place::OnlyC
                ? Fn.Form.Body
                : "return " + Api->qualifier() + Fn.Original.Name + "(" +
                      llvm::join(Arguments, ", ") + ");";
    const std::string Signature =
        Fn.signature(*Api, [&](StringRef Spelling) { return aliasOf(Spelling); });
    Global += Signature + " {\n" + Body + "\n}\n";
  }

  c::Library &Source;
  const Interface *Api = nullptr;
  std::string Global;
  std::vector<CArray> Arrays;
  llvm::StringSet<> Aliases, SharedLists;
};

} // namespace

std::vector<CArray> addTables(c::Library &Source, ArrayRef<Interface> Tables) {
  return LibraryWriter(Source).add(Tables);
}

} // namespace espalier
