#include "emit/Tables.h"

#include "emit/Functions.h"
#include "emit/Literals.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {
namespace {

void emitComment(raw_ostream &Out, StringRef Text) {
  for (const StringRef Line : llvm::split(Text, '\n'))
    Out << (Line.empty() ? "///" : "/// ") << Line << '\n';
}

Interface interfaceOf(const Compiled &Own, const Style &Written) {
  Interface Result{Written, "", "", {}};
  const Schema &Shape = Own.Source.Shape;
  (Shape.isBlob()        ? addBlobFunctions
   : Own.Source.Messages ? addCatalogFunctions
                         : addKeyFunctions)(Own, Result);
  if (Shape.Ops.Lookup)
    addMapFunctions(Own, Result);
  return Result;
}

StringRef linkageOf(const Style &Written) { return Written.IsInline ? "inline " : ""; }

void emitDetails(raw_ostream &Out, const Compiled &Own, const Interface &Exported) {
  if (llvm::none_of(Exported.Functions, [](const Function &Next) { return Next.IsDetail; }))
    return;
  Out << "\nnamespace detail {\n";
  if (Own.Source.Shape.Ops.Each || Own.Source.Shape.Ops.Prefix) {
    Out << "constexpr size_t buffer_size = ";
    if (const uint32_t InFlash = Own.encoding().FlashBufferBytes)
      Out << Exported.Written.Macros << "FLASH ? " << InFlash << " : ";
    Out << Own.encoding().BufferBytes << ";\n";
  }
  for (const Function &Next : Exported.Functions)
    if (Next.IsDetail)
      Out << linkageOf(Exported.Written) << Next.Signature << ";\n";
  Out << "} // namespace detail\n";
}

} // namespace

llvm::SmallVector<StringRef> namespacesOf(const Schema &Shape) {
  llvm::SmallVector<StringRef> Names;
  StringRef(Shape.Namespace).split(Names, "::", -1, false);
  Names.push_back(Shape.Name);
  return Names;
}

uint64_t sizeOf(const Table &Source) {
  if (Source.Shape.isBlob())
    return Source.maxLength();
  return Source.Messages ? Source.Entries.size() : Source.IdBound.value_or(size32(Source.Entries));
}

void withoutWarning(raw_ostream &Out, StringRef Warning, StringRef Condition,
                    function_ref<void()> Body) {
  Out << "\n#if " << Condition << "\n#pragma GCC diagnostic push\n#pragma GCC diagnostic ignored \""
      << Warning << "\"\n#endif\n";
  Body();
  Out << "\n#if " << Condition << "\n#pragma GCC diagnostic pop\n#endif\n";
}

void emitSummary(raw_ostream &Out, const Compiled &Own) {
  const Schema &Shape = Own.Source.Shape;
  Out << "\n/// A table of kind `" << nameOf(Shape.TableKind) << "` with "
      << (Shape.isBlob() ? counted(sizeOf(Own.Source), "byte", "bytes")
                         : counted(Own.Source.Entries.size(), "entry", "entries"))
      << ", in " << counted(Own.dataBytes(), "byte", "bytes") << " of constant data.\n/// "
      << (Own.Source.Messages ? "" : "Method: " + Own.Planned.chosen().title() + ". ")
      << "Optimized, a call needs at most " << grouped(Own.stackBytes()) << " bytes of stack.\n";
  if (!Own.Source.Messages && Own.encoding().FlashBufferBytes > 1)
    emitComment(Out, "Where data is read from flash, enumeration also keeps an entry there.");
  if (Shape.IgnoreCase)
    emitComment(Out, "Keys match whatever the case of their ASCII letters.");
  if (Shape.ClosedWorld)
    emitComment(
        Out,
        "\nClosed world: the keys are not stored. A key that is not in the table is not detected,\n"
        "and gets the values of some other key. Asking for one is wrong, but memory-safe.");
  if (Own.Source.IdBound && !Own.Source.Messages)
    emitComment(Out,
                "Ids are below `size`, but those of the rows that are switched off have no entry.");
}

void emitDeclarations(raw_ostream &Out, const Compiled &Own, const Style &Written) {
  const Table &Source = Own.Source;
  const Interface Exported = interfaceOf(Own, Written);
  Out << "\nconstexpr size_t size = " << sizeOf(Source) << ";\n";
  if (!Source.Shape.isBlob())
    Out << "constexpr size_t max_length = " << (Source.hasTextKeys() ? Source.maxLength() : 0)
        << ";\n";
  Out << "constexpr size_t npos = static_cast<size_t>(-1);\n";
  // GCC thinks that a scoped enumerator can shadow a constant.
  if (StringRef(Exported.Types).contains("enum class"))
    withoutWarning(Out, "-Wshadow", "defined(__GNUC__)", [&] { Out << Exported.Types; });
  else
    Out << Exported.Types;
  emitDetails(Out, Own, Exported);
  std::string Hosted;
  for (const Function &Next : Exported.Functions) {
    emitComment(Out << '\n', Next.Comment);
    if (!Next.IsDetail && !Next.Signature.empty())
      Out << linkageOf(Written) << Next.Signature << ";\n";
    if (!Next.Inline.empty())
      Out << Next.Inline << '\n';
    if (!Next.Hosted.empty())
      Hosted += Next.Hosted + '\n';
  }
  if (!Hosted.empty())
    Out << "\n#if " << Written.Macros << "HOSTED\n" << Hosted << "#endif\n";
}

void emitDefinitions(raw_ostream &Out, const Compiled &Own, const Style &Written) {
  const Interface Exported = interfaceOf(Own, Written);
  // An unnamed namespace in a header would give every file its own copy.
  Out << (Written.IsInline ? "inline namespace espalier_parts {\n\n" : "namespace {\n\n");
  Own.forEach([&](const Compiled &Next, const std::string &Name) {
    emitDecoder(Out, *Next.encoding().Root, Name, Written);
  });
  Out << Exported.Constants << "} // namespace\n";
  for (const Function &Next : Exported.Functions) {
    if (Next.Signature.empty())
      continue;
    const auto [Result, Rest] = StringRef(Next.Signature).split(' ');
    Out << '\n'
        << linkageOf(Written) << Result << (Next.IsDetail ? " detail::" : " ") << Rest << " {\n";
    for (const StringRef Line : llvm::split(Next.Body, '\n'))
      Out << "  " << Line << '\n';
    Out << "}\n";
  }
}

} // namespace espalier
