#include "kinds/Rows.h"

#include "llvm/Support/FormatVariadic.h"

namespace espalier {

StructType rowOf(const PlannedColumns &Columns, Interface &Api) {
  StructType Row{.Name = "Row"};
  for (const PlannedColumn &Planned : Columns)
    Row.Members.push_back({.Declared = {Planned.type(Api), Planned.Source.Name},
                           .Room = Planned.room(Api),
                           .IsInC = hasTypeInC(Planned.Source, Api),
                           .Where = Planned.Source.Where});
  return Row;
}

std::string readInto(const std::string &Target, const PlannedColumn &Read, const std::string &Call,
                     Interface &Api, bool IsForC) {
  const Column &Source = Read.Source;
  if (Source.Declared == Type::Text)
    return llvm::formatv("{0}.length = {1}, {0}.text, sizeof {0}.text);", Target, Call);
  if (Source.Declared == Type::CodePoints)
    return llvm::formatv("{0}.length = {1}, {0}.points, {2});", Target, Call,
                         Twine(Read.room(Api)->Count));
  if (Source.Declared == Type::Enum && IsForC)
    return llvm::formatv("{0} = static_cast<{1}{2}>({3}));", Target, Api.prefixInC(),
                         Source.CppType, Call);
  return Target + " = " + Call + ");";
}

} // namespace espalier
