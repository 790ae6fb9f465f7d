#include "emit/Literals.h"

#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"

namespace espalier {
namespace {

/// MSVC's limit, with the final NUL.
constexpr size_t LongestLiteral = 65535, LineWidth = 92;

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

void emitAsLiteral(raw_ostream &Out, const Part &Packed) {
  for (const Section &Stored : Packed.Sections) {
    Out << '\n' << describe(Stored);
    // The literal's own NUL is the last byte of the padding.
    const size_t End = std::min<size_t>(Stored.Offset + Stored.Size, Packed.Bytes.size() - 1);
    std::string Line;
    for (size_t At = Stored.Offset; At < End; ++At) {
      if (Line.size() >= LineWidth - 3)
        Out << "    \"" << std::exchange(Line, {}) << "\"\n";
      appendEscaped(Line, Packed.Bytes[At], llvm::isDigit(static_cast<char>(Packed.Bytes[At + 1])));
    }
    Out << "    \"" << Line << '"';
  }
}

/// Compilers read one word many times faster than eight bytes.
void emitAsWords(raw_ostream &Out, const Part &Packed, const CodeStyle &Style) {
  constexpr size_t RowBytes = 32;
  Out << " {\n";
  const Section *Next = Packed.Sections.data();
  for (size_t Row = 0; Row < Packed.Bytes.size(); Row += RowBytes) {
    for (; Next <= &Packed.Sections.back() && Next->Offset < Row + RowBytes; ++Next)
      Out << describe(*Next);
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
  const bool InWords = Packed.Bytes.size() > LongestLiteral;
  Out << (InWords ? "static const uint64_t " : "alignas(1) static const unsigned char ") << Name
      << "[] " << Placement << " =";
  InWords ? emitAsWords(Out, Packed, Style) : emitAsLiteral(Out, Packed);
  Out << ";\n";
}

/// Before C++17, only an inline function can have an array that the linker keeps once.
void emitSharedArray(raw_ostream &Out, const Part &Packed, StringRef Name, const CodeStyle &Style) {
  Out << Style.Macros << "HIDDEN inline const void *" << Name << "() {\n  ";
  emitArray(Out, Packed, "bytes", Style.placement(Name, true), Style);
  Out << "  return bytes;\n}\n";
}

void emitPart(raw_ostream &Out, const Part &Packed, StringRef Name, const CodeStyle &Style) {
  std::string Address = (Name + "_data").str();
  if (Packed.Bytes.empty()) {
    Address = "nullptr";
  } else if (Packed.LinkedOnce) {
    Address = "::" + linkedName(Packed, Style) + "()";
  } else if (Style.IsInline) {
    emitSharedArray(Out, Packed, Address, Style);
    Address += "()";
  } else {
    emitArray(Out, Packed, Address, Style.placement(Address, false), Style);
  }
  Out << (Packed.Bytes.empty() || Packed.LinkedOnce ? "" : "\n") << "struct " << Name
      << "_layout {\n"
      << "  static espalier::v1::rom data() { return espalier::v1::as_rom(" << Address << "); }\n";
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
  for (const Part::Child &Next : Packed.Children)
    Text += ",\n" + std::string(4 * Depth, ' ') +
            typeOf(*Next.Packed, Name + "_" + Next.Role, Depth + 1);
  return Text + (Packed.Shared.Packed ? ", " + Packed.Shared.Role : "") + ">";
}

} // namespace

std::string linkedName(const Part &Packed, const CodeStyle &Style) {
  return "espalier_dictionary_" + digestOf(Packed.digest() + Style.Section);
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
  Out << "using " << Name << " = " << typeOf(Root, Name.str(), 1) << ";\n\n";
}

} // namespace espalier
