#include "emit/Literals.h"

#include "emit/Cpp.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"

namespace espalier {
namespace {

constexpr size_t LineWidth = 92;

void appendEscaped(std::string &Line, uint8_t Byte, bool DigitFollows) {
  const char Character = static_cast<char>(Byte);
  // A question mark could start a trigraph.
  if (Character == '"' || Character == '\\' || Character == '?') {
    Line += {'\\', Character};
  } else if (llvm::isPrint(Character)) {
    Line += Character;
  } else {
    Line += '\\';
    for (const int Shift : {6, 3, 0})
      if (DigitFollows || Byte >> Shift || !Shift)
        Line += static_cast<char>('0' + (Byte >> Shift & 7));
  }
}

std::string describe(const Section &Stored) {
  return "    // " + Stored.Name + ": " + counted(Stored.Size, "byte", "bytes") + " at " +
         grouped(Stored.Offset) + "\n";
}

/// Bytes First to End, of which the last is the literal's own NUL.
void emitAsLiteral(raw_ostream &Out, const Part &Packed, size_t First, size_t End) {
  for (const Section &Stored : Packed.Sections) {
    if (Stored.Offset + Stored.Size <= First || Stored.Offset >= End)
      continue;
    Out << '\n' << (Stored.Offset >= First ? describe(Stored) : "");
    std::string Line;
    for (size_t At = std::max<size_t>(Stored.Offset, First);
         At < std::min<size_t>(Stored.Offset + Stored.Size, End - 1); ++At) {
      if (Line.size() >= LineWidth - 3) {
        Out << "    \"" << Line << "\"\n";
        Line.clear();
      }
      appendEscaped(Line, Packed.Bytes[At], llvm::isDigit(static_cast<char>(Packed.Bytes[At + 1])));
    }
    Out << "    \"" << Line << '"';
  }
}

/// Where literals can end so that none is too long: after a zero byte. Empty if there are too few.
std::vector<size_t> literalEnds(StringRef Bytes) {
  std::vector<size_t> Ends;
  for (size_t First = 0; First < Bytes.size(); First = Ends.back()) {
    const size_t Zero = Bytes.substr(First, LongestLiteral).rfind('\0');
    if (Zero == StringRef::npos)
      return {};
    Ends.push_back(First + Zero + 1);
  }
  return Ends;
}

const std::string Aligned = "alignas(espalier::v1::data_alignment)\n";

/// Arrays of bytes lie end to end in a struct, which a compiler reads many times faster than words.
void emitAsLiterals(raw_ostream &Out, const Part &Packed, ArrayRef<size_t> Ends, StringRef Name,
                    StringRef Placement) {
  Out << "static const struct {\n";
  for (size_t Index = 0; Index < Ends.size(); ++Index)
    Out << "  unsigned char piece" << Index << '[' << Ends[Index] - (Index ? Ends[Index - 1] : 0)
        << "];\n";
  Out << "} " << Name << "[] " << Placement << " = {{";
  for (size_t Index = 0; Index < Ends.size(); ++Index)
    emitAsLiteral(Out << (Index ? "," : ""), Packed, Index ? Ends[Index - 1] : 0, Ends[Index]);
  Out << "}};\n";
}

/// Compilers read one word many times faster than eight bytes.
void emitAsWords(raw_ostream &Out, const Part &Packed, const CodeStyle &Style) {
  constexpr size_t RowBytes = 32;
  Out << " {\n";
  const Section *Region = Packed.Sections.data();
  for (size_t Row = 0; Row < Packed.Bytes.size(); Row += RowBytes) {
    for (; Region <= &Packed.Sections.back() && Region->Offset < Row + RowBytes; ++Region)
      Out << describe(*Region);
    for (size_t First = Row; First < Row + RowBytes; First += 8) {
      uint64_t Word = 0;
      for (size_t At = First; At < std::min(First + 8, Packed.Bytes.size()); ++At)
        Word |= uint64_t{Packed.Bytes[At]} << (At - First) * 8;
      Out << (First == Row ? "    " + Style.Macros + "WORDS(" : ", ") << llvm::format_hex(Word, 18);
    }
    Out << ")\n";
  }
  Out << '}';
}

void emitArray(raw_ostream &Out, const Part &Packed, StringRef Name, StringRef Placement,
               const CodeStyle &Style) {
  const std::vector<size_t> Ends = literalEnds(llvm::toStringRef(Packed.Bytes));
  if (Ends.size() > 1) {
    emitAsLiterals(Out << Aligned, Packed, Ends, Name, Placement);
    Out << "static_assert(sizeof " << Name << " == " << Packed.Bytes.size()
        << ", \"the pieces have to lie end to end\");\n";
    return;
  }
  Out << (Ends.empty() ? "static const uint64_t " : Aligned + "static const unsigned char ") << Name
      << "[] " << Placement << " =";
  if (Ends.empty())
    emitAsWords(Out, Packed, Style);
  else
    emitAsLiteral(Out, Packed, 0, Ends[0]);
  Out << ";\n";
}

/// Before C++17, only an inline function can have an array that the linker keeps once.
void emitSharedArray(raw_ostream &Out, const Part &Packed, StringRef Name, const CodeStyle &Style) {
  Out << Style.Macros << "HIDDEN inline " << Style.Macros << "ADDRESS " << Name << "() {\n  ";
  emitArray(Out, Packed, "bytes", Style.placement(Name, /*IsShared=*/true), Style);
  Out << "  return " << Style.Macros << "ADDRESS_OF(bytes);\n}\n";
}

void emitAsNumbers(raw_ostream &Out, const Part &Packed, function_ref<std::string(uint8_t)> Spell) {
  Out << " {\n";
  for (const Section &Stored : Packed.Sections) {
    std::string Line;
    Out << describe(Stored);
    for (const uint8_t Byte : ArrayRef<uint8_t>(Packed.Bytes).slice(Stored.Offset, Stored.Size)) {
      if (Line.size() >= LineWidth - 3)
        Out << "    " << std::exchange(Line, "") << '\n';
      Line += Spell(Byte) + ",";
    }
    Out << "    " << Line << '\n';
  }
  Out << '}';
}

/// One array, since a constant expression cannot read on from one into the next.
void emitConstantArray(raw_ostream &Out, const Part &Packed, StringRef Name,
                       const CodeStyle &Style) {
  const StringRef Bytes = llvm::toStringRef(Packed.Bytes);
  Out << Aligned << Style.Macros << "CONSTANT_DATA char " << Name << "[] "
      << Style.placement(Name, /*IsShared=*/true) << " =";
  if (Bytes.size() <= LongestLiteral && Bytes.back() == '\0')
    emitAsLiteral(Out, Packed, 0, Bytes.size());
  else
    emitAsNumbers(Out, Packed, [](uint8_t Byte) {
      return Byte < 128 ? std::to_string(Byte) : "'\\x" + llvm::utohexstr(Byte, true) + "'";
    });
  Out << ";\n";
}

void emitPart(raw_ostream &Out, const Part &Packed, StringRef Name, const CodeStyle &Style) {
  std::string Address = (Name + "_data").str();
  if (Packed.Bytes.empty()) {
    Address = "nullptr";
  } else if (Packed.LinkedOnce) {
    Address = "::" + linkedName(Packed, Style) + "()";
  } else if (Style.IsConstant) {
    emitConstantArray(Out, Packed, Address, Style);
    Address = Style.Macros + "ADDRESS_OF(" + Address + ")";
  } else if (Style.IsInline) {
    emitSharedArray(Out, Packed, Address, Style);
    Address += "()";
  } else {
    emitArray(Out, Packed, Address, Style.placement(Address, /*IsShared=*/false), Style);
    Address = Style.Macros + "ADDRESS_OF(" + Address + ")";
  }
  Out << (Packed.Bytes.empty() || Packed.LinkedOnce ? "" : "\n") << "struct " << Name
      << "_layout {\n";
  if (Style.IsConstant)
    Out << "  static " << Style.Macros
        << "CONSTEXPR espalier::v1::constant_rom data() {\n    return "
           "espalier::v1::as_constant_rom("
        << (Packed.Bytes.empty() ? "{}" : Address) << ");\n  }\n";
  else
    Out << "  static espalier::v1::rom data() { return espalier::v1::as_rom(" << Address
        << "); }\n";
  for (const Field &Item : Packed.Fields) {
    Out << "  static constexpr " << (Item.Wide ? "uint64_t " : "uint32_t ") << Item.Name << " = ";
    if (Item.Wide)
      Out << llvm::format_hex(Item.Value, 18) << ";\n";
    else
      Out << Item.Value << ";\n";
  }
  Out << "};\n\n";
}

std::string typeOf(const Part &Packed, const std::string &Name, size_t Depth) {
  std::string Text = "espalier::v1::" + Packed.Decoder + "<" + Name + "_layout";
  for (const Part::Child &Inner : Packed.Children)
    Text += ",\n" + std::string(4 * Depth, ' ') +
            typeOf(*Inner.Packed, Name + "_" + Inner.Role, Depth + 1);
  return Text + (Packed.Shared.Packed ? ", " + Packed.Shared.Role : "") + ">";
}

} // namespace

std::string decoderTypeOf(const Part &Root, const std::string &Name) {
  return typeOf(Root, Name, 1);
}

void emitArrayInC(raw_ostream &Out, const Part &Packed, StringRef Name, StringRef Placement) {
  constexpr size_t LongestLiteralInC = 4095;
  const StringRef Bytes = llvm::toStringRef(Packed.Bytes);
  // A compiler would take seconds for each megabyte of numbers.
  if (const std::vector<size_t> Ends = literalEnds(Bytes); Ends.size() > 1) {
    const std::string Pieces = (Name + "pieces_").str();
    withoutWarning(Out, "-Woverlength-strings", "defined(__GNUC__)",
                   [&] { emitAsLiterals(Out, Packed, Ends, Pieces, Placement); });
    Out << "typedef char " << Name << "end_to_end_[sizeof " << Pieces << " == " << Bytes.size()
        << " ? 1 : -1];\n#define " << Name << " ((const uint8_t *)" << Pieces << ")\n";
    return;
  }
  Out << "\nstatic const uint8_t " << Name << "[] " << Placement << " =";
  const auto IsLetter = [](char Byte) { return llvm::isAlpha(Byte); };
  const bool IsMostlyText = 2 * static_cast<size_t>(llvm::count_if(Bytes, IsLetter)) > Bytes.size();
  if (IsMostlyText && Bytes.size() <= LongestLiteralInC && Bytes.back() == '\0')
    emitAsLiteral(Out, Packed, 0, Bytes.size());
  else if (Bytes.empty())
    Out << " {0}";
  else
    emitAsNumbers(Out, Packed, [](uint8_t Byte) { return std::to_string(Byte); });
  Out << ";\n";
}

std::string linkedName(const Part &Packed, const CodeStyle &Style) {
  // In format 2, the function had another type.
  return "espalier_dictionary_" + digestOf(Packed.digest() + Style.Section + "\n3");
}

void emitLinkedData(raw_ostream &Out, const Part &Packed, const CodeStyle &Style) {
  const std::string Name = linkedName(Packed, Style), Guard = StringRef(Name).upper();
  Out << "\n// A program has one copy of this, however many of its tables use it.\n#ifndef "
      << Guard << "\n#define " << Guard << '\n';
  emitSharedArray(Out, Packed, Name, {true, Style.Macros, "", Style.Section});
  Out << "#endif\n";
}

void emitDecoder(raw_ostream &Out, const Part &Root, StringRef Name, const CodeStyle &Style) {
  Root.forEach(
      [&](const Part &Packed, const std::string &Path) { emitPart(Out, Packed, Path, Style); },
      Name.str());
  Out << "using " << Name << " = " << decoderTypeOf(Root, Name.str()) << ";\n\n";
}

} // namespace espalier
